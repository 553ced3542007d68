// sums.g
%token <i64> NUM "number" r"[0-9]+"
%skip r"\s+"
%left '+' '-'
%left '*'
%precedence NEG
%%
sums <Vec<i64>> : sep0(expr, ',') ;

expr <i64>
    : expr '+' expr       { $$ = $1 + $3; }
    | expr '-' expr       { $$ = $1 - $3; }
    | expr '*' expr       { $1 * $3 }
    | '-' expr %prec NEG  { -$expr }
    | '(' expr ')'        { $2 }
    | NUM
    ;
