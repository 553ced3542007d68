//! Asks CPython what it accepts, through `reference.py`.

use std::io::Write;
use std::process::{Command, Stdio};

/// A text, and what `ast.parse` says of it.
pub struct Case {
    pub name: String,
    pub text: String,
    /// Python's message, if it refuses the text.
    pub error: Option<String>,
}

/// Runs `reference.py`, and gives the cases that it prints.
pub fn ask_python(arguments: &[&str], input: &str) -> Vec<Case> {
    let mut python = Command::new("python3")
        .args(["-I", "-c", include_str!("reference.py")])
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("python3 is installed");
    let mut stdin = python.stdin.take().unwrap();
    stdin.write_all(input.as_bytes()).unwrap();
    drop(stdin);
    let output = python.wait_with_output().unwrap();
    assert!(output.status.success());

    let fields: Vec<_> = output.stdout.split(|&byte| byte == 0xff).collect();
    let text = |field| str::from_utf8(field).unwrap().to_owned();
    fields
        .chunks_exact(3)
        .map(|case| Case {
            name: text(case[0]),
            text: text(case[1]),
            error: Some(text(case[2])).filter(|message| !message.is_empty()),
        })
        .collect()
}
