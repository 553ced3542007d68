//! Writes terminals as a text that the lexer should read back as those terminals.

use super::derivation::Random;
use crate::grammar::{Grammar, TerminalId};
use crate::lexer::{Lexeme, LexemeId, Lexer, ModeChange, ModeId};
use crate::specification::Layout;

/// How many texts of each lexeme there are to choose from.
const TEXTS_PER_LEXEME: usize = 16;

/// How many `%skip`s may change the mode between two tokens.
const MAX_MODE_CHANGES: usize = 4;

/// What goes between two tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    /// A space, where the mode skips one.
    Space,
    Nothing,
    /// Any text that the mode skips.
    Skipped,
}

#[derive(Debug)]
struct Choice<'a> {
    lexeme: &'a Lexeme,
    /// Never empty.
    texts: Vec<String>,
}

#[derive(Debug)]
pub(super) struct Speller<'a> {
    /// By terminal.
    tokens: Vec<Vec<Choice<'a>>>,
    skips: Vec<Choice<'a>>,
    /// By mode.
    skips_space: Vec<bool>,
    layout: &'a Layout,
    may_break_lines: bool,
}

/// The modes that were pushed, and whether a `%skip` pushed each.
#[derive(Default)]
struct Draft {
    text: String,
    modes: Vec<(ModeId, bool)>,
}

impl Draft {
    fn mode(&self) -> ModeId {
        self.modes.last().map_or(ModeId::INITIAL, |mode| mode.0)
    }

    /// Appends one of the choices that belong to the mode and pass `test`, if there is one.
    fn write(
        &mut self,
        choices: &[Choice<'_>],
        test: impl Fn(Option<ModeChange>) -> bool,
        random: Random<'_>,
    ) -> Option<()> {
        let fits = |it: &&Choice<'_>| it.lexeme.mode == self.mode() && test(it.lexeme.change);
        let fitting: Vec<_> = choices.iter().filter(fits).collect();
        let Choice { lexeme, texts } = fitting.get(random(fitting.len().max(1)))?;
        self.text.push_str(&texts[random(texts.len())]);
        match lexeme.change {
            Some(ModeChange::Push(mode)) => self.modes.push((mode, lexeme.terminal.is_none())),
            Some(ModeChange::Pop) => drop(self.modes.pop()),
            Some(ModeChange::Begin(mode)) => {
                let by_skip: bool = self.modes.pop().is_some_and(|it| it.1);
                self.modes.push((mode, by_skip));
            }
            None => {}
        }
        Some(())
    }
}

impl<'a> Speller<'a> {
    /// Leaves out lexemes with a `more` block, and texts that fail `is_allowed`.
    pub(super) fn new(
        lexer: &'a Lexer,
        grammar: &Grammar,
        layout: &'a Layout,
        is_allowed: impl Fn(&str) -> bool,
        random: Random<'_>,
    ) -> Self {
        let definition = lexer.definition();
        let skips_space = |mode| {
            let state = lexer.step(lexer.start(ModeId::new(mode)), ' ');
            let mut states = lexer.results(state).iter().chain([&state]);
            states.any(|&state| {
                let winner = lexer.candidates(state).first().map(|&id| lexer.lexeme(id));
                winner.is_some_and(|it| {
                    it.terminal.is_none() && it.change.is_none() && !it.has_more && !it.has_guard
                })
            })
        };
        let mut speller = Self {
            tokens: grammar.terminals().iter().map(|_| Vec::new()).collect(),
            skips: Vec::new(),
            layout,
            may_break_lines: is_allowed("\n"),
            skips_space: (0..definition.modes.len()).map(skips_space).collect(),
        };
        for (index, lexeme) in definition.lexemes.iter().enumerate() {
            let mut texts = lexer.samples(LexemeId::new(index), TEXTS_PER_LEXEME, random);
            texts.retain(|text| is_allowed(text));
            if !texts.is_empty() && !lexeme.has_more {
                match lexeme.terminal {
                    Some(id) => speller.tokens[id.index()].push(Choice { lexeme, texts }),
                    None => speller.skips.push(Choice { lexeme, texts }),
                }
            }
        }
        speller
    }

    pub(super) fn can_spell(&self, terminal: TerminalId) -> bool {
        match self.layout.indent {
            Some(it) if [it.indent, it.dedent].contains(&terminal) => self.may_break_lines,
            _ => self.layout.declares(terminal) || !self.tokens[terminal.index()].is_empty(),
        }
    }

    fn indentation(&self, depth: usize) -> String {
        match self.skips_space[ModeId::INITIAL.index()] {
            true => "    ".repeat(depth),
            false => "\t".repeat(depth),
        }
    }

    /// Gives `None` if it finds no way into the mode of some token.
    pub(super) fn spell(
        &self,
        sentence: &[TerminalId],
        separator: Separator,
        random: Random<'_>,
    ) -> Option<String> {
        let mut draft = Draft::default();
        let (mut depth, mut ends_line): (usize, bool) = (0, false);
        let has_indent: bool = self.layout.indent.is_some();
        for (position, terminal) in sentence.iter().enumerate() {
            if self.layout.declares(*terminal) {
                match self.layout.indent {
                    Some(it) if it.indent == *terminal => depth += 1,
                    Some(it) if it.dedent == *terminal => depth = depth.checked_sub(1)?,
                    Some(it) => ends_line |= it.newline == *terminal,
                    None => ends_line = true,
                }
                continue;
            }
            let is_listed: bool = !has_indent && self.layout.implied_before.contains(terminal);
            match separator {
                _ if std::mem::take(&mut ends_line) && !is_listed => {
                    self.may_break_lines.then_some(())?;
                    draft.text += "\n";
                    draft.text += &self.indentation(depth);
                }
                _ if position == 0 => {}
                Separator::Space if self.skips_space[draft.mode().index()] => draft.text.push(' '),
                Separator::Skipped => drop(draft.write(&self.skips, |it| it.is_none(), random)),
                Separator::Space | Separator::Nothing => {}
            }
            let choices = &self.tokens[terminal.index()];
            let mut changes = 0..MAX_MODE_CHANGES;
            while draft.write(choices, |_| true, random).is_none() {
                changes.next()?;
                draft.write(&self.skips, |it| it.is_some(), random)?;
            }
        }
        while draft.modes.last().is_some_and(|mode| mode.1) {
            draft.write(&self.skips, |it| it == Some(ModeChange::Pop), random)?;
        }
        Some(draft.text)
    }
}
