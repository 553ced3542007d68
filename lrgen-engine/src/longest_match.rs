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
}

/// Finds longest matches in one text.
#[derive(Default)]
pub struct LongestMatch {
    failed: Vec<FailedScan>,
    /// The furthest offset that a failed scan reached.
    pub horizon: usize,
    /// The start of the first token that is shorter than it might be, because the input ended
    /// inside a longer one.
    pub cut_short: Option<usize>,
}

impl LongestMatch {
    /// The winning lexeme at `start` and its end, or else how far the automaton got.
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
        let (mut state, mut reached) = (lexer.start(mode), start);
        let (mut best, mut best_state, mut best_end) = (None, state, start);
        let mut refused: Vec<TerminalId> = Vec::new();
        for (character, length) in lexer.encoding().characters(&text[start..]) {
            let next = lexer.step(state, character);
            let mut exists = |lexeme: LexemeId| exists(lexer, lexeme, &mut refused, accepts);
            if next == LexerStateId::DEAD || (L::HAS_SOFT && !is_open(lexer, next, &mut exists)) {
                break;
            }
            let soft_winner = lexer.soft_winners(next).find(|&it| exists(it));
            let after = reached + length;
            for replay in replays.iter_mut().filter(|it| it.0 == reached) {
                *replay = (after, lexer.step(replay.1, character));
            }
            (state, reached) = (next, after);
            if let Some(winner) = soft_winner.or(lexer.winner(state)) {
                (best, best_state, best_end) = (Some(winner), state, reached);
                refused.clear();
            } else if best.is_some() {
                let joined = replays.iter().zip(&self.failed).find(|(replay, failed)| {
                    **replay == (reached, state) && !failed.refused.iter().any(|&it| accepts(it))
                });
                if let Some((_, failed)) = joined {
                    refused.extend(&failed.refused);
                    break;
                }
            }
        }
        if best.is_none() {
            return (None, reached);
        }
        if best_end < reached && reached == text.len() {
            self.cut_short = Some(self.cut_short.map_or(start, |it| it.min(start)));
        }
        if reached - best_end > SHORT && lexer.is_after_loop(state) {
            sort_distinct(&mut refused);
            self.horizon = self.horizon.max(reached);
            self.failed.push(FailedScan {
                at: best_end,
                state: best_state,
                refused,
            });
        }
        (best, best_end)
    }

    /// Moves the failed scans on to `start`, and forgets those that end before it.
    fn catch_up(&mut self, lexer: impl Lexer, text: &[u8], start: usize) {
        if self.failed.is_empty() {
            return;
        }
        for failed in &mut self.failed {
            for (character, _) in lexer
                .encoding()
                .characters(&text[failed.at.min(start)..start])
            {
                if failed.state == LexerStateId::DEAD {
                    break;
                }
                failed.state = lexer.step(failed.state, character);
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
