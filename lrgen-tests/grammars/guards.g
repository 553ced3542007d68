// Guards and the actions of `%skip`, with `error` rules.
%param { types: &mut Vec<&'input str> }
%param { log: &mut Vec<String> }
%param { longest: usize }
%case-insensitive
%soft SHORT
%token TYPE r"[a-z]+" %if { types.contains(&$1) }
%token SHORT r"[a-z]+" %if { $1.len() <= longest && $rest.starts_with('!') }
%token NAME r"[a-z]+"
%token 'loop' %if { $rest.trim_start().starts_with('{') }
%token BYTE r"[0-9]+" %if { $1.parse::<u8>().is_ok() }
%token COUNTED r"%[0-9]" %if { $1 != "%0" } more { $1[1..].parse().ok() }
%token OPEN r"<" %if { !$rest.starts_with('>') } -> push(inner)
%skip r"@[a-z]+" { types.push(&$1[1..]); }
%skip r"~[0-9]" more { $1[1..].parse().ok() } { log.push($1.into()); }
%skip r"\?+" %if { $1.len() == 2 } { log.push("doubt".into()); }

%mode initial inner
%skip r"\s+"
%skip r"(?s)/\*.*?\*/" { log.push(format!("{} at {:?}", $1, @1)); }

%mode inner
%token CLOSE r">" -> pop
%%
program : statement* ;

statement
    : 'typedef' NAME ';'      { types.push($2); log.push(format!("typedef {}", $2)); }
    | 'alias' ending          { types.push($2); }
    | TYPE NAME ';'           { log.push(format!("declare {}", $2)); }
    | NAME ';'                { log.push(format!("use {}", $1)); }
    | '-' SHORT '!'           { log.push(format!("short {}", $2)); }
    | NAME '!'                { log.push(format!("call {}", $1)); }
    | 'loop' '{' program '}'  { log.push("loop".into()); }
    | BYTE                    { log.push(format!("byte {}", $1)); }
    | COUNTED                 { log.push($1.into()); }
    | OPEN CLOSE
    | '<>'
    | error ';'               { log.push("error".into()); }
    ;

ending <&'input str>
    : NAME ';'       { $1 }
    | '(' error ')'  { "" }
    | error '!'      { "" }
    ;
