//! How the views order and word symbols, actions and counts.

use lrgen_core::automaton::StateId;
use lrgen_core::grammar::{Grammar, NonterminalId, RuleId, TerminalId};
use lrgen_core::table::{Action, Conflict, Table};

/// The terminals that rules use, with `$` last as in the textbooks.
pub fn terminals(grammar: &Grammar) -> Vec<TerminalId> {
    let ids = (1..grammar.terminals().len())
        .chain([0])
        .map(TerminalId::new);
    ids.filter(|&id| grammar.terminal(id).used).collect()
}

/// The useful nonterminals, without the added `S'`.
pub fn nonterminals(grammar: &Grammar) -> Vec<NonterminalId> {
    let is_shown = |&id: &NonterminalId| {
        let first_rule = grammar.rules_of(id).first();
        first_rule.is_some_and(|&rule| !grammar.is_start_rule(rule))
    };
    let ids = (0..grammar.nonterminals().len()).map(NonterminalId::new);
    ids.filter(is_shown).collect()
}

/// The names of terminals that come in order of id, with `$` moved to the end.
pub fn names(grammar: &Grammar, terminals: impl Iterator<Item = TerminalId>) -> Vec<&str> {
    let mut terminals = terminals.peekable();
    let end = terminals.next_if_eq(&TerminalId::END);
    let name = |id| grammar.terminal(id).name.as_str();
    terminals.chain(end).map(name).collect()
}

/// `{ a, b }`.
pub fn set(members: &[&str]) -> String {
    match members {
        [] => "{ }".to_owned(),
        _ => format!("{{ {} }}", members.join(", ")),
    }
}

pub fn rule_number(grammar: &Grammar, rule: RuleId) -> usize {
    grammar.rule(rule).number.index()
}

/// `(2) E → T`.
pub fn numbered_rule(grammar: &Grammar, rule: RuleId) -> String {
    let spelled = grammar.spell_rule(grammar.rule(rule), None);
    format!("({}) {spelled}", rule_number(grammar, rule))
}

/// `s5`, `r2`, `acc`, or nothing for an error.
pub fn action(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{}", state.index()),
        Action::Reduce(rule) => format!("r{}", rule_number(grammar, rule)),
        Action::Accept => "acc".to_owned(),
        Action::Error => String::new(),
    }
}

/// `s7/r2`, the winner first unless the parser splits.
pub fn conflict(grammar: &Grammar, conflict: &Conflict) -> String {
    let reductions = conflict.rules.iter().map(|&rule| Action::Reduce(rule));
    let actions = conflict.shift.into_iter().chain(reductions);
    let spelled: Vec<_> = actions.map(|it| action(grammar, it)).collect();
    spelled.join("/")
}

/// The conflicts of one state, by terminal.
pub fn conflicts_in(table: &Table, state: StateId) -> &[Conflict] {
    let all = table.conflicts();
    &all[all.partition_point(|it| it.state < state)..all.partition_point(|it| it.state <= state)]
}

/// `1 state`, `2 states`.
pub fn count(number: usize, noun: &str) -> String {
    let ending = if number == 1 { "" } else { "s" };
    format!("{number} {noun}{ending}")
}

/// `no conflicts`, or how many of each kind.
pub fn conflict_counts(table: &Table) -> String {
    let counts = table.counts();
    let shift_reduce = count(counts.shift_reduce, "shift/reduce conflict");
    let reduce_reduce = count(counts.reduce_reduce, "reduce/reduce conflict");
    match (counts.shift_reduce, counts.reduce_reduce) {
        (0, 0) => "no conflicts".to_owned(),
        (_, 0) => shift_reduce,
        (0, _) => reduce_reduce,
        _ => format!("{shift_reduce}, {reduce_reduce}"),
    }
}

/// The same, and whether the parser splits at them.
pub fn conflict_summary(grammar: &Grammar, table: &Table) -> String {
    match table.splits(grammar).next() {
        Some(_) => format!("{} under %glr", conflict_counts(table)),
        None => conflict_counts(table),
    }
}

/// The user's text on one line, with nothing in it that steers a terminal or the text's direction.
pub fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        let reorders = matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if character.is_control() || reorders {
            shown.extend(character.escape_debug());
        } else {
            shown.push(character);
        }
    }
    shown
}
