// methods: lalr lr1
%repair
%token <i64> NUM "number" r"[0-9]+"
%token ID "name" r"[a-z]+"
%placeholder NUM { -1 }
%skip r"\s+"
%group "an expression" expr
%group "an operator" '+' '*'
%param { actions: &mut usize }
%left '+'
%left '*'

%%

program <Vec<(&'input str, i64)>> : statement* ;
statement <(&'input str, i64)> : 'let' ID '=' expr ';' { *actions += 1; ($2, $4) } ;

expr <i64>
    : expr '+' expr  { *actions += 1; $1.wrapping_add($3) }
    | expr '*' expr  { *actions += 1; $1.wrapping_mul($3) }
    | '(' expr ')'   { *actions += 1; $2 }
    | NUM
    ;
