//! A real language that needs `%glr`: the standard library of Python.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::contest::{Contest, Contestant};
use crate::harness::{BENCH, Harness, Profile, path_dependency};
use crate::process::output;
use crate::report::{Comparison, Role};

pub fn parse(harness: &Harness) -> Result<Vec<Comparison>> {
    let scripts: PathBuf = Path::new(BENCH).join("parsers/cpython");
    let step: &str = if harness.check { "100" } else { "1" };
    let mut python: Command = Command::new("python3");
    let library: String = output(python.arg(scripts.join("library.py")).arg(step))?;
    let files: u64 = library.matches('\0').count() as u64;

    let program: PathBuf = harness.member("python-with-lrgen", Profile::Release)?;
    let mut contest: Contest =
        Contest::new(harness, "python", Contestant::lrgen(program, "python"));
    // A round of CPython takes seconds.
    contest.rounds = 5;
    if !harness.check {
        let ruff = || with_ruff(harness);
        contest.enter("Ruff, to a tree", Role::Reference, "python", ruff)?;
    }
    let cpython = || Ok(scripts.join("contestant.py"));
    let name: &str = "CPython's ast.parse, to a tree";
    contest.enter(name, Role::Reference, "python", cpython)?;
    contest.reject(&["x = ", "x = 'open", "f() = 1", "f(a=1, b)", "if x:\ny"])?;
    let title: &str = "Checking Python's standard library, with no tree";
    Ok(Vec::from_iter(contest.race(title, &library, files)?))
}

/// Ruff stays outside the workspace, since it is slow to build and needs a recent compiler.
fn with_ruff(harness: &Harness) -> Result<PathBuf> {
    let package: &str = "with-ruff";
    let tables: String = format!(
        "[dependencies]\nruff_python_parser = \"=0.0.10\"\n{}\n[profile.tuned]\n\
         inherits = \"release\"\ncodegen-units = 1\nlto = \"fat\"\npanic = \"abort\"\n",
        path_dependency("contestant", "parsers/contestant"),
    );
    let main: &str = include_str!("../../templates/ruff.rs");
    let manifest: PathBuf = harness.package(package, &tables, &[("src/main.rs", main)])?;
    harness.build(&manifest, package, Profile::Tuned)
}
