//! Reads a formatted text back, so that a fault in the formatter cannot cost a user any work.

use lrgen_core::diagnostic::{Diagnostic, Source, Span};
use lrgen_core::read::written::{Form, Kind, Part, Scans, Written, rust_pieces};

use super::rows::atoms;

/// Fails unless `formatted` has the tokens, the comments and the calls of the original.
pub fn same_meaning(
    source: &Source,
    written: &Written<'_>,
    formatted: &str,
) -> Result<(), Diagnostic> {
    let (result, mut scans) = (Source::new("", formatted), Scans::default());
    let reread: Written<'_> = Written::file(&result, &mut scans);
    let (old, new) = (pieces(source, written), pieces(&result, &reread));
    let changed = old.iter().zip(&new).find(|(old, new)| old.1 != new.1);
    if changed.is_none()
        && old.len() == new.len()
        && shape(written) == shape(&reread)
        && written.diagnostics.len() == reread.diagnostics.len()
    {
        return Ok(());
    }
    Err(
        Diagnostic::error("formatting would change this file's meaning, so it is left as it is")
            .at(changed.map_or(source.start(), |(old, _)| old.0), "")
            .note("this is a fault in lrgen"),
    )
}

/// The text of each token and comment, those in Rust too.
fn pieces<'a>(source: &'a Source, written: &Written<'a>) -> Vec<(Span, &'a str)> {
    let mut pieces: Vec<(Span, &str)> = Vec::new();
    for atom in atoms(source, written) {
        match atom.kind {
            Some(Kind::Block(_)) => {
                let inside = rust_pieces(atom.file, atom.span).into_iter();
                pieces.extend(inside.map(|it| (it, source.slice(it))));
            }
            Some(Kind::Type(it)) if !atom.text().contains('/') => {
                pieces.push((atom.span, &it.text))
            }
            _ => pieces.push((atom.span, atom.text().trim_end())),
        }
    }
    pieces
}

/// How many parts each sequence has. That tells the call `a(b)` from `a (b)`.
fn shape(written: &Written<'_>) -> Vec<usize> {
    let mut counts: Vec<usize> = vec![written.tree.declarations.len()];
    let alternatives = written
        .tree
        .definitions
        .iter()
        .flat_map(|it| &it.alternatives);
    let mut pending: Vec<&[Part<'_>]> = alternatives.map(|it| &it.parts[..]).collect();
    while let Some(parts) = pending.pop() {
        counts.push(parts.len());
        for part in parts {
            match &part.form {
                Form::Call(_, arguments) => pending.push(arguments),
                Form::Repeat(item, _) => pending.push(std::slice::from_ref(item)),
                Form::Group(inner) => pending.extend(inner.iter().map(|it| &it.parts[..])),
                Form::Symbol(_) | Form::Action(..) => {}
            }
        }
    }
    counts
}
