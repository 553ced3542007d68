//! How a file's notation is told, and the corners of Bison's.

use serde_json::{Value, json};

use crate::import::assert_imports_faithfully;
use crate::support::{EXPRESSION, Folder, assert_has};

const SUM: &str = "%{ int n; %}\n%%\ns : s '+' 'n' | 'n' ;";

/// Declarations, rules, and the states, shift/reduce and reduce/reduce conflicts that Bison finds.
pub const CORNERS: [(&str, &str, [usize; 3]); 9] = [
    ("%token END 0", "s : s '+' s %prec END | 'a' ;", [5, 1, 0]),
    ("", "s : s '+' s %prec YYEOF | 'a' ;", [5, 1, 0]),
    (
        "%token error \"oops\"",
        "s : 'a' | \"oops\" 'b' | error 'c' ;",
        [7, 0, 0],
    ),
    (
        "%token YYerror \"e\" YYUNDEF \"u\"",
        "s : error | \"e\" 'x' | YYUNDEF | \"u\" ;",
        [7, 0, 0],
    ),
    (r#"%token A "\x41""#, r#"s : A | "A" ;"#, [4, 0, 0]),
    (
        r#"%token A "\x41""#,
        r#"s : A | "\x41" | "\101" ;"#,
        [4, 0, 1],
    ),
    (
        r#"%token A "\x41" B "A""#,
        r#"s : A | "A" | "\x41" B | "\101" | "\n" | "\012" ;"#,
        [8, 0, 0],
    ),
    ("", r"s : 'A' | '\x41' | '\101' ;", [3, 0, 2]),
    (
        r#"%token A "a" B "a""#,
        r#"s : A | B | "a" 'x' ;"#,
        [5, 0, 0],
    ),
];

pub fn bison_file(declarations: &str, rules: &str) -> Folder {
    Folder::with("g.y", format!("{declarations}\n%%\n{rules}\n"))
}

#[test]
fn the_extensions_of_bison_files_for_cpp_are_known() {
    for name in ["g.ypp", "g.yxx", "g.y++", "g.YPP", "g.ypp.in"] {
        assert!(Folder::with(name, SUM).accepts(name, "n + n"), "{name}");
    }
}

#[test]
fn an_option_names_the_notation() {
    let folder: Folder = Folder::with("sum", SUM)
        .and("e.y", EXPRESSION)
        .and("own.txt", "%% s : 'a'+ ;");
    let run = folder.run("check sum");
    assert_eq!(run.status, 2);
    assert_has(&run.err, "--notation bison");
    for command in [
        "check", "classify", "sets", "states", "table", "sample", "generate", "import", "report",
    ] {
        folder.out(&format!("{command} sum --notation bison"));
    }
    assert!(folder.accepts("e.y --notation textbook", "id+id"));
    assert!(folder.accepts("own.txt --notation lrgen", "aa"));
}

#[test]
fn odd_tokens_have_bisons_figures_and_are_imported() {
    for (declarations, rules, [states, shift_reduce, reduce_reduce]) in CORNERS {
        let folder: Folder = bison_file(declarations, rules);
        let expected: Value =
            json!({"states": states, "shift_reduce": shift_reduce, "reduce_reduce": reduce_reduce});
        assert_eq!(folder.figures("g.y"), expected, "{declarations} {rules}");
        assert_imports_faithfully(&folder, "g.y");
    }
}

#[test]
fn error_stays_the_error_token_after_prec() {
    let folder: Folder = bison_file("", "s : 'a' %prec error | error 'b' ;");
    assert!(!folder.accepts("g.y", "error b"));
    assert_has(&folder.out("import g.y"), "| error 'b'");
}

#[test]
fn what_is_passed_over_or_counted_otherwise_gets_a_warning() {
    let kept: &str = "lrgen does not keep unreachable states";
    for (declarations, rules, warning) in [
        ("%define lr.keep-unreachable-state", "s : 'a' ;", kept),
        (
            "%define lr.keep_unreachable_states \"true\"",
            "s : 'a' ;",
            kept,
        ),
        (
            "%token error \"oops\"",
            "s : 'a' ;",
            "\"oops\" does not become an alias of `error`",
        ),
        (
            "%token A \"a\" B \"a\"",
            "s : A B ;",
            "it stands for `A` already",
        ),
        (
            "%token A \"a\" A \"b\"",
            "s : A ;",
            "`A` has an alias already",
        ),
        (
            "%token END 0",
            "l : l END | 'a' ;",
            "as many states as Bison",
        ),
    ] {
        let folder: Folder = bison_file(declarations, rules);
        assert_has(&folder.run("check g.y").err, warning);
    }
    let declarations: &str = "%define lr.keep-unreachable-state false %token END 0 A \"a\" A \"a\"";
    assert_eq!(
        bison_file(declarations, "s : A END ;").run("check g.y").err,
        ""
    );
}

#[test]
fn a_list_of_end_markers_ends() {
    assert!(bison_file("%token END 0", "l : l END | 'a' ;").accepts("g.y", "a"));
    assert!(!bison_file("%token END 0", "s : l ; l : l END | 'a' ;").accepts("g.y", "a"));
}

#[test]
fn an_import_says_what_the_end_marker_changes() {
    for (declarations, rules, change) in [
        (
            "%token END 0",
            "s : l ; l : l END | 'a' ;",
            "1 shift/reduce conflict; the .g has 5 states and no conflicts",
        ),
        (
            "%token END 0 %right END",
            "s : s %prec END | 'a' ;",
            "no conflicts; the .g has 3 states and 1 shift/reduce",
        ),
    ] {
        let folder: Folder = bison_file(declarations, rules);
        assert_has(&folder.run("import g.y -o imported.g").err, change);
        folder.out("check imported.g");
    }
}
