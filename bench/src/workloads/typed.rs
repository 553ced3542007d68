//! A production grammar with a type on every rule and an action on every alternative.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::generation::{self, Sources};
use super::imported::Imported;
use crate::harness::Harness;
use crate::plain_grammar::PlainGrammar;
use crate::process::output;
use crate::report::{Comparison, Figure, Role, Unit};

pub fn generate(harness: &Harness, grammar: &Imported) -> Result<Vec<Comparison>> {
    let typed: Imported = with_actions(harness, grammar)?;
    let mut comparisons: Vec<Comparison> = generation::under(harness, &typed, "lalr")?.into();
    let Sources { rust, c } = Sources::new(harness)?;
    let size = |path: PathBuf| fs::metadata(path).map(|file| file.len() as f64);
    let title: String = format!("Generated source of {}.y", typed.name);
    let peer: (&str, f64) = ("Bison", size(c)?);
    comparisons.push(Comparison::duel(title, Unit::Bytes, size(rust)?, peer));
    Ok(comparisons)
}

pub fn rustc(harness: &Harness, grammar: &Imported) -> Result<Vec<Comparison>> {
    let Some(baseline) = harness.baseline_lrgen()? else {
        println!("typed-rustc: skipped, since there is no --baseline");
        return Ok(Vec::new());
    };
    let typed: Imported = with_actions(harness, grammar)?;
    let ours: PathBuf = program_source(harness, "typed-lrgen", &harness.lrgen()?, &typed)?;
    let theirs: PathBuf = program_source(harness, "typed-baseline", &baseline, &typed)?;
    let compile = |main: &Path| {
        let mut command: Command = Command::new("rustc");
        command.args(["--edition=2024", "-Copt-level=3", "-o"]);
        command.arg(main.with_extension("")).arg(main);
        Ok(command)
    };
    let [our_usage, their_usage] =
        harness.least_usage(1, [&mut || compile(&ours), &mut || compile(&theirs)])?;

    let input: PathBuf = harness.write("typed.input", &grammar.sentences(harness, 100_000)?)?;
    let trees = |main: &Path| output(Command::new(main.with_extension("")).arg(&input));
    ensure!(
        trees(&ours)? == trees(&theirs)?,
        "the baseline's parser builds other trees"
    );

    Ok(vec![Comparison {
        title: format!("rustc at opt-level=3 on {}.y: CPU time", typed.name),
        unit: Unit::Seconds,
        figures: vec![
            Figure::new("lrgen", Role::Lrgen, our_usage.seconds),
            Figure::new("the baseline", Role::Baseline, their_usage.seconds),
        ],
    }])
}

pub fn with_actions(harness: &Harness, grammar: &Imported) -> Result<Imported> {
    let original: String = fs::read_to_string(&grammar.original)?;
    let plain: PlainGrammar = PlainGrammar::read(&original)?;
    let lrgen: String = plain.lrgen_typed(&fs::read_to_string(&grammar.imported)?)?;
    let name: &str = &grammar.name;
    Ok(Imported {
        name: format!("typed {name}"),
        original: harness.write(&format!("typed_{name}.y"), &plain.bison_typed()?)?,
        imported: harness.write(&format!("typed_{name}.g"), &lrgen)?,
    })
}

/// Writes a program around the parser that `lrgen` generates, and returns its main file.
fn program_source(
    harness: &Harness,
    folder: &str,
    lrgen: &Path,
    typed: &Imported,
) -> Result<PathBuf> {
    let template: &str = include_str!("../../templates/typed.rs");
    let main: PathBuf = harness.write(&format!("{folder}/main.rs"), template)?;
    let parser: PathBuf = main.with_file_name("grammar.rs");
    output(&mut generation::lrgen(lrgen, typed, "lalr", &parser))?;
    Ok(main)
}
