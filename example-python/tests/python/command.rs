//! The `example-python` command.

use std::fs;

use assert_cmd::Command;
use assert_cmd::assert::Assert;

fn run(arguments: &[&str]) -> Assert {
    let folder = tempfile::tempdir().unwrap();
    let write = |name, bytes: &[u8]| fs::write(folder.path().join(name), bytes).unwrap();
    write("good.py", b"print(1)");
    write("-empty.py", b"");
    write("bad.py", b"x = = 1\ndef f():\n    g(a b)\n");
    let broken =
        "@d\nclass A:\n  def f(self):\n    g(1,\n  async def g():\n    def (): pass\ndef h(): ...";
    write("broken.py", broken.as_bytes());
    write("latin.py", b"# coding: latin-1\n# caf\xe9\n");
    let mut command = Command::new(env!("CARGO_BIN_EXE_example-python"));
    command.current_dir(&folder).args(arguments).assert()
}

fn errors(arguments: &[&str]) -> String {
    let failure = run(arguments).code(1).stdout("");
    String::from_utf8(failure.get_output().stderr.clone()).unwrap()
}

#[test]
fn valid_files_pass_in_silence() {
    let arguments = ["good.py", "--", "-empty.py"];
    run(&arguments).success().stdout("").stderr("");
}

#[test]
fn every_error_of_every_file_is_reported() {
    let errors = errors(&["bad.py", "absent.py", "good.py"]);
    for part in ["bad.py:1:5", "x = = 1", "bad.py:3:9", "absent.py: "] {
        assert!(errors.contains(part), "{errors}");
    }
    assert_eq!(errors.matches("error: ").count(), 3, "{errors}");
}

#[test]
fn trees_and_outlines_are_shown_of_broken_files_too() {
    let tree = "(module\n  (Expr\n    (Call\n      (Name\n        \"print\")\n      \"(\"\n      \
                (Constant\n        \"1\")\n      \")\"))\n  \"\")\n";
    run(&["--tree", "good.py"]).success().stdout(tree);
    let outline = "2: class A\n3:   def f\n5:   async def g\n6:     def ?\n7: def h\n";
    run(&["--outline", "broken.py"]).code(1).stdout(outline);
    let both = "good.py:\nbad.py:\n2: def f\n";
    run(&["--outline", "good.py", "bad.py"])
        .code(1)
        .stdout(both);
}

#[test]
fn only_utf8_files_are_read() {
    assert!(errors(&["latin.py"]).contains("latin.py: line 2 is not UTF-8"));
    assert!(errors(&["."]).starts_with("error: .: "));
}

#[test]
fn a_wrong_call_exits_with_2() {
    run(&[]).code(2);
    run(&["--wrong", "good.py"]).code(2);
    run(&["--help"]).success();
}
