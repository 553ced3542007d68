// Repair and error rules together, over modes and soft tokens.
%repair
%token ID r"[a-z]+"
%token OPEN_QUOTE r#"""# -> push(string)
%token CLOSE_BRACE "}" -> pop
%skip r"\s+"
%soft 'show' '>>'

%mode string
%token TEXT r#"[^"$]+"#
%token SPLICE "${" -> push(initial)
%token CLOSE_QUOTE r#"""# -> pop

%%

program <Vec<String>> : statement* ;

statement <String>
    : 'show' value ';'          { $2 }
    | 'show' value '>>' ID ';'  { format!("{}>>{}", $2, $4) }
    | error ';'                 { "?".to_owned() }
    ;

value <String>
    : ID                            { $1.to_owned() }
    | '<' value '>'                 { format!("<{}>", $2) }
    | OPEN_QUOTE part* CLOSE_QUOTE  { format!("[{}]", $2.join("|")) }
    ;

part <String>
    : TEXT                      { $1.to_owned() }
    | SPLICE value CLOSE_BRACE  { $2 }
    ;
