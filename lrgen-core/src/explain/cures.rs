//! The cures that `advice` and `precedence` put in words, as data for an editor.

use super::counted::ConflictKind;
use super::precedence::{self, USUAL_LEVELS, usual_level};
use super::report::Case;
use super::{inline, words};
use crate::diagnostic::{Fix, Rank, Span, Step};
use crate::grammar::{Associativity, Grammar, NonterminalId, Precedence, RuleId, TerminalId};

/// A `%expect` that is too low would stay an error under `%glr`.
pub(super) fn glr(case: &Case<'_>) -> Fix {
    let mut fix: Fix = Fix::set("%glr", "");
    let (specification, table) = (case.subject.specification, case.subject.table);
    for kind in ConflictKind::BOTH {
        if kind.is_unexpected(specification, table) {
            fix.steps.push(Step::Unset(kind.directive()));
        }
    }
    fix
}

pub(super) fn count(kind: ConflictKind, found: usize) -> Fix {
    let directive: &'static str = kind.directive();
    match found {
        0 => Fix::of(format!("Remove `{directive}`"), Step::Unset(directive)),
        _ => Fix::set(directive, found),
    }
}

/// Inlines nonterminals, and gives a precedence to those of `operators` that have none.
pub(super) fn inlining(grammar: &Grammar, ids: &[NonterminalId], operators: &[TerminalId]) -> Fix {
    let (actions, rules): (Vec<NonterminalId>, Vec<NonterminalId>) =
        ids.iter().partition(|&&it| inline::is_action(grammar, it));
    let names: Vec<&str> =
        words::distinct(rules.iter().map(|&it| inline::written_name(grammar, it)));
    let quoted: Vec<String> = names.iter().map(|it| format!("`{it}`")).collect();
    let mut title: String = match (words::list(&quoted), actions.is_empty()) {
        (list, true) => format!("Make {list} `%inline`"),
        _ if names.is_empty() => "Move the mid-rule action to the end".into(),
        (list, false) => format!("Make {list} `%inline`, and move the mid-rule action to the end"),
    };
    let mut steps: Vec<Step> = levels(grammar, operators);
    if !steps.is_empty() {
        title += ", and declare the precedence of the operators";
    }
    steps.extend(names.into_iter().map(|it| Step::Inline(it.into())));
    if !actions.is_empty() {
        let spans = actions.iter().map(|&it| grammar.nonterminal(it).span);
        steps.push(Step::MoveActions(words::distinct(spans)));
    }
    Fix { title, steps }
}

/// `apply` is the level of the rules that have no token: its line's names, and its own name.
pub(super) fn operators(
    grammar: &Grammar,
    tokens: &[TerminalId],
    apply: Option<(String, &str, &[RuleId])>,
    ties: &[TerminalId],
) -> Fix {
    let mut steps: Vec<Step> = levels(grammar, tokens);
    let mut ranked: Vec<TerminalId> = precedence::unranked(grammar, tokens);
    ranked.extend(ties);
    let mut subject: String = words::tokens(grammar, ranked.into_iter());
    if let Some((names, name, rules)) = apply {
        steps.push(Step::Rank(Rank::Highest, "%left", names));
        steps.extend(append(grammar, rules, &format!("%prec {name}")));
        subject += if subject.is_empty() { "" } else { ", and of " };
        subject += &words::rule(grammar, rules[0]);
    }
    for &tie in ties {
        steps.extend(associate(grammar, tie, usual_directive(grammar, tie)));
    }
    let title: String = format!("Declare the precedence of {subject}");
    Fix { title, steps }
}

/// Puts `rules` on a new lowest level called `name`, and `tokens` on a new highest.
pub(super) fn shift(
    case: &Case<'_>,
    name: &str,
    rules: &[RuleId],
    tokens: &[TerminalId],
    ties: &[TerminalId],
) -> Fix {
    let grammar: &Grammar = case.grammar;
    let mut steps: Vec<Step> = append(grammar, rules, &format!("%prec {name}"));
    if !rules.is_empty() {
        steps.push(Step::Rank(Rank::Lowest, "%precedence", name.into()));
    }
    if !tokens.is_empty() {
        let names: String = names(grammar, tokens);
        steps.push(Step::Rank(Rank::Highest, "%precedence", names));
    }
    steps.extend((ties.iter()).filter_map(|&it| associate(grammar, it, "%right")));
    let shifted: String = words::tokens(grammar, case.terminals().into_iter());
    let title: String = format!("Declare precedence so that {shifted} is shifted");
    Fix { title, steps }
}

/// Lets `winner` beat `loser` under `%glr`, if neither has a `%dprec` yet.
pub(super) fn prefer(grammar: &Grammar, winner: RuleId, loser: RuleId) -> Option<Fix> {
    let is_free = |&id: &RuleId| {
        let rule = grammar.rule(id);
        rule.dynamic_precedence.is_none() && inline::is_written(grammar, rule.lhs)
    };
    [winner, loser].iter().all(is_free).then(|| Fix {
        title: format!("Prefer {} by `%dprec`", words::rule(grammar, winner)),
        steps: [(winner, "%dprec 2"), (loser, "%dprec 1")]
            .into_iter()
            .flat_map(|(rule, text)| append(grammar, &[rule], text))
            .collect(),
    })
}

pub(super) fn names(grammar: &Grammar, tokens: &[TerminalId]) -> String {
    precedence::declaration(grammar, "", tokens).trim().into()
}

/// Writes `text` after the symbols of each rule's alternative.
fn append(grammar: &Grammar, rules: &[RuleId], text: &str) -> Vec<Step> {
    let spans: Vec<Span> = words::distinct(rules.iter().map(|&it| grammar.rule(it).span));
    let step = |span: Span| Step::Replace(span.after(), format!(" {text}"));
    spans.into_iter().map(step).collect()
}

fn associate(grammar: &Grammar, token: TerminalId, directive: &'static str) -> Option<Step> {
    let span: Span = grammar.terminal(token).precedence?.span;
    Some(Step::Associate(span, directive))
}

fn usual_directive(grammar: &Grammar, token: TerminalId) -> &'static str {
    usual_level(grammar, token).map_or("%left", |it| USUAL_LEVELS[it].0)
}

/// Ranks those of `tokens` that have no precedence as most languages do, among those that have one.
fn levels(grammar: &Grammar, tokens: &[TerminalId]) -> Vec<Step> {
    let known =
        |id: TerminalId| Some((usual_level(grammar, id)?, grammar.terminal(id).precedence?));
    let ids = (0..grammar.terminals().len()).map(TerminalId::new);
    let ranked: Vec<(usize, Precedence)> = ids.filter_map(known).collect();
    let step = |tokens: &[TerminalId]| {
        let usual: Option<usize> = usual_level(grammar, tokens[0]);
        let peer = (ranked.iter())
            .find(|it| Some(it.0) == usual && it.1.associativity != Associativity::Unspecified);
        let looser = ranked.iter().filter(|it| Some(it.0) <= usual);
        let rank: Rank = match (peer, looser.max_by_key(|it| (it.0, it.1.level))) {
            (Some((_, peer)), _) => Rank::Beside(peer.span),
            (_, Some((_, looser))) => Rank::Above(looser.span),
            _ => Rank::Lowest,
        };
        let directive: &'static str = usual_directive(grammar, tokens[0]);
        Step::Rank(rank, directive, names(grammar, tokens))
    };
    precedence::unranked(grammar, tokens)
        .chunk_by(|&a, &b| usual_level(grammar, a) == usual_level(grammar, b))
        .map(step)
        .collect()
}
