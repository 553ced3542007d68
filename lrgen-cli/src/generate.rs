//! `lrgen generate`: the Rust that a build script would write.

use lrgen_build::internal::Goal;

use crate::arguments::Translate;
use crate::deliver::deliver;
use crate::failure::Failure;
use crate::job::Job;
use crate::output::{self, Output};

pub fn run(arguments: &Translate, out: &mut Output) -> Result<(), Failure> {
    let (source, findings) = Job::new(&arguments.common)?.run(Goal::Parser, None);
    let Some(parser) = findings.parser else {
        return Err(Failure::Faulty(findings.diagnostics, source));
    };
    output::tell_diagnostics(&findings.diagnostics, &source);
    deliver(arguments, &parser, out)
}
