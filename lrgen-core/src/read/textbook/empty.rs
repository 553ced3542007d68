//! The spellings of the empty string that could also be terminals.

use super::piece::Piece;
use super::{Alternative, EMPTY, Names};
use crate::read::problems::Problems;

/// Letters and signs that pass for `ε` follow the words. The last is `ε` in the font Symbol.
const SPELLINGS: [&str; 18] = [
    "λ",
    "Λ",
    "𝜆",
    "eps",
    "epsilon",
    "lambda",
    "<empty>",
    "\\epsilon",
    "''",
    "\"\"",
    "ɛ",
    "Ɛ",
    "𝜀",
    "𝜖",
    "є",
    "Є",
    "∈",
    "\u{f065}",
];

/// These are terminals as often as not.
const DOUBTFUL: [&str; 2] = ["empty", "∅"];

/// Makes `ε` of each spelling that the file uses only as a whole alternative, unless it has `ε` too.
pub(super) fn respell(
    all: &mut [Alternative<'_>],
    declarations: &[Piece<'_>],
    nonterminals: &Names<'_>,
    problems: &Problems,
) {
    let mut spellings: Vec<Piece<'_>> = Vec::new();
    let mut has_epsilon: bool = false;
    for alternative in all.iter() {
        if let [word] = alternative.words[..] {
            has_epsilon |= EMPTY.contains(&word.text);
            if (is_among(&SPELLINGS, word) || is_among(&DOUBTFUL, word))
                && !nonterminals.contains(word.text)
                && spellings.iter().all(|it| it.text != word.text)
            {
                spellings.push(word);
            }
        }
    }
    for word in spellings {
        let text: &str = word.text;
        let is_same = |it: Piece<'_>| it.unquoted().unwrap_or(it.text) == text;
        let is_alone = |it: &Alternative<'_>| matches!(it.words[..], [only] if only.text == text);
        let is_terminal: bool = has_epsilon
            || is_among(&DOUBTFUL, word)
            || declarations.iter().any(|it| it.words().any(is_same))
            || (all.iter()).any(|it| !is_alone(it) && it.words.iter().any(|&it| is_same(it)));
        let message: String = match is_terminal {
            true => format!("`{text}` is read as a terminal, not as the empty string"),
            false => format!("`{text}` is read as the empty string, not as a terminal"),
        };
        let hint: String =
            format!("write `ε` for the empty string, or `'{text}'` for the terminal");
        problems.warning(word.span, message, hint);
        for alternative in all.iter_mut().filter(|it| !is_terminal && is_alone(it)) {
            alternative.words[0].text = EMPTY[0];
        }
    }
}

fn is_among(spellings: &[&str], word: Piece<'_>) -> bool {
    spellings
        .iter()
        .any(|it| it.eq_ignore_ascii_case(word.text))
}
