//! Tries tokens against the stack without touching it or running an action.
//!
//! This is the exploratory parse of lookahead correction (Denny, "PSLR(1)", 2010). There it precedes
//! every token. Here it runs only after an error, for a soft token, and where the tables could loop.

use super::alloc::vec::Vec;
use super::id::{ReductionId, StateId, TerminalId};
use super::stack::{Stack, Top};
use super::tables::{Action, Tables};

/// What becomes of a token once all the reductions on it are made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is shifted, to this state.
    Shift(StateId),
    /// It ends the parse with success.
    Accept,
    /// It is a syntax error.
    Reject,
    /// The moves never end, which counts as a syntax error too.
    Endless,
    /// The stack passes its limit first.
    TooDeep,
}

impl Verdict {
    /// Whether the token can come here.
    pub fn fits(self) -> bool {
        core::matches!(self, Self::Shift(_) | Self::Accept)
    }

    /// Whether the token is a syntax error.
    pub fn is_error(self) -> bool {
        core::matches!(self, Self::Reject | Self::Endless)
    }
}

/// Notices when reductions bring a stack back, as they can if a nonterminal derives itself.
///
/// This is Brent's cycle detection ("An improved Monte Carlo factorization algorithm", 1980). It
/// remembers only the top, since what lies beneath stays the same until the stack gets lower.
struct CycleWatch {
    remembered: Top,
    steps: u64,
}

impl CycleWatch {
    fn new(top: Top) -> Self {
        Self {
            remembered: top,
            steps: 0,
        }
    }

    /// Takes the top after a reduction, and says whether the whole stack has been seen before.
    fn sees_again(&mut self, top: Top) -> bool {
        let is_repeat = top == self.remembered;
        self.steps += 1;
        if top.depth < self.remembered.depth || self.steps.is_power_of_two() {
            self.remembered = top;
        }
        is_repeat
    }
}

/// A stack of states that shares its lower part with the real one. It shares all that it can, so
/// equal stacks compare equal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Probe {
    state: StateId,
    /// How many of the real stack's states lie beneath `own`.
    shared: usize,
    own: Vec<StateId>,
    /// The depth of the real stack.
    real_depth: usize,
}

impl Probe {
    /// A copy of the stack that has this top.
    pub fn new(top: Top) -> Self {
        Self {
            state: top.state,
            shared: top.depth,
            own: Vec::new(),
            real_depth: top.depth,
        }
    }

    /// The current state.
    pub fn state(&self) -> StateId {
        self.state
    }

    /// The number of symbols.
    pub fn depth(&self) -> usize {
        self.shared + self.own.len()
    }

    fn top(&self) -> Top {
        Top {
            state: self.state,
            depth: self.depth(),
        }
    }

    /// How many states it shares with the real stack.
    pub fn shared(&self) -> usize {
        self.shared
    }

    /// A number that equal probes share, and others seldom do.
    pub fn hash(&self) -> u64 {
        let mix =
            |hash: u64, state: &StateId| hash.wrapping_mul(0x100_0193_u64) ^ state.index() as u64;
        self.own
            .iter()
            .fold(mix(self.shared as u64, &self.state), mix)
    }

    /// Goes to `state` over one more symbol, if there is room.
    pub fn push<T: Tables>(&mut self, stack: &Stack<T>, state: StateId) -> bool {
        if self.depth() == stack.tables.max_depth() {
            return false;
        }
        let can_share = self.own.is_empty() && self.shared < self.real_depth;
        if can_share && stack.state_at(self.shared) == self.state {
            self.shared += 1;
        } else {
            self.own.push(self.state);
        }
        self.state = state;
        true
    }

    /// Makes a reduction if there is room, and gives its length.
    pub fn reduce<T: Tables>(&mut self, stack: &Stack<T>, reduction: ReductionId) -> Option<usize> {
        let (length, lhs) = stack.tables.shape(reduction);
        if length > 0 {
            let from_own = (length - 1).min(self.own.len());
            self.own.truncate(self.own.len() - from_own);
            self.shared -= length - 1 - from_own;
        } else if !self.push(stack, self.state) {
            return None;
        }
        let exposed = match self.own.last() {
            Some(&state) => state,
            None => stack.state_at(self.shared - 1),
        };
        self.state = stack.tables.goto(exposed, lhs);
        Some(length)
    }

    /// Makes the reductions that `action` calls for, and gives the action that is left.
    fn run<T: Tables>(&mut self, stack: &Stack<T>, action: impl Fn(StateId) -> Action) -> Verdict {
        // A conflict that went to an empty rule can push for ever. Once more symbols have been
        // pushed than there are states, some state has led back to itself, and will do so again.
        let mut pushed = 0_usize;
        let mut watch = CycleWatch::new(self.top());
        while pushed <= stack.tables.state_count() {
            let reduction = match stack.tables.default_reduction(self.state) {
                Some(reduction) => reduction,
                None => match action(self.state) {
                    Action::Reduce(reduction) => reduction,
                    Action::Shift(state) => return Verdict::Shift(state),
                    Action::Accept => return Verdict::Accept,
                    Action::Error => return Verdict::Reject,
                },
            };
            match self.reduce(stack, reduction) {
                Some(length) => pushed = (pushed + 1).saturating_sub(length),
                None => return Verdict::TooDeep,
            }
            if T::MAY_LOOP && watch.sees_again(self.top()) {
                break;
            }
        }
        Verdict::Endless
    }

    /// Makes the reductions that need no lookahead, and says whether they came to an end.
    pub fn settle<T: Tables>(&mut self, stack: &Stack<T>) -> bool {
        self.run(stack, |_| Action::Accept) == Verdict::Accept
    }

    fn reduce_before<T: Tables>(&mut self, stack: &Stack<T>, terminal: TerminalId) -> Verdict {
        self.run(stack, |state| stack.tables.action(state, terminal))
    }

    /// Makes the reductions that come before a token, and shifts it if it fits.
    pub fn feed<T: Tables>(&mut self, stack: &Stack<T>, terminal: TerminalId) -> Verdict {
        match self.reduce_before(stack, terminal) {
            Verdict::Shift(state) if !self.push(stack, state) => Verdict::TooDeep,
            verdict => verdict,
        }
    }

    /// What would become of a token if it came next.
    pub fn verdict<T: Tables>(mut self, stack: &Stack<T>, terminal: TerminalId) -> Verdict {
        let verdict = self.reduce_before(stack, terminal);
        let reads_on = T::MAY_LOOP && terminal == TerminalId::END;
        match verdict {
            Verdict::Shift(_) if reads_on && self.shifts_ends_for_ever(stack) => Verdict::Endless,
            _ => verdict,
        }
    }

    /// A rule from Bison may hold the end marker, which is then read again and again. That can take
    /// each symbol off the stack in turn, but in any longer run a state repeats.
    fn shifts_ends_for_ever<T: Tables>(mut self, stack: &Stack<T>) -> bool {
        let bound = (self.depth() + 1).saturating_mul(stack.tables.state_count());
        let mut verdicts = (0..=bound).map(|_| self.feed(stack, TerminalId::END));
        let last = verdicts.find(|verdict| !core::matches!(verdict, Verdict::Shift(_)));
        !core::matches!(last, Some(Verdict::Accept | Verdict::Reject))
    }

    /// Whether a token could come next.
    pub fn accepts<T: Tables>(&self, stack: &Stack<T>, terminal: TerminalId) -> bool {
        self.clone().verdict(stack, terminal).fits()
    }

    /// The terminals that could come next, without `error`, and with the end of the input last.
    pub fn expected<T: Tables>(&self, stack: &Stack<T>) -> Vec<TerminalId> {
        let terminals = (1..stack.tables.terminal_count()).map(TerminalId::new);
        terminals
            .chain([TerminalId::END])
            .filter(|&it| Some(it) != stack.tables.error_terminal() && self.accepts(stack, it))
            .collect()
    }
}
