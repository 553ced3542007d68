// strings.g
%token NAME r"[a-z]+"
%token OPEN r#"""# -> push(string)
%token '}' -> pop
%skip r"\s+"
%skip r"/\*" -> push(comment)

%mode string
%token TEXT r#"[^"$]+"#
%token '${' -> push(initial)
%token CLOSE r#"""# -> pop

%mode comment
%skip r"/\*" -> push(comment)
%skip r"\*/" -> pop
%skip r"[^*/]+|[*/]"
%%
expr <String> : NAME { $1.to_uppercase() } | OPEN part* CLOSE { $2.concat() } ;
part <String> : TEXT { $1.into() } | '${' expr '}' { $2 } ;
