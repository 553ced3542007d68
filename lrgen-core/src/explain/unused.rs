//! Warns of precedence that settles nothing, and of rules that the parser never reduces.

use super::{Subject, words};
use crate::diagnostic::Diagnostic;
use crate::gather::Gather;
use crate::grammar::{Grammar, Precedence, RuleId, TerminalId};
use crate::order::Order;
use crate::table::{Action, Outcome, Table};

/// A warning for each precedence line with a name that no decision looks at.
pub(super) fn precedence(subject: Subject<'_>) -> Vec<Diagnostic> {
    let (grammar, table) = (&subject.specification.grammar, subject.table);
    let mut matters = vec![false; grammar.terminals().len()];
    let mut competes = vec![false; grammar.rules().len()];
    for decision in table.states().flat_map(|it| table.decisions(it)) {
        (
            matters[decision.terminal.index()],
            competes[decision.rule.index()],
        ) = (true, true);
    }
    // A precedence that would help to cure a remaining conflict is not reported as unused.
    for conflict in table.conflicts().iter().filter(|it| it.shift.is_some()) {
        matters[conflict.terminal.index()] = true;
        conflict
            .rules
            .iter()
            .for_each(|it| competes[it.index()] = true);
    }
    let mut is_named = vec![false; matters.len()];
    for (index, rule) in grammar.rules().iter().enumerate() {
        if let Some(terminal) = grammar.precedence_terminal(RuleId::new(index)) {
            matters[terminal.index()] |= competes[index];
            is_named[terminal.index()] |= rule.precedence_override.is_some();
        }
    }
    let ids = (0..matters.len())
        .filter(|&it| !matters[it])
        .map(TerminalId::new);
    let declared = ids.filter_map(|id| Some((grammar.terminal(id).precedence?, id)));
    let mut idle: Vec<(Precedence, TerminalId)> = declared.gather();
    // Other grammars may need the precedence in an included file.
    idle.retain(|it| it.0.span.is_in_root());
    idle.order_by_key(|it| (it.0.level, it.0.span));
    let warn = |line: &[(Precedence, TerminalId)]| {
        let names: Vec<_> = line.iter().map(|it| words::token(grammar, it.1)).gather();
        let message = format!("the precedence of {} is never used", words::list(&names));
        let mark = |warning: Diagnostic, it: &(Precedence, TerminalId)| warning.at(it.0.span, "");
        let marked = line.iter().take(words::MAX_LISTED);
        let warning = marked.fold(Diagnostic::warning(message), mark);
        warning.hint(match line.iter().any(|it| is_named[it.1.index()]) {
            true => "it settles no conflict, so the parser is the same without it and its `%prec`",
            false => "it settles no conflict, so the parser is the same without it",
        })
    };
    idle.chunk_by(|a, b| a.0.level == b.0.level)
        .map(warn)
        .gather()
}

/// Why a rule is not reduced at a place where it could be.
#[derive(Clone, Copy)]
enum Loss {
    Conflict(TerminalId, Action),
    Precedence(TerminalId),
}

/// A warning for each alternative with a rule that no state reduces.
pub(super) fn rules(subject: Subject<'_>) -> Vec<Diagnostic> {
    let (grammar, table) = (&subject.specification.grammar, subject.table);
    let mut is_reduced = vec![false; grammar.rules().len()];
    for (rule, _) in table.states().flat_map(|it| table.reductions(it)) {
        is_reduced[rule.index()] = true;
    }
    for rule in table.splits(grammar).flat_map(|it| &it.rules) {
        is_reduced[rule.index()] = true;
    }
    let ids = (grammar.starts().len()..is_reduced.len()).filter(|&it| !is_reduced[it]);
    let mut idle: Vec<_> = ids.map(RuleId::new).gather();
    idle.order_by_key(|&it| grammar.rule(it).span);
    idle.dedup_by_key(|it| grammar.rule(*it).span);
    let losses = losses(grammar, table);
    let (shown, rest) = idle.split_at(idle.len().min(subject.options.max_reports));
    let mut warnings: Vec<_> = shown
        .iter()
        .map(|&it| never_reduced(grammar, it, losses[it.index()]))
        .gather();
    if let Some(&next) = rest.first() {
        let message = format!("{} never reduced", words::count(rest.len(), "more rule"));
        warnings.push(Diagnostic::warning(message).at(grammar.rule(next).span, "this is the next"));
    }
    warnings
}

/// One loss of each rule that has any.
fn losses(grammar: &Grammar, table: &Table) -> Vec<Option<Loss>> {
    let mut losses = vec![None; grammar.rules().len()];
    for conflict in table.conflicts() {
        for rule in &conflict.rules {
            let loss = || {
                Loss::Conflict(
                    conflict.terminal,
                    table.action(conflict.state, conflict.terminal),
                )
            };
            losses[rule.index()].get_or_insert_with(loss);
        }
    }
    let decisions = table.states().flat_map(|it| table.decisions(it));
    for decision in decisions.filter(|it| it.outcome != Outcome::Reduce) {
        losses[decision.rule.index()].get_or_insert(Loss::Precedence(decision.terminal));
    }
    losses
}

fn never_reduced(grammar: &Grammar, rule: RuleId, loss: Option<Loss>) -> Diagnostic {
    let message = format!("the rule {} is never reduced", words::rule(grammar, rule));
    let warning = Diagnostic::warning(message).at(grammar.rule(rule).span, "");
    let token = |terminal| words::token(grammar, terminal);
    let warning = match loss {
        Some(Loss::Conflict(terminal, Action::Reduce(winner))) => {
            let text = format!("this rule wins the conflict on {}", token(terminal));
            warning.at(grammar.rule(winner).span, text)
        }
        Some(Loss::Conflict(terminal, Action::Shift(_) | Action::Accept)) => warning.note(format!(
            "it loses the conflict on {} to the shift",
            token(terminal)
        )),
        Some(Loss::Conflict(terminal, Action::Error) | Loss::Precedence(terminal)) => warning.note(
            format!("precedence decides against it on {}", token(terminal)),
        ),
        None => warning.note("precedence has removed every way to reach its end"),
    };
    warning.hint(match loss {
        Some(Loss::Conflict(..)) => "mend the conflict, or remove the rule",
        _ => "change the precedence, or remove the rule",
    })
}
