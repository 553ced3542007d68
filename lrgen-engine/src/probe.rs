//! Tries tokens against the stack without touching it or running an action.
//!
//! This is the exploratory parse of lookahead correction (Denny, "PSLR(1)", 2010). There it precedes
//! every token. Here it runs only after an error, for a soft token, and where the tables could loop.

use super::alloc::vec::Vec;
#[cfg(feature = "glr")]
use super::forest::{EdgeId, NodeId};
#[cfg(feature = "glr")]
use super::graph::{Fate, Graph};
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
    #[cfg(feature = "glr")]
    /// It meets a conflict first. Only [`Probe::verdict_up_to_conflict`] stops there.
    Split,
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
    #[cfg(feature = "glr")]
    /// The other stacks of a split, which have no others themselves.
    others: Vec<Probe>,
}

impl Probe {
    /// A copy of the stack that has this top.
    pub fn new(top: Top) -> Self {
        Self {
            state: top.state,
            shared: top.depth,
            own: Vec::new(),
            real_depth: top.depth,
            #[cfg(feature = "glr")]
            others: Vec::new(),
        }
    }

    /// The current state.
    pub fn state(&self) -> StateId {
        self.state
    }

    /// The state beneath the current one, if any.
    pub fn beneath<T: Tables>(&self, stack: &Stack<T>) -> Option<StateId> {
        let shared = || Some(stack.state_at(self.shared.checked_sub(1)?));
        self.own.last().copied().or_else(shared)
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
                    #[cfg(feature = "glr")]
                    Action::Split(_) => return Verdict::Split,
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
        #[cfg(feature = "glr")]
        self.others.retain_mut(|it| it.settle(stack));
        self.run(stack, |_| Action::Accept) == Verdict::Accept
    }

    fn reduce_before<T: Tables>(&mut self, stack: &Stack<T>, terminal: TerminalId) -> Verdict {
        #[cfg(feature = "glr")]
        if T::HAS_CONFLICTS && !self.others.is_empty() {
            return Verdict::Split;
        }
        self.run(stack, |state| stack.tables.action(state, terminal))
    }

    /// Makes the reductions that come before a token, and shifts it if it fits.
    pub fn feed<T: Tables>(&mut self, stack: &Stack<T>, terminal: TerminalId) -> Verdict {
        match self.reduce_before(stack, terminal) {
            Verdict::Shift(state) if !self.push(stack, state) => Verdict::TooDeep,
            #[cfg(feature = "glr")]
            Verdict::Split => self.feed_all(stack, terminal),
            verdict => verdict,
        }
    }

    /// What would become of a token if it came next.
    pub fn verdict<T: Tables>(mut self, stack: &Stack<T>, terminal: TerminalId) -> Verdict {
        let verdict = self.reduce_before(stack, terminal);
        let reads_on = T::MAY_LOOP && terminal == TerminalId::END;
        match verdict {
            Verdict::Shift(_) if reads_on && self.shifts_ends_for_ever(stack) => Verdict::Endless,
            #[cfg(feature = "glr")]
            Verdict::Split => verdict_of(self.graph().reduce(stack, terminal)),
            _ => verdict,
        }
    }

    /// A rule from Bison may hold the end marker, which is then read again and again. That can take
    /// each symbol off the stack in turn, but in any longer run a state repeats.
    fn shifts_ends_for_ever<T: Tables>(&mut self, stack: &Stack<T>) -> bool {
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
        expected(stack.tables, |it| self.accepts(stack, it))
    }

    /// Whether it is worth trying a terminal on a probe that is settled.
    pub fn may_accept<T: Tables>(&self, tables: T, terminal: TerminalId) -> bool {
        #[cfg(feature = "glr")]
        if self.others.iter().any(|it| it.may_accept(tables, terminal)) {
            return true;
        }
        tables.default_reduction(self.state).is_none()
            && tables.action(self.state, terminal) != Action::Error
    }
}

/// The terminals that a parser `accepts`, without `error`, and with the end of the input last.
pub fn expected<T: Tables>(tables: T, accepts: impl Fn(TerminalId) -> bool) -> Vec<TerminalId> {
    let terminals = (1..tables.terminal_count()).map(TerminalId::new);
    terminals
        .chain([TerminalId::END])
        .filter(|&it| Some(it) != tables.error_terminal() && accepts(it))
        .collect()
}

#[cfg(feature = "glr")]
/// How many stacks of a split a probe keeps. One token is judged exactly, but after it some readings may
/// be lost. That can only make recovery miss a repair.
const MAX_STACKS: usize = 8;

#[cfg(feature = "glr")]
impl Probe {
    /// As [`verdict`](Self::verdict), but it stops at a conflict.
    pub fn verdict_up_to_conflict<T: Tables>(
        mut self,
        stack: &Stack<T>,
        terminal: TerminalId,
    ) -> Verdict {
        self.reduce_before(stack, terminal)
    }

    /// Each of its stacks.
    pub fn stacks(&self) -> impl Iterator<Item = &Self> {
        [self].into_iter().chain(&self.others)
    }

    #[inline(never)]
    fn graph(&self) -> Graph {
        let mut graph = Graph::default();
        graph.clear(self.stacks().map(|it| it.shared).max().unwrap_or(0));
        for probe in self.stacks() {
            graph.add_stack(probe.shared, probe.own.iter().copied().chain([probe.state]));
        }
        graph
    }

    #[inline(never)]
    fn feed_all<T: Tables>(&mut self, stack: &Stack<T>, terminal: TerminalId) -> Verdict {
        let mut graph = self.graph();
        let verdict = verdict_of(graph.reduce(stack, terminal));
        if let Verdict::Shift(_) = verdict {
            graph.shift();
            match self.with_stacks_of(&graph, stack) {
                Some(probe) => *self = probe,
                None => return Verdict::TooDeep,
            }
        }
        verdict
    }

    /// A probe on the same real stack with some of a graph's stacks: the oldest of each top, and then
    /// those that part from these once.
    pub fn with_stacks_of<T: Tables>(&self, graph: &Graph, stack: &Stack<T>) -> Option<Self> {
        let (forest, mut probes) = (&graph.forest, Vec::new());
        let oldest = graph.frontier.iter().map(|&top| (top, 0, None));
        let others = graph.frontier.iter().flat_map(|&top| {
            let forks = forest.path(top).enumerate();
            forks.flat_map(move |(index, edge)| {
                let turns = forest.edges_of(forest[edge].above).skip(1);
                turns.map(move |turn| (top, index, Some(turn)))
            })
        });
        for (top, index, turn) in oldest.chain(others).take(MAX_STACKS) {
            let mut edges: Vec<EdgeId> = forest.path(top).take(index).chain(turn).collect();
            edges.extend(forest.path(turn.map_or(top, |it| forest[it].below)));
            let bottom: NodeId = edges.last().map_or(top, |&it| forest[it].below);
            let mut probe = Self::new(Top {
                state: graph.state(stack, bottom),
                depth: bottom.real_offset().map_or(0, |it| graph.base - 1 - it),
            });
            probe.real_depth = self.real_depth;
            let mut states = edges.iter().rev().map(|&it| forest[forest[it].above].state);
            if states.all(|state| probe.push(stack, state)) && !probes.contains(&probe) {
                probes.push(probe);
            }
        }
        let mut probes = probes.into_iter();
        let mut first: Self = probes.next()?;
        first.others = probes.collect();
        Some(first)
    }
}

#[cfg(feature = "glr")]
fn verdict_of(fate: Fate) -> Verdict {
    match fate {
        Fate::Shift(state) => Verdict::Shift(state),
        Fate::Accept(_) => Verdict::Accept,
        Fate::Reject => Verdict::Reject,
        Fate::TooLarge => Verdict::TooDeep,
    }
}
