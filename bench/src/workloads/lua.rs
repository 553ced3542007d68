//! A real language: the Lua files of two Debian packages.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::contest::{Contest, Contestant};
use crate::harness::{Harness, Profile, path_dependency};
use crate::process::output;
use crate::report::{Comparison, Figure, Role};

#[path = "../../../example-lua/tests/lua/support/files.rs"]
mod files;

pub fn parse(harness: &Harness) -> Result<Vec<Comparison>> {
    let Some(sources) = sources("lua") else {
        return Ok(Vec::new());
    };
    // Each file becomes the body of a function, and the result is the number of statements.
    let mut chunk = String::new();
    let mut statements = 0;
    for _ in 0..if harness.check { 1 } else { 4 } {
        for (_, source) in &sources {
            let comment = if source.starts_with('#') { "--" } else { "" };
            chunk += &format!("_ = function(...)\n{comment}{source}\nend\n");
            statements += 1;
        }
    }

    let lrgen = Contestant::lrgen(harness.member("lua-with-lrgen", Profile::Release)?, "lua");
    let mut contest = Contest::new(harness, "lua", lrgen);
    if let Some(baseline) = &harness.baseline {
        let build = || with_baseline(harness, baseline);
        contest.enter("the baseline", Role::Baseline, "lua", build)?;
    }
    let full_moon = || harness.member("with-full-moon", Profile::Tuned);
    contest.enter("full_moon", Role::Peer, "lua", full_moon)?;
    contest.reject(&["x = ", "x = 'open", "if x then", "x = 1 1"])?;
    let mut comparison = contest.race("Lua to a syntax tree", &chunk, statements)?;

    let name = "luac5.4 -p, to bytecode";
    if harness.wants(name) {
        let path = harness.write("lua.input", &chunk)?;
        let luac = || {
            let mut command = Command::new("luac5.4");
            command.arg("-p").arg(&path);
            command
        };
        if let Some(comparison) = &mut comparison {
            let [usage] = harness.least_usage(60, [&mut || Ok(luac())])?;
            let figure = Figure::new(name, Role::Reference, usage.seconds);
            comparison.figures.push(figure);
        } else {
            output(&mut luac())?;
            println!("lua: accepted by luac5.4");
        }
    }
    Ok(Vec::from_iter(comparison))
}

/// Builds lrgen's contestant on the `example-lua` of another checkout.
fn with_baseline(harness: &Harness, baseline: &Path) -> Result<PathBuf> {
    let package: &str = "lua-with-baseline";
    let tables: String = format!(
        "[dependencies]\n{}{}",
        path_dependency("contestant", "parsers/contestant"),
        path_dependency("example-lua", baseline.join("example-lua")),
    );
    let main: &str = include_str!("../../parsers/lua/src/main.rs");
    let manifest: PathBuf = harness.package(package, &tables, &[("src/main.rs", main)])?;
    harness.build(&manifest, package, Profile::Release)
}

/// This has no peer, so the `repair` program prints a table of its own.
pub fn repair(harness: &Harness) -> Result<Vec<Comparison>> {
    if sources("repair").is_some() {
        let mut command = Command::new(harness.member("repair", Profile::Release)?);
        println!(
            "{}",
            output(command.args(harness.check.then_some("--check")))?
        );
    }
    Ok(Vec::new())
}

pub fn sources(workload: &str) -> Option<Vec<(PathBuf, String)>> {
    let skip = |reason: &String| println!("{workload}: skipped, since {reason}");
    files::debian_sources().inspect_err(skip).ok()
}
