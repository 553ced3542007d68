%external <u8>
%push
%repair
%token 'a' match { b'a' }
%%
count <u32> : 'a' { 1 } | count 'a' { $1 + 1 } ;
