// `%derive` with the default type of error, and `%message`.
%derive Clone PartialEq Eq Hash
%token <u8> NUM r"[0-9]+"
%message "a sum does not end in `+`" "1+"

%%

sum <u8>
    : sum '+' NUM  { $1 + $3 }
    | NUM
    ;
