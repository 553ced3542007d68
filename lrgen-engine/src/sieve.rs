//! Finds the terminals that a token of the user's lexer may be, when some of them are soft.
//!
//! A pattern moves the token's value once its guard holds, but which terminal wins can depend on a
//! stack that is known only later. So the patterns are matched twice. The first pass runs the user's
//! guards and notes what fits, with each arm refused. The second lets just the winner through.

use super::alloc::vec::Vec;
use super::id::TerminalId;

/// Matches a token against the patterns, each of which has [`Sieve::admits`] as its guard. Gives the
/// terminal and the payload, or else the token back.
pub trait Classify<T, P>: Fn(T, &mut Sieve) -> Result<(TerminalId, P), T> + Copy {}

impl<T, P, C: Fn(T, &mut Sieve) -> Result<(TerminalId, P), T> + Copy> Classify<T, P> for C {}

/// Counts the guards that a pass reaches. Both passes reach the same ones, and the count also tells
/// the sides of a `|` apart.
#[derive(Clone, Copy, Default, PartialEq)]
struct Turn(usize);

/// One pass over the patterns.
#[derive(Default)]
pub struct Sieve {
    turn: Turn,
    /// The soft terminals that fit, and then the first other one.
    fits: Vec<(TerminalId, Turn)>,
    is_complete: bool,
    /// In the second pass.
    winner: Option<Turn>,
}

impl Sieve {
    /// Whether the pattern for `terminal`, which has just matched, may take the token.
    #[inline(always)]
    pub fn admits(
        &mut self,
        terminal: TerminalId,
        is_soft: bool,
        guard: impl FnOnce() -> bool,
    ) -> bool {
        self.turn.0 += 1;
        if let Some(winner) = self.winner {
            return self.turn == winner;
        }
        if self.is_complete || !guard() {
            return false;
        }
        // Most tokens fit no soft pattern, and need only one pass.
        if !is_soft && self.fits.is_empty() {
            return true;
        }
        self.fits.push((terminal, self.turn));
        self.is_complete = !is_soft;
        false
    }
}

/// A token after the first pass.
pub enum Sifted<T, P> {
    /// It can be only one terminal, and this is its payload.
    Settled(P),
    /// It is still whole.
    Whole {
        /// The user's token.
        token: T,
        /// What the pass found, and the last choice among that.
        sieve: Sieve,
    },
}

impl<T, P> Sifted<T, P> {
    /// Makes the first pass. The terminal is `invalid` unless the token is settled.
    #[inline(always)]
    pub fn new(token: T, classify: impl Classify<T, P>, invalid: TerminalId) -> (TerminalId, Self) {
        let mut sieve: Sieve = Sieve::default();
        match classify(token, &mut sieve) {
            Ok((terminal, payload)) => (terminal, Self::Settled(payload)),
            Err(token) => (invalid, Self::Whole { token, sieve }),
        }
    }

    /// The first terminal that fits and that the parser `accepts`, if there is a choice to make. The
    /// last is taken unasked, so that an error can name it.
    #[inline(always)]
    pub fn choose(&mut self, mut accepts: impl FnMut(TerminalId) -> bool) -> Option<TerminalId> {
        let Self::Whole { sieve, .. } = self else {
            return None;
        };
        let (last, others) = sieve.fits.split_last()?;
        let &(terminal, turn) = others.iter().find(|it| accepts(it.0)).unwrap_or(last);
        sieve.winner = Some(turn);
        Some(terminal)
    }

    /// The payload of the terminal that was chosen last, unless no pattern fits.
    #[inline(always)]
    pub fn into_payload(self, classify: impl Classify<T, P>) -> Option<P> {
        match self {
            Self::Settled(payload) => Some(payload),
            Self::Whole { token, sieve } => {
                let mut second: Sieve = Sieve {
                    winner: Some(sieve.winner?),
                    ..Sieve::default()
                };
                classify(token, &mut second).ok().map(|it| it.1)
            }
        }
    }
}
