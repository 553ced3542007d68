//! Which token each name, literal and alias stands for.

use std::borrow::Cow;

use lrgen_engine::quote::quote_whole;

use super::families::{Families, report_two_types};
use super::types;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::grammar::{Precedence, Terminal, TerminalId};
use crate::hash::Map;
use crate::lexer::bytes::literal_bytes;
use crate::read::lrgen::tree::{Declaration, File, Spelling, TokenLine, Type, Word};
use crate::read::problems::Problems;
use crate::specification::ValueType;

/// What the lines that declare a name say of it, wherever they stand.
#[derive(Clone, Copy, Default)]
struct Named<'a> {
    id: Option<TerminalId>,
    alias: Option<Word<'a>>,
    has_pattern: bool,
}

pub(super) struct Token<'a> {
    /// As the grammar spells it.
    pub(super) name: String,
    /// Its first appearance.
    pub(super) span: Span,
    pub(super) alias: Option<Word<'a>>,
    /// Its text and where that is written, if it is a literal.
    pub(super) literal: Option<Word<'a>>,
    /// Its first `%token` line.
    pub(super) declared: Option<Span>,
    pub(super) value_type: Option<&'a Type>,
    pub(super) precedence: Option<Precedence>,
    /// Whether `%indent` or `%implicit` declares it.
    pub(super) is_layout: bool,
    /// Its first use as a symbol of a rule.
    pub(super) used: Option<Span>,
    /// Whether a `%prec` names it, or a mistake may have been meant to.
    pub(super) mentioned: bool,
}

pub(super) struct Tokens<'a> {
    file: &'a File<'a>,
    /// By terminal id, less the end marker.
    list: Vec<Token<'a>>,
    names: Vec<&'a str>,
    by_name: Map<&'a str, Named<'a>>,
    by_text: Map<Cow<'a, str>, TerminalId>,
    name_of_alias: Map<&'a str, Word<'a>>,
    name_of_text: Map<Cow<'a, str>, Word<'a>>,
}

impl<'a> Tokens<'a> {
    pub(super) fn declare(file: &'a File<'a>, families: &Families, problems: &Problems) -> Self {
        let mut tokens = Self {
            file,
            list: Vec::new(),
            names: Vec::new(),
            by_name: Map::default(),
            by_text: Map::default(),
            name_of_alias: Map::default(),
            name_of_text: Map::default(),
        };
        tokens.learn_names(families, problems);
        let mut level = 0;
        for declaration in &file.declarations {
            match declaration {
                Declaration::Token(line) => tokens.declare_line(line, problems),
                Declaration::Precedence(associativity, words) => {
                    level += 1;
                    for &word in words {
                        let (associativity, span) = (*associativity, word.span);
                        tokens.rank(
                            word,
                            Precedence {
                                level,
                                associativity,
                                span,
                            },
                            problems,
                        );
                    }
                }
                _ => {
                    for &word in declaration
                        .layout_tokens()
                        .iter()
                        .filter(|it| it.text != "error")
                    {
                        if let Some(token) = tokens.intern(word).map(|id| tokens.get_mut(id)) {
                            (token.declared, token.is_layout) = (Some(word.span), true);
                        }
                    }
                }
            }
        }
        tokens
    }

    /// Comes first, since an alias may be used before the line that declares it.
    fn learn_names(&mut self, families: &Families, problems: &Problems) {
        self.by_name.insert("error", Named::default());
        let mut aliased = Vec::new();
        for declaration in &self.file.declarations {
            let (words, line) = match declaration {
                Declaration::Token(line) => (line.subject.as_slice(), Some(line)),
                Declaration::Precedence(_, words) => (words.as_slice(), None),
                _ => (declaration.layout_tokens(), None),
            };
            let is_layout: bool = !declaration.layout_tokens().is_empty();
            for &word in words.iter().filter(|word| word.spelling == Spelling::Name) {
                if let Some(family) = families.find(word) {
                    problems.add(rule_as_token(
                        word,
                        families.get(family).head.name,
                        line.is_some() || is_layout,
                    ));
                    continue;
                }
                let named = self.by_name.entry(word.text).or_insert_with(|| {
                    self.names.push(word.text);
                    Named::default()
                });
                named.has_pattern |= is_layout;
                let Some(line) = line else { continue };
                named.has_pattern |= !line.patterns.is_empty() || line.matcher.is_some();
                match (named.alias, line.alias) {
                    (None, Some(alias)) => {
                        named.alias = Some(alias);
                        aliased.push((word, alias));
                    }
                    (Some(first), Some(alias)) if first.text != alias.text => {
                        let message = format!("`{}` is given two aliases", word.text);
                        problems.repeated(alias.span, first.span, message);
                    }
                    _ => {}
                }
            }
        }
        for (name, alias) in aliased {
            self.learn_alias(name, alias, problems);
        }
    }

    fn learn_alias(&mut self, name: Word<'a>, alias: Word<'a>, problems: &Problems) {
        let mut owner = *self.name_of_alias.entry(alias.text).or_insert(name);
        if self.literal_of(&self.by_name[name.text]).is_some() && owner.text == name.text {
            owner = *self
                .name_of_text
                .entry(self.key(alias.text))
                .or_insert(name);
        }
        if owner.text != name.text {
            let message = format!("`{}` and `{}` have the same alias", owner.text, name.text);
            let error = Diagnostic::error(message)
                .at(alias.span, "")
                .at(owner.span, "first here");
            problems.add(error.hint("an alias stands for one token, so change one of them"));
        }
    }

    fn literal_of(&self, named: &Named<'a>) -> Option<Word<'a>> {
        named
            .alias
            .filter(|alias| !named.has_pattern || alias.spelling == Spelling::SingleQuoted)
    }

    fn key(&self, text: &'a str) -> Cow<'a, str> {
        match self.file.case_insensitive {
            Some(_) if self.file.bytes.is_some() => Cow::Owned(text.to_ascii_lowercase()),
            Some(_) => Cow::Owned(text.to_lowercase()),
            None => Cow::Borrowed(text),
        }
    }

    /// The bytes that a literal's text stands for.
    fn bytes(&self, text: &str) -> Vec<u8> {
        match self.file.bytes {
            Some(_) => literal_bytes(text),
            None => text.into(),
        }
    }

    fn quote(&self, text: &str) -> String {
        quote_whole(&self.bytes(text), '\'')
    }

    fn declare_line(&mut self, line: &'a TokenLine<'a>, problems: &Problems) {
        let Some((word, id)) = line
            .subject
            .and_then(|word| Some((word, self.intern(word)?)))
        else {
            return;
        };
        if Some(id) == self.error() {
            let message = "`error` is built in, and cannot be declared";
            return problems.error(
                word.span,
                message,
                "remove it, or give your token another name",
            );
        }
        let token = self.get_mut(id);
        token.declared.get_or_insert(word.span);
        if let Some(written) = line.value_type {
            let first = *token.value_type.get_or_insert(written);
            report_two_types(&token.name, first, written, problems);
        }
    }

    fn rank(&mut self, word: Word<'a>, precedence: Precedence, problems: &Problems) {
        let Some(id) = self.intern(word) else { return };
        let token = self.get_mut(id);
        let first = token.precedence.get_or_insert(precedence).span;
        if first != word.span {
            problems.repeated(
                word.span,
                first,
                format!("`{}` is given a precedence twice", token.name),
            );
        }
    }

    /// The token's name if `word` is its alias or its text, and else `word`.
    fn canonical(&self, word: Word<'a>) -> Word<'a> {
        let by_text = || self.name_of_text.get(&self.key(word.text));
        let name = match word.spelling {
            Spelling::Name => None,
            Spelling::DoubleQuoted => self.name_of_alias.get(word.text).or_else(by_text),
            _ => by_text(),
        };
        name.copied().unwrap_or(word)
    }

    /// The token that `word` stands for, if it has appeared.
    pub(super) fn find(&self, word: Word<'a>) -> Option<TerminalId> {
        let word = self.canonical(word);
        match word.spelling {
            Spelling::Name => self.by_name.get(word.text)?.id,
            _ => self.by_text.get(&self.key(word.text)).copied(),
        }
    }

    /// The token that `word` stands for, which gets its id here if this is its first appearance.
    pub(super) fn intern(&mut self, word: Word<'a>) -> Option<TerminalId> {
        if let Some(id) = self.find(word) {
            return Some(id);
        }
        let (word, id) = (self.canonical(word), TerminalId::new(self.list.len() + 1));
        let (name, alias, literal) = if word.spelling == Spelling::Name {
            let named = self.by_name.get_mut(word.text)?;
            named.id = Some(id);
            let named = *named;
            (word.text.to_owned(), named.alias, self.literal_of(&named))
        } else {
            self.by_text.insert(self.key(word.text), id);
            (self.quote(word.text), None, Some(word))
        };
        self.list.push(Token {
            name,
            span: word.span,
            alias,
            literal,
            declared: None,
            value_type: None,
            precedence: None,
            is_layout: false,
            used: None,
            mentioned: false,
        });
        Some(id)
    }

    /// A token to put in the place of something faulty, so that the rest can still be checked.
    pub(super) fn stand_in(&mut self, source: &Source) -> Option<TerminalId> {
        self.intern(Word {
            spelling: Spelling::Name,
            text: "error",
            span: source.start(),
        })
    }

    pub(super) fn error(&self) -> Option<TerminalId> {
        self.by_name["error"].id
    }

    /// The number of terminals, the end marker included.
    pub(super) fn count(&self) -> usize {
        self.list.len() + 1
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &'a str> {
        self.names.iter().copied()
    }

    pub(super) fn get(&self, id: TerminalId) -> &Token<'a> {
        &self.list[id.index() - 1]
    }

    pub(super) fn get_mut(&mut self, id: TerminalId) -> &mut Token<'a> {
        &mut self.list[id.index() - 1]
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (TerminalId, &Token<'a>)> {
        (1..).map(TerminalId::new).zip(&self.list)
    }

    pub(super) fn value_type(&self, id: TerminalId) -> ValueType {
        match self.get(id).value_type {
            Some(written) => types::written(self.file, written, &[]),
            None if Some(id) == self.error() => ValueType::Error,
            None if self.file.external.is_some() => ValueType::Unit,
            None => ValueType::Text,
        }
    }

    /// Whether a group leaves its value out. A token of layout counts too, as does an external token
    /// with only an alias.
    pub(super) fn is_literal(&self, id: TerminalId) -> bool {
        let token = self.get(id);
        let is_bare = self.file.external.is_some() && token.value_type.is_none();
        token.literal.is_some() || token.is_layout || (is_bare && token.alias.is_some())
    }

    pub(super) fn to_terminal(&self, token: &Token<'_>) -> Terminal {
        let alias = token.alias.map(|alias| alias.text.to_owned());
        let display = token.literal.map(|it| self.quote(it.text)).or(alias);
        Terminal {
            name: token.name.clone(),
            display: display.unwrap_or_else(|| token.name.clone()),
            text: token
                .literal
                .and_then(|it| String::from_utf8(self.bytes(it.text)).ok()),
            precedence: token.precedence,
            used: false,
            span: token.declared.unwrap_or(token.span),
        }
    }
}

fn rule_as_token(word: Word, rule: Word, is_token_line: bool) -> Diagnostic {
    let (message, hint) = if is_token_line {
        (
            "is declared as a token, but has rules",
            "rename one of them; `%type` gives a rule its type",
        )
    } else {
        (
            "is a rule, and only tokens have a precedence",
            "list its tokens here, and mark it `%inline` so that they count where it is used",
        )
    };
    let error = Diagnostic::error(format!("`{}` {message}", word.text)).at(word.span, "");
    error.at(rule.span, "its rules").hint(hint)
}
