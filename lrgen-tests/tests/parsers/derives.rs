//! `%derive`.

use std::collections::HashSet;

use crate::support::{Folder, assert_mentions, fail};

parser!(derived);

use derived::{ParseError, ParseErrorKind, Zero};

/// A lexer's error that has none of the traits.
#[derive(Debug)]
struct Unreadable(usize);

fn errors(input: &str) -> Vec<ParseError> {
    let token = |(at, it): (usize, char)| match it {
        '?' => (Err(Unreadable(at)), at..at + 1),
        _ => (Ok(it), at..at + 1),
    };
    derived::recovering::parse(input.char_indices().map(token)).1
}

#[test]
fn a_copy_is_equal_and_has_all_that_the_error_had() {
    let mut distinct: HashSet<ParseError> = HashSet::new();
    let inputs = ["[1", "[12]", "[1,2", "[0]", "[1?]", "[1x]"];
    for input in inputs.iter().chain(&inputs) {
        let error: ParseError = errors(input).remove(0);
        let copy: ParseError = error.clone();
        assert_eq!(copy, error);
        assert_eq!(describe!(copy), describe!(error));
        assert_eq!(
            (copy.found(), copy.repair()),
            (error.found(), error.repair())
        );
        assert_eq!(copy.is_incomplete(), error.is_incomplete());
        distinct.insert(copy);
    }
    assert_eq!(distinct.len(), inputs.len());
    let (unreadable, zero) = (errors("[1?]")[0].clone(), errors("[0]")[0].clone());
    assert_eq!(unreadable.lexer_error::<Unreadable>().unwrap().0, 2);
    assert_eq!(zero.into_kind(), ParseErrorKind::Action(Zero));
}

#[test]
fn the_default_error_goes_by_its_text_and_other_parsers_leave_the_traits_to_the_user() {
    let folder: Folder = Folder::new();
    let modules: String = folder.module("sum", include_str!("../../quiet/derived.g"))
        + &folder.module("plain", "%repair %% s : 'a' 'b' ;");
    let program: &str = r#"
        impl Clone for plain::ParseError { fn clone(&self) -> Self { unimplemented!() } }
        impl PartialEq for plain::ParseErrorKind { fn eq(&self, _: &Self) -> bool { true } }
        fn main() {
            assert_eq!(sum::parse("1+2"), Ok(3));
            assert_eq!(sum::parse("999").clone(), sum::parse("999"));
            assert_ne!(sum::parse("999"), sum::parse("1+"));
            println!("{}", plain::recovering::parse("a b").1[0]);
        }"#;
    assert_eq!(
        folder.run(&(modules + program)),
        "1:2: invalid token ' ', skipped; the grammar skips no white space, as it has no `%skip` for it\n"
    );
}

#[test]
fn a_trait_that_the_error_type_lacks_is_one_error_on_its_line() {
    let folder: Folder = Folder::new();
    let grammar: &str =
        "%error <std::io::Error>\n%derive Clone\n%derive PartialEq\n%derive Eq\n%% s : 'a' ;";
    let mut rustc = folder.check(&folder.module("x", grammar));
    let said: String = fail(rustc.arg("--error-format=short"));
    let mut lines: Vec<&str> = said.lines().filter(|it| it.contains("error[")).collect();
    lines.sort_unstable();
    assert_eq!(lines.len(), 3, "{said}");
    for (line, place) in lines.iter().zip(["x.rs:2:", "x.rs:3:", "x.rs:4:"]) {
        assert_mentions(line, &[place]);
    }
}

#[test]
fn a_bad_name_is_reported_at_its_place() {
    for (names, place, said) in [
        ("Clone Clnoe", "1:15", "did you mean `Clone`?"),
        ("Copy", "1:9", "cannot derive `Copy`"),
        ("Eq", "1:9", "`Eq` needs `PartialEq`"),
        ("Hash Hash", "1:14", "derived twice"),
        ("Clone, Hash", "1:14", "spaces alone"),
        ("\"Clone\"", "1:9", "without quotes"),
        ("(Clone)", "1:", "%derive Clone PartialEq"),
        ("serde::Serialize", "1:", "serde"),
    ] {
        let fault = Folder::new().try_generate("x", &format!("%derive {names}\n%% s : 'a' ;"));
        assert_mentions(&fault.unwrap_err(), &[&format!("x.g:{place}"), said]);
    }
}
