%case-insensitive
%token NAME r"[a-zA-Z_]+"
%token HEX r"0x[0-9a-f]+"
%token NULL "null"
%skip r"\s+"

%%

query <(&'input str, Vec<&'input str>, &'input str)>
    : 'select' sep1(column, ',') "FROM" NAME  { ($1, $2, $4) }
    ;

column <&'input str>
    : NAME
    | HEX
    | NULL   { "<null>" }
    | 'été'  { "<summer>" }
    ;
