//! The stretch of a parse in which there are several stacks.
//!
//! From a conflict on, the tokens go to a graph and wait, with their values. Once one stack is left, its
//! moves are made on the real stack. So actions run once and in order, and the parser is an ordinary LR
//! parser between splits, as in McPeak and Necula's Elkhound (2004).

use core::cell::RefCell;

use super::alloc;
use super::alloc::boxed::Box;
use super::alloc::vec::Vec;
use super::ambiguity::Scene;
use super::error::Error;
use super::forest::{EdgeId, Move, NodeId};
use super::graph::{Fate, Graph, MAX_PARTS};
use super::id::TerminalId;
use super::message;
use super::parse_error_kind::ParseErrorKind;
use super::probe::{self, Probe, Verdict};
use super::semantics::{Event, Semantics};
use super::stack::{Failure, Span, Stack, Top};
use super::tables::{Action, Tables};
use super::tokens::{Token, Tokens};

/// A failure, and the last token shifted before it.
pub type Failed = (Box<Failure>, Span);

/// A split, or the room for the next one.
pub struct Split<P> {
    /// Trying a token changes nothing that can be seen.
    pub graph: RefCell<Graph>,
    /// The top of the real stack, while the split is open.
    pub(super) top: Option<Top>,
    /// What the semantics is still to be told, apart from the reductions.
    pub(super) events: Vec<Event<P>>,
    /// That of each token taken.
    spans: Vec<Span>,
    /// The reading to be replayed, the last move first.
    pub(super) moves: Vec<Move>,
}

impl<P> Default for Split<P> {
    #[inline(always)]
    fn default() -> Self {
        Self {
            graph: RefCell::default(),
            top: None,
            events: Vec::new(),
            spans: Vec::new(),
            moves: Vec::new(),
        }
    }
}

impl<P> Split<P> {
    /// Whether tokens go to the graph.
    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.top.is_some()
    }

    /// Starts from the real stack.
    pub fn open(&mut self, top: Top) {
        let graph = self.graph.get_mut();
        graph.clear(top.depth);
        graph.add_stack(top.depth, [top.state]);
        self.spans.clear();
        self.top = Some(top);
    }

    /// Opens the split if it is not open, and gives it the tokens that are only among the events so far.
    #[inline(never)]
    pub fn catch_up<T: Tables>(&mut self, stack: &Stack<T>, top: Top) {
        if !self.is_open() {
            self.open(top);
        }
        let graph = self.graph.get_mut();
        while let Some(Event::Shift(token, _)) = self.events.get(self.spans.len()) {
            graph.reduce(stack, token.terminal);
            graph.shift();
            graph.only_stack(stack);
            self.spans.push(token.span);
        }
    }

    /// What would become of a token in the open split.
    pub fn fate<T: Tables>(&self, stack: &Stack<T>, terminal: TerminalId) -> Fate {
        self.graph.borrow_mut().reduce(stack, terminal)
    }

    /// Whether some stack could take a token. `top` counts only while the split is not open.
    pub fn accepts<T: Tables>(&self, stack: &Stack<T>, top: Top, terminal: TerminalId) -> bool {
        match self.is_open() {
            true => self.fate(stack, terminal) != Fate::Reject,
            false => Probe::new(top).accepts(stack, terminal),
        }
    }

    /// Whether a token is a syntax error. If it meets a conflict, the split opens.
    pub fn refuses<T: Tables>(&mut self, stack: &Stack<T>, top: Top, terminal: TerminalId) -> bool {
        if !self.is_open() {
            match Probe::new(top).verdict_up_to_conflict(stack, terminal) {
                Verdict::Split => self.open(top),
                verdict => return verdict.is_error(),
            }
        }
        self.fate(stack, terminal) == Fate::Reject
    }

    /// The terminals that some stack could take.
    pub fn expected<T: Tables>(&self, stack: &Stack<T>, top: Top) -> Vec<TerminalId> {
        probe::expected(stack.tables, |it| self.accepts(stack, top, it))
    }

    /// A copy of the stack, or of some of the open split's.
    pub fn probe<T: Tables>(&self, stack: &Stack<T>, top: Top) -> Probe {
        let probe = Probe::new(top);
        let several = self
            .top
            .and_then(|_| probe.with_stacks_of(&self.graph.borrow(), stack));
        several.unwrap_or(probe)
    }

    /// Gives the open split a token that fits, and the event that will shift it. Gives the top of the
    /// only stack, if one is left.
    pub fn shift<T: Tables>(
        &mut self,
        stack: &Stack<T>,
        token: Token,
        event: Event<P>,
    ) -> Option<NodeId> {
        self.events.push(event);
        self.spans.push(token.span);
        let graph = self.graph.get_mut();
        graph.shift();
        graph.only_stack(stack)
    }

    /// The stack that an `error` rule can recover on with the least loss.
    pub fn nearest_to_error<T: Tables>(&self, stack: &Stack<T>) -> Option<NodeId> {
        let (graph, tables) = (self.graph.borrow(), stack.tables);
        let shifts_error = |node: NodeId| {
            let state = graph.state(stack, node);
            let error = tables
                .error_terminal()
                .filter(|_| tables.default_reduction(state).is_none());
            error.is_some_and(|it| core::matches!(tables.action(state, it), Action::Shift(_)))
        };
        let pops = |&top: &NodeId| {
            let beneath = graph.forest.path(top).map(|it| graph.forest[it].below);
            [top]
                .into_iter()
                .chain(beneath)
                .position(shifts_error)
                .unwrap_or(usize::MAX)
        };
        graph.frontier.iter().copied().min_by_key(pops)
    }

    /// Prepares the first reading of the stack that ends in `top`. If there are others, gives the error
    /// for the first text that has several.
    pub fn decide<T: Tables>(
        &mut self,
        stack: &Stack<T>,
        top: NodeId,
        tokens: &mut impl Tokens,
    ) -> Option<Box<Error>> {
        let (graph, mut ambiguous) = (self.graph.get_mut(), Vec::<EdgeId>::new());
        (graph.forest).read(stack.tables, top, &mut self.moves, &mut |edge, _| {
            ambiguous.push(edge);
            0
        });
        // The reductions after the last shift need no lookahead, so the parser will make them by itself.
        let is_left = |it: &&Move| !graph.is_accepted() && core::matches!(it, Move::Reduce(_));
        let left = self.moves.iter().take_while(is_left).count();
        self.moves.drain(..left);
        let scene = Scene {
            graph,
            stack,
            spans: &self.spans,
        };
        let edge = (ambiguous.into_iter()).min_by_key(|&it| scene.place(graph.forest[it].below))?;
        Some(scene.error(edge, tokens))
    }

    /// Makes the moves of that reading on the real stack, and closes the split.
    pub fn replay<T: Tables>(
        &mut self,
        stack: &mut Stack<T>,
        top: Top,
        semantics: &mut dyn Semantics<T, P>,
    ) -> Result<Top, Failed> {
        let top = self.top.take().unwrap_or(top);
        replay(&self.moves, self.events.drain(..), stack, top, semantics)
    }

    /// The error of meeting a token that no stack takes, or that the graph has no room for.
    #[cold]
    pub fn error<T: Tables>(
        &self,
        stack: &Stack<T>,
        top: Top,
        token: Token,
        tokens: &mut impl Tokens,
    ) -> Box<Error> {
        if self.is_open() && self.fate(stack, token.terminal) == Fate::TooLarge {
            let message = alloc::format!(
                "the input has too many possible readings: following them passes the limit of {MAX_PARTS} steps"
            );
            let mut error = Error::new(ParseErrorKind::TooDeep, token.span, message);
            error.position = tokens.locate(token.span.start);
            return error;
        }
        let mut error = tokens.syntax_error(token, &self.expected(stack, top));
        message::reword(
            &mut error,
            tokens.vocabulary(),
            stack,
            self.probe(stack, top),
        );
        error
    }
}

/// Makes `moves`, from the last, on the real stack. Each shift takes the events up to that of a token.
#[inline(always)]
pub fn replay<T: Tables, P>(
    mut moves: &[Move],
    mut events: impl Iterator<Item = Event<P>>,
    stack: &mut Stack<T>,
    mut top: Top,
    semantics: &mut (impl Semantics<T, P> + ?Sized),
) -> Result<Top, Failed> {
    let mut last = stack.span(top, 0, 0);
    stack.mark();
    loop {
        let (step, earlier) = moves.split_last().unzip();
        let event = match step {
            Some(&Move::Reduce(reduction)) => Event::Reduce(reduction),
            _ => match events.next() {
                Some(event) => event,
                None => return Ok(top),
            },
        };
        match (step, &event) {
            (Some(&Move::Shift(state)), Event::Shift(token, _) | Event::Insert(token)) => {
                last = token.span;
                top = stack.push(top, state, last).map_err(|it| (it, last))?;
                moves = earlier.unwrap_or_default();
            }
            (Some(Move::Reduce(_)), _) => moves = earlier.unwrap_or_default(),
            _ => {}
        }
        // With one call, the actions are inlined once.
        top = (semantics.handle(event, stack, top)).map_err(|it| (it, last))?;
    }
}
