//! States and conflicts against Bison's.

use std::path::PathBuf;
use std::process::Command;

use lrgen_core::automaton::DEFAULT_MAX_STATES;
use lrgen_core::grammar::{Grammar, Method};
use lrgen_core::specification::Notation;
use lrgen_core::table::Table;
use serde_json::{Map, Value, json};

use crate::definitions::assert_acts_like_canonical;
use crate::random::{cyclic_grammars, grammars};
use crate::support::{build, figures, read};

fn for_each_corpus_grammar(check: impl Fn(&str, &Grammar, &Value)) {
    let corpus = PathBuf::from(std::env::var_os("LRGEN_CORPUS").expect("LRGEN_CORPUS is not set"));
    let file = |name: &str| std::fs::read_to_string(corpus.join("grammars").join(name)).unwrap();
    let expected: Map<String, Value> = serde_json::from_str(&file("expected.json")).unwrap();
    assert_eq!(expected.len(), 17);
    for (name, expected) in &expected {
        check(
            name,
            &read(&file(&format!("{name}.y")), Notation::Bison),
            expected,
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn corpus_grammars_have_bisons_figures() {
    for_each_corpus_grammar(|name, grammar, expected| {
        for method in [Method::Lalr, Method::Ielr, Method::Lr1] {
            let expected = &expected[method.name()];
            if !expected.is_null() {
                assert_eq!(
                    &figures(&build(grammar, method)),
                    expected,
                    "{name} {method}"
                );
            }
        }
    });
}

#[test]
#[ignore = "needs the corpus"]
fn ielr_is_lalr_on_the_corpus_wherever_bisons_is() {
    for_each_corpus_grammar(|name, grammar, expected| {
        if expected["ielr"] == expected["lalr"] {
            let [ielr, lalr] = [Method::Ielr, Method::Lalr].map(|it| build(grammar, it));
            for state in lalr.states() {
                assert_eq!(ielr.shifts(state), lalr.shifts(state), "{name}");
                assert_eq!(ielr.gotos(state), lalr.gotos(state), "{name}");
                assert!(ielr.reductions(state).eq(lalr.reductions(state)), "{name}");
            }
        }
    });
}

#[test]
#[ignore = "needs the corpus"]
fn ielr_acts_as_canonical_does_on_the_corpus() {
    for_each_corpus_grammar(|name, grammar, expected| {
        if !expected["lr1"].is_null() || name == "mruby" {
            let [ielr, lr1] = [Method::Ielr, Method::Lr1].map(|it| build(grammar, it));
            assert_acts_like_canonical(grammar, &ielr, &lr1, name);
        }
    });
}

#[test]
#[ignore = "needs the corpus"]
fn the_largest_canonical_automaton_of_the_corpus_is_refused_with_advice() {
    for_each_corpus_grammar(|name, grammar, _| {
        if name == "postgres" {
            let built = Table::build(grammar, Method::Lr1, DEFAULT_MAX_STATES, &mut |_| {});
            assert!(built.unwrap_err().diagnostic().hints[0].contains("`ielr`"));
        }
    });
}

/// The figures in Bison's report, less its state after the end marker.
fn bison_figures(text: &str, lr_type: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.y"), text).unwrap();
    let run = Command::new("bison")
        .args(["--report=state", &format!("-Dlr.type={lr_type}"), "g.y"])
        .current_dir(&folder)
        .env("LC_ALL", "C")
        .output()
        .expect("bison is not installed");
    assert!(run.status.success(), "{text}");
    let report = std::fs::read_to_string(folder.path().join("g.output")).unwrap();
    let lines = report.lines().filter(|line| line.starts_with("State "));
    let (conflicts, states): (Vec<_>, Vec<_>) = lines.partition(|line| line.contains("conflicts:"));
    let words: Vec<_> = conflicts.iter().flat_map(|line| line.split(' ')).collect();
    let total = |kind| -> usize {
        let counts = words.windows(2).filter(|pair| pair[1].starts_with(kind));
        counts.map(|pair| pair[0].parse::<usize>().unwrap()).sum()
    };
    json!({
        "states": states.len() - 1,
        "shift_reduce": total("shift/"),
        "reduce_reduce": total("reduce/"),
    })
}

#[test]
#[ignore = "needs Bison"]
fn random_grammars_have_bisons_figures() {
    for (text, grammar) in grammars(150, true).chain(cyclic_grammars(40, true)) {
        let compare = |method, lr_type| {
            let expected = bison_figures(&text, lr_type);
            assert_eq!(
                figures(&build(&grammar, method)),
                expected,
                "{method}\n{text}"
            );
        };
        compare(Method::Lalr, "lalr");
        // Bison 3.8.2 splits states wrongly, or aborts, in some grammars with useless rules.
        if grammar.useless_rules().is_empty() {
            compare(Method::Lr1, "canonical-lr");
            // Its IELR splits for a `%precedence` tie, though the shift wins in every copy.
            if !text.contains("%precedence") {
                compare(Method::Ielr, "ielr");
            }
        }
    }
}
