//! Finds nonterminals that derive themselves, on which a parser could reduce for ever.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::digraph::Relation;
use super::{Grammar, Rule, Symbol};
use crate::diagnostic::Diagnostic;
use crate::order::Order;

const MAX_ERRORS: usize = 20;
const MAX_STEPS_SHOWN: usize = 8;

/// One step `A ⇒ B`: a rule for `A` has `B` at `position`, and all its other symbols are nullable.
#[derive(Clone, Copy)]
struct UnitDerivation<'a> {
    rule: &'a Rule,
    position: usize,
    /// The index of `B`.
    to: usize,
}

/// An error for each group of nonterminals that derive one another.
pub(super) fn find(grammar: &Grammar, nullable: &[bool]) -> Vec<Diagnostic> {
    let count = grammar.nonterminals().len();
    let steps = steps(grammar, nullable);
    let derives = Relation::new(count, |pairs| {
        for step in &steps {
            pairs.add(step.rule.lhs.index(), step.to);
        }
    });
    // Each group is known by its first member, a written one if possible.
    let mut leaders = vec![0; count];
    let mut cyclic = Vec::new();
    derives.components(|members| {
        let rank = |&&id: &&u32| (grammar.nonterminals()[id as usize].generated, id);
        let leader = *members.iter().min_by_key(rank).unwrap_or(&members[0]);
        for &member in members {
            leaders[member as usize] = leader as usize;
        }
        if members.len() > 1 || derives.of(leader as usize).contains(&leader) {
            cyclic.push(leader as usize);
        }
    });
    cyclic.order();
    let inner_steps = Relation::new(count, |pairs| {
        for (index, step) in steps.iter().enumerate() {
            if leaders[step.rule.lhs.index()] == leaders[step.to] {
                pairs.add(step.rule.lhs.index(), index);
            }
        }
    });
    let explain = |&leader| describe(grammar, &shortest_cycle(leader, &steps, &inner_steps));
    cyclic.iter().take(MAX_ERRORS).map(explain).collect()
}

fn steps<'a>(grammar: &'a Grammar, nullable: &[bool]) -> Vec<UnitDerivation<'a>> {
    let vanishes =
        |symbol: Symbol| matches!(symbol, Symbol::Nonterminal(id) if nullable[id.index()]);
    let mut steps = Vec::new();
    for rule in grammar.rules() {
        let mut solid = (0..rule.rhs.len()).filter(|&position| !vanishes(rule.rhs[position]));
        let positions = match (solid.next(), solid.next()) {
            (None, _) => 0..rule.rhs.len(),
            (Some(only), None) => only..only + 1,
            _ => continue,
        };
        for position in positions {
            if let Symbol::Nonterminal(id) = rule.rhs[position] {
                let to = id.index();
                steps.push(UnitDerivation { rule, position, to });
            }
        }
    }
    steps
}

fn shortest_cycle<'a>(
    leader: usize,
    steps: &[UnitDerivation<'a>],
    steps_from: &Relation,
) -> Vec<UnitDerivation<'a>> {
    let mut arrivals = FxHashMap::default();
    let mut queue = VecDeque::from([leader]);
    while let Some(from) = queue.pop_front() {
        for &step in steps_from.of(from) {
            let step = steps[step as usize];
            arrivals.entry(step.to).or_insert_with(|| {
                queue.push_back(step.to);
                step
            });
        }
    }
    let earlier = |step: &UnitDerivation<'a>| {
        let from = step.rule.lhs.index();
        (from != leader).then(|| arrivals[&from])
    };
    let mut cycle: Vec<_> = std::iter::successors(Some(arrivals[&leader]), earlier).collect();
    cycle.reverse();
    cycle
}

fn describe(grammar: &Grammar, cycle: &[UnitDerivation<'_>]) -> Diagnostic {
    let name = &grammar.nonterminal(cycle[0].rule.lhs).name;
    let mut error = Diagnostic::error(format!("`{name}` derives itself"));
    let mut path = name.clone();
    let mut hint = "remove one of these alternatives, or add a token to it".to_owned();
    for &UnitDerivation { rule, position, to } in cycle.iter().take(MAX_STEPS_SHOWN) {
        let from = &grammar.nonterminal(rule.lhs).name;
        let to = &grammar.nonterminals()[to].name;
        let mut label = format!("`{from}` can be just `{to}`");
        if let Some(&other) = rule.rhs.get(usize::from(position == 0)) {
            let other = grammar.name(other);
            label += &match rule.rhs.len() {
                2 => format!(", since `{other}` can be empty"),
                _ => ", since the rest can be empty".to_owned(),
            };
            hint = format!("make sure that `{other}` matches at least one token here");
        }
        if error.labels.iter().all(|label| label.span != rule.span) {
            error = error.at(rule.span, label);
        }
        path += &format!(" ⇒ {to}");
    }
    if cycle.len() > MAX_STEPS_SHOWN {
        path += &format!(" ⇒ … ⇒ {name} ({} steps)", cycle.len());
    }
    error
        .note(format!("the cycle is {path}"))
        .note("a parser could go round it for ever without reading a token")
        .hint(hint)
}
