//! Parses one segment of a tree's text: at full speed if it has no error, and else again with recovery.

use super::alloc::vec::Vec;
use super::builder::{Logger, Mender, Orphans, Step};
use super::checkpoint::Checkpoint;
use super::completion::Completer;
use super::driver;
use super::error::Error;
use super::host::Input;
use super::laid_out::LaidOut;
use super::layout::Layout;
use super::records::{RecordId, Records};
use super::recovery::Parser;
use super::repair::Repairer;
use super::shape::{KindId, Shapes};
#[cfg(feature = "glr")]
use super::split_driver::SplitDriver;
use super::stack::{Span, Stack, Top};
use super::tables::Tables;
use super::text::Text;
use super::tree_recovery::ForTrees;

/// How far the lexer looks beyond a token that is easy to read, or before one.
pub(super) const ONE_CHARACTER: usize = 4;

/// The stack and the end of the last token at a checkpoint, or `None` at the end of the input.
pub(super) type Ended<T> = Option<(Stack<T>, Top, usize)>;

/// One pass over a text.
pub(super) struct Run<'input, T: Tables, L, S> {
    pub(super) tables: T,
    pub(super) shapes: S,
    pub(super) tokens: LaidOut<'input, L>,
    /// The stack, if it and the lexer stand at the last checkpoint.
    pub(super) live: Option<(Stack<T>, Top)>,
    pub(super) orphans: Orphans,
    /// The nodes and the log of the segment that is being parsed.
    pub(super) own: (Orphans, Vec<Step>),
    #[cfg(feature = "glr")]
    split: SplitDriver<&'input Input>,
    strategy: ForTrees,
    pub(super) errors: Vec<Error>,
}

impl<'input, T: Tables, L: Layout, S: Shapes> Run<'input, T, L, S> {
    pub(super) fn new((tables, lexer, shapes): (T, L, S), text: &'input Input) -> Self {
        let (error, indent) = (
            KindId::error(tables.terminal_count()),
            lexer.declarations().indent,
        );
        Self {
            tables,
            shapes,
            tokens: LaidOut::new(Text::new(lexer, text)),
            live: None,
            orphans: Orphans::new(error),
            own: (Orphans::new(error), Vec::new()),
            #[cfg(feature = "glr")]
            split: SplitDriver::hasty(),
            strategy: ForTrees {
                repairer: Repairer::for_trees([
                    tables.error_terminal(),
                    indent.map(|it| it.dedent),
                ]),
                completer: Completer::new(indent),
            },
            errors: Vec::new(),
        }
    }

    fn resume(&mut self, records: &Records, checkpoint: &Checkpoint) -> (Stack<T>, Top) {
        let (live, span) = (self.live.take(), |depth: usize| {
            self.orphans.span(records, depth)
        });
        live.unwrap_or_else(|| checkpoint.restore(self.tables, &mut self.tokens, span))
    }

    /// Parses up to the first token that ends at `stop` or later. An error undoes it all.
    #[inline(never)]
    pub(super) fn drive(
        &mut self,
        records: &mut Records,
        from: &Checkpoint,
        stop: usize,
    ) -> Result<Ended<T>, ()> {
        let ((mut stack, top), base) = (self.resume(records, from), records.0.len());
        self.own.1.clear();
        self.tokens.text.longest_match.reach = 0;
        let mut logger = Logger {
            shapes: self.shapes,
            records,
            base: base as u32,
            orphans: &mut self.own.0,
            log: &mut self.own.1,
        };
        let outcome = driver::resume(
            (&mut stack, top, Span::empty(from.offset)),
            &mut self.tokens,
            &mut logger,
            #[cfg(feature = "glr")]
            &mut self.split,
            Some(stop),
        );
        logger.flush();
        outcome
            .map(|ended| ended.map(|(top, last)| (stack, top, last.end)))
            .map_err(|_| {
                records.0.truncate(base);
                self.own.1.clear();
                #[cfg(feature = "glr")]
                self.split.abandon();
            })
    }

    /// The same, going on after errors.
    #[inline(never)]
    pub(super) fn recover(
        &mut self,
        records: &mut Records,
        from: &Checkpoint,
        stop: usize,
    ) -> Ended<T> {
        let (stack, top) = self.resume(records, from);
        let spare = LaidOut::new(Text::new(self.tokens.text.lexer, self.tokens.text.text));
        let tokens = core::mem::replace(&mut self.tokens, spare);
        let mut mender = Mender {
            shapes: self.shapes,
            records,
            orphans: &mut self.orphans,
            dropped: Vec::new(),
        };
        let mut parser = Parser::new((stack, top, Span::empty(from.offset)), tokens, &mut mender);
        let outcome = parser.run_until(stop, &mut self.strategy);
        let (is_accepted, is_paused) = (
            core::matches!(outcome, Ok(true)),
            core::matches!(outcome, Ok(false)),
        );
        parser.conclude(outcome.map(drop));
        self.errors.append(&mut parser.errors);
        let Parser {
            stack,
            top,
            last,
            tokens,
            ..
        } = parser;
        self.tokens = tokens;
        if is_paused {
            return Some((stack, top, last.end));
        }
        let (bytes, records) = (self.tokens.text.bytes(), &mut *mender.records);
        let made = mender
            .orphans
            .nodes
            .iter()
            .chain(&mender.dropped)
            .map(|&it| records[it]);
        let end = made
            .filter(|it| it.start != it.end)
            .map(|it| it.end as usize)
            .max();
        let rest = bytes[end.unwrap_or(0)..].trim_ascii_start();
        if !is_accepted {
            let span = Span {
                start: bytes.len() - rest.len(),
                end: bytes.len(),
            };
            let kind = KindId::invalid(self.tables.terminal_count());
            mender
                .dropped
                .push(records.add(kind, span, RecordId::TOKEN));
        }
        mender.flush();
        None
    }

    /// The end of what the lexer has looked at for a segment that ends at `end`. One that has seen the end
    /// of the input has a say in the errors after it, and must be read each time.
    pub(super) fn reach(&self, end: usize) -> Option<usize> {
        let (text, scans) = (&self.tokens.text, &self.tokens.text.longest_match);
        let reach = scans.reach.max(scans.horizon).max(end);
        let has_seen_end = scans.cut_short.is_some_and(|it| it <= end);
        let ahead = ONE_CHARACTER * (1 + text.lexer.look_ahead());
        (!has_seen_end).then(|| reach.saturating_add(ahead))
    }
}
