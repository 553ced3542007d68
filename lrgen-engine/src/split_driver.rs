//! The driver's loop during a split.

use super::alloc::boxed::Box;
use super::error::Error;
use super::forest::NodeId;
use super::graph::Fate;
use super::memo::{Memo, PlaceId};
use super::semantics::{Event, Semantics};
use super::split::{self, Split};
use super::stack::{Span, Stack, Top};
use super::tables::Tables;
use super::tokens::{Token, Tokens};

/// How a split ends, if not in an error of its own.
pub enum Closed {
    /// One stack is left, with this top, after the token with this span.
    Between(Top, Span),
    /// The parse is complete.
    Accepted,
    /// No side takes even the first token.
    Refused,
}

/// The splits of one parse.
pub struct SplitDriver<P> {
    /// It opens, and catches up on the tokens, only when the memo does not know the way.
    split: Split<P>,
    memo: Memo,
    ambiguity: Option<Box<Error>>,
    /// Whether an ambiguity ends the parse at once.
    is_hasty: bool,
}

impl<P> Default for SplitDriver<P> {
    #[inline(always)]
    fn default() -> Self {
        Self {
            split: Split::default(),
            memo: Memo::default(),
            ambiguity: None,
            is_hasty: false,
        }
    }
}

/// What the graph makes of a token.
enum Progress {
    Open(Option<PlaceId>),
    Decided { is_complete: bool },
    Refused,
}

impl<P> SplitDriver<P> {
    /// One that does not read on after an ambiguity.
    pub fn hasty() -> Self {
        let is_hasty = true;
        Self {
            is_hasty,
            ..Self::default()
        }
    }

    /// Forgets the split in which an error was met.
    pub fn abandon(&mut self) {
        self.split.top = None;
        self.split.events.clear();
    }

    /// Parses on from a token that meets a conflict at `top`.
    #[inline(never)]
    pub fn parse_on<T: Tables, I: Tokens<Payload = P>>(
        &mut self,
        stack: &mut Stack<T>,
        top: Top,
        mut token: Token,
        tokens: &mut I,
        semantics: &mut impl Semantics<T, P>,
    ) -> Result<Closed, Box<Error>> {
        self.memo.count();
        let mut place = Some(PlaceId::root(top.state));
        let (moves, is_complete) = loop {
            match place.and_then(|it| self.memo.find(it, token.terminal, stack, top)) {
                Some(next) => {
                    self.split
                        .events
                        .push(Event::Shift(token, tokens.payload()));
                    match self.memo.moves(next) {
                        [] => place = Some(next),
                        moves => break (moves, false),
                    }
                }
                None => match self.by_graph(stack, top, place, token, tokens)? {
                    Progress::Open(next) => place = next,
                    Progress::Decided { is_complete } => {
                        break (&self.split.moves[..], is_complete);
                    }
                    Progress::Refused => return Ok(Closed::Refused),
                },
            }
            token = tokens.next(token.span.end, |terminal| {
                place.is_some_and(|it| self.memo.find(it, terminal, stack, top).is_some()) || {
                    self.split.catch_up(stack, top);
                    self.split.accepts(stack, top, terminal)
                }
            });
        };
        self.split.top = None;
        match split::replay(moves, self.split.events.drain(..), stack, top, semantics) {
            Ok(_) if is_complete => Ok(Closed::Accepted),
            Ok(top) => Ok(Closed::Between(top, token.span)),
            Err((failure, span)) => Err(tokens.failed(*failure, span)),
        }
    }

    #[inline(never)]
    fn by_graph<T: Tables, I: Tokens<Payload = P>>(
        &mut self,
        stack: &Stack<T>,
        top: Top,
        place: Option<PlaceId>,
        token: Token,
        tokens: &mut I,
    ) -> Result<Progress, Box<Error>> {
        let split = &mut self.split;
        split.catch_up(stack, top);
        let (number, fate) = (split.events.len(), split.fate(stack, token.terminal));
        let only: Option<NodeId> = match fate {
            Fate::Shift(_) => split.shift(stack, token, Event::Shift(token, tokens.payload())),
            Fate::Accept(node) => Some(node),
            Fate::Reject if number == 0 => return Ok(Progress::Refused),
            Fate::Reject | Fate::TooLarge => {
                let ambiguity = self.ambiguity.take().filter(|_| fate == Fate::TooLarge);
                return Err(ambiguity.unwrap_or_else(|| split.error(stack, top, token, tokens)));
            }
        };
        let is_complete = core::matches!(fate, Fate::Accept(_));
        if let Some(node) = only {
            self.ambiguity = (self.ambiguity.take()).or_else(|| split.decide(stack, node, tokens));
            // Else it reads on with no actions, since input that turns out wrong has no reading at all.
            let must_stop = is_complete || self.is_hasty || stack.tables.actions_steer_lexer();
            self.ambiguity.take_if(|_| must_stop).map_or(Ok(()), Err)?;
        }
        let is_sound = self.ambiguity.is_none();
        let states =
            (1..split.graph.get_mut().real_depth + 1).map(|it| stack.state_at(top.depth - it));
        let moves = only.map_or(&[][..], |_| &split.moves);
        let place = place.filter(|_| is_sound && !is_complete);
        let next = place.and_then(|it| self.memo.add((it, token.terminal), number, states, moves));
        Ok(match only.is_some() && is_sound {
            true => Progress::Decided { is_complete },
            false => Progress::Open(next),
        })
    }
}
