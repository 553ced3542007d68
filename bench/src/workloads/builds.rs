//! What a user waits for in `cargo build`, against LALRPOP.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};

use super::imported::{BUILD_SCRIPT, Imported};
use crate::harness::{Harness, cargo_build, path_dependency};
use crate::plain_grammar::{PlainGrammar, sections};
use crate::process::output;
use crate::report::{Comparison, Unit};

/// A user's package, which prints what its parser makes of its argument.
struct Package {
    manifest: PathBuf,
    grammar: PathBuf,
    target: PathBuf,
    program: PathBuf,
}

impl Package {
    fn lrgen(harness: &Harness, name: &str, grammar: &str) -> Result<Self> {
        let dependency = path_dependency("lrgen-build", "../lrgen-build");
        let tables = format!("[build-dependencies]\n{dependency}");
        let files = [
            ("grammar.g", grammar),
            ("build.rs", BUILD_SCRIPT),
            ("src/main.rs", include_str!("../../templates/lrgen.rs")),
        ];
        Self::new(harness, &format!("{name}-lrgen"), &tables, &files)
    }

    fn lalrpop(harness: &Harness, name: &str, grammar: &str) -> Result<Self> {
        let tables =
            "[dependencies]\nlalrpop-util = \"*\"\n[build-dependencies]\nlalrpop = \"*\"\n";
        let files = [
            ("src/grammar.lalrpop", grammar),
            ("build.rs", "fn main() { lalrpop::process_src().unwrap() }"),
            ("src/main.rs", include_str!("../../templates/lalrpop.rs")),
        ];
        Self::new(harness, &format!("{name}-lalrpop"), tables, &files)
    }

    /// The first file is the grammar.
    fn new(harness: &Harness, name: &str, tables: &str, files: &[(&str, &str)]) -> Result<Self> {
        let manifest = harness.package(name, tables, files)?;
        let target = manifest.with_file_name("target");
        Ok(Self {
            grammar: manifest.with_file_name(files[0].0),
            program: target.join("debug").join(name),
            target,
            manifest,
        })
    }

    fn build(&self) -> Command {
        cargo_build(&self.manifest, &self.target)
    }

    fn clean_build(&self) -> Result<Command> {
        if self.target.exists() {
            fs::remove_dir_all(&self.target)?;
        }
        // lrgen is a path dependency only here. From git, Cargo builds it with these settings.
        let mut command = self.build();
        command.env("CARGO_INCREMENTAL", "0");
        command.env("RUSTFLAGS", "--cap-lints=allow");
        Ok(command)
    }

    /// Checks that the timed build made the program it should have.
    fn expect(&self, input: &str, value: u32) -> Result<()> {
        let printed = output(Command::new(&self.program).arg(input))?;
        let program = self.program.display();
        ensure!(
            printed.trim_end() == value.to_string(),
            "{program} printed {printed:?} for {value}"
        );
        Ok(())
    }
}

pub fn cold(harness: &Harness) -> Result<Vec<Comparison>> {
    let lrgen = include_str!("../../parsers/lrgen/src/json.g");
    let lrgen = Package::lrgen(harness, "cold", lrgen)?;
    let lalrpop = concat!(
        include_str!("../../parsers/lalrpop/grammars/json.own.lalrpop"),
        include_str!("../../parsers/lalrpop/grammars/json.rules.lalrpop"),
    );
    let lalrpop = Package::lalrpop(harness, "cold", lalrpop)?;

    let builds: [&mut dyn FnMut() -> _; 2] =
        [&mut || lrgen.clean_build(), &mut || lalrpop.clean_build()];
    let [ours, theirs] = harness.least_usage(5, builds)?;
    for package in [lrgen, lalrpop] {
        package.expect("[100, null]", 5)?;
    }
    let title = "Cold debug build of a JSON parser: CPU time";
    let peer = ("LALRPOP", theirs.seconds);
    let comparison = Comparison::duel(title, Unit::Seconds, ours.seconds, peer);
    Ok(vec![comparison])
}

/// Both grammars get a new start rule, whose action is a number that each edit raises.
pub fn rebuild(harness: &Harness, grammar: &Imported) -> Result<Vec<Comparison>> {
    let original = fs::read_to_string(&grammar.original)?;
    let plain = PlainGrammar::read(&original)?;
    let start = plain.start();
    let imported = fs::read_to_string(&grammar.imported)?;
    let (declarations, rules) = sections(&imported)?;
    let declarations = declarations.replace(&format!("%start {start}"), "");
    let for_lrgen = |n| format!("{declarations}\n%%\nedited <u32> : {start} {{ {n} }} ;{rules}");
    let for_lalrpop = |n| format!("{}pub Value: u32 = Rule_{start} => {n};", plain.lalrpop());

    let lrgen = Package::lrgen(harness, "rebuild", &for_lrgen(0))?;
    let lalrpop = Package::lalrpop(harness, "rebuild", &for_lalrpop(0))?;
    output(&mut lrgen.build())?;
    output(&mut lalrpop.build())?;

    let edit = |package: &Package, edits: &mut u32, text: &dyn Fn(u32) -> String| {
        *edits += 1;
        fs::write(&package.grammar, text(*edits))?;
        Ok(package.build())
    };
    let (mut our_edits, mut their_edits) = (0, 0);
    let mut ours = || edit(&lrgen, &mut our_edits, &for_lrgen);
    let mut theirs = || edit(&lalrpop, &mut their_edits, &for_lalrpop);
    let [ours, theirs] = harness.least_usage(20, [&mut ours, &mut theirs])?;

    let sentence = grammar.sentences(harness, 1)?;
    lrgen.expect(&sentence, our_edits)?;
    lalrpop.expect(&sentence, their_edits)?;
    let title = format!(
        "Rebuild after editing an action in {}.y: CPU time",
        grammar.name
    );
    let peer = ("LALRPOP", theirs.seconds);
    let comparison = Comparison::duel(title, Unit::Seconds, ours.seconds, peer);
    Ok(vec![comparison])
}
