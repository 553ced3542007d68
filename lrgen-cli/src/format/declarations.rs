//! A declaration keeps its line breaks, since they often group its symbols, and gets more if it must.

use lrgen_core::read::written::Kind;

use super::lines::{Gap, INDENT, fill};
use super::rows::{Atom, Row};

pub fn lay_out(row: &Row<'_>) -> String {
    let gaps = (row.atoms.windows(2)).map(|it| gap(&it[0], &it[1]));
    let gaps = std::iter::once(Gap::Nothing).chain(gaps);
    let words: Vec<(Gap, Atom<'_>)> = gaps.zip(row.atoms.iter().copied()).collect();
    fill(&words, 0, INDENT)
}

fn gap(before: &Atom<'_>, atom: &Atom<'_>) -> Gap {
    if let Some(gap) = Gap::at_comment(before, atom) {
        return gap;
    }
    let names_block: bool = atom.is_block() && matches!(before.text(), "more" | "match");
    match before.kind {
        _ if atom.is_mark("()") || before.is_mark("(") => Gap::Nothing,
        Some(Kind::Directive | Kind::Type(_) | Kind::Mark('→')) => Gap::Space,
        _ if names_block || atom.is_mark(";") => Gap::Space,
        _ if atom.breaks > 0 => Gap::Break,
        _ => Gap::Soft(0),
    }
}
