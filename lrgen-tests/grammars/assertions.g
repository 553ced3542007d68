// `%pattern`, `^`, look-ahead, and lines that belong to several modes.
%pattern DIGIT r"[0-9]"
%pattern DIGITS r"(?&DIGIT)+"
%pattern SIGN r"\+|-"
%case-insensitive
%repair
%soft UNIT
%token FLOAT r"(?&DIGITS)\.(?&DIGITS)(e(?&SIGN)(?&DIGITS))?|(?&DIGITS)\.(?![.a-z])"
%token INT r"(?&DIGITS)"
%token UNIT r"(px|em)\b"
%token LABEL r"^[a-z]+:"
%token NAME r"[a-z]+"
%token LAST r"!+$"
%token UPTO r"(?s)<.*?(?=>)"
%token COUNTED r"%[0-9](?=:)" more { $1[1..].parse().ok().map(|it: usize| it + 1) }
%token OPEN r"\[(?!\])" -> push(inner)
%placeholder INT { "0" }
%skip r"^#.*"

%mode initial inner
%skip r"\s+"
%token '#' '!'

%mode inner
%token KEY r"^[a-z]+|[A-Z]+(?==)"
%token '='
%token CLOSE r"\]" -> pop
%%
items <Vec<String>> : item* ;

item <String>
    : INT                                     { format!("int {}", $1) }
    | INT UNIT                                { format!("length {}{}", $1, $2) }
    | INT '..' INT                            { format!("range {} {}", $1, $3) }
    | FLOAT                                   { format!("float {}", $1) }
    | '.' NAME                                { format!("field {}", $2) }
    | LABEL                                   { format!("label {}", $1) }
    | NAME                                    { format!("name {}", $1) }
    | LAST                                    { format!("last {}", $1) }
    | UPTO '>'                                { format!("upto {}", $1) }
    | COUNTED                                 { format!("counted {}", $1) }
    | OPEN inside* CLOSE                      { $2.join("") }
    | '(' INT '..' INT ')'                    { "bounds".into() }
    | ('#' | '!' | ':' | '[]' | 'end')[text]  { $text.into() }
    ;

inside <&'input str> : KEY | '=' | '#' | '!' ;
