//! The built-in lexer over an automaton for the tokens `a` and `a*b`, and brackets that change mode.

use std::cell::Cell;

use lrgen_engine::id::{LexemeId, LexerStateId, ModeId, TerminalId};
use lrgen_engine::lexer::{Lexer, More, Unfinished};
use lrgen_engine::mode_change::ModeChange;
use lrgen_engine::position::Position;
use lrgen_engine::rewind::Rewind;
use lrgen_engine::runs;
use lrgen_engine::stack::Span;
use lrgen_engine::text::Text;
use lrgen_engine::tokens::{Token, Tokens};
use lrgen_engine::vocabulary::Vocabulary;

/// It counts its steps. `a*b` is soft.
#[derive(Clone, Copy)]
struct Runs<'a>(&'a Cell<usize>);

const RUN: TerminalId = TerminalId::new(2);

impl Vocabulary for Runs<'_> {
    fn invalid(self) -> TerminalId {
        TerminalId::new(3)
    }

    fn name(&self, terminal: TerminalId) -> &str {
        ["end of input", "A", "RUN"][terminal.index()]
    }

    fn groups(&self) -> impl Iterator<Item = (&str, &[TerminalId])> {
        std::iter::empty()
    }
}

impl Lexer for Runs<'_> {
    fn scan(self, _: &[u8], at: usize, _: ModeId, _: &usize) -> Result<Token, Unfinished> {
        let span = Span::empty(at);
        Err(Unfinished { lexeme: None, span })
    }

    fn start(self, _: ModeId) -> LexerStateId {
        LexerStateId::new(1)
    }

    fn step(self, state: LexerStateId, character: char) -> LexerStateId {
        self.0.set(self.0.get() + 1);
        LexerStateId::new(match (state.index(), character) {
            (1, 'a') => 2,
            (2 | 3, 'a') => 3,
            (1..=3, 'b') => 4,
            (1, '<') => 5,
            (1, '>') => 6,
            (1, '\n') => 7,
            _ => 0,
        })
    }

    fn successors(self, state: LexerStateId) -> impl Iterator<Item = LexerStateId> {
        "ab<>\n".chars().map(move |it| self.step(state, it))
    }

    fn winner(self, state: LexerStateId) -> Option<LexemeId> {
        matches!(state.index(), 2 | 5..).then(|| LexemeId::new(state.index()))
    }

    fn soft_winners(self, state: LexerStateId) -> impl Iterator<Item = LexemeId> {
        (state.index() == 4).then(|| LexemeId::new(4)).into_iter()
    }

    fn only_soft(self, state: LexerStateId) -> impl Iterator<Item = LexemeId> {
        (matches!(state.index(), 3 | 4).then(|| LexemeId::new(4))).into_iter()
    }

    fn is_after_loop(self, state: LexerStateId) -> bool {
        matches!(state.index(), 3 | 4)
    }

    fn effect(self, lexeme: LexemeId) -> (Option<TerminalId>, Option<ModeChange>) {
        match lexeme.index() {
            2 => (Some(TerminalId::new(1)), None),
            4 => (Some(RUN), None),
            5 => (None, Some(ModeChange::Push(ModeId::new(1)))),
            6 => (None, Some(ModeChange::Pop)),
            _ => (None, None),
        }
    }

    fn more(self, _: LexemeId, _: &[u8], _: &[u8]) -> More {
        More::Bytes(0)
    }

    fn mode_count(self) -> usize {
        2
    }

    fn mode_name(&self, _: ModeId) -> &str {
        "brackets"
    }

    fn max_open_modes(self) -> usize {
        2
    }
}

/// The texts of the tokens, or the first error, and the number of steps.
fn cut(text: &str, accepts_runs: bool) -> (Result<Vec<&str>, String>, usize) {
    let steps = Cell::new(0);
    let (mut tokens, mut texts, mut end) =
        (Text::new(Runs(&steps), text.as_bytes()), Vec::new(), 0);
    loop {
        let token = tokens.next(end, |terminal| terminal != RUN || accepts_runs);
        end = token.span.end;
        match token.terminal.index() {
            0 => return (Ok(texts), steps.get()),
            1 | 2 => texts.push(&text[token.span.range()]),
            _ => {
                let error = tokens.syntax_error(token, &[]);
                let Position { line, column } = error.position.unwrap();
                return (
                    Err(format!("{line}:{column} {}", error.message)),
                    steps.get(),
                );
            }
        }
    }
}

#[test]
fn the_longest_match_wins_if_its_token_exists() {
    assert_eq!(cut("aab\naa", true).0.unwrap(), ["aab", "a", "a"]);
    assert_eq!(cut("aab", false).0.unwrap_err(), "1:3 invalid token 'b'");
}

#[test]
fn failed_scans_are_not_repeated() {
    let text = "a".repeat(10_000);
    let (tokens, steps) = cut(&text, true);
    assert_eq!(tokens.unwrap().len(), text.len());
    assert!(steps < 10 * text.len(), "{steps}");
}

#[test]
fn modes_must_balance_within_their_limit() {
    assert_eq!(cut("\u{feff}<<a>>a", true).0.unwrap(), ["a", "a"]);
    for (text, error) in [
        ("\n<>>", "2:3 unexpected '>', which closes nothing"),
        ("<a", "1:3 unexpected end of input inside brackets"),
        ("<<<", "1:3 the input is nested deeper than the limit of 2"),
    ] {
        assert_eq!(cut(text, true).0.unwrap_err(), error);
    }
}

#[test]
fn a_cursor_brings_its_modes_back() {
    let steps = Cell::new(0);
    let mut tokens = Text::new(Runs(&steps), b"<a>a<a");
    let mut peek = |cursor| tokens.peek(cursor, &mut |_| true);
    let inside = peek(Default::default()).1;
    let second = peek(inside);
    peek(second.1);
    assert_eq!(peek(inside), second);
    assert_eq!(second.0.span.range(), 3..4);
}

#[test]
fn a_run_ends_where_a_search_byte_by_byte_ends_it() {
    for length in 0..40 {
        for stop in ["", "\"", "\\", "\n", "\0é"] {
            let text = "é".repeat(length / 2) + &"x".repeat(length) + stop + " and some more text";
            let ends = |byte: u8| byte < b' ' || b"\"\\".contains(&byte);
            let expected = text.bytes().position(ends).unwrap_or(text.len());
            assert_eq!(runs::until(text.as_bytes(), 0, b' ', *b"\"\\"), expected);
        }
    }
}

#[test]
fn offsets_can_be_located_in_any_order() {
    let (steps, text) = (Cell::new(0), "\u{feff}aé\n\nbé a\na");
    let mut tokens = Text::new(Runs(&steps), text.as_bytes());
    let offsets = || (0..=text.len()).filter(|&it| text.is_char_boundary(it));
    for offset in offsets().flat_map(|first| offsets().flat_map(move |it| [first, it])) {
        assert_eq!(
            tokens.locate(offset),
            Some(Position::after(
                &text.as_bytes()[..offset],
                lrgen_engine::encoding::Encoding::Utf8
            ))
        );
    }
}

#[test]
fn a_run_within_a_range_ends_at_any_other_byte() {
    for (first, last) in [(b'0', b'9'), (0, 0x7f), (b'a', b'b')] {
        for length in 0..20 {
            for other in (0..=u8::MAX).filter(|it| !(first..=last).contains(it)) {
                let mut bytes = [first, last].repeat(12);
                bytes[length] = other;
                assert_eq!(runs::within(&bytes, 0, first, last), length);
                assert_eq!(runs::within(&bytes[..length], 0, first, last), length);
            }
        }
    }
}
