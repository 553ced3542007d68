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

/// What a lexeme's `%if` block makes of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guard {
    /// Whether the match stands.
    Says(bool),
    /// The lexer cannot run the block by itself. The hooks know it by this number.
    Hook(usize),
}

/// What a state has to do with look-ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Nothing.
    Plain,
    /// What matches here depends on the text ahead, which is read from this other state on.
    Fork(LexerStateId),
    /// It reads ahead, and the end of the input leads to this other state. The first plain state that
    /// it comes to takes the place of the fork.
    Ahead(LexerStateId),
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
    /// Whether some lexeme is `%soft` or has a guard.
    const HAS_SOFT: bool = true;
    /// Whether some lexeme has a guard.
    const HAS_GUARDS: bool = false;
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

    /// The same for the one match at `at`, for `%lexer`: its terminal, its lexeme and its end. The
    /// terminal of skipped text follows the invalid one.
    fn scan_match(
        self,
        _text: &[u8],
        at: usize,
        _mode: ModeId,
        _horizon: &usize,
    ) -> Result<(TerminalId, LexemeId, usize), Unfinished> {
        let span = Span::empty(at);
        Err(Unfinished { lexeme: None, span })
    }

    /// The state in which each token of a mode starts.
    fn start(self, mode: ModeId) -> LexerStateId;

    /// The same for a token that comes after the text `before`, which matters to `^`.
    #[inline(always)]
    fn start_after(self, mode: ModeId, _before: &[u8]) -> LexerStateId {
        self.start(mode)
    }

    /// What a state has to do with look-ahead.
    #[inline(always)]
    fn role(self, _state: LexerStateId) -> Role {
        Role::Plain
    }

    /// What a state turns out to be if `rest` comes next, and the state in which a look-ahead met the
    /// end of the input, if one did.
    #[inline(always)]
    fn resolve(self, state: LexerStateId, _rest: &[u8]) -> (LexerStateId, Option<LexerStateId>) {
        (state, None)
    }

    /// The transition on a character.
    fn step(self, state: LexerStateId, character: char) -> LexerStateId;

    /// The transitions on all characters. Only errors ask, and repeats do no harm.
    fn successors(self, state: LexerStateId) -> impl Iterator<Item = LexerStateId>;

    /// The state after each character of a line `text`, for as long as something could still match.
    fn states_along(self, mode: ModeId, text: &[u8]) -> impl Iterator<Item = LexerStateId> {
        let mut rest: &[u8] = text;
        self.encoding().characters(text).scan(
            self.start_after(mode, &[]),
            move |state, (character, length)| {
                rest = &rest[length..];
                *state = self.resolve(self.step(*state, character), rest).0;
                (*state != LexerStateId::DEAD).then_some(*state)
            },
        )
    }

    /// The best lexeme that matches in a state, and neither is soft nor has a guard.
    fn winner(self, state: LexerStateId) -> Option<LexemeId>;

    /// The other lexemes that match in a state and beat its winner, best first.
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

    /// Whether a lexeme's guard or `more` block mentions `$rest`. Only trees ask.
    fn reads_rest(self, _lexeme: LexemeId) -> bool {
        false
    }

    /// At least as many characters as any look-ahead reads. Only trees ask.
    fn look_ahead(self) -> usize {
        0
    }

    /// Whether a lexeme is that of a `%skip` line with `-> join`.
    fn is_join(self, _lexeme: LexemeId) -> bool {
        false
    }

    /// The lexeme that a token carries after a match of this one. It may stand for several.
    fn token_lexeme(self, lexeme: LexemeId) -> LexemeId {
        lexeme
    }

    /// Runs a lexeme's `more` block on its match and the input after that.
    fn more(self, lexeme: LexemeId, matched: &Input, rest: &Input) -> More;

    /// Whether a lexeme has a guard.
    fn has_guard(self, _lexeme: LexemeId) -> bool {
        false
    }

    /// Whether a lexeme that has a guard is soft as well.
    fn is_also_soft(self, _lexeme: LexemeId) -> bool {
        false
    }

    /// Runs a lexeme's guard on its match and the input after that.
    fn guard(self, _lexeme: LexemeId, _matched: &Input, _rest: &Input) -> Guard {
        Guard::Says(true)
    }

    /// The number by which the hooks know the action of a `%skip`, if it has one.
    #[inline(always)]
    fn skip_action(self, _lexeme: LexemeId) -> Option<usize> {
        None
    }

    /// The number of modes, the initial one included.
    fn mode_count(self) -> usize;

    /// A mode as a message names it.
    fn mode_name(&self, mode: ModeId) -> &str;

    /// How many modes may be open at once.
    fn max_open_modes(self) -> usize;
}

/// The Rust of a lexer that needs the `%param`s of one parse. `()` runs none.
pub trait Hooks {
    /// Runs the guard with this number on the match at `span`, if it can.
    fn guard(&self, _number: usize, _span: Span) -> Option<bool> {
        None
    }

    /// Notes a match of the `%skip` whose action has this number.
    fn skipped(&mut self, _number: usize, _span: Span) {}

    /// Notes that recovery is about to read a token from this offset.
    #[inline(always)]
    fn peek(&mut self, _offset: usize) {}

    /// Notes that recovery will not come back to the text before this offset.
    #[inline(always)]
    fn pass(&mut self, _offset: usize) {}
}

impl Hooks for () {}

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
