//! Finds nonterminals that derive themselves, on which a parser could reduce for ever.

use std::collections::VecDeque;

use super::digraph::Relation;
use super::{Grammar, Rule, RuleId, Symbol};
use crate::diagnostic::Diagnostic;
use crate::gather::{Gather, Push};
use crate::hash::Map;
use crate::order::Order;

const MAX_WARNINGS: usize = 20;
const MAX_STEPS_SHOWN: usize = 8;

/// One step `A ⇒ B`: a rule for `A` has `B` at `position`, and all its other symbols are nullable.
#[derive(Clone, Copy)]
struct UnitDerivation<'a> {
    id: RuleId,
    rule: &'a Rule,
    position: usize,
    /// The index of `B`.
    to: usize,
}

/// The rules that lie on a cycle, in order. Warns of each group of nonterminals that derive one another.
pub(super) fn find(
    grammar: &Grammar,
    nullable: &[bool],
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<RuleId> {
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
    let is_inner = |step: &UnitDerivation<'_>| leaders[step.rule.lhs.index()] == leaders[step.to];
    let inner_steps = Relation::new(count, |pairs| {
        for (index, step) in steps.iter().enumerate() {
            if is_inner(step) {
                pairs.add(step.rule.lhs.index(), index);
            }
        }
    });
    let explain = |&leader| describe(grammar, &shortest_cycle(leader, &steps, &inner_steps));
    diagnostics.push_all(cyclic.iter().take(MAX_WARNINGS).map(explain));
    let mut rules: Vec<RuleId> = steps.into_iter().filter(is_inner).gather_map(|it| it.id);
    rules.dedup();
    rules
}

fn steps<'a>(grammar: &'a Grammar, nullable: &[bool]) -> Vec<UnitDerivation<'a>> {
    let vanishes =
        |symbol: Symbol| matches!(symbol, Symbol::Nonterminal(id) if nullable[id.index()]);
    let mut steps = Vec::new();
    for (index, rule) in grammar.rules().iter().enumerate() {
        let mut solid = (0..rule.rhs.len()).filter(|&position| !vanishes(rule.rhs[position]));
        let positions = match (solid.next(), solid.next()) {
            (None, _) => 0..rule.rhs.len(),
            (Some(only), None) => only..only + 1,
            _ => continue,
        };
        for position in positions {
            if let Symbol::Nonterminal(id) = rule.rhs[position] {
                let (id, to) = (RuleId::new(index), id.index());
                steps.push(UnitDerivation {
                    id,
                    rule,
                    position,
                    to,
                });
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
    let mut arrivals = Map::default();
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
    let mut cycle: Vec<_> = std::iter::successors(Some(arrivals[&leader]), earlier).gather();
    cycle.reverse();
    cycle
}

fn describe(grammar: &Grammar, cycle: &[UnitDerivation<'_>]) -> Diagnostic {
    let name = &grammar.nonterminal(cycle[0].rule.lhs).name;
    let mut warning = Diagnostic::warning(format!("`{name}` derives itself"));
    let mut path = name.clone();
    let mut hint = "remove one of these alternatives, or add a token to it".to_owned();
    for &UnitDerivation {
        rule, position, to, ..
    } in cycle.iter().take(MAX_STEPS_SHOWN)
    {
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
        if warning.labels.iter().all(|label| label.span != rule.span) {
            warning = warning.at(rule.span, label);
        }
        path += &format!(" ⇒ {to}");
    }
    if cycle.len() > MAX_STEPS_SHOWN {
        path += &format!(" ⇒ … ⇒ {name} ({} steps)", cycle.len());
    }
    warning
        .note(format!("the cycle is {path}"))
        .note("it makes the grammar ambiguous; a parser that would go round it for ever reports a syntax error")
        .hint(hint)
}
