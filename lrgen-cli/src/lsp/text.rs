//! A text as an editor has it, and the protocol's positions in it.

use gen_lsp_types::{Position, Range};
use serde::{Deserialize, Serialize};

/// What a position's column counts.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub enum Encoding {
    #[serde(rename = "utf-8")]
    Utf8,
    #[default]
    #[serde(rename = "utf-16")]
    Utf16,
    #[serde(rename = "utf-32")]
    Utf32,
}

impl Encoding {
    fn width(self, character: char) -> usize {
        match self {
            Self::Utf8 => character.len_utf8(),
            Self::Utf16 => character.len_utf16(),
            Self::Utf32 => 1,
        }
    }
}

pub struct Text {
    text: String,
    encoding: Encoding,
    /// A line ends in `\n`, `\r\n` or `\r`.
    line_starts: Vec<usize>,
    /// If so, a column is an offset, which keeps a very long line quick.
    is_ascii: bool,
}

impl Text {
    pub fn new(text: String, encoding: Encoding) -> Self {
        let bytes: &[u8] = text.as_bytes();
        let mut line_starts: Vec<usize> = vec![0];
        for (at, &byte) in bytes.iter().enumerate() {
            if byte == b'\n' || (byte == b'\r' && bytes.get(at + 1) != Some(&b'\n')) {
                line_starts.push(at + 1);
            }
        }
        Self {
            is_ascii: text.is_ascii(),
            text,
            encoding,
            line_starts,
        }
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// A position past the end of its line or of the text is that end, and one inside a character
    /// is its start.
    pub fn offset(&self, position: Position) -> usize {
        let line: usize = position.line as usize;
        let Some(&start) = self.line_starts.get(line) else {
            return self.text.len();
        };
        let end: usize = (self.line_starts.get(line + 1)).map_or(self.text.len(), |&it| it);
        let content: &str = self.text[start..end].trim_end_matches(['\n', '\r']);
        let mut column: usize = 0;
        let reached = content.char_indices().find(|&(_, character)| {
            column += self.encoding.width(character);
            column > position.character as usize
        });
        start + reached.map_or(content.len(), |it| it.0)
    }

    pub fn position(&self, offset: usize) -> Position {
        let line: usize = self.line_starts.partition_point(|&it| it <= offset) - 1;
        let before: &str = &self.text[self.line_starts[line]..offset];
        let column: usize = match self.is_ascii {
            true => before.len(),
            false => before.chars().map(|it| self.encoding.width(it)).sum(),
        };
        Position::new(line as u32, column as u32)
    }

    pub fn replaced(&self, range: Range, new: &str) -> Self {
        let (one, other) = (self.offset(range.start), self.offset(range.end));
        let (before, after) = (&self.text[..one.min(other)], &self.text[one.max(other)..]);
        Self::new([before, new, after].concat(), self.encoding)
    }
}

/// That of the first line.
pub fn line_ending(text: &[u8]) -> &'static str {
    let first: Option<usize> = text.iter().position(|it| b"\r\n".contains(it));
    match &text[first.unwrap_or(text.len())..] {
        // The second is UTF-16.
        [b'\r', b'\n', ..] | [b'\r', 0, b'\n', ..] => "\r\n",
        [b'\r', ..] => "\r",
        _ => "\n",
    }
}
