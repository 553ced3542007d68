// Every feature of the built-in lexer and of the rules, with recovery.
%code {
    use alloc::vec::Vec;
    use core::ops::Range;
}
%token <u32> NUM "number" r"[0-9]+"
%token <usize> HEX r"0x[0-9a-f]+" { usize::from_str_radix(&$1[2..], 16)? }
%token <Range<usize>> MARK r"@" { @1 }
%token WORD r"\w+"
%token RAW r"#+" more { $rest.find($1).map(|at| at + $1.len()) }
%skip r"\s+"
%skip r"/\*" -> push(comment)
%soft 'sum'
%case-insensitive
%repair
%placeholder NUM { 0 }
%group "an item" item
%param { total: &mut u32 }
%param { step: u32 }
%start items item
%left '+' '-'

%mode comment
%skip r"\*/" -> pop
%skip r"(?s)."

%%

items <Vec<usize>>
    :                 { Vec::new() }
    | items item ';'  { $$ = $1; $$.push($item); }
    | items error ';'
    ;

item <usize>
    : HEX
    | MARK[mark] WORD? RAW*
        { $mark.len() + $2.map_or(0, str::len) + $3.len() + @$.len() }
    | 'sum' { *total += step; } sum    { if $3 == 0 { return Err("zero".into()); } @3.end }
    | '(' pair(WORD, (',' NUM)+) ')'   { $2.0.len() + $2.1.len() }
    | '[' sep_trailing(item, ',') ']'  { $2.iter().sum() }
    | '{' error '}'                    { $2.span().len() }
    ;

sum <u32>
    : sum sign sum  { if $sign { $1 + $3 } else { $1 - $3 } }
    | NUM
    ;

%inline sign <bool>
    : '+'  { true }
    | '-'  { false }
    ;

pair(A, B) <(A, B)> : A B { ($1, $2) } ;
