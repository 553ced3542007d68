// expr.g
%token <f64> NUM "number" r"[0-9]+(\.[0-9]+)?"
%skip r"\s+"

%left '+' '-'
%left '*' '/'
%precedence NEG

%%

expr <f64>
    : expr '+' expr       { $$ = $1 + $3; }
    | expr '-' expr       { $$ = $1 - $3; }
    | expr '*' expr       { $$ = $1 * $3; }
    | expr '/' expr       { $$ = $1 / $3; }
    | '-' expr %prec NEG  { $$ = -$2; }
    | '(' expr ')'        { $$ = $2; }
    | NUM
    ;
