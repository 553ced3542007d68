//! Texts on their way to being grammars. No request may fail, and every range must be in the text.

use serde_json::{Value, json};

use super::editor::{Editor, headline, offset, position};

fn check_ranges(text: &str, value: &Value) {
    match value {
        Value::Object(range) if range.contains_key("start") => {
            assert!(offset(text, &range["start"]) <= offset(text, &range["end"]));
        }
        Value::Object(members) => members.values().for_each(|it| check_ranges(text, it)),
        Value::Array(elements) => elements.iter().for_each(|it| check_ranges(text, it)),
        _ => {}
    }
}

const METHODS: [&str; 9] = [
    "completion",
    "documentSymbol",
    "codeAction",
    "hover",
    "definition",
    "references",
    "documentHighlight",
    "rename",
    "formatting",
];

/// Asks at an offset of `a.g`, and waits for the diagnostics.
fn ask(editor: &mut Editor, at: usize, methods: &[&str]) {
    let text = editor.text("a.g");
    let cursor = position(&text, at);
    let params = json!({
        "textDocument": {"uri": editor.uri("a.g")},
        "position": cursor,
        "range": {"start": {"line": 0, "character": 0}, "end": cursor},
        "context": {"includeDeclaration": true, "diagnostics": []},
        "options": {"tabSize": 4, "insertSpaces": true},
        "newName": "fresh",
    });
    let ids: Vec<_> = methods
        .iter()
        .map(|it| editor.begin(&format!("textDocument/{it}"), params.clone()))
        .collect();
    for id in ids {
        let response = editor.response(id);
        // A rename may be refused.
        assert!(
            response.get("result").is_some() || response["error"]["code"] == -32803,
            "{response}\n{text}"
        );
        check_ranges(&text, &response);
    }
    for diagnostic in editor.diagnostics("a.g") {
        assert!(!headline(&diagnostic).contains("analysis failed"), "{text}");
        check_ranges(&text, &diagnostic);
    }
    editor.inbox.clear();
}

fn grammars_of(page: &str) -> Vec<String> {
    let page =
        std::fs::read_to_string(format!("{}/../docs/{page}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let blocks = page.split("```yacc\n").skip(1);
    blocks
        .map(|it| it.split("```").next().unwrap().into())
        .collect()
}

#[test]
fn every_prefix_of_the_tutorials_grammars_is_served() {
    let grammars = grammars_of("tutorial.md");
    assert!(grammars.len() >= 3);
    for grammar in grammars {
        let mut editor = Editor::on("");
        for (at, typed) in grammar.char_indices() {
            let (cursor, end) = (position(&grammar, at), at + typed.len_utf8());
            let change = json!([{"range": {"start": cursor, "end": cursor}, "text": typed}]);
            editor.change("a.g", change, &grammar[..end]);
            // What an editor asks after each key, and one of the others.
            let other = [METHODS[3 + at % 6]];
            ask(&mut editor, end, &[&METHODS[..3], &other].concat());
        }
    }
}

#[test]
fn the_manuals_grammars_are_served_after_random_slips() {
    let count = std::env::var("LRGEN_GRAMMARS").map_or(60, |it| it.parse().unwrap());
    let grammars = [
        "grammar.md",
        "lexing.md",
        "layout.md",
        "errors.md",
        "trees.md",
        "conflicts.md",
    ]
    .map(grammars_of)
    .concat();
    let slips = [
        "", "", "{", "}", "(", ")", "[", "<", "'", "\"", "$", "@", "%", "%%", ";", "|", ":", "#",
        "/*", "//", "\r", "\r\n", "😀", "é", "\u{a0}", "\u{feff}", "\0", "%inline ", "%extend ",
        "%token ", "%mode ", "%left ", "r\"(?&", "$<a>", "“", "ε",
    ];
    let (mut editor, mut random) = (Editor::on(""), fastrand::Rng::with_seed(1));
    for _ in 0..count {
        let mut text: Vec<char> = random.choice(&grammars).unwrap().chars().collect();
        let mut cursor = 0;
        for _ in 0..random.usize(1..4) {
            let (start, slip) = (random.usize(..=text.len()), random.choice(slips).unwrap());
            text.splice(
                start..text.len().min(start + random.usize(..6)),
                slip.chars(),
            );
            cursor = start + slip.chars().count();
        }
        editor.set("a.g", &String::from_iter(&text));
        ask(
            &mut editor,
            String::from_iter(&text[..cursor]).len(),
            &METHODS,
        );
    }
}
