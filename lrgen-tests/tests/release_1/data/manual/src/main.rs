// The examples of the manual, each under the name of its page and grammar.

mod api_lists {
mod lists { include!(concat!(env!("OUT_DIR"), "/api_lists.rs")); }
pub fn run() -> Result<(), Box<dyn std::error::Error>> {
use lists::Node::{Atom, List};

let arena = bumpalo::Bump::new();
assert_eq!(lists::parse("(1 ())", &arena)?, &List(&[&Atom(1), &List(&[])]));
assert_eq!(lists::parse_nodes("1 2 3", &arena)?.len(), 3);
Ok(())
}
}

mod errors_sums {
mod sums { include!(concat!(env!("OUT_DIR"), "/errors_sums.rs")); }
pub fn run() -> Result<(), Box<dyn std::error::Error>> {
let error = sums::parse("1 + )").unwrap_err();
assert_eq!(error.to_string(), "1:5: unexpected ')', expected an expression");
assert_eq!(error.expected(), ["number", "name", "'('"]);

let error = sums::parse("(200 + 100)").unwrap_err();
assert_eq!(error.to_string(), "1:2: the sum is too large");
assert_eq!(error.span(), 1..10);
Ok(())
}
}

mod errors_lines {
mod lines { include!(concat!(env!("OUT_DIR"), "/errors_lines.rs")); }
pub fn run() -> Result<(), Box<dyn std::error::Error>> {
let (items, errors) = lines::recovering::parse("a; b c d; e;");
assert_eq!(items.unwrap(), [Ok("a"), Err("3..8: unexpected 'c', expected ';'".into()), Ok("e")]);
assert_eq!(errors.len(), 1);
Ok(())
}
}

mod errors_repaired {
mod repaired { include!(concat!(env!("OUT_DIR"), "/errors_repaired.rs")); }
pub fn run() -> Result<(), Box<dyn std::error::Error>> {
let (sums, errors) = repaired::recovering::parse("(1 + 2; 3 + 4; 5 + ;");
assert_eq!(sums.unwrap(), [3, 7, 5]);
assert_eq!(errors[0].to_string(), "1:7: expected ')' before ';'");
assert_eq!(errors[1].to_string(), "1:20: expected number before ';'");

let [repaired::recovering::Edit::Insert { span, text, .. }] = errors[0].repair() else { panic!() };
assert_eq!((span, *text), (&(6..6), Some(")")));
Ok(())
}
}

mod grammar_sums {
mod sums { include!(concat!(env!("OUT_DIR"), "/grammar_sums.rs")); }
pub fn run() -> Result<(), Box<dyn std::error::Error>> {
assert_eq!(sums::parse("1 + 2 * 3, -(4 - 5)").unwrap(), [7, 1]);
Ok(())
}
}

mod grammar_calls {
mod calls { include!(concat!(env!("OUT_DIR"), "/grammar_calls.rs")); }
pub fn run() -> Result<(), Box<dyn std::error::Error>> {
let call = calls::parse("pub draw(width = 3, fill,)").unwrap();
assert_eq!(call, (true, vec![("width", Some(3)), ("fill", None)]));
Ok(())
}
}

mod grammar_operators {
mod operators { include!(concat!(env!("OUT_DIR"), "/grammar_operators.rs")); }
pub fn run() -> Result<(), Box<dyn std::error::Error>> {
assert_eq!(operators::parse("1+2*3").unwrap(), 7);
Ok(())
}
}

mod lexing_soft {
mod soft { include!(concat!(env!("OUT_DIR"), "/lexing_soft.rs")); }
pub fn run() -> Result<(), Box<dyn std::error::Error>> {
assert_eq!(soft::parse("as as vec<box<as>>")?, "as to vec of box of as");
assert_eq!(soft::parse("a >> b")?, "shift");
Ok(())
}
}

mod lexing_strings {
mod strings { include!(concat!(env!("OUT_DIR"), "/lexing_strings.rs")); }
pub fn run() -> Result<(), Box<dyn std::error::Error>> {
assert_eq!(strings::parse(r#""a ${ "b ${c}" /* d /* e */ */ }!""#)?, "a b C!");
Ok(())
}
}

mod lexing_raw {
mod raw { include!(concat!(env!("OUT_DIR"), "/lexing_raw.rs")); }
pub fn run() -> Result<(), Box<dyn std::error::Error>> {
assert_eq!(raw::parse(r###"r"a" r##"b"#c"##"###)?.len(), 2);
Ok(())
}
}

fn main() {
    api_lists::run().unwrap();
    errors_sums::run().unwrap();
    errors_lines::run().unwrap();
    errors_repaired::run().unwrap();
    grammar_sums::run().unwrap();
    grammar_calls::run().unwrap();
    grammar_operators::run().unwrap();
    lexing_soft::run().unwrap();
    lexing_strings::run().unwrap();
    lexing_raw::run().unwrap();
}
