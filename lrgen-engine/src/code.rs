//! What states that are written as code are made of.
//!
//! The code keeps the driver's stack of states, so the driver can take over between any two tokens. It
//! knows its current state by where it stands, and names states by their numbers.

use super::alloc::boxed::Box;
use super::id::{NonterminalId, StateId, TerminalId};
use super::probe::Probe;
use super::stack::{Ending, Failure, Outcome, Span, Stack, Top};
use super::tables::Tables;

/// The number of the region of code that comes next. Any other number ends the run.
pub type Next = Result<usize, Box<Failure>>;

/// What the code carries from state to state. It stays in registers as long as every method is inlined.
#[derive(Clone, Copy, Debug)]
pub struct Registers {
    /// The last token read.
    pub span: Span,
    /// Its kind, while reductions are being made on it.
    pub kind: usize,
    /// The top of the stack before those reductions.
    before: Option<Top>,
    /// The top now. Its state is set only when the run ends.
    top: Top,
    is_accepted: bool,
    /// Before this offset, a token that could take a long scan is left to the tables.
    pub horizon: usize,
    /// Whether the parse is to go on after errors.
    pub recovers: bool,
}

impl Registers {
    /// Takes over from the driver.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new<T: Tables>(stack: &Stack<T>, top: Top) -> Self {
        Self {
            span: stack.handover.last,
            kind: 0,
            before: None,
            top,
            is_accepted: false,
            horizon: stack.handover.horizon,
            recovers: stack.faults.reported.is_some(),
        }
    }

    /// The top of the stack, given its state.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn top(&self, state: usize) -> Top {
        let state = StateId::new(state);
        Top { state, ..self.top }
    }

    /// Notes that a token has been read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(&mut self, start: usize, end: usize) {
        self.span = Span { start, end };
    }

    /// Notes that reductions are about to be made on that token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn look_ahead<T: Tables>(&mut self, stack: &mut Stack<T>, state: usize, kind: usize) {
        stack.mark();
        (self.before, self.kind) = (Some(self.top(state)), kind);
    }

    /// Gives that token back, once it is known to be shifted next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unread(&mut self) {
        (self.before, self.span) = (None, Span::empty(self.span.start));
    }

    /// Whether a token would turn out to be a syntax error, or meet a conflict.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn refuses<T: Tables>(&self, stack: &Stack<T>, state: usize, terminal: TerminalId) -> bool {
        refuses(stack, self.top(state), terminal)
    }

    /// Shifts that token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift<T: Tables>(
        &mut self,
        stack: &mut Stack<T>,
        state: usize,
    ) -> Result<(), Box<Failure>> {
        self.before = None;
        self.top.depth = stack
            .push(self.top(state), self.top.state, self.span)?
            .depth;
        Ok(())
    }

    /// Replaces `length` symbols by one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce<T: Tables>(
        &mut self,
        stack: &mut Stack<T>,
        state: usize,
        length: usize,
    ) -> Result<(), Box<Failure>> {
        self.top.depth = stack
            .reduce_to(self.top(state), length, self.top.state)?
            .depth;
        Ok(())
    }

    /// The state beneath the symbol on top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn exposed<T: Tables>(&self, stack: &Stack<T>) -> usize {
        stack.state_at(self.top.depth - 1).index()
    }

    /// The state that the tables' GOTO gives for the symbol on top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn goto<T: Tables>(&self, stack: &Stack<T>, nonterminal: NonterminalId) -> usize {
        stack
            .tables
            .goto(stack.state_at(self.top.depth - 1), nonterminal)
            .index()
    }

    /// Ends the run before the next token is read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn stop(&mut self, state: usize) -> Next {
        self.top = self.top(state);
        self.refuse()
    }

    /// Ends the run at a token that does not fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn refuse(&self) -> Next {
        Ok(usize::MAX)
    }

    /// Ends the run, and the parse with it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn accept(&mut self) -> Next {
        (self.before, self.is_accepted) = (None, true);
        self.refuse()
    }

    /// Hands back to the driver. `terminal` gives the terminal of a kind.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish<T: Tables>(
        self,
        stack: &mut Stack<T>,
        terminal: fn(usize) -> TerminalId,
        outcome: Result<(), Box<Failure>>,
    ) -> Outcome {
        stack.handover.last = self.span;
        stack.handover.ending = match self.before {
            Some(before) => Ending::AtToken(before, terminal(self.kind)),
            None if self.is_accepted => Ending::Accepted,
            None => Ending::BetweenTokens,
        };
        outcome.map(|()| self.top)
    }
}

#[inline(never)]
fn refuses<T: Tables>(stack: &Stack<T>, top: Top, terminal: TerminalId) -> bool {
    #[cfg(feature = "glr")]
    if T::HAS_CONFLICTS {
        let verdict = Probe::new(top).verdict_up_to_conflict(stack, terminal);
        return verdict.is_error() || verdict == super::probe::Verdict::Split;
    }
    Probe::new(top).verdict(stack, terminal).is_error()
}
