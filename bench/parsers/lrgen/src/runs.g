// On a run of `a`, every token could be the start of an ENDED until the input runs out.
%token ENDED r"a*b"

%%

count <u64>
    : %empty       { 0 }
    | count 'a'    { $1 + 1 }
    | count ENDED  { $1 + 1 }
    ;
