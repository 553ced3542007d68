// Two tokens of lookahead, with values that cannot be copied.
%code {
    /// A token.
    #[derive(Debug)]
    pub enum Token {
        /// A name, which counts its owners.
        Name(std::rc::Rc<str>),
        /// Any other.
        Mark(char),
    }
}
%glr
%external <Token>
%push
%token <std::rc::Rc<str>> NAME match { Token::Name($$) }
%token ':' match { Token::Mark(':') }
%token '+' match { Token::Mark('+') }
%%
rules <Vec<String>> : rule+ ;
rule <String> : NAME ':' item* { format!("{}={}", $1, $3.concat()) } ;

item <String>
    : NAME           { $1.to_string() }
    | item '+' item  { format!("({}{})", $1, $3) }
    ;
