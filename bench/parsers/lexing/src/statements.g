// What the indented language shares with the one that has braces.
%code { use crate::values::Value; }
%generics { V: Value }
%token <u64> NAME r"[a-z_]+" { $1.len() as u64 }
%token <u64> NUM r"[0-9]+" { contestant::number($1) }
%skip r"[ \t\r\n]+"
%left '+'
%left '*'
%start statements
%%
statements <V>
    : statement
    | statements statement  { $1.append($2) }
    ;

statement <V>
    : NAME '=' expr end   { V::pair(V::leaf($1), $3) }
    | 'if' expr block     { V::pair($2, $3) }
    | 'while' expr block  { V::pair($3, $2) }
    ;

expr <V>
    : expr '+' expr      { V::pair($1, $3) }
    | expr '*' expr      { V::pair($3, $1) }
    | NAME '(' expr ')'  { V::pair(V::leaf($1), $3) }
    | NAME               { V::leaf($1) }
    | NUM                { V::leaf($1) }
    ;
