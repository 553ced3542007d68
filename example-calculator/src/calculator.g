%code { use crate::names::Names; }
%param { names: &Names }

%token <f64> NUM "number" r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"
%token NAME "name" r"[\p{Letter}_][\p{Letter}0-9_]*"
%skip r"\s+"

// From the loosest binding to the tightest.
%left '+' '-'
%left '*' '/' '%'
%precedence NEG
%right '^'

%%

// The variable to assign, if any, and the value.
line <(Option<&'input str>, f64)>
    : expr           { $$ = (None, $1); }
    | NAME '=' expr  { $$ = (Some($1), $3); }
    ;

expr <f64>
    : expr '+' expr       { $$ = $1 + $3; }
    | expr '-' expr       { $$ = $1 - $3; }
    | expr '*' expr       { $$ = $1 * $3; }
    | expr '/' expr       { $$ = $1 / $3; }
    | expr '%' expr       { $$ = $1 % $3; }
    | expr '^' expr       { $$ = $1.powf($3); }
    | '-' expr %prec NEG  { $$ = -$2; }
    | '(' expr ')'        { $$ = $2; }
    | NAME '(' expr ')'   { $$ = names.call($1, $3)?; }
    | NAME                { $$ = names.get($1)?; }
    | NUM
    ;
