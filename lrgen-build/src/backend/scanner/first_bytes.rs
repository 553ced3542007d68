//! The scanner in parts, for states that are code. Each such state branches on a token's first byte
//! itself, and calls only the readers of the tokens that it has a use for.

use std::ops::RangeInclusive;

use lrgen_core::gather::{Gather, Push};
use lrgen_core::grammar::TerminalId;
use lrgen_core::order::Order;
use lrgen_engine::layout::IndentTokens;
use lrgen_engine::lines::{OTHER_BYTE, Step};

use super::bytes::ByteSet;
use crate::code::INLINE_IF_OPTIMISED;
use crate::machine::{ByteState, PackedLexer};

/// Stands for the end of the input, since no text in UTF-8 holds it.
pub(super) const END_BYTE: u8 = 0xff;

/// A longer reader is called. A copy in each state would take rustc long.
const MAX_INLINED_LINES: usize = 60;

/// The tokens that start with some bytes.
pub(crate) struct Start {
    /// The pattern of those bytes.
    pub(crate) pattern: String,
    /// From the least of them to the greatest.
    pub(crate) range: RangeInclusive<usize>,
    pub(crate) reader: Reader,
    /// The kinds that it can be of.
    pub(crate) kinds: Vec<usize>,
}

/// What finds the end of a token.
pub(crate) enum Reader {
    /// Nothing need, since the first byte says all.
    Length(usize),
    Function(String),
}

/// The starts of the initial mode. A byte beyond ASCII has none, and is left to the tables.
#[derive(Default)]
pub(crate) struct FirstBytes {
    pub(crate) starts: Vec<Start>,
    /// Whether `%indent` has made `first_byte` stop at a line break that is otherwise a blank.
    pub(crate) stops_at_line_breaks: bool,
    /// The function `first_byte`, and the readers.
    pub(super) functions: String,
}

impl FirstBytes {
    /// `blanks` is the statement that passes over the text between tokens. Under `%indent` it stops at a
    /// line break.
    pub(super) fn new(lexer: &PackedLexer, blanks: &str, indent: Option<IndentTokens>) -> Self {
        // In UTF-8 no token starts with a byte that stands for a step.
        let byte: String = match indent.is_some() && lexer.last_byte == u8::MAX {
            true => format!("bytes[at].min({OTHER_BYTE})"),
            false => "bytes[at]".into(),
        };
        let mut first_bytes: Self = Self {
            starts: Vec::new(),
            stops_at_line_breaks: false,
            functions: format!(
                "{INLINE_IF_OPTIMISED}
                pub(crate) fn first_byte(bytes: &[u8], mut at: usize) -> (u8, usize) {{
                    {blanks}(if at < bytes.len() {{ {byte} }} else {{ {END_BYTE} }}, at)
                }}\n"
            ),
        };
        for step in Step::TOKENS {
            if let Some(terminal) = indent.and_then(|it| step.terminal(it)) {
                first_bytes.add_without_text(step.byte(), terminal);
            }
        }
        // Where there are modes, the end of the input may be an error of the lexer's. Bytes may hold
        // what stands for it. Under `%indent` it brings tokens of its own.
        if lexer.starts.len() == 1 && lexer.last_byte < END_BYTE && indent.is_none() {
            first_bytes.add_without_text(END_BYTE, TerminalId::END);
        }
        first_bytes
    }

    /// Adds a token that a byte beyond ASCII stands for.
    fn add_without_text(&mut self, byte: u8, terminal: TerminalId) {
        self.starts.push(Start {
            pattern: byte.to_string(),
            range: byte.into()..=byte.into(),
            reader: Reader::Length(0),
            kinds: vec![terminal.index()],
        });
    }

    /// Adds the bytes that are whole tokens of one kind.
    pub(super) fn add_single(&mut self, bytes: &ByteSet, kind: usize) {
        self.add(bytes, Reader::Length(1), vec![kind]);
    }

    /// Adds the bytes whose tokens the arms of the whole scanner's `match` read. Those that start the
    /// same kinds share a reader, so that a state has the code for those kinds once.
    pub(super) fn add_readers(&mut self, lexer: &PackedLexer, arms: &[(&ByteSet, String)]) {
        let mut readers: Vec<(Vec<usize>, ByteSet, String)> = Vec::new();
        for (bytes, arm) in arms {
            let kinds: Vec<usize> = kinds_from(lexer, bytes);
            let index: usize = readers
                .iter()
                .position(|it| it.0 == kinds)
                .unwrap_or_else(|| {
                    readers.push((kinds, ByteSet::default(), String::new()));
                    readers.len() - 1
                });
            let (_, all_bytes, code) = &mut readers[index];
            all_bytes.0.extend_from_slice(&bytes.0);
            *code += &format!(
                "{} => {{\n{}}}\n",
                bytes.pattern(),
                arm.replace("continue 'token", "break 'token")
            );
        }
        readers.retain(|(_, bytes, _)| bytes.0.iter().any(u8::is_ascii));
        for (kinds, mut bytes, arms) in readers {
            let name: String = format!("read{}", self.starts.len());
            let inline: &str = match arms.lines().count() <= MAX_INLINED_LINES {
                true => INLINE_IF_OPTIMISED,
                false => "#[inline(never)]",
            };
            self.functions += &format!(
                "{inline}
                pub(crate) fn {name}(bytes: &[u8], first: u8, start: usize, horizon: usize) -> (usize, usize) {{
                    let (kind, _, end) = scan_for_{name}(bytes, first, start, &horizon);
                    (kind, end)
                }}
                {INLINE_IF_OPTIMISED}
                fn scan_for_{name}(bytes: &[u8], first: u8, start: usize, horizon: &usize) -> (usize, usize, usize) {{
                    let mut at = start;
                    'token: {{
                        match first {{
                            {arms}_ => {{}}
                        }}
                    }}
                    (SKIP, start, at)
                }}\n"
            );
            bytes.0.order();
            self.add(&bytes, Reader::Function(name), kinds);
        }
    }

    fn add(&mut self, bytes: &ByteSet, reader: Reader, kinds: Vec<usize>) {
        let ascii: ByteSet = ByteSet(bytes.0.iter().copied().gather_if(u8::is_ascii));
        if let (Some(&least), Some(&greatest)) = (ascii.0.first(), ascii.0.last()) {
            let pattern: String = ascii.pattern();
            self.starts.push(Start {
                pattern,
                range: least.into()..=greatest.into(),
                reader,
                kinds,
            });
        }
    }
}

/// The kinds of the tokens that can start with these bytes.
fn kinds_from(lexer: &PackedLexer, bytes: &ByteSet) -> Vec<usize> {
    let mut pending: Vec<ByteState> = bytes
        .0
        .iter()
        .gather_map(|&it| lexer.step(lexer.starts[0], it));
    let (mut is_reached, mut wins) = (
        vec![false; lexer.winners.len()],
        vec![false; lexer.nothing + 1],
    );
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_reached[state.0], true) {
            wins[lexer.winners[state.0]] = true;
            // The loop that reads by the tables does not stop for soft tokens.
            pending.push_all((0..=lexer.last_byte).map(|byte| lexer.follow(state, byte)));
        }
    }
    (0..lexer.skip).gather_if(|&kind| wins[kind])
}
