%include "statements.g"
%%
%inline end : ';' ;
block <V> : '{' statements '}' { $2 } ;
