//! Real JSON files, against serde_json and against parser libraries.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use json_values::value_checksum;

use crate::contest::{Contest, Contestant};
use crate::harness::{Harness, Profile};
use crate::inputs::{FAULTY_JSON, UNUSUAL_JSON};
use crate::report::{Comparison, Role};

const PACKAGE: &str = "golang-github-valyala-fastjson-dev";
const FOLDER: &str = "/usr/share/gocode/src/github.com/valyala/fastjson/testdata";
const FILES: &[&str] = &["canada.json", "citm_catalog.json", "twitter.json"];
/// It stands in for the others in a check.
const SMALL_FILE: &str = "large.json";

/// Only a parser that decodes strings can tell that this is faulty.
const HALF_A_PAIR: &str = r#""\ud83d""#;

pub fn check(harness: &Harness) -> Result<Vec<Comparison>> {
    let mut contest: Contest = contest(harness, "json-check")?;
    let serde_json = || harness.member("limits", Profile::Tuned);
    contest.enter(
        "serde_json, IgnoredAny",
        Role::Peer,
        "json-check",
        serde_json,
    )?;
    race(harness, &contest, "Checking", FILES, |_| Ok(1))
}

pub fn value(harness: &Harness) -> Result<Vec<Comparison>> {
    let mut contest: Contest = contest(harness, "json-value")?;
    for (name, package) in [
        ("serde_json", "limits"),
        ("serde_json, float_roundtrip", "with-libraries"),
    ] {
        let build = || harness.member(package, Profile::Tuned);
        contest.enter(name, Role::Peer, "json-value", build)?;
    }
    contest.reject(&[HALF_A_PAIR, "1e999"])?;
    let expected = |text: &str| Ok(value_checksum(&serde_json::from_str(text)?));
    race(harness, &contest, "Building Value from", FILES, expected)
}

pub fn tree(harness: &Harness) -> Result<Vec<Comparison>> {
    let mut contest: Contest = contest(harness, "json-tree")?;
    for name in ["winnow", "peg", "chumsky", "pest"] {
        let build = || harness.member("with-libraries", Profile::Tuned);
        contest.enter(name, Role::Peer, name, build)?;
    }
    contest.reject(&[HALF_A_PAIR])?;
    let expected = |text: &str| contest.agree(text)?.context("all reject the file");
    race(
        harness,
        &contest,
        "Building a tree of",
        &FILES[..1],
        expected,
    )
}

fn contest<'a>(harness: &'a Harness, name: &'a str) -> Result<Contest<'a>> {
    let program: PathBuf = harness.member("with-lrgen", Profile::Release)?;
    Ok(Contest::new(
        harness,
        name,
        Contestant::lrgen(program, name),
    ))
}

fn race(
    harness: &Harness,
    contest: &Contest,
    task: &str,
    files: &[&str],
    expected: impl Fn(&str) -> Result<u64>,
) -> Result<Vec<Comparison>> {
    contest.reject(FAULTY_JSON)?;
    ensure!(
        contest.agree(UNUSUAL_JSON)?.is_some(),
        "all reject {UNUSUAL_JSON}"
    );
    let mut comparisons: Vec<Comparison> = Vec::new();
    for file in if harness.check { &[SMALL_FILE] } else { files } {
        let text: String = fs::read_to_string(format!("{FOLDER}/{file}"))
            .with_context(|| format!("cannot read {file}; is Debian's {PACKAGE} installed?"))?;
        comparisons.extend(contest.race(&format!("{task} {file}"), &text, expected(&text)?)?);
    }
    Ok(comparisons)
}
