#![doc = include_str!("../README.md")]

mod arguments;
mod cargo;
mod deliver;
mod difference;
mod failure;
mod format;
mod generate;
mod grid;
mod import;
mod job;
mod lsp;
mod origin;
mod output;
mod progress;
mod report;
mod spelling;
mod subject;
mod testing;
mod text_file;
mod view;
mod wording;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use arguments::Command;
use failure::Failure;
use output::Output;

fn main() -> ExitCode {
    let command = Command::parse();
    let mut out = Output::standard();
    let outcome = run(&command, &mut out);
    failure::conclude(outcome, &command, out)
}

fn run(command: &Command, out: &mut Output) -> Result<(), Failure> {
    match command {
        Command::Check(arguments) => view::check::run(arguments, out),
        Command::Classify(arguments) => view::classify::run(arguments, out),
        Command::Sets(arguments) => view::sets::run(arguments, out),
        Command::States(arguments) => view::states::run(arguments, out),
        Command::Table(arguments) => view::table::run(arguments, out),
        Command::Parse(arguments) => view::parse::run(arguments, out),
        Command::Sample(arguments) => view::sample::run(arguments, out),
        Command::Generate(arguments) => generate::run(arguments, out),
        Command::Import(arguments) => import::run(arguments, out),
        Command::Report(arguments) => report::run(arguments, out),
        Command::Fmt(arguments) => format::run(arguments, out),
        Command::Test(arguments) => testing::run(arguments, out),
        Command::Cargo { arguments } => cargo::run(arguments, out),
        Command::Lsp { analysis, .. } => lsp::run(*analysis),
        Command::Completions { shell } => {
            // The generator panics if a write fails, so it gets a buffer.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Command::command(), "lrgen", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}
