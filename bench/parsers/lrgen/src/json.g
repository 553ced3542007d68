%token STRING r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
%token NUMBER r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
%skip r"[ \t\r\n]+"

%%

value <u64>
    : STRING            { $1.len() as u64 }
    | NUMBER            { $1.len() as u64 }
    | 'true'            { 1 }
    | 'false'           { 1 }
    | 'null'            { 1 }
    | '[' ']'           { 1 }
    | '[' elements ']'  { $2 + 1 }
    | '{' '}'           { 1 }
    | '{' members '}'   { $2 + 1 }
    ;

elements <u64>
    : value
    | elements ',' value  { $1 + $3 }
    ;

members <u64>
    : STRING ':' value              { $1.len() as u64 + $3 }
    | members ',' STRING ':' value  { $1 + $3.len() as u64 + $5 }
    ;
