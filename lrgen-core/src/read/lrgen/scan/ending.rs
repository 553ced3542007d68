//! Tells from the look of a block's last statement whether the block has a value.

use super::cursor::Cursor;
use crate::diagnostic::SourceFile;
use crate::read::lrgen::tree::Ending;

/// What has been seen outside brackets since the last `;`.
#[derive(Default)]
pub(super) struct LastStatement {
    start: Option<usize>,
    /// The first byte of the last token, where a whole bracketed part is one token.
    last: u8,
    brackets: usize,
    assigns: bool,
}

impl LastStatement {
    /// Takes in the token at the cursor, which is outside all brackets.
    pub(super) fn note(&mut self, cursor: &Cursor) {
        self.start.get_or_insert(cursor.offset);
        self.last = cursor.byte(0);
        match self.last {
            b';' => *self = Self::default(),
            b'(' | b'[' | b'{' => self.brackets += 1,
            b'=' => self.assigns |= is_assignment(cursor),
            _ => {}
        }
    }

    pub(super) fn ending(&self, file: &SourceFile) -> Ending {
        let Some(start) = self.start.filter(|_| !self.assigns) else {
            return Ending::Statement;
        };
        let mut cursor = Cursor::new(file, start);
        let mut name = cursor.word();
        while cursor.rest().starts_with("::") {
            cursor.offset += 2;
            name = cursor.word();
        }
        cursor.skip_blanks();
        let constructs = match cursor.byte(0) {
            b'!' => matches!(name, "vec" | "format"),
            b'(' | b'{' => name.starts_with(char::is_uppercase),
            _ => false,
        };
        match self.last {
            _ if name == "return" => Ending::Statement,
            b'(' | b'[' | b'{' if constructs && self.brackets == 1 => Ending::Value,
            b'{' => Ending::Statement,
            b'(' | b'[' | b'?' => Ending::Call,
            _ => Ending::Value,
        }
    }
}

/// Whether the `=` at the cursor is no part of a comparison or a range.
fn is_assignment(cursor: &Cursor) -> bool {
    match cursor.bytes[..cursor.offset] {
        [.., b'<', b'<'] | [.., b'>', b'>'] => true,
        [.., b'=' | b'!' | b'<' | b'>' | b'.'] => false,
        _ => cursor.byte(1) != b'=',
    }
}
