//! The symbols, the rules and their sets.

use lrgen_core::grammar::{Associativity, Grammar, NonterminalId, Rule, Sets, Symbol, Terminal};
use serde_json::{Value, json};

use super::lists::Lists;
use crate::subject::Subject;
use crate::wording::{self, visible};

/// The page numbers the terminals first, and the nonterminals after them.
pub fn symbol_number(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Terminal(id) => id.index(),
        Symbol::Nonterminal(id) => grammar.terminals().len() + id.index(),
    }
}

pub fn describe(subject: &Subject, lists: &mut Lists) -> Value {
    let grammar = subject.grammar();
    let number = |id: NonterminalId| symbol_number(grammar, Symbol::Nonterminal(id));
    let describe_rule = |rule: &Rule| {
        let rhs = rule.rhs.iter().map(|&it| symbol_number(grammar, it));
        json!({
            "number": rule.number.index(),
            "lhs": number(rule.lhs),
            "rhs": rhs.collect::<Value>(),
            "dprec": rule.dynamic_precedence.map_or(0, |it| it.get()),
            "prec": rule.precedence_override.map(|id| id.index()),
        })
    };
    let sets = Sets::new(grammar);
    let nonterminals = wording::nonterminals(grammar).into_iter().map(|id| {
        let nonterminal = grammar.nonterminal(id);
        json!({
            "symbol": number(id),
            "place": visible(&subject.written().spell_line(subject.origin.span(nonterminal.span))),
            "generated": nonterminal.generated,
            "nullable": sets.nullable(id),
            "first": lists.add_set(sets.first(id).iter()).index(),
            "follow": lists.add_set(sets.follow(id).iter()).index(),
        })
    });
    let names = (grammar.terminals().iter().map(|it| &it.name))
        .chain(grammar.nonterminals().iter().map(|it| &it.name));
    let terminals = wording::terminals(grammar).into_iter();
    json!({
        "names": names.map(|name| visible(name)).collect::<Value>(),
        "terminalCount": grammar.terminals().len(),
        "terminals": terminals.map(|id| id.index()).collect::<Value>(),
        "nonterminals": nonterminals.collect::<Value>(),
        "starts": grammar.starts().iter().map(|it| number(it.symbol)).collect::<Value>(),
        "glr": grammar.glr().is_some(),
        "error": grammar.error_terminal().map(|id| id.index()),
        "rules": grammar.rules().iter().map(describe_rule).collect::<Value>(),
        "uselessRules": grammar.useless_rules().iter().map(describe_rule).collect::<Value>(),
        "precedence": describe_precedence(grammar.terminals()),
    })
}

/// The levels, loosest first.
fn describe_precedence(terminals: &[Terminal]) -> Value {
    let mut declared: Vec<_> = (terminals.iter().enumerate())
        .filter_map(|(index, terminal)| Some((terminal.precedence?, index)))
        .collect();
    declared.sort_by_key(|(precedence, _)| (precedence.level, precedence.span.start()));
    let levels = declared.chunk_by(|one, other| one.0.level == other.0.level);
    let described = levels.map(|level| {
        let directive = match level[0].0.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::NonAssociative => "%nonassoc",
            _ => "%precedence",
        };
        let terminals: Value = level.iter().map(|entry| entry.1).collect();
        json!({"directive": directive, "terminals": terminals})
    });
    described.collect()
}
