//! `%prefix`.

use crate::support::scramble;

parser!(prefix);
parser!(prefix_external);

#[test]
fn it_stops_where_the_next_token_does_not_fit_and_the_end_would() {
    let parse = |input| prefix::prefix::parse(input, &mut 0);
    for rest in ["", "  ", " 3", " )", " ?", "é"] {
        let input = format!(" 1 + 2{rest}");
        assert_eq!(prefix::prefix::parse(&input, &mut 0).unwrap(), (3, 6));
    }
    assert_error!(parse("1 + )").unwrap_err(), UnexpectedToken, 4..5);
    assert_error!(parse("1 + (2 3)").unwrap_err(), UnexpectedToken, 7..8);
    assert!(parse("1 + ").unwrap_err().is_incomplete());
    assert!(parse("").unwrap_err().is_incomplete());
    assert_error!(
        prefix::parse("1 2", &mut 0).unwrap_err(),
        UnexpectedToken,
        2..3
    );
}

#[test]
fn a_prefix_is_the_sentence_before_the_first_error() {
    for input in scramble("1 + ( 2 + 3 ) + 4", "1 + ( ) ?", 2000) {
        let end = prefix::parse(&input, &mut 0).map_or_else(|it| it.span().start, |_| input.len());
        let before = input[..end].trim_end();
        let expected = prefix::parse(before, &mut 0)
            .ok()
            .map(|it| (it, before.len()));
        assert_eq!(
            prefix::prefix::parse(&input, &mut 0).ok(),
            expected,
            "{input:?}"
        );
    }
}

#[test]
fn a_stream_is_parsed_record_by_record() {
    let (mut rest, mut reads, mut sums) = ("(1) (2 + 3)(4 +", 0, Vec::new());
    let error = loop {
        match prefix::prefix::parse_record(rest, &mut reads) {
            Ok((sum, length)) => (sums.push(sum), rest = &rest[length..]),
            Err(error) => break error,
        };
    };
    assert_eq!((sums, reads, rest), (vec![1, 5], 2, "(4 +"));
    assert!(error.is_incomplete());
}

#[test]
fn nothing_is_read_where_only_the_end_can_follow() {
    let tokens = |text: &'static str| {
        text.char_indices()
            .map(|(at, it)| (Ok::<_, ()>(it), at..at + 1))
    };
    let mut input = tokens("aa;a;");
    assert_eq!(
        prefix_external::prefix::parse_record(&mut input).unwrap(),
        (2, 3)
    );
    assert_eq!(
        prefix_external::prefix::parse_record(&mut input).unwrap(),
        (1, 5)
    );
    assert_eq!(
        prefix_external::prefix::parse(tokens("aaa;")).unwrap(),
        (3, 3)
    );
}
