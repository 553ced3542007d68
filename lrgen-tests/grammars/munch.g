// Tokens that make a lexer read far ahead in vain.
%token AB r"a*b"
%token PAIRS r"(éx)+!"
%token REGEX r"~[^;]*;"
%soft REGEX
%skip r"(?s)/\*.*?\*/"
%skip r" "

%%

count <usize>
    :              { 0 }
    | count token  { $1 + 1 }
    ;

token
    : 'a'
    | AB
    | 'é'
    | 'x'
    | PAIRS
    | '/'
    | '*'
    | '~'
    | '?' REGEX
    | '?' '~'
    ;
