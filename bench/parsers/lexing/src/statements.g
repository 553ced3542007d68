// What the indented language shares with the one that has braces.
%code { use contestant::{mix, number}; }
%token <u64> NAME r"[a-z_]+" { $1.len() as u64 }
%token <u64> NUM r"[0-9]+" { number($1) }
%skip r"[ \t\r\n]+"
%left '+'
%left '*'
%start statements
%%
statements <u64> : statement | statements statement { mix($1, $2) } ;
statement <u64>
    : NAME '=' expr end { mix($1, $3) }
    | 'if' expr block   { mix($2, $3) }
    | 'while' expr block { mix($3, $2) }
    ;
expr <u64>
    : expr '+' expr     { $1.wrapping_add($3) }
    | expr '*' expr     { $1.wrapping_mul($3) }
    | NAME '(' expr ')' { mix($1, $3) }
    | NAME
    | NUM
    ;
