//! The record of one parse.

use std::ops::Range;

use super::error::ParseError;
use super::tree::Tree;
use crate::automaton::StateId;
use crate::grammar::{RuleId, TerminalId};

/// A token of the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// Its kind.
    pub terminal: TerminalId,
    /// Its bytes.
    pub span: Range<usize>,
}

impl From<lrgen_engine::tokens::Token> for Token {
    fn from(token: lrgen_engine::tokens::Token) -> Self {
        Self {
            terminal: token.terminal,
            span: token.span.range(),
        }
    }
}

/// What a parser does in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Move {
    /// Pushes the lookahead.
    Shift,
    /// Replaces a rule's right-hand side with its left.
    Reduce(RuleId),
    /// Ends with success.
    Accept,
    /// Meets an error.
    Fail,
    /// In recovery, drops the symbol on top of the stack.
    Pop,
    /// In recovery, passes over the next of [`Parse::skipped`].
    Skip,
    /// In recovery, pushes a token that the input lacks: `error`, or one that a repair inserts.
    Supply(TerminalId),
}

/// One line of a trace. The stack follows from the steps before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What was done.
    pub action: Move,
    /// The lookahead's position in [`Parse::tokens`], or their number if no later one was read.
    pub lookahead: usize,
    /// The state that an LR parser's shift or reduction leads to.
    pub target: Option<StateId>,
}

/// All that a parser did with an input.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Parse {
    /// The tokens that were read, the end marker included if it was reached.
    pub tokens: Vec<Token>,
    /// The steps in order.
    pub steps: Vec<Step>,
    /// What was built.
    pub tree: Tree,
    /// The first error, or `None` if the input was accepted.
    pub error: Option<ParseError>,
    /// The bytes that recovery passed over, in order.
    pub skipped: Vec<Range<usize>>,
    /// If recovery may have ended inside a split, where the text starts that waited in it.
    pub waiting_from: Option<usize>,
    pub(super) later_errors: Vec<ParseError>,
    /// How many of the tokens were shifted or skipped.
    passed: usize,
}

impl Parse {
    /// The rules that were reduced, in order: a rightmost derivation in reverse.
    pub fn reductions(&self) -> impl DoubleEndedIterator<Item = RuleId> {
        self.steps.iter().filter_map(|step| match step.action {
            Move::Reduce(rule) => Some(rule),
            _ => None,
        })
    }

    /// Every error that was reported, in order. Only recovery finds more than one.
    pub fn errors(&self) -> impl Iterator<Item = &ParseError> {
        self.error.iter().chain(&self.later_errors)
    }

    /// Whether the tree has one root for the whole input, which recovery can bring about too.
    pub fn is_finished(&self) -> bool {
        self.steps
            .last()
            .is_some_and(|it| it.action == Move::Accept)
    }

    pub(crate) fn record(&mut self, action: Move, target: Option<StateId>) {
        self.steps.push(Step {
            action,
            lookahead: self.passed,
            target,
        });
        self.passed += usize::from(action == Move::Shift);
    }

    /// Passes over a token, or over text that is none.
    pub(super) fn skip(&mut self, terminal: Option<TerminalId>, span: Range<usize>) {
        self.record(Move::Skip, None);
        self.skipped.push(span.clone());
        self.tokens
            .extend(terminal.map(|terminal| Token { terminal, span }));
        self.passed = self.tokens.len();
    }

    pub(crate) fn fail(&mut self, error: ParseError) {
        self.record(Move::Fail, None);
        self.error = Some(error);
    }
}
