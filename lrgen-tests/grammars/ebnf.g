%code { use core::ops::Range; }
%token <u32> NUM r"[0-9]+"
%token ID r"[a-z][a-z]+"
%skip r"\s+"
%left '+' '-'
%left '*'
%start repeats sides outer overlap groups pairs lists sized sum guarded options

%%

repeats <(Option<u32>, Vec<&'input str>, Vec<u32>)> : NUM? ';' ID* ';' NUM+ { ($1, $3, $5) } ;

sides <(usize, usize)> : 'x'* '=' 'x'* { ($1.len(), $3.len()) } ;

outer <Range<usize>> : '<' d '>' { @2 } ;
d : 'pub'? ID '!'? ;

// With empty rules for the optional parts, the first token would not tell these apart.
overlap <u8>
    : '#'? ID '!'  { 1 }
    | '@'* ID '?'  { 2 }
    | ID ';'       { 3 }
    ;

groups <String>
    : ('+' | '-') ('(' ')') ('[' NUM ']') (ID '=' NUM) (',' (ID | '*') NUM?)*
        { format!("{:?}", ($1, $2, $3, $4, $5)) }
    ;

pair(A, B) <(A, B)> : A B { ($1, $2) } ;
pairs <((u32, &'input str), (&'input str, Vec<u32>))> : pair(pair(NUM, ID), pair(ID, NUM*)) ;

lists <[Vec<u32>; 3]>
    : sep0(NUM, ',') ';' sep1(NUM, ',') ';' sep_trailing(NUM, ',')  { [$1, $3, $5] }
    ;

// One action serves types that share nothing but the name of a method.
length(X) <usize> : X { $1.len() } ;
sized <(usize, usize)> : length(ID) length(NUM+) { ($1, $2) } ;

%inline additive <fn(u32, u32) -> u32>
    : '+'  { u32::wrapping_add }
    | '-'  { u32::wrapping_sub }
    ;

%inline operator <fn(u32, u32) -> u32>
    : additive
    | '*'  { u32::wrapping_mul }
    ;

sum <u32>
    : sum operator sum  { $2($1, $3) }
    | NUM
    ;

%inline digit <u32>
    : '#' NUM  { if $2 > 9 { return Err(format!("{} at {:?}", $2, @$).into()); } $2 }
    ;

guarded <(u32, Range<usize>)> : ID digit digit ID { ($2 + $3, @3) } ;

options <String>
    : 'A'? 'B'? 'C'? 'D'? 'E'? 'F'? 'G'? 'H'? 'I'? 'J'? 'K'? 'L'? 'M'? 'N'? 'O'? 'P'? 'Q'? 'R'? 'S'?
      'T'?
        {
            let parts = [$1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19, $20];
            parts.map(|part| part.unwrap_or("-")).concat()
        }
    ;
