//! The server's life, faulty messages, positions, and clients that support little.

use serde_json::{Value, json};

use super::diagnostics::DANGLING;
use super::editor::{Editor, capable};
use crate::support::{Folder, assert_has};

fn empty() -> Folder {
    Folder::with("empty", "")
}

#[test]
fn requests_count_only_between_initialize_and_shutdown() {
    let mut editor = Editor::uninitialized(empty());
    editor.set("early.g", "oops");
    assert_eq!(editor.refusal("shutdown", Value::Null)["code"], -32002);
    editor.ask("initialize", json!({"capabilities": {}}));
    assert_eq!(editor.refusal("initialize", json!({}))["code"], -32600);
    assert_eq!(
        editor.ask("textDocument/documentSymbol", editor.document("early.g")),
        Value::Null
    );
    assert_eq!(editor.ask("shutdown", Value::Null), Value::Null);
    assert_eq!(
        editor.refusal("textDocument/hover", json!({}))["code"],
        -32600
    );
    editor.notify("exit", Value::Null);
    assert_eq!(editor.server.wait().unwrap().code(), Some(0));

    let mut editor = Editor::on(DANGLING);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.server.wait().unwrap().code(), Some(1));
    assert_eq!(empty().run("lsp --stdio").status, 1);
}

#[test]
fn no_faulty_message_ends_the_server() {
    let mut editor = Editor::on(DANGLING);
    let cases = [
        ("{", -32700),
        ("", -32700),
        ("[]", -32600),
        ("7", -32600),
        (r#"{"id":"x"}"#, -32600),
        (r#"{"id":1.5,"method":"a"}"#, -32600),
    ];
    for (body, code) in cases
        .into_iter()
        .chain([("[".repeat(100_000).as_str(), -32700)])
    {
        editor.send(body);
        assert_eq!(
            editor.wait(|it| it.get("error").is_some())["error"]["code"],
            code
        );
    }
    editor.write(b"Content-Length: many\r\n\r\n{}nonsense \xff\n\r\nContent-Type: x\r\n");
    assert_eq!(
        editor.refusal("textDocument/unknown", json!({}))["code"],
        -32601
    );
    assert_eq!(editor.refusal("$/unknown", Value::Null)["code"], -32601);
    for method in [
        "hover",
        "definition",
        "rename",
        "codeAction",
        "completion",
        "formatting",
    ] {
        assert_eq!(
            editor.refusal(&format!("textDocument/{method}"), json!([1]))["code"],
            -32602
        );
    }
    for method in [
        "textDocument/didOpen",
        "textDocument/didChange",
        "$/cancelRequest",
        "unknown",
        "workspace/didChangeWorkspaceFolders",
    ] {
        editor.notify(method, json!({"textDocument": 1, "id": {}}));
    }
    editor.send(r#"{"id":null,"error":{}}"#);
    let document = json!({"uri": editor.uri("a.g"), "version": 2});
    let changes = json!([{"range": {"start": -1}, "text": "lost"}]);
    editor.notify(
        "textDocument/didChange",
        json!({"textDocument": document, "contentChanges": changes}),
    );
    let far = json!({"line": u32::MAX, "character": u32::MAX});
    for uri in [
        editor.uri("a.g"),
        editor.uri("closed.g"),
        "file:".into(),
        "%zz\0".into(),
    ] {
        let params = json!({"textDocument": {"uri": uri}, "position": far});
        assert_eq!(editor.ask("textDocument/hover", params), Value::Null);
    }
    assert_eq!(
        editor.ask("textDocument/documentSymbol", editor.document("a.g"))[0]["name"],
        "s"
    );
    assert!(editor.inbox.iter().all(|it| it.get("error").is_none()));
}

#[test]
fn half_a_character_and_a_document_that_is_no_file_are_served() {
    let mut editor = Editor::new(empty());
    editor.send(r#"{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:1","languageId":"lrgen","version":1,
        "text":"%%\ns : '\ud83d' '\ud83d\ude00' /* \\ud83d */ oops ;"}}}"#);
    let published = editor.wait(|it| it["params"]["uri"] == "untitled:1");
    assert_eq!(
        published["params"]["diagnostics"][0]["range"]["start"],
        json!({"line": 1, "character": 26})
    );
}

#[test]
fn columns_count_in_the_encoding_that_the_client_prefers() {
    for (encoding, column) in [("utf-8", 21), ("utf-16", 17), ("utf-32", 16)] {
        let mut capabilities = capable();
        capabilities["general"] = json!({"positionEncodings": ["utf-7", encoding, "utf-16"]});
        let mut editor = Editor::with_capabilities(empty(), capabilities);
        assert_eq!(editor.offer["capabilities"]["positionEncoding"], encoding);
        editor.set(
            "a.g",
            "\u{feff}%%\r\rs : '😀'\u{a0}'é' '!' oops ;\r\nfine : 'f' ;",
        );
        let at = |column: u32| json!({"line": 2, "character": column});
        let range = json!({"start": at(column), "end": at(column + 4)});
        assert_eq!(editor.diagnostics("a.g")[0]["range"], range);
        editor.change("a.g", json!([{"range": range, "text": "fine"}]), "");
        assert!(editor.diagnostics("a.g").is_empty());
    }
}

#[test]
fn changes_apply_in_order_and_an_older_version_is_dropped() {
    let mut editor = Editor::on("%%\r\ns : a ;\r\n");
    let range = |line: u32, from: u32, to: u32| json!({"start": {"line": line, "character": from}, "end": {"line": line, "character": to}});
    let changes = json!([
        {"range": range(1, 99, 99), "text": "\r\nb : 'b' ;"},
        {"range": range(2, 0, 1), "text": "a"},
        {"range": range(99, 0, 0), "text": "c : 'c' ;"},
    ]);
    editor.change("a.g", changes, "%%\r\ns : a ;\r\na : 'b' ;\r\nc : 'c' ;");
    let old = json!({"textDocument": {"uri": editor.uri("a.g"), "version": 1}, "contentChanges": [{"text": ""}]});
    editor.notify("textDocument/didChange", old);
    let symbols = editor.ask("textDocument/documentSymbol", editor.document("a.g"));
    let rules: Vec<_> = symbols
        .as_array()
        .unwrap()
        .iter()
        .map(|it| editor.slice("a.g", &it["range"]))
        .collect();
    assert_eq!(rules, ["s : a ;", "a : 'b' ;", "c : 'c' ;"]);
}

#[test]
fn a_client_gets_only_what_it_supports() {
    let mut editor = Editor::with_capabilities(empty(), json!({"workspace": {"applyEdit": true}}));
    assert_eq!(editor.offer["capabilities"]["renameProvider"], true);
    assert_eq!(editor.offer["capabilities"]["codeActionProvider"], true);
    editor.set("a.g", DANGLING);
    let published = editor.wait(|it| it.get("method").is_some())["params"].clone();
    let conflict = &published["diagnostics"][0];
    assert!(published.get("version").is_none() && conflict.get("relatedInformation").is_none());
    assert_has(
        conflict["message"].as_str().unwrap(),
        "line 4: or 'else' could be shifted",
    );
    assert_eq!(
        editor.ask("textDocument/hover", editor.at("a.g", "‸s"))["contents"]["kind"],
        "plaintext"
    );
    let symbols = editor.ask("textDocument/documentSymbol", editor.document("a.g"));
    assert_eq!(editor.spell(&json!([symbols[0]["location"]])), ["a.g:2:s"]);

    let mut params = editor.actions_at("a.g", &conflict["range"]);
    let command = editor.ask("textDocument/codeAction", params.clone())[0].clone();
    assert!(command["command"].is_string() && command.get("edit").is_none());
    editor.ask("workspace/executeCommand", command);
    let request = editor.wait(|it| it["method"] == "workspace/applyEdit");
    assert_eq!(
        request["params"]["edit"]["changes"][editor.uri("a.g")][1]["newText"],
        " %prec NO_ELSE"
    );
    params["context"]["only"] = json!(["refactor"]);
    assert_eq!(editor.ask("textDocument/codeAction", params), json!([]));
}

#[test]
fn a_client_that_can_watch_files_is_asked_to() {
    let capabilities =
        json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    let request = Editor::with_capabilities(empty(), capabilities).wait(|_| true);
    assert_eq!(
        request["params"]["registrations"][0]["method"],
        "workspace/didChangeWatchedFiles"
    );
}
