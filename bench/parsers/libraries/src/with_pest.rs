//! pest, with atomic tokens and silent rules, so that it makes only the pairs that the tree needs.

use json_values::{Tree, decode};
use pest::Parser;
use pest::iterators::{Pair, Pairs};

#[derive(pest_derive::Parser)]
#[grammar = "json.pest"]
struct Json;

pub fn parse(input: &str) -> Option<Tree<'_>> {
    tree(Json::parse(Rule::document, input).ok()?.next()?)
}

fn tree(pair: Pair<'_, Rule>) -> Option<Tree<'_>> {
    Some(match pair.as_rule() {
        Rule::null => Tree::Null,
        Rule::yes => Tree::Bool(true),
        Rule::no => Tree::Bool(false),
        Rule::number => Tree::Number(pair.as_str().parse().ok()?),
        Rule::string => Tree::String(decode(pair.as_str()).ok()?),
        Rule::array => Tree::Array(pair.into_inner().map(tree).collect::<Option<_>>()?),
        Rule::object => {
            let mut parts: Pairs<Rule> = pair.into_inner();
            let mut members: Vec<_> = Vec::with_capacity(parts.len() / 2);
            while let Some(key) = parts.next() {
                members.push((decode(key.as_str()).ok()?, tree(parts.next()?)?));
            }
            Tree::Object(members)
        }
        other => unreachable!("{other:?} is no value"),
    })
}
