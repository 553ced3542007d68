//! `%message` in `lrgen check` and `lrgen parse`.

use crate::support::{Folder, assert_has};

const LISTS: &str = r##"
%token NUM r"[0-9]+"
%token RAW r"#" more { None }
%skip r"\s+"
%skip r"/\*" -> push(comment)
%max-depth 9
%mode comment
%skip r"\*/" -> pop
%%
value : NUM | RAW | '[' sep1(value, ',') ']' ;
"##;

#[test]
fn parse_gives_the_message_under_each_method_and_in_recovery() {
    let grammar: String = format!(r#"%repair %message "close the list" "[1" {LISTS}"#);
    let folder: Folder = Folder::with("g.g", grammar);
    for option in ["--method lr0", "--method slr", "--method lr1", "--recover"] {
        let outcome = folder.parse(&format!("g.g {option}"), "[[2], [3");
        assert_eq!(outcome["error"]["message"], "close the list", "{option}");
    }
    assert_has(
        &folder.run("parse g.g --text [7").err,
        "error: close the list\n",
    );
}

#[test]
fn a_faulty_example_is_reported_at_its_place() {
    let long: String = format!(r#""m" "{}""#, "1".repeat(1001));
    for (rest, place, said) in [
        (r#""m" "[1]""#, "1:14", "this example parses"),
        (
            r#""m" "[1,]]""#,
            "1:14",
            "stops at ']', when it has read '[1,]'",
        ),
        (r#""m" "] ?""#, "1:14", "goes on after its first mistake"),
        (
            r#""m" "[1,]" %message "n" "[[2,3,]""#,
            "1:34",
            "two messages claim",
        ),
        (r#""m" "[?""#, "1:14", "no token matches '?'"),
        (r#""m" "[/*""#, "1:14", "inside the mode `comment`"),
        (r##""m" "[#""##, "1:14", "`more` block"),
        (r#""m" "[[[[[[[[[[[""#, "1:14", "%max-depth"),
        (&long, "1:14", "the limit"),
        (r#""" "]""#, "1:10", "this message is empty"),
        (r#""m""#, "1:", "an example in quotes"),
        (r#""m" "]" NUM"#, "1:18", "each example in quotes"),
    ] {
        let folder: Folder = Folder::with("g.g", format!("%message {rest}{LISTS}"));
        for call in ["check g.g", "parse g.g --text 1"] {
            let run = folder.run(call);
            assert_ne!(run.status, 0, "{rest}");
            assert_has(&run.err, &format!("g.g:{place}"));
            assert_has(&run.err, said);
        }
    }
}

#[test]
fn an_example_belongs_to_the_start_symbol_that_takes_most_of_it() {
    let grammar: &str = "%start a b %message 'after y' 'yy' %% a : 'x' ; b : 'y' 'z' ;";
    let folder: Folder = Folder::with("g.g", grammar);
    assert_eq!(
        folder.parse("g.g --start b", "yy")["error"]["message"],
        "after y"
    );
    assert_ne!(folder.parse("g.g", "yy")["error"]["message"], "after y");
}

#[test]
fn under_an_external_lexer_an_example_is_token_names() {
    let grammar = |example: &str| {
        format!("%external <u8> %token A match {{ 0 }} %message 'one' '{example}' %% s : A ;")
    };
    let outcome = Folder::with("g.g", grammar("A A")).parse("g.g", "A A A");
    assert_eq!(outcome["error"]["message"], "one");
    assert_has(
        &Folder::with("g.g", grammar("A B")).run("check g.g").err,
        "'B' names no token",
    );
}
