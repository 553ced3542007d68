//! Imported grammars beside LALRPOP itself, and the grammars of published crates.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;

use crate::support::{Folder, Run};

const MANIFEST: &str = r#"
[package]
name = "both"
edition = "2024"

[workspace]

[features]
default = ["extra"]
extra = []

[dependencies]
lalrpop-util = { version = "=0.23.2", features = ["lexer", "unicode"] }

[build-dependencies]
lalrpop = { version = "=0.23.2", default-features = false, features = ["lexer", "unicode"] }

[profile.dev]
debug = false
"#;

const BUILD_SCRIPT: &str = r#"
fn main() {
    lalrpop::Configuration::new().set_in_dir("src").set_out_dir("src").process().unwrap();
}
"#;

/// Each file of inputs, with the arguments that sample it and more words to put in.
const INPUTS: [(&str, &str, &str); 6] = [
    (
        "expressions",
        "expressions.g",
        "0 1 2 7 8 never plain missing §",
    ),
    ("short", "expressions.g --start Short", "< ? : ^ - ;"),
    (
        "words",
        "words.g",
        "BeGiN x1 x12 reserved reserve si and & or ore #ab ~~ ~ \\ \u{a0} \t .",
    ),
    ("places", "places.g", "k a b c d . §"),
    ("external", "external.g", "0 ; ? 7"),
    ("sum", "external.g --start Sum", "0 ; ? 7"),
];

fn cargo(folder: &Folder, arguments: &[&str]) -> String {
    let mut command = Command::new(env!("CARGO"));
    command.args(arguments).current_dir(folder.path());
    command.env(
        "CARGO_TARGET_DIR",
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("lalrpop"),
    );
    let run: Run = command.output().unwrap().into();
    assert_eq!(run.status, 0, "{}", run.err);
    run.out
}

fn package(manifest: &str) -> Folder {
    let folder = Folder::with("Cargo.toml", manifest);
    std::fs::create_dir(folder.path().join("src")).unwrap();
    folder
}

/// The sentences with other spaces, and most of them with a word added, dropped or changed.
fn inputs(sentences: &str, more: &str, rng: &mut Rng) -> Vec<String> {
    let mut vocabulary: Vec<&str> = sentences.split_whitespace().take(300).collect();
    vocabulary.extend(more.split(' ').cycle().take(150));
    let mut vary = |sentence: &str| {
        let mut words: Vec<&str> = sentence.split_whitespace().collect();
        let (at, other) = (rng.usize(..=words.len()), *rng.choice(&vocabulary).unwrap());
        match rng.u8(..5) {
            0 => words.insert(at, other),
            1 if at < words.len() => drop(words.remove(at)),
            2 if at < words.len() => words[at] = other,
            _ => {}
        }
        let spaced = words.iter().map(|it| " ".repeat(rng.usize(1..4)) + it);
        spaced.collect::<String>()
    };
    sentences
        .lines()
        .flat_map(|it| [it.to_owned(), vary(it), vary(it), vary(it)])
        .collect()
}

/// lrgen runs an action as soon as its rule is complete, and LALRPOP once the next token fits.
fn failed_just_before(input: &str, theirs: &str, rule_end: &str) -> bool {
    let rest = &input[rule_end.parse().unwrap()..];
    let next = (input.len() - rest.trim_start().len()).to_string();
    match theirs.split(' ').collect::<Vec<_>>()[..] {
        ["invalid" | "unexpected", at, ..] => at == next,
        ["end"] => rest.trim().is_empty(),
        _ => false,
    }
}

#[test]
#[ignore = "builds LALRPOP from the registry"]
fn both_generators_give_the_same_values_and_errors() {
    let ours = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/lalrpop");
    let read = |name: &str| std::fs::read(ours.join(name)).unwrap();
    let mut folder = package(MANIFEST)
        .and("build.rs", BUILD_SCRIPT)
        .and("src/main.rs", read("driver.rs"));
    for name in ["expressions", "words", "places", "external"] {
        folder = folder.and(
            &format!("src/{name}.lalrpop"),
            read(&format!("{name}.lalrpop")),
        );
        folder.out(&format!(
            "import src/{name}.lalrpop --features extra -o {name}.g"
        ));
        folder.out(&format!("generate {name}.g -o src/{name}_g.rs"));
    }
    let mut rng = Rng::with_seed(1);
    for (name, arguments, more) in INPUTS {
        let mut sentences = folder.out(&format!("sample {arguments} --seed 1 --count 1500"));
        if arguments.starts_with("external") {
            // These are the names of tokens, and the driver has a lexer.
            let texts = sentences.split_inclusive([' ', '\n']).map(|it| {
                let number = rng.u8(1..30).to_string();
                it.replace("NUMBER", &number)
                    .replace("zero", "0")
                    .replace('\'', "")
                    .to_lowercase()
            });
            sentences = texts.collect();
        }
        folder = folder.and(
            &format!("{name}.txt"),
            inputs(&sentences, more, &mut rng).join("\n"),
        );
    }
    cargo(&folder, &["run", "--quiet"]);

    let mut faults = Vec::new();
    for (name, ..) in INPUTS {
        let (inputs, outcomes) = (
            folder.read(&format!("{name}.txt")),
            folder.read(&format!("{name}.out")),
        );
        let mut kinds: BTreeMap<&str, usize> = BTreeMap::new();
        for (input, line) in inputs.lines().zip(outcomes.lines()) {
            match line.split('\t').collect::<Vec<_>>()[..] {
                [theirs, ours, ..] if theirs == ours => {
                    *kinds.entry(ours.split(' ').next().unwrap()).or_default() += 1
                }
                [theirs, _, end] if failed_just_before(input, theirs, end) => {}
                _ => faults.push(format!(
                    "{name}: {input:?}\n    {}",
                    line.replace('\t', "\n    ")
                )),
            }
        }
        println!("{name}: {kinds:?}");
        assert!(
            kinds["value"] > 1000 && kinds.len() >= 3,
            "{name}: {kinds:?}"
        );
    }
    faults.sort_by_key(String::len);
    faults.dedup();
    assert!(
        faults.is_empty(),
        "{} differ:\n{}",
        faults.len(),
        faults[..faults.len().min(20)].join("\n")
    );
}

/// The name and version of each crate, and the path of its grammar.
const PUBLISHED: [(&str, &str, &str); 10] = [
    ("aidl-parser", "0.12.3", "src/aidl.lalrpop"),
    ("candid_parser", "0.4.1", "src/grammar.lalrpop"),
    ("cel-parser", "0.7.1", "src/cel.lalrpop"),
    ("circomspect-parser", "2.2.0", "src/lang.lalrpop"),
    ("gluon_parser", "0.18.4", "src/grammar.lalrpop"),
    ("lalrpop", "0.23.2", "src/parser/lrgrammar.lalrpop"),
    ("polar-core", "0.27.3", "src/polar.lalrpop"),
    ("rustpython-parser", "0.4.0", "src/python.lalrpop"),
    ("solang-parser", "0.3.5", "src/solidity.lalrpop"),
    ("webidl", "0.9.0", "src/parser/grammar.lalrpop"),
];

#[test]
#[ignore = "gets crates from the registry"]
fn published_grammars_import_and_generate() {
    let home = std::env::var_os("CARGO_HOME")
        .map_or_else(|| std::env::home_dir().unwrap().join(".cargo"), Into::into);
    for (name, version, path) in PUBLISHED {
        // This unpacks the one crate, and none that it depends on.
        cargo(
            &Folder::with("empty", ""),
            &[
                "info",
                "--registry",
                "crates-io",
                &format!("{name}@{version}"),
            ],
        );
        let registries = std::fs::read_dir(home.join("registry/src")).unwrap();
        let mut paths =
            registries.map(|it| it.unwrap().path().join(format!("{name}-{version}/{path}")));
        let folder = Folder::copying(&paths.find(|it| it.exists()).expect(name), "g.lalrpop");
        folder.out("import g.lalrpop -o g.g");
        folder.out("generate g.g -o g.rs");
        let figures = folder.figures("g.g");
        assert!(figures["states"].as_u64().unwrap() > 100, "{name}");
        assert_eq!(
            [&figures["shift_reduce"], &figures["reduce_reduce"]],
            [0, 0],
            "{name}"
        );
    }
}
