//! Draws the part of a derivation that a conflict is about, as brackets under its symbols.
//!
//! ```text
//! expr '+' expr • '*' expr
//! │        └─ expr ──────┘
//! └─ expr ───────────────┘
//! ```

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::outline::outline;
use super::pair::Pair;
use super::tree::Tree;
use super::yields::DerivationStep;
use crate::gather::{Gather, Push};
use crate::grammar::{Symbol, TerminalId};
use crate::order::Order;

/// A terminal would wrap a wider drawing, and a deeper one helps nobody.
const MAX_WIDTH: usize = 100;
const MAX_ROWS: usize = 20;

/// How much of a derivation is shown.
#[derive(Clone, Copy)]
struct Detail {
    /// How many symbols stay at each end of a long row of plain ones.
    kept: usize,
    /// Whether an empty phrase after the conflict is drawn as such, rather than only named.
    shows_empty: bool,
}

const DETAILS: [Detail; 3] = [
    Detail {
        kept: 4,
        shows_empty: true,
    },
    Detail {
        kept: 2,
        shows_empty: false,
    },
    Detail {
        kept: 1,
        shows_empty: false,
    },
];

/// A node to draw, after the symbols of the stack from the step `first` on.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub(super) tree: &'a Tree<'a>,
    pub(super) first: usize,
    pub(super) node: usize,
}

/// The lines for each side, in the most detail in which both fit, or else as outlines.
pub(super) fn draw(
    views: [Option<View<'_>>; 2],
    lookahead: TerminalId,
) -> [Option<Vec<String>>; 2] {
    for detail in DETAILS {
        let drawings = views.map_both(|view| view?.draw(lookahead, detail));
        if (0..2).all(|side| drawings[side].is_some() == views[side].is_some()) {
            return drawings;
        }
    }
    views.map_both(|view| view.map(|it| outline(it.tree, it.node)))
}

impl View<'_> {
    fn draw(self, lookahead: TerminalId, detail: Detail) -> Option<Vec<String>> {
        let Tree {
            grammar, sketch, ..
        } = self.tree;
        let (mut words, brackets) = self.tree.lay_out(self.first, self.node, detail);
        if self.node < sketch.lookahead_step() {
            words.push("•");
            words.push_some(
                (lookahead != TerminalId::END).then(|| &*grammar.terminal(lookahead).name),
            );
        }
        paint(&words, &brackets)
    }
}

/// A node that is drawn.
struct Bracket<'a> {
    name: &'a str,
    columns: Range<usize>,
    row: usize,
    /// Whether rules of one symbol are left out between it and the bracket above.
    is_shortened: bool,
}

/// What a subtree has become so far.
struct Drawn {
    columns: Range<usize>,
    rows: usize,
    is_shortened: bool,
}

impl<'a> Tree<'a> {
    /// The symbol that stands for `node`, if it gets no bracket.
    fn plain(&self, node: usize, is_after: bool, detail: Detail) -> Option<Symbol> {
        match self.sketch.steps[node] {
            DerivationStep::Leaf(symbol) => Some(symbol),
            _ if detail.shows_empty || !is_after || !self.children[node].is_empty() => None,
            DerivationStep::Empty(id) => Some(Symbol::Nonterminal(id)),
            DerivationStep::Reduce(rule) => Some(Symbol::Nonterminal(self.grammar.rule(rule).lhs)),
        }
    }

    fn lay_out(
        &self,
        first: usize,
        top: usize,
        detail: Detail,
    ) -> (Vec<&'a str>, Vec<Bracket<'a>>) {
        let (grammar, lookahead) = (self.grammar, self.sketch.lookahead_step());
        let (is_hidden, is_skipped) = self.omissions(top, detail);
        let (mut words, mut brackets) = (Vec::new(), Vec::new());
        let mut roots: Vec<Drawn> = Vec::new();
        for node in first..=top {
            words.push_some((node == lookahead).then_some("•"));
            let plain = self.plain(node, node > lookahead, detail);
            let parts = roots.split_off(roots.len() - self.children[node].len());
            match plain {
                Some(_) if is_hidden[node] && is_hidden[node - 1] => {}
                Some(_) if is_hidden[node] => words.push("…"),
                Some(symbol) => words.push(grammar.name(symbol)),
                None if parts.is_empty() => words.push("ε"),
                None => {}
            }
            let start = parts.first().map_or(words.len() - 1, |it| it.columns.start);
            let mut drawn = Drawn {
                columns: start..words.len(),
                rows: parts.iter().map(|it| it.rows).max().unwrap_or(0),
                is_shortened: is_skipped[node],
            };
            let name = match self.sketch.steps[node] {
                _ if plain.is_some() => None,
                DerivationStep::Empty(id) => Some(id),
                _ => self.nonterminal(node).filter(|_| !is_skipped[node]),
            };
            if let Some(id) = name {
                brackets.push(Bracket {
                    name: grammar.name(Symbol::Nonterminal(id)),
                    columns: drawn.columns.clone(),
                    row: drawn.rows,
                    is_shortened: parts.iter().any(|it| it.is_shortened),
                });
                drawn.rows += 1;
            }
            roots.push(drawn);
        }
        (words, brackets)
    }

    /// The symbols in the middle of long rules, and the nodes in the middle of long chains of rules
    /// of one symbol.
    fn omissions(&self, top: usize, detail: Detail) -> (Vec<bool>, Vec<bool>) {
        let (mut is_hidden, mut is_skipped) = (vec![false; top + 1], vec![false; top + 1]);
        let (decision, lookahead) = (self.sketch.decision, self.sketch.lookahead_step());
        let is_plain = |&node: &usize| {
            node != lookahead && self.plain(node, node > lookahead, detail).is_some()
        };
        // An only child is the step before its parent.
        let is_link = |node: usize| {
            node <= top && self.children[node].len() == 1 && self.nonterminal(node - 1).is_some()
        };
        for (node, children) in self.children[..=top].iter().enumerate() {
            for run in children
                .split(|it| !is_plain(it))
                .filter(|it| it.len() > 2 * detail.kept + 1)
            {
                for &child in &run[detail.kept..run.len() - detail.kept] {
                    is_hidden[child] = true;
                }
            }
            let is_inner = |node: usize| is_link(node) && is_link(node + 1) && node != decision;
            is_skipped[node] = is_inner(node) && (is_inner(node - 1) || is_inner(node + 1));
        }
        (is_hidden, is_skipped)
    }
}

fn paint(words: &[&str], brackets: &[Bracket<'_>]) -> Option<Vec<String>> {
    let rows = brackets.iter().map(|it| it.row + 1).max().unwrap_or(0);
    if rows > MAX_ROWS || words.len() > MAX_WIDTH {
        return None;
    }
    let mut widths: Vec<_> = words.iter().gather_map(|word| word.width());
    let extent = |widths: &[usize]| widths.iter().sum::<usize>() + widths.len();
    for bracket in brackets {
        let needed = bracket.name.width() + "└─  ─┘".width() + 1;
        widths[bracket.columns.end - 1] +=
            needed.saturating_sub(extent(&widths[bracket.columns.clone()]));
    }
    if extent(&widths) > MAX_WIDTH {
        return None;
    }
    let place = |line: &mut String, column: usize, text: &str| {
        if let Some(gap) = column.checked_sub(line.width()) {
            *line += &" ".repeat(gap);
            *line += text;
        }
    };
    let mut lines = vec![String::new(); rows + 1];
    for (index, word) in words.iter().enumerate() {
        place(&mut lines[0], extent(&widths[..index]), word);
    }
    for (row, line) in lines[1..].iter_mut().enumerate() {
        // A bracket comes before the edges of the lower ones that start where it does.
        let mut marks = Vec::new();
        for bracket in brackets.iter().filter(|it| it.row >= row) {
            let start = extent(&widths[..bracket.columns.start]);
            let end = extent(&widths[..bracket.columns.end]) - 2;
            if bracket.row > row {
                marks.push_all([(start, true, "│".to_owned()), (end, true, "│".to_owned())]);
                continue;
            }
            let dash = if bracket.is_shortened { "┄" } else { "─" };
            let rest = dash.repeat(end - start - bracket.name.width() - 4);
            marks.push((start, false, format!("└{dash} {} {rest}┘", bracket.name)));
        }
        marks.order();
        for (column, _, text) in marks {
            place(line, column, &text);
        }
    }
    Some(lines)
}
