//! A short rule takes one line. Any other has a line for each alternative, with the actions in a column.

use lrgen_core::read::written::Kind;

use super::lines::{Gap, INDENT, WIDTH, align, fill, flat, width};
use super::rows::{Atom, Role, Row};

/// The columns that a rule with several sequences may take on one line.
const SHORT: usize = 60;

/// Where the further lines of an alternative start: under its first symbol.
const HANGING: usize = INDENT + "| ".len();

type Words<'a> = [(Gap, Atom<'a>)];

/// A text for each row, or fewer if rows share a line.
pub fn lay_out(rows: &[Row<'_>]) -> Vec<String> {
    let words: Vec<Vec<(Gap, Atom<'_>)>> = rows.iter().map(space).collect();
    compact(rows, &words).unwrap_or_else(|| {
        let mut texts: Vec<String> = vec![fill(&words[0], 0, INDENT)];
        texts.append(&mut alternatives(&words[1..]));
        texts
    })
}

/// Puts a gap before each atom.
fn space<'a>(row: &Row<'a>) -> Vec<(Gap, Atom<'a>)> {
    let mut words: Vec<(Gap, Atom<'a>)> = vec![(Gap::Space, row.atoms[0])];
    let mut depth: usize = 0;
    for (index, pair) in row.atoms.windows(2).enumerate() {
        let (before, atom) = (&pair[0], &pair[1]);
        let is_detached: bool = before.is_mark("?*+") && row.atoms[index - 1].is_comment();
        depth = depth + usize::from(before.is_mark("(")) - usize::from(before.is_mark(")"));
        let is_call: bool = atom.is_mark("(")
            && matches!(before.kind, Some(Kind::Name))
            && before.text() != "ε"
            && (atom.touches || row.role == Role::Head);
        let gap: Gap = Gap::at_comment(before, atom).unwrap_or(match before.kind {
            // `a + b` keeps its spaces, and so its warning. Nothing else may come to look like it.
            _ if atom.is_doubtful || before.is_doubtful => Gap::Space,
            _ if is_detached && matches!(atom.kind, Some(Kind::Name)) => Gap::Break,
            _ if is_call || atom.is_mark(")[],?*+") || before.is_mark("([#") => Gap::Nothing,
            Some(Kind::Type(_)) => Gap::Nothing,
            _ if row.role == Role::Head => Gap::Space,
            _ if atom.is_tall_block() || before.is_tall_block() => Gap::Break,
            Some(Kind::Directive | Kind::Mark(':' | '→' | '|')) => Gap::Space,
            _ => Gap::Soft(2 * depth - usize::from(atom.is_mark("|"))),
        });
        words.push((gap, *atom));
    }
    words
}

/// The rule on one line, or a list of symbols on the line after its head.
fn compact(rows: &[Row<'_>], words: &[Vec<(Gap, Atom<'_>)>]) -> Option<Vec<String>> {
    let is_commented = |pair: &[Row<'_>]| {
        let inside: bool = pair[0].atoms.iter().any(Atom::is_comment);
        inside || !pair[0].beside.is_empty() || !pair[1].above.is_empty()
    };
    let (closer, body) = rows[1..].split_last()?;
    let is_plain = |row: &Row<'_>| row.role == Role::Alternative;
    if rows.windows(2).any(is_commented)
        || closer.role != Role::Closer
        || !body.iter().all(is_plain)
    {
        return None;
    }
    let texts: Vec<String> = words.iter().map(|it| flat(it)).collect::<Option<_>>()?;
    let line: String = texts.join(" ");
    if body.len() == 1 {
        return (width(&line) <= WIDTH).then(|| vec![line]);
    }
    let atoms = || body.iter().flat_map(|it| &it.atoms);
    if atoms().any(|it| it.is_block() || it.is_mark("#") || it.text() == "%dprec") {
        return None;
    }
    // Each alternative is one part, or a phrase such as `'not' 'in'`.
    let is_list: bool = words[1..=body.len()].iter().all(|row| {
        let is_literal = |it: &(Gap, Atom<'_>)| matches!(it.1.kind, Some(Kind::Quoted(..)));
        row.iter().all(|it| it.0 != Gap::Soft(0)) || row[1..].iter().all(is_literal)
    });
    if width(&line) <= if is_list { WIDTH } else { SHORT } {
        return Some(vec![line]);
    }
    let indented = |texts: &[String]| " ".repeat(INDENT) + &texts.join(" ");
    let (list, end) = texts[1..].split_at(body.len());
    let lines: Vec<String> = vec![texts[0].clone(), indented(list), indented(end)];
    (is_list && width(&lines[1]) <= WIDTH).then_some(lines)
}

fn alternatives(rows: &[Vec<(Gap, Atom<'_>)>]) -> Vec<String> {
    let mut texts: Vec<String> = Vec::new();
    let (mut ranks, mut endings): (Vec<Option<String>>, Vec<Option<String>>) = Default::default();
    for words in rows {
        let mut rest: &Words<'_> = words;
        endings.push(take_ending(&mut rest));
        ranks.push(take_pair(&mut rest, "%dprec"));
        texts.push(fill(rest, INDENT, HANGING));
    }
    for (cells, gap) in [(ranks, 1), (endings, 2)] {
        let pairs = texts.iter_mut().zip(cells);
        align(
            pairs
                .filter_map(|(text, cell)| Some((text, cell?)))
                .collect(),
            gap,
        );
    }
    texts
}

/// Takes the final action or label, unless it needs a line of its own.
fn take_ending(words: &mut &Words<'_>) -> Option<String> {
    match words.last()?.1.is_block() {
        true => take(words, 1),
        false => take_pair(words, "#"),
    }
}

/// Takes the last two words, if they start with `first`.
fn take_pair(words: &mut &Words<'_>, first: &str) -> Option<String> {
    let starts: bool = words[words.len().checked_sub(2)?].1.text() == first;
    starts.then(|| take(words, 2))?
}

fn take(words: &mut &Words<'_>, count: usize) -> Option<String> {
    let (rest, taken) = words.split_at(words.len() - count);
    let text: String = flat(taken).filter(|_| taken[0].0 != Gap::Break)?;
    *words = rest;
    Some(text)
}
