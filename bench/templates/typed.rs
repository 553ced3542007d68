//! Parses each line of a file with a typed grammar, and prints a hash of the trees.

use std::hash::{DefaultHasher, Hash, Hasher};

mod grammar {
    include!("grammar.rs");
}

fn hash(node: &grammar::Node, hasher: &mut DefaultHasher) {
    (node.0, node.1.len()).hash(hasher);
    node.1.iter().for_each(|child| hash(child, hasher));
}

fn main() {
    let path: String = std::env::args().nth(1).unwrap();
    let mut hasher: DefaultHasher = DefaultHasher::new();
    for line in std::fs::read_to_string(path).unwrap().lines() {
        hash(&grammar::parse(line).unwrap(), &mut hasher);
    }
    println!("{}", hasher.finish());
}
