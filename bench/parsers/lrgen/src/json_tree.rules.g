%code {
    use json_values::{Tree, decode};
    use std::borrow::Cow;
}

%%

value <Tree<'input>>
    : 'null'                     { Tree::Null }
    | 'true'                     { Tree::Bool(true) }
    | 'false'                    { Tree::Bool(false) }
    | NUMBER                     { Tree::Number($1.parse()?) }
    | STRING                     { Tree::String(decode($1)?) }
    | '[' sep0(value, ',') ']'   { Tree::Array($2) }
    | '{' sep0(member, ',') '}'  { Tree::Object($2) }
    ;

member <(Cow<'input, str>, Tree<'input>)> : STRING ':' value { (decode($1)?, $3) } ;
