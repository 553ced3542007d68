//! From the bytes of a file to its text.

use super::{Diagnostic, Source};

/// How many bytes a grammar may have, in all its files.
pub(crate) const MAX_FILE_SIZE: usize = 16 << 20;

/// How much of a file without a byte-order mark is looked at to tell its encoding.
const SAMPLE_SIZE: usize = 256;

const SAVE_AS_UTF8: &str = "save the file as UTF-8";

/// Why a file gives no text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SourceError {
    /// What went wrong.
    pub diagnostic: Diagnostic,
    /// What the diagnostic's place refers to: as much of the file as could be read.
    pub source: Source,
}

impl SourceError {
    pub(crate) fn new(diagnostic: Diagnostic, source: Source) -> Box<Self> {
        Box::new(Self { diagnostic, source })
    }

    /// The message with its source line, in terminal colours if `coloured`.
    pub fn render(&self, coloured: bool) -> String {
        self.diagnostic.render(&self.source, coloured)
    }
}

impl Source {
    /// Decodes UTF-8 or UTF-16, with or without a byte-order mark. With `latin1_fallback`, a byte
    /// that is not UTF-8 is the Latin-1 character of that number.
    ///
    /// # Errors
    ///
    /// If there are more than 16 MiB, or they are not text in one of these encodings.
    pub fn decode(
        name: impl Into<String>,
        bytes: &[u8],
        latin1_fallback: bool,
    ) -> Result<Self, Box<SourceError>> {
        let name = name.into();
        let refuse = |diagnostic| Err(SourceError::new(diagnostic, Self::new(&name, "")));
        if bytes.len() > MAX_FILE_SIZE {
            let limit = MAX_FILE_SIZE >> 20;
            let message = format!("`{name}` is larger than {limit} MiB, the limit for a grammar");
            return refuse(Diagnostic::error(message).hint("check that this is the right file"));
        }
        if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
            let message = format!("`{name}` is in UTF-32, which lrgen does not read");
            return refuse(Diagnostic::error(message).hint(SAVE_AS_UTF8));
        }
        let (text, fault) = match utf16_order(bytes) {
            Some(unit) => decode_utf16(bytes, unit),
            None => decode_utf8(bytes, latin1_fallback),
        };
        let source = Self::new(name, &text);
        let Some(Fault { offset, message }) = fault else {
            return Ok(source);
        };
        let start = Self::new("", &text[..offset]).root().text().len();
        let span = source
            .root()
            .span(start..start + char::REPLACEMENT_CHARACTER.len_utf8());
        let diagnostic = Diagnostic::error(message)
            .at(span, "this cannot be decoded")
            .hint(SAVE_AS_UTF8);
        Err(SourceError::new(diagnostic, source))
    }
}

/// The first place where a replacement character stands for bytes that mean nothing.
struct Fault {
    offset: usize,
    message: String,
}

/// How to read a code unit, if this is UTF-16. Without a mark, it is known by the zero half of
/// each ASCII character, of which every grammar has many.
fn utf16_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    let sample = &bytes[..bytes.len().min(SAMPLE_SIZE)];
    let zeros = |half| sample.chunks_exact(2).filter(|it| it[half] == 0).count();
    let has_zero_half =
        |half: usize| zeros(half) > (sample.len() / 32).max(1).max(4 * zeros(1 - half));
    match bytes {
        [0xff, 0xfe, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] => Some(u16::from_be_bytes),
        _ if has_zero_half(1) => Some(u16::from_le_bytes),
        _ if has_zero_half(0) => Some(u16::from_be_bytes),
        _ => None,
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, Option<Fault>) {
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    let characters = char::decode_utf16(units).map(|it| it.map_err(|_| "has half a character"));
    let odd_byte = (bytes.len() % 2 == 1).then_some(Err("ends in the middle of a character"));
    let mut text = String::new();
    let mut fault = None;
    for character in characters.chain(odd_byte) {
        if let Err(problem) = character {
            fault.get_or_insert_with(|| Fault {
                offset: text.len(),
                message: format!("the file is in UTF-16, but {problem}"),
            });
        }
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    (text, fault)
}

fn decode_utf8(bytes: &[u8], latin1_fallback: bool) -> (String, Option<Fault>) {
    let mut text = String::with_capacity(bytes.len());
    let mut fault = None;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        if latin1_fallback {
            text.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
        } else if let Some(byte) = chunk.invalid().first() {
            fault.get_or_insert_with(|| Fault {
                offset: text.len(),
                message: format!(
                    "the file is not UTF-8: it has the byte 0x{byte:02X}, as {} would",
                    if bytes.contains(&0) {
                        "a binary file"
                    } else {
                        "a code page such as Windows-1252"
                    }
                ),
            });
            text.push(char::REPLACEMENT_CHARACTER);
        }
    }
    (text, fault)
}
