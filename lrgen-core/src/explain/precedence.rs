//! The precedence declarations that would settle shift/reduce conflicts.
//!
//! Such a conflict is settled once its token and its rules all have a level, unless they tie on a
//! `%precedence` line. So these cures need no trial.

use super::counted::ConflictKind;
#[cfg(feature = "study")]
use super::cures;
use super::report::Case;
use super::{inline, words};
use crate::diagnostic::Diagnostic;
use crate::gather::{Gather, Push};
use crate::grammar::{Grammar, Precedence, RuleId, TerminalId};
use crate::order::Order;

/// How most languages rank their operators, loosest first. It only orders the lines suggested.
pub(super) const USUAL_LEVELS: [(&str, &[&str]); 14] = [
    ("%right", &["=", ":=", "+=", "-=", "*=", "/="]),
    ("%right", &["?", ":"]),
    ("%left", &["||", "or"]),
    ("%left", &["&&", "and"]),
    ("%right", &["not"]),
    ("%left", &["==", "!=", "<>", "~=", "<", "<=", ">", ">="]),
    ("%left", &["|"]),
    ("%left", &["&"]),
    ("%left", &["<<", ">>"]),
    ("%left", &["+", "-", "plus", "minus"]),
    (
        "%left",
        &["*", "/", "%", "times", "star", "slash", "mul", "div", "mod"],
    ),
    ("%right", &["^", "**"]),
    ("%right", &["!", "~"]),
    ("%left", &["(", "[", "."]),
];

fn of_rule(grammar: &Grammar, rule: RuleId) -> Option<Precedence> {
    grammar
        .terminal(grammar.precedence_terminal(rule)?)
        .precedence
}

pub(super) fn usual_level(grammar: &Grammar, terminal: TerminalId) -> Option<usize> {
    let terminal = grammar.terminal(terminal);
    let text = terminal
        .text
        .as_ref()
        .unwrap_or(&terminal.name)
        .to_lowercase();
    USUAL_LEVELS
        .iter()
        .position(|it| it.1.contains(&text.as_str()))
}

pub(super) fn declaration(grammar: &Grammar, directive: &str, tokens: &[TerminalId]) -> String {
    let names = tokens.iter().map(|&it| grammar.terminal(it).name.as_str());
    [directive].into_iter().chain(names).gather().join(" ")
}

/// `stem`, or the first of `stem_2`, `stem_3` … that the grammar does not use.
fn fresh_name(grammar: &Grammar, stem: &str) -> String {
    let is_taken = |name: &str| {
        let terminals = grammar.terminals().iter().map(|it| &it.name);
        let mut names = terminals.chain(grammar.nonterminals().iter().map(|it| &it.name));
        names.any(|it| it == name)
    };
    let mut names = [stem.to_owned()]
        .into_iter()
        .chain((2..).map(|it| format!("{stem}_{it}")));
    names.find(|it| !is_taken(it)).unwrap_or_default()
}

/// The tokens that tie with a rule on a `%precedence` line.
fn ties(case: &Case<'_>) -> Vec<TerminalId> {
    let grammar = case.grammar;
    let tied = case.members().filter(|counted| {
        let level = grammar
            .terminal(counted.conflict.terminal)
            .precedence
            .map(|it| it.level);
        let mut rules = counted.competing_rules().iter();
        level.is_some() && rules.any(|&it| of_rule(grammar, it).map(|it| it.level) == level)
    });
    words::distinct(tied.map(|it| it.conflict.terminal))
}

/// Asks for `%prec name` on `rules`, unless one of them has no place to write it.
fn add_prec(case: &Case<'_>, name: &str, rules: &[RuleId]) -> Option<String> {
    let grammar = case.grammar;
    let is_written = |&rule: &RuleId| inline::is_written(grammar, grammar.rule(rule).lhs);
    let is_free = |&rule: &RuleId| grammar.rule(rule).precedence_override.is_none();
    if !rules.iter().all(|it| is_written(it) && is_free(it)) {
        return None;
    }
    let line = |&rule: &RuleId| case.subject.source.spell_line(grammar.rule(rule).span);
    let spans = words::distinct(rules.iter().map(|&it| grammar.rule(it).span));
    let place = match spans.len() {
        1 => format!("{} on {}", words::rule(grammar, rules[0]), line(&rules[0])),
        _ => {
            let name = |rule: &RuleId| format!("{} ({})", words::rule(grammar, *rule), line(rule));
            words::list(&rules.iter().gather_map(name))
        }
    };
    Some(format!("write `%prec {name}` after {place}"))
}

fn has_precedence(grammar: &Grammar) -> bool {
    grammar.terminals().iter().any(|it| it.precedence.is_some())
}

/// Asks for lines that give a level to those of `tokens` that have none.
pub(super) fn operator_lines(grammar: &Grammar, tokens: &[TerminalId]) -> Option<String> {
    lines_with(grammar, tokens, None)
}

/// Those of `tokens` that have no level, loosest first.
pub(super) fn unranked(grammar: &Grammar, tokens: &[TerminalId]) -> Vec<TerminalId> {
    let mut missing = words::distinct(tokens.iter().copied());
    missing.retain(|&it| grammar.terminal(it).precedence.is_none());
    missing.order_by_key(|&it| (usual_level(grammar, it), it));
    missing
}

/// As [`operator_lines`], and then the line `last`.
fn lines_with(grammar: &Grammar, tokens: &[TerminalId], last: Option<String>) -> Option<String> {
    let missing: Vec<TerminalId> = unranked(grammar, tokens);
    let line = |tokens: &[TerminalId]| {
        let level = usual_level(grammar, tokens[0]);
        declaration(
            grammar,
            level.map_or("%left", |it| USUAL_LEVELS[it].0),
            tokens,
        )
    };
    let levels = missing.chunk_by(|&a, &b| usual_level(grammar, a) == usual_level(grammar, b));
    let mut lines: Vec<_> = levels.gather_map(line);
    lines.push_some(last);
    let place = match has_precedence(grammar) {
        true => "among the other precedence lines",
        false => "before the rules",
    };
    (!lines.is_empty()).then(|| {
        format!(
            "declare the missing precedence {place}, for example\n  {}\n\
             where a later line binds tighter, `%left` groups to the left and `%right` to the right",
            lines.join("\n  ")
        )
    })
}

/// Adds what settles the conflicts between the operators of an expression. All of it is needed.
pub(super) fn for_operators(report: &mut Diagnostic, case: &Case<'_>) {
    let grammar = case.grammar;
    let (mut operators, mut bare) = (Vec::new(), Vec::new());
    for rule in case.rules() {
        match grammar.precedence_terminal(rule) {
            Some(terminal) => operators.push(terminal),
            None => bare.push(rule),
        }
    }
    let name = (!bare.is_empty()).then(|| fresh_name(grammar, "APPLY"));
    // Where operands stand side by side, the tokens that begin one act as that rule's operator.
    let begins_operand = |it: &TerminalId| {
        name.is_some() && grammar.terminal(*it).precedence.is_none() && !operators.contains(it)
    };
    let (openers, mut tokens): (Vec<_>, Vec<_>) =
        case.terminals().into_iter().partition(begins_operand);
    tokens.append(&mut operators);
    let last = name
        .as_ref()
        .map(|it| declaration(grammar, &format!("%left {it}"), &openers));
    let mut hints = Vec::from_iter(lines_with(grammar, &tokens, last));
    if let Some(name) = &name {
        let Some(step) = add_prec(case, name, &bare) else {
            return;
        };
        hints.push(format!(
            "{step}, since a rule with no token has no precedence"
        ));
    }
    let ties = ties(case);
    if !ties.is_empty() {
        hints.push(format!(
            "declare {} with `%left` or `%right`, since `%precedence` settles no tie",
            words::tokens(grammar, ties.iter().copied())
        ));
    }
    for hint in hints.iter_mut().skip(1) {
        hint.insert_str(0, "and ");
    }
    #[cfg(feature = "study")]
    if !hints.is_empty() {
        let names = |name: &str| format!("{name} {}", cures::names(grammar, &openers));
        let apply = name.as_deref().map(|it| (names(it), it, &bare[..]));
        report.offer([cures::operators(grammar, &tokens, apply, &ties)]);
    }
    report.hints.append(&mut hints);
}

/// Adds, after the words `lead`, what makes the shift win each of the conflicts, if precedence can.
pub(super) fn for_shift(report: &mut Diagnostic, case: &Case<'_>, lead: &str) {
    let (grammar, mut tokens, mut rules) = (case.grammar, case.terminals(), case.rules());
    if case.group.kind != ConflictKind::ShiftReduce || tokens.contains(&TerminalId::END) {
        return;
    }
    rules.retain(|&it| of_rule(grammar, it).is_none());
    tokens.retain(|&it| grammar.terminal(it).precedence.is_none());
    let mut steps = Vec::new();

    let name = fresh_name(
        grammar,
        if case.is_on_else() {
            "NO_ELSE"
        } else {
            "LOWEST"
        },
    );
    let (low, high) = (
        format!("%precedence {name}"),
        declaration(grammar, "%precedence", &tokens),
    );
    if !rules.is_empty() {
        let Some(step) = add_prec(case, &name, &rules) else {
            return;
        };
        steps.push(step);
    }
    let ties = ties(case);
    if !ties.is_empty() {
        let ties = words::tokens(grammar, ties.iter().copied());
        steps.push(format!("change the `%precedence` of {ties} to `%right`"));
    }
    if has_precedence(grammar) {
        steps.push_some(
            (!rules.is_empty()).then(|| format!("make `{low}` the first precedence line")),
        );
        steps.push_some(
            (!tokens.is_empty()).then(|| format!("make `{high}` the last precedence line")),
        );
    } else {
        steps.push(format!("declare\n  {low}\n  {high}"));
    }
    report
        .hints
        .push(format!("{lead}, {}", steps.join(",\nand ")));
    #[cfg(feature = "study")]
    report.offer([cures::shift(case, &name, &rules, &tokens, &ties)]);
}
