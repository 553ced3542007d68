//! Counts, lists and sentences as messages spell them.

use std::hash::Hash;

use super::example::Example;
use crate::gather::{Gather, Push};
use crate::grammar::{Grammar, Method, NonterminalId, RuleId, TerminalId};
use crate::hash::Set;
use crate::specification::Notation;

/// A list names this many, and counts the rest.
pub(super) const MAX_LISTED: usize = 6;
/// A sentence shows this many tokens on each side of the conflict.
const MAX_TOKENS_BESIDE: usize = 14;

/// `1 conflict` or `2 conflicts`.
pub(super) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `a`, `a and b`, or `a, b and c`.
pub(super) fn whole_list(names: &[String]) -> String {
    match names {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => names.concat(),
    }
}

/// The same, or `a, b, c, d, e and 9 more`.
pub(super) fn list(names: &[String]) -> String {
    if names.len() <= MAX_LISTED {
        return whole_list(names);
    }
    let (shown, rest) = names.split_at(MAX_LISTED - 1);
    format!("{} and {} more", shown.join(", "), rest.len())
}

/// A token in running text.
pub(super) fn token(grammar: &Grammar, terminal: TerminalId) -> String {
    match &grammar.terminal(terminal).name {
        _ if terminal == TerminalId::END => "the end of input".to_owned(),
        name if name.starts_with(['\'', '"']) => name.clone(),
        name => format!("`{name}`"),
    }
}

/// The tokens in order of id, each once.
pub(super) fn tokens(grammar: &Grammar, terminals: impl Iterator<Item = TerminalId>) -> String {
    let mut is_listed = vec![false; grammar.terminals().len()];
    terminals.for_each(|it| is_listed[it.index()] = true);
    // The end marker comes last, as it does in the input.
    let order = (1..is_listed.len()).chain([TerminalId::END.index()]);
    let listed = order.filter(|&it| is_listed[it]).map(TerminalId::new);
    list(&listed.gather_map(|it| token(grammar, it)))
}

/// A nonterminal in running text.
pub(super) fn nonterminal(grammar: &Grammar, id: NonterminalId) -> String {
    format!("`{}`", grammar.nonterminal(id).name)
}

/// A rule in running text, without the middle of a long one.
pub(super) fn rule(grammar: &Grammar, id: RuleId) -> String {
    let rule = grammar.rule(id);
    let mut names: Vec<_> = rule.rhs.iter().gather_map(|&it| grammar.name(it));
    match names.len() {
        0 => names.push("ε"),
        length if length > 2 * MAX_LISTED => {
            names.splice(MAX_LISTED - 1..=length - MAX_LISTED, ["…"]);
        }
        _ => {}
    }
    let lhs = &grammar.nonterminal(rule.lhs).name;
    format!("`{lhs} → {}`", names.join(" "))
}

/// The items in the order in which they first come, each once.
pub(super) fn distinct<T: Copy + Eq + Hash>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let (mut seen, mut latest) = (Set::default(), None);
    // Neighbouring items are mostly equal, and hashing is slow in a build script.
    let is_new = |&item: &T| latest.replace(item) != Some(item) && seen.insert(item);
    items.into_iter().gather_if(is_new)
}

/// The example's tokens, with `•` at the conflict.
pub(super) fn sentence(grammar: &Grammar, example: &Example) -> String {
    let (before, after) = example.tokens.split_at(example.position);
    let hidden = before.len().saturating_sub(MAX_TOKENS_BESIDE);
    let name = |&terminal: &TerminalId| grammar.terminal(terminal).name.as_str();
    let mut words = Vec::new();
    words.push_some((hidden > 0).then_some("…"));
    words.push_all(before[hidden..].iter().map(name));
    words.push("•");
    words.push_all(after.iter().take(MAX_TOKENS_BESIDE).map(name));
    words.push_some((after.len() > MAX_TOKENS_BESIDE).then_some("…"));
    words.join(" ")
}

/// How a grammar in `notation` asks for `method`.
pub(super) fn choose_method(notation: Notation, method: Method) -> String {
    match (notation, method) {
        (Notation::Lrgen, _) => format!("`%method {}`", method.name()),
        (Notation::Bison, Method::Ielr) => "`%define lr.type ielr`".to_owned(),
        (Notation::Bison, Method::Lr1) => "`%define lr.type canonical-lr`".to_owned(),
        _ => format!("`--method {}`", method.name()),
    }
}
