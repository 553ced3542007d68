// Tokens of every kind of value, over bytes.
%bytes
%repair
%case-insensitive
%token <u32> NUM r"[0-9]+" r"#[^ ]+"
%token <String> WORD r"<[^>]*>"
%token <&'input str> TEXT r"\([^)]*\)"
%token <Vec<u8>> OWNED r"\[[^\]]*\]"
%token GREEK r"(?u)\p{Greek}+"
%token BLOB r"\x01(?s:.)" more { Some(usize::from($1[1])) } { &$1[2..] }
%skip r"[ \n]+"

%%

items <Vec<String>> : item* ;

item <String>
    : NUM           { $1.to_string() }
    | WORD
    | TEXT          { $1.into() }
    | OWNED         { format!("{:?}", $1) }
    | GREEK         { format!("{} bytes", $1.len()) }
    | BLOB          { $1.escape_ascii().to_string() }
    | '\xff\0' 'é'  { $2.escape_ascii().to_string() }
    | 'go'          { "go".into() }
    ;
