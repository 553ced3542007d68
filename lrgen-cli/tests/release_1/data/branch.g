// branch.g (faulty)
%%
stmt : 'if' 'c' stmt
     | 'if' 'c' stmt 'else' stmt
     | 'go' ;
