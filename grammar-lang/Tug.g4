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
    | tokenizerStatement | principleStatement | genericStatement
    | roleStatement | dependStatement | restrictionStatement | mapStatement
    | idiomaticStatement | modelStatement | triggerStatement
    | omitStatement ) SEMICOLON
  ;

includeStatement : INCLUDE STRING ;
typeStatement    : TYPE names (COLON names | PLUS_EQUALS names?)? avm? ;
macroStatement   : MACRO name (LPAREN TAG (COMMA TAG)* RPAREN)? EQUALS desc ;
ruleStatement    : (RULE | LEXICAL) label? ruleBody cost? ;
wordStatement    : WORD strings COLON desc goals? cost? ;
entryStatement   : ENTRY name strings? COLON desc goals? cost? ;
nodeStatement    : EMPTY desc cost? | START label? desc ;
labelStatement   : LABEL STRING COLON desc ;
lpStatement      : LP label? desc (LESS desc)+ cost? ;
pathsStatement
  : (RESTRICTOR | DROP | DEFER | SPELLING | DAUGHTERS) (path (COMMA path)*)? ;
clauseStatement  : RELATION call goals? | WAIT call ;
optionStatement  : OPTION name EQUALS name ;
affixStatement
  : (PREFIX | SUFFIX) name LPAREN pattern (COMMA pattern)* RPAREN COLON ruleBody
    cost? ;
lettersStatement   : (LETTERS | WILDCARD) name EQUALS STRING ;
irregularStatement : IRREGULAR names COLON irregular (COMMA irregular)* ;
tokenizerStatement : TOKENIZER steps ;
principleStatement : PRINCIPLE name COLON desc IMPLIES desc goals? ;
genericStatement   : (GENERIC | UNKNOWN) name STRING? COLON desc goals? cost? ;
roleStatement      : PATH name EQUALS path (COMMA path)* ;
dependStatement    : DEPEND path ARROW path ;
restrictionStatement : (SPANNING | FRAGMENT) names ;
mapStatement
  : (MAP | FILTER | RESPELL | IDIOM) name (EQUALS desc | COLON mapBody) ;
idiomaticStatement : IDIOMATIC desc (UNLESS desc)? ;
modelStatement   : (TAGGER | PROPERTIES | RANKING) (STRING | EQUALS strings) ;
triggerStatement : TRIGGER name COLON desc ;
omitStatement    : OMIT name COLON names ;

// The reader gives a name and the colon after it the type LABELLED.
label    : LABELLED COLON ;
ruleBody : desc ((ARROW | FROM) chain (COMMA chain)*)? goals? ;
chain    : daughter ((LESS | RIGHT_BEFORE) daughter)* ;
daughter : TILDE? desc (STAR | PLUS | QUESTION)? ;
cost     : COSTS NUMBER ;
goals    : WHERE call (COMMA call)* ;
call     : name arguments ;
// Without an arrow, it is the name of another rule.
pattern  : letters (ARROW letters)? ;
letters  : (STRING | name)+ ;
irregular : STRING (ARROW STRING)? ;
mapBody  : (descs outputs? | outputs) contexts? (PLACED STRING)? (THEN name)? ;
outputs  : ARROW descs ;
contexts : BESIDE descs ;
descs    : desc (COMMA desc)* ;
steps    : step (COMMA step)* ;
step
  : REWRITE STRING ARROW STRING | (MASK | PROTECT | SPLIT) STRING
  | REPEAT LPAREN steps RPAREN ;

// '&' binds more tightly than '++'.
desc : term ((AND | APPEND) term)* ;
term
  : name (BAR name)* avm? | avm | TAG | STRING | list | AT name arguments?
  | EACH TAG | NOT name avm? | LPAREN desc (OR desc)* RPAREN ;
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
  | PRINCIPLE | TOKENIZER | WHERE | REWRITE | MASK | PROTECT | SPLIT | REPEAT
  | GENERIC | UNKNOWN | PATH | DEPEND | SPANNING | FRAGMENT | MAP | FILTER
  | RESPELL | IDIOM | IDIOMATIC | TAGGER | PROPERTIES | RANKING | TRIGGER | OMIT
  ;

// The keywords that begin a statement come first.
INCLUDE : 'include' ;  TYPE : 'type' ;  MACRO : 'macro' ;  RULE : 'rule' ;
LEXICAL : 'lexical' ;  WORD : 'word' ;  ENTRY : 'entry' ;  EMPTY : 'empty' ;
START : 'start' ;  LABEL : 'label' ;  LP : 'lp' ;
RESTRICTOR : 'restrictor' ;  DROP : 'drop' ;  DEFER : 'defer' ;
SPELLING : 'spelling' ;  DAUGHTERS : 'daughters' ;
RELATION : 'relation' ;  WAIT : 'wait' ;  OPTION : 'option' ;
PREFIX : 'prefix' ;  SUFFIX : 'suffix' ;  LETTERS : 'letters' ;
WILDCARD : 'wildcard' ;  IRREGULAR : 'irregular' ;
GENERIC : 'generic' ;  UNKNOWN : 'unknown' ;  PATH : 'path' ;
DEPEND : 'depend' ;  SPANNING : 'spanning' ;  FRAGMENT : 'fragment' ;
MAP : 'map' ;  FILTER : 'filter' ;  RESPELL : 'respell' ;  IDIOM : 'idiom' ;
IDIOMATIC : 'idiomatic' ;  TAGGER : 'tagger' ;  PROPERTIES : 'properties' ;
RANKING : 'ranking' ;  TRIGGER : 'trigger' ;  OMIT : 'omit' ;
PRINCIPLE : 'principle' ;  TOKENIZER : 'tokenizer' ;
WHERE : 'where' ;  REWRITE : 'rewrite' ;  MASK : 'mask' ;  SPLIT : 'split' ;
REPEAT : 'repeat' ;  PROTECT : 'protect' ;

NAME   : Name ;
TAG    : '#' Name ;
STRING : '"' (~["\\\n] | '\\' ~'\n')* '"' ;

ARROW : '->' ;  ELLIPSIS : '...' ;  SEMICOLON : ';' ;  COLON : ':' ;
COMMA : ',' ;  DOT : '.' ;  EQUALS : '=' ;  AND : '&' ;  BAR : '|' ;  AT : '@' ;
LESS : '<' ;  GREATER : '>' ;  LPAREN : '(' ;  RPAREN : ')' ;
LBRACKET : '[' ;  RBRACKET : ']' ;  TILDE : '~' ;  STAR : '*' ;  QUESTION : '?' ;
IMPLIES : '=>' ;  NOT : '!' ;

SPACE   : [ \t-\r]+ -> skip ;
COMMENT : ('//' ~'\n'* | '/*' (~'*' | '*'+ ~[*/])* '*'+ '/') -> skip ;

OPEN_STRING  : '"' (~["\\\n] | '\\' ~'\n')* ;
OPEN_NAME    : '`' ~[`\n]* ;
OPEN_COMMENT : '/*' (~'*' | '*'+ ~[*/])* '*'* ;
STRAY        : . ;

// Never matched, as STRAY comes first. They depend on their neighbours, so the
// reader assigns them: a label; the commas before ']' and before '...'; '+'
// after a daughter; '<<' that opens no list; 'each' before a tag, unless it is a
// feature; 'costs' after a description, with its digits and fraction; '+=' in a
// type statement; '++', 'or' and 'from' after a description; and there too
// 'beside', 'at', 'then' and 'unless', in the statements that have them.
LABELLED : '\u0001' ;  TRAILING_COMMA : '\u0002' ;  TAIL_COMMA : '\u0003' ;
PLUS : '\u0004' ;  RIGHT_BEFORE : '\u0005' ;  EACH : '\u0006' ;
COSTS : '\u0007' ;  NUMBER : '\u0008' ;  PLUS_EQUALS : '\u000E' ;
APPEND : '\u000F' ;  OR : '\u0010' ;  FROM : '\u0011' ;  BESIDE : '\u0012' ;
PLACED : '\u0013' ;  THEN : '\u0014' ;  UNLESS : '\u0015' ;

// The input stream shows every letter, mark and digit beyond ASCII as 'X'. In
// backticks, a doubled backtick stands for one.
fragment Name : Letter+ ('-' Letter+)* | '+' | '-' | ('`' ~[`\n]* '`')+ ;
fragment Letter : [a-zA-Z0-9_] ;
