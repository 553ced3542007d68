//! From the arguments of a call to the grammar's source and the pipeline that it goes through.

use std::path::Path;

use lrgen_build::internal::{Findings, Goal, Inspect, Pipeline};
use lrgen_core::diagnostic::{Diagnostic, Source};
use lrgen_core::read::load;
use lrgen_core::specification::Notation;

use crate::arguments::{Common, Dialect};
use crate::failure::Failure;
use crate::import::lalrpop;
use crate::origin::Origin;
use crate::progress::build_table;

/// A grammar file that has been loaded, and how the call wants it treated.
pub struct Job {
    /// Set up with the call's method and limit.
    pub pipeline: Pipeline,
    /// What the stages read, which may be a translation of the file.
    pub source: Source,
    pub origin: Origin,
    /// Why the file is not text or has no translation, in which case no stage runs.
    unreadable: Option<Diagnostic>,
}

impl Job {
    /// Loads the file that the call names.
    pub fn new(common: &Common) -> Result<Self, Failure> {
        let path: &Path = &common.grammar;
        let dialect: Dialect = common.dialect().ok_or_else(|| {
            let message: String = format!("cannot tell the notation of `{}`", path.display());
            Failure::WrongCall(Box::new(Diagnostic::error(message).hint(
                "the extension tells it: .g for lrgen, .y or .yy for Bison, .lalrpop for LALRPOP, .bnf or .txt for textbooks",
            ).hint("or name it: `--notation lrgen`, `--notation bison`, `--notation lalrpop` or `--notation textbook`")))
        })?;
        // A textbook grammar is loaded as plain text.
        let (loaded, notation) = match dialect {
            Dialect::Core(notation) => (notation, notation),
            Dialect::Lalrpop => (Notation::Textbook, Notation::Lrgen),
        };
        let (mut source, mut unreadable) = match load(Path::new(""), path, loaded) {
            Ok(source) => (source, None),
            // A fault with a place is in the file's contents, so the file itself could be read.
            Err(error) if error.diagnostic.span().is_some() => {
                (error.source, Some(error.diagnostic))
            }
            Err(error) => return Err(Failure::WrongCall(Box::new(error.diagnostic))),
        };
        let mut origin: Origin = Origin::default();
        if dialect == Dialect::Lalrpop && unreadable.is_none() {
            match lalrpop::translate(&source, common) {
                Ok(translation) => (source, origin) = translation,
                Err(error) => unreadable = Some(*error),
            }
        }
        let mut pipeline: Pipeline = Pipeline::new(notation);
        pipeline.method = common.lr_method();
        pipeline.options.max_states = common.max_states;
        pipeline.build_table = build_table;
        Ok(Self {
            pipeline,
            source,
            origin,
            unreadable,
        })
    }

    /// Only reads the grammar, for the views that build just what they show.
    pub fn read(&self) -> (Source, Findings) {
        let mut findings: Findings = Findings::unread(Vec::from_iter(self.unreadable.clone()));
        if findings.diagnostics.is_empty() {
            findings.specification = self
                .pipeline
                .read(&self.source, &mut findings.diagnostics)
                .specification;
        }
        self.placed(findings)
    }

    /// Runs the stages of a build.
    pub fn run(&self, goal: Goal, inspect: Option<Inspect<'_>>) -> (Source, Findings) {
        self.placed(match &self.unreadable {
            Some(diagnostic) => Findings::unread(vec![diagnostic.clone()]),
            None => self.pipeline.run(&self.source, goal, inspect),
        })
    }

    /// The file that the user wrote, and findings whose diagnostics point into it.
    fn placed(&self, mut findings: Findings) -> (Source, Findings) {
        if self.origin.is_translated() {
            let found: Vec<Diagnostic> = std::mem::take(&mut findings.diagnostics);
            findings.add(self.origin.place_all(found, &self.source));
            findings.add(self.origin.warnings.clone());
        }
        (self.origin.source(&self.source).clone(), findings)
    }
}
