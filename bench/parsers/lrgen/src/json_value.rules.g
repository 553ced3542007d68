%code {
    use json_values::{decode, number};
    use serde_json::Value;
}

%%

value <Value>
    : 'null'                     { Value::Null }
    | 'true'                     { Value::Bool(true) }
    | 'false'                    { Value::Bool(false) }
    | NUMBER                     { Value::Number(number($1).ok_or("the number is too large")?) }
    | STRING                     { Value::String(decode($1)?.into_owned()) }
    | '[' sep0(value, ',') ']'   { Value::Array($2) }
    | '{' sep0(member, ',') '}'  { Value::Object($2.into_iter().collect()) }
    ;

member <(String, Value)> : STRING ':' value { (decode($1)?.into_owned(), $3) } ;
