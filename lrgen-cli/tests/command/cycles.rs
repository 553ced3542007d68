//! Grammars in which a nonterminal derives itself.

use serde_json::json;

use crate::import::assert_imports_faithfully;
use crate::support::{Folder, assert_has};

/// The shape of the lists in GNU gold's grammar of linker scripts.
pub const LIST: &str = "%%\nlist : list opt_comma item | ; opt_comma : ',' | ; item : 'x' | ;";
/// Its conflict goes to the rule that leads round the cycle.
pub const TRAP: &str = "%start s\n%%\nb : a ; a : b | 'x' ; s : '(' c ')' | 'y' | error ; c : a ;";

#[test]
fn a_cycle_is_a_warning_and_the_import_builds() {
    let folder: Folder = Folder::with("g.y", LIST);
    assert_has(
        &folder.run("check g.y").err,
        "warning: `list` derives itself",
    );
    assert_imports_faithfully(&folder, "g.y");
    for name in ["g.y", "imported.g"] {
        let bisons = json!({"states": 6, "shift_reduce": 3, "reduce_reduce": 0});
        assert_eq!(folder.figures(name), bisons);
    }
    folder.out("generate imported.g");
    assert!(folder.accepts("imported.g", "x,,x x,"));
}

#[test]
fn every_command_ends() {
    let folder: Folder = Folder::with("g.y", TRAP);
    assert_eq!(folder.parse("g.y", "( x )")["error"]["span"], json!([4, 5]));
    for options in ["--trace", "--recover", "--method lr0", "--method lr1"] {
        assert!(!folder.accepts(&format!("g.y {options}"), "( x )"));
        assert!(folder.accepts(&format!("g.y {options}"), "y"));
    }
    assert_eq!(folder.out("sample g.y --count 2 --seed 1"), "y\ny\n");
    assert_has(&folder.run("check g.y").err, "the grammar is ambiguous");
    for command in ["classify", "sets", "states", "table", "report"] {
        folder.out(&format!("{command} g.y"));
    }
}

#[test]
fn a_sample_finds_its_way_out_of_many_cycles() {
    let links: String = (0..60)
        .map(|it| format!("a{it} : a{} | a0 ;\n", it + 1))
        .collect();
    let folder: Folder = Folder::with("g.y", format!("%%\n{links}a60 : 'x' ;"));
    assert_eq!(folder.out("sample g.y --count 1 --seed 1"), "x\n");
}
