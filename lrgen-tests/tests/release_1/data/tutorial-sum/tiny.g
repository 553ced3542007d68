// tiny.g
%token <i64> NUM "number" r"[0-9]+"
%skip r"\s+"

%%

sum <i64>
    : sum '+' NUM  { $$ = $1 + $3; }
    | NUM
    ;
