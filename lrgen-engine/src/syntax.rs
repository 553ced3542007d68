//! Parses a text to a tree, and parses it again after an edit.
//!
//! As in Wagner and Graham ("Efficient and Flexible Incremental Parsing", 1998), old work is used again
//! where its text, what the lexer looked at beyond that, and the parser's state are the same. It departs from
//! them in reusing segments of about a kilobyte, not subtrees, and in matching the whole stack and the
//! lexer's state. That holds for soft tokens, layout and splits as well. A segment with an error is never
//! reused, since its repair depends on text far ahead.

use core::ops::Range;

use super::alloc;
use super::alloc::vec::Vec;
use super::builder::Step;
use super::checkpoint::Checkpoint;
use super::error::Error;
use super::host::Input;
use super::id::StateId;
use super::layout::Layout;
use super::parse_error_kind::ParseErrorKind;
use super::position::Position;
use super::records::{RecordId, Records};
use super::segment::{ONE_CHARACTER, Run};
use super::shape::{KindId, Shapes};
use super::stack::Span;
use super::tables::Tables;

/// The length of the longest text. Records count bytes, and each other, in 32 bits.
pub const MAX_LENGTH: u64 = 1 << 30;
/// A text is cut into about this many segments, of a length within these.
const SEGMENTS: usize = 16;
const SHORTEST_SEGMENT: usize = 16;
const LONGEST_SEGMENT: usize = 1024;

/// The bytes `start..old_end` have become `start..new_end`.
#[derive(Clone, Copy, Debug)]
pub struct Edit {
    /// The first byte that may have changed.
    pub start: usize,
    /// The end of the change in the old text.
    pub old_end: usize,
    /// Its end in the new.
    pub new_end: usize,
}

impl Edit {
    /// Where an old offset is now, if the text just before it is the same.
    fn moved(self, offset: usize) -> Option<usize> {
        match offset {
            _ if offset <= self.start => Some(offset),
            _ if offset >= self.old_end + ONE_CHARACTER => {
                Some(offset - self.old_end + self.new_end)
            }
            _ => None,
        }
    }
}

/// What was made of the text between two checkpoints.
#[derive(Clone, Debug)]
struct Segment {
    start: usize,
    end: Checkpoint,
    /// The end of what the lexer looked at. `None` if the segment cannot be used again.
    reach: Option<usize>,
    records: Range<u32>,
    log: Vec<Step>,
}

/// A tree without its text.
#[derive(Clone, Debug)]
pub struct Syntax {
    /// The nodes.
    pub records: Records,
    /// The one that spans the text.
    pub root: RecordId,
    root_kind: KindId,
    start: Checkpoint,
    /// All but the last.
    segments: Vec<Segment>,
}

impl Syntax {
    /// A tree that is still to be parsed from the state `start`.
    pub fn new(start: StateId, root_kind: KindId) -> Self {
        Self {
            records: Records::default(),
            root: RecordId::NONE,
            root_kind,
            start: Checkpoint::start(start),
            segments: Vec::new(),
        }
    }

    /// Makes it the tree of `text`, which `edit` has made of the text before. Gives the errors.
    pub fn parse<T: Tables, L: Layout, S: Shapes>(
        &mut self,
        (tables, lexer, shapes): (T, L, S),
        text: &Input,
        edit: Option<Edit>,
    ) -> Vec<Error> {
        let error = KindId::error(tables.terminal_count());
        let mut run = Run::new((tables, lexer, shapes), text);
        let old = core::mem::take(&mut self.segments);
        if text.len() as u64 > MAX_LENGTH {
            let message =
                alloc::format!("the text is longer than a tree's limit of {MAX_LENGTH} bytes");
            run.errors.push(*Error::new(
                ParseErrorKind::TooDeep,
                Span::default(),
                message,
            ));
            run.errors[0].position = Some(Position::START);
            self.records.0.clear();
        } else if let Some(edit) = edit {
            self.reparse(&mut run, old, edit);
        } else {
            self.records.0 = Vec::with_capacity(text.len() / 4);
            while self.parse_segment(&mut run, None) {}
        }
        self.add_root(run.orphans.nodes, (error, text.len()));
        if edit.is_none() {
            self.records.0.shrink_to_fit();
        }
        run.errors
    }

    fn checkpoint(&self) -> &Checkpoint {
        self.segments.last().map_or(&self.start, |it| &it.end)
    }

    fn reparse<T: Tables, L: Layout, S: Shapes>(
        &mut self,
        run: &mut Run<'_, T, L, S>,
        old: Vec<Segment>,
        edit: Edit,
    ) {
        // Records stay where they are, until most of them belong to no segment.
        let live: usize = old
            .iter()
            .filter(|it| it.reach.is_some())
            .map(|it| it.records.len())
            .sum();
        let former = (self.records.0.len() > 2 * live).then(|| core::mem::take(&mut self.records));
        let mut old = old.into_iter().peekable();
        // The checkpoint that the next old segment started from, unless that is known to match.
        let mut before: Option<Checkpoint> = None;
        loop {
            let offset = self.checkpoint().offset;
            let is_due = |it: &Segment| edit.moved(it.start).is_none_or(|start| start <= offset);
            let Some(segment) = old.next_if(is_due) else {
                let next = old.peek().and_then(|it| edit.moved(it.start));
                if self.parse_segment(run, next) {
                    continue;
                }
                return;
            };
            let is_intact = |reach: usize| reach <= edit.start || segment.start > edit.start;
            if edit.moved(segment.start) == Some(offset)
                && segment.reach.is_some_and(is_intact)
                && before.take().is_none_or(|it| it.matches(self.checkpoint()))
            {
                self.reuse(run, segment, former.as_ref());
            } else {
                before = Some(segment.end);
            }
        }
    }

    /// Adds an old segment, and fetches its records from `former` if they are not at hand.
    fn reuse<T: Tables, L: Layout, S: Shapes>(
        &mut self,
        run: &mut Run<'_, T, L, S>,
        mut segment: Segment,
        former: Option<&Records>,
    ) {
        let range = |it: &Range<u32>| it.start as usize..it.end as usize;
        if let Some(former) = former {
            let base = self.records.0.len() as u32;
            self.records.0.extend(&former.0[range(&segment.records)]);
            let distance = base.wrapping_sub(segment.records.start);
            segment.records = base..self.records.0.len() as u32;
            // The links that leave the segment come out wrong, but the logs will set those again.
            for record in &mut self.records.0[range(&segment.records)] {
                for link in [&mut record.parent, &mut record.next, &mut record.child] {
                    link.0 = link.get().map_or(link.0, |it| it.0.wrapping_add(distance));
                }
            }
        }
        let start = self.checkpoint().offset;
        let distance = (start as u32).wrapping_sub(segment.start as u32);
        if distance != 0 {
            for record in &mut self.records.0[range(&segment.records)] {
                record.start = record.start.wrapping_add(distance);
                record.end = record.end.wrapping_add(distance);
            }
        }
        segment.end.follow(segment.start, self.checkpoint());
        segment.reach = segment
            .reach
            .map(|it| (it - segment.start).saturating_add(start));
        (segment.start, run.live) = (start, None);
        self.add_segment(run, segment);
    }

    fn add_segment<T: Tables, L, S: Shapes>(
        &mut self,
        run: &mut Run<'_, T, L, S>,
        segment: Segment,
    ) {
        let log = (&segment.log[..], segment.records.start);
        (run.orphans).replay((run.tables, run.shapes), &mut self.records, log);
        self.segments.push(segment);
    }

    /// Parses one segment, up to the start of the `next` old one if that is near. Says whether more follow.
    fn parse_segment<T: Tables, L: Layout, S: Shapes>(
        &mut self,
        run: &mut Run<'_, T, L, S>,
        next: Option<usize>,
    ) -> bool {
        let (checkpoint, base) = (
            self.segments.last().map_or(&self.start, |it| &it.end),
            self.records.0.len(),
        );
        let (start, text_length) = (checkpoint.offset, run.tokens.text.text.len());
        let length = (text_length / SEGMENTS).clamp(SHORTEST_SEGMENT, LONGEST_SEGMENT);
        // Checkpoints would take quadratic room if a deep stack did not make segments longer.
        let length = length.max(
            checkpoint
                .weight()
                .saturating_sub(SHORTEST_SEGMENT)
                .saturating_mul(8),
        );
        let stop = next
            .filter(|&it| it - start < 2 * length)
            .unwrap_or(start + length);
        let (ended, is_clean) = match run.drive(&mut self.records, checkpoint, stop) {
            Ok(ended) => (ended, true),
            Err(()) => (run.recover(&mut self.records, checkpoint, stop), false),
        };
        let (stack, top, offset) = match ended {
            Some(paused) => paused,
            None => {
                let log = (&run.own.1[..], base as u32);
                (run.orphans).replay((run.tables, run.shapes), &mut self.records, log);
                return false;
            }
        };
        let segment = Segment {
            start,
            end: Checkpoint::of((&stack, top), &run.tokens, offset),
            reach: run.reach(offset).filter(|_| is_clean),
            records: base as u32..self.records.0.len() as u32,
            log: run.own.1.clone(),
        };
        run.live = Some((stack, top));
        self.add_segment(run, segment);
        true
    }

    /// The start symbol's own node, if it made one of the root's kind, hands its children up.
    fn add_root(&mut self, mut children: Vec<RecordId>, (error, length): (KindId, usize)) {
        let records = &mut self.records;
        let mut sound = (0..children.len()).filter(|&it| records[children[it]].kind != error);
        let only = sound.next().filter(|_| sound.next().is_none());
        if let Some(index) = only.filter(|&it| records[children[it]].kind == self.root_kind) {
            children.splice(index..=index, records.children(children[index]));
        }
        self.root = records.reserve(self.root_kind);
        records.link(self.root, &children);
        (records[self.root].start, records[self.root].end) =
            (0, length.min(u32::MAX as usize) as u32);
    }
}
