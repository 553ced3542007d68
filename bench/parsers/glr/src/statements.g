// C's declarations against its expressions. `bison/statements.y` is its twin.
%code { use contestant::{mix, number}; }
%glr
%token <u64> NAME r"[a-z_]+" { $1.len() as u64 }
%token <u64> NUM r"[0-9]+" { number($1) }
%skip r"[ \t\r\n]+"
%right '='
%left '+'
%left '*'
%%
program <u64>
    : %empty             { 0 }
    | program statement  { mix($1, $2) }
    ;

statement <u64>
    : expr ';'    %dprec 1
    | declaration %dprec 2
    ;

declaration <u64>
    : NAME declarator ';'           { mix($2, $1) }
    | NAME declarator '=' expr ';'  { mix(mix($2, $1), $4) }
    ;

declarator <u64>
    : NAME
    | '*' declarator      { mix($2, 1) }
    | '(' declarator ')'  { $2 }
    ;

expr <u64>
    : NAME
    | NUM
    | NAME '(' expr ')'  { mix($1, $3) }
    | expr '=' expr      { mix($1, $3) }
    | expr '+' expr      { $1.wrapping_add($3) }
    | expr '*' expr      { $1.wrapping_mul($3) }
    | '(' expr ')'       { $2 }
    ;
