// The syntax of Lua 5.4.

%code {
    use crate::tree::*;
    use crate::{Builder, numeral, string};
}
%param { build: Builder<'input> }

%token NAME "name" r"[A-Za-z_][A-Za-z0-9_]*"

// Like Lua, take all that touches a numeral, so that `1..2` and `3x` are malformed numbers.
%token <Number> NUMERAL "number"
    r"(\.?[0-9]([0-9a-fA-F.]|[eE][+-])*|0[xX]([0-9a-fA-F.]|[pP][+-]?)*)[A-Za-z_]?"
    { numeral::value($1)? }

// A line can be broken after `\` or `\z`. The action checks the other escapes.
%token <&'input [u8]> STRING "string"
    r#"(?sx) " ( [^"\\\r\n] | \\ (z[\ \t-\r]* | \r\n | \n\r | .) )* "
           | ' ( [^'\\\r\n] | \\ (z[\ \t-\r]* | \r\n | \n\r | .) )* ' "#
    { string::quoted(build, @1)? }

%token <&'input [u8]> LONG_STRING "long string"
    r"\[=*\[" more { Some(string::through_closer($1, $rest)) }
    { string::long(build, @1)? }

%skip r"[ \t-\r]+"
%skip r"--(\[=*([^=\[\r\n][^\r\n]*)?|[^\[\r\n][^\r\n]*)?"
%skip r"--\[=*\[" more { Some(string::up_to_closer(&$1[2..], $rest)) } -> push(long_comment)

// `#` starts a line to skip where the parser has read nothing yet, and is an operator elsewhere.
%token SHEBANG "'#!' line" r"\u{feff}?#[^\n]*"
%token LENGTH "'#'" r"#"
%soft SHEBANG 'const' 'close'

%mode long_comment
%skip r"\]=*\]" -> pop

// Errors are repaired by inserting and deleting tokens. These values stand in for missing ones.
%repair
%placeholder NAME { "_" }
%placeholder NUMERAL { Number::Integer(0) }
%placeholder STRING { &[] }
%placeholder LONG_STRING { &[] }

%group "an expression" expr
%group "a statement" statement
%group "an operator" binary

// A `(` continues the expression before it, even from a new line: `a = f (g)()` is one statement.
%precedence COMPLETE
%precedence '('

%left 'or'
%left 'and'
%left '<' '>' '<=' '>=' '~=' '=='
%left '|'
%left '~'
%left '&'
%left '<<' '>>'
%right '..'
%left '+' '-'
%left '*' '/' '//' '%'
%precedence UNARY
%right '^'

%%

chunk <Block<'input>> : shebang? block { $block } ;

shebang : SHEBANG { if @1.start > 0 { return Err("a '#!' line must start the file".into()); } } ;

block <Block<'input>> : statement* return? { $1.extend($2); build.node(build.list($1), @$) } ;

// Statements

statement <Statement<'input>>
    : ';'                  { build.node(Stat::Empty, @$) }
    | call %prec COMPLETE  { build.node(Stat::Call($call), @$) }
    | '::' name '::'       { build.node(Stat::Label($name), @$) }
    | 'goto' name          { build.node(Stat::Goto($name), @$) }
    | 'break'              { build.node(Stat::Break, @$) }
    | 'do' block 'end'     { build.node(Stat::Do($block), @$) }
    | list(variable)[targets] '=' list(expr)[values]
        { build.node(Stat::Assign { targets: $targets, values: $values }, @$) }
    | 'local' list(local)[names] ('=' list(expr))?[values]
        { build.node(Stat::Local { names: $names, values: $values.unwrap_or_default() }, @$) }
    | 'if' sep1(branch, 'elseif')[branches] ('else' block)?[otherwise] 'end'
        { build.node(Stat::If { branches: build.list($branches), otherwise: $otherwise }, @$) }
    | 'while' expr 'do' block 'end'
        { build.node(Stat::While { condition: $expr, body: $block }, @$) }
    | 'repeat' block 'until' expr
        { build.node(Stat::Repeat { body: $block, condition: $expr }, @$) }
    | 'for' name '=' expr[start] ',' expr[limit] (',' expr)?[step] 'do' block 'end'
        {
            let (start, limit, step) = ($start, $limit, $step);
            build.node(Stat::NumericFor { name: $name, start, limit, step, body: $block }, @$)
        }
    | 'for' list(name)[names] 'in' list(expr)[values] 'do' block 'end'
        { build.node(Stat::GenericFor { names: $names, values: $values, body: $block }, @$) }
    | 'function' sep1(name, '.')[path] (':' name)?[method] body
        { build.node(Stat::Function { path: build.list($path), method: $method, function: $body }, @$) }
    | 'local' 'function' name body
        { build.node(Stat::LocalFunction { name: $name, function: $body }, @$) }
    ;

return <Statement<'input>>
    : 'return' list(expr)?[values] ';'?
        { build.node(Stat::Return($values.unwrap_or_default()), @$) }
    ;

branch <Branch<'input>> : expr 'then' block { Branch { condition: $expr, body: $block } } ;

local <Local<'input>> : name attribute? { Local { name: $1, attribute: $2 } } ;

attribute <Attribute>
    : '<' 'const' '>'  { Attribute::Const }
    | '<' 'close' '>'  { Attribute::Close }
    ;

body <Function<'input>>
    : '(' parameters ')' block 'end'
        {
            let (parameters, variadic) = $parameters;
            build.node(Body { parameters: build.list(parameters), variadic, block: $block }, @$)
        }
    ;

parameters <(Vec<Name<'input>>, bool)>
    : sep0(name, ',')            { ($1, false) }
    | sep1(name, ',') ',' '...'  { ($1, true) }
    | '...'                      { (Vec::new(), true) }
    ;

// Expressions

expr <Expression<'input>>
    : prefix %prec COMPLETE
    | string
    | table
    | 'nil'                   { build.node(Expr::Nil, @$) }
    | 'true'                  { build.node(Expr::Boolean(true), @$) }
    | 'false'                 { build.node(Expr::Boolean(false), @$) }
    | '...'                   { build.node(Expr::Varargs, @$) }
    | NUMERAL                 { build.node(Expr::Number($1), @$) }
    | 'function' body         { build.node(Expr::Function($body), @$) }
    | expr binary expr        { build.node(Expr::Binary($2, $1, $3), @$) }
    | unary expr %prec UNARY  { build.node(Expr::Unary($1, $2), @$) }
    ;

// Inlined, so that a call need not be taken for a statement or a prefix before a `(` is shifted.
%inline prefix <Expression<'input>> : variable | call | parenthesised ;

parenthesised <Expression<'input>> : '(' expr ')' { build.node(Expr::Parenthesised($expr), @$) } ;

variable <Expression<'input>>
    : NAME                 { build.node(Expr::Variable($1), @$) }
    | prefix '[' expr ']'  { build.node(Expr::Index($prefix, $expr), @$) }
    | prefix '.' name      { build.node(Expr::Member($prefix, $name), @$) }
    ;

call <Expression<'input>>
    : prefix (':' name)?[method] arguments
        { build.node(Expr::Call { callee: $prefix, method: $method, arguments: $arguments }, @$) }
    ;

arguments <&'input [Expression<'input>]>
    : '(' list(expr)? ')'  { $2.unwrap_or_default() }
    | (string | table)     { build.list([$1]) }
    ;

string <Expression<'input>> : (STRING | LONG_STRING) { build.node(Expr::String($1), @$) } ;

table <Expression<'input>>
    : '{' sep_trailing(field, (',' | ';')) '}'  { build.node(Expr::Table(build.list($2)), @$) }
    ;

field <Field<'input>>
    : expr                               { build.node(Entry::Positional($expr), @$) }
    | name '=' expr                      { build.node(Entry::Named($name, $expr), @$) }
    | '[' expr[key] ']' '=' expr[value]  { build.node(Entry::Keyed($key, $value), @$) }
    ;

// Inlined, so that `expr binary expr` takes the precedence of each operator.
%inline binary <Binary>
    : 'or'   { Binary::Or }
    | 'and'  { Binary::And }
    | '<'    { Binary::Less }
    | '<='   { Binary::LessOrEqual }
    | '>'    { Binary::Greater }
    | '>='   { Binary::GreaterOrEqual }
    | '=='   { Binary::Equal }
    | '~='   { Binary::NotEqual }
    | '|'    { Binary::BitOr }
    | '~'    { Binary::BitXor }
    | '&'    { Binary::BitAnd }
    | '..'   { Binary::Concatenate }
    | '<<'   { Binary::ShiftLeft }
    | '>>'   { Binary::ShiftRight }
    | '+'    { Binary::Add }
    | '-'    { Binary::Subtract }
    | '*'    { Binary::Multiply }
    | '/'    { Binary::Divide }
    | '//'   { Binary::FloorDivide }
    | '%'    { Binary::Modulo }
    | '^'    { Binary::Power }
    ;

unary <Unary>
    : 'not'   { Unary::Not }
    | '-'     { Unary::Negate }
    | '~'     { Unary::BitNot }
    | LENGTH  { Unary::Length }
    ;

name <Name<'input>> : NAME { build.node($1, @$) } ;

list(X) <&'input [X]> : sep1(X, ',') { build.list($1) } ;
