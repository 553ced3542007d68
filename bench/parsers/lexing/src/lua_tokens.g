// Lua's tokens, with the patterns that Logos has in `lexing-peers`.
%code { use contestant::long_bracket; }
%lexer
%token NAME r"[A-Za-z_][A-Za-z0-9_]*"
%token NUMERAL r"(\.?[0-9]([0-9a-fA-F.]|[eE][+-])*|0[xX]([0-9a-fA-F.]|[pP][+-]?)*)[A-Za-z_]?"
%token STRING r#""([^"\\\r\n]|\\(?s:.))*"|'([^'\\\r\n]|\\(?s:.))*'"#
%token LONG_STRING r"\[=*\[" more { long_bracket($1, $rest) }
%skip r"[ \t-\r]+"
%skip r"--(\[=*([^=\[\r\n][^\r\n]*)?|[^\[\r\n][^\r\n]*)?"
%skip r"--\[=*\[" more { long_bracket(&$1[2..], $rest) }
%%
token
    : NAME
    | NUMERAL
    | STRING
    | LONG_STRING
    | 'and'
    | 'break'
    | 'do'
    | 'else'
    | 'elseif'
    | 'end'
    | 'false'
    | 'for'
    | 'function'
    | 'goto'
    | 'if'
    | 'in'
    | 'local'
    | 'nil'
    | 'not'
    | 'or'
    | 'repeat'
    | 'return'
    | 'then'
    | 'true'
    | 'until'
    | 'while'
    | '+'
    | '-'
    | '*'
    | '/'
    | '//'
    | '%'
    | '^'
    | '#'
    | '&'
    | '~'
    | '|'
    | '<<'
    | '>>'
    | '=='
    | '~='
    | '<='
    | '>='
    | '<'
    | '>'
    | '='
    | '('
    | ')'
    | '{'
    | '}'
    | '['
    | ']'
    | '::'
    | ';'
    | ':'
    | ','
    | '.'
    | '..'
    | '...'
    ;
