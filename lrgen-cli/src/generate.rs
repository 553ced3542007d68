//! `lrgen generate`: the Rust that a build script would write.

use lrgen_build::internal::Goal;

use crate::arguments::{Generate, Translate};
use crate::deliver::{compare, deliver};
use crate::failure::Failure;
use crate::job::Job;
use crate::output::{self, Output};

pub fn run(call: &Generate, out: &mut Output) -> Result<(), Failure> {
    let arguments: &Translate = &call.translate;
    let job: Job = Job::new(&arguments.common)?;
    let (source, findings) = job.run(Goal::Parser, None);
    let Some(parser) = findings.parser else {
        return Err(Failure::Faulty(findings.diagnostics, source));
    };
    output::tell_diagnostics(&findings.diagnostics, &source);
    output::tell_diagnostics(&job.origin.chores, &source);
    match call.check {
        true => compare(arguments, &parser),
        false => deliver(arguments, &source, &parser, out),
    }
}
