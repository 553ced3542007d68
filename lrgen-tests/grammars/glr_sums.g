%glr
%repair
%max-depth 1000000
%start sum hidden late
%skip r" +"
%%
sum <String>
    : sum '+' sum  { format!("({}+{})", $1, $3) }
    | 'n'          { "n".into() }
    | '[' sum ']'  { $2 }
    ;

// Hidden left recursion, and an empty tail.
hidden <usize>
    : nothing hidden 'x' nothing  { $2 + 1 }
    | 'y'                         { 0 }
    ;

nothing : %empty ;

// Only the last token tells the two apart, however deep the nesting is.
late <(char, usize)>
    : one '1'  { ('1', $1) }
    | two '2'  { ('2', $1) }
    ;

one <usize>
    : '(' one ')'  { $2 + 1 }
    | 'n'          { 0 }
    ;

two <usize>
    : '(' two ')'  { $2 + 1 }
    | 'n'          { 0 }
    ;
