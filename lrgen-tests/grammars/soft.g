// methods: lalr ielr lr1
%token ID r"[a-z]+"
%token REGEX r"/[^/\n]+/"
%skip r"\s+"
%soft 'match' '>>' 'as' REGEX
%left '>' '>>'
%left '/'
%start statement merged

%%

statement <String>
    : 'match' expr '{' '}'        { format!("match({})", $2) }
    | 'let' ID ':' type '=' expr  { format!("let({}, {}, {})", $2, $4, $6) }
    ;

type <String>
    : ID               { $1.to_owned() }
    | ID '<' type '>'  { format!("{}[{}]", $1, $3) }
    ;

expr <String>
    : expr '>>' expr  { format!("shift({}, {})", $1, $3) }
    | expr '>' expr   { format!("greater({}, {})", $1, $3) }
    | expr '/' expr   { format!("divide({}, {})", $1, $3) }
    | '(' expr ')'    { $2 }
    | REGEX           { format!("regex({})", $1) }
    | ID              { $1.to_owned() }
    ;

// LALR reduces `atom` on 'as' after either opener, but only one of them can go on to shift it.
merged <String>
    : '+' atom 'as'  { "keyword".to_owned() }
    | '-' atom ID    { format!("name({})", $3) }
    ;

atom : '#' | '#' '#' ;
