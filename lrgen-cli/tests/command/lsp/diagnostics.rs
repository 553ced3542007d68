//! Diagnostics: where they stand, which files they are for, and when they come.

use serde_json::{Value, json};

use super::editor::{Editor, headline};
use crate::support::{Folder, assert_has};

pub const DANGLING: &str = "%%\ns\n    : 'if' 'c' s\n    | 'if' 'c' s 'else' s\n    | 'x'\n    ;\n";
const NONE: [&str; 0] = [];

#[test]
fn a_conflict_stands_at_its_rule_with_its_example_and_its_other_side() {
    let mut editor = Editor::on(DANGLING);
    let [conflict] = &editor.diagnostics("a.g")[..] else {
        panic!()
    };
    assert_eq!(editor.slice("a.g", &conflict["range"]), "'if' 'c' s");
    assert_has(
        conflict["message"].as_str().unwrap(),
        "'if' 'c' 'if' 'c' 'x' • 'else' 'x'",
    );
    let other = json!([conflict["relatedInformation"][0]["location"]]);
    assert_eq!(editor.spell(&other), ["a.g:4:'if' 'c' s 'else' s"]);
}

#[test]
fn they_are_those_of_check_in_every_notation() {
    let cases = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../lrgen-core/tests/conflicts/cases"
    );
    let mut editor = Editor::new(Folder::with(
        "lexer.g",
        "%token A r\"[a-z]+\"\n%token B r\"b\"\n%%\ns : A B { let } ;",
    ));
    let mut names = vec!["lexer.g".to_owned()];
    for entry in std::fs::read_dir(cases).unwrap().flatten() {
        std::fs::copy(entry.path(), editor.folder.path().join(entry.file_name())).unwrap();
        names.push(entry.file_name().into_string().unwrap());
    }
    for name in names {
        editor.show(&name);
        let checked = editor.folder.json(&format!("check {name}"));
        let of_check = |it: &Value| json!([it["message"], it["line"], it["severity"] == "error"]);
        let of_server = |it: &Value| {
            json!([
                headline(it),
                it["range"]["start"]["line"].as_u64().unwrap() + 1,
                it["severity"] == 1
            ])
        };
        let expected: Vec<_> = checked["diagnostics"]
            .as_array()
            .unwrap()
            .iter()
            .map(of_check)
            .collect();
        assert_eq!(
            Vec::from_iter(editor.diagnostics(&name).iter().map(of_server)),
            expected,
            "{name}"
        );
    }
}

#[test]
fn unsaved_text_of_an_included_file_counts_until_it_is_closed() {
    let folder = Folder::with("root.g", "%include \"a ü#%.g\"\n%%\ns : part ;\n")
        .and("a ü#%.g", "part : oops ;\n");
    let (mut editor, part) = (Editor::new(folder), "a ü#%.g");
    editor.show("root.g");
    assert_eq!(editor.headlines("root.g"), NONE);
    assert_eq!(editor.headlines(part), ["unknown symbol `oops`"]);
    editor.set(part, "other : 'x' ;\n");
    assert_eq!(editor.headlines(part), NONE);
    assert_eq!(editor.headlines("root.g"), ["unknown symbol `part`"]);
    editor.close(part);
    assert_eq!(editor.headlines(part), ["unknown symbol `oops`"]);
    assert_eq!(editor.headlines("root.g"), NONE);
    editor.close("root.g");
    assert_eq!(editor.headlines(part), NONE);
}

#[test]
fn an_included_file_may_be_only_in_the_editor_or_appear_on_the_disk() {
    let mut editor = Editor::on("%include \"new/b.g\"\n%include \"c.g\"\n%%\ns : b c ;\n");
    assert_eq!(editor.headlines("a.g").len(), 2);
    editor.set("new/b.g", "b : 'b' ;");
    assert_eq!(
        editor.headlines("a.g"),
        ["the included file `c.g` does not exist"]
    );
    std::fs::write(editor.folder.path().join("c.g"), "c : 'c' ;").unwrap();
    editor.notify("workspace/didChangeWatchedFiles", json!({"changes": []}));
    assert_eq!(editor.headlines("a.g"), NONE);
}

#[test]
fn a_part_is_checked_in_each_grammar_that_includes_it() {
    let folder = Folder::with("shared.g", "list : item+ nothing ;\n");
    std::fs::create_dir_all(folder.path().join("far/away")).unwrap();
    let folder = folder
        .and("one.g", "%include \"shared.g\"\n%%\nitem : 'x' ;\n")
        .and(
            "far/away/two.g",
            "%include \"../../shared.g\"\n%%\ns : list ;\n",
        );
    let mut editor = Editor::new(folder);
    editor.show("shared.g");
    assert_eq!(
        editor.headlines("shared.g"),
        ["unknown symbol `item`", "unknown symbol `nothing`"]
    );
}

#[test]
fn files_that_include_each_other_are_told_so() {
    let mut editor =
        Editor::new(Folder::with("a.g", "%include \"b.g\"\n").and("b.g", "%include \"a.g\"\n"));
    editor.show("a.g");
    assert_has(&editor.headlines("a.g").concat(), "circular `%include`");
}

/// Its canonical automaton has exponentially many states.
#[cfg(target_os = "linux")]
fn slow() -> String {
    let mut text = "%method lr1\n%%\ns : 'z'".to_owned();
    text.extend((0..22).map(|it| format!(" | a{it}")));
    for own in 0..22 {
        text += &format!(" ;\na{own} : 'e{own}'");
        text.extend(
            (0..22)
                .filter(|&it| it != own)
                .map(|it| format!(" | 't{it}' a{own}")),
        );
    }
    text + " ;\n"
}

/// The processes that the server has started and not yet buried.
#[cfg(target_os = "linux")]
fn workers(editor: &Editor) -> String {
    let children = format!("/proc/{0}/task/{0}/children", editor.server.id());
    std::fs::read_to_string(children).unwrap().trim().into()
}

#[test]
#[cfg(target_os = "linux")]
fn a_slow_analysis_holds_nothing_up_and_is_killed_by_the_next_change() {
    let mut editor = Editor::on(&slow());
    let found = editor.ask("textDocument/definition", editor.at("a.g", "| ‸a3"));
    assert_eq!(editor.spell(&found), ["a.g:7:a3"]);
    let start = json!({"line": 0, "character": 0});
    let actions = editor.actions_at("a.g", &json!({"start": start, "end": start}));
    let [cancelled, overtaken] =
        [(); 2].map(|()| editor.begin("textDocument/codeAction", actions.clone()));
    editor.ask("textDocument/hover", editor.at("a.g", "| ‸a3"));
    editor.notify("$/cancelRequest", json!({"id": cancelled}));
    assert_eq!(editor.response(cancelled)["error"]["code"], -32800);
    let worker = std::path::Path::new("/proc").join(workers(&editor));
    assert!(worker.join("stat").exists());

    editor.set("a.g", "%%\ns : 'z' ;");
    assert_eq!(editor.response(overtaken)["error"]["code"], -32801);
    assert_eq!(editor.headlines("a.g"), NONE);
    assert!(editor.inbox.is_empty(), "the slow one was published");
    let has_gone = |_| {
        std::thread::sleep(std::time::Duration::from_millis(10));
        !worker.exists()
    };
    assert!((0..500).any(has_gone));
}

#[test]
#[cfg(target_os = "linux")]
fn the_death_of_an_analysis_is_a_diagnostic() {
    let mut editor = Editor::on(&slow());
    // After the second answer, the analysis has been started.
    for _ in 0..2 {
        editor.ask("textDocument/documentSymbol", editor.document("a.g"));
    }
    let kill = format!("kill -KILL {}", workers(&editor));
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
    assert_has(&editor.headlines("a.g").concat(), "the analysis failed");
    editor.set("a.g", "%%\ns : 'z' ;");
    assert_eq!(editor.headlines("a.g"), NONE);
}
