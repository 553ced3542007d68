//! What `%glr` costs: with no conflict, with frequent local ambiguity, and at its worst.

use std::path::PathBuf;

use anyhow::{Context, Result};
use fastrand::Rng;

use super::lexing::{NAMES, expression};
use crate::contest::{Contest, Contestant};
use crate::harness::{Harness, Profile};
use crate::inputs::{self, Input};
use crate::report::{Comparison, Role, Unit};

const OPERANDS: usize = 200;

pub fn measure(harness: &Harness) -> Result<Vec<Comparison>> {
    let program: PathBuf = harness.member("glr-with-lrgen", Profile::Release)?;
    let comparisons = [
        without_conflict(harness)?,
        statements(harness, program.clone())?,
        operands(harness, program)?,
    ];
    Ok(comparisons.into_iter().flatten().collect())
}

fn without_conflict(harness: &Harness) -> Result<Option<Comparison>> {
    let program: PathBuf = harness.member("with-lrgen", Profile::Release)?;
    let mut contest = Contest::new(
        harness,
        "glr",
        Contestant::lrgen(program.clone(), "calculator"),
    );
    contest.enter("lrgen, with %glr", Role::Lrgen, "with-glr", || Ok(program))?;
    let Input { text, result } = inputs::calculator(harness.input_size(3_000_000));
    contest.race("Calculator, which has no conflict", &text, result)
}

/// Three statements in four meet a conflict, and half of all have two readings.
fn statements(harness: &Harness, program: PathBuf) -> Result<Option<Comparison>> {
    let mut contest = Contest::new(
        harness,
        "statements",
        Contestant::lrgen(program, "statements"),
    );
    contest.enter("Bison's GLR + flex", Role::Peer, "statements", || {
        let grammar: &str = include_str!("../../parsers/bison/statements.y");
        harness.bison(
            "statements",
            grammar,
            include_str!("../../parsers/bison/statements.l"),
            &[],
        )
    })?;
    contest.reject(&["t (x;", "t * 1 x;"])?;
    let (rng, mut text) = (&mut Rng::with_seed(0), String::new());
    while text.len() < harness.input_size(3_000_000) {
        let [first, second] = [(); 2].map(|()| NAMES[rng.usize(..NAMES.len())]);
        let value: String = expression(rng, 2);
        text += &match rng.u8(..8) {
            0 => format!("{first} ({second});\n"),
            1 => format!("{first} * {second};\n"),
            2 => format!("{first} ({second}) = {value};\n"),
            3 => format!("{first} * {second} = {value};\n"),
            4 => format!("{first} ({second}) + {value};\n"),
            5 => format!("{first} ({second} + {value});\n"),
            6 => format!("{first} {second} = {value};\n"),
            _ => format!("{first} = {value};\n"),
        };
    }
    let result: u64 = contest
        .agree(&text)?
        .context("the statements are rejected")?;
    contest.race("Declarations against expressions", &text, result)
}

fn operands(harness: &Harness, program: PathBuf) -> Result<Option<Comparison>> {
    let mut contest = Contest::new(
        harness,
        "operands",
        Contestant::lrgen(program.clone(), "ambiguous"),
    );
    contest.enter("parse_all, limit 2", Role::Lrgen, "two-readings", || {
        Ok(program)
    })?;
    let comparison = contest.race("", &["n"; OPERANDS].join("+"), 2)?;
    Ok(comparison.map(|it| Comparison {
        title: format!("An ambiguous sum of {OPERANDS} operands"),
        unit: Unit::Seconds,
        ..it
    }))
}
