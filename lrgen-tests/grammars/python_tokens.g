// Python's tokens in any order. The result has a letter for each token of layout, and a dot for any other.
%indent NEWLINE INDENT DEDENT
%brackets '(' ')' '[' ']' '{' '}'
%token WORD r"[0-9A-Za-z_\x{80}-\x{fefe}\x{ff00}-\x{10ffff}]+" r"[-+*/%@&|^~<>=!.,:;]"
%token STRING r#""([^"\\\n]|\\\r?(?s:.))*""# r"'([^'\\\n]|\\\r?(?s:.))*'"
%token STRING r#""""([^\\]|\\(?s:.))*?""""# r"'''([^\\]|\\(?s:.))*?'''"
%skip r"[ \t\f\r\n]+" r"#.*"
%skip r"\\\r?\n" -> join
%%
tokens <String>
    : %empty        { String::new() }
    | tokens token  { let mut all = $1; all.push($2); all }
    ;

token <char>
    : NEWLINE                                              { 'N' }
    | INDENT                                               { 'I' }
    | DEDENT                                               { 'D' }
    | (WORD | STRING | '(' | ')' | '[' | ']' | '{' | '}')  { '.' }
    ;
