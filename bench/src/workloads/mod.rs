//! What can be measured.

mod builds;
mod conflicts;
mod editor;
mod generation;
mod glr;
mod growth;
mod imported;
mod lexing;
mod lua;
mod python;
mod real_json;
mod small;
mod table_size;
mod typed;

use std::path::Path;

use anyhow::Result;
use clap::ValueEnum;

use crate::harness::{Harness, corpus};
use crate::report::Comparison;

#[derive(Clone, Copy, ValueEnum)]
pub enum Workload {
    /// Checking real JSON files
    JsonCheck,
    /// Building `serde_json::Value` from real JSON files
    JsonValue,
    /// Building a tree of canada.json, against parser libraries
    JsonTree,
    /// Parsing integer expressions
    Calculator,
    /// Parsing JSON records
    Json,
    /// Parsing sentences of java.y
    Java,
    /// Parsing sentences of postgres.y
    Postgres,
    /// Building the tree of Lua source
    Lua,
    /// What `%glr` costs
    Glr,
    /// Checking Python's standard library
    Python,
    /// Building, holding, editing and damaging its trees
    Trees,
    /// An indented program, against the same with braces
    Indent,
    /// The lexer by itself on Lua source
    Tokens,
    /// HTTP request heads
    Http,
    /// Time and memory of `lrgen generate` on postgres.y, under LALR and IELR
    Generate,
    /// Time, memory and output of `lrgen generate` on postgres.y with actions
    TypedGenerate,
    /// rustc's time on the parser of postgres.y with actions, against the baseline's
    TypedRustc,
    /// Time of canonical LR(1) on verilog.y
    Canonical,
    /// Time of the unoptimised build script on postgres.y
    BuildScript,
    /// Size of the tables of postgres.y
    TableSize,
    /// A cold debug build of a JSON parser
    ColdBuild,
    /// The rebuild after editing an action in plpgsql.y
    Rebuild,
    /// Time and memory when the input grows tenfold
    Growth,
    /// Parsing correct input with a grammar that can recover
    Recovery,
    /// Repairing Lua files that have one wrong token
    Repair,
    /// The search for examples of conflicts
    Conflicts,
    /// The language server while a grammar is edited
    Editor,
}

impl Workload {
    pub fn run(self, harness: &Harness) -> Result<Vec<Comparison>> {
        let parses = matches!(
            self,
            Self::JsonCheck
                | Self::JsonValue
                | Self::JsonTree
                | Self::Calculator
                | Self::Json
                | Self::Java
                | Self::Postgres
                | Self::Lua
                | Self::Glr
                | Self::Python
                | Self::Trees
                | Self::Indent
                | Self::Tokens
                | Self::Http
                | Self::Growth
                | Self::Recovery
                | Self::Repair
                | Self::Editor
        );
        if harness.check && !parses {
            return Ok(Vec::new());
        }
        let value = self.to_possible_value().expect("none is hidden");
        let name = value.get_name();
        eprintln!("{name}: building and running");

        let in_corpus = |run: &dyn Fn(&Path) -> Result<Vec<Comparison>>| match corpus()? {
            Some(grammars) => run(&grammars),
            None => {
                println!("{name}: skipped, since LRGEN_CORPUS is not set");
                Ok(Vec::new())
            }
        };
        let with_corpus = |file: &str, run: OnGrammar| {
            in_corpus(&|grammars| run(harness, &imported::Imported::new(harness, grammars, file)?))
        };
        match self {
            Self::JsonCheck => real_json::check(harness),
            Self::JsonValue => real_json::value(harness),
            Self::JsonTree => real_json::tree(harness),
            Self::Calculator => small::calculator(harness),
            Self::Json => small::json(harness),
            Self::Java => with_corpus("java", imported::parse),
            Self::Postgres => with_corpus("postgres", imported::parse),
            Self::Lua => lua::parse(harness),
            Self::Glr => glr::measure(harness),
            Self::Python => python::parse(harness),
            Self::Trees => python::trees(harness),
            Self::Indent => lexing::indent(harness),
            Self::Tokens => lexing::tokens(harness),
            Self::Http => lexing::http(harness),
            Self::Generate => with_corpus("postgres", generation::lalr_and_ielr),
            Self::TypedGenerate => with_corpus("postgres", typed::generate),
            Self::TypedRustc => with_corpus("postgres", typed::rustc),
            Self::Canonical => with_corpus("verilog", generation::canonical),
            Self::BuildScript => with_corpus("postgres", generation::build_script),
            Self::TableSize => with_corpus("postgres", table_size::measure),
            Self::ColdBuild => builds::cold(harness),
            Self::Rebuild => with_corpus("plpgsql", builds::rebuild),
            Self::Growth => growth::measure(harness),
            Self::Recovery => small::recovery(harness),
            Self::Repair => lua::repair(harness),
            Self::Conflicts => in_corpus(&|grammars| conflicts::measure(harness, grammars)),
            Self::Editor => editor::measure(harness),
        }
    }
}

type OnGrammar = fn(&Harness, &imported::Imported) -> Result<Vec<Comparison>>;
