//! winnow, with its advice on speed: bytes, `dispatch!`, and an error that holds nothing.

use std::borrow::Cow;

use json_values::{Tree, decode};
use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{
    alt, delimited, dispatch, empty, fail, opt, peek, preceded, repeat, separated, separated_pair,
    terminated,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::AsChar;
use winnow::token::{any, one_of, take_till, take_while};

type Result<T> = winnow::Result<T, EmptyError>;

pub fn parse(input: &str) -> Option<Tree<'_>> {
    preceded(multispace0, value).parse(input.as_bytes()).ok()
}

fn value<'input>(input: &mut &'input [u8]) -> Result<Tree<'input>> {
    let bare = dispatch! {peek(any);
        b'n' => "null".value(Tree::Null),
        b't' => "true".value(Tree::Bool(true)),
        b'f' => "false".value(Tree::Bool(false)),
        b'"' => string.map(Tree::String),
        b'[' => delimited(mark(b'['), separated(0.., value, mark(b',')), b']').map(Tree::Array),
        b'{' => delimited(mark(b'{'), separated(0.., member, mark(b',')), b'}').map(Tree::Object),
        b'-' | b'0'..=b'9' => number.map(Tree::Number),
        _ => fail,
    };
    terminated(bare, multispace0).parse_next(input)
}

fn member<'input>(input: &mut &'input [u8]) -> Result<(Cow<'input, str>, Tree<'input>)> {
    separated_pair(string, (multispace0, mark(b':')), value).parse_next(input)
}

fn mark<'input>(byte: u8) -> impl Parser<&'input [u8], (), EmptyError> {
    (byte, multispace0).void()
}

fn number(input: &mut &[u8]) -> Result<f64> {
    let whole = alt((b'0'.void(), digit1.void()));
    let exponent = (one_of(b"eE"), opt(one_of(b"+-")), digit1);
    let token = (opt(b'-'), whole, opt((b'.', digit1)), opt(exponent));
    token.take().parse_to().parse_next(input)
}

fn string<'input>(input: &mut &'input [u8]) -> Result<Cow<'input, str>> {
    let plain = take_till(1.., (b'"', b'\\', ..b' ')).void();
    let escaped = dispatch! {any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    };
    let body = repeat::<_, _, (), _, _>(0.., alt((plain, preceded(b'\\', escaped))));
    (b'"', body, b'"')
        .take()
        .verify_map(|token: &'input [u8]| decode(str::from_utf8(token).ok()?).ok())
        .parse_next(input)
}
