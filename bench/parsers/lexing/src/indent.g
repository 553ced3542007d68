%include "statements.g"
%indent NEWLINE INDENT DEDENT
%brackets '(' ')'
%%
%inline end : NEWLINE ;
block <V> : ':' NEWLINE INDENT statements DEDENT { $4 } ;
