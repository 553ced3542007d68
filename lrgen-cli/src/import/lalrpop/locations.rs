//! `@L` and `@R` in terms of the spans of an alternative's symbols.
//!
//! In LALRPOP, `@L` is the start of the next symbol and `@R` the end of the last, or the other of
//! the two at the edge of a rule. A symbol that matches nothing stands at the start of the next
//! token there, and at the end of the last one in lrgen. An action in lrgen cannot see the token
//! after its rule, so some locations cannot be the same.

use super::plain::Emptiness;
use super::syntax::{Edge, Form, Symbol};

/// A symbol that has a place in the alternative.
pub struct Neighbour {
    emptiness: Emptiness,
    /// LALRPOP mostly inlines in the order of names. What it inlines after `@L` and `@R` is still a symbol to
    /// them if it vanishes, and spans the gap between two tokens.
    spans_gap: bool,
    /// Whether it can vanish and so put an `@R` next to the `@L` before it, which takes that for a symbol.
    yields_to_end: bool,
}

impl Neighbour {
    pub fn new(symbol: &Symbol, emptiness: Emptiness, next: Option<&Symbol>) -> Self {
        let mut first: &Symbol = symbol;
        while let Form::Repeat(item, _) = &first.form {
            first = item;
        }
        Self {
            emptiness,
            spans_gap: emptiness.can_vanish && first.to_string().as_str() > "@R",
            yields_to_end: emptiness.can_vanish
                && next.is_some_and(|it| it.form == Form::Location(Edge::LastEnd)),
        }
    }
}

/// The offset that a mark stands for, which has `before` of the symbols before it, and whether that
/// is always LALRPOP's.
pub fn offset(edge: Edge, symbols: &[Neighbour], before: usize) -> (String, bool) {
    let is_solid = |it: &Neighbour| !it.emptiness.is_nullable;
    let (earlier, later) = symbols.split_at(before);
    let Some(last) = earlier.last() else {
        return (next_start(symbols, 0), symbols.iter().any(is_solid));
    };
    if let (Edge::NextStart, Some(next)) = (edge, later.first()) {
        return match next.spans_gap || next.yields_to_end {
            true => (format!("@{}.start", before + 1), false),
            false => (next_start(symbols, before), is_solid(next)),
        };
    }
    let solid: Option<usize> = earlier.iter().rposition(is_solid);
    let is_firm: bool =
        solid.is_some_and(|it| earlier[it..].iter().all(|it| !it.emptiness.ends_empty));
    let end: String = format!("@{before}.end");
    if is_solid(last) || later.is_empty() {
        (end, is_firm)
    } else if is_firm && !last.spans_gap {
        (end, false)
    } else {
        let start: String = next_start(symbols, before);
        (
            format!("if @{before}.is_empty() {{ {start} }} else {{ {end} }}"),
            false,
        )
    }
}

/// The start of the first token after `before` of the symbols.
fn next_start(symbols: &[Neighbour], before: usize) -> String {
    let position: usize = before + 1;
    let is_nullable: bool = symbols
        .get(before)
        .is_none_or(|it| it.emptiness.is_nullable);
    if is_nullable && before == 0 {
        "@$.start".to_owned()
    } else if !is_nullable || position == symbols.len() {
        format!("@{position}.start")
    } else {
        let later: String = next_start(symbols, position);
        format!("if @{position}.is_empty() {{ {later} }} else {{ @{position}.start }}")
    }
}
