//! Parsing that goes on after errors, by whichever [`Strategy`].
//!
//! Each token is tried before it is taken, so no reduction is made on a bad one, and recovery starts
//! from the same stack under every method.

use super::alloc::boxed::Box;
use super::alloc::vec::Vec;
use super::driver;
use super::error::Error;
#[cfg(feature = "glr")]
use super::forest::NodeId;
#[cfg(feature = "glr")]
use super::graph::Fate;
use super::id::{ReductionId, StateId, TerminalId};
use super::message;
use super::parse_error_kind::ParseErrorKind;
use super::probe::Probe;
use super::rewind::Rewind;
use super::semantics::{Event, Semantics};
#[cfg(feature = "glr")]
use super::split::Split;
use super::stack::{Ending, Failure, Outcome, Span, Stack, Top};
use super::tables::{Action, Tables};
use super::tokens::Token;

/// Why the parse ends early.
pub enum Stop {
    /// Nothing recovers from the last error.
    Stuck,
    /// The stack is full, or an action failed.
    Failed(Box<Failure>),
}

impl From<Box<Failure>> for Stop {
    fn from(failure: Box<Failure>) -> Self {
        Self::Failed(failure)
    }
}

/// A way to recover.
pub trait Strategy {
    /// Deals with a syntax error at `token`, so that the parser can go on.
    fn recover<T: Tables, R: Rewind>(
        &mut self,
        parser: &mut Parser<'_, T, R>,
        token: Token,
    ) -> Result<(), Stop>;
}

/// Parses from the state `start`. Gives whether a result is left with the semantics, and the errors.
pub fn parse<T: Tables, R: Rewind>(
    tables: T,
    start: StateId,
    tokens: R,
    mut strategy: impl Strategy,
    semantics: &mut dyn Semantics<T, R::Payload>,
) -> (bool, Vec<Error>) {
    let place = (Stack::new(tables), Top::start(start), Span::default());
    let mut parser = Parser::new(place, tokens, semantics);
    let outcome = parser.run(&mut strategy);
    let is_accepted = outcome.is_ok();
    parser.conclude(outcome);
    (is_accepted, parser.errors)
}

/// A parse that is under way.
pub struct Parser<'a, T: Tables, R: Rewind> {
    pub(super) stack: Stack<T>,
    pub(super) top: Top,
    pub(super) tokens: R,
    pub(super) cursor: R::Cursor,
    /// The last token passed.
    pub(super) last: Span,
    pub(super) errors: Vec<Error>,
    /// How many tokens are still to be shifted before errors are reported again.
    pub(super) quiet: usize,
    /// Whether recovery may use the `error` rules.
    has_rules: bool,
    #[cfg(feature = "glr")]
    split: Split<R::Payload>,
    semantics: &'a mut dyn Semantics<T, R::Payload>,
}

impl<'a, T: Tables, R: Rewind> Parser<'a, T, R> {
    /// A parser with this stack, top and last token.
    pub fn new(
        (mut stack, top, last): (Stack<T>, Top, Span),
        tokens: R,
        semantics: &'a mut dyn Semantics<T, R::Payload>,
    ) -> Self {
        let mut cursor = R::Cursor::default();
        tokens.advance(&mut cursor, last.end);
        stack.faults.reported = Some(Vec::new());
        Self {
            stack,
            top,
            tokens,
            cursor,
            last,
            errors: Vec::new(),
            quiet: 0,
            has_rules: true,
            #[cfg(feature = "glr")]
            split: Split::default(),
            semantics,
        }
    }

    fn run(&mut self, strategy: &mut impl Strategy) -> Result<(), Stop> {
        self.settle()?;
        while !((T::HAS_CODE && self.quiet == 0 && self.run_code()?)
            || self.step(strategy)? == Some(true))
        {}
        Ok(())
    }

    /// Parses with no regard for `error` rules, until a token with text has ended at `stop` or later and
    /// there is one stack. Says whether the parse is complete before that.
    pub fn run_until(&mut self, stop: usize, strategy: &mut impl Strategy) -> Result<bool, Stop> {
        self.has_rules = false;
        self.settle()?;
        loop {
            let taken = self.step(strategy)?;
            #[cfg(feature = "glr")]
            if self.split.is_open() {
                continue;
            }
            match taken {
                Some(false) if self.last.is_empty() || self.last.end < stop => {}
                Some(is_complete) => return Ok(is_complete),
                None => {}
            }
        }
    }

    /// Takes a token, and says whether that ends the parse. Or else it recovers from an error.
    #[inline(always)]
    fn step(&mut self, strategy: &mut impl Strategy) -> Result<Option<bool>, Stop> {
        let (token, next) = self.peek_with(R::peek);
        match self.refuses(token.terminal) {
            true => strategy.recover(self, token).map(|()| None),
            false => self.take(token, next).map(Some),
        }
    }

    /// Adds to the errors what has ended the parse.
    pub fn conclude(&mut self, outcome: Result<(), Stop>) {
        self.record_reported();
        if let Err(Stop::Failed(failure)) = outcome {
            self.record(*failure);
        }
    }

    /// Lets the states that are code take the tokens that fit, and says whether that ends the parse.
    fn run_code(&mut self) -> Result<bool, Stop> {
        #[cfg(feature = "glr")]
        if self.split.is_open() {
            return Ok(false);
        }
        // Reading ahead may have changed the lexer's mode.
        self.tokens.pass(self.cursor);
        let Some(outcome) = driver::run_code(
            &mut self.stack,
            self.top,
            self.last,
            &mut self.tokens,
            self.semantics,
        ) else {
            return Ok(false);
        };
        self.last = self.stack.handover.last;
        self.top = outcome?;
        self.tokens.advance(&mut self.cursor, self.last.end);
        self.tokens.pass(self.cursor);
        match self.stack.handover.ending {
            Ending::Accepted => Ok(true),
            _ => self.settle().map(|()| false),
        }
    }

    fn handle(&mut self, event: Event<R::Payload>) -> Outcome {
        #[cfg(feature = "glr")]
        if self.split.is_open() {
            self.split.events.push(event);
            return Ok(self.top);
        }
        self.semantics.handle(event, &mut self.stack, self.top)
    }

    /// Adds the errors that actions have reported, before any that comes later.
    fn record_reported(&mut self) {
        for failure in self
            .stack
            .faults
            .reported
            .iter_mut()
            .flat_map(|it| it.drain(..))
        {
            self.errors.push(*self.tokens.failed(failure, self.last));
        }
    }

    fn record(&mut self, failure: Failure) {
        self.record_reported();
        // If recovery itself fills the stack, the token to blame is the one that it recovers from.
        let erred = self.errors.last().map(|it| it.span);
        let token = erred.filter(|it| it.start > self.last.start);
        (self.errors).push(*self.tokens.failed(failure, token.unwrap_or(self.last)));
    }

    /// A copy of the stack.
    pub(super) fn probe(&self) -> Probe {
        #[cfg(feature = "glr")]
        if self.split.is_open() {
            return self.split.probe(&self.stack, self.top);
        }
        Probe::new(self.top)
    }

    /// Whether a token is a syntax error. One that is not can then be taken.
    pub(super) fn refuses(&mut self, terminal: TerminalId) -> bool {
        #[cfg(feature = "glr")]
        if T::HAS_CONFLICTS {
            return self.split.refuses(&self.stack, self.top, terminal);
        }
        Probe::new(self.top)
            .verdict(&self.stack, terminal)
            .is_error()
    }

    /// The next token, as `peek` reads it for the parser.
    pub(super) fn peek_with(
        &mut self,
        peek: impl Fn(&mut R, R::Cursor, &mut dyn FnMut(TerminalId) -> bool) -> (Token, R::Cursor),
    ) -> (Token, R::Cursor) {
        peek(&mut self.tokens, self.cursor, &mut |terminal| {
            #[cfg(feature = "glr")]
            if self.split.is_open() {
                return self.split.accepts(&self.stack, self.top, terminal);
            }
            Probe::new(self.top).accepts(&self.stack, terminal)
        })
    }

    fn pass(&mut self, token: Token, next: R::Cursor) {
        self.tokens.pass(next);
        (self.cursor, self.last) = (next, token.span);
    }

    /// Passes over the next token without shifting it.
    pub(super) fn skip(&mut self, token: Token, next: R::Cursor) -> Result<(), Stop> {
        self.pass(token, next);
        self.handle(Event::Skip(token))?;
        Ok(())
    }

    /// Takes the next token, which fits, and says whether that ends the parse.
    pub(super) fn take(&mut self, token: Token, next: R::Cursor) -> Result<bool, Stop> {
        self.last = token.span;
        #[cfg(feature = "glr")]
        if self.split.is_open() {
            if let Fate::Accept(root) = self.split.fate(&self.stack, token.terminal) {
                return self.close_split(root).map(|()| true);
            }
            let event = Event::Shift(token, self.tokens.payload());
            self.pass(token, next);
            self.quiet = self.quiet.saturating_sub(1);
            return self.shift_in_split(token, event).map(|()| false);
        }
        let Some(state) = self.make_way(token.terminal)? else {
            return Ok(true);
        };
        let event = Event::Shift(token, self.tokens.payload());
        self.pass(token, next);
        self.quiet = self.quiet.saturating_sub(1);
        self.top = self.stack.push(self.top, state, token.span)?;
        self.handle(event)?;
        self.settle().map(|()| false)
    }

    /// Shifts a token that fits but is not in the input. `event` tells the semantics of it.
    pub(super) fn supply(&mut self, token: Token, event: Event<R::Payload>) -> Result<(), Stop> {
        #[cfg(feature = "glr")]
        if self.split.is_open() {
            return self.shift_in_split(token, event);
        }
        let state = self.make_way(token.terminal)?.ok_or(Stop::Stuck)?;
        self.top = self.stack.push(self.top, state, token.span)?;
        self.handle(event)?;
        self.settle()
    }

    pub(super) fn make_way(&mut self, terminal: TerminalId) -> Result<Option<StateId>, Stop> {
        let (top, state) = driver::make_way(&mut self.stack, self.top, terminal, self.semantics)?;
        self.top = top;
        Ok(state)
    }

    /// Makes the reductions that need no lookahead, up to one that must wait for the next token.
    fn settle(&mut self) -> Result<(), Stop> {
        self.settle_while(|parser, reduction| !parser.must_wait(reduction))
    }

    pub(super) fn settle_while(
        &mut self,
        goes_on: fn(&Self, ReductionId) -> bool,
    ) -> Result<(), Stop> {
        while let Some(reduction) = self.stack.tables.default_reduction(self.top.state) {
            if !goes_on(self, reduction) {
                break;
            }
            self.top = self.handle(Event::Reduce(reduction))?;
        }
        Ok(())
    }

    /// Whether a reduction would pop a state that recovery needs if the next token is a bad one.
    /// Then a mistake after the last item of a list would cost the whole list.
    ///
    /// A rule such as `( … )` does not wait, since its last token shows that it is complete. Nor does
    /// any if `error` can come next, since recovery would then make the reduction anyway.
    fn must_wait(&self, reduction: ReductionId) -> bool {
        let tables = self.stack.tables;
        let Some(error) = tables
            .error_terminal()
            .filter(|_| self.has_rules && tables.is_open_ended(reduction))
        else {
            return false;
        };
        let mut popped = self.top.depth + 1 - tables.shape(reduction).0..self.top.depth;
        popped.any(|depth| self.error_shift(depth).is_some())
            && !Probe::new(self.top).accepts(&self.stack, error)
    }

    /// Reports the error at `token` unless it is too soon, and gives another like it, for `error` to
    /// stand for.
    pub(super) fn report(&mut self, token: Token) -> Result<Box<Error>, Stop> {
        self.record_reported();
        let expected = self.expected();
        let error = self.syntax_error(token, &expected);
        if core::matches!(error.kind, ParseErrorKind::TooDeep)
            || token.terminal == TerminalId::UNKNOWN
        {
            self.errors.push(*error);
            return Err(Stop::Stuck);
        }
        if self.quiet == 0 {
            self.errors.push(*error);
        }
        self.handle(Event::Refuse)?;
        Ok(self.syntax_error(token, &expected))
    }

    fn expected(&self) -> Vec<TerminalId> {
        #[cfg(feature = "glr")]
        if self.split.is_open() {
            return self.split.expected(&self.stack, self.top);
        }
        Probe::new(self.top).expected(&self.stack)
    }

    fn syntax_error(&mut self, token: Token, expected: &[TerminalId]) -> Box<Error> {
        let mut error = self.tokens.syntax_error(token, expected);
        message::reword(
            &mut error,
            self.tokens.vocabulary(),
            &self.stack,
            self.probe(),
        );
        error
    }

    /// Where `error` leads from the state at `depth`, if that state shifts it at once.
    pub(super) fn error_shift(&self, depth: usize) -> Option<StateId> {
        self.shift_at(depth, self.stack.tables.error_terminal()?)
    }

    /// The same for any terminal.
    pub(super) fn shift_at(&self, depth: usize, terminal: TerminalId) -> Option<StateId> {
        let (tables, state) = (self.stack.tables, self.stack.state_at(depth));
        if tables.default_reduction(state).is_some() {
            return None;
        }
        match tables.action(state, terminal) {
            Action::Shift(next) => Some(next),
            _ => None,
        }
    }

    /// Leaves one stack to pop, and tokens that can be passed over.
    pub(super) fn start_discarding(&mut self) -> Result<(), Stop> {
        #[cfg(feature = "glr")]
        if self.split.is_open() {
            self.close_split(
                self.split
                    .nearest_to_error(&self.stack)
                    .ok_or(Stop::Stuck)?,
            )?;
        }
        self.cursor = self.tokens.after_discarding(None, self.cursor);
        Ok(())
    }

    /// Drops the symbols above a depth.
    pub(super) fn pop_to(&mut self, depth: usize) -> Result<(), Stop> {
        while self.top.depth > depth {
            self.handle(Event::Pop)?;
            self.top.depth -= 1;
            self.top.state = self.stack.state_at(self.top.depth);
        }
        Ok(())
    }
}

#[cfg(feature = "glr")]
impl<T: Tables, R: Rewind> Parser<'_, T, R> {
    fn shift_in_split(&mut self, token: Token, event: Event<R::Payload>) -> Result<(), Stop> {
        if self.split.fate(&self.stack, token.terminal) == Fate::TooLarge {
            let error = (self.split).error(&self.stack, self.top, token, &mut self.tokens);
            self.errors.push(*error);
            return Err(Stop::Stuck);
        }
        match self.split.shift(&self.stack, token, event) {
            Some(top) => self.close_split(top).and_then(|()| self.settle()),
            None => Ok(()),
        }
    }

    /// Goes on with the stack that ends in `top`. If that is ambiguous, the first reading stands.
    fn close_split(&mut self, top: NodeId) -> Result<(), Stop> {
        self.record_reported();
        if let Some(error) = self.split.decide(&self.stack, top, &mut self.tokens) {
            // A syntax error within the split has been recorded already, and may lie later.
            let index = (self.errors).partition_point(|it| it.span.start <= error.span.start);
            self.errors.insert(index, *error);
        }
        let replayed = (self.split).replay(&mut self.stack, self.top, self.semantics);
        self.top = replayed.map_err(|(failure, span)| {
            self.last = span;
            failure
        })?;
        Ok(())
    }
}
