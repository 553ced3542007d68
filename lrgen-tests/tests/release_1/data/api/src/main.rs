// Uses each public name of generated modules. The argument names the part to run.

#![allow(dead_code)]

macro_rules! parsers {
    ($($name:ident)*) => {
        $(mod $name { include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs")); })*
    };
}

parsers!(plain typed local rules repaired external generic converted);

mod context;
mod errors;
mod recovery;
mod tokens;

fn main() {
    match std::env::args().nth(1).unwrap().as_str() {
        "entries" => errors::entries(),
        "methods" => errors::methods(),
        "kinds" => errors::kinds(),
        "traits" => errors::traits(),
        "rules" => recovery::rules(),
        "repair" => recovery::repair(),
        "external" => tokens::external(),
        "timing" => tokens::timing(),
        "push" => tokens::push(),
        "context" => context::run(),
        other => panic!("there is no part {other}"),
    }
}
