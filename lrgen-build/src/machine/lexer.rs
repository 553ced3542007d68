//! The lexer's automaton as tables, and as the automaton over bytes that the inlined scanner runs.
//!
//! A match has an *outcome*: a kind of token, `skip`, a special lexeme that changes the mode, joins
//! lines or runs Rust in the lexer, or `nothing`, in that order.

use lrgen_core::gather::{Gather, Push};
use lrgen_core::lexer::{Encoding, LexemeId, Lexer, LexerStateId, ModeChange, ModeId, Role};
use lrgen_core::order::Order;

use super::Kinds;

/// A state of the lexer, or the one after them, in which the inlined scanner gives up.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct ByteState(pub(crate) usize);

impl ByteState {
    pub(crate) const DEAD: Self = Self(0);
}

/// A lexeme that needs more than a kind.
pub(crate) struct Special {
    pub(crate) lexeme: LexemeId,
    /// The kind of its token, or `skip`.
    pub(crate) kind: usize,
    pub(crate) change: Option<ModeChange>,
}

pub(crate) struct PackedLexer {
    /// Every greater byte has the same column as this one.
    pub(crate) last_byte: u8,
    pub(crate) skip: usize,
    pub(crate) specials: Vec<Special>,
    pub(crate) nothing: usize,
    /// By mode.
    pub(crate) starts: Vec<ByteState>,
    /// The same at the start of a line.
    pub(crate) line_starts: Vec<ByteState>,
    /// A column for each class of characters, and a last one for any byte beyond ASCII.
    pub(crate) next: Vec<usize>,
    /// Where the column of each byte starts in `next`.
    pub(crate) byte_columns: Vec<usize>,
    /// Runs of characters beyond ASCII: the first of each, and where its column starts.
    pub(crate) runs: Vec<(usize, usize)>,
    /// By state, the outcome of stopping there, or `nothing` if that depends on the parser, a guard or the
    /// text ahead.
    pub(crate) winners: Vec<usize>,
    /// By state, the outcome of stopping there if no soft lexeme wins.
    pub(crate) hard_winners: Vec<usize>,
    /// By state, where the list of the soft outcomes that can win there starts in `soft_lists`.
    pub(crate) soft_winners: Vec<usize>,
    /// The same for the soft outcomes ahead, if no others lie ahead.
    pub(crate) only_soft: Vec<usize>,
    /// Lists that start with their length. The first is empty.
    pub(crate) soft_lists: Vec<usize>,
    /// By state, whether a scan of any length can lead there.
    pub(crate) after_loop: Vec<bool>,
    /// By state, whether a scan from there may run far beyond its last match.
    pub(crate) may_overrun: Vec<bool>,
    /// By state, whether a scan from there may run far for the sake of soft lexemes alone.
    pub(crate) may_run_softly: Vec<bool>,
    /// By state, whether a `%skip` may match there or later.
    pub(crate) may_skip: Vec<bool>,
}

impl PackedLexer {
    pub(crate) fn new(lexer: &Lexer, kinds: &Kinds) -> Self {
        let skip = kinds.terminals.len();
        let (outcomes, specials) = outcomes(lexer, kinds, skip);
        let nothing = skip + 1 + specials.len();
        let height = lexer.state_count() + 1;
        let states = || (0..lexer.state_count()).map(LexerStateId::new);
        let alphabet = lexer.alphabet();
        let reads_bytes: bool = lexer.definition().encoding == Encoding::Bytes;

        let (mut winners, mut hard_winners) = (vec![nothing; height], vec![nothing; height]);
        let (mut soft_winners, mut only_soft) = (vec![0; height], vec![0; height]);
        let mut soft_lists: Vec<usize> = vec![0];
        let mut add_list = |lexemes: &[LexemeId]| {
            if lexemes.is_empty() {
                return 0;
            }
            soft_lists.push(lexemes.len());
            soft_lists.push_all(lexemes.iter().map(|it| outcomes[it.index()]));
            soft_lists.len() - lexemes.len() - 1
        };
        for state in states() {
            let index: usize = state.index();
            hard_winners[index] = lexer
                .winner(state)
                .map_or(nothing, |it| outcomes[it.index()]);
            soft_winners[index] = add_list(lexer.soft_winners(state));
            only_soft[index] = add_list(lexer.only_soft(state));
            if soft_winners[index] == 0 && only_soft[index] == 0 {
                winners[index] = hard_winners[index];
            }
        }

        let first_run = alphabet.runs().partition_point(|run| run.0 <= '\u{80}') - 1;
        let wide_runs = &alphabet.runs()[first_run..];
        let mut wide_classes: Vec<usize> = wide_runs.iter().gather_map(|run| run.1.index());
        wide_classes.order();
        wide_classes.dedup();
        let wide_column = alphabet.class_count() * height;
        let mut next = vec![0; wide_column + height];
        // Only the inlined scanner follows a fork's own transitions. It stops at a fork where those
        // depend on the look-ahead, as in a lazy pattern.
        let keeps_row = |&state: &LexerStateId| {
            let mut results = lexer.results(state).iter();
            results.all(|&it| lexer.row(it) == lexer.row(state))
        };
        for state in states().filter(keeps_row) {
            for (class, target) in lexer.row(state).iter().enumerate() {
                next[class * height + state.index()] = target.index();
            }
            next[wide_column + state.index()] =
                wide_successor(lexer, &wide_classes, state).unwrap_or(height - 1);
        }
        let byte_column = |byte: u8| match byte.is_ascii() || reads_bytes {
            true => alphabet.class_of(byte.into()).index() * height,
            false => wide_column,
        };

        let successors: Vec<Vec<usize>> = states()
            .map(|it| distinct_successors(lexer, it))
            .chain([Vec::new()])
            .gather();
        let mut predecessors: Vec<Vec<usize>> = vec![Vec::new(); height];
        for (state, targets) in successors.iter().enumerate() {
            targets
                .iter()
                .for_each(|&target| predecessors[target].push(state));
        }
        let after_loop = after_loop(&successors);
        let after_match = reachable(
            &successors,
            states()
                .filter(|&it| !lexer.candidates(it).is_empty() || lexer.role(it) != Role::Plain)
                .map(LexerStateId::index),
        );
        let skips = |&state: &LexerStateId| {
            let mut candidates = lexer.candidates(state).iter();
            candidates.any(|&it| lexer.lexeme(it).terminal.is_none())
        };
        Self {
            last_byte: if reads_bytes { u8::MAX } else { 0x80 },
            skip,
            specials,
            nothing,
            starts: starts(lexer, Lexer::start),
            line_starts: starts(lexer, Lexer::line_start),
            next,
            byte_columns: (0..=u8::MAX).gather_map(byte_column),
            runs: wide_runs
                .iter()
                .gather_map(|run| (run.0 as usize, run.1.index() * height)),
            may_overrun: reachable(
                &predecessors,
                (0..height)
                    .filter(|&it| after_loop[it] && after_match[it] && winners[it] == nothing),
            ),
            may_run_softly: reachable(
                &predecessors,
                (0..height).filter(|&it| after_loop[it] && only_soft[it] != 0),
            ),
            may_skip: reachable(
                &predecessors,
                states().filter(skips).map(LexerStateId::index),
            ),
            winners,
            hard_winners,
            soft_winners,
            soft_lists,
            after_loop,
            only_soft,
        }
    }

    /// The state in which the inlined scanner leaves the token to the tables.
    pub(crate) fn give_up(&self) -> ByteState {
        ByteState(self.winners.len() - 1)
    }

    /// The transition in the tables.
    #[inline(always)]
    pub(crate) fn follow(&self, state: ByteState, byte: u8) -> ByteState {
        ByteState(self.next[self.byte_columns[byte as usize] + state.0])
    }

    /// The transition in code, which cannot ask whether a soft token exists.
    pub(crate) fn step(&self, state: ByteState, byte: u8) -> ByteState {
        match self.follow(state, byte) {
            next if self.only_soft[next.0] != 0 => self.give_up(),
            next => next,
        }
    }

    /// Whether a token that is read from `start` and begins with one of `bytes` may be another where a
    /// line starts.
    pub(crate) fn is_anchored(&self, start: ByteState, bytes: &[u8]) -> bool {
        let mut modes = self.starts.iter().zip(&self.line_starts);
        modes.any(|(&plain, &anchored)| {
            let differs = |&byte: &u8| self.follow(plain, byte) != self.follow(anchored, byte);
            plain == start && bytes.iter().any(differs)
        })
    }

    pub(crate) fn has_soft(&self) -> bool {
        self.soft_lists.len() > 1
    }
}

fn starts(lexer: &Lexer, start: fn(&Lexer, ModeId) -> LexerStateId) -> Vec<ByteState> {
    let modes = 0..lexer.definition().modes.len();
    modes.gather_map(|it| ByteState(start(lexer, ModeId::new(it)).index()))
}

/// The outcome of each lexeme, and the special ones among them.
fn outcomes(lexer: &Lexer, kinds: &Kinds, skip: usize) -> (Vec<usize>, Vec<Special>) {
    let (mut outcomes, mut specials) = (Vec::new(), Vec::new());
    for (index, lexeme) in lexer.definition().lexemes.iter().enumerate() {
        let id = LexemeId::new(index);
        let kind = kinds.by_lexeme[index].map_or(skip, |kind| kind.0);
        let runs_rust: bool = lexeme.has_more || lexeme.has_guard || lexeme.has_skip_action;
        if runs_rust || lexeme.change.is_some() || lexeme.is_join {
            specials.push(Special {
                lexeme: id,
                kind,
                change: lexeme.change,
            });
            outcomes.push(skip + specials.len());
        } else {
            outcomes.push(kind);
        }
    }
    (outcomes, specials)
}

/// Where any byte beyond ASCII leads, if that needs no decoding: all such characters lead to one
/// state, in which the rest of their bytes then loop.
fn wide_successor(lexer: &Lexer, wide_classes: &[usize], state: LexerStateId) -> Option<usize> {
    let target = lexer.row(state)[wide_classes[0]];
    let leads_there = |from: LexerStateId| {
        wide_classes
            .iter()
            .all(|&class| lexer.row(from)[class] == target)
    };
    (leads_there(state) && leads_there(target)).then_some(target.index())
}

fn distinct_successors(lexer: &Lexer, state: LexerStateId) -> Vec<usize> {
    let mut successors: Vec<usize> = lexer
        .row(state)
        .iter()
        .chain(lexer.results(state))
        .map(|it| it.index())
        .gather_if(|&it| it != 0);
    successors.dedup();
    successors.order();
    successors.dedup();
    successors
}

/// The states on or after a cycle, which are those that a topological sort cannot remove.
fn after_loop(successors: &[Vec<usize>]) -> Vec<bool> {
    let mut incoming = vec![0_usize; successors.len()];
    for &target in successors.iter().flatten() {
        incoming[target] += 1;
    }
    let mut free: Vec<usize> = (0..successors.len()).gather_if(|&it| incoming[it] == 0);
    while let Some(state) = free.pop() {
        for &target in &successors[state] {
            incoming[target] -= 1;
            free.push_some((incoming[target] == 0).then_some(target));
        }
    }
    incoming.into_iter().gather_map(|count| count > 0)
}

fn reachable(successors: &[Vec<usize>], from: impl Iterator<Item = usize>) -> Vec<bool> {
    let mut reached = vec![false; successors.len()];
    let mut pending: Vec<usize> = from.gather();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut reached[state], true) {
            pending.extend(&successors[state]);
        }
    }
    reached
}
