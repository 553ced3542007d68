%prefix
%external <char>
%token 'a' match { 'a' }
%token ';' match { ';' }
%start run record
%%
run <usize> : 'a'+ { $1.len() } ;
record <usize> : run ';' { $1 } ;
