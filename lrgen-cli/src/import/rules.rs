//! The rules, with their foreign actions as comments.

use std::collections::{BTreeSet, HashSet};

use lrgen_core::diagnostic::Span;
use lrgen_core::grammar::{Grammar, NonterminalId, Rule, Symbol};

use super::page::Page;
use super::spelling::{self, Spelling};

const INDENT: &str = "      ";

/// `actions` has that of rule number `n` at `n - 1`, or is empty.
pub fn write(page: &mut Page<'_>, spelling: &Spelling<'_>, actions: &[Option<Span>]) {
    let grammar = spelling.grammar;
    let rules: Vec<&Rule> = spelling::written_rules(grammar);

    let starts = grammar.starts().iter().map(|start| start.symbol);
    if !starts.clone().eq([rules[0].lhs]) {
        let names: Vec<_> = starts
            .map(|id| spelling.of(Symbol::Nonterminal(id)))
            .collect();
        page.line(&format!("%start {}", names.join(" ")));
    }
    page.gap();
    page.line("%%");
    for (index, rule) in rules.iter().enumerate() {
        let next = rules.get(index + 1);
        let is_first = index == 0 || rules[index - 1].lhs != rule.lhs;
        if is_first {
            page.gap();
            page.comments_before("", rule.span.start());
            page.line(spelling.of(Symbol::Nonterminal(rule.lhs)));
        }
        page.comments_before(INDENT, rule.span.start());
        let place: Option<usize> = rule.number.index().checked_sub(1);
        let action = place.and_then(|it| *actions.get(it)?);
        write_alternative(page, spelling, rule, if is_first { ':' } else { '|' });
        page.comments_beside(
            INDENT,
            rule.span.end(),
            next.map_or(usize::MAX, |it| it.span.start()),
        );
        if let Some(action) = action {
            page.remark(INDENT, page.source.slice(action));
        }
        if next.is_none_or(|next| next.lhs != rule.lhs) {
            page.line("    ;");
        }
    }
    for id in without_rules(grammar, &rules) {
        let name = spelling.of(Symbol::Nonterminal(id));
        page.gap();
        page.line(&format!("{name} : {name} ;  // It had no rules."));
    }
}

/// The code of a mid-rule action.
pub fn mid_rule_action(grammar: &Grammar, symbol: Symbol) -> Option<Span> {
    let nonterminal = grammar.nonterminal(symbol.nonterminal()?);
    nonterminal.generated.then_some(nonterminal.span)
}

/// The rule's `%dprec`, as it is written.
pub fn dynamic_precedence(rule: &Rule) -> Option<String> {
    rule.dynamic_precedence.map(|rank| format!("%dprec {rank}"))
}

fn write_alternative(page: &mut Page<'_>, spelling: &Spelling<'_>, rule: &Rule, opener: char) {
    let grammar = spelling.grammar;
    let mut words = Vec::from_iter(rule.rhs.is_empty().then_some("%empty"));
    let mut lead = format!("    {opener} ");
    for &symbol in &rule.rhs {
        let Some(code) = mid_rule_action(grammar, symbol) else {
            words.push(spelling.of(symbol));
            continue;
        };
        words.push("{}");
        page.line(&(lead + &std::mem::take(&mut words).join(" ")));
        page.remark(INDENT, page.source.slice(code));
        lead = INDENT.to_owned();
    }
    if let Some(id) = rule.precedence_override {
        words.extend(["%prec", spelling.of(Symbol::Terminal(id))]);
    }
    let rank: Option<String> = dynamic_precedence(rule);
    words.extend(rank.as_deref());
    // Without a last action, the one before would no longer be in the middle.
    let last = rule.rhs.last();
    words.extend(
        last.and_then(|&it| mid_rule_action(grammar, it))
            .map(|_| "{}"),
    );
    if !words.is_empty() {
        page.line(&(lead + &words.join(" ")));
    }
}

/// `%nterm` can declare a nonterminal that has no rules. In a `.g` it needs one, as useless.
pub fn without_rules(grammar: &Grammar, rules: &[&Rule]) -> BTreeSet<NonterminalId> {
    let defined: HashSet<_> = rules.iter().map(|rule| rule.lhs).collect();
    let symbols = rules.iter().flat_map(|rule| &rule.rhs);
    symbols
        .filter_map(|symbol| symbol.nonterminal())
        .filter(|&id| !defined.contains(&id) && !grammar.nonterminal(id).generated)
        .collect()
}
