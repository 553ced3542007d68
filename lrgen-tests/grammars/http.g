// http.g
%code {
    #[derive(Debug, PartialEq)]
    pub struct Request<'a> {
        pub method: &'a [u8],
        pub target: &'a [u8],
        pub minor_version: u8,
        pub headers: Vec<(&'a [u8], &'a [u8])>,
    }
}
%bytes
%prefix
%token NAME "a name" r"[-!#$%&'*+.^_`|~0-9A-Za-z]+"
%token <(&'input [u8], u8)> TARGET "a target and a version" r" [!-~]+ HTTP/1\.[01]"
    { (&$1[1..$1.len() - " HTTP/1.1".len()], $1[$1.len() - 1] - b'0') }
%token VALUE "':' and a value" r":[\t -~\x80-\xff]*" { $1[1..].trim_ascii() }
%token EOL "the end of the line" r"\r?\n"
%%
request <Request<'input>>
    : EOL* NAME[method] TARGET EOL header*[headers] EOL
        { Request { $method, target: $TARGET.0, minor_version: $TARGET.1, $headers } }
    ;

header <(&'input [u8], &'input [u8])> : NAME VALUE EOL { ($1, $2) } ;
