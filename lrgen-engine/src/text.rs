//! The built-in lexer: the tokens of a text.

use super::alloc::vec::Vec;
use super::encoding::bytes_of;
use super::host::Input;
use super::id::{LexemeId, ModeId, TerminalId};
use super::lexer::{Guard, Hooks, Lexer, More, Unfinished};
use super::linked::StackId;
use super::longest_match::LongestMatch;
use super::mode_change::ModeChange;
use super::modes::Modes;
use super::position::Position;
use super::stack::Span;
use super::tokens::Token;

/// Why a token is invalid.
#[derive(Clone, Copy, Debug)]
pub enum Fault {
    /// No pattern matches, or a guard or a `more` block refused the match.
    NoMatch,
    /// This lexeme's `more` block asked for this many bytes.
    BadLength(LexemeId, usize),
    /// It leaves a mode, and none was entered.
    UnmatchedPop,
    /// It enters one mode too many.
    TooDeep,
    /// The input ends in this mode, which a `%skip` entered.
    EndInsideMode(ModeId),
}

/// The tokens of a text.
pub struct Text<'input, L, H = ()> {
    /// The automaton.
    pub lexer: L,
    /// The whole input.
    pub text: &'input Input,
    pub(super) hooks: H,
    pub(super) modes: Modes,
    /// What is known of the scans so far.
    pub longest_match: LongestMatch,
    /// That of the last invalid token.
    pub fault: Fault,
    /// The last offset that was located. The next is counted on from there.
    pub located: (usize, Position),
    /// The matches of `-> join` lines, since layout last cleared them.
    pub joins: Vec<Span>,
    /// The start of the last match that may have changed the mode, and the modes before it.
    left_modes: Option<(usize, StackId)>,
}

impl<'input, L: Lexer> Text<'input, L> {
    /// The tokens that `lexer` finds in `text`. No action of a `%skip` runs, and a match whose guard
    /// needs the hooks is [`TerminalId::UNKNOWN`].
    #[inline(always)]
    pub fn new(lexer: L, text: &'input Input) -> Self {
        Self::with_hooks(lexer, text, ())
    }
}

impl<'input, L: Lexer, H: Hooks> Text<'input, L, H> {
    /// The same with the Rust that needs the `%param`s.
    #[inline(always)]
    pub fn with_hooks(lexer: L, text: &'input Input, hooks: H) -> Self {
        Self {
            lexer,
            text,
            hooks,
            modes: Modes::default(),
            longest_match: LongestMatch::default(),
            fault: Fault::NoMatch,
            located: (0, Position::START),
            joins: Vec::new(),
            left_modes: None,
        }
    }

    /// The whole input.
    #[inline(always)]
    pub fn bytes(&self) -> &'input [u8] {
        bytes_of(self.text)
    }

    /// Reads the token that follows the one that ended at `after`. `accepts` says whether the parser
    /// could take a terminal now.
    #[inline(always)]
    pub fn read(&mut self, mut after: usize, mut accepts: impl FnMut(TerminalId) -> bool) -> Token {
        if L::HAS_MODES {
            self.left_modes = None;
        }
        loop {
            let horizon = &self.longest_match.horizon;
            let Unfinished { lexeme, span } =
                match self.lexer.scan(self.bytes(), after, self.mode(), horizon) {
                    Ok(token) => return token,
                    Err(unfinished) => unfinished,
                };
            // Passing `accepts` on would keep what it refers to out of registers.
            let finished = match L::HAS_SOFT {
                true => self.finish(lexeme, span, &mut accepts),
                false => self.finish(lexeme, span, &mut |_| true),
            };
            match finished {
                Ok(token) => return token,
                Err(end) => after = end,
            }
        }
    }

    /// The end of the first piece of the skipped text from `start` to the end. A piece is one match, or all
    /// up to the end of the mode that it enters.
    pub fn skipped_piece(mut self, mut start: usize) -> usize {
        loop {
            match self.finish(None, Span::empty(start), &mut |_| false) {
                Err(end) if self.modes.is_empty() => return end,
                Err(end) => start = end,
                Ok(_) => return self.text.len(),
            }
        }
    }

    /// The mode in which the last token was read.
    pub fn mode_of(&self, token: Token) -> ModeId {
        self.modes.innermost(self.modes_before(token))
    }

    fn modes_before(&self, token: Token) -> StackId {
        match self.left_modes {
            Some((start, modes)) if start == token.span.start => modes,
            _ => self.modes.top,
        }
    }

    /// Undoes what the last token did to the modes, so that it can be read again.
    pub fn unread(&mut self, token: Token) {
        self.modes.top = self.modes_before(token);
    }

    /// The mode in which the next token is read.
    #[inline(always)]
    pub fn mode(&self) -> ModeId {
        match L::HAS_MODES {
            true => self.modes.current().mode,
            false => ModeId::INITIAL,
        }
    }

    /// Finds the match that the shortcut did not, and carries out its effect. Gives the token, or
    /// else the end of the text that was skipped.
    #[inline(never)]
    pub(super) fn finish(
        &mut self,
        mut lexeme: Option<LexemeId>,
        mut span: Span,
        accepts: &mut dyn FnMut(TerminalId) -> bool,
    ) -> Result<Token, usize> {
        if L::HAS_MODES {
            self.left_modes = Some((span.start, self.modes.top));
        }
        if lexeme.is_none() {
            let (lexer, text, mode) = (self.lexer, self.bytes(), self.mode());
            (lexeme, span.end) = (self.longest_match).find(lexer, text, span.start, mode, accepts);
            for &(guarded, end) in self.longest_match.guarded.iter().filter(|_| L::HAS_GUARDS) {
                if lexer.reads_rest(guarded) {
                    self.longest_match.reach = usize::MAX;
                }
                match self.guard(guarded, Span { end, ..span }) {
                    Some(false) => continue,
                    Some(true) => (lexeme, span.end) = (Some(guarded), end),
                    None => {
                        return Ok(Token {
                            terminal: TerminalId::UNKNOWN,
                            lexeme: lexer.token_lexeme(guarded),
                            span: Span { end, ..span },
                        });
                    }
                }
                break;
            }
        }
        let outcome = match lexeme {
            Some(lexeme) => self.carry_out(lexeme, &mut span),
            None => self.without_match(&mut span),
        };
        let terminal = outcome.unwrap_or_else(|fault| {
            self.fault = fault;
            Some(self.lexer.invalid())
        });
        let mut token = Token::unmatched(terminal.ok_or(span.end)?, span);
        if let Some(lexeme) = lexeme {
            token.lexeme = self.lexer.token_lexeme(lexeme);
        }
        Ok(token)
    }

    /// Whether a match stands, if its guard can be run.
    fn guard(&self, lexeme: LexemeId, span: Span) -> Option<bool> {
        match (self.lexer).guard(lexeme, &self.text[span.range()], &self.text[span.end..]) {
            Guard::Says(stands) => Some(stands),
            Guard::Hook(number) => self.hooks.guard(number, span),
        }
    }

    fn without_match(&mut self, span: &mut Span) -> Result<Option<TerminalId>, Fault> {
        let current = self.modes.current();
        match self.lexer.encoding().first(&self.bytes()[span.start..]) {
            None if current.by_skip => {
                self.modes.top = StackId::default();
                Err(Fault::EndInsideMode(current.mode))
            }
            None => Ok(Some(TerminalId::END)),
            Some(('\u{feff}', length)) if span.start == 0 => {
                span.end = length;
                Ok(None)
            }
            Some((_, length)) => {
                span.end = span.end.max(span.start + length);
                Err(Fault::NoMatch)
            }
        }
    }

    fn carry_out(
        &mut self,
        lexeme: LexemeId,
        span: &mut Span,
    ) -> Result<Option<TerminalId>, Fault> {
        let rest = &self.text[span.end..];
        if self.lexer.reads_rest(lexeme) {
            self.longest_match.reach = usize::MAX;
        }
        match self.lexer.more(lexeme, &self.text[span.range()], rest) {
            More::Bytes(length) if self.lexer.encoding().is_boundary(bytes_of(rest), length) => {
                span.end += length
            }
            More::Bytes(length) => return Err(Fault::BadLength(lexeme, length)),
            More::Invalid => return Err(Fault::NoMatch),
            More::Unknown => return Ok(Some(TerminalId::UNKNOWN)),
        }
        if self.lexer.is_join(lexeme) {
            self.joins.push(*span);
        }
        let (terminal, change) = self.lexer.effect(lexeme);
        let limit = self.lexer.max_open_modes();
        match change {
            Some(ModeChange::Push(mode)) if !self.modes.enter(mode, terminal.is_none(), limit) => {
                Err(Fault::TooDeep)
            }
            Some(ModeChange::Pop) if !self.modes.leave() => Err(Fault::UnmatchedPop),
            _ => {
                if let Some(ModeChange::Begin(mode)) = change {
                    self.modes.begin(mode);
                }
                if let Some(number) = self.lexer.skip_action(lexeme) {
                    self.hooks.skipped(number, *span);
                }
                Ok(terminal)
            }
        }
    }
}
