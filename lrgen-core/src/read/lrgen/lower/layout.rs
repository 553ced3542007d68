//! `%indent`, `%brackets`, `%implicit` and `-> join`.

use lrgen_engine::layout::IndentTokens;

use super::scope::Scope;
use super::terminals::needs_lexer;
use crate::diagnostic::{Diagnostic, Span};
use crate::gather::Push;
use crate::grammar::TerminalId;
use crate::read::lrgen::tree::{Declaration, TokenLine, Word};
use crate::specification::Layout;

pub(super) fn lower(scope: &mut Scope) -> Layout {
    let file = scope.file;
    let mut layout: Layout = Layout::default();
    let mut declared: Vec<(TerminalId, Span)> = Vec::new();
    for declaration in &file.declarations {
        let mut ids: Vec<TerminalId> = Vec::new();
        for &word in declaration.layout_tokens() {
            ids.push_some(declare(scope, word, &mut declared));
        }
        match (declaration, &ids[..]) {
            (Declaration::Indent(_), &[newline, indent, dedent]) => {
                layout.indent = Some(IndentTokens {
                    newline,
                    indent,
                    dedent,
                });
            }
            (Declaration::Implicit(_), &[end]) => layout.implicit = Some(end),
            _ => {}
        }
    }
    for declaration in &file.declarations {
        let (directive, words): (&str, &[Word]) = match declaration {
            Declaration::Token(line) => {
                check_line(scope, line, &declared);
                continue;
            }
            Declaration::Indent(words) => ("`%indent`", words),
            Declaration::Brackets(words) => {
                add_brackets(scope, words, &mut layout);
                ("`%brackets`", words)
            }
            Declaration::Implicit(words) => {
                for &word in &words[1..] {
                    layout
                        .implied_before
                        .push_some(scope.token(word, "%implicit"));
                }
                ("`%implicit`", words)
            }
            _ => continue,
        };
        if file.external.is_some() {
            needs_lexer(scope, words[0].span, directive);
        }
    }
    layout
}

fn declare<'a>(
    scope: &mut Scope<'a>,
    word: Word<'a>,
    declared: &mut Vec<(TerminalId, Span)>,
) -> Option<TerminalId> {
    if word.text == "error" {
        let message: &str = "`error` is built in, and cannot be declared";
        scope
            .problems
            .error(word.span, message, "choose another name");
        return None;
    }
    // A rule of this name has been reported.
    let id: TerminalId = scope.tokens.find(word)?;
    if let Some(&(_, first)) = declared.iter().find(|it| it.0 == id) {
        let message: String = format!("`{}` is declared as two tokens of layout", word.text);
        scope.problems.repeated(word.span, first, message);
    }
    declared.push((id, word.span));
    Some(id)
}

/// A `%token` line may give a token of layout an alias, and nothing else.
fn check_line(scope: &Scope, line: &TokenLine, declared: &[(TerminalId, Span)]) {
    if let Some(span) = line.join.filter(|_| declared.is_empty()) {
        let message: &str = "`-> join` has no effect without `%indent` or `%implicit`";
        scope.problems.warning(span, message, "remove it");
    }
    let id: Option<TerminalId> = line.subject.and_then(|word| scope.tokens.find(word));
    let Some(&(id, declaration)) = declared.iter().find(|it| Some(it.0) == id) else {
        return;
    };
    let token = scope.tokens.get(id);
    let extra: Option<Span> = (line.patterns.first().or(token.literal.as_ref()))
        .map(|word| word.span)
        .or(line.value_type.map(|it| it.span))
        .or(line.action.map(|it| it.span));
    if let Some(span) = extra {
        let name: &str = &token.name;
        let error = Diagnostic::error(format!(
            "`{name}` has no text, so it takes no pattern, type or action"
        ))
        .at(span, "")
        .at(declaration, "it is a token of layout")
        .hint(format!(
            "to accept text in its place too, write a rule such as `end : {name} | ';' ;`"
        ));
        scope.problems.add(error);
    }
}

fn add_brackets<'a>(scope: &mut Scope<'a>, words: &[Word<'a>], layout: &mut Layout) {
    let problems = scope.problems;
    let mut declarations = scope.file.declarations.iter();
    if !declarations.any(|it| matches!(it, Declaration::Indent(_))) {
        let message: &str = "`%brackets` has no effect without `%indent`";
        problems.warning(words[0].span, message, "remove it");
    }
    for pair in words.chunks(2) {
        let &[opening, closing] = pair else {
            let hint: &str = "write pairs, as in `%brackets '(' ')' '[' ']'`";
            return problems.error(pair[0].span, "this bracket has no partner", hint);
        };
        let ids = (
            scope.token(opening, "%brackets"),
            scope.token(closing, "%brackets"),
        );
        let (Some(open), Some(close)) = ids else {
            continue;
        };
        let known = layout.declarations();
        if known.declares(open) || known.declares(close) {
            let message: &str = "a token of layout cannot be a bracket";
            problems.error(
                opening.span.to(closing.span),
                message,
                "name tokens that have text",
            );
        } else if open == close || known.closes(open) || known.opens(close) {
            let message: &str = "a token cannot both open and close brackets";
            let hint: &str = "leave this pair out, or give each end a token of its own";
            problems.error(opening.span.to(closing.span), message, hint);
        }
        layout
            .brackets
            .push_some(layout.indent.map(|_| (open, close)));
    }
}
