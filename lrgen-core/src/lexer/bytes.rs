//! Patterns under `%bytes`. The automaton reads each byte as the character with the same number, so
//! only the patterns differ.

use regex_syntax::hir::{Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use crate::gather::Gather;

/// In a literal's text, an escape from `\x80` to `\xff` is kept as this plus its number.
const RAW_BYTES: u32 = 0x10_ff00;

/// The character that stands for a byte beyond ASCII in a literal's text.
pub(crate) fn raw_byte(byte: u8) -> Option<char> {
    char::from_u32(RAW_BYTES + u32::from(byte))
}

/// The inverse of [`raw_byte`].
pub(crate) fn as_raw_byte(character: char) -> Option<u8> {
    let byte: u8 = u32::from(character).checked_sub(RAW_BYTES)? as u8;
    (!byte.is_ascii()).then_some(byte)
}

/// The bytes that a literal's text stands for.
pub(crate) fn literal_bytes(text: &str) -> Vec<u8> {
    let mut bytes: Vec<u8> = Vec::new();
    for character in text.chars() {
        match as_raw_byte(character) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    bytes
}

/// Matches these bytes. Only ASCII letters have another case.
pub(super) fn literal(bytes: &[u8], case_insensitive: bool) -> Hir {
    let one = |&byte: &u8| match case_insensitive {
        true => class(
            [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()]
                .map(|it| (it, it))
                .to_vec(),
        ),
        false => class(vec![(byte, byte)]),
    };
    Hir::concat(bytes.iter().gather_map(one))
}

/// The same expression over single bytes. A class of Unicode becomes its sequences in UTF-8.
pub(super) fn over_bytes(hir: &Hir) -> Hir {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => hir.clone(),
        HirKind::Literal(it) => literal(&it.0, false),
        HirKind::Class(Class::Bytes(it)) => {
            class(it.iter().gather_map(|it| (it.start(), it.end())))
        }
        HirKind::Class(Class::Unicode(it)) => {
            let mut choices: Vec<Hir> = Vec::new();
            for range in it.iter() {
                for sequence in Utf8Sequences::new(range.start(), range.end()) {
                    let ranges = sequence.as_slice().iter();
                    choices.push(Hir::concat(
                        ranges.gather_map(|it| class(vec![(it.start, it.end)])),
                    ));
                }
            }
            Hir::alternation(choices)
        }
        HirKind::Repetition(it) => Hir::repetition(it.with(over_bytes(&it.sub))),
        HirKind::Capture(it) => Hir::capture(Capture {
            index: it.index,
            name: None,
            sub: Box::new(over_bytes(&it.sub)),
        }),
        HirKind::Concat(parts) => Hir::concat(parts.iter().gather_map(over_bytes)),
        HirKind::Alternation(parts) => Hir::alternation(parts.iter().gather_map(over_bytes)),
    }
}

fn class(ranges: Vec<(u8, u8)>) -> Hir {
    let range = |(first, last): (u8, u8)| ClassUnicodeRange::new(first.into(), last.into());
    Hir::class(Class::Unicode(ClassUnicode::new(
        ranges.into_iter().map(range),
    )))
}
