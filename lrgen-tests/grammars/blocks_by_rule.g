// An indented language with an `error` rule, a soft keyword, and comments that are a mode.
%indent NEWLINE INDENT DEDENT
%brackets '(' ')' '[' ']'
%token NAME r"[a-z]+"
%skip r"[ \t\f]+" r"\r?\n" r"#.*"
%skip r"\\\n" -> join
%soft 'print'
%prefix
%lexer
%mode initial comment
%skip '/*' -> push(comment)
%mode comment
%skip '*/' -> pop
%skip r"[^*/]+" r"[*/]"
%%
program <String> : statement* { $1.join(" ") } ;

statement <String>
    : value NEWLINE          { $1 }
    | 'print' value NEWLINE  { format!("print {}", $2) }
    | 'if' value ':' block   { format!("if {} {{{}}}", $2, $4) }
    | error NEWLINE          { "?".into() }
    ;

block <String> : NEWLINE INDENT statement+ DEDENT { $3.join(" ") } ;

value <String>
    : atom
    | value '+' atom  { format!("{}+{}", $1, $3) }
    ;

atom <String>
    : NAME                      { $1.into() }
    | 'pass'                    { $1.into() }
    | '(' sep0(value, ',') ')'  { format!("({})", $2.join(",")) }
    | '[' value ']'             { format!("[{}]", $2) }
    ;
