//! What the first release (commit 08b84ed) promised of the command: its subcommands, flags, exit
//! statuses and JSON. The other promises are in the target of the same name in `lrgen-tests`.
//!
//! **Later work may add to this folder, but never edits what is here.** If one of these tests
//! fails, a user's script has broken: mend lrgen. So they use no hidden item and no helper from
//! outside the folder.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

/// A copy of `data` to run the command in.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/release_1/data");
        for entry in fs::read_dir(data).unwrap().map(Result::unwrap) {
            fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
        }
        Self(folder)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    /// The standard output and error of a call that must end with `status`. The file `stdin`, if
    /// there is one, is its standard input.
    #[track_caller]
    fn run(&self, status: i32, call: &str) -> (String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lrgen"));
        command.args(call.split_whitespace()).current_dir(&self.0);
        command.env_remove("CLICOLOR_FORCE");
        if let Ok(file) = fs::File::open(self.0.path().join("stdin")) {
            command.stdin(file);
        }
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let texts = (text(output.stdout), text(output.stderr));
        assert_eq!(output.status.code(), Some(status), "{call}: {}", texts.1);
        texts
    }

    #[track_caller]
    fn output(&self, call: &str) -> String {
        self.run(0, call).0
    }
}

/// Objects may have gained keys. `<string>` and `<array>` stand for any value of that type.
fn assert_covers(found: &Value, frozen: &Value, place: &str) {
    match (found, frozen) {
        (Value::Object(found), Value::Object(frozen)) => {
            for (key, frozen) in frozen {
                let place = format!("{place}.{key}");
                let found = found.get(key).unwrap_or_else(|| panic!("{place} is gone"));
                assert_covers(found, frozen, &place);
            }
        }
        (Value::Array(found), Value::Array(frozen)) if found.len() == frozen.len() => {
            for (index, (found, frozen)) in found.iter().zip(frozen).enumerate() {
                assert_covers(found, frozen, &format!("{place}[{index}]"));
            }
        }
        (Value::String(_), _) if frozen == "<string>" => {}
        (Value::Array(_), _) if frozen == "<array>" => {}
        _ => assert_eq!(found, frozen, "{place}"),
    }
}

/// Each line of `json.jsonl` is a call with what the release made of it.
#[test]
fn json_keeps_its_keys_and_values() {
    let folder = Folder::new();
    for line in folder.read("json.jsonl").lines() {
        let frozen: Value = serde_json::from_str(line).unwrap();
        let call = format!("{} --format json", frozen["call"].as_str().unwrap());
        let (output, _) = folder.run(frozen["status"].as_i64().unwrap() as i32, &call);
        let found = serde_json::from_str(&output).unwrap();
        assert_covers(&found, &frozen["output"], &format!("{call}: "));
    }
}

#[test]
fn each_view_has_its_formats() {
    let folder = Folder::new();
    for (view, part) in [
        ("check", "6 rules, 12 LALR(1) states, no conflicts"),
        ("check -f text --no-examples --all", "12 LALR(1) states"),
        ("classify -f text", "is SLR(1)"),
        ("sets -f text", "{ +, *, ), $ }"),
        ("sets -f csv", "\nE,no,\"{ (, id }\",\"{ +, ), $ }\"\n"),
        ("sets -f markdown", "| E | no | { (, id } |"),
        ("states -f text", "E → • E + T"),
        ("states --state 2 --merged", "merges LR(1) states 2, 9"),
        ("states --state 1 --state 2 --kernel", "T → T • * F"),
        ("states -f dot", "digraph"),
        ("table -f text", "acc"),
        ("table -f csv", "\n0,,,s4,,s5,,1,2,3\n1,s6,,,,,acc,,,\n"),
        ("table -f markdown", "| 1 | s6 |  |  |  |  | acc |  |  |  |"),
        ("table -m operator", "⋖"),
        ("parse -t id*id -f text", "─ id"),
        ("parse -t id*id --trace", "reduce by (3) T → T * F"),
        ("sample -f text", "id"),
    ] {
        let output = folder.output(&format!("{view} expression.bnf"));
        assert!(output.contains(part), "{view}:\n{output}");
    }
}

#[test]
fn each_command_takes_a_method_and_a_limit() {
    let folder = Folder::new();
    let commands = "check,classify,sets,states,table,parse -t 1,sample,generate,report";
    for command in commands.split(',') {
        for method in ["slr", "nqlalr", "lalr", "ielr", "lr1"] {
            folder.output(&format!("{command} sums.g --method {method}"));
        }
        folder.output(&format!("{command} sums.g -m lr0 --max-states 1000"));
        folder.run(1, &format!("{command} undefined.g"));
        folder.run(2, &format!("{command} absent.g"));
        folder.run(2, &format!("{command} sums.g --method no-such-method"));
        folder.output(&format!("{command} --help"));
    }
    assert!(folder.output("check expression.bnf -m lr1").contains("22 "));
    folder.run(1, "table expression.bnf --max-states 3");
    folder.output("import list.y --method ielr --max-states 1000");
    folder.run(2, "import absent.y");
}

#[test]
fn statuses_and_streams() {
    let folder = Folder::new();
    let (output, errors) = folder.run(1, "parse sums.g --text 1+)");
    assert!(errors.contains("unexpected ')'") && !output.contains("unexpected"));
    assert!(folder.run(1, "check branch.g").1.contains("branch.g:3:8"));
    folder.run(1, "generate branch.g -o branch.rs");
    assert!(!folder.0.path().join("branch.rs").exists());
    for command in [
        "classify",
        "sets",
        "states",
        "table",
        "parse -t go",
        "sample",
        "report",
    ] {
        folder.output(&format!("{command} branch.g"));
    }
    for call in [
        "",
        "no-such-command",
        "check",
        "check sums.g --no-such-flag",
        "check sums.g --format no-such-format",
        "parse sums.g absent.txt",
        "parse sums.g list.y --text 1",
        "parse sums.g --text 1 --start absent",
        "generate sums.g -o list.y/parser.rs",
    ] {
        folder.run(2, call);
    }
    for call in ["--version", "-V", "--help", "-h", "help", "help check"] {
        assert!(folder.output(call).contains("lrgen"));
    }
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(
            folder
                .output(&format!("completions {shell}"))
                .contains("max-states")
        );
    }
}

#[test]
fn notations_and_inputs() {
    let folder = Folder::new();
    folder.write("list.yy", &folder.read("list.y"));
    folder.write("expression.txt", &folder.read("expression.bnf"));
    folder.output("parse expression.txt -t id+id");
    folder.write("input", "NUM , NUM");
    let tree = folder.output("parse list.y input");
    folder.write("stdin", "NUM ',' NUM\n");
    assert!(tree.contains("list") && folder.output("parse list.yy").contains("list"));
    folder.write("stdin", &folder.read("input"));
    assert_eq!(folder.output("parse list.y -"), tree);
    // A text may look like a flag.
    folder.run(1, "parse sums.g --text -1");
}

#[test]
fn samples_are_seeded_sentences() {
    let folder = Folder::new();
    let lines = folder.output("sample sums.g --count 3 --seed 7 --start term");
    assert_eq!(lines.lines().count(), 3);
    assert_eq!(
        folder.output("sample sums.g -n 3 --seed 7 --start term"),
        lines
    );
    let json = folder.output("sample expression.bnf --seed 1 -f json");
    let sentences: Vec<String> = serde_json::from_str(&json).unwrap();
    assert_eq!(sentences.len(), 10);
    for sentence in sentences {
        folder.write("stdin", &sentence);
        folder.output("parse expression.bnf");
    }
}

#[test]
fn translations_go_to_a_file_or_to_standard_output() {
    let folder = Folder::new();
    for call in ["generate sums.g", "report sums.g", "import list.y"] {
        let printed = folder.output(call);
        for (flag, name) in [("-o", "short.g"), ("--output", "long.g")] {
            folder.output(&format!("{call} {flag} {name}"));
            assert!(
                !printed.is_empty() && folder.read(name) == printed,
                "{call}"
            );
        }
    }
    assert!(
        folder
            .output("check long.g")
            .contains("2 rules, 5 LALR(1) states")
    );
    assert!(folder.output("report sums.g").contains("<html"));
    let built = lrgen_build::Config::new().generate(folder.0.path().join("sums.g"));
    assert!(folder.output("generate sums.g") == built.unwrap());
}
