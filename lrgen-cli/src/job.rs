//! From the arguments of a call to the grammar's source and the pipeline that it goes through.

use std::path::Path;

use lrgen_build::internal::{Findings, Goal, Inspect, Pipeline};
use lrgen_core::diagnostic::{Diagnostic, Source};
use lrgen_core::read::load;
use lrgen_core::specification::Notation;

use crate::arguments::Common;
use crate::failure::Failure;
use crate::progress::build_table;

/// A grammar file that has been loaded, and how the call wants it treated.
pub struct Job {
    /// Set up with the call's method and limit.
    pub pipeline: Pipeline,
    source: Source,
    /// Why the file is not text, in which case no stage runs.
    undecodable: Option<Diagnostic>,
}

impl Job {
    /// Loads the file that the call names.
    pub fn new(common: &Common) -> Result<Self, Failure> {
        let path: &Path = &common.grammar;
        let notation: Notation = common.notation.or(Notation::of(path)).ok_or_else(|| {
            let message: String = format!("cannot tell the notation of `{}`", path.display());
            Failure::WrongCall(Box::new(Diagnostic::error(message).hint(
                "the extension tells it: .g for lrgen, .y or .yy for Bison, .bnf or .txt for textbooks",
            ).hint("or name it: `--notation lrgen`, `--notation bison` or `--notation textbook`")))
        })?;
        let (source, undecodable) = match load(Path::new(""), path, notation) {
            Ok(source) => (source, None),
            // A fault with a place is in the file's contents, so the file itself could be read.
            Err(error) if error.diagnostic.span().is_some() => {
                (error.source, Some(error.diagnostic))
            }
            Err(error) => return Err(Failure::WrongCall(Box::new(error.diagnostic))),
        };
        let mut pipeline: Pipeline = Pipeline::new(notation);
        pipeline.method = common.lr_method();
        pipeline.options.max_states = common.max_states;
        pipeline.build_table = build_table;
        Ok(Self {
            pipeline,
            source,
            undecodable,
        })
    }

    /// Only reads the grammar, for the views that build just what they show.
    pub fn read(self) -> (Source, Findings) {
        let mut findings: Findings = Findings::unread(Vec::from_iter(self.undecodable));
        if findings.diagnostics.is_empty() {
            findings.specification = self
                .pipeline
                .read(&self.source, &mut findings.diagnostics)
                .specification;
        }
        (self.source, findings)
    }

    /// Runs the stages of a build.
    pub fn run(self, goal: Goal, inspect: Option<Inspect<'_>>) -> (Source, Findings) {
        let findings: Findings = match self.undecodable {
            Some(diagnostic) => Findings::unread(vec![diagnostic]),
            None => self.pipeline.run(&self.source, goal, inspect),
        };
        (self.source, findings)
    }
}
