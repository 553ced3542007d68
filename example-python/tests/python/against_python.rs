//! Agreement with CPython's `ast.parse`.

use example_python::{ParseErrorKind, errors, parse};

use crate::support::{Case, ask_python};

/// Describes how the parser differs from Python on a case, if it does.
fn difference(case: &Case) -> Option<String> {
    let Case { name, text, error } = case;
    let ours = parse(text).err();
    if let Some(ours) = &ours {
        assert_ne!(ours.kind(), &ParseErrorKind::Ambiguous, "{name}: {ours}");
    }
    let shown = if text.len() < 400 { text } else { "" };
    match (ours, error) {
        (Some(ours), None) => Some(format!("{name} {shown:?}: only we say {ours}")),
        (None, Some(error)) => Some(format!("{name} {shown:?}: only Python says {error}")),
        _ => None,
    }
}

#[test]
#[ignore = "needs Python"]
fn the_standard_library() {
    let cases = ask_python(&["library"], "");
    assert!(cases.len() > 500);
    let differences: Vec<_> = cases.iter().filter_map(difference).collect();
    assert!(differences.is_empty(), "{differences:#?}");
    println!("{} files", cases.len());
}

/// `COPIES` in the environment asks for a larger sample.
fn damaged(what: &str, count: &str) -> Vec<Case> {
    let count = std::env::var("COPIES").unwrap_or(count.into());
    let cases = ask_python(&[what, &count], "");
    let differences: Vec<_> = cases.iter().filter_map(difference).collect();
    let refused = cases.iter().filter(|case| case.error.is_some()).count();
    println!("{}", differences.join("\n"));
    println!(
        "{what}: {} of {} differ, and Python refuses {refused}",
        differences.len(),
        cases.len()
    );
    assert!(refused > cases.len() / 2 && refused < cases.len());
    assert!(differences.len() * 200 <= cases.len());
    cases
}

#[test]
#[ignore = "needs Python"]
fn files_with_one_wrong_token() {
    damaged("files", "4000");
}

#[test]
#[ignore = "needs Python"]
fn statements_with_one_wrong_token() {
    for case in damaged("statements", "20000").iter().take(200) {
        let text = &case.text;
        assert_eq!(errors(text).is_empty(), parse(text).is_ok(), "{text}");
    }
}
