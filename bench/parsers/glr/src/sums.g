%glr
%%
e : e '+' e | 'n' ;
