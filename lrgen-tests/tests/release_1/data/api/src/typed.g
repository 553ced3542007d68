%code {
    #[derive(Debug, PartialEq)]
    pub struct Odd(pub u8);

    impl core::fmt::Display for Odd {
        fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            write!(formatter, "{} is odd", self.0)
        }
    }
}
%error <Odd>
%token <u8> DIGIT r"[0-9]" { $1.as_bytes()[0] - b'0' }
%%
half <u8> : DIGIT { if $1 % 2 == 1 { return Err(Odd($1)); } $1 / 2 } ;
