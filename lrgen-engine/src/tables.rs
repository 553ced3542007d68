//! What the engine asks of an LR automaton.

#[cfg(feature = "glr")]
use super::id::ConflictId;
use super::id::{NonterminalId, ReductionId, StateId, TerminalId};

/// An entry of the ACTION table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Takes the token, and goes to this state.
    Shift(StateId),
    /// Replaces a rule's right-hand side by its left-hand side.
    Reduce(ReductionId),
    /// Ends the parse with success.
    Accept,
    /// The token cannot come here.
    Error,
    #[cfg(feature = "glr")]
    /// Tries each side of a conflict.
    Split(ConflictId),
}

/// ACTION and GOTO. In a generated parser the type has no size, and every call is inlined.
pub trait Tables: Copy {
    /// The form of a state on the stack.
    type Stored: StoredState;

    /// Whether the stack keeps the span of each symbol. If not, every span that it gives is `0..0`.
    const TRACKS_SPANS: bool = true;
    /// Whether some rule has an empty right-hand side.
    const HAS_EMPTY_RULES: bool = true;
    /// Whether a token on the stack can be empty, as one from recovery or an external lexer can.
    const HAS_EMPTY_TOKENS: bool = true;
    /// Whether the automaton may move for ever without using up input, so that each token must be
    /// tried before it is taken.
    const MAY_LOOP: bool = true;
    /// Whether some states are also written as code, which the semantics runs.
    const HAS_CODE: bool = false;
    /// Whether that code is faster than the driver, and not only faster than recovery.
    const PREFERS_CODE: bool = false;
    #[cfg(feature = "glr")]
    /// Whether some action may be a split.
    const HAS_CONFLICTS: bool = false;

    /// The reduction of a state that has no other action. It is made without looking at a token,
    /// and without a trial, so such reductions alone must never bring a stack back.
    fn default_reduction(self, state: StateId) -> Option<ReductionId>;

    /// The ACTION entry of a state that has no default reduction. The terminal may be the invalid one.
    fn action(self, state: StateId, terminal: TerminalId) -> Action;

    /// The length of a reduction's right-hand side, and its left-hand side.
    fn shape(self, reduction: ReductionId) -> (usize, NonterminalId);

    /// A GOTO entry. Only those that exist are asked for.
    fn goto(self, state: StateId, nonterminal: NonterminalId) -> StateId;

    /// The number of states before any packing.
    fn state_count(self) -> usize;

    /// The number of terminals, the end marker included.
    fn terminal_count(self) -> usize;

    /// The token `error`, if a rule has it.
    fn error_terminal(self) -> Option<TerminalId>;

    /// Whether a reduction's rule is left-recursive or ends in a nonterminal. Only recovery asks, and
    /// a no keeps it from putting the reduction off.
    fn is_open_ended(self, _reduction: ReductionId) -> bool {
        false
    }

    #[cfg(feature = "glr")]
    /// One of the actions of a conflict. After the last comes an error.
    fn side(self, _conflict: ConflictId, _index: usize) -> Action {
        Action::Error
    }

    #[cfg(feature = "glr")]
    /// The `%dprec` of a reduction's rule, or 0.
    fn dynamic_precedence(self, _reduction: ReductionId) -> u32 {
        0
    }

    #[cfg(feature = "glr")]
    /// Whether an action can change how the input after it is read.
    fn actions_steer_lexer(self) -> bool {
        false
    }

    /// How many symbols the stack may hold.
    fn max_depth(self) -> usize;
}

/// An integer that is wide enough for every state.
pub trait StoredState: Copy + Default {
    /// The integer for a state.
    fn store(state: StateId) -> Self;

    /// The state for an integer.
    fn load(self) -> StateId;
}

macro_rules! store_as {
    ($($integer:ty),*) => {$(
        impl StoredState for $integer {
            #[inline(always)]
            fn store(state: StateId) -> Self {
                state.index() as Self
            }

            #[inline(always)]
            fn load(self) -> StateId {
                StateId::new(self as usize)
            }
        }
    )*};
}

store_as!(u8, u16, u32);
