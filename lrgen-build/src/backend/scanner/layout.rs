//! The implementation of `Layout`, with the bytes that let it cross a gap without the lexer.

use lrgen_core::gather::Gather;
use lrgen_core::grammar::TerminalId;
use lrgen_core::specification::Layout;

use super::bytes::ByteSet;
use crate::code::array;
use crate::machine::{ByteState, PackedLexer};

const BYTE_COUNT: usize = 256;
const ASCII: std::ops::RangeInclusive<u8> = 0..=0x7f;

/// The items for the scanner's module.
pub(super) fn items(layout: &Layout, lexer: &PackedLexer) -> String {
    let id = |terminal: &TerminalId| format!("TerminalId::new({})", terminal.index());
    let indent: String = layout.indent.map_or("None".into(), |it| {
        let (newline, indent, dedent) = (id(&it.newline), id(&it.indent), id(&it.dedent));
        format!("Some(super::layout::IndentTokens {{ newline: {newline}, indent: {indent}, dedent: {dedent} }})")
    });
    let implicit: String =
        (layout.implicit).map_or("None".into(), |it| format!("Some({})", id(&it)));
    let (mut brackets, mut implied_before) = (String::new(), String::new());
    for (open, close) in &layout.brackets {
        brackets += &format!("({}, {}), ", id(open), id(close));
    }
    for terminal in &layout.implied_before {
        implied_before += &format!("{}, ", id(terminal));
    }
    let mut leads: Vec<usize> = vec![0; BYTE_COUNT * lexer.starts.len()];
    for (mode, &start) in lexer.starts.iter().enumerate() {
        let blanks: ByteSet = blanks(lexer, start);
        for byte in ASCII {
            let starts: [ByteState; 2] = [start, lexer.line_starts[mode]];
            let may_skip: bool = starts
                .iter()
                .any(|&it| lexer.may_skip[lexer.follow(it, byte).0]);
            leads[mode * BYTE_COUNT + usize::from(byte)] = if blanks.0.contains(&byte) {
                2
            } else {
                usize::from(!may_skip)
            };
        }
    }
    format!(
        "use super::layout::{{Declarations, Lead}};
        impl super::layout::Layout for super::Grammar {{
            #[inline(always)]
            fn declarations(&self) -> Declarations<'_> {{
                const {{ Declarations {{ indent: {indent}, brackets: &[{brackets}], implicit: {implicit}, implied_before: &[{implied_before}] }} }}
            }}
            #[inline(always)]
            fn lead(self, mode: ModeId, byte: u8) -> Lead {{
                match LEADS.get(mode.index() * {BYTE_COUNT} + usize::from(byte)) {{
                    1 => Lead::Token,
                    2 => Lead::Blank,
                    _ => Lead::Unknown,
                }}
            }}
        }}\n"
    ) + &array("LEADS", &leads)
}

/// The most bytes such that any ASCII which starts with one is a plain `%skip` made of them alone.
pub(super) fn blanks(lexer: &PackedLexer, start: ByteState) -> ByteSet {
    let mut blanks: Vec<u8> = ASCII.gather();
    blanks.retain(|&byte| !lexer.is_anchored(start, &[byte]));
    loop {
        let known: Vec<u8> = blanks.clone();
        blanks.retain(|&byte| skips_only(lexer, lexer.step(start, byte), &known));
        if blanks.len() == known.len() {
            return ByteSet(blanks);
        }
    }
}

/// Whether a plain `%skip` wins in a state and all after it, and only `bytes` lead on from them.
fn skips_only(lexer: &PackedLexer, state: ByteState, bytes: &[u8]) -> bool {
    let (mut reached, mut next): (Vec<ByteState>, usize) = (vec![state], 0);
    while let Some(&state) = reached.get(next) {
        if lexer.winners[state.0] != lexer.skip {
            return false;
        }
        for byte in ASCII {
            match lexer.step(state, byte) {
                ByteState::DEAD => {}
                _ if !bytes.contains(&byte) => return false,
                after if reached.contains(&after) => {}
                after => reached.push(after),
            }
        }
        next += 1;
    }
    true
}
