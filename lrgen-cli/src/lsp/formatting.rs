//! `lrgen fmt` as an edit.

use gen_lsp_types::{DocumentFormattingParams, Range, TextEdit};
use lrgen_core::specification::Notation;

use super::documents::{Document, Documents};
use crate::format::format;

/// A text that cannot be read gets no edit. Its diagnostics say why.
pub fn edits(documents: &Documents, params: &DocumentFormattingParams) -> Option<Vec<TextEdit>> {
    let document: &Document = documents
        .get(&params.text_document.uri)
        .filter(|it| it.notation == Notation::Lrgen)?;
    let old: &str = document.text.as_str();
    let new: String = format(old).ok()?;
    if new == old {
        return Some(Vec::new());
    }
    // The lines that stay as they are at both ends are left out, so that the editor keeps its marks there.
    let head: usize = common(old.split_inclusive('\n'), new.split_inclusive('\n'));
    let tail: usize = common(
        old[head..].split_inclusive('\n').rev(),
        new[head..].split_inclusive('\n').rev(),
    );
    let range: Range = Range::new(
        document.text.position(head),
        document.text.position(old.len() - tail),
    );
    Some(vec![TextEdit::new(
        range,
        new[head..new.len() - tail].into(),
    )])
}

/// The length of the lines with which both begin.
fn common<'a>(one: impl Iterator<Item = &'a str>, other: impl Iterator<Item = &'a str>) -> usize {
    one.zip(other)
        .take_while(|(a, b)| a == b)
        .map(|it| it.0.len())
        .sum()
}
