//! What the built-in lexer asks of its automaton.

use super::encoding::Encoding;
use super::host::Input;
use super::id::{LexemeId, LexerStateId, ModeId, TerminalId};
use super::mode_change::ModeChange;
use super::stack::Span;
use super::tokens::Token;
use super::vocabulary::Vocabulary;

/// What a lexeme's `more` block makes of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum More {
    /// The token has this many further bytes. It is 0 if there is no block.
    Bytes(usize),
    /// The token is invalid.
    Invalid,
    /// The block is not compiled, so nobody can tell.
    Unknown,
}

/// What [`Lexer::scan`] leaves to the tables.
#[derive(Clone, Copy, Debug)]
pub struct Unfinished {
    /// The lexeme that matched `span`. If there is none, the token at the span's start is still to
    /// be found.
    pub lexeme: Option<LexemeId>,
    /// The bytes.
    pub span: Span,
}

/// A deterministic automaton over characters, and what each of its matches means.
pub trait Lexer: Vocabulary {
    /// Whether some token is `%soft`.
    const HAS_SOFT: bool = true;
    /// Whether there is more than the initial mode.
    const HAS_MODES: bool = true;

    /// What one step reads.
    #[inline(always)]
    fn encoding(self) -> Encoding {
        Encoding::Utf8
    }

    /// A shortcut to the next token from `at`, past skipped text. It need only read the tokens that
    /// are easy to read. Before `horizon` it must leave alone any that could take a long scan.
    fn scan(
        self,
        text: &[u8],
        at: usize,
        mode: ModeId,
        horizon: &usize,
    ) -> Result<Token, Unfinished>;

    /// The state in which each token of a mode starts.
    fn start(self, mode: ModeId) -> LexerStateId;

    /// The transition on a character.
    fn step(self, state: LexerStateId, character: char) -> LexerStateId;

    /// The transitions on all characters. Only errors ask, and repeats do no harm.
    fn successors(self, state: LexerStateId) -> impl Iterator<Item = LexerStateId>;

    /// The state after each character of `text`, for as long as something could still match.
    fn states_along(self, mode: ModeId, text: &[u8]) -> impl Iterator<Item = LexerStateId> {
        self.encoding()
            .characters(text)
            .scan(self.start(mode), move |state, (character, _)| {
                *state = self.step(*state, character);
                (*state != LexerStateId::DEAD).then_some(*state)
            })
    }

    /// The best lexeme that matches in a state and is not soft.
    fn winner(self, state: LexerStateId) -> Option<LexemeId>;

    /// The soft lexemes that match in a state and beat its winner, best first.
    fn soft_winners(self, state: LexerStateId) -> impl Iterator<Item = LexemeId>;

    /// The lexemes that can win in a state, best first.
    fn winners(self, state: LexerStateId) -> impl Iterator<Item = LexemeId> {
        self.soft_winners(state).chain(self.winner(state))
    }

    /// If only soft lexemes can match in a state or after it, those lexemes. Else there are none.
    fn only_soft(self, state: LexerStateId) -> impl Iterator<Item = LexemeId>;

    /// Whether a scan of any length can lead to a state. It is safe to say yes.
    fn is_after_loop(self, state: LexerStateId) -> bool;

    /// A lexeme's terminal, or `None` for a `%skip`, and its change of mode.
    fn effect(self, lexeme: LexemeId) -> (Option<TerminalId>, Option<ModeChange>);

    /// The lexeme that a token carries after a match of this one. It may stand for several.
    fn token_lexeme(self, lexeme: LexemeId) -> LexemeId {
        lexeme
    }

    /// Runs a lexeme's `more` block on its match and the input after that.
    fn more(self, lexeme: LexemeId, matched: &Input, rest: &Input) -> More;

    /// The number of modes, the initial one included.
    fn mode_count(self) -> usize;

    /// A mode as a message names it.
    fn mode_name(&self, mode: ModeId) -> &str;

    /// How many modes may be open at once.
    fn max_open_modes(self) -> usize;
}

/// Which of `count` runs of characters holds `character`, given the first character of each.
#[inline]
pub fn run_of(character: char, count: usize, first: impl Fn(usize) -> u32) -> usize {
    let (mut low, mut high) = (0, count);
    while high - low > 1 {
        let middle = low + (high - low) / 2;
        if first(middle) <= u32::from(character) {
            low = middle;
        } else {
            high = middle;
        }
    }
    low
}
