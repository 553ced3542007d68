//! A grammar's terminals and lexer as the engine runs them.

mod example;
mod messages;
mod names;
mod tokenizer;

pub use messages::{Claim, Messages};
#[cfg(feature = "study")]
pub(crate) use names::Names;
pub(crate) use tokenizer::Reader;
pub use tokenizer::Tokenizer;

use lrgen_engine::assertions;
use lrgen_engine::id::ReductionId;
use lrgen_engine::laid_out::LaidOut;
use lrgen_engine::layout::{Declarations, Layout};
use lrgen_engine::lexer::{self, Guard, More, Role, Unfinished};
use lrgen_engine::stack::Span;
use lrgen_engine::text::Text;
use lrgen_engine::tokens::Token;
use lrgen_engine::vocabulary::Vocabulary;

use crate::automaton::StateId;
use crate::grammar::TerminalId;
use crate::lexer::{Encoding, LexemeId, Lexer, LexerStateId, ModeChange, ModeId};
use crate::specification::Specification;

/// The tokens of a grammar: what they are called, and how they are read.
#[derive(Clone, Copy, Debug)]
pub struct Language<'a> {
    pub(crate) specification: &'a Specification,
    pub(crate) tokenizer: &'a Tokenizer,
    pub(crate) messages: Option<&'a Messages>,
}

impl<'a> Language<'a> {
    /// The tokens of `specification`, as `tokenizer` reads them.
    pub fn new(specification: &'a Specification, tokenizer: &'a Tokenizer) -> Self {
        Self {
            specification,
            tokenizer,
            messages: None,
        }
    }

    /// The tokens of one input.
    pub fn tokens(self, text: &(impl AsRef<[u8]> + ?Sized)) -> LaidOut<'_, Self> {
        LaidOut::new(Text::new(self, text.as_ref()))
    }

    fn lexer(self) -> &'a Lexer {
        let lexer = self.tokenizer.lexer();
        lexer.expect("`scan` reads every token name, and leaves none to the automaton")
    }
}

impl Vocabulary for Language<'_> {
    const HAS_MESSAGES: bool = true;

    fn invalid(self) -> TerminalId {
        TerminalId::new(self.specification.grammar.terminals().len())
    }

    fn name(&self, terminal: TerminalId) -> &str {
        &self.specification.grammar.terminal(terminal).display
    }

    fn groups(&self) -> impl Iterator<Item = (&str, &[TerminalId])> {
        let groups = self.specification.settings.groups.iter();
        groups.map(|group| (group.name.as_str(), group.terminals.as_slice()))
    }

    fn message(&self, state: StateId, terminal: TerminalId) -> Option<&str> {
        let message = self.messages?.find(state, terminal)?;
        Some(&self.specification.settings.messages[message.index()].text)
    }

    fn symbol(&self, reduction: ReductionId, position: usize) -> &str {
        let grammar = &self.specification.grammar;
        grammar.symbol_in_message(reduction.rule(), position)
    }

    fn text(&self, terminal: TerminalId) -> Option<&str> {
        let terminal = self.specification.grammar.terminal(terminal);
        terminal.text.as_deref()
    }

    fn is_insertable(self, terminal: TerminalId) -> bool {
        self.specification.is_insertable(terminal)
    }
}

impl Layout for Language<'_> {
    /// Where the input is token names, those of layout are written out like any other.
    fn declarations(&self) -> Declarations<'_> {
        match self.tokenizer.lexer() {
            Some(_) => self.specification.settings.layout.declarations(),
            None => Declarations::default(),
        }
    }
}

impl lexer::Lexer for Language<'_> {
    const HAS_GUARDS: bool = true;

    fn encoding(self) -> Encoding {
        self.specification.encoding()
    }

    fn scan(self, text: &[u8], at: usize, _: ModeId, _: &usize) -> Result<Token, Unfinished> {
        let Reader::Names(names) = &self.tokenizer.0 else {
            let span = Span::empty(at);
            return Err(Unfinished { lexeme: None, span });
        };
        let (terminal, span) = names.scan(text, at);
        Ok(Token::unmatched(terminal.unwrap_or(self.invalid()), span))
    }

    fn start(self, mode: ModeId) -> LexerStateId {
        let lexer = self.tokenizer.lexer();
        lexer.map_or(LexerStateId::DEAD, |it| it.start(mode))
    }

    fn start_after(self, mode: ModeId, before: &[u8]) -> LexerStateId {
        match self.tokenizer.lexer() {
            Some(lexer) if assertions::starts_line(self.encoding(), before) => {
                lexer.line_start(mode)
            }
            _ => self.start(mode),
        }
    }

    fn role(self, state: LexerStateId) -> Role {
        let lexer = self.tokenizer.lexer();
        lexer.map_or(Role::Plain, |it| it.role(state))
    }

    fn resolve(self, state: LexerStateId, rest: &[u8]) -> (LexerStateId, Option<LexerStateId>) {
        assertions::resolve(self, state, rest)
    }

    fn step(self, state: LexerStateId, character: char) -> LexerStateId {
        match self.tokenizer.lexer() {
            Some(lexer) => lexer.step(state, character),
            None => LexerStateId::DEAD,
        }
    }

    fn successors(self, state: LexerStateId) -> impl Iterator<Item = LexerStateId> {
        self.lexer().row(state).iter().copied()
    }

    fn winner(self, state: LexerStateId) -> Option<LexemeId> {
        self.lexer().winner(state)
    }

    fn soft_winners(self, state: LexerStateId) -> impl Iterator<Item = LexemeId> {
        self.lexer().soft_winners(state).iter().copied()
    }

    fn only_soft(self, state: LexerStateId) -> impl Iterator<Item = LexemeId> {
        self.lexer().only_soft(state).iter().copied()
    }

    fn is_after_loop(self, _: LexerStateId) -> bool {
        true
    }

    fn effect(self, lexeme: LexemeId) -> (Option<TerminalId>, Option<ModeChange>) {
        let lexeme = self.lexer().lexeme(lexeme);
        (lexeme.terminal, lexeme.change)
    }

    fn look_ahead(self) -> usize {
        self.lexer().look_ahead()
    }

    fn is_join(self, lexeme: LexemeId) -> bool {
        self.lexer().lexeme(lexeme).is_join
    }

    fn more(self, lexeme: LexemeId, _: &[u8], _: &[u8]) -> More {
        match self.lexer().lexeme(lexeme).has_more {
            true => More::Unknown,
            false => More::Bytes(0),
        }
    }

    fn has_guard(self, lexeme: LexemeId) -> bool {
        self.lexer().lexeme(lexeme).has_guard
    }

    fn is_also_soft(self, lexeme: LexemeId) -> bool {
        self.lexer().lexeme(lexeme).soft
    }

    fn guard(self, lexeme: LexemeId, _: &[u8], _: &[u8]) -> Guard {
        Guard::Hook(lexeme.index())
    }

    fn mode_count(self) -> usize {
        let lexer = self.tokenizer.lexer();
        lexer.map_or(1, |it| it.definition().modes.len())
    }

    fn mode_name(&self, mode: ModeId) -> &str {
        &self.lexer().definition().modes[mode.index()]
    }

    fn max_open_modes(self) -> usize {
        self.specification.settings.max_depth
    }
}
