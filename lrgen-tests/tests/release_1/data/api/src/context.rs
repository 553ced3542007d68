use std::ops::Range;

use crate::converted;
use crate::generic::{self, push::Parser};

pub trait Builder {
    type Node;
    fn leaf(&self) -> Self::Node;
    fn join(&self, left: Self::Node, right: Self::Node) -> Self::Node;
}

struct Speller;

impl Builder for Speller {
    type Node = String;

    fn leaf(&self) -> String {
        "o".to_owned()
    }

    fn join(&self, left: String, right: String) -> String {
        format!("[{left}{right}]")
    }
}

fn lex(text: &str) -> impl Iterator<Item = (Result<char, ()>, Range<usize>)> {
    text.char_indices().map(|(at, character)| (Ok(character), at..at + 1))
}

pub fn run() {
    let mut count = 0;
    assert_eq!(generic::parse(lex("(x(xx))"), &Speller, &mut count, 2).unwrap(), "[o[oo]]");
    let pair = generic::parse_pair::<Speller>(lex("xx"), &Speller, &mut count, 10).unwrap();
    assert_eq!((pair, count), (("o".to_owned(), "o".to_owned()), 26));
    let (tree, errors) = generic::recovering::parse_tree::<Speller>(lex("(x())"), &Speller, &mut count, 0);
    assert_eq!((tree.unwrap(), errors.len()), ("[oo]".to_owned(), 1));

    let mut tree: Parser<'_, '_, Speller> = Parser::new();
    let mut pair: Parser<'_, '_, Speller, (String, String)> = Parser::new_pair();
    tree.push('x', 0..1, &Speller, &mut count, 1).unwrap();
    pair.push('x', 0..1, &Speller, &mut count, 1).unwrap();
    assert_eq!(count, 28);
    assert_eq!(tree.finish(&Speller, &mut count, 1).unwrap(), "o");
    assert_eq!(pair.finish(&Speller, &mut count, 1).unwrap_err().span(), 1..1);

    let mut seen = Vec::new();
    let parse: for<'a> fn(&'a str, &mut Vec<&'a str>) -> Result<u64, converted::ParseError> = converted::parse;
    assert_eq!(parse("ab", &mut seen).unwrap(), 2);
    assert_eq!(converted::parse::<f32>("cde", &mut seen).unwrap(), 3.0);
    assert_eq!(seen, ["ab", "cde"]);
}
