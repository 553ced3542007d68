%include "statements.g"
%indent NEWLINE INDENT DEDENT
%brackets '(' ')'
%%
%inline end : NEWLINE ;
block <u64> : ':' NEWLINE INDENT statements DEDENT { $4 } ;
