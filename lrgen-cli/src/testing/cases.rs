//! The form of a file of tests. Nothing in it is passed over in silence, since `--update` would
//! otherwise lose it.

use lrgen_core::diagnostic::{Diagnostic, SourceFile, Span};
use lrgen_core::lexer::Encoding;

use super::escapes::unescape;
use crate::subject::Subject;

const FORM: &str = "a test is a line `=== name`, the input, a line `---`, and what is expected";
const IN_INPUT: &str =
    "if the first is input, mark its test `[escaped]` and write its first `-` as `\\x2d`";

pub struct Case<'a> {
    pub name: &'a str,
    pub header: Span,
    pub input: Vec<u8>,
    /// The position of its start symbol.
    pub start: usize,
    pub recovers: bool,
    /// Whole lines, without the blank ones and the comments after them.
    pub expectation: Span,
}

/// A line with its ending.
#[derive(Clone, Copy)]
struct Line<'a> {
    text: &'a str,
    start: usize,
}

impl Line<'_> {
    fn is_header(&self) -> bool {
        self.text.split([' ', '\t', '\n']).next() == Some("===")
    }

    fn is_divider(&self) -> bool {
        self.text.trim_end() == "---"
    }

    fn is_filler(&self) -> bool {
        self.text.trim().is_empty() || self.text.starts_with('#')
    }

    fn end(&self) -> usize {
        self.start + self.text.len()
    }

    fn span(&self, file: &SourceFile) -> Span {
        file.span(self.start..self.start + self.text.trim_end().len())
    }
}

pub fn read<'a>(file: &'a SourceFile, subject: &Subject) -> Result<Vec<Case<'a>>, Diagnostic> {
    let mut lines: Vec<Line<'a>> = Vec::new();
    for text in file.text().split_inclusive('\n') {
        let start: usize = lines.last().map_or(0, Line::end);
        lines.push(Line { text, start });
    }
    let Some(first) = lines.iter().position(|it| !it.is_filler()) else {
        return Err(Diagnostic::error(format!("`{}` has no tests", file.name())).hint(FORM));
    };
    if !lines[first].is_header() {
        let error: Diagnostic = Diagnostic::error("this line belongs to no test");
        return Err(error
            .at(lines[first].span(file), "")
            .hint(FORM)
            .hint("a comment starts with `#`"));
    }
    let tests = lines[first..].chunk_by(|_, next| !next.is_header());
    tests.map(|it| case(file, it, subject)).collect()
}

fn case<'a>(
    file: &'a SourceFile,
    lines: &[Line<'a>],
    subject: &Subject,
) -> Result<Case<'a>, Diagnostic> {
    let header: Span = lines[0].span(file);
    let Some(divider) = lines.iter().position(Line::is_divider) else {
        return Err(Diagnostic::error("this test has no line `---`")
            .at(header, "")
            .hint(FORM));
    };
    let rest: &[Line<'a>] = &lines[divider + 1..];
    if let Some(second) = rest.iter().find(|it| it.is_divider()) {
        let error: Diagnostic = Diagnostic::error("this test has two lines `---`")
            .at(lines[divider].span(file), "")
            .at(second.span(file), "the second");
        return Err(error.hint(FORM).hint(IN_INPUT));
    }
    let written: &str = &file.text()[lines[0].end()..lines[divider].start];
    let written: &str = written.strip_suffix('\n').unwrap_or(written);
    let last: &Line<'a> = rest
        .iter()
        .rfind(|it| !it.is_filler())
        .unwrap_or(&lines[divider]);
    let mut case: Case<'a> = Case {
        name: lines[0].text["===".len()..].trim_end(),
        header,
        input: written.into(),
        start: 0,
        recovers: false,
        expectation: file.span(lines[divider].end()..last.end()),
    };
    let refuse = |message: String| Diagnostic::error(message).at(header, "");
    while let Some((name, option)) = case
        .name
        .strip_suffix(']')
        .and_then(|it| it.rsplit_once(" ["))
    {
        match option.split_whitespace().collect::<Vec<&str>>()[..] {
            ["escaped"] => {
                let start: usize = lines[0].end();
                case.input = unescape(file, start..start + written.len())?;
            }
            ["recover"] => case.recovers = true,
            ["start", symbol] => case.start = subject.find_start(symbol).map_err(refuse)?,
            // Such as `[1, 2]`, which is a part of the name.
            _ if !option.starts_with(char::is_alphabetic) => break,
            _ => {
                let hint: &str = "the options are `[escaped]`, `[recover]` and `[start NAME]`";
                return Err(refuse(format!("unknown option `[{option}]`")).hint(hint));
            }
        }
        case.name = name.trim_end();
    }
    case.name = case.name.trim_start();
    if subject.specification.encoding() == Encoding::Utf8 && str::from_utf8(&case.input).is_err() {
        let hint: &str = "`\\xe9` is one byte, and `\\u{e9}` a character";
        return Err(refuse("this test's input is not UTF-8".into()).hint(hint));
    }
    Ok(case)
}

/// With a line break after each line, and no blanks before it.
pub fn trimmed(text: &str) -> String {
    text.lines().flat_map(|it| [it.trim_end(), "\n"]).collect()
}

/// The file with new expectations for some of its cases, which are in order.
pub fn rewrite(file: &SourceFile, changes: &[(&Case<'_>, String)]) -> String {
    let (mut text, mut copied) = (String::new(), 0);
    for (case, expectation) in changes {
        text += &file.text()[copied..case.expectation.start()];
        text += if text.ends_with('\n') { "" } else { "\n" };
        text += expectation;
        copied = case.expectation.end();
    }
    text + &file.text()[copied..]
}
