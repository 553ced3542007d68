use std::error::Error;
use std::fmt::{self, Debug, Display};
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};

use crate::plain::{self, ParseError, ParseErrorKind};
use crate::{external, local, repaired, typed};

pub fn entries() {
    const PARSE: fn(&str) -> Result<u8, ParseError> = plain::parse;
    let sum: fn(&str) -> Result<u8, ParseError> = plain::parse_sum;
    let word: for<'a> fn(&'a str) -> Result<&'a str, ParseError> = plain::parse_word;
    assert_eq!((PARSE("1 + (2 + 3)").unwrap(), sum("4").unwrap()), (6, 4));
    assert_eq!(word(" abc ").unwrap(), "abc");
    assert_eq!(word("1").unwrap_err().expected(), ["name"]);

    let all: Result<Vec<u8>, _> = ["1", "2"].into_iter().map(plain::parse).collect();
    assert_eq!(all.unwrap(), [1, 2]);
    // The argument is a `&str`, so references coerce to it.
    assert_eq!(plain::parse(&String::from("7")).unwrap(), 7);
    assert_eq!(plain::parse("\u{feff}7").unwrap(), 7);
}

pub fn methods() {
    let _: fn(&ParseError) -> &ParseErrorKind = ParseError::kind;
    let _: fn(ParseError) -> ParseErrorKind = ParseError::into_kind;
    let _: fn(&ParseError) -> Range<usize> = ParseError::span;
    let _: fn(&ParseError) -> usize = ParseError::line;
    let _: fn(&ParseError) -> usize = ParseError::column;
    let _: fn(&ParseError) -> &str = ParseError::message;
    let _: fn(&ParseError) -> &[&'static str] = ParseError::expected;
    let _: fn(&ParseError, &str, &str) -> String = ParseError::render;

    let source = String::from("1 +\n\u{a0} )");
    let error = plain::parse(&source).unwrap_err();
    let rendered = error.render("in", &source);
    drop(source);
    assert_eq!((error.span(), error.line(), error.column()), (7..8, 2, 3));
    assert_eq!(error.expected(), ["number", "'('"]);
    assert_eq!(error.message(), "unexpected ')', expected number or '('");
    assert_eq!(error.to_string(), "2:3: unexpected ')', expected number or '('");
    assert_eq!(
        rendered,
        "error: unexpected ')', expected number or '('\n --> in:2:3\n  |\n2 | \u{a0} )\n  |   ^"
    );
    assert_eq!(
        format!("{error:?}"),
        r#"ParseError { kind: UnexpectedToken, span: 7..8, message: "2:3: unexpected ')', expected number or '('" }"#
    );
    assert!(error.source().is_none());
}

/// The match has no wildcard, and the variants come from a glob.
fn name(kind: &ParseErrorKind) -> &'static str {
    use crate::plain::ParseErrorKind::*;
    match kind {
        InvalidToken => "invalid",
        UnexpectedToken => "unexpected",
        UnexpectedEnd => "end",
        TooDeep => "deep",
        Action(_) => "action",
    }
}

pub fn kinds() {
    for (input, kind, debug, span, message, expected) in [
        ("1 ?", "invalid", "InvalidToken", 2..3, "invalid token '?', expected '+' or end of input", 2),
        ("1 2", "unexpected", "UnexpectedToken", 2..3, "unexpected '2', expected '+' or end of input", 2),
        ("(1 ", "end", "UnexpectedEnd", 3..3, "unexpected end of input, expected '+' or ')'", 2),
        ("((((((1", "deep", "TooDeep", 6..7, "the input is nested deeper than the limit of 6", 0),
        ("(200 + 100)", "action", "Action(\"too large\")", 1..10, "too large", 0),
        ("1 + 256", "action", "Action(ParseIntError { kind: PosOverflow })", 4..7, "number too large to fit in target type", 0),
    ] {
        let error = plain::parse(input).unwrap_err();
        assert_eq!((name(error.kind()), error.span(), error.message()), (kind, span, message));
        assert_eq!((&*format!("{:?}", error.kind()), error.expected().len()), (debug, expected));
    }
    assert_eq!(plain::parse("((((1))))").unwrap(), 1);

    // No annotation says what these are.
    let kind = ParseErrorKind::TooDeep;
    assert_eq!(format!("{kind:?}"), "TooDeep");
    {
        use crate::plain::ParseErrorKind::{Action, UnexpectedEnd};
        let (end, action) = (UnexpectedEnd, Action("made".into()));
        assert_eq!(format!("{end:?} {action:?}"), "UnexpectedEnd Action(\"made\")");
    }

    let _: fn(Box<dyn Error + Send + Sync>) -> ParseErrorKind = ParseErrorKind::Action;
    let ParseErrorKind::Action(cause) = plain::parse("256").unwrap_err().into_kind() else { panic!() };
    assert!(cause.is::<std::num::ParseIntError>());

    let error = typed::parse("3").unwrap_err();
    assert_eq!(error.to_string(), "1:1: 3 is odd");
    assert!(matches!(error.into_kind(), typed::ParseErrorKind::Action(typed::Odd(3))));
    assert_eq!(local::parse("b").err().unwrap().message(), "no b");
    let local::Span = local::parse("a").unwrap();
}

// The types belong to the user's crate, and each parser has its own.

trait Origin {
    const NAME: &'static str;
}

impl Origin for plain::ParseError { const NAME: &'static str = "plain"; }
impl Origin for repaired::ParseError { const NAME: &'static str = "repaired"; }
impl Origin for plain::ParseErrorKind { const NAME: &'static str = "plain kind"; }
impl Origin for repaired::ParseErrorKind { const NAME: &'static str = "repaired kind"; }
impl Origin for repaired::recovering::Edit { const NAME: &'static str = "repaired edit"; }
impl Origin for external::recovering::Edit { const NAME: &'static str = "external edit"; }

impl ParseError {
    fn is_cut_off(&self) -> bool {
        matches!(self.kind(), ParseErrorKind::UnexpectedEnd)
    }

    // Only grammars with `%repair` and `%external` have these.
    fn repair(&self) -> u8 { 1 }
    fn lexer_error(&self) -> u8 { 2 }
}

// Only grammars with the built-in lexer have these.
impl external::ParseError {
    fn line(&self) -> u8 { 3 }
    fn column(&self) -> u8 { 4 }
}

impl ParseErrorKind {
    fn is_fatal(&self) -> bool {
        matches!(self, Self::TooDeep | Self::Action(_))
    }
}

impl PartialEq for ParseError {
    fn eq(&self, other: &Self) -> bool {
        self.span() == other.span()
    }
}

impl PartialEq for ParseErrorKind {
    fn eq(&self, other: &Self) -> bool {
        name(self) == name(other)
    }
}

impl Display for ParseErrorKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(name(self))
    }
}

impl From<ParseError> for std::io::Error {
    fn from(error: ParseError) -> Self {
        Self::other(error)
    }
}

pub fn traits() {
    fn is_error<T: Error + Send + Sync + Unpin + 'static>() {}
    fn is_plain<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    is_error::<plain::ParseError>();
    is_error::<repaired::ParseError>();
    is_error::<external::ParseError>();
    is_error::<typed::ParseError>();
    is_plain::<typed::ParseError>();
    is_plain::<typed::ParseErrorKind>();
    is_plain::<repaired::recovering::Edit>();
    let _: Box<dyn Error> = local::parse("b").err().unwrap().into();

    let error = plain::parse("1 +").unwrap_err();
    assert!(error.is_cut_off() && !error.kind().is_fatal());
    assert!(error == plain::parse("2 +").unwrap_err());
    assert!(*error.kind() == ParseErrorKind::UnexpectedEnd);
    assert_eq!((error.repair(), error.lexer_error()), (1, 2));
    assert_eq!(error.kind().to_string(), "end");
    assert!(std::io::Error::from(error).to_string().starts_with("1:4: "));
    assert_eq!(std::panic::catch_unwind(|| typed::parse("8")).unwrap().unwrap(), 4);
}
