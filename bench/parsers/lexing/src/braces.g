%include "statements.g"
%%
%inline end : ';' ;
block <u64> : '{' statements '}' { $2 } ;
