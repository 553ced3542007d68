// soft.g
%token NAME r"[a-z]+"
%skip r"\s+"
%soft 'as' '>>'
%%
cast <String> : NAME 'as' type { format!("{} to {}", $1, $3) } | NAME '>>' NAME { "shift".into() } ;
type <String> : NAME { $1.into() } | NAME '<' type '>' { format!("{} of {}", $1, $3) } ;
