//! What it costs to generate a parser from a production grammar, against Bison.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::imported::Imported;
use crate::harness::{Harness, Profile};
use crate::process::Usage;
use crate::report::{Comparison, Unit};

/// Where the generators write.
pub struct Sources {
    pub rust: PathBuf,
    pub c: PathBuf,
}

impl Sources {
    pub fn new(harness: &Harness) -> Result<Self> {
        Ok(Self {
            rust: harness.scratch("generated.rs")?,
            c: harness.scratch("generated.c")?,
        })
    }
}

pub fn lalr_and_ielr(harness: &Harness, grammar: &Imported) -> Result<Vec<Comparison>> {
    let mut comparisons: Vec<Comparison> = under(harness, grammar, "lalr")?.into();
    comparisons.extend(under(harness, grammar, "ielr")?);
    Ok(comparisons)
}

/// Time and memory under a method that both generators call by one name.
pub fn under(harness: &Harness, grammar: &Imported, method: &str) -> Result<[Comparison; 2]> {
    let usage: [Usage; 2] = generate(harness, grammar, [method, method], 3)?;
    Ok(time_and_memory(grammar, &method.to_uppercase(), usage))
}

pub fn canonical(harness: &Harness, grammar: &Imported) -> Result<Vec<Comparison>> {
    let usage = generate(harness, grammar, ["lr1", "canonical-lr"], 1)?;
    Ok(time_and_memory(grammar, "canonical LR(1)", usage).into())
}

pub fn build_script(harness: &Harness, grammar: &Imported) -> Result<Vec<Comparison>> {
    let program = harness.member("build-script", Profile::Debug)?;
    let out_dir = harness.scratch("out")?;
    let mut lrgen = || {
        std::fs::create_dir_all(&out_dir)?;
        let mut command = Command::new(&program);
        command.arg(&grammar.imported).env("OUT_DIR", &out_dir);
        Ok(command)
    };
    let mut bison = || bison(harness, grammar, "lalr");
    let [lrgen, bison] = harness.least_usage(3, [&mut lrgen, &mut bison])?;
    let title = format!("Unoptimised build script on {}.y", grammar.name);
    let peer = ("Bison", bison.seconds);
    let comparison = Comparison::duel(title, Unit::Seconds, lrgen.seconds, peer);
    Ok(vec![comparison])
}

/// `methods` has one method's name for lrgen and for Bison.
fn generate(
    harness: &Harness,
    grammar: &Imported,
    methods: [&str; 2],
    rounds: u32,
) -> Result<[Usage; 2]> {
    let program = harness.lrgen()?;
    let source: PathBuf = Sources::new(harness)?.rust;
    let mut lrgen = || Ok(lrgen(&program, grammar, methods[0], &source));
    let mut bison = || bison(harness, grammar, methods[1]);
    harness.least_usage(rounds, [&mut lrgen, &mut bison])
}

fn time_and_memory(grammar: &Imported, method: &str, usage: [Usage; 2]) -> [Comparison; 2] {
    let [lrgen, bison] = usage;
    let compare = |what, unit, lrgen, bison| {
        let title = format!("Generating {}.y under {method}: {what}", grammar.name);
        Comparison::duel(title, unit, lrgen, ("Bison", bison))
    };
    [
        compare("CPU time", Unit::Seconds, lrgen.seconds, bison.seconds),
        compare("peak memory", Unit::Bytes, lrgen.bytes, bison.bytes),
    ]
}

pub fn lrgen(program: &Path, grammar: &Imported, method: &str, source: &Path) -> Command {
    let mut command = Command::new(program);
    command.arg("generate").arg(&grammar.imported);
    command.args(["--method", method, "-o"]).arg(source);
    command
}

fn bison(harness: &Harness, grammar: &Imported, method: &str) -> Result<Command> {
    let mut command = Command::new("bison");
    command.arg(format!("-Dlr.type={method}"));
    command.arg("-o").arg(Sources::new(harness)?.c);
    command.arg(&grammar.original);
    Ok(command)
}
