// Forty operators and three kinds of bracket: a wide search for a repair.
%repair
%skip r"\s+"

%%

expr : term | expr operator term ;
term : 'n' | '(' expr ')' | '[' expr ']' | '{' expr '}' ;

operator
    : '+'
    | '+='
    | '+!'
    | '+?'
    | '+~'
    | '-'
    | '-='
    | '-!'
    | '-?'
    | '-~'
    | '*'
    | '*='
    | '*!'
    | '*?'
    | '*~'
    | '/'
    | '/='
    | '/!'
    | '/?'
    | '/~'
    | '%'
    | '%='
    | '%!'
    | '%?'
    | '%~'
    | '&'
    | '&='
    | '&!'
    | '&?'
    | '&~'
    | '|'
    | '|='
    | '|!'
    | '|?'
    | '|~'
    | '^'
    | '^='
    | '^!'
    | '^?'
    | '^~'
    ;
