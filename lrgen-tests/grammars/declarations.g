/* Each declaration, and each way to write a rule. */
%code {
    use super::SCALE;

    /// Neither `Clone` nor `Default`.
    #[derive(Debug, PartialEq)]
    pub struct Scaled(pub u32);

    #[derive(Debug, PartialEq)]
    pub enum Fault {
        Digits(core::num::ParseIntError),
        Zero,
    }
}
%{
    impl From<core::num::ParseIntError> for Fault {
        fn from(error: core::num::ParseIntError) -> Self { Self::Digits(error) }
    }

    impl core::fmt::Display for Fault {
        fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            match self {
                Self::Digits(_) => formatter.write_str("too many digits"),
                Self::Zero => formatter.write_str("division by zero"),
            }
        }
    }
%}

%token <u32> NUM r"[0-9]+"
%token YES
    NO  // a declaration runs to the next directive
%token YES r"y(es)?"
%token NO r"no?"
%skip r" +"
%type <u32> quotient offset
%start scaled quotient answers nothing offset
%param { seen: &mut Vec<u32> }
%param { base: u32 }
%error <Fault>

%%

offset : NUM { base + $1 } ;

scaled <Scaled> -> NUM { Scaled(scale($1)) } ;

quotient
    → NUM '/' NUM  { record(seen, $1); record(seen, $3); $1.checked_div($3).ok_or(Fault::Zero)? }
    | NUM '%' NUM  { if $3 == 0 { return Err(Fault::Zero); } $$ = $1 % $3; }
    ;

answers <(&'input str, &'input str)> : YES NO { ($1, $2) } ;

nothing : more match blank ;
more : ;
match : %empty ;
blank : ε ;

%%

fn scale(number: u32) -> u32 {
    number * SCALE
}

fn record(seen: &mut Vec<u32>, number: u32) {
    seen.push(number);
}
