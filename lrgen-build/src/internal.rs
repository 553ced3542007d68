//! What the `lrgen` command shares with a build script. It may change in any release.

pub use crate::pipeline::{BuildTable, Findings, Goal, Inspect, Pipeline};
pub use crate::rust::{identifier, whole_fields};
pub use crate::verbatim::{Segment, SourceMap};
