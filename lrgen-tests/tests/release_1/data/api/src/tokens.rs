use std::cell::RefCell;
use std::ops::Range;

use crate::external::{self, ParseError, ParseErrorKind, push::Parser, recovering};

/// It implements no trait.
pub enum Token<'a> {
    Number(u32),
    Word(&'a str),
    Plus,
    Stray,
}

#[derive(Debug, PartialEq)]
struct Unreadable;

#[derive(Default)]
pub struct Log(RefCell<Vec<String>>);

impl Log {
    pub fn note(&self, event: &str) {
        self.0.borrow_mut().push(event.to_owned());
    }

    fn take(&self) -> String {
        self.0.take().join(" ")
    }
}

type Item<'a> = (Result<Token<'a>, Unreadable>, Range<usize>);

/// Notes each word as `<word>` when it is pulled, and the end as `<>`.
fn lex<'a>(text: &'a str, log: &Log) -> impl Iterator<Item = Item<'a>> {
    let (mut words, mut start) = (text.split(' '), 0);
    std::iter::from_fn(move || {
        let word = words.next();
        log.note(&format!("<{}>", word.unwrap_or("")));
        let word = word?;
        let span = start..start + word.len();
        start = span.end + 1;
        let token = match word {
            "+" => Ok(Token::Plus),
            "#" => Ok(Token::Stray),
            "?" => Err(Unreadable),
            _ => Ok(word.parse().map_or(Token::Word(word), Token::Number)),
        };
        Some((token, span))
    })
}

pub fn external() {
    let log = &Log::default();
    let parse: fn(Vec<Item<'static>>, &Log) -> Result<u32, ParseError> = external::parse;
    assert_eq!(parse(lex("1 + a 2", log).collect(), log).unwrap(), 3);
    assert_eq!(external::parse_word(lex("abc", log), log).unwrap(), "abc");

    let _: fn(&ParseError) -> Option<&Unreadable> = ParseError::lexer_error::<Unreadable>;
    let error = external::parse_sum(lex("1 + ?", log), log).unwrap_err();
    assert!(matches!(error.kind(), ParseErrorKind::InvalidToken));
    assert_eq!(error.to_string(), "4..5: invalid token (Unreadable), expected number or WORD");
    assert_eq!((error.lexer_error(), error.lexer_error::<()>()), (Some(&Unreadable), None));
    assert!(error.render("in", "1 +\n?").contains("--> in:2:1\n"));

    let error = external::parse([(Err(()), 4..5)], log).unwrap_err();
    assert_eq!(error.message(), "invalid token, expected number or WORD");
    let error = external::parse(lex("1 #", log), log).unwrap_err();
    assert_eq!(
        format!("{error:?}"),
        r#"ParseError { kind: UnexpectedToken, span: 2..3, message: "2..3: unexpected token, expected '+' or end of input" }"#
    );
    let error = external::parse(lex("1 +", log), log).unwrap_err();
    assert!(matches!(error.kind(), ParseErrorKind::UnexpectedEnd));
    assert_eq!(error.span(), 3..3);

    let (sum, errors) = recovering::parse(lex("1 2 + 3 + ? 4", log), log);
    assert_eq!((sum, errors.len()), (Some(10), 2));
    assert_eq!(errors[0].to_string(), "2..3: expected '+' before number");
    assert_eq!(errors[1].repair(), [recovering::Edit::Delete { span: 10..11 }]);
    assert_eq!(errors[1].lexer_error(), Some(&Unreadable));
}

/// A reduction that needs no lookahead is made before the next token is pulled, so an action can
/// steer the lexer.
pub fn timing() {
    let log = &Log::default();
    let order = "<1> number first <+> <a> <+> word add <b> <2> pair add <>";
    external::parse(lex("1 + a + b 2", log), log).unwrap();
    assert_eq!(log.take(), order);
    recovering::parse(lex("1 + a + b 2", log), log).0.unwrap();
    assert_eq!(log.take(), order);

    external::parse_word(lex("a", log), log).unwrap();
    assert_eq!(log.take(), "begin <a> end <>");
    recovering::parse_word(lex("a", log), log).0.unwrap();
    assert_eq!(log.take(), "begin <a> end <>");

    // Nothing is pulled after an error.
    external::parse(lex("1 2 3", log), log).unwrap_err();
    assert_eq!(log.take(), "<1> number first <2>");
}

pub fn push() {
    fn is_movable<T: Send + Sync + Unpin + Default>() {}
    is_movable::<Parser<'static>>();
    let _: fn() -> Parser<'static> = Parser::new;
    let _: fn() -> Parser<'static, u32> = Parser::new_sum;
    let _: fn() -> Parser<'static, &'static str> = Parser::new_word;
    let _: fn(&mut Parser<'static>, Token<'static>, Range<usize>, &Log) -> Result<(), ParseError> = Parser::push;
    let _: fn(&Parser<'static>) -> Vec<&'static str> = Parser::expected;
    let _: fn(&Parser<'static>) -> bool = Parser::is_complete;
    let _: fn(Parser<'static>, &Log) -> Result<u32, ParseError> = Parser::finish;

    let log = &Log::default();
    let mut parser = Parser::new();
    assert_eq!((parser.expected(), parser.is_complete()), (vec!["number", "WORD"], false));
    parser.push(Token::Number(1), 0..1, log).unwrap();
    assert_eq!(log.take(), "number first");
    assert_eq!((parser.expected(), parser.is_complete()), (vec!["'+'", "end of input"], true));
    let error = parser.push(Token::Number(2), 1..2, log).unwrap_err();
    assert_eq!(error.to_string(), "1..2: unexpected number, expected '+' or end of input");
    parser.push(Token::Plus, 2..3, log).unwrap();
    parser.push(Token::Word("a"), 3..4, log).unwrap();
    parser.push(Token::Stray, 4..5, log).unwrap_err();
    assert_eq!(log.take(), "");
    assert_eq!((parser.finish(log).unwrap(), &*log.take()), (1, "word add"));

    let mut parser = Parser::new_word();
    parser.push(Token::Word("a"), 0..1, log).unwrap();
    assert_eq!((&*log.take(), parser.finish(log).unwrap()), ("begin end", "a"));

    // After a failed action it refuses everything.
    let mut parser = Parser::default();
    parser.push(Token::Number(u32::MAX), 0..1, log).unwrap();
    parser.push(Token::Plus, 1..2, log).unwrap();
    let error = parser.push(Token::Number(1), 2..3, log).unwrap_err();
    assert_eq!(error.to_string(), "0..3: too large");
    assert_eq!((parser.expected(), parser.is_complete()), (vec![], false));
    assert!(parser.push(Token::Plus, 3..4, log).is_err() && parser.finish(log).is_err());
}
