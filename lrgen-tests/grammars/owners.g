// Every value holds a share of `owner`, so its count tells how many are alive.
%code {
    use std::rc::Rc;

    /// Shares, nested as deep as the input.
    pub struct Nest(pub Rc<()>, pub Vec<Nest>);
}
%param { owner: &Rc<()> }
%token <Rc<()>> X r"x" { Rc::clone(owner) }
%token <Rc<()>> OPEN r"\[" { Rc::clone(owner) }
%placeholder X { Rc::clone(owner) }
%repair
%start nest peak

%%

nest <Nest>
    : X                         { Nest($1, Vec::new()) }
    | X '!'                     { Err("refused")? }
    | OPEN sep0(nest, ',') ']'  { Nest($1, $2) }
    | OPEN error ']'            { Nest($1, Vec::new()) }
    ;

// The most values alive at once, where the actions keep none.
peak <usize>
    :              { 0 }
    | peak unread  { $1.max(Rc::strong_count(owner)) }
    ;

unread : X | OPEN X ']' ;
