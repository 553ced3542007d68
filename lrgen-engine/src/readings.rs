//! Every reading of an input, for `glr::parse_all`.

use super::alloc::boxed::Box;
use super::alloc::vec::Vec;
use super::error::Error;
use super::forest::NodeId;
use super::graph::Fate;
use super::id::StateId;
use super::parse_error_kind::ParseErrorKind;
use super::semantics::{Event, Semantics};
use super::split::{self, Split};
use super::stack::{Stack, Top};
use super::tables::Tables;
use super::tokens::{Token, Tokens};

/// The forest of a whole input.
pub struct Readings<T: Tables, I> {
    tables: T,
    start: Top,
    tokens: I,
    /// It was open from the first token on. Its events have no payloads.
    pub split: Split<()>,
    /// The node above the start symbol.
    pub root: NodeId,
    /// At each place where the next reading has a choice, the way that it takes and the number of ways.
    /// `None` after the last reading.
    choices: Option<Vec<(usize, usize)>>,
}

impl<T: Tables, I: Tokens> Readings<T, I> {
    /// Reads all the tokens, and runs no action.
    pub fn new(tables: T, start: StateId, mut tokens: I) -> Result<Self, Box<Error>> {
        let (stack, start, mut split) = (Stack::new(tables), Top::start(start), Split::default());
        split.open(start);
        let mut after = 0;
        let root = loop {
            let token = tokens.next(after, |it| split.accepts(&stack, start, it));
            match split.fate(&stack, token.terminal) {
                Fate::Shift(_) => split.shift(&stack, token, Event::Shift(token, ())),
                Fate::Accept(root) => break root,
                _ => return Err(split.error(&stack, start, token, &mut tokens)),
            };
            after = token.span.end;
        };
        Ok(Self {
            tables,
            start,
            tokens,
            split,
            root,
            choices: Some(Vec::new()),
        })
    }

    /// Gives the next reading to `semantics`, and says whether there was one. `payload` is asked for that
    /// of each token in turn.
    pub fn replay_next(
        &mut self,
        mut payload: impl FnMut(Token) -> Option<I::Payload>,
        semantics: &mut dyn Semantics<T, I::Payload>,
    ) -> Result<bool, Box<Error>> {
        let Some(choices) = &mut self.choices else {
            return Ok(false);
        };
        let mut made = 0;
        let forest = &mut self.split.graph.get_mut().forest;
        forest.read(
            self.tables,
            self.root,
            &mut self.split.moves,
            &mut |_, ways| {
                made += 1;
                choices.resize(choices.len().max(made), (0, ways));
                choices[made - 1].0
            },
        );
        // The choices count up as the digits of a number do.
        match choices.iter().rposition(|it| it.0 + 1 < it.1) {
            Some(last) => {
                choices.truncate(last + 1);
                choices[last].0 += 1;
            }
            None => self.choices = None,
        }
        let mut events: Vec<Event<I::Payload>> = Vec::new();
        for event in &self.split.events {
            if let Event::Shift(token, ()) = *event {
                let payload = payload(token).ok_or_else(|| {
                    let message = "invalid token: it is another when the input is read again";
                    Error::new(ParseErrorKind::InvalidToken, token.span, message.into())
                })?;
                events.push(Event::Shift(token, payload));
            }
        }
        let stack = &mut Stack::new(self.tables);
        split::replay(
            &self.split.moves,
            events.into_iter(),
            stack,
            self.start,
            semantics,
        )
        .map(|_| true)
        .map_err(|(failure, span)| self.tokens.failed(*failure, span))
    }
}

/// The payloads of a second reading of the same tokens.
pub fn again<I: Tokens>(mut tokens: I) -> impl FnMut(Token) -> Option<I::Payload> {
    move |token| {
        let read = tokens.next(token.span.start, |it| it == token.terminal);
        (read.terminal == token.terminal).then(|| tokens.payload())
    }
}
