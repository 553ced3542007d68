// C's declarations against its expressions, with all that a split must carry.
%glr
%repair
%prefix
%lexer
%derive Clone PartialEq
%param { log: &mut Vec<String> }
%token <String> NAME r"[a-z]+"
%placeholder NAME { "_".into() }
%skip r"\s+"
%soft 'show'
%left '='
%left '*'
%start program statement
%%
program <Vec<String>> : statement* ;

statement <String>
    : declaration    %dprec 2
    | expression ';' %dprec 1  { log.push(format!("run {}", $1)); $1 }
    | 'show' NAME '!'          { format!("show {}", $2) }
    | '{' error '}'            { "?".into() }
    | '{' program '}'          { $2.join(" ") }
    ;

declaration <String>
    : NAME { log.push(format!("type {}", $1)); } declarator ';'
        {
            if $3 == "bad" { $fail(@3, "a bad name"); }
            format!("{}: {}", $3, $1)
        }
    ;

declarator <String>
    : NAME
    | '*' declarator      { $2 }
    | '(' declarator ')'  { $2 }
    ;

expression <String>
    : NAME
    | NAME '(' expression ')'    { format!("{}({})", $1, $3) }
    | expression '*' expression  { format!("{}*{}", $1, $3) }
    | expression '=' expression  { format!("{}={}", $1, $3) }
    | '(' expression ')'         { $2 }
    ;
