use std::ops::Range;

use crate::{repaired, rules};

pub fn rules() {
    use rules::{ParseError, recovering};
    type Item<'a> = Result<&'a str, ParseError>;
    let parse: for<'a> fn(&'a str) -> (Option<Vec<Item<'a>>>, Vec<ParseError>) = recovering::parse;
    let item: for<'a> fn(&'a str) -> (Option<Item<'a>>, Vec<ParseError>) = recovering::parse_item;

    let (items, errors) = parse("a; b c; d; e; ? ; f;");
    let items: Vec<_> = items.unwrap().into_iter().map(|it| it.map_err(|it| it.span())).collect();
    assert_eq!(items, [Ok("a"), Err(5..6), Ok("d"), Ok("e"), Err(14..15), Ok("f")]);
    let errors: Vec<_> = errors.iter().map(ToString::to_string).collect();
    assert_eq!(
        errors,
        ["1:6: unexpected 'c', expected ';'", "1:15: invalid token '?', expected NAME or end of input"]
    );

    // The second mistake comes within three tokens of the first.
    let (items, errors) = recovering::parse_items("a b; ; c;");
    assert_eq!((items.unwrap().len(), errors.len()), (3, 1));
    let (stuck, errors) = item("a b");
    assert_eq!((stuck.is_none(), errors.len()), (true, 1));
    assert_eq!(rules::parse("a; b c;").unwrap_err().span(), 5..6);
}

pub fn repair() {
    use repaired::recovering::Edit::{self, *};
    use repaired::{ParseError, recovering};
    fn is_data<T: Clone + Eq + std::fmt::Debug>() {}
    is_data::<Edit>();
    let _: fn(&ParseError) -> &[Edit] = ParseError::repair;
    let _: fn(&Edit) -> Range<usize> = Edit::span;
    let parse: fn(&str) -> (Option<Vec<u8>>, Vec<ParseError>) = recovering::parse;

    let (list, mut errors) = parse("[]");
    assert_eq!(list.unwrap(), [0]);
    let (list, more) = parse("[1,   2, 3 ? , 4, 999, 5");
    errors.extend(more);
    assert_eq!(list.unwrap(), [1, 2, 3, 4, 0, 5]);
    let messages: Vec<_> = errors.iter().map(ParseError::message).collect();
    assert_eq!(
        messages,
        [
            "expected number before ']'",
            "invalid token '?', skipped",
            "number too large to fit in target type",
            "expected ']' before end of input",
        ]
    );
    let edits: Vec<Edit> = errors.iter().flat_map(|it| it.repair().to_vec()).collect();
    assert_eq!(
        edits,
        [
            Insert { span: 1..1, token: "number", text: None },
            Delete { span: 11..12 },
            Insert { span: 24..24, token: "']'", text: Some("]") },
        ]
    );
    assert_eq!(
        format!("{:?}", &edits[1..]),
        r#"[Delete { span: 11..12 }, Insert { span: 24..24, token: "']'", text: Some("]") }]"#
    );
    for edit in edits {
        // Neither the match nor its patterns have a wildcard.
        let (span, _, _): (Range<usize>, &'static str, Option<&'static str>) = match edit.clone() {
            Insert { span, token, text } => (span, token, text),
            Delete { span } => (span, "", None),
        };
        assert_eq!(edit.span(), span);
    }
    assert!(repaired::parse("[1").unwrap_err().repair().is_empty());
}
