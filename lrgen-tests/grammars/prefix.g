// A sum may always go on, and nothing can follow a record.
%prefix
%start sum record
%param { reads: &mut usize }
%token <u32> NUM r"[0-9]+"
%skip r"\s+"
%%
sum <u32>
    : NUM
    | sum '+' NUM          { $1 + $3 }
    | sum '+' '(' sum ')'  { $1 + $4 }
    ;

record <u32> : '(' sum ')' { *reads += 1; $2 } ;
