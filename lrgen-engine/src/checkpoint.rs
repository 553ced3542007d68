//! All that decides how the text after a token is parsed.

use super::alloc::vec::Vec;
use super::id::StateId;
use super::laid_out::LaidOut;
use super::layout::Layout;
use super::lines::{Level, Lines, Origin};
use super::modes::{Entry, Modes};
use super::stack::{Span, Stack, Top};
use super::tables::Tables;

/// The state of the parser and the lexer, between two tokens and outside a split. Each stack is listed
/// from the bottom up.
#[derive(Clone, Debug, Default)]
pub struct Checkpoint {
    /// The end of the token before.
    pub offset: usize,
    states: Vec<StateId>,
    modes: Vec<Entry>,
    levels: Vec<Level>,
    /// The indentation of the levels that have tabs, since an edit may change the text.
    tabs: Vec<u8>,
    brackets: Vec<usize>,
}

impl Checkpoint {
    /// That before the first token.
    pub fn start(state: StateId) -> Self {
        Self {
            states: [state].into(),
            ..Self::default()
        }
    }

    /// That of a parser whose last token ended at `offset`.
    pub fn of<T: Tables, L: Layout>(
        (stack, top): (&Stack<T>, Top),
        tokens: &LaidOut<'_, L>,
        offset: usize,
    ) -> Self {
        let mut levels: Vec<Level> = bottom_up(tokens.lines.levels.iter());
        let mut tabs: Vec<u8> = Vec::new();
        for level in &mut levels {
            if let Origin::Inserted(gap) = &mut level.origin {
                *gap = 0;
            }
            if level.indentation.spaces().is_none() {
                tabs.extend(&tokens.text.bytes()[level.indentation.span().range()]);
            }
        }
        Self {
            offset,
            states: ((0..top.depth)
                .map(|it| stack.state_at(it))
                .chain([top.state]))
            .collect(),
            modes: bottom_up(tokens.text.modes.iter()),
            levels,
            tabs,
            brackets: bottom_up(tokens.lines.brackets.iter()),
        }
    }

    /// About how much it holds.
    pub fn weight(&self) -> usize {
        self.states.len() + self.modes.len() + self.tabs.len() + self.brackets.len()
    }

    /// Whether the same text would be parsed in the same way after both.
    pub fn matches(&self, other: &Self) -> bool {
        let form = |it: &Level| {
            (
                it.indentation.span().range().len(),
                it.indentation.spaces(),
                it.origin,
            )
        };
        (&self.states, &self.modes, &self.tabs) == (&other.states, &other.modes, &other.tabs)
            && self.brackets.len() == other.brackets.len()
            && self
                .levels
                .iter()
                .map(form)
                .eq(other.levels.iter().map(form))
    }

    /// Corrects the offsets of the checkpoint at the end of a segment that started at `start`, and now
    /// follows `before`.
    pub fn follow(&mut self, start: usize, before: &Self) {
        let moved = |offset: usize| offset - start + before.offset;
        self.offset = moved(self.offset);
        for (index, offset) in self.brackets.iter_mut().enumerate() {
            *offset = if *offset < start {
                before.brackets[index]
            } else {
                moved(*offset)
            };
        }
        for (index, level) in self.levels.iter_mut().enumerate() {
            match level.indentation.start {
                offset if offset < start => *level = before.levels[index],
                offset => level.indentation.start = moved(offset),
            }
        }
    }

    /// Puts a lexer in this state, and gives the stack. `span` gives the bytes of the symbol at a depth.
    pub fn restore<T: Tables, L: Layout>(
        &self,
        tables: T,
        tokens: &mut LaidOut<'_, L>,
        span: impl Fn(usize) -> Option<Span>,
    ) -> (Stack<T>, Top) {
        (tokens.text.modes, tokens.lines) = (Modes::default(), Lines::default());
        (tokens.implied_at, tokens.last_bracket) = (None, None);
        for &entry in &self.modes {
            tokens.text.modes.push(entry);
        }
        self.levels
            .iter()
            .for_each(|&it| tokens.lines.levels.push(it));
        self.brackets
            .iter()
            .for_each(|&it| tokens.lines.brackets.push(it));
        let (mut stack, mut top) = (Stack::new(tables), Top::start(self.states[0]));
        for &state in &self.states[1..] {
            let span = span(top.depth).unwrap_or(stack.span(top, 0, 0));
            // These symbols have been on a stack before, so there is room.
            top = stack.push(top, state, span).unwrap_or(top);
        }
        (stack, top)
    }
}

fn bottom_up<T>(from_the_top: impl Iterator<Item = T>) -> Vec<T> {
    let mut entries: Vec<T> = from_the_top.collect();
    entries.reverse();
    entries
}
