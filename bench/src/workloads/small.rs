//! The calculator and JSON, which every generator takes part in.

use std::fs;
use std::path::PathBuf;

use anyhow::Result;

use crate::contest::{Contest, Contestant};
use crate::harness::{BENCH, Harness, Profile};
use crate::inputs::{self, Input};
use crate::report::{Comparison, Role};

pub fn calculator(harness: &Harness) -> Result<Vec<Comparison>> {
    let contest = contest(harness, "calculator", "written by hand")?;
    contest.reject(&["1 + ;", "(1;", "1 2;", "1; 2", "1; x"])?;
    let Input { text, result } = inputs::calculator(harness.input_size(3_000_000));
    Ok(Vec::from_iter(contest.race("Calculator", &text, result)?))
}

pub fn json(harness: &Harness) -> Result<Vec<Comparison>> {
    let contest = contest(harness, "json", "serde_json, keeping nothing")?;
    contest.reject(inputs::FAULTY_JSON)?;
    let Input { text, result } = inputs::json(harness.input_size(6_000_000));
    Ok(Vec::from_iter(contest.race("JSON", &text, result)?))
}

/// What it costs a correct input that the grammar can recover.
pub fn recovery(harness: &Harness) -> Result<Vec<Comparison>> {
    let program = harness.member("with-lrgen", Profile::Release)?;
    let lrgen = Contestant::lrgen(program.clone(), "calculator");
    let mut contest = Contest::new(harness, "recovery", lrgen);
    for (name, parser) in [
        ("parse, with an error rule", "with-rule"),
        ("parse, with %repair", "with-repair"),
        ("recovering::parse, an error rule", "by-rule"),
        ("recovering::parse, %repair", "by-repair"),
    ] {
        contest.enter(name, Role::Lrgen, parser, || Ok(program.clone()))?;
    }
    let Input { text, result } = inputs::calculator(harness.input_size(3_000_000));
    let title = "Calculator with recovery, on correct input";
    Ok(Vec::from_iter(contest.race(title, &text, result)?))
}

fn contest<'a>(harness: &'a Harness, name: &'a str, limit: &'static str) -> Result<Contest<'a>> {
    let program: PathBuf = harness.member("with-lrgen", Profile::Release)?;
    let mut contest = Contest::new(harness, name, Contestant::lrgen(program.clone(), name));
    let small: String = format!("{name}-size");
    contest.enter("lrgen, %optimize size", Role::Lrgen, &small, || Ok(program))?;
    let tuned = |package| move || harness.member(package, Profile::Tuned);
    for (peer, variant) in [
        ("LALRPOP, recursive ascent + Logos", "ascent"),
        ("LALRPOP, tables + Logos", "tables"),
        ("LALRPOP, own lexer", "own"),
    ] {
        let parser = format!("{name}-{variant}");
        contest.enter(peer, Role::Peer, &parser, tuned("with-lalrpop"))?;
    }
    contest.enter("Bison + flex", Role::Peer, name, || {
        let source = |kind| fs::read_to_string(format!("{BENCH}/parsers/bison/{name}.{kind}"));
        harness.bison(name, &source("y")?, &source("l")?, &[])
    })?;
    contest.enter("grmtools", Role::Peer, name, tuned("with-grmtools"))?;
    contest.enter(limit, Role::Reference, name, tuned("limits"))?;
    Ok(contest)
}
