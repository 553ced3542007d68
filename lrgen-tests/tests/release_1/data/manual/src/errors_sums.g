// sums.g
%token <u8> NUM "number" r"[0-9]+"
%token NAME "name" r"[a-z]+"
%skip r"\s+"
%group "an expression" term
%%
sum <u8> : sum '+' term { $1.checked_add($3).ok_or("the sum is too large")? } | term ;
term <u8> : NUM | NAME { 0 } | '(' sum ')' { $2 } ;
