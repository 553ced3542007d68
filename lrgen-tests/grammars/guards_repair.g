// Guards and the actions of `%skip` under `%repair` and `%bytes`.
%bytes
%repair
%generics { T: From<u8> + PartialEq }
%param { comments: &mut Vec<&'input [u8]> }
%param { mut is_odd: bool }
%param { marker: &T }
%start list toggles
%token MARK r"[\x80-\xff]" %if { T::from($1[0]) == *marker }
%token WORD r"[a-z]+\b"
%token ODD r"\*" %if { *is_odd }
%token EVEN r"\*"
%skip r" +"
%skip r"#[^#]*#" { comments.push($1); }
%%
list <usize> : '(' sep0(item, ',') ')' { $2.len() } ;
item : WORD | MARK | list ;
toggles : toggle* ;
toggle : flip | '[' flip ODD ']' | EVEN '!' ;
flip : '+' { is_odd = !is_odd; } ;
