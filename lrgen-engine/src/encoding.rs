//! How the bytes of an input make characters.

/// The bytes of an input, which is a `str` unless the grammar has `%bytes`.
#[inline(always)]
pub fn bytes_of(input: &(impl AsRef<[u8]> + ?Sized)) -> &[u8] {
    input.as_ref()
}

/// What one step of the lexer reads, and what one column is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// A character of UTF-8.
    Utf8,
    /// A byte, taken as the character with the same number.
    Bytes,
}

impl Encoding {
    /// The first character of `text`, and its length. A byte that breaks UTF-8 is U+FFFD.
    #[inline]
    pub fn first(self, text: &[u8]) -> Option<(char, usize)> {
        let first: u8 = *text.first()?;
        if first.is_ascii() || self == Self::Bytes {
            return Some((first.into(), 1));
        }
        let length: usize = (first.leading_ones() as usize).min(text.len());
        let character: Option<char> = core::str::from_utf8(&text[..length])
            .ok()
            .and_then(|it| it.chars().next());
        Some(character.map_or((char::REPLACEMENT_CHARACTER, 1), |it| (it, length)))
    }

    /// The characters of `text`, each with its length.
    #[inline]
    pub fn characters(self, mut text: &[u8]) -> impl Iterator<Item = (char, usize)> + use<'_> {
        core::iter::from_fn(move || {
            let (character, length) = self.first(text)?;
            text = &text[length..];
            Some((character, length))
        })
    }

    /// The number of characters in `text`.
    pub fn count(self, text: &[u8]) -> usize {
        text.iter().filter(|&&it| self.starts_character(it)).count()
    }

    /// Whether `offset` is the start of a character of `text`, or its end.
    #[inline]
    pub fn is_boundary(self, text: &[u8], offset: usize) -> bool {
        match text.get(offset) {
            Some(&byte) => self.starts_character(byte),
            None => offset == text.len(),
        }
    }

    /// The last boundary that is not beyond `offset`.
    pub fn floor(self, text: &[u8], offset: usize) -> usize {
        let mut offsets = 0..=offset.min(text.len());
        offsets.rfind(|&it| self.is_boundary(text, it)).unwrap_or(0)
    }

    /// The length of the byte-order mark with which `text` starts. Bytes have none.
    pub fn byte_order_mark(self, text: &[u8]) -> usize {
        match (self, text) {
            (Self::Utf8, [0xef, 0xbb, 0xbf, ..]) => 3,
            _ => 0,
        }
    }

    #[inline]
    fn starts_character(self, byte: u8) -> bool {
        self == Self::Bytes || byte & 0xc0 != 0x80
    }
}
