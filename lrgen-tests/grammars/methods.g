// methods: ielr lr1
// Neither entry point works under LALR.
%left 'k'
%start merged invaded

%%

merged <(char, usize)>
    : '(' p ')'  { ('p', $2) }
    | '(' q ']'  { ('q', $2) }
    | '[' p ']'  { ('p', $2) }
    | '[' q ')'  { ('q', $2) }
    ;

p <usize>
    : 'z'    { 1 }
    | 'z' p  { $2 + 1 }
    ;

q <usize>
    : 'z'    { 1 }
    | 'z' q  { $2 + 1 }
    ;

invaded <usize>
    : '<' w 'k'  { $2 }
    | '[' w ']'  { $2 }
    ;

w <usize>
    : 'k'      { 1 }
    | 'k' 'k'  { 2 }
    ;
