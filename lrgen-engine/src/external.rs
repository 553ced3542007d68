//! Tokens from the user's own lexer.

use core::fmt::Debug;
use core::ops::Range;

use super::alloc;
use super::alloc::boxed::Box;
use super::alloc::string::String;
use super::error::Error;
use super::host::{LexerError, Pointer};
use super::id::TerminalId;
use super::parse_error_kind::ParseErrorKind;
use super::stack::Span;
use super::tokens::{Token, Tokens};
use super::values::absent;
use super::vocabulary::Vocabulary;

/// What comes with a token.
pub enum Content<P> {
    /// The token is the end of the input, or its content has been taken.
    Nothing,
    /// What its value is made from.
    Payload(P),
    /// The lexer failed here: the message, and its own error.
    Invalid(Box<(String, Option<LexerError>)>),
}

impl<P> Content<P> {
    #[cold]
    fn invalid(error: impl Debug + Send + Sync + 'static) -> Self {
        let message = match alloc::format!("{error:?}") {
            said if said == "()" => "invalid token".into(),
            said => alloc::format!("invalid token ({said})"),
        };
        Self::Invalid(Box::new((message, Some(Pointer::new(error)))))
    }

    /// Takes the payload of a token that has been shifted.
    #[inline(always)]
    pub fn take_payload(&mut self) -> P {
        match core::mem::replace(self, Self::Nothing) {
            Self::Payload(payload) => payload,
            _ => absent(),
        }
    }

    /// The error of meeting its token where only `expected` could come.
    pub fn syntax_error(
        &mut self,
        vocabulary: &impl Vocabulary,
        token: Token,
        expected: &[TerminalId],
    ) -> Box<Error> {
        let error = if let Self::Invalid(invalid) = self {
            let mut error = Error::new(ParseErrorKind::InvalidToken, token.span, invalid.0.clone());
            error.lexer_error = invalid.1.take();
            error
        } else {
            let found = Some(token.terminal).filter(|&it| it != vocabulary.invalid());
            Error::unexpected(found, token.span, describe(vocabulary, token))
        };
        error.expecting(vocabulary, expected)
    }
}

fn describe(vocabulary: &impl Vocabulary, token: Token) -> &str {
    match token.terminal == vocabulary.invalid() {
        true => "token",
        false => vocabulary.name(token.terminal),
    }
}

/// A token with its content.
#[inline(always)]
pub fn item<P>((terminal, payload): (TerminalId, P), span: Range<usize>) -> (Token, Content<P>) {
    let Range { start, end } = span;
    let token = Token::unmatched(terminal, Span { start, end });
    (token, Content::Payload(payload))
}

/// The tokens that the user's lexer gives. `classify` gives the terminal and the payload of each.
#[inline(always)]
pub fn tokens<V: Vocabulary, T, L: Debug + Send + Sync + 'static, P>(
    vocabulary: V,
    items: impl IntoIterator<Item = (Result<T, L>, Range<usize>)>,
    classify: impl Fn(T) -> (TerminalId, P),
) -> External<V, impl Iterator<Item = (Token, Content<P>)>, P> {
    let items = items.into_iter().map(move |(read, span)| match read {
        Ok(token) => item(classify(token), span),
        Err(error) => {
            let (token, _) = item((vocabulary.invalid(), ()), span);
            (token, Content::invalid(error))
        }
    });
    External::new(vocabulary, items)
}

/// The tokens of an iterator.
pub struct External<V, I, P> {
    vocabulary: V,
    items: I,
    /// That of the token just read.
    pub(super) content: Content<P>,
}

impl<V, I, P> External<V, I, P> {
    /// These tokens, and then the end of the input.
    #[inline(always)]
    pub fn new(vocabulary: V, items: I) -> Self {
        Self {
            vocabulary,
            items,
            content: Content::Nothing,
        }
    }
}

impl<V: Vocabulary, I: Iterator<Item = (Token, Content<P>)>, P> Tokens for External<V, I, P> {
    type Payload = P;
    type Vocabulary = V;

    fn vocabulary(&self) -> V {
        self.vocabulary
    }

    #[inline(always)]
    fn next(&mut self, after: usize, _: impl FnMut(TerminalId) -> bool) -> Token {
        let end = Token::unmatched(TerminalId::END, Span::empty(after));
        let (token, content) = self.items.next().unwrap_or((end, Content::Nothing));
        self.content = content;
        token
    }

    #[inline(always)]
    fn payload(&mut self) -> P {
        self.content.take_payload()
    }

    fn syntax_error(&mut self, token: Token, expected: &[TerminalId]) -> Box<Error> {
        self.content.syntax_error(&self.vocabulary, token, expected)
    }

    fn describe(&self, token: Token) -> String {
        describe(&self.vocabulary, token).into()
    }
}
