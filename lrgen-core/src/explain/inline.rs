//! Works out what `%inline` would make of a grammar.

use crate::gather::{Gather, Push};
use crate::grammar::{Grammar, GrammarBuilder, NonterminalId, Rule, RuleNumber, Symbol};

/// Inlining that adds more rules than this is no advice to give.
const MAX_NEW_RULES: usize = 500;
/// Their rules cannot be marked, though their names look like calls.
const BUILT_IN: [&str; 3] = ["sep0", "sep1", "sep_trailing"];

/// Whether it stands for a mid-rule action.
pub(super) fn is_action(grammar: &Grammar, id: NonterminalId) -> bool {
    let nonterminal = grammar.nonterminal(id);
    nonterminal.generated && nonterminal.name.starts_with(['$', '{'])
}

/// The name without the arguments of a call.
pub(super) fn written_name(grammar: &Grammar, id: NonterminalId) -> &str {
    let nonterminal = grammar.nonterminal(id);
    match nonterminal.name.split_once('(') {
        Some((name, _)) if nonterminal.generated && nonterminal.name.ends_with(')') => name,
        _ => &nonterminal.name,
    }
}

/// Whether the user wrote its rules, perhaps with parameters.
pub(super) fn is_written(grammar: &Grammar, id: NonterminalId) -> bool {
    let (nonterminal, name) = (grammar.nonterminal(id), written_name(grammar, id));
    let is_call = name != nonterminal.name && !name.is_empty() && !BUILT_IN.contains(&name);
    !nonterminal.generated || is_call
}

/// What is inlined if the user marks `id`: every call of it, or every copy of an action. There is
/// nothing if it cannot be marked.
pub(super) fn family(grammar: &Grammar, id: NonterminalId) -> Vec<NonterminalId> {
    let all = (0..grammar.nonterminals().len()).map(NonterminalId::new);
    let is_recursive = |&rule| grammar.rule(rule).rhs.contains(&Symbol::Nonterminal(id));
    if is_action(grammar, id) {
        let span = grammar.nonterminal(id).span;
        all.gather_if(|&it| is_action(grammar, it) && grammar.nonterminal(it).span == span)
    } else if !is_written(grammar, id)
        || grammar.starts().iter().any(|it| it.symbol == id)
        || grammar.rules_of(id).iter().any(is_recursive)
    {
        Vec::new()
    } else {
        let name = written_name(grammar, id);
        all.gather_if(|&it| written_name(grammar, it) == name && is_written(grammar, it))
    }
}

/// The grammar with each use of `inlined` replaced by its alternatives, unless they use each other
/// in a circle or make too many rules. Symbols keep their ids and rules their places.
pub(super) fn apply(grammar: &Grammar, inlined: &[NonterminalId]) -> Option<GrammarBuilder> {
    let starts = grammar.starts().len();
    let mut rules = grammar.rules()[starts..].to_vec();
    let limit = rules.len() + MAX_NEW_RULES;
    for &id in inlined {
        let own: Vec<_> = rules.extract_if(.., |it| it.lhs == id).gather();
        let symbol = Symbol::Nonterminal(id);
        if own.iter().any(|it| it.rhs.contains(&symbol)) {
            return None;
        }
        let mut to_do = std::mem::take(&mut rules);
        to_do.reverse();
        while let Some(rule) = to_do.pop() {
            match rule.rhs.iter().position(|&it| it == symbol) {
                Some(position) => {
                    to_do.push_all(own.iter().rev().map(|it| splice(&rule, position, it)))
                }
                None => rules.push(rule),
            }
            if rules.len() + to_do.len() > limit {
                return None;
            }
        }
    }
    Some(GrammarBuilder {
        start_name: None,
        start_number: RuleNumber::new(0),
        terminals: grammar.terminals().to_vec(),
        nonterminals: grammar.nonterminals()[..grammar.nonterminals().len() - starts].to_vec(),
        rules,
        starts: grammar.starts().iter().gather_map(|it| it.symbol),
        error: grammar.error_terminal(),
        glr: grammar.glr(),
        cycle_drops_glr: false,
    })
}

fn splice(user: &Rule, position: usize, part: &Rule) -> Rule {
    let mut rule = user.clone();
    rule.rhs
        .splice(position..=position, part.rhs.iter().copied());
    rule.precedence_override = user.precedence_override.or(part.precedence_override);
    rule
}
