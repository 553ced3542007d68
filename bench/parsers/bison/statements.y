%glr-parser
%define api.value.type {uint64_t}
%token NAME NUM
%token ASSIGN "=" PLUS "+" TIMES "*" OPEN "(" CLOSE ")" SEMICOLON ";"
%right "="
%left "+"
%left "*"
%%
start : program { result = $1; } ;

program : %empty { $$ = 0; } | program statement { $$ = mix($1, $2); } ;

statement
    : expr ";" %dprec 1
    | declaration %dprec 2
    ;

declaration
    : NAME declarator ";"           { $$ = mix($2, $1); }
    | NAME declarator "=" expr ";"  { $$ = mix(mix($2, $1), $4); }
    ;

declarator
    : NAME
    | "*" declarator                { $$ = mix($2, 1); }
    | "(" declarator ")"            { $$ = $2; }
    ;

expr
    : NAME
    | NUM
    | NAME "(" expr ")"             { $$ = mix($1, $3); }
    | expr "=" expr                 { $$ = mix($1, $3); }
    | expr "+" expr                 { $$ = $1 + $3; }
    | expr "*" expr                 { $$ = $1 * $3; }
    | "(" expr ")"                  { $$ = $2; }
    ;
