// methods: lalr lr1
%code { use crate::soft_external::{Tok, Word}; }
%external <Tok>
%push
%repair
%param { types: &mut Vec<String> }
%soft 'let' 'as' TYPE
%token 'let' match { Tok::Word(word) if word.is("let") || word.is("var") }
%token 'as' match { Tok::Word(word) if word.is("as") }
%token <Word> TYPE
    match { Tok::Word($$) | Tok::Pair($$, _) | Tok::Pair(_, $$) if types.iter().any(|it| $$.is(it)) }
%token <Word> NAME match { Tok::Word($$) }
%token '=' match { Tok::Mark('=') }
%token ';' match { Tok::Mark(';') }
%token '!' match { Tok::Mark('!') }
%token '?' match { Tok::Mark('?') }

%%

program <Vec<String>> : statement* ;

statement <String>
    : 'let' NAME '=' value ';'  { format!("let({} {})", $2.text, $4) }
    | value ';'                 { $1 }
    | '!' NAME ';'              { types.push($2.text); "type".into() }
    | '?' forget TYPE ';'       { $3.text }
    ;

// It runs between the reading of a `TYPE` and its shift.
forget
    :  { types.clear(); }
    | '?'
    ;

value <String>
    : NAME             { $1.text }
    | value 'as' TYPE  { format!("cast({} {})", $1, $3.text) }
    ;
