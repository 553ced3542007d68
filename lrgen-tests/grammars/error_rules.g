// methods: slr lalr lr1
%code { use core::ops::Range; }
%token ID r"[a-z][a-z]+|[a-m]"
%skip r"\s+"
%start items s kept dropped finished failing

%%

items <Vec<&'input str>> : item* ;

item <&'input str>
    : ID ';'
    | error ';'  { "?" }
    ;

s : v '!' | '[' v ']' ;
v : 'n' | error ;

kept <Result<(), String>>
    : '(' ID ')'     { Ok(()) }
    | '(' error ')'  { Err($2.to_string()) }
    ;

dropped <Range<usize>>
    : '(' ID ID ')'  { 0..0 }
    | '(' error ')'  { @2 }
    ;

// A `unit` is complete only once the next token is known.
finished <Vec<&'input str>>
    :                { Vec::new() }
    | finished unit  { $$ = $1; $$.push($2); }
    ;

unit <&'input str>
    : ID
    | ID '!'
    | error ';'  { "?" }
    ;

failing : step+ ;

step
    : ID ';'  { if $1 == "fail" { return Err("refused".into()); } }
    | error ';'
    ;
