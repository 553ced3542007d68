// A line is a list of targets or of values, which only its end can tell.
%glr
%indent NEWLINE INDENT DEDENT
%brackets '(' ')'
%token NAME r"[a-z]+"
%skip r"\s+"
%soft 'match'
%%
block <String> : line+ { $1.join(" ") } ;

line <String>
    : target '=' value NEWLINE                 { "assign".into() }
    | value NEWLINE                            { "value".into() }
    | subject ':' NEWLINE INDENT block DEDENT  { format!("match[{}]", $5) }
    | error NEWLINE                            { "?".into() }
    ;

subject : ('match' | NAME) value ;
target : name | '(' sep1(target, ',') ')' ;

value
    : name
    | name '(' value ')'
    | '(' sep1(value, ',') ')'
    ;

name : NAME | 'match' ;
