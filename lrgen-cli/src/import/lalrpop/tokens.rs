//! The tokens of the `.g`: how each is spelled, and the lines that declare them.

use std::collections::{HashMap, HashSet};

use lrgen_core::diagnostic::Span;

use super::draft::{Draft, Names};
use super::instances::Instances;
use super::lexemes::{Lexeme, lexemes, undeclared};
use super::syntax::{File, Noted, Outcome, Terminal};
use super::types::Types;
use crate::import::spelling::quote;

pub struct Token {
    pub spelling: String,
    /// A group in a `.g` leaves out the values of these.
    pub is_literal: bool,
}

#[derive(Default)]
pub struct Tokens {
    pub by_terminal: HashMap<Terminal, Token>,
    pub declarations: Draft,
    /// The spelling of the token of each literal and pattern of the lexer, and `None` for a skip.
    pub lexemes: Vec<Option<String>>,
}

impl Tokens {
    /// The tokens of an `extern` block. Those with no value of their own that are `valued` get the
    /// lexer's whole token.
    pub fn external(
        types: &Types<'_>,
        instances: &Instances<'_>,
        valued: &HashSet<Terminal>,
        names: &mut Names,
    ) -> Outcome<Self> {
        let mut tokens: Self = Self::default();
        let used: HashSet<&Terminal> = instances.terminals.iter().map(|it| &it.0).collect();
        for line in &types.file.conversions {
            if !std::ptr::eq(types.conversions[&line.it.terminal], &line.it) {
                tokens.declarations.noted(
                    &format!(
                        "// A later line replaces {:?}.",
                        line.it.terminal.to_string().trim_matches('"')
                    ),
                    line,
                );
                continue;
            }
            let (terminal, has_values) = (&line.it.terminal, !line.it.values.is_empty());
            let is_used: bool = used.contains(terminal);
            let is_typed: bool = is_used && (has_values || valued.contains(terminal));
            let token: Token = match terminal {
                Terminal::Literal(text) if is_used && !has_values && !text.is_empty() => {
                    literal(text)
                }
                _ => named(terminal, "TOKEN", is_used, names),
            };
            let mut words: Vec<String> = vec!["%token".to_owned()];
            words.extend(is_typed.then(|| format!("<{}>", types.of_terminal(terminal))));
            words.push(token.spelling.clone());
            words.extend(alias(terminal, &token).filter(|_| is_typed));
            let pattern: String = line.it.around.join(if is_typed { "$$" } else { "_" });
            let binder: &str = if is_typed && !has_values { "$$ @ " } else { "" };
            words.push(format!("match {{ {binder}{pattern} }}"));
            tokens.declarations.noted(&words.join(" "), line);
            tokens.by_terminal.insert(terminal.clone(), token);
        }
        let mut terminals = instances.terminals.iter();
        match terminals.find(|it| !tokens.by_terminal.contains_key(&it.0)) {
            Some((terminal, span, _)) => undeclared(terminal, *span, "add it to the `enum`"),
            None => Ok(tokens),
        }
    }

    pub fn built_in(
        file: &File,
        instances: &Instances<'_>,
        names: &mut Names,
        start: Span,
    ) -> Outcome<Self> {
        let mut tokens: Self = Self::default();
        let lexemes: Vec<Noted<Lexeme>> =
            lexemes(file, instances, start, &mut tokens.declarations)?;
        let users: HashMap<&Terminal, &str> = (instances
            .terminals
            .iter()
            .map(|it| (&it.0, it.2.name.as_str())))
        .collect();
        // An alias cannot be the text of another token.
        let is_taken = |name: &Terminal| {
            lexemes
                .iter()
                .any(|it| it.it.text == *name && it.it.terminal.as_ref() != Some(name))
        };
        for line in &lexemes {
            let (plain, pattern) = (line.it.literal.as_deref(), line.it.pattern());
            let Some(terminal) = &line.it.terminal else {
                let text: String = plain.map_or(pattern, |it| quote(it, '\''));
                tokens.declarations.noted(&format!("%skip {text}"), line);
                tokens.lexemes.push(None);
                continue;
            };
            let user: Option<&str> = users.get(terminal).copied();
            let is_new: bool = !tokens.by_terminal.contains_key(terminal);
            let token: &mut Token =
                tokens
                    .by_terminal
                    .entry(terminal.clone())
                    .or_insert_with(|| match plain {
                        Some(text) if user.is_some() && !matches!(terminal, Terminal::Name(_)) => {
                            literal(text)
                        }
                        _ => named(terminal, user.unwrap_or("TOKEN"), user.is_some(), names),
                    });
            let mut words: Vec<String> = vec!["%token".to_owned(), token.spelling.clone()];
            match plain {
                Some(_) if token.is_literal => {}
                Some(text) => words.push(quote(text, '"')),
                None => words.extend(
                    alias(terminal, token)
                        .filter(|_| is_new && !is_taken(terminal))
                        .into_iter()
                        .chain([pattern]),
                ),
            }
            token.is_literal = plain.is_some();
            tokens.lexemes.push(Some(token.spelling.clone()));
            if line.it.is_listed || words.len() > 2 {
                tokens.declarations.noted(&words.join(" "), line);
            }
        }
        Ok(tokens)
    }
}

fn literal(text: &str) -> Token {
    Token {
        spelling: quote(text, '\''),
        is_literal: true,
    }
}

/// A token that is named after its terminal, or else after the `rule` that has it. A leading `_`
/// spares one that is not used its warning.
fn named(terminal: &Terminal, rule: &str, is_used: bool, names: &mut Names) -> Token {
    let wish: String = match terminal {
        Terminal::Name(name) => name.clone(),
        Terminal::Literal(text) if text.contains(char::is_alphabetic) => capitals(text),
        _ => capitals(rule),
    };
    Token {
        spelling: match terminal {
            _ if !is_used => names.fresh(&format!("_{wish}")),
            Terminal::Name(name) => names.keep(name),
            _ => names.fresh(&wish),
        },
        is_literal: false,
    }
}

/// What messages call a token that has a name.
fn alias(terminal: &Terminal, token: &Token) -> Option<String> {
    match terminal {
        Terminal::Literal(text)
            if !token.is_literal && !text.is_empty() && *text != token.spelling =>
        {
            Some(quote(text, '"'))
        }
        _ => None,
    }
}

/// `StringLiteral` and `string literal` as `STRING_LITERAL`.
fn capitals(text: &str) -> String {
    let mut spaced: String = String::new();
    for character in text.chars() {
        if character.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(character);
    }
    let words = spaced
        .split(|it: char| !it.is_alphanumeric())
        .filter(|it| !it.is_empty());
    words.collect::<Vec<&str>>().join("_").to_uppercase()
}
