%token NAME r"[a-z]+"
%skip r"\s+"
%start items item
%%
items <Vec<Result<&'input str, ParseError>>> : item* ;
item <Result<&'input str, ParseError>> : NAME ';' { Ok($1) } | error ';' { Err($1) } ;
