// repaired.g
%token <i32> NUM "number" r"[0-9]+"
%skip r"\s+"
%repair
%placeholder NUM { 0 }
%%
sums <Vec<i32>> : (sum ';')* ;
sum <i32> : sum '+' term { $1 + $3 } | term ;
term <i32> : NUM | '(' sum ')' { $2 } ;
