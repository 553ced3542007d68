//! Production grammars, imported and compiled, against the textbook parser, Bison and `lrgen parse`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;
use serde_json::Value;

use crate::oracle::{Kind, Oracle, bison};
use crate::support::cargo::{cargo, lrgen, package, path_dependency};
use crate::support::{Folder, Interpreter, damage, succeed};

/// Prints what `x::parse` makes of each input.
const MAIN: &str = r#"fn main() {
    for input in std::fs::read_to_string("inputs.txt").unwrap().split_terminator('\0') {
        println!("{}", x::parse(input).map_or_else(|error| describe!(error), |_| "accepted".into()));
    }
}"#;

fn corpus() -> PathBuf {
    let root = std::env::var_os("LRGEN_CORPUS").expect("LRGEN_CORPUS names the corpus");
    Path::new(&root).join("grammars")
}

/// Imports a Bison file as `x.g`, and gives `count` samples, each followed by a damaged copy.
fn import(folder: &Folder, original: &Path, count: usize) -> Vec<String> {
    folder.write(
        "x.g",
        succeed(folder.command(lrgen()).arg("import").arg(original)),
    );
    let arguments = [
        "sample",
        "x.g",
        "--seed=1",
        "--format=json",
        &format!("--count={count}"),
    ];
    let samples: Vec<String> =
        serde_json::from_str(&succeed(folder.command(lrgen()).args(arguments))).unwrap();
    assert_eq!(samples.len(), count);

    let rng = &mut Rng::with_seed(1);
    let alphabet: Vec<_> = samples
        .iter()
        .flat_map(|it| it.split(' '))
        .chain(["§"])
        .collect();
    let mut inputs = Vec::new();
    for (index, sample) in samples.iter().enumerate() {
        let words: Vec<_> = sample.split(' ').collect();
        inputs.extend([
            sample.clone(),
            damage(rng, &words, &alphabet, 1 + index % 2).join(" "),
        ]);
    }
    folder.write(
        "inputs.txt",
        inputs
            .iter()
            .map(|it| format!("{it}\0"))
            .collect::<String>(),
    );
    inputs
}

/// Holds a compiled parser against the textbook parser, against a parser that Bison makes of the
/// same rules, and against the interpreter that `lrgen parse` runs, and gives its outcomes. The
/// command itself would build the tables anew for each input.
fn compare(folder: &Folder, inputs: &[String], program: &mut Command) -> Vec<String> {
    let interpreter = Interpreter::new(&folder.read("x.g")).unwrap();
    let oracle = Oracle::new(&interpreter);
    let outcomes: Vec<_> = succeed(program).lines().map(String::from).collect();
    assert_eq!(outcomes.len(), inputs.len());
    let (mut token_lists, mut verdicts) = (Vec::new(), Vec::new());
    for (input, outcome) in inputs.iter().zip(&outcomes) {
        let (textbook, record) = oracle.parse(0, input);
        let textbook = textbook.err();
        let expected = textbook
            .as_ref()
            .map_or("accepted".into(), |it| it.describe());
        assert!(
            outcome.starts_with(&expected),
            "{input:?}\n{outcome}\n{expected}"
        );

        let error = interpreter.parser(0).parse(input).error;
        assert_eq!(
            *outcome,
            error.map_or("accepted".into(), |it| interpreter.describe(&it)),
            "{input:?}"
        );
        // Bison has no lexer to find an invalid token with.
        if textbook
            .as_ref()
            .is_none_or(|it| it.kind != Kind::InvalidToken)
        {
            verdicts.push((input, textbook.map(|_| record.tokens.len())));
            token_lists.push(record.tokens);
        }
    }
    let by_bison = bison::first_errors(&interpreter.specification, &token_lists);
    assert_eq!(by_bison.len(), verdicts.len());
    for ((input, verdict), by_bison) in verdicts.iter().zip(by_bison) {
        assert_eq!(*verdict, by_bison, "{input:?}");
    }
    assert!(outcomes.iter().step_by(2).all(|it| it == "accepted"));
    assert!(verdicts.iter().any(|it| it.1.is_some()));
    outcomes
}

#[test]
#[ignore = "needs Bison and the corpus"]
fn postgres_of_the_corpus_builds_from_a_build_script_and_agrees_with_lrgen_parse() {
    let folder = Folder::new();
    let inputs = import(&folder, &corpus().join("postgres.y"), 1000);
    package(
        &folder,
        "postgres",
        &format!("[build-dependencies]\n{}", path_dependency()),
    );
    folder.write(
        "build.rs",
        r#"fn main() { lrgen_build::compile("x.g").unwrap() }"#,
    );
    let module = r#"mod x { include!(concat!(env!("OUT_DIR"), "/x.rs")); }"#;
    folder.write(
        "src/main.rs",
        [include_str!("support/macros.rs"), module, MAIN].concat(),
    );
    let outcomes = compare(&folder, &inputs, &mut cargo(&folder.path(""), "run"));

    for (input, outcome) in inputs.iter().zip(outcomes).take(6) {
        folder.write("input.txt", input);
        let output = folder
            .command(lrgen())
            .args(["parse", "x.g", "input.txt", "--format=json"])
            .output();
        let report: Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
        match report["error"]["message"].as_str() {
            Some(message) => assert!(outcome.ends_with(&format!("{message:?}")), "{input:?}"),
            None => assert_eq!(outcome, "accepted"),
        }
    }
}

#[test]
#[ignore = "needs Bison and the corpus"]
fn the_other_corpus_grammars_agree_too() {
    let paths = fs::read_dir(corpus())
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let is_wanted = |path: &PathBuf| {
        path.extension().is_some_and(|it| it == "y") && !path.ends_with("postgres.y")
    };
    let paths: Vec<_> = paths.filter(is_wanted).collect();
    assert!(!paths.is_empty());
    for path in paths {
        println!("{}", path.display());
        let folder = Folder::new();
        let inputs = import(&folder, &path, 200);
        let module = folder.module("x", &folder.read("x.g"));
        succeed(&mut folder.compile(&[include_str!("support/macros.rs"), &module, MAIN].concat()));
        compare(&folder, &inputs, &mut folder.program());
    }
}
