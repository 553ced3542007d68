//! Warns of a rule that waits for the end marker where the parser accepts.

use super::{Subject, words};
use crate::automaton::Item;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Symbol, TerminalId};

/// A warning for the first such rule, which only a Bison file can have.
pub(super) fn warning(subject: Subject<'_>) -> Option<Diagnostic> {
    let (grammar, table) = (&subject.specification.grammar, subject.table);
    let end: Symbol = Symbol::Terminal(TerminalId::END);
    let accepting = table.states().filter(|&state| table.accepts(state));
    let mut items = accepting.flat_map(|state| table.items(grammar, state));
    let item: Item = items.find(|it| grammar.rule(it.rule).rhs.get(it.dot) == Some(&end))?;
    let rule: String = words::rule(grammar, item.rule);
    Some(
        Diagnostic::warning(format!("the parser accepts where {rule} would take the end of the input"))
            .at(grammar.rule(item.rule).span, "")
            .note("so does Bison's; lrgen counts the state after the end marker here, so it has as many states as Bison, not one fewer")
            .hint("remove the end marker from the rule: the parser requires the end anyway"),
    )
}
