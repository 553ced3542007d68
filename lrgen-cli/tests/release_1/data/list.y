%token NUM
%%
list : NUM { $$ = $1; } | list ',' NUM ;
