// `%lexer` with all that a lexer can depend on.
%lexer
%prefix
%start items item
%param { types: &mut Vec<String>, comments: &mut usize }
%token TYPE "type name" r"[a-z]+" %if { types.iter().any(|it| it == $1) }
%token NAME "name" r"[a-z]+"
%token <u32> NUM "number" r"[0-9]+(?!\.[0-9])"
%token NUM r"#[0-9a-f]+" { u32::from_str_radix(&$1[1..], 16)? }
%token REGEX r"/[^/\n]+/"
%token RAW r"@[0-9]" more { $1[1..].parse().ok() }
%soft '>>' REGEX
%skip r"\s+"
%skip r"^%.*" { *comments += 1; }
%skip '{' -> push(comment)
%mode comment
%skip r"[^}]+"
%skip '}' -> pop
%%
items <Vec<String>> : item* ;

item <String>
    : 'type' NAME ';'                 { types.push($2.into()); "type".into() }
    | TYPE '<' TYPE '<' NAME '>' '>'  { "generic".into() }
    | NUM '>>' NUM                    { ($1 >> ($3 % 32)).to_string() }
    | NUM '/' NUM                     { "ratio".into() }
    | '~' REGEX                       { $2.into() }
    | RAW                             { $1.into() }
    ;
