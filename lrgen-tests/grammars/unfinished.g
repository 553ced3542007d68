// Tokens that the end of the input can cut off, with and without a shorter one inside.
%token NUM r"[0-9]+(\.[0-9]+)?"
%token WORD r"[\p{L}--x][\p{L}\p{M}\u{200c}]*"
%token STRING r#""[^"]*""#
%token COUNTED r"#[0-9]:" more { $1[1..2].parse().ok() }
%token '<<' -> push(quoted)
%skip r"\s+"
%skip r"(?s)/\*.*?\*/"

%mode quoted
%token '>>' -> pop

%%

top
    : sum
    | sum '==' sum
    | '='
    | 'let' 'नमस्कार'
    | '[' '<<<' '>'
    ;

sum : sum '/' factor | factor ;

factor
    : NUM
    | WORD
    | STRING
    | COUNTED
    | '*' factor
    | '(' sum ')'
    | '<<' '>>'
    ;
