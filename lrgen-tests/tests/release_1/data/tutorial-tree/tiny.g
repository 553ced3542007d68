// tiny.g
%code {
    #[derive(Debug)]
    pub struct Assignment<'input> {
        pub name: &'input str,
        pub value: Expr<'input>,
        pub span: std::ops::Range<usize>,
    }

    #[derive(Debug)]
    pub enum Expr<'input> {
        Number(i64),
        Name(&'input str),
        Call(&'input str, Vec<Expr<'input>>),
        Binary(Box<Expr<'input>>, char, Box<Expr<'input>>),
    }
}

%token <i64> NUM "number" r"[0-9]+"
%token NAME "name" r"[a-z_][a-z0-9_]*"
%skip r"\s+"
%skip r"#[^\n]*"

%left '+' '-'
%left '*' '/'

%%

program <Vec<Assignment<'input>>> : assignment* ;

assignment <Assignment<'input>>
    : NAME '=' expr ';'  { Assignment { name: $NAME, value: $expr, span: @$ } }
    ;

expr <Expr<'input>>
    : expr[left] op expr[right]     { Expr::Binary(Box::new($left), $op, Box::new($right)) }
    | NAME '(' sep0(expr, ',') ')'  { Expr::Call($1, $3) }
    | '(' expr ')'                  { $2 }
    | NAME                          { Expr::Name($1) }
    | NUM                           { Expr::Number($1) }
    ;

%inline op <char> : '+' { '+' } | '-' { '-' } | '*' { '*' } | '/' { '/' } ;
