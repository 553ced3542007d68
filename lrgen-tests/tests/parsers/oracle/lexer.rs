//! The longest match, found by trying each literal and pattern by itself.
//!
//! Patterns are read again from the grammar's text and run by `regex-automata`, so none of lrgen's
//! automaton is used. `more` blocks are not supported.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::ops::Range;

use lrgen_core::diagnostic::Source;
use lrgen_core::grammar::TerminalId;
use lrgen_core::lexer::{Lexeme, ModeChange, ModeId};
use lrgen_core::specification::Specification;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::{Anchored, Input, MatchKind};

use super::Kind;

enum Matcher {
    Literal { text: String, ignores_case: bool },
    Pattern(Box<(DFA, RefCell<Cache>)>),
}

impl Matcher {
    fn pattern(pattern: &str) -> Self {
        // A pattern with a lazy repeat matches what the `regex` crate would, and any other all it can.
        let kind = match ["*?", "+?", "??", "}?"]
            .iter()
            .any(|it| pattern.contains(it))
        {
            true => MatchKind::LeftmostFirst,
            false => MatchKind::All,
        };
        let config = DFA::config().match_kind(kind);
        let dfa = DFA::builder().configure(config).build(pattern).unwrap();
        let cache = RefCell::new(dfa.create_cache());
        Self::Pattern(Box::new((dfa, cache)))
    }

    /// The length of the match at the start of `rest`. Without one, how much could start a match.
    fn measure(&self, rest: &str) -> Result<usize, usize> {
        match self {
            Self::Literal { text, ignores_case } => {
                let mut reach = 0;
                for wanted in text.chars() {
                    let is_same = |it: &char| {
                        *it == wanted
                            || *ignores_case && it.to_lowercase().eq(wanted.to_lowercase())
                    };
                    reach += rest[reach..]
                        .chars()
                        .next()
                        .filter(is_same)
                        .ok_or(reach)?
                        .len_utf8();
                }
                Ok(reach)
            }
            Self::Pattern(pattern) => {
                let (dfa, cache) = (&pattern.0, &mut *pattern.1.borrow_mut());
                let input = Input::new(rest).anchored(Anchored::Yes);
                let mut state = dfa.start_state_forward(cache, &input).unwrap();
                let (mut longest, mut reach) = (None, 0);
                for (end, byte) in (1..).zip(rest.bytes()) {
                    state = dfa.next_state(cache, state, byte).unwrap();
                    if state.is_dead() {
                        break;
                    } else if rest.is_char_boundary(end) {
                        reach = end;
                    }
                    if dfa.next_eoi_state(cache, state).unwrap().is_match() {
                        longest = Some(end);
                    }
                }
                longest.ok_or(reach)
            }
        }
    }
}

#[derive(Default)]
pub struct Cursor {
    offset: usize,
    /// Each mode that was pushed, and whether a `%skip` pushed it.
    modes: Vec<(ModeId, bool)>,
    /// The index of the mode beneath those.
    base: usize,
}

pub struct Lexer {
    lexemes: Vec<(Lexeme, Matcher)>,
    max_depth: usize,
}

impl Lexer {
    pub fn new(source: &Source, specification: &Specification) -> Self {
        let ignores_case = source.root().text().contains("%case-insensitive");
        let with_matcher = |lexeme: &Lexeme| {
            assert!(!lexeme.has_more);
            let written = source.slice(lexeme.span);
            let matcher = if written.starts_with("r\"") || written.starts_with("r#") {
                let quoted = written[1..].trim_matches('#');
                Matcher::pattern(&quoted[1..quoted.len() - 1])
            } else {
                let terminal = specification.grammar.terminal(lexeme.terminal.unwrap());
                let text = terminal.text.clone().unwrap();
                Matcher::Literal { text, ignores_case }
            };
            (lexeme.clone(), matcher)
        };
        let lexemes = &specification.lexer.as_ref().unwrap().lexemes;
        Self {
            lexemes: lexemes.iter().map(with_matcher).collect(),
            max_depth: specification.settings.max_depth,
        }
    }

    /// The next token or the fault in its place. `fits` says whether a soft token exists here.
    pub fn next(
        &self,
        text: &str,
        cursor: &mut Cursor,
        fits: &dyn Fn(TerminalId) -> bool,
    ) -> (Result<TerminalId, Kind>, Range<usize>) {
        loop {
            let start = cursor.offset;
            if let Some(token) = self.advance(text, cursor, fits).transpose() {
                return (token, start..cursor.offset);
            }
        }
    }

    /// Moves over one match, and gives `None` if it is skipped.
    fn advance(
        &self,
        text: &str,
        Cursor {
            offset,
            modes,
            base,
        }: &mut Cursor,
        fits: &dyn Fn(TerminalId) -> bool,
    ) -> Result<Option<TerminalId>, Kind> {
        let (mode, is_in_skip) = modes.last().copied().unwrap_or((ModeId::new(*base), false));
        let rest = &text[*offset..];
        let Some(first) = rest.chars().next() else {
            return match is_in_skip {
                true => Err(Kind::UnexpectedEnd),
                false => Ok(Some(TerminalId::END)),
            };
        };

        let (mut matches, mut reach) = (Vec::new(), first.len_utf8());
        for (lexeme, matcher) in &self.lexemes {
            if lexeme.mode != mode || lexeme.soft && !lexeme.terminal.is_some_and(fits) {
                continue;
            }
            let is_literal = matches!(matcher, Matcher::Literal { .. });
            match matcher.measure(rest) {
                Ok(length) => matches.push(((length, is_literal), lexeme)),
                Err(length) => reach = reach.max(length),
            }
        }
        // The longest wins, then a literal, then the first.
        let Some(&((length, _), lexeme)) = matches.iter().min_by_key(|it| Reverse(it.0)) else {
            if *offset == 0 && first == '\u{feff}' {
                *offset = first.len_utf8();
                return Ok(None);
            }
            *offset += reach;
            return Err(Kind::InvalidToken);
        };

        *offset += length;
        match lexeme.change {
            Some(ModeChange::Push(_)) if modes.len() == self.max_depth => {
                return Err(Kind::TooDeep);
            }
            Some(ModeChange::Push(mode)) => modes.push((mode, lexeme.terminal.is_none())),
            Some(ModeChange::Pop) => drop(modes.pop().ok_or(Kind::InvalidToken)?),
            Some(ModeChange::Begin(mode)) => match modes.last_mut() {
                Some(last) => last.0 = mode,
                None => *base = mode.index(),
            },
            None => {}
        }
        Ok(lexeme.terminal)
    }
}
