// DELPH-IN's Type Description Language, after its specification (TdlRfc).
//
// The reader cuts the tokens into statements and parses one at a time. Each
// choice is made on one token, so what could come next is known at an error.
// It first takes out comments, docstrings, affixes and letter sets, and brings
// what only ACE accepts into these forms.
grammar Tdl;

statement : (definition | begin | end | include) END_DOT ;

// An environment of another kind, such as ':config', changes nothing.
begin   : BEGIN (TYPE | INSTANCE (STATUS IDENTIFIER)? | KEYWORD) ;
end     : END (TYPE | INSTANCE | KEYWORD)? (STATUS IDENTIFIER)? ;
include : INCLUDE STRING ;

// An addendum may have nothing but a docstring.
definition : IDENTIFIER ((DEFINE | SUBTYPE) conjunction | ADD conjunction?) ;

conjunction : term (AND term)* ;
term
  : IDENTIFIER | STRING | SYMBOL | REGEX | COREFERENCE | avm | consList
  | diffList ;
avm : LBRACKET (pair (COMMA pair)*)? RBRACKET ;
pair : IDENTIFIER (DOT IDENTIFIER)* conjunction ;
diffList : DIFF_OPEN items? DIFF_CLOSE ;
consList : LESS items? GREATER ;
items
  : ELLIPSIS
  | conjunction (COMMA conjunction)*
    (TAIL_COMMA ELLIPSIS | LAST_COMMA | DOT tail)? ;
tail : conjunction ;

BEGIN : ':' [bB][eE][gG][iI][nN] ;
END : ':' [eE][nN][dD] ;
TYPE : ':' [tT][yY][pP][eE] ;
INSTANCE : ':' [iI][nN][sS][tT][aA][nN][cC][eE] ;
STATUS : ':' [sS][tT][aA][tT][uU][sS] ;
INCLUDE : ':' [iI][nN][cC][lL][uU][dD][eE] ;
KEYWORD : ':' [a-zA-Z]+ ;

DEFINE : ':=' ;  ADD : ':+' ;  SUBTYPE : ':<' ;  AND : '&' ;  COMMA : ',' ;
ELLIPSIS : '...' ;  DOT : '.' ;  LBRACKET : '[' ;  RBRACKET : ']' ;
DIFF_OPEN : '<!' ;  DIFF_CLOSE : '!>' ;  LESS : '<' ;  GREATER : '>' ;

DOCSTRING   : '"""' (~["\\] | '\\' . | '"' ~["\\] | '""' ~["\\] | '"' '"'? '\\' .)* '"""' ;
STRING      : '"' (~["\\] | '\\' .)* '"' ;
SYMBOL      : '\'' Identifier ;
REGEX       : '^' (~[$\\] | '\\' .)* '$' ;
COREFERENCE : '#' Identifier ;
IDENTIFIER  : Identifier ;

// Spacing matters inside these two, so each is one token.
LETTER_SET : '%(' Space* ('letter-set' | 'wild-card') Space* Group Space* ')' ;
AFFIX      : '%' ('prefix' | 'suffix') (Space* Group)+ ;

SPACE   : Space+ -> skip ;
COMMENT : ';' ~'\n'* ;

OPEN_DOCSTRING : '"""' ;
OPEN_STRING    : '"' ;
OPEN_COMMENT   : '#|' ;
STRAY          : . ;

// Never matched, as STRAY comes first. The reader assigns them: the dot that
// ends a statement, and the commas before '...' and at the end of a list.
END_DOT : '\u0001' ;  TAIL_COMMA : '\u0002' ;  LAST_COMMA : '\u0003' ;

fragment Identifier : ~[ \t-\r!"#$%&'(),./:;<=>[\]^|]+ ;
fragment Group : '(' (~[)\\] | '\\' .)* ')' ;
fragment Space : [ \t-\r] ;
