%code {
    /// Makes nodes of any type.
    pub trait Builder {
        /// What it makes.
        type Node;
        /// A name on its own.
        fn leaf(&mut self, name: &str) -> Self::Node;
        /// A list, with the number of marks after it.
        fn list(&mut self, items: Vec<Self::Node>, marks: usize) -> Self::Node;
    }
}
%generics { B: Builder }
%param { builder: &mut B }
%token ID r"[a-z]+"
%skip r"\s+"

%%

node <B::Node>
    : name                 { builder.leaf($1) }
    | '(' node* ')' marks  { builder.list($2, $4) }
    ;

name <&'input str> : ID ;

marks <usize>
    :            { 0 }
    | marks '!'  { $1 + 1 }
    ;
