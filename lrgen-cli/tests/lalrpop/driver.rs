//! Gives each line of `NAME.txt` to both parsers of a grammar, and prints what each makes of it.

use std::fmt::Debug;
use std::ops::Range;

use support::Token;

mod expressions;
mod expressions_g;
mod external;
mod external_g;
mod places;
mod places_g;
mod words;
mod words_g;

mod support {
    #[derive(Debug)]
    pub struct Pair<'a> {
        pub key: &'a str,
        pub value: &'a str,
    }

    pub trait Scale {
        fn apply(&self, number: u8) -> u32;
    }

    impl Scale for u32 {
        fn apply(&self, number: u8) -> u32 {
            self * u32::from(number)
        }
    }

    #[derive(Debug)]
    pub struct Fault(pub u32);

    impl std::fmt::Display for Fault {
        fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(out, "cannot take away {}", self.0)
        }
    }

    /// A name that a generated parser has too.
    #[derive(Debug)]
    pub struct ParseError;

    #[derive(Clone, Debug)]
    pub enum Token<'a> {
        Zero,
        Number(u32, usize),
        Word { text: &'a str, length: usize },
        Mark(char),
    }
}

fn tokens(text: &str) -> impl Iterator<Item = (Token<'_>, Range<usize>)> {
    text.split_whitespace().map(move |word| {
        let (start, length) = (word.as_ptr() as usize - text.as_ptr() as usize, word.len());
        let token = match (word.parse(), word.chars().next().unwrap()) {
            (Ok(0), _) => Token::Zero,
            (Ok(number), _) => Token::Number(number, length),
            (_, 'a'..='z') => Token::Word { text: word, length },
            (_, mark) => Token::Mark(mark),
        };
        (token, start..start + length)
    })
}

fn triples(text: &str) -> impl Iterator<Item = Result<(u32, Token<'_>, u32), support::Fault>> {
    tokens(text).map(|(token, at)| Ok((at.start as u32, token, at.end as u32)))
}

fn pairs(text: &str) -> impl Iterator<Item = (Result<Token<'_>, ()>, Range<usize>)> {
    tokens(text).map(|(token, at)| (Ok(token), at))
}

fn theirs<L: Debug, T, E: ToString>(
    result: Result<impl Debug, lalrpop_util::ParseError<L, T, E>>,
) -> String {
    use lalrpop_util::ParseError::*;
    match result {
        Ok(value) => format!("value {value:?}"),
        Err(InvalidToken { location }) => format!("invalid {location:?}"),
        Err(UnrecognizedEof { .. }) => "end".to_owned(),
        Err(UnrecognizedToken { token, .. } | ExtraToken { token }) => {
            format!("unexpected {:?} {:?}", token.0, token.2)
        }
        Err(User { error }) => format!("action {}", error.to_string()),
    }
}

/// After an action's error comes a tab, and the end of its rule.
macro_rules! ours {
    ($module:ident, $result:expr) => {
        match $result {
            Ok(value) => format!("value {value:?}"),
            Err(error) => match (error.kind(), error.span()) {
                ($module::ParseErrorKind::InvalidToken, at) => format!("invalid {}", at.start),
                ($module::ParseErrorKind::UnexpectedEnd, _) => "end".to_owned(),
                ($module::ParseErrorKind::Action(it), at) => format!("action {it}\t{}", at.end),
                (_, at) => format!("unexpected {} {}", at.start, at.end),
            },
        }
    };
}

fn each(name: &str, parse: impl Fn(&str) -> [String; 2]) {
    let inputs = std::fs::read_to_string(format!("{name}.txt")).unwrap();
    let outcomes = inputs.lines().map(|it| parse(it).join("\t") + "\n");
    std::fs::write(format!("{name}.out"), outcomes.collect::<String>()).unwrap();
}

fn main() {
    let parser = expressions::ProgramParser::new();
    each("expressions", |text| {
        let (mut one, mut other) = (Vec::new(), Vec::new());
        let first = parser.parse(&3, &mut one, text).map(|it| (it, one));
        let second = expressions_g::parse(text, &3, &mut other).map(|it| (it, other));
        [theirs(first), ours!(expressions_g, second)]
    });
    let parser = expressions::ShortParser::new();
    each("short", |text| {
        let second = expressions_g::parse_Short(text, &2, &mut Vec::new());
        let first = parser.parse(&2, &mut Vec::new(), text);
        [theirs(first), ours!(expressions_g, second)]
    });
    let parser = words::WordsParser::new();
    each("words", |text| {
        let second = words_g::parse(text, text);
        [theirs(parser.parse(text)), ours!(words_g, second)]
    });
    let parser = places::ItemsParser::new();
    each("places", |text| {
        let second = places_g::parse(text);
        [theirs(parser.parse(text)), ours!(places_g, second)]
    });
    each("sum", |text| {
        let first = external::SumParser::new().parse(triples(text));
        [theirs(first), ours!(external_g, external_g::parse_Sum(pairs(text)))]
    });
    each("external", |text| {
        let (value, mut errors) = external_g::recovering::parse(pairs(text));
        let first = external::LinesParser::new().parse(triples(text));
        // Where neither finds a way on, they report different ones of the errors.
        let is_lost = |it: &String| it == "end" || it.starts_with("unexpected");
        [theirs(first), ours!(external_g, value.ok_or_else(|| errors.pop().unwrap()))]
            .map(|it| if is_lost(&it) { "lost".to_owned() } else { it })
    });
}
