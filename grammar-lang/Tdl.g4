// DELPH-IN's Type Description Language, after its specification (TdlRfc).
//
// The reader cuts the tokens into statements and parses one at a time. Each
// choice is made on one token, so what could come next is known at an error.
grammar Tdl;

statement
  : (definition | begin | end | include) END_DOT
  | LETTER_SET
  ;

begin   : BEGIN (TYPE | INSTANCE (STATUS IDENTIFIER)?) ;
end     : END (TYPE | INSTANCE) ;
include : INCLUDE STRING ;

// The reader sets docstrings aside, so an addendum may have nothing else.
definition
  : IDENTIFIER ((DEFINE | SUBTYPE) AFFIX? conjunction | ADD conjunction?) ;

conjunction : term (AND term)* ;
term
  : IDENTIFIER | STRING | SYMBOL | REGEX | COREFERENCE | avm | consList
  | diffList ;
avm : LBRACKET (pair (COMMA pair)*)? RBRACKET ;
pair : IDENTIFIER (DOT IDENTIFIER)* conjunction ;
diffList : DIFF_OPEN (conjunction (COMMA conjunction)*)? DIFF_CLOSE ;
consList
  : LESS ( ELLIPSIS
         | conjunction (COMMA conjunction)* (TAIL_COMMA ELLIPSIS | DOT tail)?
         )? GREATER ;
tail : conjunction ;

BEGIN : ':' [bB][eE][gG][iI][nN] ;
END : ':' [eE][nN][dD] ;
TYPE : ':' [tT][yY][pP][eE] ;
INSTANCE : ':' [iI][nN][sS][tT][aA][nN][cC][eE] ;
STATUS : ':' [sS][tT][aA][tT][uU][sS] ;
INCLUDE : ':' [iI][nN][cC][lL][uU][dD][eE] ;

DEFINE : ':=' ;  ADD : ':+' ;  SUBTYPE : ':<' ;  AND : '&' ;  COMMA : ',' ;
ELLIPSIS : '...' ;  DOT : '.' ;  LBRACKET : '[' ;  RBRACKET : ']' ;
DIFF_OPEN : '<!' ;  DIFF_CLOSE : '!>' ;  LESS : '<' ;  GREATER : '>' ;

DOCSTRING   : '"""' (~["\\] | '\\' . | '"' ~["\\] | '""' ~["\\] | '"' '"'? '\\' .)* '"""' ;
STRING      : '"' (~["\\] | '\\' .)* '"' ;
SYMBOL      : '\'' Identifier ;
REGEX       : '^' (~[$\\\n] | '\\' .)* '$' ;
COREFERENCE : '#' Identifier ;
IDENTIFIER  : Identifier ;

// Spacing matters inside these two, so each is one token.
LETTER_SET : '%(' Space* ('letter-set' | 'wild-card') Space* Group Space* ')' ;
AFFIX      : '%' ('prefix' | 'suffix') (Space* Group)+ ;

SPACE   : Space+ -> skip ;
COMMENT : (';' ~'\n'* | '#|' (~[|\\] | '\\' . | '|'+ ~[|#])* '|'+ '#') -> skip ;

OPEN_DOCSTRING : '"""' ;
OPEN_STRING    : '"' ;
OPEN_COMMENT   : '#|' ;
STRAY          : . ;

// Never matched, as STRAY comes first. The reader assigns them: the dot that
// ends a statement, and the comma before '...'.
END_DOT : '\u0001' ;  TAIL_COMMA : '\u0002' ;

fragment Identifier : ~[ \t-\r!"#$%&'(),./:;<=>[\]^|]+ ;
fragment Group : '(' (~[)\\] | '\\' .)* ')' ;
fragment Space : [ \t-\r] ;
