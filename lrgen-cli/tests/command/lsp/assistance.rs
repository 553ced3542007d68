//! Hover, completion and formatting.

use serde_json::{Value, json};

use super::editor::{Editor, capable, edited};
use crate::support::{Folder, assert_has};

const GRAMMAR: &str = r#"%pattern DIGIT r"[0-9]"
%token <i64> NUM "number" r"(?&DIGIT)+" // Decimal.
%left '+'
%%
%inline op : '+' ;

// Not about the list.

/// Sums,
/// with commas.
list <Vec<i64>> : sep0(expr, ',') { $1 } ;

expr <i64>
    : expr[left] op expr { $left + $3 }
    | parens(expr) { f($1); } NUM? { g($3, @1); $$ = 0; }
    | NUM
    ;

parens(X) <X> : '(' X ')' { $2 } ;
"#;

fn hover(editor: &mut Editor, marked: &str) -> String {
    let hover = editor.ask("textDocument/hover", editor.at("a.g", marked));
    hover["contents"]["value"]
        .as_str()
        .expect(marked)
        .replace("\n\n", "\n")
}

#[test]
fn a_rule_shows_its_type_comment_sets_and_a_shortest_sentence() {
    let mut editor = Editor::on(GRAMMAR);
    let cases = [
        (
            "‸list <",
            "/// Sums,\n/// with commas.\nlist <Vec<i64>>\nFIRST: { NUM, '(', ε }\nFOLLOW: { $ }\nA shortest sentence: ε",
        ),
        (
            "sep0(‸expr",
            "expr <i64>\nFIRST: { NUM, '(' }\nFOLLOW: { '+', ',', ')', $ }\nA shortest sentence: NUM",
        ),
        (
            "] ‸op",
            "%inline op\nType: ()\nFIRST: { '+' }\nFOLLOW: { NUM, '(' }\nA shortest sentence: '+'",
        ),
        (
            "| ‸parens",
            "parens(X) <X>\nAs parens(expr)\nFIRST: { '(' }\nFOLLOW: { NUM, '+', ',', ')', $ }\nA shortest sentence: '(' NUM ')'",
        ),
        (
            "| ‸NUM",
            "// Decimal.\n%token <i64> NUM \"number\" r\"(?&DIGIT)+\"",
        ),
        (": '‸+'", "%left '+'"),
    ];
    for (marked, expected) in cases {
        assert_eq!(hover(&mut editor, marked), expected);
    }
}

#[test]
fn a_reference_shows_what_it_stands_for() {
    let mut editor = Editor::on(GRAMMAR);
    let cases = [
        ("‸$1 }", "$1: Vec<i64>\nThe value of sep0(expr, ',')"),
        ("$le‸ft", "$left: i64\nThe value of expr"),
        ("f($‸1", "$1: &i64\nThe value of parens(expr)"),
        ("g($‸3", "$3: Option<i64>\nThe value of NUM?"),
        ("@‸1", "@1: Range<usize>\nThe bytes of parens(expr)"),
        ("$‸$", "$$: i64\nThe value of this expr"),
        ("$‸2", "$2: i64\nThe value of X"),
    ];
    for (marked, expected) in cases {
        assert_eq!(hover(&mut editor, marked), expected);
    }
}

#[test]
fn a_mistake_leaves_what_was_known_before_it() {
    let mut editor = Editor::on(GRAMMAR);
    editor.diagnostics("a.g");
    editor.set("a.g", &format!("{GRAMMAR}half : ("));
    assert_has(
        &hover(&mut editor, "sep0(‸expr"),
        "last had no mistakes:\nFIRST: { NUM, '(' }",
    );
    assert_eq!(
        hover(&mut editor, "$le‸ft"),
        "$left: i64\nThe value of expr"
    );
}

#[test]
fn an_endless_sentence_is_cut_and_markdown_keeps_text_as_text() {
    let mut capabilities = capable();
    capabilities["textDocument"]["hover"] = json!({"contentFormat": ["markdown"]});
    let mut editor = Editor::with_capabilities(Folder::with("empty", ""), capabilities);
    let rules: String = (0..80)
        .map(|it| format!("r{it} : r{0} r{0} ;\n", it + 1))
        .collect();
    editor.set("a.g", &format!("%%\n// ``` <b>\n{rules}r80 : '`' ;"));
    let text = hover(&mut editor, "‸r0");
    assert!(
        text.starts_with("````lrgen\n// ``` <b>\nr0\n````"),
        "{text}"
    );
    assert!(text.ends_with("'`' '`' … ``"), "{text}");
}

/// The labels that are offered at the `‸`, and the text after taking the first.
fn complete(marked: &str) -> (String, String) {
    let mut editor = Editor::on(&marked.replace('‸', ""));
    let items = editor.ask("textDocument/completion", editor.at("a.g", marked));
    let labels: Vec<_> = items
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["label"].as_str().unwrap())
        .collect();
    let edits = Value::from_iter(items.get(0).map(|it| it["textEdit"].clone()));
    (labels.join(" "), edited(&editor.text("a.g"), &edits))
}

#[test]
fn completion_offers_what_fits_the_place() {
    let head = "%token NUM r\"n\"\n%precedence NEG\n%%\nlist : NUM ',' ;\n";
    let cases = [
        (
            "p(X) : l‸",
            "X NUM list p ',' sep0 sep1 sep_trailing error",
            "p(X) : X",
        ),
        ("a : NUM %prec ‸ ;", "NUM NEG ','", "a : NUM %prec NUM ;"),
        (
            "a : NUM %p‸ ;",
            "%prec %dprec %empty %inline %extend",
            "a : NUM %prec ;",
        ),
        ("a : '‸\nb : NUM ;", "','", "a : ','\nb : NUM ;"),
        (
            "a : list NUM[n] NUM* { $‸ } list ;",
            "$list $1 $n $2 $NUM $3 $$ $fail $report",
            "a : list NUM[n] NUM* { $list } list ;",
        ),
        (
            "a : ',' | NUM NUM { f(@N‸\nb : NUM ;",
            "@1 @2 @$",
            "a : ',' | NUM NUM { f(@1\nb : NUM ;",
        ),
        ("a : NUM { li‸ } ;", "", "a : NUM { li } ;"),
        ("// li‸", "", "// li"),
    ];
    for (marked, labels, after) in cases {
        assert_eq!(
            complete(&format!("{head}{marked}")),
            (labels.into(), format!("{head}{after}"))
        );
    }
    let cases = [
        ("%start ‸\n%%\na : b ;\nb : ;", "a b"),
        ("%optimize s‸", "size speed"),
        ("%pattern D r\"d\"\n%token A r\"(?&‸\"", "D"),
        ("%token A r\"a\" -> push(‸\n%mode m", "m initial"),
        ("%token A r\"a\" %if { $‸ }", "$1 $rest"),
    ];
    for (marked, labels) in cases {
        assert_eq!(complete(marked).0, labels);
    }
    let (labels, after) = complete("%expect-‸\n%%");
    assert_has(&labels, "%expect-rr");
    assert_eq!(after, "%token\n%%");
}

#[test]
fn formatting_is_that_of_fmt() {
    let text = "// 😀\r\n%left   '+'\r\n%%\r\ne:e '+' e|'😀';\r\n";
    let mut editor = Editor::on(text);
    let mut params = editor.document("a.g");
    params["options"] = json!({"tabSize": 2, "insertSpaces": false});
    let formatted = edited(text, &editor.ask("textDocument/formatting", params.clone()));
    let saved = Folder::with("a.g", text);
    saved.out("fmt a.g");
    assert_ne!(formatted, text);
    assert_eq!(formatted, saved.read("a.g"));
    editor.set("a.g", &formatted);
    assert_eq!(
        editor.ask("textDocument/formatting", params.clone()),
        json!([])
    );
    editor.set("a.g", "%%\ne : {");
    assert_eq!(editor.ask("textDocument/formatting", params), Value::Null);
}
