//! What a block of the user's takes and gives.

use lrgen_core::diagnostic::Source;
use lrgen_core::order::Order;
use lrgen_core::specification::{Block, Target};

use crate::rust::may_fail;

#[derive(Default)]
pub(super) struct Needs {
    /// The positions whose values it reads, ascending.
    pub(super) values: Vec<usize>,
    /// The positions whose spans it reads, ascending.
    pub(super) spans: Vec<usize>,
    /// Whether it reads `@$`.
    pub(super) own_span: bool,
    pub(super) may_fail: bool,
    /// Whether it uses `$fail` or `$report`.
    pub(super) reports: bool,
}

impl Needs {
    pub(super) fn of(source: &Source, block: &Block) -> Self {
        let mut needs: Self = Self {
            may_fail: may_fail(source.slice(block.span)),
            ..Self::default()
        };
        for reference in &block.references {
            match reference.target {
                Target::Value(position) => needs.values.push(position),
                Target::Span(position) => needs.spans.push(position),
                Target::ResultSpan => needs.own_span = true,
                Target::Fail | Target::Report => (needs.reports, needs.may_fail) = (true, true),
                _ => {}
            }
        }
        for positions in [&mut needs.values, &mut needs.spans] {
            positions.order();
            positions.dedup();
        }
        needs
    }

    pub(super) fn needs_spans(&self) -> bool {
        self.may_fail || self.own_span || !self.spans.is_empty()
    }
}
