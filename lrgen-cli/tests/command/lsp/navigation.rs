//! Definitions, references, renaming and the symbols of a document.

use serde_json::{Value, json};

use super::editor::Editor;
use crate::support::{Folder, assert_has, each};

const GRAMMAR: &str = r#"%pattern DIGIT r"[0-9]"
%token <u32> NUM r"(?&DIGIT)+" -> push(NUM)
%token LE "<="
%left LE '+'
%precedence NEG
%start expr
%mode NUM
%token ';' -> pop
%%
expr <u32>
    : expr[left] "<=" expr { $left + $expr /* $expr */ + f("$expr", expr) }
    | '-' expr %prec NEG { g(@expr, $2) }
    | pair(NUM, ';') { $pair.0 }
    | expr '+' 'expr' // expr
    ;
pair(A, NUM) <(A, x::A)> : A NUM { Pair { $A, n: $NUM } } ;
"#;

fn definition(editor: &mut Editor, name: &str, marked: &str) -> Vec<String> {
    let found = editor.ask("textDocument/definition", editor.at(name, marked));
    editor.spell(&found)
}

fn references(editor: &mut Editor, name: &str, marked: &str, declaration: bool) -> Vec<String> {
    let mut params = editor.at(name, marked);
    params["context"] = json!({"includeDeclaration": declaration});
    let found = editor.ask("textDocument/references", params);
    editor.spell(&found)
}

fn renaming(editor: &Editor, name: &str, marked: &str, new: &str) -> Value {
    let mut params = editor.at(name, marked);
    params["newName"] = new.into();
    params
}

fn renamed(text: &str, marked: &str, new: &str) -> String {
    let mut editor = Editor::on(text);
    let edit = editor.ask("textDocument/rename", renaming(&editor, "a.g", marked, new));
    editor.apply(&edit);
    editor.text("a.g")
}

#[test]
fn each_kind_of_name_leads_to_its_definition() {
    let mut editor = Editor::on(GRAMMAR);
    let cases = [
        ("%start ‸expr", "10:expr"),
        ("%start expr‸", "10:expr"),
        ("pair(‸NUM", "2:NUM"),
        ("push(N‸UM", "7:NUM"),
        ("A ‸NUM", "16:NUM"),
        ("&DI‸GIT", "1:DIGIT"),
        ("] \"<‸=\"", "3:LE"),
        ("%prec ‸NEG", "5:NEG"),
        ("‸$left", "11:left"),
        ("$‸2", "12:expr"),
        ("| ‸pair", "16:pair"),
        ("<(‸A", "16:A"),
        (", '‸;'", "8:';'"),
        ("expr '‸+'", "4:'+'"),
    ];
    for (marked, expected) in cases {
        assert_eq!(
            definition(&mut editor, "a.g", marked),
            [format!("a.g:{expected}")],
            "{marked}"
        );
    }
    for marked in ["// e‸xpr", "\"$e‸xpr", ", e‸xpr)", "-> pu‸sh", "x::‸A"] {
        assert!(
            definition(&mut editor, "a.g", marked).is_empty(),
            "{marked}"
        );
    }
}

#[test]
fn references_include_aliases_and_actions() {
    let mut editor = Editor::on(GRAMMAR);
    assert_eq!(
        references(&mut editor, "a.g", "‸LE", false),
        ["a.g:3:\"<=\"", "a.g:4:LE", "a.g:11:\"<=\""]
    );
    assert_eq!(
        references(&mut editor, "a.g", "| ‸pair", true),
        ["a.g:13:pair", "a.g:13:pair", "a.g:16:pair"]
    );
    let highlights = editor.ask("textDocument/documentHighlight", editor.at("a.g", "$le‸ft"));
    assert_eq!(each(&highlights, "kind"), json!([3, 2]));
}

#[test]
fn a_rename_changes_the_name_and_nothing_that_looks_like_it() {
    let expected = (GRAMMAR.replace("expr", "é").replace("/* $é", "/* $expr"))
        .replace("\"$é\", é", "\"$expr\", expr")
        .replace("'é' // é", "'expr' // expr");
    assert_eq!(renamed(GRAMMAR, "+ $ex‸pr", "é"), expected);
    assert_eq!(
        renamed(GRAMMAR, "$le‸ft", "$lhs"),
        GRAMMAR.replace("[left", "[lhs").replace("$left", "$lhs")
    );
    assert_eq!(
        renamed(GRAMMAR, "> ‸NUM", "N"),
        GRAMMAR
            .replace("> NUM", "> N")
            .replace("pair(NUM", "pair(N")
    );
    assert_eq!(
        renamed(GRAMMAR, "mode ‸NUM", "m"),
        GRAMMAR
            .replace("mode NUM", "mode m")
            .replace("push(NUM", "push(m")
    );
    assert_eq!(
        renamed(GRAMMAR, "‸DIGIT", "D"),
        GRAMMAR.replace("DIGIT", "D")
    );
    assert_eq!(
        renamed(GRAMMAR, "‸LE", "AT_MOST"),
        GRAMMAR.replace("LE", "AT_MOST")
    );
    let external = "%external <T>\n%token ONE match { T::A }\n%message \"ONE is enough\" \"ONE ONE\"\n%%\ns : ONE ;";
    assert_eq!(
        renamed(external, ": ‸ONE", "A"),
        external.replace("ONE", "A").replace("A is", "ONE is")
    );
}

#[test]
fn a_field_keeps_its_name_when_its_shorthand_is_renamed() {
    assert_has(
        &renamed(GRAMMAR, "pair(‸A", "B"),
        "pair(B, NUM) <(B, x::A)> : B NUM { Pair { A: $B, n: $NUM } } ;",
    );
    let text = "%%\ns <S> : 'x'[type] { if a { $type } else { S { $type } } } ;";
    assert_has(
        &renamed(text, "[‸type", "kind"),
        "{ if a { $kind } else { S { r#type: $kind } } }",
    );
}

#[test]
fn a_rename_that_would_change_a_meaning_is_refused() {
    let mut editor = Editor::on(GRAMMAR);
    let cases = [
        ("‸expr", "pair", "another meaning"),
        ("‸expr", "left", "another meaning"),
        ("[‸left", "expr", "another meaning"),
        ("pair(‸A", "NUM", "another meaning"),
        ("‸expr", "error", "built in"),
        ("‸expr", "a b", "not a name"),
        ("‸expr", "", "not a name"),
        ("‸expr", "1a", "not a name"),
        ("'‸+'", "PLUS", "only a name"),
    ];
    for (marked, new, reason) in cases {
        let error = editor.refusal("textDocument/rename", renaming(&editor, "a.g", marked, new));
        assert_has(error["message"].as_str().unwrap(), reason);
    }
    let range = editor.ask("textDocument/prepareRename", editor.at("a.g", "‸$left"));
    assert_eq!(editor.slice("a.g", &range), "left");
}

#[test]
fn a_rename_reaches_every_grammar_that_shares_the_name() {
    let folder = Folder::with("one.g", "%include \"shared.g\"\n%%\ns : item own ;\nown : '1' ;\n")
        .and("two.g", "\u{feff}%include \"shared.g\"\r\n%%\r\n%extend item : /* 😀\u{a0}*/\u{a0}item own ;\r\nown : '2' ;\r\n")
        .and("shared.g", "item : 'x' ;\n")
        .and("other.g", "%%\nitem : 'y' ;\n");
    let mut editor = Editor::new(folder);
    editor.show("one.g");
    editor.show("two.g");
    assert_eq!(
        definition(&mut editor, "two.g", "extend ‸item"),
        ["shared.g:1:item"]
    );
    assert_eq!(definition(&mut editor, "one.g", "sha‸red"), ["shared.g:1:"]);
    assert_eq!(
        references(&mut editor, "one.g", "‸own", true),
        ["one.g:3:own", "one.g:4:own"]
    );
    let edit = editor.ask(
        "textDocument/rename",
        renaming(&editor, "one.g", "‸item", "thing"),
    );
    editor.apply(&edit);
    for name in ["one.g", "two.g", "shared.g"] {
        assert_eq!(
            editor.text(name),
            editor.folder.read(name).replace("item", "thing")
        );
    }
    assert_has(&editor.text("other.g"), "item");
}

#[test]
fn the_symbols_are_what_the_file_defines() {
    let mut editor = Editor::on(GRAMMAR);
    let symbols = editor.ask("textDocument/documentSymbol", editor.document("a.g"));
    assert_eq!(
        each(&symbols, "name"),
        json!(["DIGIT", "NUM", "LE", "NEG", "NUM", "';'", "expr", "pair"])
    );
    assert_eq!(
        each(&symbols, "kind"),
        json!([15, 14, 14, 14, 3, 14, 12, 12])
    );
    let rule = editor.slice("a.g", &symbols[6]["range"]);
    assert!(
        rule.starts_with("expr <u32>\n") && rule.ends_with("// expr\n    ;"),
        "{rule}"
    );
}

#[test]
fn a_half_typed_rule_leaves_navigation_to_the_rest() {
    let mut editor = Editor::on("");
    let halves = [
        "b",
        "b <",
        "b <Vec<",
        "b :",
        "b : last",
        "b : last '",
        "b : last \"",
        "b : (last |",
        "b : sep1(last,",
        "b : last[",
        "b : last {",
        "b : last { f(",
        "b : last { if x {",
        "b : last { \"",
        "b : last { '",
        "b : last %pr",
        "b : last %prec",
        "b(",
        "b(X",
        "%inline",
        "| last",
        "b : last #",
    ];
    let declarations = [
        "%",
        "%tok",
        "%token",
        "%token <",
        "%token <Vec<",
        "%token M r\"",
        "%token M \"",
        "%token M {",
        "%token M -> push(",
        "%code {",
        "%left",
        "%include",
        "%include \"",
    ];
    let cases = halves
        .map(|it| ("", it))
        .into_iter()
        .chain(declarations.map(|it| (it, "")));
    for (declaration, rule) in cases {
        let half = format!("{declaration}{rule}");
        editor.set("a.g", &format!("{declaration}\n%token N r\"n\"\n%%\nfirst : last N {{ $last }} ;\n{rule}\nlast <u8> : first N {{ f(\"{{}}\") }} ;\nend : last ;\n"));
        assert_eq!(
            definition(&mut editor, "a.g", "first : ‸last"),
            ["a.g:6:last"],
            "{half}"
        );
        assert_eq!(
            definition(&mut editor, "a.g", ": ‸first"),
            ["a.g:4:first"],
            "{half}"
        );
        assert_eq!(
            definition(&mut editor, "a.g", "first ‸N"),
            ["a.g:2:N"],
            "{half}"
        );
    }
    let damaged = "%%\na : b ] b { $b } ;\nb : 'x' ;";
    assert_eq!(renamed(damaged, "‸b :", "c"), damaged.replace('b', "c"));
}
