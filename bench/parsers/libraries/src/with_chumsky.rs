//! chumsky, with its advice on speed: slices, `choice`, no boxing, and an error that holds nothing.

use chumsky::prelude::*;
use json_values::{Tree, decode};

pub fn parser<'input>() -> impl Parser<'input, &'input str, Tree<'input>> {
    // `padded` would also skip what only Unicode calls white space.
    let space = select! { ' ' | '\t' | '\r' | '\n' => () }.repeated();
    let mark = move |character: char| just(character).then_ignore(space);

    let digits = text::digits(10);
    let exponent = one_of(['e', 'E']).then(one_of(['+', '-']).or_not());
    let number = just('-')
        .or_not()
        .then(text::int(10))
        .then(just('.').then(digits).or_not())
        .then(exponent.then(digits).or_not())
        .to_slice()
        .from_str::<f64>()
        .unwrapped();

    let plain = any().filter(|character: &char| !matches!(character, '"' | '\\' | '\0'..='\x1f'));
    let escaped = choice((
        one_of("\"\\/bfnrt").ignored(),
        just('u').ignore_then(text::digits(16).exactly(4)),
    ));
    let string = choice((plain.ignored(), just('\\').ignore_then(escaped)))
        .repeated()
        .delimited_by(just('"'), just('"'))
        .to_slice()
        .try_map(|token: &'input str, _| decode(token).map_err(|_| EmptyErr::default()));

    let value = recursive(|value| {
        let key = string.then_ignore(space).then_ignore(mark(':'));
        let members = key.then(value.clone()).separated_by(mark(',')).collect();
        let elements = value.separated_by(mark(',')).collect();
        choice((
            number.map(Tree::Number),
            string.map(Tree::String),
            elements.delimited_by(mark('['), just(']')).map(Tree::Array),
            members.delimited_by(mark('{'), just('}')).map(Tree::Object),
            just("true").to(Tree::Bool(true)),
            just("false").to(Tree::Bool(false)),
            just("null").to(Tree::Null),
        ))
        .then_ignore(space)
    });
    space.ignore_then(value)
}
