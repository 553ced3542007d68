//! The LR(0) automaton of this grammar, and a semantics that spells out what it is told.
//!
//! ```text
//! list : list ',' item | item ;
//! item : 'a' | '(' list ')' | error ;
//! ```

use std::ops::Range;

use lrgen_engine::external::{self, Content, External};
use lrgen_engine::id::{NonterminalId, ReductionId, StateId, TerminalId};
use lrgen_engine::semantics::{Event, Semantics};
use lrgen_engine::stack::{Outcome, Stack, Top};
use lrgen_engine::tables::{Action, Tables};
use lrgen_engine::tokens::Token;
use lrgen_engine::vocabulary::Vocabulary;

const NAMES: [&str; 6] = ["end of input", "'a'", "','", "'('", "')'", "error"];
const TEXTS: [&str; 6] = ["", "a", ",", "(", ")", ""];
const OPENERS: [TerminalId; 2] = [TerminalId::new(1), TerminalId::new(3)];
/// The length and the left-hand side of each rule.
const RULES: [(usize, usize); 5] = [(3, 0), (1, 0), (1, 1), (3, 1), (1, 1)];

pub const START: StateId = StateId::new(0);

#[derive(Clone, Copy)]
pub struct Lists {
    pub max_depth: usize,
    pub has_error_rule: bool,
}

pub const LISTS: Lists = Lists {
    max_depth: 100,
    has_error_rule: true,
};

impl Tables for Lists {
    type Stored = u8;

    fn default_reduction(self, state: StateId) -> Option<ReductionId> {
        let rule = [8, 2, 3, 9, 5].iter().position(|&it| it == state.index());
        rule.map(ReductionId::new)
    }

    fn action(self, state: StateId, terminal: TerminalId) -> Action {
        Action::Shift(StateId::new(match (state.index(), terminal.index()) {
            (0 | 4 | 6, 1) => 3,
            (0 | 4 | 6, 3) => 4,
            (0 | 4 | 6, 5) if self.has_error_rule => 5,
            (1 | 7, 2) => 6,
            (7, 4) => 9,
            (1, 0) => return Action::Accept,
            _ => return Action::Error,
        }))
    }

    fn shape(self, reduction: ReductionId) -> (usize, NonterminalId) {
        let (length, lhs) = RULES[reduction.index()];
        (length, NonterminalId::new(lhs))
    }

    fn goto(self, state: StateId, nonterminal: NonterminalId) -> StateId {
        StateId::new(match (state.index(), nonterminal.index()) {
            (0, 0) => 1,
            (4, 0) => 7,
            (0 | 4, 1) => 2,
            (6, 1) => 8,
            missing => panic!("there is no goto {missing:?}"),
        })
    }

    fn state_count(self) -> usize {
        10
    }

    fn terminal_count(self) -> usize {
        NAMES.len()
    }

    fn error_terminal(self) -> Option<TerminalId> {
        self.has_error_rule.then_some(TerminalId::new(5))
    }

    fn is_open_ended(self, reduction: ReductionId) -> bool {
        reduction.index() < 2
    }

    fn max_depth(self) -> usize {
        self.max_depth
    }
}

impl Vocabulary for Lists {
    fn invalid(self) -> TerminalId {
        TerminalId::new(NAMES.len())
    }

    fn name(&self, terminal: TerminalId) -> &str {
        NAMES[terminal.index()]
    }

    fn groups(&self) -> impl Iterator<Item = (&str, &[TerminalId])> {
        [("an item", &OPENERS[..])].into_iter()
    }

    fn text(&self, terminal: TerminalId) -> Option<&str> {
        Some(TEXTS[terminal.index()]).filter(|it| !it.is_empty())
    }

    fn is_insertable(self, terminal: TerminalId) -> bool {
        self.text(terminal).is_some()
    }
}

pub fn classify(character: char) -> (TerminalId, char) {
    let index = TEXTS.iter().position(|it| it.starts_with(character));
    (TerminalId::new(index.unwrap_or(NAMES.len())), character)
}

/// Each character but a space is a token, and at a `!` the lexer fails.
pub fn tokens(text: &str) -> External<Lists, impl Iterator<Item = (Token, Content<char>)>, char> {
    let characters = text.char_indices().filter(|it| it.1 != ' ');
    let items = characters.map(|(at, character)| match character {
        '!' => (Err("a, expected b"), at..at + 1),
        _ => (Ok(character), at..at + 1),
    });
    external::tokens(LISTS, items, classify)
}

/// The text and the span of each symbol on the stack. `error` is `?`, and an inserted token is `_`.
#[derive(Default)]
pub struct Spelling(pub Vec<(String, Range<usize>)>);

impl Semantics<Lists, char> for Spelling {
    fn handle(&mut self, event: Event<char>, stack: &mut Stack<Lists>, top: Top) -> Outcome {
        match event {
            Event::Shift(token, character) => self.0.push((character.into(), token.span.range())),
            Event::Insert(token) => self.0.push(("_".into(), token.span.range())),
            Event::Error(token, _) => self.0.push(("?".into(), token.span.range())),
            Event::Pop => drop(self.0.pop().unwrap()),
            Event::Refuse | Event::Skip(_) | Event::Run(_) => {}
            Event::Reduce(reduction) => {
                let length = RULES[reduction.index()].0;
                let symbols = self.0.split_off(self.0.len() - length);
                let text = symbols.into_iter().map(|it| it.0).collect();
                self.0.push((text, stack.span(top, length, 0).range()));
                return stack.reduce(top, reduction);
            }
        }
        Ok(top)
    }
}
