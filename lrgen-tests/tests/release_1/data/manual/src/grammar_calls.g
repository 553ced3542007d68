// calls.g
%token NAME r"[a-z]+"
%token <u32> NUM r"[0-9]+"
%skip r"\s+"
%%
call <(bool, Vec<(&'input str, Option<u32>)>)>
    : 'pub'? NAME parens(sep_trailing((NAME ('=' NUM)?), ','))[args] { ($1.is_some(), $args) }
    ;

parens(X) <X> : '(' X ')' { $2 } ;
