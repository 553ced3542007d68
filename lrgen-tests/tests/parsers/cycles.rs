//! Parsers of grammars in which a nonterminal derives itself.

use lrgen_build::{Config, Notation};

use crate::support::Folder;

#[test]
fn a_parser_ends_whichever_way_its_conflicts_go() {
    let folder: Folder = Folder::new();
    // After `x`, the earlier rule leads round the cycle, and no state on the way has another action.
    let trap: &str =
        "%expect-rr 1 %start s %% b : a ; a : b | 'x' ; s : '(' c ')' | 'y' | error ; c : a ;";
    let pushed: String = format!(
        "%external <char> %push
         %token '(' match {{ '(' }} %token ')' match {{ ')' }}
         %token 'x' match {{ 'x' }} %token 'y' match {{ 'y' }} {trap}"
    );
    let ends = folder.write(
        "ends",
        "%token END 0\n%expect 1\n%%\ns : l ; l : l END | 'a' ;",
    );
    let config: Config = Config::new().notation(Notation::Bison);
    folder.write("ends.rs", config.generate(ends).unwrap());
    let modules: [String; 5] = [
        folder.module(
            "list",
            "%expect 3 %% list <u32> : list comma item { $1 + $3 } | { 0 } ;
             comma : ',' | ; item <u32> : 'x' { 1 } | { 10 } ;",
        ),
        folder.module("trap", trap),
        folder.module("repaired", &format!("%repair {trap}")),
        folder.module("pushed", &pushed),
        r#"mod ends { include!("ends.rs"); }"#.to_owned(),
    ];
    let main: &str = r#"fn main() {
        assert_eq!(list::parse("x,,x").unwrap(), 12);
        assert_eq!(list::parse("").unwrap(), 0);
        assert_eq!(trap::parse("(x)").unwrap_err().span(), 2..3);
        assert!(trap::parse("y").is_ok());
        assert_eq!(trap::recovering::parse("(x)").1.len(), 1);
        assert!(!repaired::recovering::parse("(x)").1.is_empty());
        let mut parser = pushed::push::Parser::new();
        parser.push('(', 0..1).unwrap();
        parser.push('x', 1..2).unwrap();
        assert!(parser.push(')', 2..3).is_err() && parser.expected().is_empty());
        assert!(parser.finish().is_err());
        assert_eq!(ends::parse("a").unwrap_err().span(), 1..1);
    }"#;
    folder.run(&(modules.concat() + main));
}

#[test]
fn a_parser_with_no_cycle_tries_no_token_beforehand() {
    let folder: Folder = Folder::new();
    folder.module("plain", "%% list : list 'x' | ;");
    assert!(
        folder
            .read("plain.rs")
            .contains("const MAY_LOOP: bool = false;")
    );
}
