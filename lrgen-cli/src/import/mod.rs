//! `lrgen import`: a grammar in another notation as a `.g` with the same rules in the same order.

mod declarations;
mod flex;
pub mod lalrpop;
mod page;
mod read_back;
mod rules;
mod spelling;

use lrgen_core::diagnostic::{Diagnostic, Source};
use lrgen_core::grammar::{Grammar, Method, Precedence, TerminalId};
use lrgen_core::read::BisonRemarks;
use lrgen_core::specification::Notation;
use lrgen_core::table::{ConflictCounts, Table};

use crate::arguments::{Dialect, Import, Translate};
use crate::deliver::{deliver, deliver_sparing};
use crate::failure::Failure;
use crate::output::{self, Output};
use crate::subject::Subject;
use crate::wording;
use flex::Lexer;
use page::Page;
use read_back::ReadBack;
use spelling::Spelling;

pub fn run(call: &Import, out: &mut Output) -> Result<(), Failure> {
    let arguments: &Translate = &call.translate;
    if arguments.common.dialect() == Some(Dialect::Lalrpop) {
        return match call.lexer {
            Some(_) => Err(Failure::wrong_call(
                "a LALRPOP grammar cannot take `--lexer`",
            )),
            None => lalrpop::run(arguments, out),
        };
    }
    let subject = Subject::open(&arguments.common)?;
    if subject.specification.notation == Notation::Lrgen {
        let name = subject.source.root().name();
        return Err(Failure::wrong_call(format!("`{name}` is a .g already")));
    }
    let original = subject.table()?;
    let flex_source: Option<Source> = call.lexer.as_deref().map(flex::load).transpose()?;
    let lexer = flex_source.as_ref().map(|it| Lexer::new(it, &subject));
    let lexer: Option<Lexer<'_>> = lexer.transpose()?;
    // A literal that the lexer does not match as it is written needs a name.
    let stays_literal = |id: TerminalId| {
        lexer
            .as_ref()
            .is_none_or(|it| it.literals.contains_key(&id))
    };
    let spelling: Spelling<'_> = Spelling::with_literals(subject.grammar(), stays_literal);
    let translate = |conflicts| translate(&subject, &spelling, lexer.as_ref(), conflicts);
    let mut text: String = translate(original.counts());
    let fault = |error: Box<Diagnostic>| subject.fault(*error);
    let mut copy: ReadBack = ReadBack::new(&subject, &spelling, &text).map_err(fault)?;
    if let Some(warning) = end_marker_warning(subject.grammar(), &original) {
        // The end marker becomes a token like any other, which can change the conflicts.
        text = translate(copy.table.counts());
        copy = ReadBack::new(&subject, &spelling, &text).map_err(fault)?;
        let (before, after) = (figures(&original), figures(&copy.table));
        let warning = warning.note(format!("the original has {before}; the .g has {after}"));
        output::tell_diagnostics(&[warning], &subject.source);
    } else {
        copy.compare_tables(&subject, &spelling, &original)
            .map_err(fault)?;
        if !original.conflicts().is_empty() {
            let conflicts = wording::conflict_counts(&original);
            output::tell(format_args!("note: the .g expects {conflicts}"));
        }
    }
    if let (Some(lexer), Some(path)) = (&lexer, &call.lexer) {
        (lexer.compare(&spelling, &copy.specification))
            .map_err(|it| Failure::Faulty(vec![*it], lexer.source.clone()))?;
        return deliver_sparing(arguments, &[path], &text, out);
    }
    deliver(arguments, &subject.source, &text, out)
}

fn translate(
    subject: &Subject,
    spelling: &Spelling<'_>,
    lexer: Option<&Lexer<'_>>,
    conflicts: ConflictCounts,
) -> String {
    let Subject {
        source,
        specification,
        ..
    } = subject;
    let remarks = (specification.notation == Notation::Bison).then(|| BisonRemarks::of(source));
    let (actions, comments) = remarks.map_or_else(Default::default, |it| (it.actions, it.comments));
    let mut page = Page::new(source, &comments);
    declarations::write(&mut page, spelling, lexer.is_none());
    page.gap();
    if specification.settings.method != Method::default() {
        page.line(&format!("%method {}", specification.settings.method.name()));
    }
    if specification.grammar.glr().is_some() {
        page.line("%glr");
    }
    let expected = [
        ("%expect", conflicts.shift_reduce),
        ("%expect-rr", conflicts.reduce_reduce),
    ];
    for (directive, count) in expected.into_iter().filter(|it| it.1 > 0) {
        page.line(&format!("{directive} {count}"));
    }
    if let Some(lexer) = lexer {
        lexer.write(&mut page, spelling);
    }
    rules::write(&mut page, spelling, &actions);
    page.finish()
}

/// A warning if the original needs what a `.g` cannot say of the end marker.
fn end_marker_warning(grammar: &Grammar, table: &Table) -> Option<Diagnostic> {
    if let Some(rule) = spelling::rule_with_end(grammar) {
        return Some(
            Diagnostic::warning("the rules of a .g cannot name the end of the input")
                .at(rule.span, "here it becomes a token that matches its name")
                .hint("remove the token where it ends the start rule: the parser requires the end anyway"),
        );
    }
    let precedence: Precedence = grammar.terminal(TerminalId::END).precedence?;
    let mut decisions = table.states().flat_map(|state| table.decisions(state));
    decisions.any(|it| it.terminal == TerminalId::END).then(|| {
        Diagnostic::warning("a .g cannot give the end of the input a precedence").at(
            precedence.span,
            "what this settles becomes a conflict, in which the parser accepts",
        )
    })
}

/// `5 states and no conflicts`.
fn figures(table: &Table) -> String {
    let states: String = wording::count(table.state_count(), "state");
    format!("{states} and {}", wording::conflict_counts(table))
}
