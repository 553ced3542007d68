// Skips nothing, has a token for the byte-order mark, and allows five symbols on the stack.
%max-depth 5

%%

word <&'input str>
    : 'a'
    | '\u{feff}' 'a'
    | '(' word ')'  { $2 }
    ;
