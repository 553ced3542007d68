//! Parsers racing on one input, each in a process of its own.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::harness::Harness;
use crate::process::output;
use crate::report::{Comparison, Figure, Role, Unit};

/// One parser of a program that behaves as the `contestant` crate describes.
pub struct Contestant {
    name: &'static str,
    role: Role,
    program: PathBuf,
    parser: String,
}

/// One parse.
pub struct Run {
    pub seconds: f64,
    /// `None` if the input was rejected.
    pub result: Option<u64>,
}

impl Contestant {
    pub fn lrgen(program: PathBuf, parser: &str) -> Self {
        Self {
            name: "lrgen",
            role: Role::Lrgen,
            program,
            parser: parser.into(),
        }
    }

    pub fn command(&self, input: &Path) -> Command {
        let mut command = Command::new(&self.program);
        command.arg(&self.parser).arg(input);
        command
    }

    pub fn run(&self, input: &Path) -> Result<Run> {
        let printed = output(&mut self.command(input))?;
        let (nanoseconds, result) = printed
            .trim_end()
            .split_once(' ')
            .with_context(|| format!("{} printed {printed:?}", self.name))?;
        Ok(Run {
            seconds: nanoseconds.parse::<f64>()? / 1e9,
            result: match result {
                "rejected" => None,
                number => Some(number.parse()?),
            },
        })
    }

    /// Runs the parser, which must give `expected`, and returns the time it took.
    pub fn expect(&self, input: &Path, expected: Option<u64>) -> Result<f64> {
        let Run { seconds, result } = self.run(input)?;
        ensure!(
            result == expected,
            "{} gives {result:?} on {}, where {expected:?} was expected",
            self.name,
            input.display()
        );
        Ok(seconds)
    }
}

pub struct Contest<'harness> {
    harness: &'harness Harness,
    name: &'harness str,
    contestants: Vec<Contestant>,
    /// How many rounds a race has, unless the user says.
    pub rounds: u32,
}

impl<'harness> Contest<'harness> {
    pub fn new(harness: &'harness Harness, name: &'harness str, lrgen: Contestant) -> Self {
        Self {
            harness,
            name,
            contestants: vec![lrgen],
            rounds: 60,
        }
    }

    /// Adds a contestant. One that is not lrgen's, old or new, is built only if the user wants it.
    pub fn enter(
        &mut self,
        name: &'static str,
        role: Role,
        parser: &str,
        build: impl FnOnce() -> Result<PathBuf>,
    ) -> Result<()> {
        if matches!(role, Role::Lrgen | Role::Baseline) || self.harness.wants(name) {
            self.contestants.push(Contestant {
                name,
                role,
                program: build()?,
                parser: parser.into(),
            });
        }
        Ok(())
    }

    /// Checks that all give the same result on an input, and returns that result.
    pub fn agree(&self, input: &str) -> Result<Option<u64>> {
        let path = self
            .harness
            .write(&format!("{}.agreed", self.name), input)?;
        let result = self.contestants[0].run(&path)?.result;
        for other in &self.contestants[1..] {
            other.expect(&path, result)?;
        }
        Ok(result)
    }

    /// Checks that all reject each of the inputs, so that none is faster by checking less.
    pub fn reject(&self, inputs: &[&str]) -> Result<()> {
        for input in inputs {
            ensure!(self.agree(input)?.is_none(), "all accept {input:?}");
        }
        Ok(())
    }

    /// Has all parse the input in turn, round after round. Every run must give `expected`.
    /// A check has no figures.
    pub fn race(&self, title: &str, input: &str, expected: u64) -> Result<Option<Comparison>> {
        let path = self.harness.write(&format!("{}.input", self.name), input)?;
        let unmeasured = |c: &Contestant| Figure::new(c.name, c.role, f64::INFINITY);
        let mut figures: Vec<_> = self.contestants.iter().map(unmeasured).collect();
        for _ in 0..self.harness.rounds(self.rounds) {
            for (contestant, best) in self.contestants.iter().zip(&mut figures) {
                best.value = best.value.min(contestant.expect(&path, Some(expected))?);
            }
            if self.harness.check {
                let names: Vec<_> = self.contestants.iter().map(|c| c.name).collect();
                println!("{}: agreed by {}", self.name, names.join("; "));
                return Ok(None);
            }
        }
        Ok(Some(Comparison {
            title: format!("{title}, {}", Unit::Bytes.show(input.len() as f64)),
            unit: Unit::SecondsFor(input.len()),
            figures,
        }))
    }
}
