// Statements whose semicolons may be left out.
%implicit END '}'
%token END "a line break"
%token NAME r"[a-z]+"
%skip r"\s+" r"//.*"
%skip r"\\\n" -> join
%soft 'let'
%repair
%lexer
%%
program <String> : statement* { $1.join(" ") } ;

statement <String>
    : value end                                      { format!("{};", $1) }
    | 'let' NAME end                                 { format!("let {};", $2) }
    | 'for' '(' value? ';' value? ';' ')' statement  { format!("for {}", $8) }
    | '{' program '}'                                { format!("{{{}}}", $2) }
    ;

end : ';' | END ;

value <String>
    : atom
    | value '+' atom  { format!("{}+{}", $1, $3) }
    ;

atom <String>
    : NAME                { $1.into() }
    | atom '(' value ')'  { format!("{}({})", $1, $3) }
    | '[' value ']'       { format!("[{}]", $2) }
    ;
