%token <u8> NUM "number" r"[0-9]+"
%skip r"\s+"
%repair
%placeholder NUM { 0 }
%%
list <Vec<u8>> : '[' sep1(NUM, ',') ']' { $2 } ;
