// Every way to make a node or none, under names that Rust has other uses for.
%tree
%bytes
%max-depth 3000000
%token A r"a"
%token B r"[b\x80-\xff]"
%skip r" "
%skip '<' -> push(comment)
%mode comment
%skip r"[^<>]+"
%skip '<' -> push(comment)
%skip '>' -> pop
%%
all : _item* ;

_item
    : nested
    | pair(A, B)
    | '!' ('x' #Node | 'y' A #Self | 'z')+[self]
    | type
    | _named
    ;

nested
    : '(' nested[node] ')'
    | '.'  #Option
    ;

pair(X, Y)
    : '[' X[first] Y[second] ']'  #Some
    | '{' X Y '}'
    ;

type
    : '?' operator[fn] nothing B[type] operator
    | '$'  #type
    ;

%inline operator
    : '+' '+'  #Twice
    | '-'
    ;

nothing : %empty ;
_named : '=' A[inner] ;
