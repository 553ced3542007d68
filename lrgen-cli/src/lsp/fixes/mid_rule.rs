//! Moves the code of mid-rule actions into the final action, and renumbers the positions after them.

use lrgen_core::diagnostic::{Source, Span};

use crate::lsp::index::{Alternative, Block, Index, Item, Operand, holds};
use crate::lsp::snapshot::{Edit, splice};

/// There are no edits if some code could not keep its meaning.
pub fn move_all(source: &Source, index: &Index, actions: &[Span]) -> Option<Vec<Edit>> {
    let mut edits: Vec<Edit> = Vec::new();
    for rule in &index.items {
        for alternative in &rule.alternatives {
            let is_moved = |it: &Operand| {
                it.action.is_some() && actions.iter().any(|&action| holds(it.span, action))
            };
            let moved: Vec<bool> = alternative.operands.iter().map(is_moved).collect();
            if moved.contains(&true) {
                edits.extend(
                    Move {
                        source,
                        index,
                        rule,
                        alternative,
                        moved,
                    }
                    .edits()?,
                );
            }
        }
    }
    (!edits.is_empty()).then_some(edits)
}

struct Move<'a> {
    source: &'a Source,
    index: &'a Index,
    rule: &'a Item,
    alternative: &'a Alternative,
    /// By position.
    moved: Vec<bool>,
}

impl Move<'_> {
    fn edits(&self) -> Option<Vec<Edit>> {
        let (mut edits, mut statements): (Vec<Edit>, String) = Default::default();
        for (position, operand) in self.alternative.operands.iter().enumerate() {
            let Some(block) = operand.action else {
                continue;
            };
            if self.moved[position] {
                statements += &self.statement(position, block)?;
                edits.push((self.removal(operand)?, String::new()));
            } else {
                edits.extend(self.references(block, position)?);
            }
        }
        match self.alternative.action {
            Some(action) => {
                edits.push((
                    action.with_range(action.start() + 1..action.start() + 1),
                    statements,
                ));
                edits.extend(self.references(action, self.moved.len())?);
            }
            None => {
                // With no action, the value was the first part's.
                let value: &str = match self.rule.value_type {
                    None => "",
                    Some(_) if self.moved[0] => return None,
                    Some(_) => " $1",
                };
                let end: Span = self.whole(self.alternative.operands.last()?)?.after();
                edits.push((end, format!(" {{{statements}{value} }}")));
            }
        }
        Some(edits)
    }

    /// A part with its label.
    fn whole(&self, operand: &Operand) -> Option<Span> {
        let Some(label) = operand.label else {
            return Some(operand.span);
        };
        let rest: &str = self.source.slice(label.gap_to(self.rule.extent.after()));
        Some(label.with_range(operand.span.start()..label.end() + rest.find(']')? + 1))
    }

    /// A part, and the spaces after it.
    fn removal(&self, operand: &Operand) -> Option<Span> {
        let whole: Span = self.whole(operand)?;
        let rest: &str = self.source.slice(whole.gap_to(self.rule.extent.after()));
        Some(whole.with_range(
            whole.start()..whole.end() + rest.len() - rest.trim_start_matches(' ').len(),
        ))
    }

    /// The variable that holds a moved action's value. No action of the rule has that word yet.
    fn variable(&self, position: usize) -> String {
        let mut name: String = format!("value_{}", position + 1);
        while self.source.slice(self.rule.extent).contains(&name) {
            name.push('_');
        }
        name
    }

    fn statement(&self, position: usize, block: Span) -> Option<String> {
        let code: String = splice(self.source, block, self.references(block, position)?);
        let operand: Span = self.alternative.operands[position].span;
        let value_type: &str = self.source.slice(operand.before().gap_to(block)).trim();
        let inside: &str = code[1..code.len() - 1].trim();
        Some(
            match value_type
                .strip_prefix('<')
                .and_then(|it| it.strip_suffix('>'))
            {
                Some(value_type) => {
                    format!(" let {}: {value_type} = {code};", self.variable(position))
                }
                None if inside.is_empty() => String::new(),
                // Its variables must not outlive it, and its comment must not hide what follows.
                None if inside.contains("let ") || inside.contains("//") => format!(" {code};"),
                None => format!(" {};", inside.trim_end_matches(';')),
            },
        )
    }

    /// Mends the references of the block that has `before` positions before it.
    fn references(&self, block: Span, before: usize) -> Option<Vec<Edit>> {
        let Block { references, .. } = self.index.block(block)?;
        let (is_final, is_moving) = (
            before == self.moved.len(),
            self.moved.get(before) == Some(&true),
        );
        let mut edits: Vec<Edit> = Vec::new();
        for &reference in references {
            let (sigil, name) = self.source.slice(reference).split_at(1);
            let [position] = self.alternative.resolve(name, before).0[..] else {
                if is_moving && name == "$" {
                    return None;
                }
                continue;
            };
            let has_value: bool = self
                .source
                .slice(self.alternative.operands[position].span)
                .starts_with('<');
            let mut text: String = match self.moved[position] {
                true if sigil == "$" && has_value && (is_final || is_moving) => {
                    self.variable(position)
                }
                true => return None,
                false if name.parse::<usize>().is_err() => format!("{sigil}{name}"),
                false => format!(
                    "{sigil}{}",
                    self.moved[..=position].iter().filter(|&&it| !it).count()
                ),
            };
            // In the middle of a rule, it was a reference.
            if is_moving
                && sigil == "$"
                && !self
                    .source
                    .slice(reference.gap_to(block.after()))
                    .starts_with('.')
            {
                text = format!("(&{text})");
            }
            if text != self.source.slice(reference) {
                edits.push((reference, text));
            }
        }
        Some(edits)
    }
}
