//! The settings of a run, and the programs and files that its workloads ask for.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::process::{self, Usage, output};

/// The folder of this package.
pub const BENCH: &str = env!("CARGO_MANIFEST_DIR");

/// How a Rust program is compiled. A check compiles all of them as `Debug`.
#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    /// Cargo's default release settings, for lrgen.
    Release,
    /// Whole-program optimisation, for the peers.
    Tuned,
}

pub struct Harness {
    /// Whether the run only checks that the parsers agree.
    pub check: bool,
    /// Another checkout of lrgen to compare with.
    pub baseline: Option<PathBuf>,
    peers: Vec<String>,
    rounds: Option<u32>,
    target: PathBuf,
}

impl Harness {
    pub fn new(
        check: bool,
        peers: Vec<String>,
        rounds: Option<u32>,
        baseline: Option<PathBuf>,
    ) -> Result<Self> {
        if let Some(folder) = &baseline {
            let is_checkout: bool = folder.join("lrgen-cli").is_dir();
            ensure!(is_checkout, "{} is no checkout of lrgen", folder.display());
        }
        let target = env::var_os("CARGO_TARGET_DIR")
            .map_or_else(|| Path::new(BENCH).join("target"), PathBuf::from);
        Ok(Self {
            check,
            baseline: baseline.map(std::path::absolute).transpose()?,
            peers,
            rounds,
            target: std::path::absolute(target)?,
        })
    }

    pub fn rounds(&self, default: u32) -> u32 {
        self.rounds.unwrap_or(default)
    }

    /// Whether the user asked for this peer.
    pub fn wants(&self, peer: &str) -> bool {
        let named = |word: &String| peer.to_lowercase().contains(&word.to_lowercase());
        self.peers.is_empty() || self.peers.iter().any(named)
    }

    /// The size of an input that would have `bytes` bytes in a timed run.
    pub fn input_size(&self, bytes: usize) -> usize {
        if self.check { bytes / 100 } else { bytes }
    }

    /// The path of a scratch file, in a folder that exists.
    pub fn scratch(&self, name: &str) -> Result<PathBuf> {
        let folder = if self.check { "checked" } else { "measured" };
        let path = self.target.join(folder).join(name);
        fs::create_dir_all(path.parent().context("a scratch file has a folder")?)?;
        Ok(path)
    }

    /// Writes a scratch file. One that already holds the text is left alone, to spare a rebuild.
    pub fn write(&self, name: &str, text: &str) -> Result<PathBuf> {
        let path = self.scratch(name)?;
        if !fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
            fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(path)
    }

    /// Builds a member of this workspace, and returns its program.
    pub fn member(&self, package: &str, profile: Profile) -> Result<PathBuf> {
        self.build(&Path::new(BENCH).join("Cargo.toml"), package, profile)
    }

    /// Builds the `lrgen` command.
    pub fn lrgen(&self) -> Result<PathBuf> {
        let manifest = Path::new(BENCH).join("../Cargo.toml");
        let beside = self.build(&manifest, "lrgen-cli", Profile::Release)?;
        Ok(beside.with_file_name("lrgen"))
    }

    /// Builds the baseline's `lrgen` command, unoptimised, since only its output is measured.
    pub fn baseline_lrgen(&self) -> Result<Option<PathBuf>> {
        let Some(baseline) = &self.baseline else {
            return Ok(None);
        };
        // In a folder of its own, since the two commands have one name.
        let target: PathBuf = self.target.join("baseline");
        let mut command: Command = cargo_build(&baseline.join("Cargo.toml"), &target);
        output(command.args(["--package", "lrgen-cli"]))?;
        Ok(Some(target.join("debug/lrgen")))
    }

    /// Builds a package, and returns the program of the same name.
    pub fn build(&self, manifest: &Path, package: &str, profile: Profile) -> Result<PathBuf> {
        let (name, folder) = match profile {
            Profile::Release if !self.check => ("release", "release"),
            Profile::Tuned if !self.check => ("tuned", "tuned"),
            _ => ("dev", "debug"),
        };
        let mut command = cargo_build(manifest, &self.target);
        command.args(["--package", package, "--profile", name]);
        output(&mut command)?;
        Ok(self.target.join(folder).join(package))
    }

    /// Writes a package outside any workspace, with the versions that this workspace has locked.
    /// `tables` is its manifest after `[package]`. Returns the manifest's path.
    pub fn package(&self, name: &str, tables: &str, files: &[(&str, &str)]) -> Result<PathBuf> {
        for (file, text) in files {
            self.write(&format!("{name}/{file}"), text)?;
        }
        let lock = self.scratch(&format!("{name}/Cargo.lock"))?;
        fs::copy(Path::new(BENCH).join("Cargo.lock"), lock)?;
        let manifest =
            format!("[workspace]\n\n[package]\nname = \"{name}\"\nedition = \"2024\"\n\n{tables}");
        self.write(&format!("{name}/Cargo.toml"), &manifest)
    }

    /// Builds a C contestant from a Bison grammar and a flex lexer. `flags` go to the compiler.
    pub fn bison(&self, name: &str, grammar: &str, lexer: &str, flags: &[&str]) -> Result<PathBuf> {
        let write = |file, text| self.write(&format!("bison-{name}/{file}"), text);
        let program = self.scratch(&format!("bison-{name}/parser"))?;
        output(
            Command::new("bison")
                .args(["-Dapi.token.raw", "-o"])
                .arg(program.with_file_name("parser.c"))
                .arg(write("parser.y", grammar)?),
        )?;
        output(
            Command::new("flex")
                .args(["-Cf", "-8", "--never-interactive", "--noyywrap", "-o"])
                .arg(program.with_file_name("lexer.c"))
                .arg(write("lexer.l", lexer)?),
        )?;
        let optimisation: &[&str] = if self.check { &[] } else { &["-O2", "-flto"] };
        output(
            Command::new("gcc")
                .args(optimisation)
                .args(flags)
                .arg(write("main.c", include_str!("../parsers/bison/main.c"))?)
                .arg("-o")
                .arg(&program),
        )?;
        Ok(program)
    }

    /// Builds the program that `process::usage` needs.
    pub fn meter(&self) -> Result<PathBuf> {
        self.member("usage", Profile::Release)
    }

    /// Runs the commands in turn, round after round, and returns the least that each one used.
    pub fn least_usage<const N: usize>(
        &self,
        default_rounds: u32,
        mut commands: [&mut dyn FnMut() -> Result<Command>; N],
    ) -> Result<[Usage; N]> {
        let meter = self.meter()?;
        let mut least = [Usage {
            seconds: f64::INFINITY,
            bytes: f64::INFINITY,
        }; N];
        for _ in 0..self.rounds(default_rounds) {
            for (prepare, least) in commands.iter_mut().zip(&mut least) {
                let usage = process::usage(&meter, &prepare()?)?;
                least.seconds = least.seconds.min(usage.seconds);
                least.bytes = least.bytes.min(usage.bytes);
            }
        }
        Ok(least)
    }
}

/// A `cargo build` that no compiler cache takes part in.
pub fn cargo_build(manifest: &Path, target: &Path) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.env("RUSTC_WRAPPER", "");
    command.args(["build", "--quiet", "--manifest-path"]);
    command.arg(manifest).arg("--target-dir").arg(target);
    command
}

/// A manifest's line for a dependency in a folder, which may be relative to this package.
pub fn path_dependency(name: &str, folder: impl AsRef<Path>) -> String {
    // A JSON string is also a TOML string.
    let path = serde_json::Value::from(Path::new(BENCH).join(folder).to_string_lossy());
    format!("{name} = {{ path = {path} }}\n")
}

/// The folder of production grammars, if the user has named one.
pub fn corpus() -> Result<Option<PathBuf>> {
    let Some(corpus) = env::var_os("LRGEN_CORPUS") else {
        return Ok(None);
    };
    let grammars = Path::new(&corpus).join("grammars");
    ensure!(grammars.is_dir(), "{} is no folder", grammars.display());
    Ok(Some(grammars))
}
