// Soft tokens from an external lexer, with and without guards and values.
%external <(&'input str, u8)>
%push
%repair
%param { limit: u8 }
%soft 'as' SMALL
%token 'as' match { ("as", _) }
%token <u8> SMALL match { (_, $$) if $$ < limit }
%token <&'input str> NAME match { ($$, _) }

%%

cast <(&'input str, u8)> : NAME 'as' SMALL { ($1, $3) } ;
