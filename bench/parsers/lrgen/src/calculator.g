%code { use contestant::{divide, mix, number}; }

%token <u64> NUM r"[0-9]+" { number($1) }
%skip r"[ \t\r\n]+"

%left '+' '-'
%left '*' '/'
%precedence NEG

%%

program <u64>
    : %empty            { 0 }
    | program expr ';'  { mix($1, $2) }
    ;

expr <u64>
    : expr '+' expr       { $1.wrapping_add($3) }
    | expr '-' expr       { $1.wrapping_sub($3) }
    | expr '*' expr       { $1.wrapping_mul($3) }
    | expr '/' expr       { divide($1, $3) }
    | '-' expr %prec NEG  { $2.wrapping_neg() }
    | '(' expr ')'        { $2 }
    | NUM
    ;
