//! Recovery that closes what is open, by as many insertions as it takes.
//!
//! Röhrich ("Methods for the Automatic Construction of Error Correcting Parsers", 1980) inserts a prefix of
//! a shortest way to the end of the input. He keeps that way in a table. Here it is searched for, a stretch
//! at a time: each is the shortest that lowers the stack.

use super::alloc::collections::BTreeMap;
use super::alloc::vec::Vec;
use super::id::{StateId, TerminalId};
use super::layout::IndentTokens;
use super::probe::{Probe, Verdict};
use super::recovery::Parser;
use super::repair::{Repair, leaves_bracket_open};
use super::rewind::Rewind;
use super::stack::{Span, Top};
use super::tables::Tables;
use super::tokens::Token;

/// How many tokens must follow without error to show that the parser has found its way again.
pub const CONVINCING_SHIFTS: usize = 16;
/// How many insertions one search tries. Each failure halves them, and a success restores them.
const MOST_TRIES: usize = 16_000;
const FEWEST_TRIES: usize = 125;
/// How many fewer a search gets if there is a repair to fall back on.
const THRIFT_OF_RIVALS: usize = 8;
/// How many symbols a completion may end above its lowest stack. More would start new phrases.
const MAX_RISE: usize = 3;

/// A parse that is only tried.
#[derive(Clone)]
pub struct Trial<C> {
    probe: Probe,
    /// The place in the input.
    pub cursor: C,
}

impl<C: Copy> Trial<C> {
    /// One that starts where the parser is, less `pops` symbols.
    pub fn of<T: Tables, R: Rewind<Cursor = C>>(parser: &Parser<'_, T, R>, pops: usize) -> Self {
        let (mut probe, cursor) = (parser.probe(), parser.cursor);
        if pops > 0 {
            let depth = parser.top.depth - pops;
            let state = parser.stack.state_at(depth);
            probe = Probe::new(Top { state, depth });
        }
        probe.settle(&parser.stack);
        Self { probe, cursor }
    }

    /// Makes a repair, and says whether it fits.
    pub fn make<T: Tables, R: Rewind<Cursor = C>>(
        &mut self,
        parser: &mut Parser<'_, T, R>,
        repair: Repair,
    ) -> bool {
        let (stack, tokens) = (&parser.stack, &mut parser.tokens);
        let terminal = match repair {
            Repair::Insert(terminal) => {
                self.cursor = tokens.after_insertion(self.cursor, terminal);
                terminal
            }
            Repair::Delete(_) | Repair::Shift(_) => {
                let mut accepts = |it: TerminalId| self.probe.accepts(stack, it);
                let (token, next) = tokens.peek_merged(self.cursor, &mut accepts);
                if let Repair::Delete(_) = repair {
                    self.cursor = tokens.after_deletion(self.cursor, token, next);
                    return true;
                }
                self.cursor = next;
                token.terminal
            }
        };
        core::matches!(self.probe.feed(stack, terminal), Verdict::Shift(_))
            && self.probe.settle(stack)
    }

    /// How many symbols there are once the next token is taken.
    fn depth_after_next<T: Tables, R: Rewind<Cursor = C>>(
        &self,
        parser: &mut Parser<'_, T, R>,
    ) -> usize {
        let mut trial = self.clone();
        trial.make(
            parser,
            Repair::Shift(Token::unmatched(TerminalId::END, Span::default())),
        );
        trial.probe.depth()
    }

    /// Whether the next `shifts` tokens fit.
    pub fn goes_on<T: Tables, R: Rewind<Cursor = C>>(
        self,
        parser: &mut Parser<'_, T, R>,
        shifts: usize,
    ) -> bool {
        self.first_error(parser, shifts).is_none()
    }

    /// The offset of the first of the next `shifts` tokens that does not fit.
    pub fn first_error<T: Tables, R: Rewind<Cursor = C>>(
        mut self,
        parser: &mut Parser<'_, T, R>,
        shifts: usize,
    ) -> Option<usize> {
        for _ in 0..shifts {
            let mut accepts = |it: TerminalId| self.probe.accepts(&parser.stack, it);
            let (token, next) = parser.tokens.peek(self.cursor, &mut accepts);
            match self.probe.feed(&parser.stack, token.terminal) {
                Verdict::Shift(_) => self.cursor = next,
                Verdict::Accept => break,
                _ => return Some(token.span.start),
            }
        }
        None
    }
}

/// Finds the completions of one input.
#[derive(Debug)]
pub struct Completer {
    failures: u32,
    /// Those of `%indent`.
    pub layout: Option<IndentTokens>,
}

impl Completer {
    /// One for a grammar with these tokens of layout.
    pub fn new(layout: Option<IndentTokens>) -> Self {
        Self {
            failures: 0,
            layout,
        }
    }

    /// Whether repairs insert a bracket or a block that would take in the sound code after them.
    pub fn leaves_open(&self, repairs: &[Repair], tokens: &impl Rewind) -> bool {
        let has_open_block = self.layout.is_some_and(|layout| {
            let (indent, newline) = (
                Repair::Insert(layout.indent),
                Repair::Insert(layout.newline),
            );
            repairs.iter().rfind(|&&it| it == indent || it == newline) == Some(&indent)
        });
        has_open_block || leaves_bracket_open(repairs, tokens)
    }

    fn tries(&self) -> usize {
        (MOST_TRIES >> self.failures).max(FEWEST_TRIES)
    }

    /// A completion to compare with a repair, if one is quickly found.
    pub fn rival<T: Tables, R: Rewind>(
        &self,
        parser: &mut Parser<'_, T, R>,
        insertable: &[TerminalId],
    ) -> Option<Vec<Repair>> {
        let start = Trial::of(parser, 0);
        search(
            self,
            parser,
            start,
            insertable,
            self.tries() / THRIFT_OF_RIVALS,
        )
    }

    /// How many symbols to pop, up to `most_pops`, and the insertions after which parsing then goes on
    /// convincingly, if the budget finds any.
    pub fn find<T: Tables, R: Rewind>(
        &mut self,
        parser: &mut Parser<'_, T, R>,
        insertable: &[TerminalId],
        most_pops: usize,
    ) -> Option<(usize, Vec<Repair>)> {
        let found = (0..=most_pops.min(parser.top.depth)).find_map(|pops| {
            let start = Trial::of(parser, pops);
            Some((pops, search(self, parser, start, insertable, self.tries())?))
        });
        self.failures = match found {
            Some(_) => 0,
            None => (self.failures + 1).min(MOST_TRIES.ilog2()),
        };
        found
    }

    /// Notes that an error was simple, so that a long file does not use up the budget.
    pub fn rest(&mut self) {
        self.failures /= 2;
    }
}

/// Breadth first, and afresh from each stack that is lower than the last.
fn search<T: Tables, R: Rewind>(
    completer: &Completer,
    parser: &mut Parser<'_, T, R>,
    start: Trial<R::Cursor>,
    insertable: &[TerminalId],
    mut tries: usize,
) -> Option<Vec<Repair>> {
    let mut lowest = start.probe.depth();
    let mut level: Vec<(Trial<R::Cursor>, Vec<Repair>)> = [(start, Vec::new())].into();
    // By the top state alone, all the places where an operand may stand would count as one.
    let mut least_depths: BTreeMap<(StateId, Option<StateId>), usize> = BTreeMap::new();
    loop {
        for (from, repairs) in core::mem::take(&mut level) {
            for &terminal in insertable {
                if !from.probe.may_accept(parser.stack.tables, terminal) {
                    continue;
                }
                let mut trial = from.clone();
                let fits = trial.make(parser, Repair::Insert(terminal));
                let states = (trial.probe.state(), trial.probe.beneath(&parser.stack));
                let depth = trial.probe.depth();
                // Long runs of reductions and long completions count too.
                let work = from.probe.depth().saturating_sub(depth) + repairs.len();
                tries = tries.checked_sub(1 + work / 8)?;
                if !fits || least_depths.get(&states).is_some_and(|&it| it <= depth) {
                    continue;
                }
                least_depths.insert(states, depth);
                let repairs = [&repairs[..], &[Repair::Insert(terminal)]].concat();
                if !completer.leaves_open(&repairs, &parser.tokens)
                    && trial.clone().goes_on(parser, CONVINCING_SHIFTS)
                    && depth.min(trial.depth_after_next(parser)) <= lowest + MAX_RISE
                {
                    return Some(repairs);
                }
                level.push((trial, repairs));
            }
        }
        let best = level.iter().min_by_key(|it| it.0.probe.depth())?;
        if best.0.probe.depth() < lowest {
            lowest = best.0.probe.depth();
            level = [best.clone()].into();
            least_depths.clear();
        }
    }
}
