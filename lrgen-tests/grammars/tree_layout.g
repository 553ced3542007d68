// A tree with all that an edit must take into account.
%tree
%glr
%indent NEWLINE INDENT DEDENT
%brackets '(' ')'
%token NAME r"[a-z]+" %if { crate::trees::count_name() }
%token NUM r"[0-9]+(\.(?!\.))?"
%token RAW r"@" more { $rest.find('@').map(|it| it + 1) }
%token '"' -> push(string)
%soft 'print'
%skip r"\s+" r"#.*" r"(?s)/\*.*?\*/"
%skip r"\\\n" -> join
%left '/' '..'
%mode string
%token TEXT r#"[^"\n]+"#
%token '"' -> pop
%%
file : _line* ;

_line
    : target '=' value NEWLINE                     #Assign
    | 'print'? value NEWLINE                       #Show
    | 'def' NAME ':' NEWLINE INDENT _line+ DEDENT  #Define
    ;

target : NAME | '(' sep1(target, ',') ')' ;

value
    : NAME
    | NUM
    | RAW
    | '"' TEXT? '"'
    | '(' sep1(value, ',') ')'
    | value '/' value
    | value '..' value
    ;
