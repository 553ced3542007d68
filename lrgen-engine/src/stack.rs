//! The stack of states and spans. The values are the concern of the semantics.

use core::ops::Range;

use super::alloc::boxed::Box;
use super::alloc::vec::Vec;
use super::host::{ActionError, Lines};
use super::id::{NonterminalId, ReductionId, StateId, TerminalId};
use super::tables::{StoredState, Tables};

/// How many symbols a new stack has room for.
const INITIAL_CAPACITY: usize = 32;

/// A range of bytes in the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

impl Span {
    /// No bytes, at this offset.
    #[inline(always)]
    pub fn empty(at: usize) -> Self {
        Self { start: at, end: at }
    }

    /// Whether it has no bytes.
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// The same bytes as a range.
    #[inline(always)]
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// What ends a parse although the input so far is well formed.
pub enum Failure {
    /// The stack would pass this limit.
    TooDeep(usize),
    /// The action for these bytes failed.
    Action(ActionError, Span),
    /// These bytes are to be converted from text, and are not UTF-8.
    NotUtf8(Span),
}

/// What `$fail` and `$report` leave behind.
#[derive(Default)]
pub struct Faults {
    /// The span that the failing action gave for its error.
    pub blamed: Option<Span>,
    /// The errors that actions have reported, if the parser goes on after them.
    pub reported: Option<Vec<Failure>>,
}

/// The top of the stack. It is passed by value, so that it stays in registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Top {
    /// The current state.
    pub state: StateId,
    /// The number of symbols on the stack.
    pub depth: usize,
}

impl Top {
    /// The top of an empty stack.
    #[inline(always)]
    pub fn start(state: StateId) -> Self {
        Self { state, depth: 0 }
    }
}

/// The top after a move, or why the move could not be made.
pub type Outcome = Result<Top, Box<Failure>>;

/// What the driver and the states that are code tell each other when one takes over.
#[derive(Clone, Copy, Debug, Default)]
pub struct Handover {
    /// The last token read.
    pub last: Span,
    /// Before this offset, a token that could take a long scan is left to the tables.
    pub horizon: usize,
    /// Whether the code must stop wherever the input could end.
    pub is_prefix: bool,
    /// Where the code stopped.
    pub ending: Ending,
}

/// Where the states that are code stopped.
#[derive(Clone, Copy, Debug, Default)]
pub enum Ending {
    /// The last token read has been taken.
    #[default]
    BetweenTokens,
    /// It has not, because it does not fit or a reduction on it failed. This was the top before it.
    AtToken(Top, TerminalId),
    /// The parse is complete.
    Accepted,
}

/// All of the stack but its [`Top`].
///
/// A reduction lowers the depth and changes the current state, and both of those are in the top. So
/// only an empty rule's reduction writes to `states`, and it is cheap to get back the stack from
/// before the reductions that were made on a bad token.
pub struct Stack<T: Tables> {
    /// The automaton that the states belong to.
    pub tables: T,
    /// Actions are handed the stack, so this goes with it.
    pub faults: Faults,
    /// So is the code of the states.
    pub handover: Handover,
    /// The state of layout, while that code runs.
    pub lines: Lines,
    /// The state beneath each symbol. Entries from the top's depth on are spare.
    states: Vec<T::Stored>,
    /// An empty span, then that of each symbol.
    spans: Vec<Span>,
    /// The entries of `states` that empty rules overwrote since the last `mark`.
    overwritten: Vec<(usize, T::Stored)>,
}

impl<T: Tables> Stack<T> {
    /// A stack that holds no symbol.
    pub fn new(tables: T) -> Self {
        let mut stack = Self {
            tables,
            faults: Faults::default(),
            handover: Handover::default(),
            lines: Lines::default(),
            states: Vec::new(),
            spans: Vec::new(),
            overwritten: Vec::new(),
        };
        stack.resize(INITIAL_CAPACITY);
        stack
    }

    fn resize(&mut self, capacity: usize) {
        let capacity = capacity.min(self.tables.max_depth());
        self.states.resize(capacity, T::Stored::default());
        if T::TRACKS_SPANS {
            self.spans.resize(capacity + 1, Span::default());
        }
    }

    /// Adds a state to a stack that is full.
    #[cold]
    #[inline(never)]
    fn grow(&mut self, state: StateId) -> Result<(), Box<Failure>> {
        let depth = self.states.len();
        if depth == self.tables.max_depth() {
            return Err(Box::new(Failure::TooDeep(depth)));
        }
        self.resize(depth * 2);
        self.states[depth] = T::Stored::store(state);
        Ok(())
    }

    /// The state in which the stack held `depth` symbols, which is fewer than it holds now.
    #[inline(always)]
    pub fn state_at(&self, depth: usize) -> StateId {
        self.states[depth].load()
    }

    /// Goes to `state` over one more symbol.
    #[inline(always)]
    pub fn push(&mut self, top: Top, state: StateId, span: Span) -> Outcome {
        match self.states.get_mut(top.depth) {
            Some(spare) => *spare = T::Stored::store(top.state),
            None => self.grow(top.state)?,
        }
        let depth = top.depth + 1;
        if T::TRACKS_SPANS {
            self.spans[depth] = span;
        }
        Ok(Top { state, depth })
    }

    /// Changes the span of the symbol on top.
    pub fn set_span(&mut self, top: Top, span: Span) {
        if let Some(old) = self.spans.get_mut(top.depth) {
            *old = span;
        }
    }

    /// Makes a reduction.
    #[inline(always)]
    pub fn reduce(&mut self, top: Top, reduction: ReductionId) -> Outcome {
        let (length, lhs) = self.tables.shape(reduction);
        self.reduce_by(top, length, lhs)
    }

    /// Replaces `length` symbols by `lhs`.
    #[inline(always)]
    pub fn reduce_by(&mut self, top: Top, length: usize, lhs: NonterminalId) -> Outcome {
        let depth = self.replace(top, length)?;
        let state = self.tables.goto(self.state_at(depth - 1), lhs);
        Ok(Top { state, depth })
    }

    /// Replaces `length` symbols by a nonterminal whose goto is known to be `state`.
    #[inline(always)]
    pub fn reduce_to(&mut self, top: Top, length: usize, state: StateId) -> Outcome {
        let depth = self.replace(top, length)?;
        Ok(Top { state, depth })
    }

    /// Replaces `length` symbols by one, and gives the new depth.
    #[inline(always)]
    fn replace(&mut self, top: Top, length: usize) -> Result<usize, Box<Failure>> {
        if T::HAS_EMPTY_RULES && length == 0 {
            if let Some(&old) = self.states.get(top.depth) {
                self.overwritten.push((top.depth, old));
            }
            return Ok(self.push(top, top.state, self.span(top, 0, 0))?.depth);
        }
        let depth = top.depth + 1 - length;
        if T::TRACKS_SPANS && length > 1 {
            self.spans[depth] = self.span(top, length, 0);
        }
        Ok(depth)
    }

    /// The span of the top `count` symbols without the topmost `without`. Empty symbols at its
    /// edges do not widen it, and the span of no symbols stands at the end of the symbol before.
    #[inline(always)]
    pub fn span(&self, top: Top, count: usize, without: usize) -> Span {
        if !T::TRACKS_SPANS {
            return Span::default();
        }
        let (lowest, highest) = (top.depth + 1 - count, top.depth - without);
        let last = self.spans[highest];
        if count == without {
            return Span::empty(last.end);
        } else if count == without + 1 {
            return last;
        }
        let first = self.spans[lowest];
        // An empty rule stands at the end of the symbol before, but an empty token may lie beyond it.
        let may_start_empty = T::HAS_EMPTY_RULES || T::HAS_EMPTY_TOKENS;
        if (may_start_empty && first.is_empty()) || (T::HAS_EMPTY_TOKENS && last.is_empty()) {
            return trimmed(&self.spans[lowest..=highest]);
        }
        Span {
            start: first.start,
            end: last.end,
        }
    }

    /// Notes the states as they are now, for [`restore`](Self::restore).
    #[inline(always)]
    pub fn mark(&mut self) {
        if T::HAS_EMPTY_RULES {
            self.overwritten.clear();
        }
    }

    /// Undoes what reductions did to the states since [`mark`](Self::mark).
    pub fn restore(&mut self) {
        while let Some((depth, state)) = self.overwritten.pop() {
            self.states[depth] = state;
        }
    }
}

/// From the first of `spans` that is not empty to the last. If all are empty, it is the last.
#[inline]
fn trimmed(mut spans: &[Span]) -> Span {
    while spans.len() > 1 && spans[0].is_empty() {
        spans = &spans[1..];
    }
    while spans.len() > 1 && spans[spans.len() - 1].is_empty() {
        spans = &spans[..spans.len() - 1];
    }
    Span {
        start: spans[0].start,
        end: spans[spans.len() - 1].end,
    }
}
