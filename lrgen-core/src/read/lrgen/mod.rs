//! lrgen's own notation: text to tokens (`scan`), to a tree (`parse`), to plain rules (`lower`).

mod lower;
mod parse;
mod scan;
mod tree;
#[cfg(feature = "study")]
pub mod written;

use std::cell::OnceCell;

use scan::{Kind, Tokens};
use tree::Spelling;

use super::problems::{MAX_WORDS, Problems};
use super::typography::is_odd_space;
use crate::diagnostic::{Diagnostic, Source, SourceFile, Span};
use crate::gather::Gather;
use crate::specification::Reading;

pub(super) fn read(source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Reading {
    let problems = Problems::default();
    let scans: Vec<OnceCell<Tokens>> = source.files().iter().gather_map(|_| OnceCell::new());
    let (file, extensions) = parse::parse(source, &scans, false, &problems);
    let specification = lower::lower(source, &file, &extensions, &problems);
    let reading = Reading {
        specification: specification.filter(|_| !problems.has_errors()),
        fragments: file.fragments,
    };
    diagnostics.append(&mut problems.into_sorted());
    reading
}

/// The path in each `%include` of a file, with its place.
pub(super) fn includes(file: &SourceFile) -> Vec<(Span, String)> {
    let mut paths: Vec<(Span, String)> = Vec::new();
    if !file.text().contains("%include") {
        return paths;
    }
    let mut is_due: bool = false;
    for token in scan_quietly(file).list {
        let follows_directive: bool =
            std::mem::replace(&mut is_due, &file.text()[token.span.range()] == "%include");
        if let (true, Kind::Quoted(Spelling::DoubleQuoted, path)) = (follows_directive, token.kind)
        {
            paths.push((token.span, path));
        }
    }
    paths
}

/// The faults are reported when the file is scanned again to be parsed.
fn scan_quietly(file: &SourceFile) -> Tokens {
    scan::scan(file, MAX_WORDS, &Problems::default())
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
    for offset in scan_quietly(source.root()).odd_spaces {
        plain.push_str(&text[copied..offset]);
        plain.push(' ');
        copied = offset + text[offset..].chars().next().map_or(0, char::len_utf8);
    }
    Source::new(source.root().name(), &(plain + &text[copied..]))
}
