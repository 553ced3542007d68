//! Guards that read the `%param`s, and the actions of `%skip`.
//!
//! Recovery reads text several times, and reads ahead in ways that it may not take. So an action runs at
//! once only if its match comes before the very next token. Any other waits until the parser has passed it.

use super::alloc::vec::Vec;
use super::lexer::Hooks;
use super::stack::Span;

/// The hooks that two closures give. Each takes the number of a block, and the match.
pub struct FromFns<G, A> {
    guard: G,
    action: A,
    /// The end of the last match whose action has run.
    done: usize,
    passed: usize,
    is_reading_ahead: bool,
    /// The matches that were met in reading ahead, in order.
    waiting: Vec<(usize, Span)>,
}

impl<G: Fn(usize, Span) -> bool, A: FnMut(usize, Span)> FromFns<G, A> {
    /// Hooks for which nothing has been read.
    #[inline(always)]
    pub fn new(guard: G, action: A) -> Self {
        Self {
            guard,
            action,
            done: 0,
            passed: 0,
            is_reading_ahead: false,
            waiting: Vec::new(),
        }
    }

    fn run(&mut self, number: usize, span: Span) {
        if span.start >= self.done {
            self.done = span.end;
            (self.action)(number, span);
        }
    }
}

impl<G: Fn(usize, Span) -> bool, A: FnMut(usize, Span)> Hooks for FromFns<G, A> {
    fn guard(&self, number: usize, span: Span) -> Option<bool> {
        Some((self.guard)(number, span))
    }

    fn skipped(&mut self, number: usize, span: Span) {
        if !self.is_reading_ahead {
            self.run(number, span);
        } else if self.waiting.last().is_none_or(|it| it.1.end <= span.start) {
            self.waiting.push((number, span));
        }
    }

    fn peek(&mut self, offset: usize) {
        self.is_reading_ahead = offset > self.passed;
        if !self.is_reading_ahead {
            self.waiting.clear();
        }
    }

    fn pass(&mut self, offset: usize) {
        self.passed = offset;
        let count: usize = self.waiting.partition_point(|it| it.1.end <= offset);
        for index in 0..count {
            let (number, span) = self.waiting[index];
            self.run(number, span);
        }
        self.waiting.drain(..count);
    }
}
