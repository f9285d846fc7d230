// The .tug language. docs/language.md says what it means.
//
// The reader cuts the tokens into statements and parses one at a time. Each
// choice is made on one token, so what could come next is known at an error.
grammar Tug;

statement
  : ( includeStatement | typeStatement | macroStatement | ruleStatement
    | wordStatement | entryStatement | nodeStatement | labelStatement
    | lpStatement | pathsStatement | clauseStatement | optionStatement
    | affixStatement | lettersStatement | irregularStatement
    | tokenizerStatement ) SEMICOLON
  ;

includeStatement : INCLUDE STRING ;
typeStatement    : TYPE names (COLON names)? avm? ;
macroStatement   : MACRO name (LPAREN TAG (COMMA TAG)* RPAREN)? EQUALS desc ;
ruleStatement    : (RULE | LEXICAL) label? ruleBody ;
wordStatement    : WORD strings COLON desc goals? ;
entryStatement   : ENTRY name strings? COLON desc goals? ;
nodeStatement    : (EMPTY | START) desc ;
labelStatement   : LABEL STRING COLON desc ;
lpStatement      : LP label? desc (LESS desc)+ ;
pathsStatement
  : (RESTRICTOR | DROP | DEFER | SPELLING | DAUGHTERS) (path (COMMA path)*)? ;
clauseStatement  : RELATION call goals? | WAIT call ;
optionStatement  : OPTION name EQUALS name ;
affixStatement
  : (PREFIX | SUFFIX) name LPAREN pattern (COMMA pattern)* RPAREN COLON ruleBody ;
lettersStatement   : (LETTERS | WILDCARD) name EQUALS STRING ;
irregularStatement : IRREGULAR name COLON STRING ARROW STRING ;
tokenizerStatement : TOKENIZER steps ;

// The reader gives a name and the colon after it the type LABELLED.
label    : LABELLED COLON ;
ruleBody : desc (ARROW chain (COMMA chain)*)? goals? ;
chain    : desc (LESS desc)* ;
goals    : WHERE call (COMMA call)* ;
call     : name arguments ;
pattern  : letters ARROW letters ;
letters  : (STRING | name)+ ;
steps    : step (COMMA step)* ;
step
  : REWRITE STRING ARROW STRING | (MASK | PROTECT | SPLIT) STRING
  | REPEAT LPAREN steps RPAREN ;

desc : term (AND term)* ;
term
  : name (BAR name)* avm? | avm | TAG | STRING | list | AT name arguments? ;
arguments : LPAREN desc (COMMA desc)* RPAREN ;
avm       : LBRACKET (path desc (COMMA path desc)* TRAILING_COMMA?)? RBRACKET ;
list      : LESS (desc (COMMA desc)* (TAIL_COMMA ELLIPSIS tail?)?)? GREATER ;
tail      : desc ;
path      : name (DOT name)* ;
names     : name (COMMA name)* ;
strings   : STRING (COMMA STRING)* ;

// No keyword is reserved.
name
  : NAME | INCLUDE | TYPE | MACRO | RULE | LEXICAL | WORD | ENTRY | EMPTY
  | START | LABEL | LP | RESTRICTOR | DROP | DEFER | SPELLING | DAUGHTERS
  | RELATION | WAIT | OPTION | PREFIX | SUFFIX | LETTERS | WILDCARD | IRREGULAR
  | TOKENIZER | WHERE | REWRITE | MASK | PROTECT | SPLIT | REPEAT
  ;

// The keywords that begin a statement come first.
INCLUDE : 'include' ;  TYPE : 'type' ;  MACRO : 'macro' ;  RULE : 'rule' ;
LEXICAL : 'lexical' ;  WORD : 'word' ;  ENTRY : 'entry' ;  EMPTY : 'empty' ;
START : 'start' ;  LABEL : 'label' ;  LP : 'lp' ;
RESTRICTOR : 'restrictor' ;  DROP : 'drop' ;  DEFER : 'defer' ;
SPELLING : 'spelling' ;  DAUGHTERS : 'daughters' ;
RELATION : 'relation' ;  WAIT : 'wait' ;  OPTION : 'option' ;
PREFIX : 'prefix' ;  SUFFIX : 'suffix' ;  LETTERS : 'letters' ;
WILDCARD : 'wildcard' ;  IRREGULAR : 'irregular' ;  TOKENIZER : 'tokenizer' ;
WHERE : 'where' ;  REWRITE : 'rewrite' ;  MASK : 'mask' ;  SPLIT : 'split' ;
REPEAT : 'repeat' ;  PROTECT : 'protect' ;

NAME   : Name ;
TAG    : '#' Name ;
STRING : '"' (~["\\\n] | '\\' ~'\n')* '"' ;

ARROW : '->' ;  ELLIPSIS : '...' ;  SEMICOLON : ';' ;  COLON : ':' ;
COMMA : ',' ;  DOT : '.' ;  EQUALS : '=' ;  AND : '&' ;  BAR : '|' ;  AT : '@' ;
LESS : '<' ;  GREATER : '>' ;  LPAREN : '(' ;  RPAREN : ')' ;
LBRACKET : '[' ;  RBRACKET : ']' ;

SPACE   : [ \t-\r]+ -> skip ;
COMMENT : ('//' ~'\n'* | '/*' (~'*' | '*'+ ~[*/])* '*'+ '/') -> skip ;

OPEN_STRING  : '"' (~["\\\n] | '\\' ~'\n')* ;
OPEN_NAME    : '`' ~[`\n]* ;
OPEN_COMMENT : '/*' (~'*' | '*'+ ~[*/])* '*'* ;
STRAY        : . ;

// Never matched, as STRAY comes first. The reader assigns them: a label, and
// the commas before ']' and before '...'.
LABELLED : '\u0001' ;  TRAILING_COMMA : '\u0002' ;  TAIL_COMMA : '\u0003' ;

// The input stream shows every letter, mark and digit beyond ASCII as 'X'. In
// backticks, a doubled backtick stands for one.
fragment Name : Letter+ ('-' Letter+)* | '+' | '-' | ('`' ~[`\n]* '`')+ ;
fragment Letter : [a-zA-Z0-9_] ;
