//! Quick fixes, each applied and then checked.

use serde_json::Value;

use super::diagnostics::DANGLING;
use super::editor::{Editor, headline};
use crate::support::{Folder, assert_has};

/// The text after the fix with these words in its title, which must leave no error.
#[track_caller]
fn fixed(text: &str, title: &str) -> String {
    let mut editor = Editor::on(text);
    let all = editor.diagnostics("a.g");
    let fixes: Vec<_> = all.iter().flat_map(|it| editor.fixes("a.g", it)).collect();
    let fix = fixes
        .iter()
        .find(|it| it["title"].as_str().unwrap().contains(title));
    editor.apply(&fix.unwrap_or_else(|| panic!("{all:#?}{fixes:#?}"))["edit"]);
    let left = editor.diagnostics("a.g");
    assert!(
        left.iter().all(|it| it["severity"] != 1),
        "{}\n{left:#?}",
        editor.text("a.g")
    );
    editor.text("a.g")
}

#[test]
fn the_best_cure_comes_first() {
    let mut editor = Editor::on(DANGLING);
    let conflict = editor.diagnostics("a.g").remove(0);
    let fixes = editor.fixes("a.g", &conflict);
    let offered: Vec<_> = fixes
        .iter()
        .map(|it| (it["title"].as_str().unwrap(), it["isPreferred"] == true))
        .collect();
    assert_eq!(
        offered,
        [
            ("Declare precedence so that 'else' is shifted", true),
            ("Declare `%expect 1`", false)
        ]
    );
    assert_eq!(
        fixed(&DANGLING.replace('\n', "\r\n"), "precedence"),
        "%precedence NO_ELSE\r\n%precedence 'else'\r\n%%\r\ns\r\n    : 'if' 'c' s %prec NO_ELSE\r\n    | 'if' 'c' s 'else' s\r\n    | 'x'\r\n    ;\r\n"
    );
}

#[test]
fn a_new_operator_goes_where_most_languages_have_it() {
    let rules = "%%\ne : e '+' e | e '-' e | e '*' e | e '^' e | e '==' e | 'n' ;";
    assert_eq!(
        fixed(
            &format!("// Sums.\n%left '+' // plus\n%right '^'\n{rules}"),
            "precedence"
        ),
        format!("%left '=='\n// Sums.\n%left '+' '-' // plus\n%left '*'\n%right '^'\n{rules}")
    );
}

#[test]
fn settings_are_changed_in_place_or_removed() {
    let rules = "%%\ns : l '=' r | r ;\nl : '*' r | 'i' ;\nr : l ;";
    assert_eq!(
        fixed(&format!("%method slr // why\n{rules}"), "%method"),
        format!("%method lalr // why\n{rules}")
    );
    assert_eq!(fixed(&format!("%expect 2\n{rules}"), "Remove"), rules);
    assert_eq!(
        fixed(&format!("%expect 2\n{DANGLING}"), "%expect 1"),
        format!("%expect 1\n{DANGLING}")
    );
    let rules = "%%\ns : a 'x'+ 'y' | b 'x'+ 'z' ;\na : 'n' ;\nb : 'n' ;";
    assert_eq!(
        fixed(&format!("%expect-rr 0\n{rules}"), "%glr"),
        format!("%glr\n{rules}")
    );
}

#[test]
fn a_mid_rule_action_is_moved_and_the_positions_are_mended() {
    let grammar = |first: &str| format!("%%\ns <u8> : {first} | 'a' 'b' 'd' {{ 0 }} ;");
    let cases = [
        (
            "'a' { f($1); } 'b' 'c' { g($1, $3, @4) }",
            "'a' 'b' 'c' { f((&$1)); g($1, $2, @3) }",
        ),
        (
            "'a' <u8>{ $1.len() }[n] 'b' 'c' { $n + $2 }",
            "'a' 'b' 'c' { let value_2: u8 = { $1.len() }; value_2 + value_2 }",
        ),
    ];
    for (before, after) in cases {
        assert_eq!(fixed(&grammar(before), "mid-rule"), grammar(after));
    }
    assert_has(
        &fixed("%%\ns : 'a' { f() } 'b' 'c' | 'a' 'b' 'd' ;", "mid-rule"),
        "'a' 'b' 'c' { f(); } |",
    );
}

#[test]
fn a_reading_is_preferred_under_glr() {
    let text = fixed(
        "%glr\n%%\ns : a | b ;\na : 'x' ;\nb : 'x' ;",
        "Prefer `s → b`",
    );
    assert_has(&text, "s : a %dprec 1 | b %dprec 2 ;");
}

#[test]
fn each_kind_of_misspelt_name_is_mended() {
    let sound = "%method ielr\n%optimize size\n%derive Clone\n%pattern DIGIT r\"[0-9]\"\n%token NUMBER r\"(?&DIGIT)+\" -> push(inner)\n\
        %start list\n%mode inner\n%token END \";\" -> pop\n%%\nlist <u8> : NUMBER[first] END { f($first) } | item { 0 } ;\nitem : 'i' ;\n%extend item : 'j' ;\n";
    let slips = [
        ("ielr", "ieelr"),
        ("size", "sise"),
        ("Clone", "Clon"),
        ("&DIGIT", "&DIGT"),
        ("(inner", "(iner"),
        ("%start", "%strat"),
        ("start list", "start lst"),
        ("NUMBER[", "NUMBR["),
        ("$first", "$frist"),
        ("| item", "| itme"),
        ("extend item", "extend iten"),
    ];
    for (right, wrong) in slips {
        assert_eq!(fixed(&sound.replace(right, wrong), "Write"), sound);
    }
}

#[test]
fn an_undeclared_name_is_declared() {
    let modes = "%token A \"a\" -> push(m) // a\n%mode m\n%token B \"b\" -> pop\n%%\ns : A B NUM ;";
    assert_eq!(
        fixed(modes, "token"),
        modes.replace("// a\n", "// a\n%token NUM \"NUM\"\n")
    );
    assert_eq!(
        fixed("%%\ns : NUM ;", "token"),
        "%token NUM \"NUM\"\n%%\ns : NUM ;"
    );
    assert_has(
        &fixed("%external <Tok<'input>>\n%%\ns : LEFT_BRACE ;", "token"),
        "%token LEFT_BRACE match { Tok::LeftBrace }\n",
    );
    assert_eq!(
        fixed("%%\ns : body ;\n", "rule"),
        "%%\ns : body ;\n\nbody : 'body' ;\n"
    );
    assert_eq!(fixed("%%\ns : begin ;", "Write"), "%%\ns : 'begin' ;");
    assert_has(
        &fixed(
            "%left '-'\n%%\ns : '-' s %prec NEG | s '-' s | 'n' ;",
            "NEG",
        ),
        "%left '-'\n%precedence NEG\n",
    );
}

#[test]
fn a_cure_may_change_several_files() {
    let folder =
        Folder::with("root.g", "%include \"part.g\"\n").and("part.g", DANGLING.replace("%%\n", ""));
    let mut editor = Editor::new(folder);
    editor.show("part.g");
    let conflict = editor.diagnostics("part.g").remove(0);
    let fix = editor.fixes("part.g", &conflict).remove(0);
    editor.apply(&fix["edit"]);
    assert_eq!(
        editor.text("root.g"),
        "%include \"part.g\"\n%precedence NO_ELSE\n%precedence 'else'\n"
    );
    let saved = Folder::with("root.g", editor.text("root.g")).and("part.g", editor.text("part.g"));
    assert_has(&saved.out("check root.g"), "no conflicts");
}

/// Applies each fix of each conflict in turn. Gives the titles.
fn try_every_cure(editor: &mut Editor, text: &str) -> Vec<String> {
    let is_conflict = |it: &&Value| headline(it).contains("reduce conflict");
    let weight = |all: &[Value]| -> usize {
        let count = |it: &Value| headline(it).split(' ').next().unwrap().parse().unwrap_or(1);
        all.iter().filter(is_conflict).map(count).sum()
    };
    editor.set("a.g", text);
    let before = editor.diagnostics("a.g");
    let fixes: Vec<Value> = before
        .iter()
        .filter(is_conflict)
        .flat_map(|it| editor.fixes("a.g", it))
        .collect();
    for fix in &fixes {
        let new = super::editor::edited(text, &fix["edit"]["documentChanges"][0]["edits"]);
        editor.set("a.g", &new);
        let after = editor.diagnostics("a.g");
        let is_new_error = |it: &Value| {
            it["severity"] == 1
                && !headline(it).contains("conflict")
                && before.iter().all(|old| headline(old) != headline(it))
        };
        // Inlining copies the rules of other conflicts, and a stronger method their states.
        let is_gone = after
            .iter()
            .all(|it| headline(it) != headline(&fix["diagnostics"][0]));
        assert!(
            (is_gone || weight(&after) < weight(&before)) && !after.iter().any(is_new_error),
            "{text}\n{}\n{new}\n{after:#?}",
            fix["title"]
        );
    }
    fixes
        .iter()
        .map(|it| it["title"].as_str().unwrap().into())
        .collect()
}

#[test]
fn every_cure_of_the_known_conflicts_removes_them() {
    let cases = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../lrgen-core/tests/conflicts/cases"
    );
    let (mut editor, mut titles) = (Editor::on(""), Vec::new());
    for path in std::fs::read_dir(cases)
        .unwrap()
        .map(|it| it.unwrap().path())
    {
        if path.extension().unwrap() == "g" {
            titles.extend(try_every_cure(
                &mut editor,
                &std::fs::read_to_string(path).unwrap(),
            ));
        }
    }
    for kind in [
        "%inline`\n",
        "%inline`, and declare",
        "%method ielr",
        "%glr",
        "%expect ",
        "%expect-rr",
        "mid-rule",
        "is shifted",
        "the precedence of '",
    ] {
        assert_has(&(titles.join("\n") + "\n"), kind);
    }
}

#[test]
fn every_cure_of_random_conflicts_removes_them() {
    let count = std::env::var("LRGEN_GRAMMARS").map_or(12, |it| it.parse().unwrap());
    let (mut editor, mut random, mut tried) = (Editor::on(""), fastrand::Rng::with_seed(1), 0);
    let symbols = [
        "s", "s", "a", "b", "'+'", "'*'", "'x'", "'x'", "'y'?", "'else'",
    ];
    for _ in 0..count {
        let mut text = random
            .choice(["", "%left '+'\n", "%precedence '*' '+'\n", "%method slr\n"])
            .unwrap()
            .to_owned()
            + "%%\n";
        for name in ["s", "a", "b"] {
            let mut alternative = || {
                Vec::from_iter((0..random.usize(1..4)).map(|_| random.choice(symbols).unwrap()))
                    .join(" ")
            };
            text += &format!(
                "{name} : {} | {} | '{name}' ;\n",
                alternative(),
                alternative()
            );
        }
        tried += try_every_cure(&mut editor, &text).len();
    }
    assert!(tried >= count / 2);
}
