//! lrgen's own notation: text to tokens (`scan`), to a tree (`parse`), to plain rules (`lower`).

mod lower;
mod parse;
mod scan;
mod tree;

use super::problems::Problems;
use super::typography::is_odd_space;
use crate::diagnostic::{Diagnostic, Source};
use crate::specification::Reading;

pub(super) fn read(source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Reading {
    let problems = Problems::default();
    let tokens = scan::scan(source.root(), &problems);
    let file = parse::parse(source, &tokens, &problems);
    let specification = lower::lower(source, &file, &problems);
    let reading = Reading {
        specification: specification.filter(|_| !problems.has_errors()),
        fragments: file.fragments,
    };
    diagnostics.extend(problems.into_sorted());
    reading
}

/// Puts a plain space for each no-break space and the like that is not in a string, since rustc
/// would reject it in an action. Lines and columns stay as they are.
pub(super) fn with_plain_spaces(source: Source) -> Source {
    let text = source.root().text();
    if text.is_ascii() || !text.contains(is_odd_space) {
        return source;
    }
    let mut plain = String::with_capacity(text.len());
    let mut copied = 0;
    for offset in scan::scan(source.root(), &Problems::default()).odd_spaces {
        plain.push_str(&text[copied..offset]);
        plain.push(' ');
        copied = offset + text[offset..].chars().next().map_or(0, char::len_utf8);
    }
    Source::new(source.root().name(), &(plain + &text[copied..]))
}
