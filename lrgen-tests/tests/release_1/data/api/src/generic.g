%code { use crate::context::Builder; }
%external <char>
%push
%generics { 'b, B: Builder }
%param { builder: &'b B }
%param { count: &mut usize }
%param { step: usize }
%start tree pair
%token 'x' match { 'x' }
%token '(' match { '(' }
%token ')' match { ')' }
%%
tree <B::Node>
    : 'x'            { *count += step; builder.leaf() }
    | '(' pair ')'   { builder.join($2.0, $2.1) }
    | '(' error ')'  { builder.leaf() }
    ;
pair <(B::Node, B::Node)> : tree tree { ($1, $2) } ;
