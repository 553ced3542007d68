// tiny.g (faulty)
%token <i64> NUM "number" r"[0-9]+"
%skip r"\s+"

%%

expr <i64>
    : expr '+' expr  { $$ = $1 + $3; }
    | expr '*' expr  { $$ = $1 * $3; }
    | '(' expr ')'   { $$ = $2; }
    | NUM
    ;
