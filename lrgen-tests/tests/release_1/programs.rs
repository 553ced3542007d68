//! The frozen programs, run.

use std::fs;

use crate::workspace::{data, run};

/// The output of a run that must succeed with no complaint.
#[track_caller]
fn printed(program: &str, arguments: &[&str], input: &str) -> String {
    let (status, output, errors) = run(program, arguments, input);
    assert!(status == 0 && errors.is_empty(), "{status}: {errors}");
    output
}

/// The message and the place of each error of a run that must fail.
#[track_caller]
fn complaints(program: &str, arguments: &[&str], input: &str) -> Vec<String> {
    let (status, _, errors) = run(program, arguments, input);
    assert_eq!(status, 1, "{errors}");
    let after = |prefix| {
        errors
            .lines()
            .filter_map(move |it| it.trim().strip_prefix(prefix))
    };
    let pairs = after("--> ").zip(after("error: "));
    pairs
        .map(|(place, message)| format!("{place}: {message}"))
        .collect()
}

#[test]
fn the_readme() {
    assert_eq!(printed("readme", &[], ""), "");
}

#[test]
fn the_manual() {
    assert_eq!(printed("manual", &[], ""), "");
}

#[test]
fn the_tutorial() {
    assert_eq!(printed("tutorial-sum", &[], ""), "42\n");
    assert_eq!(
        printed("tutorial-tree", &[], ""),
        "0..28: area = (* width (+ height 1))\n"
    );
    assert_eq!(
        printed(
            "tutorial-tree",
            &["a = f(); # b\nc = 1 - 2 - g(3, d) / 4;"],
            ""
        ),
        "0..8: a = (f )\n13..37: c = (- (- 1 2) (/ (g 3 d) 4))\n"
    );
    assert_eq!(
        run("tutorial-tree", &["x = max(1, );"], "").2,
        "error: unexpected ')', expected number, name or '('\n --> <argument>:1:12\n  |\n1 | x = max(1, );\n  |            ^\n"
    );
}

#[test]
fn the_calculator() {
    let name = "example-calculator";
    assert_eq!(printed(name, &["2 + 3 * (4 - 1)"], ""), "11\n");
    assert_eq!(
        printed(name, &["-2 ^ 3 ^ 2 + sqrt(1.6e1) % 3"], ""),
        "-511\n"
    );
    assert_eq!(printed(name, &[], "é = 1 +\n2\né * é\n"), "3\n9\n");
    assert_eq!(
        complaints(name, &["1 + * 2"], ""),
        ["input:1:5: unexpected '*', expected number, name, '-' or '('"]
    );
    assert!(complaints(name, &["1 + nothing"], "")[0].starts_with("input:1:5: "));
}

#[test]
fn json() {
    let text = r#"{"a": [1.5e3, -0, true, null], "\u00e9\n": {}}"#;
    assert_eq!(printed("example-json", &["in"], text), "");
    for (text, complaint) in [
        (
            "[1,\n 2,]",
            "in:2:4: unexpected ']', expected string, number, 'null', 'true', 'false', '[' or '{'",
        ),
        ("{\"a\" 1}", "in:1:6: unexpected '1', expected ':'"),
        (
            "[\"a",
            "in:1:2: invalid token '\"a', expected string, number, 'null', 'true', 'false', '[', ']' or '{'",
        ),
        (
            &"[".repeat(100_000),
            "in:1:2049: the input is nested deeper than the limit of 2048",
        ),
    ] {
        assert_eq!(complaints("example-json", &["in"], text), [complaint]);
    }
}

#[test]
fn lua() {
    let read = |name| fs::read_to_string(data("example-lua").join(name)).unwrap();
    let tree = printed("example-lua", &["--tree", "in"], &read("every_node.lua"));
    assert_eq!(tree, read("every_node.tree"));

    let damaged = "if x print(1) end\nlocal t = {1, 2\nprint(t, [==[ ]] ]==])\n";
    assert_eq!(
        complaints("example-lua", &["in"], damaged),
        [
            "in:1:6: expected 'then' before 'print'",
            "in:3:1: expected '}' before 'print'"
        ]
    );
}

/// A test for each part of `data/api`, whose asserts are in the program.
macro_rules! api {
    ($($part:ident)*) => {
        mod generated_api {
            $(#[test]
            fn $part() {
                super::printed("api", &[stringify!($part)], "");
            })*
        }
    };
}

api!(entries methods kinds traits rules repair external timing push context);
