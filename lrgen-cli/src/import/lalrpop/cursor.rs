//! The parser's place among the tokens, and the comments that it has passed.

use lrgen_core::diagnostic::{Diagnostic, SourceFile, Span};

use super::scan::{Class, Token, tokens};
use super::syntax::{MAX_NESTING, Noted, Outcome, fault};

pub struct Cursor<'a> {
    pub file: &'a SourceFile,
    tokens: Vec<Token<'a>>,
    position: usize,
    /// Those that nothing has claimed yet, the last first.
    comments: Vec<Token<'a>>,
    /// Text that is left out, as comments for whatever comes next.
    left_out: Vec<String>,
    /// The arguments that are written `<X>`.
    pub chosen_arguments: Vec<Span>,
}

impl<'a> Cursor<'a> {
    pub fn new(file: &'a SourceFile) -> Outcome<Self> {
        let (mut comments, tokens): (Vec<Token<'a>>, Vec<Token<'a>>) =
            tokens(file.text()).partition(|it| it.class == Class::Comment);
        comments.reverse();
        let mut depth: isize = 0;
        for token in &tokens {
            depth += token.nesting();
            let span: Span = file.span(token.start..token.start + 1);
            if token.class == Class::Unclosed {
                return fault(span, "this is never closed", "add its closing mark");
            } else if depth > MAX_NESTING as isize {
                return too_deep(span);
            }
        }
        Ok(Self {
            file,
            tokens,
            position: 0,
            comments,
            left_out: Vec::new(),
            chosen_arguments: Vec::new(),
        })
    }

    /// The next token, which is empty at the end.
    pub fn peek(&self) -> Token<'a> {
        self.tokens.get(self.position).copied().unwrap_or(Token {
            class: Class::Mark,
            text: "",
            start: self.file.text().len(),
        })
    }

    pub fn at_end(&self) -> bool {
        self.position == self.tokens.len()
    }

    pub fn advance(&mut self) -> Token<'a> {
        let token: Token<'a> = self.peek();
        self.position += usize::from(!self.at_end());
        token
    }

    /// The text of the token that is `distance` after the next.
    pub fn ahead(&self, distance: usize) -> &'a str {
        (self.tokens.get(self.position + distance)).map_or("", |it| it.text)
    }

    /// Whether `text` comes next, which may be several marks with no space between.
    pub fn at(&self, text: &str) -> bool {
        let next: Token<'a> = self.peek();
        next.text == text
            || (next.class == Class::Mark && self.file.text()[next.start..].starts_with(text))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let (is_there, end) = (self.at(text), self.peek().start + text.len());
        while is_there && self.peek().start < end {
            self.advance();
        }
        is_there
    }

    pub fn expect(&mut self, text: &str) -> Outcome<()> {
        match self.eat(text) {
            true => Ok(()),
            false => self.expected(&format!("`{text}`")),
        }
    }

    pub fn expected<T>(&self, what: &str) -> Outcome<T> {
        let label: &str = match self.at_end() {
            true => "the file ends after this",
            false => "",
        };
        let token: Option<&Token<'a>> = self.tokens.get(self.position).or(self.tokens.last());
        let span: Span = self.file.span(token.map_or(0..0, Token::range));
        let error: Diagnostic = Diagnostic::error(format!("expected {what}")).at(span, label);
        Err(Box::new(
            error.note("the file is read as LALRPOP's notation"),
        ))
    }

    pub fn name(&mut self) -> Outcome<String> {
        match self.peek().class {
            Class::Word => Ok(self.advance().text.to_owned()),
            Class::Escaped => Ok(self.advance().text.trim_matches('`').to_owned()),
            _ => self.expected("a name"),
        }
    }

    /// Whether the next token touches the last.
    pub fn is_joined(&self) -> bool {
        self.peek().start == self.last_end()
    }

    pub fn last_text(&self) -> &'a str {
        self.tokens[..self.position].last().map_or("", |it| it.text)
    }

    fn last_end(&self) -> usize {
        self.tokens[..self.position].last().map_or(0, Token::end)
    }

    /// From `start` to the end of the last token.
    pub fn since(&self, start: usize) -> Span {
        self.file.span(start..self.last_end().max(start))
    }

    /// Passes Rust up to a `,`, `;` or closing bracket. The comments in it stay there.
    pub fn code(&mut self) -> Outcome<Span> {
        let start: usize = self.peek().start;
        let mut open: Vec<Token<'a>> = Vec::new();
        while !open.is_empty() || !matches!(self.peek().text, "" | "," | ";" | ")" | "]" | "}") {
            let token: Token<'a> = self.advance();
            if token.nesting() > 0 {
                open.push(token);
            } else if (token.nesting() < 0 || token.text.is_empty())
                && let Some(opener) = open.pop()
                && !matches!(
                    (opener.text, token.text),
                    ("(", ")") | ("[", "]") | ("{", "}")
                )
            {
                let message: String = format!("this `{}` is never closed", opener.text);
                return fault(self.file.span(opener.range()), message, "add its partner");
            }
        }
        let span: Span = self.since(start);
        self.drop_comments(span);
        Ok(span)
    }

    fn drop_comments(&mut self, span: Span) {
        let first: usize = self.comments.partition_point(|it| it.start >= span.end());
        let last: usize = self.comments.partition_point(|it| it.start >= span.start());
        self.comments.drain(first..last);
    }

    /// Claims the comments before the next token.
    pub fn comments(&mut self) -> Vec<String> {
        let mut claimed: Vec<String> = std::mem::take(&mut self.left_out);
        let limit: usize = self.peek().start;
        while let Some(comment) = self.comments.pop_if(|it| it.start < limit) {
            claimed.push(comment.text.trim_end().to_owned());
        }
        claimed
    }

    /// Claims the comments that have been passed, and those on the rest of the last token's line.
    pub fn comments_beside(&mut self) -> Vec<String> {
        let (end, next) = (self.last_end(), self.peek().start);
        let limit: usize = (self.file.text()[end..next].find('\n')).map_or(next, |it| end + it);
        let claimed = std::iter::from_fn(|| self.comments.pop_if(|it| it.start < limit));
        claimed.map(|it| it.text.trim_end().to_owned()).collect()
    }

    /// Gives what has been read since `start` its comments.
    pub fn noted<T>(&mut self, it: T, span: Span, above: Vec<String>) -> Noted<T> {
        Noted {
            it,
            span,
            above,
            beside: self.comments_beside(),
        }
    }

    /// Makes comments of the text at `span`, and hands them on with those `above` it.
    pub fn leave_out(&mut self, span: Span, mut above: Vec<String>) {
        self.drop_comments(span);
        above.extend(commented(&self.file.text()[span.range()]));
        self.left_out = above;
    }
}

pub fn commented(text: &str) -> impl Iterator<Item = String> {
    text.lines()
        .map(|it| format!("// {it}").trim_end().to_owned())
}

pub fn too_deep<T>(span: Span) -> Outcome<T> {
    let message: String = format!("this nests more than {MAX_NESTING} deep, the limit");
    fault(span, message, "give the inner parts names of their own")
}
