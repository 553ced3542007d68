// Where no comment is ever closed, every `/*` looks like one until the input runs out.
%skip r"(?s)/\*.*?\*/"
%skip r" +"

%%

count <u64>
    : %empty     { 0 }
    | count '/'  { $1 + 1 }
    | count '*'  { $1 + 1 }
    ;
