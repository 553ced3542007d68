%token <u32> NUM r"[0-9]+"
%token '(' -> push(initial)
%token ')' -> pop
%skip r"\s+"
%soft 'not'
%repair
%%
item <u32> : NUM | 'not' item { !$2 } | '(' item ')' { $2 } | '(' error ')' { 0 } ;
