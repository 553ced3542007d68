// operators.g
%token <i32> NUM r"[0-9]+"
%left '+'
%left '*'
%%
expr <i32> : expr op expr { $op($1, $3) } | NUM ;

%inline op <fn(i32, i32) -> i32>
    : '+' { |a, b| a + b }
    | '*' { |a, b| a * b }
    ;
