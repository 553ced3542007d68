// lines.g
%token NAME r"[a-z]+"
%skip r"\s+"
%%
items <Vec<Result<&'input str, String>>> : item* ;

item <Result<&'input str, String>>
    : NAME ';'   { Ok($1) }
    | error ';'  { Err(format!("{:?}: {}", @1, $1.message())) }
    ;
