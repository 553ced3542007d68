// A tree and actions from one grammar.
%tree
%start file expr
%token NAME r"[a-z]+"
%token <u32> NUM r"[0-9]+"
%skip r"\s+" r"#.*"
%left '+'
%%
/// A whole "program".
file <usize> : statement* { $1.len() } ;

statement
    : NAME[target] '=' expr[value] ';'      #Assign
    | 'print' sep1(expr, ',')[values] ';'   #Print
    | 'fn' NAME ('->' NAME)?[result] block  #Function
    ;

block : '{' statement* '}' ;

expr <u32>
    : expr[left] '+' expr[right] #Sum  { $left + $right }
    | atom
    ;

atom <u32>
    : NUM                                              #Number
    | NAME #Variable                                   { 0 }
    | atom[callee] '(' sep0(expr, ',')[arguments] ')'  #Call
    ;
