%token NUM "number" r"[0-9]+"
%token RAW r"#" more { Some(0) }
%skip r"\s+"
%repair
%max-depth 6
%start sum term
%%
sum  : sum '+' term | term ;
term : '(' sum ')' | NUM | '!' RAW ;
