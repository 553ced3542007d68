%token <u8> NUM "number" r"[0-9]+"
%token NAME "name" r"[a-z]+"
%skip r"\s+"
%max-depth 6
%start sum word
%%
sum <u8> : sum '+' term { $1.checked_add($3).ok_or("too large")? } | term ;
term <u8> : NUM | '(' sum ')' { $2 } ;
word <&'input str> : NAME ;
