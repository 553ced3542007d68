// methods: slr lalr ielr lr1
%token NUM "number" r"[0-9]+"
%token NAME "name" r"[a-z]+"
%token SEMICOLON r";"
%skip r"\s+"
%soft 'let' 'mut'
%message "a list has no final comma" "[1,]"
%message "this list is not closed" "[" "[1" "[1,"
%message "there is nothing to read" ""
%message "write `=` before the \"value\" {}\\" "let x 1"
%message "an item is missing" "[1,,"

%%

top
    : value
    | 'let' 'mut'? NAME '=' value
    | '{' statements '}'
    ;

statements
    : statements value SEMICOLON
    | statements error SEMICOLON
    |
    ;

value
    : NUM
    | '[' ']'
    | '[' sep1(value, ',') ']'
    | '(' value ',' value ')'
    ;
