//! peg, with tokens as slices of the input. No rule is tried twice in one place, so none is cached.

use std::borrow::Cow;

use json_values::{Tree, decode};

peg::parser! {
    pub grammar json() for str {
        pub rule document() -> Tree<'input> = _ tree:value() _ { tree }

        rule value() -> Tree<'input>
            = token:$(number()) {? token.parse().map(Tree::Number).or(Err("a number")) }
            / text:string() { Tree::String(text) }
            / "[" _ elements:value() ** comma() _ "]" { Tree::Array(elements) }
            / "{" _ members:member() ** comma() _ "}" { Tree::Object(members) }
            / "true" { Tree::Bool(true) }
            / "false" { Tree::Bool(false) }
            / "null" { Tree::Null }

        rule member() -> (Cow<'input, str>, Tree<'input>)
            = key:string() _ ":" _ tree:value() { (key, tree) }

        rule number() = "-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())?
        rule digits() = ['0'..='9']+

        rule string() -> Cow<'input, str>
            = token:$("\"" ([^ '"' | '\\' | '\0'..='\x1f'] / "\\" escaped())* "\"")
              {? decode(token).or(Err("whole surrogate pairs")) }
        rule escaped()
            = ['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't']
            / "u" ['0'..='9' | 'a'..='f' | 'A'..='F']*<4>

        rule comma() = _ "," _
        rule _() = quiet! { [' ' | '\t' | '\r' | '\n']* }
    }
}
