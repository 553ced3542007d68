//! `lrgen import --lexer`: the rules of a flex file as the tokens, skips and modes of a `.g`.

mod action;
mod automaton;
mod c;
mod context;
mod file;
mod flow;
mod lines;
mod notation;
mod outside;
mod pattern;
mod read_back;
mod regex;
mod rules;

use std::collections::HashMap;
use std::path::Path;

use lrgen_core::diagnostic::{Diagnostic, Source};
use lrgen_core::grammar::{Grammar, TerminalId};

use super::declarations::needed_terminals;
use super::spelling::RESERVED;
use crate::failure::Failure;
use crate::output;
use crate::subject::Subject;
use action::{Actions, Outcome};
use file::{Condition, File};
use rules::{Lexeme, Translation, first_line};

/// A flex file, translated for one grammar.
pub struct Lexer<'a> {
    pub source: &'a Source,
    file: File<'a>,
    /// In the order of the `.g`.
    lexemes: Vec<Lexeme>,
    left_out: Vec<usize>,
    /// The name of each start condition.
    modes: Vec<String>,
    /// The tokens that are written as literals.
    pub literals: HashMap<TerminalId, String>,
    /// The tokens of the grammar that no lexeme gives.
    unmatched: Vec<TerminalId>,
    /// Whether each trailing context has the effect that it has in flex.
    is_exact: bool,
    /// Whether a pattern needs `%bytes`.
    is_for_bytes: bool,
}

/// Bytes that are not UTF-8 become escapes, which mean the same to flex.
pub fn load(path: &Path) -> Result<Source, Failure> {
    let name: String = path.display().to_string();
    let bytes: Vec<u8> = std::fs::read(path)
        .map_err(|it| Failure::wrong_call(format!("cannot read `{name}`: {it}")))?;
    let mut text: String = String::new();
    for chunk in bytes.utf8_chunks() {
        text.extend([chunk.valid(), &chunk.invalid().escape_ascii().to_string()]);
    }
    Ok(Source::new(name, &text))
}

impl<'a> Lexer<'a> {
    /// Writes its warnings to standard error.
    pub fn new(source: &'a Source, subject: &Subject) -> Result<Self, Failure> {
        let file: File<'a> = file::read(source.root().text()).map_err(|(offset, message)| {
            let error: Diagnostic =
                Diagnostic::error(message).at(source.root().span(offset..offset), "");
            Failure::Faulty(vec![error], source.clone())
        })?;
        let (grammar, text): (&Grammar, &str) = (subject.grammar(), subject.source.root().text());
        let actions: Actions<'_> = Actions {
            file: &file,
            grammar,
            prefix: token_prefix(text),
            end_name: end_name(text),
        };
        let Translation {
            mut lexemes,
            left_out,
            mut warnings,
        } = rules::translate(&actions, source);
        let of_contexts: Vec<Diagnostic> = settle_contexts(&mut lexemes, &file, source);
        let is_exact: bool = of_contexts.is_empty();
        let is_for_bytes: bool = lexemes.iter().any(lines::needs_bytes);
        warnings.extend(of_contexts);
        warnings.extend(outside::of_file(&actions, source));
        warnings.extend(outside::of_lexemes(
            &lexemes,
            &left_out,
            &file,
            source,
            is_for_bytes,
        ));
        warnings.sort_by_key(Diagnostic::span);
        output::tell_diagnostics(&warnings, source);

        let mut unmatched: Vec<TerminalId> = needed_terminals(grammar);
        unmatched.retain(|&id| !lexemes.iter().any(|it| it.outcome == Outcome::Token(id)));
        // The end marker has a warning of its own.
        let missing: &[TerminalId] = unmatched
            .strip_prefix(&[TerminalId::END])
            .unwrap_or(&unmatched);
        if let Some(&first) = missing.first() {
            let names: Vec<&str> = missing
                .iter()
                .map(|&it| grammar.terminal(it).name.as_str())
                .collect();
            let warning: Diagnostic = Diagnostic::warning("the .g has no pattern for some tokens")
                .at(
                    grammar.terminal(first).span,
                    "no rule that is taken from the lexer returns this",
                )
                .note(format!("they are: {}", names.join(" ")))
                .hint("they stand in a mode of their own, which nothing enters");
            output::tell_diagnostics(&[warning], &subject.source);
        }
        Ok(Self {
            source,
            modes: mode_names(&file),
            literals: lines::literals(&lexemes, grammar.terminals(), file.ignores_case),
            file,
            lexemes,
            left_out,
            unmatched,
            is_exact,
            is_for_bytes,
        })
    }
}

/// Gives a warning for each context that will not act quite as in flex.
fn settle_contexts(lexemes: &mut [Lexeme], file: &File<'_>, source: &Source) -> Vec<Diagnostic> {
    let place = |rule: usize| {
        file.rules
            .get(rule)
            .map_or(source.root().end(), |it| first_line(source, it))
    };
    let mut warnings: Vec<Diagnostic> = Vec::new();
    for context::Difference { rules, text } in context::settle(lexemes) {
        let warning: Diagnostic =
            Diagnostic::warning("in the .g, this rule can lose to another that it beats in flex")
                .at(
                    place(rules.0),
                    "flex counts the trailing context towards the longest match",
                )
                .at(
                    place(rules.1),
                    format!(
                        "this can match on into the context, as in \"{}\"",
                        text.escape_ascii()
                    ),
                );
        warnings.push(warning.hint("narrow the other rule, or end it with a look-ahead `(?!…)`"));
    }
    for lexeme in lexemes {
        if let Some((_, false)) = lexeme
            .pattern
            .context
            .as_ref()
            .and_then(context::look_ahead)
        {
            let warning: Diagnostic =
                Diagnostic::warning("the .g reads only so far into this trailing context").at(
                    place(lexeme.rule),
                    "a look-ahead has no endless repeats, so these get a bound",
                );
            warnings.push(warning.hint("to look further, test `$rest` in a guard"));
        }
    }
    warnings
}

fn mode_names(file: &File<'_>) -> Vec<String> {
    let mut names: Vec<String> = vec!["initial".into()];
    for Condition { name, .. } in &file.conditions[1..] {
        let mut name: String = name.replace(|it: char| !it.is_ascii_alphanumeric(), "_");
        while names.contains(&name) || RESERVED.contains(&name.as_str()) {
            name.push('_');
        }
        names.push(name);
    }
    names
}

/// The `END` of `%token END 0`.
fn end_name(grammar: &str) -> Option<String> {
    let tokens: Vec<String> = c::tokens(grammar.split("\n%%").next()?);
    let mut lists = tokens
        .split(|it| it == "%")
        .filter(|it| it.first().is_some_and(|it| it == "token"));
    lists.find_map(|list| Some(list.windows(2).find(|it| it[1] == "0")?[0].clone()))
}

/// What `%define api.token.prefix` puts before each token's name in C.
fn token_prefix(grammar: &str) -> &str {
    let after: &str = grammar.split_once("api.token.prefix").map_or("", |it| it.1);
    after
        .split(['{', '}', '"', '\n'])
        .map(str::trim)
        .find(|it| !it.is_empty())
        .unwrap_or("")
}
