// String interpolation and nested comments.
%max-depth 100
%token ID r"[a-z]+"
%token OPEN_QUOTE r#"""# -> push(string)
%token CLOSE_BRACE "}" -> pop
%skip r"\s+"
%skip r"/\*" -> push(comment)

%mode string
%token TEXT r#"[^"$]+"#
%token SPLICE "${" -> push(initial)
%token CLOSE_QUOTE r#"""# -> pop

%mode comment
%skip r"/\*" -> push(comment)
%skip r"\*/" -> pop
%skip r"[^*/]+|[*/]"

%start sum stray

%%

sum <String>
    : term
    | sum '+' term  { format!("{}+{}", $1, $3) }
    ;

term <String>
    : ID                            { $1.to_uppercase() }
    | OPEN_QUOTE part* CLOSE_QUOTE  { format!("[{}]", $2.join("|")) }
    ;

part <String>
    : TEXT                    { $1.to_owned() }
    | SPLICE sum CLOSE_BRACE  { $2 }
    ;

// The rules allow what the lexer cannot.
stray : ID CLOSE_BRACE ;
