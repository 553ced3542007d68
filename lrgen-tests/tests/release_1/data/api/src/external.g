%code { use crate::tokens::{Log, Token}; }
%external <Token<'input>>
%push
%repair
%param { log: &Log }
%start sum word
%token <u32> NUM "number" match { Token::Number($$) }
%token <&'input str> WORD match { Token::Word($$) }
%token '+' match { Token::Plus }
%%
sum <u32>
    : sum '+' term  { log.note("add"); $1.checked_add($3).ok_or("too large")? }
    | term          { log.note("first"); $1 }
    ;
term <u32>
    : NUM       { log.note("number"); $1 }
    | WORD      { log.note("word"); 0 }
    | WORD NUM  { log.note("pair"); $2 }
    ;
word <&'input str> : { log.note("begin"); } WORD { log.note("end"); $2 } ;
