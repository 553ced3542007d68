//! Measures lrgen against other parser generators. README.md describes the method.

mod chart;
mod contest;
mod harness;
mod inputs;
mod plain_grammar;
mod process;
mod report;
mod workloads;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::{Parser, ValueEnum};

use harness::Harness;
use workloads::Workload;

/// Measures lrgen against other parser generators.
#[derive(Parser)]
struct Arguments {
    /// What to measure; everything by default
    workloads: Vec<Workload>,
    /// Only check that the parsers agree, on small inputs and in debug builds
    #[arg(long, conflicts_with_all = ["rounds", "json", "chart"])]
    check: bool,
    /// Run only lrgen and the peers whose names hold one of these words, as in `ascent,bison`
    #[arg(long, value_delimiter = ',', value_name = "WORDS")]
    peers: Vec<String>,
    /// Take the best of this many runs [default: 60 for most parsers, 3 or fewer for tools]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    rounds: Option<u32>,
    /// Another checkout of lrgen, for `lua` and `typed-rustc` to compare with
    #[arg(long, value_name = "DIR")]
    baseline: Option<PathBuf>,
    /// Also write the figures as JSON
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Also draw the parsing speeds as SVG
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let harness = Harness::new(
        arguments.check,
        arguments.peers,
        arguments.rounds,
        arguments.baseline,
    )?;
    let workloads = match arguments.workloads.as_slice() {
        [] => Workload::value_variants(),
        chosen => chosen,
    };

    let mut comparisons = Vec::new();
    for workload in workloads {
        for comparison in workload.run(&harness)? {
            println!("{comparison}");
            comparisons.push(comparison);
        }
        // Written as the run goes, so that a late failure loses no figures.
        if let Some(path) = &arguments.json {
            write(path, &format!("{:#}\n", report::json(&comparisons)))?;
        }
        if let Some(path) = &arguments.chart {
            write(path, &chart::svg(&comparisons))?;
        }
    }
    print!("{}", report::summary(&comparisons));
    Ok(())
}

fn write(path: &Path, text: &str) -> Result<()> {
    std::fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}
