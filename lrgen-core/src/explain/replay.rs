//! Tries examples on a table, so that a report says only what is so.

use lrgen_engine::id::ReductionId;
use lrgen_engine::probe::{Probe, Verdict};
use lrgen_engine::stack::{Stack, Top};

use super::example::Example;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::table::{Action, Table, Unpacked};

/// The stack of a parser that has read nothing of the example.
fn start<'a>(
    grammar: &'a Grammar,
    table: &'a Table,
    example: &Example,
) -> Option<(Stack<Unpacked<'a>>, Probe)> {
    let root = example.tree.last()?.symbol;
    let mut starts = grammar.starts().iter();
    let state = table.start(starts.position(|it| Symbol::Nonterminal(it.symbol) == root)?);
    let stack = Stack::new(Unpacked::new(grammar, table));
    Some((stack, Probe::new(Top::start(state))))
}

/// Whether precedence leaves every move of the example's derivation in the table.
pub(super) fn is_allowed(grammar: &Grammar, table: &Table, example: &Example) -> bool {
    let follow = || {
        let (stack, mut probe) = start(grammar, table, example)?;
        let mut shifted = 0;
        for node in &example.tree {
            let next = *example.tokens.get(shifted).unwrap_or(&TerminalId::END);
            let state = probe.state();
            match (node.rule, table.action(state, next)) {
                (None, Action::Shift(target)) => {
                    probe.push(&stack, target);
                    shifted += 1;
                }
                (None, _) => return None,
                (Some(rule), action) => {
                    if action != Action::Reduce(rule) {
                        let conflicts = table.conflicts();
                        let found = conflicts
                            .binary_search_by_key(&(state, next), |it| (it.state, it.terminal));
                        conflicts[found.ok()?].rules.contains(&rule).then_some(())?;
                    }
                    probe.reduce(&stack, ReductionId::of(rule))?;
                }
            }
        }
        Some(())
    };
    follow().is_some()
}

/// Whether the table accepts the example's sentence, if it comes to an end.
pub(super) fn accepts(grammar: &Grammar, table: &Table, example: &Example) -> Option<bool> {
    let (stack, mut probe) = start(grammar, table, example)?;
    let mut tokens = example.tokens.iter();
    loop {
        let verdict = match tokens.next() {
            Some(&terminal) => probe.feed(&stack, terminal),
            None if probe.clone().verdict(&stack, TerminalId::END) == Verdict::Endless => {
                return None;
            }
            None => probe.feed(&stack, TerminalId::END),
        };
        match verdict {
            Verdict::Shift(_) => {}
            Verdict::Accept => return Some(true),
            Verdict::Reject => return Some(false),
            Verdict::Endless | Verdict::TooDeep | Verdict::Split => return None,
        }
    }
}
