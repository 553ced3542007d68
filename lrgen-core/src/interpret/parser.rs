//! The engine's driver and recovery, over a table.

use lrgen_engine::driver;
use lrgen_engine::parse_error_kind::ParseErrorKind;
use lrgen_engine::recovery;
use lrgen_engine::recovery_by_repair::ByRepair;
use lrgen_engine::recovery_by_rule::ByRule;

use super::error::{ErrorKind, ParseError};
use super::logged::Logged;
use super::parse::{Move, Parse, Token};
use crate::automaton::StateId;
use crate::grammar::{NonterminalId, TerminalId};
use crate::language::{Language, Messages, Tokenizer};
use crate::specification::Specification;
use crate::table::{Table, Unpacked};

/// Parses texts by a table, taking the side of each conflict that a generated parser would.
#[derive(Clone, Copy, Debug)]
pub struct Parser<'a> {
    pub(super) language: Language<'a>,
    pub(super) tables: Unpacked<'a>,
    pub(super) start: usize,
}

impl<'a> Parser<'a> {
    /// A parser for the first start symbol.
    pub fn new(
        specification: &'a Specification,
        table: &'a Table,
        tokenizer: &'a Tokenizer,
    ) -> Self {
        Self {
            language: Language::new(specification, tokenizer),
            tables: Unpacked::as_generated(specification, table),
            start: 0,
        }
    }

    /// The parser for the entry point at this position among the grammar's starts.
    #[must_use]
    pub fn start(self, start: usize) -> Self {
        Self { start, ..self }
    }

    /// The parser that words errors as the grammar's `%message` lines do.
    #[must_use]
    pub fn messages(mut self, messages: &'a Messages) -> Self {
        self.language.messages = Some(messages);
        self
    }

    /// Parses `text` up to its first error. The outcome is that of a generated parser, and the steps
    /// are those of a textbook's.
    pub fn parse(&self, text: &str) -> Parse {
        self.parse_bytes(text.as_bytes())
    }

    /// The same for any bytes. Without `%bytes`, one that breaks UTF-8 is read as U+FFFD.
    pub fn parse_bytes(&self, text: &[u8]) -> Parse {
        let parse = self.run(self.tables, text);
        if parse.errors().all(|it| it.kind == ErrorKind::TooDeep) {
            return parse;
        }
        // Before a bad token, default reductions are steps that the textbook does not make.
        let textbook = Unpacked {
            has_defaults: false,
            ..self.tables
        };
        let mut steps = self.run(textbook, text);
        // A `%message` is found by the state that the default reductions lead to.
        if let (Some(error), Some(worded)) = (&mut steps.error, parse.error)
            && error.kind == worded.kind
        {
            error.message = worded.message;
        }
        steps
    }

    fn run(&self, tables: Unpacked<'_>, text: &[u8]) -> Parse {
        let mut parse = Parse::default();
        let mut log: Vec<lrgen_engine::tokens::Token> = Vec::new();
        let tokens = Logged {
            source: self.language.tokens(text),
            log: &mut log,
        };
        match driver::parse(tables, self.start_state(), tokens, &mut parse) {
            Ok(()) => accept(&mut parse, text),
            Err(error) => {
                // Those that waited in a split, up to the one at fault. An ambiguity has none.
                if error.kind != ParseErrorKind::Ambiguous {
                    log.pop();
                }
                let waiting = log.into_iter().skip(parse.tokens.len());
                parse.tokens.extend(waiting.map(Token::from));
                if let Some(terminal) = error.found.filter(|&it| it != TerminalId::UNKNOWN) {
                    let span = error.span.range();
                    parse.tokens.push(Token { terminal, span });
                }
                parse.fail(ParseError::new(*error, text, self.language.specification));
            }
        }
        parse
    }

    /// Parses `text`, and goes on after errors as far as `error` rules and `%repair` allow.
    pub fn recover(&self, text: &str) -> Parse {
        self.recover_bytes(text.as_bytes())
    }

    /// The same for any bytes.
    pub fn recover_bytes(&self, text: &[u8]) -> Parse {
        let mut parse = Parse::default();
        let (tables, start, tokens) = (self.tables, self.start_state(), self.language.tokens(text));
        let (is_accepted, errors) = match self.language.specification.settings.repair {
            true => recovery::parse(tables, start, tokens, ByRepair::default(), &mut parse),
            false => recovery::parse(tables, start, tokens, ByRule, &mut parse),
        };
        let mut errors = errors
            .into_iter()
            .map(|it| ParseError::new(it, text, self.language.specification));
        parse.error = errors.next();
        parse.later_errors = errors.collect();
        let is_fatal =
            |it: &ParseError| matches!(it.kind, ErrorKind::TooDeep | ErrorKind::NeedsRust);
        // What happens in a split is recorded only once it closes, the error included.
        let last: Option<Move> = parse.steps.last().map(|it| it.action);
        let is_in_split: bool = tables.grammar.glr().is_some()
            && !matches!(last, Some(Move::Fail | Move::Pop | Move::Skip));
        if is_accepted {
            accept(&mut parse, text);
        } else if is_in_split || parse.errors().last().is_some_and(is_fatal) {
            let passed = [parse.tokens.last().map(|it| &it.span), parse.skipped.last()];
            let end: Option<usize> = passed.into_iter().flatten().map(|it| it.end).max();
            parse.waiting_from = is_in_split.then_some(end.unwrap_or(0));
            parse.record(Move::Fail, None);
        }
        parse
    }

    pub(super) fn start_state(&self) -> StateId {
        self.tables.table.start(self.start)
    }

    pub(super) fn start_symbol(&self) -> NonterminalId {
        self.tables.grammar.starts()[self.start].symbol
    }
}

pub(super) fn accept(parse: &mut Parse, text: &[u8]) {
    parse.tokens.push(Token {
        terminal: TerminalId::END,
        span: text.len()..text.len(),
    });
    parse.record(Move::Accept, None);
}
