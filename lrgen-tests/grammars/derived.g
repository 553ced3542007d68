// `%derive` and `%message` with an external lexer, the push parser and repair.
%code {
    #[derive(Clone, Debug, PartialEq, Eq, Hash)]
    pub struct Zero;

    impl std::fmt::Display for Zero {
        fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            formatter.write_str("zero")
        }
    }
}
%external <char>
%push
%repair
%error <Zero>
%derive Debug Clone PartialEq
%derive Eq Hash
%token <char> DIGIT match { $$ @ '0'..='9' }
%token '[' match { '[' }
%token ']' match { ']' }
%token ',' match { ',' }
%message "a list has no final comma" "[ DIGIT , ]"
%message "a list comes first" "DIGIT"

%%

list : '[' sep1(digit, ',') ']' ;
digit : DIGIT { if $1 == '0' { return Err(Zero); } } ;
