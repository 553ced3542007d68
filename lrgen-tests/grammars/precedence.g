// methods: slr nqlalr lalr ielr lr1
%nonassoc '<'
%left '-'
%right '^'
%precedence '!'
%start e statement pick
%expect 1
%expect-rr 1

%%

e <String>
    : e '<' e          { format!("({}<{})", $1, $3) }
    | e '-' e          { format!("({}-{})", $1, $3) }
    | e '^' e          { format!("({}^{})", $1, $3) }
    | '!' e            { format!("(!{})", $2) }
    | '-' e %prec '!'  { format!("(-{})", $2) }
    | 'n'              { $1.to_owned() }
    ;

statement <String>
    : 'i' statement                { format!("(i{})", $2) }
    | 'i' statement 'e' statement  { format!("(i{}e{})", $2, $4) }
    | 'x'                          { $1.to_owned() }
    ;

pick <u8> : second | first | second '?' ;
first <u8> : 'p' { 1 } ;
second <u8> : 'p' { 2 } ;
