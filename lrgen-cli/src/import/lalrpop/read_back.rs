//! Holds the grammar that lrgen reads from the `.g` against the plain rules of the original.
//!
//! The two name their nonterminals differently, so they are compared by partition refinement, as in
//! Moore's minimisation of automata: nonterminals stay in one class while their rules are the same up
//! to classes. Those that are never parted derive the same sentences.

use std::collections::{BTreeSet, HashMap, HashSet};

use lrgen_core::diagnostic::{Diagnostic, Span};
use lrgen_core::grammar::{Grammar, Symbol, TerminalId};
use lrgen_core::specification::Specification;

use super::model::Model;
use super::plain::{Node, NodeId};
use super::syntax::{Form, Outcome};
use crate::import::read_back::refusal;
use crate::import::spelling::{Spelling, all_rules};

/// A symbol of either grammar.
#[derive(Default)]
struct Member {
    /// A terminal's spelling in the `.g`.
    name: String,
    rules: Vec<Vec<usize>>,
}

pub fn compare(model: &Model<'_>, copy: &Specification) -> Outcome<()> {
    let spelling: Spelling<'_> = Spelling::as_written(&copy.grammar);
    compare_rules(model, &spelling)?;
    let name = |id: TerminalId| spelling.of(Symbol::Terminal(id)).to_owned();
    let mut found: Vec<Option<String>> = copy
        .lexemes()
        .iter()
        .map(|it| it.terminal.map(name))
        .collect();
    let mut wanted: Vec<Option<String>> = model.tokens.lexemes.clone();
    found.sort();
    wanted.sort();
    match found == wanted {
        true => Ok(()),
        false => Err(Box::new(
            refusal(model.source.start()).note("its lexer would have other tokens"),
        )),
    }
}

fn compare_rules(model: &Model<'_>, spelling: &Spelling<'_>) -> Outcome<()> {
    let (nodes, grammar): (&[Node], &Grammar) = (&model.plain.nodes, spelling.grammar);
    let number = |symbol: Symbol| match symbol {
        Symbol::Terminal(id) => nodes.len() + id.index(),
        Symbol::Nonterminal(id) => nodes.len() + grammar.terminals().len() + id.index(),
    };
    let mut members: Vec<Member> = nodes.iter().map(|it| member(model, it)).collect();
    members.extend((0..grammar.terminals().len()).map(|index| {
        Member {
            name: spelling
                .of(Symbol::Terminal(TerminalId::new(index)))
                .to_owned(),
            rules: Vec::new(),
        }
    }));
    members.extend(grammar.nonterminals().iter().map(|_| Member::default()));
    for rule in all_rules(grammar) {
        let rhs: Vec<usize> = rule.rhs.iter().map(|&it| number(it)).collect();
        members[number(Symbol::Nonterminal(rule.lhs))]
            .rules
            .push(rhs);
    }
    let reachable: Vec<usize> = reachable(&members, &model.plain.starts);
    let refuse =
        |span: Span, what: String| -> Box<Diagnostic> { Box::new(refusal(span).note(what)) };
    let mut classes: Vec<usize> = classify(members.iter().map(|it| &it.name));
    loop {
        let in_copy: HashSet<usize> = classes[nodes.len()..].iter().copied().collect();
        if let Some(&lost) = reachable
            .iter()
            .find(|&&it| !in_copy.contains(&classes[it]))
        {
            let symbol = &nodes[lost].symbol;
            return Err(refuse(
                symbol.span,
                format!("nothing in it would match what `{symbol}` does"),
            ));
        }
        let in_classes =
            |rule: &Vec<usize>| rule.iter().map(|&it| classes[it]).collect::<Vec<usize>>();
        let signatures = members.iter().zip(&classes);
        let finer: Vec<usize> = classify(
            signatures
                .map(|(it, class)| (class, BTreeSet::from_iter(it.rules.iter().map(in_classes)))),
        );
        if finer == classes {
            break;
        }
        classes = finer;
    }
    let mut starts = grammar
        .starts()
        .iter()
        .map(|it| classes[number(Symbol::Nonterminal(it.symbol))]);
    match model
        .plain
        .starts
        .iter()
        .find(|it| starts.next() != Some(classes[it.0]))
    {
        Some(start) => Err(refuse(
            nodes[start.0].symbol.span,
            "this start symbol would differ".to_owned(),
        )),
        None => Ok(()),
    }
}

fn member(model: &Model<'_>, node: &Node) -> Member {
    let rules = node.rules.iter().flat_map(|it| it.iter());
    Member {
        name: match &node.symbol.form {
            Form::Terminal(terminal) => model.tokens.by_terminal[terminal].spelling.clone(),
            Form::Error => "error".to_owned(),
            _ => String::new(),
        },
        rules: rules
            .map(|rule| rule.iter().map(|it| it.0).collect())
            .collect(),
    }
}

fn reachable(members: &[Member], starts: &[NodeId]) -> Vec<usize> {
    let mut found: Vec<usize> = starts.iter().map(|it| it.0).collect();
    let mut seen: HashSet<usize> = found.iter().copied().collect();
    let mut done: usize = 0;
    while let Some(&next) = found.get(done) {
        found.extend(
            members[next]
                .rules
                .iter()
                .flatten()
                .filter(|&&it| seen.insert(it)),
        );
        done += 1;
    }
    found
}

/// Numbers the keys in the order in which they first appear.
fn classify<K: Eq + std::hash::Hash>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut numbers: HashMap<K, usize> = HashMap::new();
    let number = |key: K| {
        let next: usize = numbers.len();
        *numbers.entry(key).or_insert(next)
    };
    keys.map(number).collect()
}
