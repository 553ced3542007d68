//! The numbers of the rules, and the start rule `S' → S` where the file writes it out.

use super::piece::Piece;
use super::{Alternative, Names};
use crate::gather::Gather;
use crate::grammar::RuleNumber;
use crate::order::Order;
use crate::read::problems::Problems;

const END_MARKERS: [&str; 3] = ["$", "#", "⊣"];

/// Takes the first rule away if it is the one that every grammar gets anyway.
pub(super) fn take_start_rule<'a>(
    all: &mut Vec<Alternative<'a>>,
    nonterminals: &Names<'a>,
    problems: &Problems,
) -> Option<Alternative<'a>> {
    let (first, others) = all.split_first()?;
    let (symbol, marker): (Piece<'a>, Option<Piece<'a>>) = match first.words[..] {
        [symbol] => (symbol, None),
        [symbol, marker] if END_MARKERS.contains(&marker.text) => (symbol, Some(marker)),
        _ => return None,
    };
    let head: &str = first.head.text;
    let is_start_rule: bool = head.strip_suffix(['\'', '’', '′']) == Some(symbol.text)
        || first.number.is_some_and(|it| it.value.index() == 0)
        || marker.is_some_and(|it| it.text == "$" || head.ends_with(['\'', '’', '′']));
    let is_taken = |word: &Piece<'_>| {
        let text: &str = word.unquoted().unwrap_or(word.text);
        word.text == head || marker.is_some_and(|it| it.text == text)
    };
    let is_shared = |it: &Alternative<'_>| is_taken(&it.head) || it.words.iter().any(is_taken);
    let has_rules: bool = symbol.text != head && nonterminals.contains(symbol.text);
    if !is_start_rule || !has_rules || others.iter().any(is_shared) {
        return None;
    }
    if let Some(Piece { text, span }) = marker.filter(|it| it.text != "$") {
        problems.warning(
            span,
            format!("`{text}` is read as the end of the input, not as a terminal"),
            format!("write `$` for the end of the input, or `'{text}'` for the terminal"),
        );
    }
    Some(all.remove(0))
}

/// The start rule's number, and those of the other rules, which are put in that order.
pub(super) fn numbers(
    start: Option<&Alternative<'_>>,
    all: &mut [Alternative<'_>],
    problems: &Problems,
) -> (RuleNumber, Vec<RuleNumber>) {
    let written = |it: &Alternative<'_>| Some(it.number?.value);
    let start_number: Option<RuleNumber> = start.and_then(written);
    let mut numbers: Vec<RuleNumber> = all.iter().gather_some(written);
    numbers.order_by_key(|&it| it);
    let is_complete: bool = numbers.len() == all.len()
        && numbers.windows(2).all(|it| it[0] != it[1])
        && start_number.is_none_or(|it| !numbers.contains(&it));
    if is_complete {
        all.order_by_key(written);
        let free: usize = match numbers[..] {
            [first, ..] if first.index() == 0 => numbers[numbers.len() - 1].index() + 1,
            _ => 0,
        };
        return (start_number.unwrap_or(RuleNumber::new(free)), numbers);
    }
    for (index, alternative) in (1..).zip(all.iter()) {
        if let Some(number) = alternative.number.filter(|it| it.value.index() != index) {
            problems.warning(
                number.span,
                format!(
                    "this is rule {index} in the tables, not rule {}",
                    number.value.index()
                ),
                "written numbers are kept only if each alternative has one of its own",
            );
            break;
        }
    }
    (
        RuleNumber::new(0),
        (1..=all.len()).gather_map(RuleNumber::new),
    )
}
