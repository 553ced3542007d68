//! The Rust that belongs to each terminal: its type, its `%placeholder` and its `match`.

use super::references;
use super::scope::Scope;
use crate::diagnostic::{Diagnostic, Span};
use crate::gather::Gather;
use crate::read::lrgen::tree::{Change, Code, Declaration, TokenLine, Word};
use crate::specification::{Target, TerminalCode, ValueType};

/// The code by terminal id.
pub(super) fn lower(scope: &mut Scope) -> Vec<TerminalCode> {
    let types = scope
        .tokens
        .iter()
        .map(|(id, _)| scope.tokens.value_type(id));
    let without_code = |value_type| TerminalCode {
        value_type,
        placeholder: None,
        matcher: None,
        soft: false,
    };
    let mut terminals: Vec<_> = std::iter::once(ValueType::Unit)
        .chain(types)
        .gather_map(without_code);
    let file = scope.file;
    super::raw_bytes::check(scope);
    for declaration in &file.declarations {
        match declaration {
            Declaration::Placeholder(word, code) => placeholder(scope, *word, code, &mut terminals),
            _ if file.external.is_none() => {}
            Declaration::Token(line) => external_line(scope, line, &mut terminals),
            Declaration::Pattern(name, _) => needs_lexer(scope, name.span, "`%pattern`"),
            Declaration::Mode(names) => needs_lexer(scope, names[0].span, "`%mode`"),
            Declaration::Soft(words) => {
                for id in words.iter().filter_map(|&it| scope.token(it, "%soft")) {
                    terminals[id.index()].soft = true;
                }
            }
            _ => {}
        }
    }
    if file.external.is_some() {
        let settings: [(Option<Span>, &str); 4] = [
            (file.case_insensitive, "`%case-insensitive`"),
            (file.bytes, "`%bytes`"),
            (file.lexer, "`%lexer`"),
            (file.tree, "`%tree`"),
        ];
        for (span, what) in settings {
            span.into_iter().for_each(|it| needs_lexer(scope, it, what));
        }
        check_matchers(scope, &terminals);
    } else if let Some(span) = file.push {
        let hint = "add `%external <YourToken>`: a push parser is given tokens, not text";
        scope
            .problems
            .error(span, "`%push` needs an external lexer", hint);
    }
    terminals
}

fn placeholder<'a>(
    scope: &mut Scope<'a>,
    word: Word<'a>,
    code: &Code,
    terminals: &mut [TerminalCode],
) {
    let block = references::fixed(scope, code, &["$$", "@$"], "a `%placeholder`");
    let Some(id) = scope.token(word, "%placeholder") else {
        return;
    };
    if let Some(first) = terminals[id.index()].placeholder.replace(block) {
        let message = format!("`{}` is given two placeholders", scope.tokens.get(id).name);
        scope.problems.repeated(code.span, first.span, message);
    }
    if !scope.file.settings.repair {
        scope.problems.warning(
            word.span,
            "a placeholder has no effect without `%repair`",
            "add `%repair`",
        );
    }
}

pub(super) fn needs_lexer(scope: &Scope, span: Span, what: &str) {
    let mut error = Diagnostic::error(format!("{what} needs the built-in lexer")).at(span, "");
    if let Some(external) = scope.file.external {
        error = error.at(external.span, "but `%external` turns that off");
    }
    scope.problems.add(
        error.hint(
            "leave this to your own lexer; a token needs only `match { YourToken::Variant }`",
        ),
    );
}

fn external_line<'a>(scope: &Scope<'a>, line: &TokenLine<'a>, terminals: &mut [TerminalCode]) {
    let foreign = [
        (
            line.patterns.first().map(|word| word.span),
            if line.subject.is_some() {
                "a pattern"
            } else {
                "`%skip`"
            },
        ),
        (line.more.map(|code| code.span), "`more`"),
        (line.guard.map(|code| code.span), "`%if`"),
        (line.action.map(|code| code.span), "a token's action"),
        (line.change.map(Change::span), "a change of mode"),
    ];
    if let Some((span, what)) = foreign.iter().find_map(|&(span, what)| Some((span?, what))) {
        needs_lexer(scope, span, what);
    }
    let id = line.subject.and_then(|word| scope.tokens.find(word));
    let Some((id, code)) = id.zip(line.matcher) else {
        return;
    };
    let (token, terminal) = (scope.tokens.get(id), &mut terminals[id.index()]);
    let block = references::fixed(scope, code, &["$$"], "a token's `match`");
    let name = &token.name;
    if token.value_type.is_none() && block.mentions(Target::Result) {
        let hint =
            format!("give it one, as in `%token <Type> {name}`, or write `_` to ignore the value");
        scope.problems.error(
            block.references[0].span,
            format!("`$$` is used, but `{name}` has no type"),
            hint,
        );
    } else if terminal.value_type != ValueType::Unit && code.references.is_empty() && code.sound {
        let message = format!("`{name}` has a type, but its `match` binds no value");
        scope.problems.error(
            code.span,
            message,
            "write `$$` where the value is, as in `match { Token::Number($$) }`",
        );
    }
    if let Some(first) = terminal.matcher.replace(block) {
        let error =
            Diagnostic::error(format!("`{name}` is given two `match` blocks")).at(code.span, "");
        scope.problems.add(
            error
                .at(first.span, "first here")
                .hint("join the Rust patterns with `|`"),
        );
    }
}

fn check_matchers(scope: &Scope, terminals: &[TerminalCode]) {
    for (id, token) in scope.tokens.iter() {
        let Some(used) = token.used else { continue };
        let name = &token.name;
        let is_excused = scope.file.excuses(token.literal.map_or(name, |it| it.text))
            || scope.file.excuses(name);
        if terminals[id.index()].matcher.is_none()
            && Some(id) != scope.tokens.error()
            && !is_excused
            && !token.is_layout
        {
            let hint = format!(
                "say which of your lexer's tokens it is: `%token {name} match {{ YourToken::Variant }}`"
            );
            scope.problems.error(
                token.declared.unwrap_or(used),
                format!("the token `{name}` has no `match`"),
                hint,
            );
        }
    }
}
