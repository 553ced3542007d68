//! Chooses the cures that a report offers. Each follows from the rules on precedence, or has been
//! tried by building the table.

use super::counted::{ConflictKind, reduced};
#[cfg(feature = "study")]
use super::cures;
use super::evidence::Likeness;
use super::pair::Pair;
use super::report::Case;
use super::tree::Tree;
use super::trial::Trials;
use super::yields::DerivationStep;
use super::{inline, precedence, replay, words};
use crate::diagnostic::Diagnostic;
#[cfg(feature = "study")]
use crate::diagnostic::Fix;
use crate::gather::{Gather, Push};
use crate::grammar::{Method, NonterminalId, Symbol};
use crate::specification::Notation;
use crate::table::Action;

/// Adds to `report` why its conflicts arise and what would mend them.
pub(super) fn add(mut report: Diagnostic, case: &Case<'_>, trials: &mut Trials<'_>) -> Diagnostic {
    // If one stack allows both sides, then every method has this conflict.
    if case.evidence.likeness < Likeness::SameStart {
        let is_cured;
        (report, is_cured) = add_method(report, case, trials);
        if is_cured {
            return report;
        }
    }
    let is_unsearched = !case.subject.options.examples;
    if case.group.operand.is_some() && (case.is_ambiguous() || is_unsearched) {
        return add_operators(report, case, trials);
    }
    if is_dangling(case) {
        return add_dangling(report, case);
    }
    if case.evidence.likeness == Likeness::SameStart {
        report = report.note(
            "the inputs agree up to the token after the dot, so the choice needs more than one \
             token of lookahead; no input with two parses was found",
        );
    }
    // Inlining keeps every parse, so it cannot mend an ambiguity that the parser meets.
    if (!case.is_ambiguous() || case.is_overruled())
        && let Some(inlining) = trials.inline(case)
    {
        report = report.hint(format!(
            "{}, so that the parser can choose later; that removes {}",
            inlining_words(case, &inlining),
            these(case)
        ));
        #[cfg(feature = "study")]
        report.offer([cures::inlining(case.grammar, &inlining, &[])]);
        add_glr(&mut report, case);
        return report;
    }
    if case.is_ambiguous() {
        report = report.hint(rewriting(case));
        precedence::for_shift(&mut report, case, "or, if shifting is always right");
    } else if case.evidence.likeness == Likeness::SameStart {
        report = report.hint(
            "let both sides use the same rules up to the token that tells them apart, and check \
             the rest in an action",
        );
    }
    add_glr(&mut report, case);
    add_expect(&mut report, case);
    report
}

/// Offers `%glr` where it is later tokens that tell the sides apart.
fn add_glr(report: &mut Diagnostic, case: &Case<'_>) {
    let grammar = case.grammar;
    let would_split: bool = !grammar.has_cycle() && Some(case.terminal) != grammar.error_terminal();
    if case.evidence.likeness != Likeness::SameStart || grammar.glr().is_some() || !would_split {
        return;
    }
    let directive: &str = match case.subject.specification.notation {
        Notation::Bison => "%glr-parser",
        _ => "%glr",
    };
    report.hints.push(format!(
        "or declare `{directive}`: the parser will follow both sides until a later token decides"
    ));
    #[cfg(feature = "study")]
    report.offer([cures::glr(case)]);
}

/// What to do about an ambiguity of no well-known kind.
fn rewriting(case: &Case<'_>) -> &'static str {
    let rules = case
        .evidence
        .actions
        .map(|it| Some(case.grammar.rule(reduced(it)?)));
    match rules {
        [Some(a), Some(b)] if a.lhs == b.lhs && a.rhs == b.rhs => match a.span == b.span {
            true => {
                "change this alternative: its optional or inlined parts give the same symbols in two ways"
            }
            false => "change or remove one of the two alternatives: they match the same symbols",
        },
        _ => "change the rules so that only one of the two parses is left",
    }
}

fn these(case: &Case<'_>) -> &'static str {
    match case.group.members.len() {
        1 => "this conflict",
        _ => "these conflicts",
    }
}

/// Names the weakest method that has none of the conflicts, and says whether there is one.
fn add_method(
    mut report: Diagnostic,
    case: &Case<'_>,
    trials: &mut Trials<'_>,
) -> (Diagnostic, bool) {
    let (own, total) = (case.subject.table.method(), case.group.members.len());
    let stronger: &[Method] = match own {
        Method::Lr0 => &[Method::Slr, Method::Lalr, Method::Ielr],
        Method::Slr | Method::Nqlalr => &[Method::Lalr, Method::Ielr],
        Method::Lalr => &[Method::Ielr],
        Method::Ielr | Method::Lr1 => &[],
    };
    let mut best = None;
    for &method in stronger {
        match trials.count_under(method, case) {
            Some(left) if left < best.map_or(total, |(_, least)| least) => {
                best = Some((method, left));
            }
            _ => {}
        }
        if matches!(best, Some((_, 0))) {
            break;
        }
    }
    let Some((method, left)) = best else {
        return (report, false);
    };
    let choice = words::choose_method(case.subject.specification.notation, method);
    #[cfg(feature = "study")]
    report.offer([Fix::set("%method", method.name())]);
    report = report.note(match own {
        Method::Lr0 => format!("{own} reduces whatever the next token is"),
        Method::Slr => format!("{own} reduces on every token that can follow the rule anywhere"),
        _ => format!("{own} merges states that differ only in the tokens that may come next"),
    });
    let hint = match left {
        0 => format!("this is no conflict under {choice}"),
        _ => format!(
            "{choice} removes {} of these {total} conflicts",
            total - left
        ),
    };
    (report.hint(hint), left == 0)
}

fn add_operators(mut report: Diagnostic, case: &Case<'_>, trials: &mut Trials<'_>) -> Diagnostic {
    if let Some((inlining, tokens)) = trials.inline_operators(case) {
        let name = words::nonterminal(case.grammar, inlining[0]);
        report = report.note(format!(
            "a rule has the precedence of its last token, and the tokens inside {name} do not count"
        ));
        report = report.hint(inlining_words(case, &inlining));
        let lines = precedence::operator_lines(case.grammar, &tokens);
        report.hints.push_some(lines.map(|it| format!("and {it}")));
        #[cfg(feature = "study")]
        report.offer([cures::inlining(case.grammar, &inlining, &tokens)]);
        return report;
    }
    precedence::for_operators(&mut report, case);
    if report.hints.is_empty() {
        add_expect(&mut report, case);
    }
    report
}

/// Whether the lookahead begins the optional end of one rule in both parses, and the question is
/// only whether the inner or the outer use of that rule gets it.
fn is_dangling(case: &Case<'_>) -> bool {
    let grammar = case.grammar;
    let ([Some(shifting), Some(reducing)], [Action::Shift(_), Action::Reduce(ended)]) =
        (&case.evidence.sketches, case.evidence.actions)
    else {
        return false;
    };
    let [inner, outer] = [shifting, reducing].map_both(|sketch| {
        let tree = Tree::new(grammar, sketch);
        let node = tree.around_conflict();
        (sketch.steps[node], tree.first(node))
    });
    let DerivationStep::Reduce(construct) = inner.0 else {
        return false;
    };
    let (long, short) = (grammar.rule(construct), grammar.rule(ended));
    let is_cut_short = short.rhs.len() < long.rhs.len() && long.rhs.starts_with(&short.rhs);
    let is_operation = long.rhs.first() == Some(&Symbol::Nonterminal(long.lhs));
    let is_nested = inner.0 == outer.0 && inner.1 > outer.1;
    case.is_ambiguous() && is_nested && (is_cut_short && !is_operation || case.is_on_else())
}

fn add_dangling(mut report: Diagnostic, case: &Case<'_>) -> Diagnostic {
    let token = words::token(case.grammar, case.terminal);
    let likeness = match case.is_on_else() {
        true => "the",
        false => "like the",
    };
    report = report.note(format!(
        "this is {likeness} dangling `else`: {token} can belong to the inner construct or to the \
         outer one"
    ));
    precedence::for_shift(
        &mut report,
        case,
        &format!("to give {token} to the inner one"),
    );
    add_expect(&mut report, case);
    report.hint("or change the language: end the construct with a token of its own, such as `end`")
}

/// Offers to declare the conflicts, and says what that would cost.
fn add_expect(report: &mut Diagnostic, case: &Case<'_>) {
    let (kind, table) = (case.group.kind, case.subject.table);
    if !kind.is_unexpected(case.subject.specification, table) {
        return;
    }
    let total = kind.count(table);
    let choice = match kind {
        _ if case.is_split() => "try every side",
        ConflictKind::ShiftReduce => "shift",
        ConflictKind::ReduceReduce => "reduce the earlier rule",
    };
    let scope = match total {
        1 => String::new(),
        _ => format!(" in each of the {total} {} conflicts", kind.name()),
    };
    let is_rejected = |it| replay::accepts(case.grammar, table, it) == Some(false);
    let cost = match case
        .examples
        .each_ref()
        .map_both(|it| it.as_ref().is_some_and(is_rejected))
    {
        [false, false] => "",
        _ if case.is_split() => "",
        _ if case.is_ambiguous() => ", but it then rejects the input above",
        [true, false] => ", but it then rejects the first input",
        [false, true] => ", but it then rejects the second input",
        [true, true] => ", but it then rejects both inputs",
    };
    let or: &str = if report.hints.is_empty() { "" } else { "or " };
    let directive: &str = kind.directive();
    report.hints.push(format!(
        "{or}declare `{directive} {total}`: the parser will {choice}{scope}{cost}"
    ));
    #[cfg(feature = "study")]
    report.offer([cures::count(kind, total)]);
}

/// What the user is to do, such as ``mark `sign` as `%inline` ``.
fn inlining_words(case: &Case<'_>, ids: &[NonterminalId]) -> String {
    let grammar = case.grammar;
    let (actions, rules): (Vec<_>, Vec<_>) =
        ids.iter().partition(|&&it| inline::is_action(grammar, it));
    let mut steps = Vec::new();
    if !actions.is_empty() {
        let spans = words::distinct(actions.iter().map(|&&id| grammar.nonterminal(id).span));
        let place = |&span| case.subject.source.spell_place(span);
        let places: Vec<String> = spans.iter().gather_map(place);
        let noun = if places.len() == 1 {
            "action"
        } else {
            "actions"
        };
        let places = words::list(&places);
        steps.push(format!(
            "move the code of the mid-rule {noun} at {places} to the rule's end"
        ));
    }
    if !rules.is_empty() {
        let names = words::distinct(rules.iter().map(|&&it| inline::written_name(grammar, it)));
        // The list is never shortened, since only the whole of it is a cure.
        let names = names.iter().gather_map(|it| format!("`{it}`"));
        let names = words::whole_list(&names);
        steps.push(match case.subject.specification.notation {
            Notation::Lrgen => format!("put `%inline` before the definition of {names}"),
            _ => format!(
                "replace each use of {names} by its alternatives, as `%inline` does in a .g file"
            ),
        });
    }
    steps.join(", and ")
}
