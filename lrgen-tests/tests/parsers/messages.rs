//! `%message`, and the hints after an invalid token.

use crate::support::{Folder, assert_mentions};

under_methods!(messages: slr lalr ielr lr1 => {
    fn message(input: &str) -> String {
        messages::parse(input).unwrap_err().message().to_owned()
    }

    #[test]
    fn a_message_holds_at_the_same_place_in_any_context() {
        for input in ["[1,]", "[1, 2, [3], ] 4", "([[],], 1)", "let x = [[1,]]", "{ [1,]; }"] {
            assert_eq!(message(input), "a list has no final comma", "{input}");
        }
        for input in ["[", "(1, [2", "[[1], "] {
            assert_eq!(message(input), "this list is not closed", "{input}");
        }
        assert_eq!(message(" "), "there is nothing to read");
        for input in ["let let 1", "let mut x 1"] {
            assert_eq!(message(input), r#"write `=` before the "value" {}\"#);
        }
    }

    #[test]
    fn another_place_or_token_has_the_usual_message() {
        assert_eq!(message("(1,]"), "unexpected ']', expected number, '[' or '('");
        assert_eq!(message("[1,)"), "unexpected ')', expected number, '[' or '('");
        assert_eq!(message("[1,?"), "invalid token '?', expected number, '[' or '('");
    }

    #[test]
    fn only_the_wording_changes() {
        let error = messages::parse("[1,]").unwrap_err();
        assert_error!(error, UnexpectedToken, 3..4);
        assert_eq!(error.to_string(), "1:4: a list has no final comma");
        assert_eq!((error.found(), error.expected().len()), (Some("']'"), 3));
    }

    #[test]
    fn recovery_gives_the_messages_too() {
        let (_, errors) = messages::recovering::parse("{ [1,]; 1; 1; [2,,3]; 1; 1; [[4]");
        let found: Vec<&str> = errors.iter().map(|it| it.message()).collect();
        assert_eq!(found, ["a list has no final comma", "an item is missing", "this list is not closed"]);
    }
});

parser!(derived);
parser!(unfinished);

#[test]
fn repair_keeps_the_message_and_still_gives_its_edits() {
    let tokens = "[1,]"
        .char_indices()
        .map(|(at, it)| (Ok::<char, ()>(it), at..at + 1));
    let (value, errors) = derived::recovering::parse(tokens.clone());
    assert_eq!(errors[0].message(), "a list has no final comma");
    assert_eq!(value.is_some(), !errors[0].repair().is_empty());
    assert_eq!(
        derived::parse(tokens).unwrap_err().message(),
        errors[0].message()
    );
}

#[test]
fn the_push_parser_gives_the_messages() {
    let mut parser = derived::push::Parser::new();
    assert_eq!(
        parser.push('1', 0..1).unwrap_err().message(),
        "a list comes first"
    );
    for token in ['[', '1', ','] {
        parser.push(token, 0..1).unwrap();
    }
    assert_eq!(
        parser.push(']', 3..4).unwrap_err().message(),
        "a list has no final comma"
    );
}

#[test]
fn a_faulty_example_fails_the_build() {
    let fault = Folder::new().try_generate("x", "%message \"no\" \"a\"\n%% s : 'a' ;");
    assert_mentions(&fault.unwrap_err(), &["this example parses", "x.g:1:15"]);
}

#[test]
fn an_invalid_token_is_explained_by_its_mode() {
    let message = |input: &str| unfinished::parse(input).unwrap_err().message().to_owned();
    assert_eq!(
        message("<< >>"),
        "invalid token ' ', expected '>>'; the mode `quoted` skips no white space, as it has no `%skip` for it"
    );
    // `>>` is a token of another mode, but would not fit here anyway.
    assert!(!message("1 §>>").contains("mode"));
}

#[test]
fn a_grammar_carries_no_code_for_what_it_does_not_ask_for() {
    let folder: Folder = Folder::new();
    folder.module("x", "%external <u8> %token 'a' match { 0 } %% s : 'a' ;");
    for absent in [
        "MESSAGES: &",
        "Clone for ParseErrorKind",
        "Eq for ParseErrorKind",
        "sync::Arc",
    ] {
        assert!(!folder.read("x.rs").contains(absent), "{absent}");
    }
}
