// lists.g
%code {
    #[derive(Debug, PartialEq)]
    pub enum Node<'arena> { Atom(u32), List(&'arena [&'arena Node<'arena>]) }
}
%generics { 'arena }
%param { arena: &'arena bumpalo::Bump }
%token <u32> NUM r"[0-9]+"
%skip r"\s+"
%start node nodes
%%
node <&'arena Node<'arena>>
    : NUM            { arena.alloc(Node::Atom($1)) }
    | '(' nodes ')'  { arena.alloc(Node::List($2)) }
    ;

nodes <&'arena [&'arena Node<'arena>]> : node* { arena.alloc_slice_copy(&$1) } ;
