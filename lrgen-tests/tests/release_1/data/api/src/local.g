// The error need not be `Send`, nor implement `Error`. Names that are not reserved are the user's.
%code {
    pub struct Result; pub struct Error; pub struct Option; pub struct Vec; pub struct Box;
    pub struct String; pub struct Range; pub struct Span; pub struct Token; pub struct Tokens;
    pub struct Parser; pub struct Edit; pub struct Stack; pub struct State; pub struct Tables;
    pub struct Grammar; pub struct Lexer; pub struct Semantics; pub struct Values; pub struct Action;
    pub mod engine {} pub mod runtime {} pub mod grammar {} pub mod error {} pub mod lrgen {}
    pub mod lrgen_engine {}
}
%error <std::rc::Rc<str>>
%repair
%%
s <Span> : 'a' { Span } | 'b' { Err("no b")? } ;
