// An indented language that is repaired.
%indent NEWLINE INDENT DEDENT
%brackets '(' ')' '[' ']'
%token NAME r"[a-z]+"
%skip r"[ \t\f]+" r"\r?\n" r"#.*"
%skip r"\\\n" -> join
%repair
%message "a condition ends in ':'" "if a\n"
%%
program <String> : statement* { $1.join(" ") } ;

statement <String>
    : value NEWLINE          { $1 }
    | 'print' value NEWLINE  { format!("print {}", $2) }
    | 'if' value ':' block   { format!("if {} {{{}}}", $2, $4) }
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
