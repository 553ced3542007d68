//! The longest match, by running the automaton until it stops and falling back to the last match.
//!
//! Done naively that takes quadratic time: with the tokens `a` and `a*b`, each `a` of a long run
//! starts a scan to the end of the run, which fails. Reps ("Maximal-Munch Tokenization in Linear
//! Time", 1998) keeps a table of the states and positions from which a scan has failed, and stops
//! a later scan that meets one.
//!
//! That table grows with the input, so this keeps only where each failed scan started, and runs it
//! again beside the new scan. If the two are ever in one state at one position, the new one would
//! fail in the same way, and stops.
//!
//! A match that a guard may refuse does not count as one here. A failed scan keeps those that it met,
//! and hands them to any scan that it stops.

use super::alloc::vec::Vec;
use super::id::{LexemeId, LexerStateId, ModeId, TerminalId};
use super::lexer::Lexer;

/// A failed scan of at most this many bytes is cheaper to repeat than to remember.
const SHORT: usize = 16;

/// A scan that is in `state` at the offset `at`, and matches nothing from there on.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct FailedScan {
    at: usize,
    state: LexerStateId,
    /// The soft terminals that the parser refused. If it accepts one, the scan might succeed.
    refused: Vec<TerminalId>,
    guarded: Vec<Guarded>,
}

/// A lexeme that has a guard, and the end of its longest match.
pub type Guarded = (LexemeId, usize);

/// Finds longest matches in one text.
#[derive(Default)]
pub struct LongestMatch {
    failed: Vec<FailedScan>,
    /// The furthest offset that a failed scan reached.
    pub horizon: usize,
    /// The furthest offset that any scan reached, since a tree last reset it. It is `usize::MAX` after Rust
    /// that may have read all the rest.
    pub reach: usize,
    /// The start of the first token that is shorter than it might be, because the input ended
    /// inside a longer one.
    pub cut_short: Option<usize>,
    /// The matches that beat the last one found if their guards let them, best first.
    pub guarded: Vec<Guarded>,
}

impl LongestMatch {
    /// The winning lexeme at `start` and its end, or else how far the automaton got. It runs no
    /// guard, and leaves the matches that have one in `guarded`.
    pub fn find<L: Lexer>(
        &mut self,
        lexer: L,
        text: &[u8],
        start: usize,
        mode: ModeId,
        accepts: &mut dyn FnMut(TerminalId) -> bool,
    ) -> (Option<LexemeId>, usize) {
        self.catch_up(lexer, text, start);
        let mut replays: Vec<(usize, LexerStateId)> =
            self.failed.iter().map(|it| (it.at, it.state)).collect();
        let (mut state, mut reached) = (lexer.start_after(mode, &text[..start]), start);
        let (mut best, mut best_state, mut best_end) = (None, state, start);
        let mut refused: Vec<TerminalId> = Vec::new();
        self.guarded.clear();
        for (character, length) in lexer.encoding().characters(&text[start..]) {
            let next = lexer.step(state, character);
            let mut exists = |lexeme: LexemeId| exists(lexer, lexeme, &mut refused, accepts);
            if next == LexerStateId::DEAD || (L::HAS_SOFT && !is_open(lexer, next, &mut exists)) {
                break;
            }
            let (after, rest) = (reached + length, &text[reached + length..]);
            let (next, open) = lexer.resolve(next, rest);
            if open.is_some() {
                self.note_cut_short(start);
            }
            for replay in replays.iter_mut().filter(|it| it.0 == reached) {
                *replay = (
                    after,
                    lexer.resolve(lexer.step(replay.1, character), rest).0,
                );
            }
            reached = after;
            if next == LexerStateId::DEAD {
                break;
            }
            state = next;
            let (mut soft_winner, mut guarded) = (None, 0);
            for lexeme in lexer.soft_winners(state) {
                if L::HAS_GUARDS && lexer.has_guard(lexeme) {
                    if !lexer.is_also_soft(lexeme) || exists(lexeme) {
                        self.note_guarded(guarded, (lexeme, reached));
                        guarded += 1;
                    }
                } else if exists(lexeme) {
                    soft_winner = Some(lexeme);
                    break;
                }
            }
            if let Some(winner) = soft_winner.or(lexer.winner(state)) {
                (best, best_state, best_end) = (Some(winner), state, reached);
                if L::HAS_GUARDS {
                    self.guarded.truncate(guarded);
                }
                refused.clear();
            } else if best.is_some() || (L::HAS_GUARDS && !self.guarded.is_empty()) {
                let joined = replays
                    .iter()
                    .zip(&self.failed)
                    .position(|(replay, failed)| {
                        *replay == (reached, state) && !failed.refused.iter().any(|&it| accepts(it))
                    });
                if let Some(index) = joined {
                    refused.extend(&self.failed[index].refused);
                    if L::HAS_GUARDS {
                        self.take_over(index, reached, |it| {
                            !lexer.is_also_soft(it)
                                || self::exists(lexer, it, &mut refused, accepts)
                        });
                    }
                    break;
                }
            }
        }
        self.reach = self.reach.max(reached);
        if best.is_none() && (!L::HAS_GUARDS || self.guarded.is_empty()) {
            return (None, reached);
        }
        if best_end < reached && reached == text.len() {
            self.note_cut_short(start);
        }
        if reached - best_end > SHORT && lexer.is_after_loop(state) {
            sort_distinct(&mut refused);
            self.horizon = self.horizon.max(reached);
            self.failed.push(FailedScan {
                at: best_end,
                state: best_state,
                refused,
                guarded: match L::HAS_GUARDS {
                    true => self.guarded.clone(),
                    false => Vec::new(),
                },
            });
        }
        match best {
            None if L::HAS_GUARDS => (None, self.guarded[0].1),
            _ => (best, best_end),
        }
    }

    fn note_cut_short(&mut self, start: usize) {
        self.cut_short = Some(self.cut_short.map_or(start, |it| it.min(start)));
    }

    /// Puts a match at this rank, in place of any shorter one of its lexeme.
    fn note_guarded(&mut self, rank: usize, found: Guarded) {
        self.guarded.retain(|it| it.0 != found.0);
        self.guarded.insert(rank, found);
    }

    /// Adds the matches beyond `reached` of the failed scan at `index`, if their lexemes exist here.
    fn take_over(
        &mut self,
        index: usize,
        reached: usize,
        mut exists: impl FnMut(LexemeId) -> bool,
    ) {
        for rank in (0..self.failed[index].guarded.len()).rev() {
            let found: Guarded = self.failed[index].guarded[rank];
            if found.1 > reached && exists(found.0) {
                self.note_guarded(0, found);
            }
        }
    }

    /// Moves the failed scans on to `start`, and forgets those that end before it.
    fn catch_up<L: Lexer>(&mut self, lexer: L, text: &[u8], start: usize) {
        if self.failed.is_empty() {
            return;
        }
        for failed in &mut self.failed {
            for (character, length) in lexer
                .encoding()
                .characters(&text[failed.at.min(start)..start])
            {
                if failed.state == LexerStateId::DEAD {
                    break;
                }
                failed.at += length;
                let next = lexer.step(failed.state, character);
                failed.state = lexer.resolve(next, &text[failed.at..]).0;
            }
            if L::HAS_GUARDS {
                failed.guarded.retain(|it| it.1 > start);
            }
            failed.at = failed.at.max(start);
        }
        let horizon = self.horizon;
        self.failed
            .retain(|it| it.state != LexerStateId::DEAD && it.at < horizon);
        sort_distinct(&mut self.failed);
    }
}

/// Sorts by insertion, and drops repeats. The lists are short and nearly in order, and the standard sort
/// would be a fifth of a small parser's code.
fn sort_distinct<T: Ord>(items: &mut Vec<T>) {
    let mut sorted: usize = 0;
    while sorted < items.len() {
        let mut place: usize = sorted;
        while place > 0 && items[place - 1] > items[sorted] {
            place -= 1;
        }
        if place > 0 && items[place - 1] == items[sorted] {
            items.remove(sorted);
            continue;
        }
        if place < sorted {
            let item: T = items.remove(sorted);
            items.insert(place, item);
        }
        sorted += 1;
    }
}

/// Whether the parser could take a soft lexeme's token. If not, that is noted in `refused`.
fn exists(
    lexer: impl Lexer,
    lexeme: LexemeId,
    refused: &mut Vec<TerminalId>,
    accepts: &mut dyn FnMut(TerminalId) -> bool,
) -> bool {
    let Some(terminal) = lexer.effect(lexeme).0.filter(|it| !refused.contains(it)) else {
        return false;
    };
    let exists = accepts(terminal);
    if !exists {
        refused.push(terminal);
    }
    exists
}

/// Whether a lexeme that exists here can match in `state` or after it.
fn is_open(lexer: impl Lexer, state: LexerStateId, exists: impl FnMut(LexemeId) -> bool) -> bool {
    let mut only_soft = lexer.only_soft(state).peekable();
    only_soft.peek().is_none() || only_soft.any(exists)
}
