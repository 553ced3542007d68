//! Fills lines with atoms, lines up columns, and puts the comments around the rows.

use lrgen_core::read::written::Kind;
use unicode_width::UnicodeWidthStr;

use super::rows::{Atom, Role, Row};
use super::rust;

/// The columns that a line should fit in.
pub const WIDTH: usize = 100;

pub const INDENT: usize = 4;

/// What is wider than this does not push its neighbours' actions, labels and comments to the right.
const MAX_ALIGNED: usize = 72;

/// The columns of one line, where a tab is one level.
pub fn width(line: &str) -> usize {
    let cells = line.split('\t').map(|it| it.width() + INDENT);
    cells.sum::<usize>() - INDENT
}

fn last_line(text: &str) -> &str {
    text.rsplit('\n').next().unwrap_or(text)
}

fn first_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or(text)
}

/// What comes before an atom.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gap {
    Nothing,
    Space,
    /// A space, or a line break if the line is full. Those of a lower level are broken first.
    Soft(usize),
    Break,
}

impl Gap {
    /// The gap that a comment on either side calls for. Its line breaks are kept.
    pub fn at_comment(before: &Atom<'_>, atom: &Atom<'_>) -> Option<Self> {
        let gap: Self = if atom.breaks > 0 {
            Self::Break
        } else {
            Self::Space
        };
        (before.is_comment() || atom.is_comment()).then_some(gap)
    }
}

fn spell(atom: &Atom<'_>, indent: usize, column: usize) -> String {
    let text: &str = atom.text();
    match atom.kind {
        Some(Kind::Block(_)) => rust::place(atom, indent, column),
        Some(Kind::Type(written)) if !text.contains(['\n', '/']) => format!("<{}>", written.text),
        _ => text.trim_end().to_owned(),
    }
}

/// Writes `words` from the column `indent` on. Further lines are indented by `hanging`.
pub fn fill(words: &[(Gap, Atom<'_>)], mut indent: usize, hanging: usize) -> String {
    let mut text: String = " ".repeat(indent);
    let mut column: usize = indent;
    for (index, (gap, atom)) in words.iter().enumerate() {
        let breaks: bool = match *gap {
            Gap::Soft(level) => column + reach(&words[index..], level) > WIDTH && column > hanging,
            _ => *gap == Gap::Break,
        };
        if index > 0 && breaks {
            // An action or a label on a line of its own stands a level deeper than its alternative.
            indent = match atom.is_block() || atom.is_mark("#") {
                true => hanging.next_multiple_of(INDENT),
                false => hanging,
            };
            column = indent;
            text += &format!("\n{:indent$}", "");
        } else if index > 0 && *gap != Gap::Nothing {
            column += 1;
            text.push(' ');
        }
        let spelled: String = spell(atom, indent, column);
        column = width(last_line(&spelled)) + if spelled.contains('\n') { 0 } else { column };
        text += &spelled;
    }
    text
}

/// The columns that `words` take up to the next place where a line may be broken at `level`.
/// Comments do not count.
fn reach(words: &[(Gap, Atom<'_>)], level: usize) -> usize {
    let mut columns: usize = 0;
    for (index, (gap, atom)) in words.iter().enumerate() {
        let ends: bool = *gap == Gap::Break || matches!(*gap, Gap::Soft(it) if it <= level);
        if (index > 0 && ends) || atom.is_comment() || columns > WIDTH {
            break;
        }
        let spelled: String = spell(atom, 0, 0);
        columns += usize::from(*gap != Gap::Nothing) + width(first_line(&spelled));
        if spelled.contains('\n') {
            break;
        }
    }
    columns
}

/// All on one line, if nothing in them needs a second.
pub fn flat(words: &[(Gap, Atom<'_>)]) -> Option<String> {
    let mut text: String = String::new();
    for (index, (gap, atom)) in words.iter().enumerate() {
        if atom.text().contains('\n') || (index > 0 && *gap == Gap::Break) {
            return None;
        }
        text += if index == 0 || *gap == Gap::Nothing {
            ""
        } else {
            " "
        };
        text += &spell(atom, 0, 0);
    }
    Some(text)
}

/// Adds to each text its cell, at least `gap` after it, in the column at which most of them fit.
/// An action that does not fit there goes on the next line, as does a label that overfills its own.
pub fn align(mut pairs: Vec<(&mut String, String)>, gap: usize) {
    let measure = |(text, cell): &(&mut String, String)| {
        let is_below: bool = cell.starts_with('{') && text.contains('\n');
        let before: usize = if is_below {
            WIDTH
        } else {
            width(last_line(text))
        };
        (before, gap + width(first_line(cell)))
    };
    let sizes: Vec<(usize, usize)> = pairs.iter().map(measure).collect();
    let fits =
        |column: usize, (text, cell): (usize, usize)| text <= column && column + cell <= WIDTH;
    let column: usize = (0..=MAX_ALIGNED)
        .filter(|&column| sizes.iter().any(|&it| it.0 == column && fits(column, it)))
        .max_by_key(|&column| sizes.iter().filter(|&&it| fits(column, it)).count())
        .unwrap_or(0);
    for ((text, cell), &size) in pairs.iter_mut().zip(&sizes) {
        let has_symbols: bool = text.trim_start().contains(' ');
        let must_move: bool =
            cell.starts_with('{') || (cell.starts_with('#') && !fits(size.0, size));
        **text += &match fits(column, size) {
            true => " ".repeat(column - size.0 + gap),
            false if must_move && has_symbols => {
                format!("\n{}", " ".repeat(2 * INDENT))
            }
            false => " ".repeat(gap),
        };
        **text += cell;
    }
}

pub fn comments(atoms: &[Atom<'_>]) -> String {
    let texts: Vec<&str> = atoms.iter().map(|it| it.text().trim_end()).collect();
    texts.join(" ")
}

/// The file so far: each row's text, with the comments beside it.
#[derive(Default)]
pub struct Page(Vec<(String, String)>);

impl Page {
    pub fn blank(&mut self) {
        if self.0.last().is_some_and(|it| !it.0.is_empty()) {
            self.0.push(Default::default());
        }
    }

    /// Adds a declaration or a rule. If there are fewer `texts` than `rows`, some rows share a line
    /// and have no comments between them.
    pub fn item(&mut self, rows: &[Row<'_>], texts: Vec<String>) {
        let is_whole: bool = texts.len() == rows.len();
        let last: usize = texts.len() - 1;
        for (index, (row, mut text)) in rows.iter().zip(texts).enumerate() {
            let indent: usize = if index == 0 { 0 } else { INDENT };
            let keeps_blanks: bool = index == 0 || (is_whole && index > 1 && index < last);
            for line in row.above.chunk_by(|_, next| next.breaks == 0) {
                if line[0].breaks > 1 && keeps_blanks {
                    self.blank();
                }
                self.0
                    .push((" ".repeat(indent) + &comments(line), String::new()));
            }
            if row.role == Role::End {
                return;
            }
            if row.atoms[0].breaks > 1 && keeps_blanks {
                self.blank();
            }
            let ending: &Row<'_> = if index == last {
                &rows[rows.len() - 1]
            } else {
                row
            };
            let mut beside: String = comments(&ending.beside);
            // As in `| /* empty */`, where it stands for the symbols.
            if ending.role == Role::Alternative && ending.atoms.len() == 1 && !beside.is_empty() {
                text = format!("{text} {}", std::mem::take(&mut beside));
            }
            self.0.push((text, beside));
        }
    }

    pub fn finish(mut self) -> String {
        for run in self
            .0
            .chunk_by_mut(|one, next| !one.1.is_empty() && !next.1.is_empty())
        {
            let commented = run.iter_mut().filter(|it| !it.1.is_empty());
            align(commented.map(|it| (&mut it.0, it.1.clone())).collect(), 2);
        }
        self.0.into_iter().map(|it| it.0 + "\n").collect()
    }
}
