//! Real grammars, and what `import` makes of them, against Bison's figures.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

use crate::cycles::{LIST, TRAP};
use crate::import::assert_imports_faithfully;
use crate::notations::{CORNERS, bison_file};
use crate::support::{Folder, corpus, expectations};

const EXAMPLES: &str = "/usr/share/doc/bison/examples";

fn for_each_production_grammar(check: impl Fn(&str, &Folder, &Value)) {
    let grammars = corpus().join("grammars");
    let all = expectations(&grammars);
    assert_eq!(all.len(), 17);
    for (name, expected) in &all {
        let folder = Folder::copying(&grammars.join(format!("{name}.y")), "g.y");
        check(name, &folder, expected);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn corpus_grammars_have_bisons_figures() {
    for_each_production_grammar(|name, folder, expected| {
        let rules = &folder.json("check g.y --no-examples")["rules"];
        assert_eq!(rules, &expected["rules"], "{name}");
        for method in ["lalr", "ielr", "lr1"] {
            if !expected[method].is_null() {
                let figures = folder.figures(&format!("g.y --method {method}"));
                assert_eq!(figures, expected[method], "{name} {method}");
            }
        }
    });
}

#[test]
#[ignore = "needs the corpus"]
fn corpus_grammars_are_imported() {
    for_each_production_grammar(|name, folder, expected| {
        assert_imports_faithfully(folder, "g.y");
        assert_eq!(folder.figures("imported.g"), expected["lalr"], "{name}");
    });
}

#[test]
#[ignore = "needs the corpus"]
fn in_the_corpus_the_default_limit_admits_mruby_and_refuses_postgres() {
    let grammars = corpus().join("grammars");
    let folder = Folder::copying(&grammars.join("mruby.y"), "g.y");
    assert!(folder.figures("g.y --method lr1")["states"].is_u64());
    let classes = Folder::copying(&grammars.join("postgres.y"), "g.y").json("classify g.y");
    assert_eq!(classes["lr1"], Value::Null);
    assert_eq!(classes["ielr"], expectations(&grammars)["postgres"]["ielr"]);
}

fn grammars_in(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).expect("Bison's examples are not installed");
    let paths = entries.map(|entry| entry.unwrap().path());
    let found = paths.flat_map(|path| match path.extension() {
        _ if path.is_dir() => grammars_in(&path),
        Some(extension) if extension == "y" || extension == "yy" => vec![path],
        _ => Vec::new(),
    });
    found.collect()
}

/// From Bison's XML report, which lists each action that lost a conflict as not enabled.
fn bisons_figures(folder: &Folder, lr_type: &str) -> Value {
    // Some examples name a header, and Java and D allow none.
    let has_header = folder.read("g.y").contains("api.header.include");
    let run = Command::new("bison")
        .args(["--xml=g.xml", &format!("-Flr.type={lr_type}"), "g.y"])
        .args(has_header.then_some("--header"))
        .current_dir(folder.path())
        .output()
        .expect("bison is not installed");
    assert!(run.status.success(), "{run:?}");
    let report = folder.read("g.xml");
    let (mut shift_reduce, mut reduce_reduce) = (0, 0);
    let states: Vec<_> = report.split("<state number=").skip(1).collect();
    for state in &states {
        let lost = state.lines().filter(|it| it.contains(r#"enabled="false""#));
        let mut symbols: Vec<_> = lost.map(|it| it.split('"').nth(1).unwrap()).collect();
        reduce_reduce += symbols.len();
        symbols.dedup();
        let is_shifted = |it: &&&str| state.contains(&format!(r#"type="shift" symbol="{it}""#));
        let shifted = symbols.iter().filter(is_shifted).count();
        shift_reduce += shifted;
        reduce_reduce -= shifted;
    }
    json!({"states": states.len() - 1, "shift_reduce": shift_reduce, "reduce_reduce": reduce_reduce})
}

#[test]
#[ignore = "needs Debian's bison package with its examples"]
fn bisons_examples_have_its_figures_and_are_imported() {
    let paths = grammars_in(Path::new(EXAMPLES));
    assert!(paths.len() >= 16, "{paths:?}");
    for path in paths {
        let folder = Folder::copying(&path, "g.y");
        for (method, lr_type) in [("lalr", "lalr"), ("ielr", "ielr"), ("lr1", "canonical-lr")] {
            let figures = folder.figures(&format!("g.y --method {method}"));
            let expected = bisons_figures(&folder, lr_type);
            assert_eq!(figures, expected, "{path:?} {method}");
        }
        assert_imports_faithfully(&folder, "g.y");
    }
}

#[test]
#[ignore = "needs Bison"]
fn cycles_and_odd_tokens_have_bisons_figures() {
    let corners = CORNERS.map(|(declarations, rules, _)| bison_file(declarations, rules));
    let cycles = [LIST, TRAP].map(|text| Folder::with("g.y", text));
    for folder in corners.iter().chain(&cycles) {
        let expected: Value = bisons_figures(folder, "lalr");
        assert_eq!(folder.figures("g.y"), expected, "{}", folder.read("g.y"));
    }
}
