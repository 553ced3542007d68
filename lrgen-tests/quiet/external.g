// An external lexer, the push parser and generics, with a type of error of its own.
%code {
    /// A token.
    pub enum Tok<'input> {
        /// A name.
        Name(&'input str),
        /// A comma.
        Comma,
    }

    /// Makes nodes.
    pub trait Builder {
        /// What it makes.
        type Node;
        /// Adds a name to a list, if there is one.
        fn add(&mut self, list: Option<Self::Node>, name: &str) -> Self::Node;
    }
}
%external <Tok<'input>>
%push
%repair
%error <core::num::ParseIntError>
%generics { B: Builder }
%param { builder: &mut B }
%token <&'input str> NAME match { Tok::Name($$) }
%token ',' match { Tok::Comma }
%start list number

%%

list <B::Node>
    : NAME           { builder.add(None, $1) }
    | list ',' NAME  { builder.add(Some($1), $3) }
    ;

number <u8> : NAME { $1.parse()? } ;
