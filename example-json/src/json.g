// JSON, as RFC 8259 defines it.

%code {
    use crate::{Value, string};
    use std::borrow::Cow;
}

// Dropping, cloning and printing a `Value` all recurse, so keep it shallow enough for any thread.
%max-depth 2048

%token <Cow<'input, str>> STRING "string"
    r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""# { string::decode($1)? }
%token NUMBER "number" r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
%skip r"[ \t\r\n]+"

%%

value <Value<'input>>
    : 'null'                     { Value::Null }
    | 'true'                     { Value::Bool(true) }
    | 'false'                    { Value::Bool(false) }
    | NUMBER                     { Value::Number($1) }
    | STRING                     { Value::String($1) }
    | '[' sep0(value, ',') ']'   { Value::Array($2) }
    | '{' sep0(member, ',') '}'  { Value::Object($2) }
    ;

member <(Cow<'input, str>, Value<'input>)> : STRING ':' value { ($1, $3) } ;
