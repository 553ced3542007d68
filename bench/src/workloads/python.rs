//! A real language that needs `%glr`: the standard library of Python.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::contest::{Contest, Contestant};
use crate::harness::{BENCH, Harness, Profile, path_dependency};
use crate::process::output;
use crate::report::{Comparison, Role, Unit};

fn script(name: &str) -> PathBuf {
    Path::new(BENCH).join("parsers/cpython").join(name)
}

/// The files, each with a null byte after it, and their number.
fn library(harness: &Harness) -> Result<(String, u64)> {
    let step: &str = if harness.check { "100" } else { "1" };
    let library: String = output(Command::new("python3").arg(script("library.py")).arg(step))?;
    let files: u64 = library.matches('\0').count() as u64;
    Ok((library, files))
}

pub fn parse(harness: &Harness) -> Result<Vec<Comparison>> {
    let (library, files): (String, u64) = library(harness)?;
    let program: PathBuf = harness.member("python-with-lrgen", Profile::Release)?;
    let mut contest: Contest =
        Contest::new(harness, "python", Contestant::lrgen(program, "python"));
    // A round of CPython takes seconds.
    contest.rounds = 5;
    if !harness.check {
        let ruff = || with_ruff(harness);
        contest.enter("Ruff, to a tree", Role::Reference, "python", ruff)?;
    }
    let cpython = || Ok(script("contestant.py"));
    let name: &str = "CPython's ast.parse, to a tree";
    contest.enter(name, Role::Reference, "python", cpython)?;
    contest.reject(&["x = ", "x = 'open", "f() = 1", "f(a=1, b)", "if x:\ny"])?;
    let title: &str = "Checking Python's standard library, with no tree";
    Ok(Vec::from_iter(contest.race(title, &library, files)?))
}

pub fn trees(harness: &Harness) -> Result<Vec<Comparison>> {
    const PEER: &str = "tree-sitter";
    let (library, files): (String, u64) = library(harness)?;
    let program: PathBuf = harness.member("trees", Profile::Release)?;
    let lrgen: Contestant = Contestant::lrgen(program.clone(), "lrgen");
    let mut contest: Contest = Contest::new(harness, "trees", lrgen);
    contest.rounds = 5;
    contest.enter(PEER, Role::Peer, PEER, || Ok(program.clone()))?;
    if !harness.check {
        contest.enter("Ruff", Role::Reference, "python", || with_ruff(harness))?;
    }
    let title: &str = "Building and freeing the trees of Python's standard library";
    let mut comparisons: Vec<Comparison> = Vec::from_iter(contest.race(title, &library, files)?);

    let path: PathBuf = harness.write("trees.input", &library)?;
    let figures = |parser: &str, what: &str| -> Result<Vec<f64>> {
        let printed: String = output(Command::new(&program).arg(parser).arg(&path).arg(what))?;
        printed
            .split_whitespace()
            .map(|it| Ok(it.parse()?))
            .collect()
    };
    let edits: [&str; 2] = [
        "The median edit of one character in a file of 100 KB or more",
        "The edit that 95% are quicker than",
    ];
    for (what, unit, titles) in [
        (
            "memory",
            Unit::Bytes,
            &["Holding those trees, with their text"][..],
        ),
        ("edit", Unit::Seconds, &edits[..]),
    ] {
        let (ours, theirs): (Vec<f64>, Vec<f64>) = (figures("lrgen", what)?, figures(PEER, what)?);
        for (index, title) in titles.iter().enumerate().filter(|_| !harness.check) {
            comparisons.push(Comparison::duel(
                *title,
                unit,
                ours[index],
                (PEER, theirs[index]),
            ));
        }
    }
    for parser in ["lrgen", PEER] {
        let counts: Vec<f64> = figures(parser, "damage")?;
        let (away, share): (f64, f64) = (counts[0], 100.0 * counts[1] / counts[0]);
        println!("trees: {parser} keeps {share:.2}% of {away} statements away from a wrong token");
    }
    Ok(comparisons)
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
