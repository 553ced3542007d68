//! The tree that users see.

use core::ops::Range;

use super::alloc::borrow::ToOwned;
use super::alloc::string::String;
use super::alloc::sync::Arc;
use super::alloc::vec::Vec;
use super::host::Input;
use super::parse_error::ParseError;
use super::syntax::{Edit, Syntax};

/// What a generated parser does for its trees.
#[derive(Clone, Copy)]
pub(crate) struct Grower {
    /// Calls [`Syntax::parse`].
    pub(crate) parse: fn(&mut Syntax, &Input, Option<Edit>) -> Vec<ParseError>,
    /// Calls `Text::skipped_piece`.
    pub(crate) skipped_piece: fn(&Input, usize) -> usize,
}

/// A text with its syntax tree, which holds every byte of it.
#[derive(Clone)]
pub struct Tree {
    pub(super) source: <Input as ToOwned>::Owned,
    pub(super) syntax: Syntax,
    errors: Arc<[ParseError]>,
    pub(super) grower: Grower,
}

/// Parses a text.
#[allow(dead_code, reason = "only generated parsers call it")]
pub(crate) fn grow(grower: Grower, mut syntax: Syntax, source: &Input) -> Tree {
    Tree {
        errors: (grower.parse)(&mut syntax, source, None).into(),
        source: source.to_owned(),
        syntax,
        grower,
    }
}

impl Tree {
    /// The text.
    #[must_use]
    pub fn source(&self) -> &Input {
        &self.source
    }

    /// The mistakes in the text, in order.
    #[must_use]
    pub fn errors(&self) -> &[ParseError] {
        &self.errors
    }

    /// Replaces some bytes of the text. The tree and its errors are then those of a fresh parse, but only
    /// the text around the change and around each error is parsed again.
    ///
    /// # Panics
    ///
    /// As `String::replace_range` does: if the range is not in the text, or cuts a character.
    pub fn edit(&mut self, range: Range<usize>, text: &Input) {
        self.source.replace_bytes(range.clone(), text);
        let edit = Edit {
            start: range.start,
            old_end: range.end,
            new_end: range.start + text.len(),
        };
        self.errors = (self.grower.parse)(&mut self.syntax, &self.source, Some(edit)).into();
    }
}

trait Editable<T: ?Sized> {
    fn replace_bytes(&mut self, range: Range<usize>, text: &T);
}

impl Editable<str> for String {
    fn replace_bytes(&mut self, range: Range<usize>, text: &str) {
        self.replace_range(range, text);
    }
}

impl Editable<[u8]> for Vec<u8> {
    fn replace_bytes(&mut self, range: Range<usize>, text: &[u8]) {
        self.splice(range, text.iter().copied());
    }
}
