//! Which nodes and fields each alternative makes, under `%tree`.

use super::state::{Expander, Piece};
use crate::diagnostic::Span;
use crate::gather::Gather;
use crate::read::lrgen::lower::resolve::Resolved;
use crate::read::lrgen::lower::terms::{Term, TermId};
use crate::read::lrgen::lower::variant::Prefix;
use crate::specification::{Effect, FieldId, KindId, Mark};

/// What a sequence does: the effect on each piece, and then on the whole.
#[derive(Default)]
pub(super) struct Shape {
    pieces: Vec<Option<Effect>>,
    node: Option<KindId>,
}

impl Shape {
    pub(super) fn apply(&self, prefix: &mut Prefix) {
        for (effect, part) in self.pieces.iter().zip(&prefix.value) {
            let (from, to) = (part.symbols.start, part.symbols.end);
            if let (&Some(effect), true) = (effect, from < to) {
                prefix.marks.push(Mark { from, to, effect });
            }
        }
        if let Some(kind) = self.node {
            let (to, effect) = (prefix.symbols.len(), Effect::Node(kind));
            prefix.marks.push(Mark {
                from: 0,
                to,
                effect,
            });
        }
    }
}

impl Expander<'_, '_> {
    /// That of a written alternative.
    pub(super) fn shape_of_alternative(
        &mut self,
        alternative: &Resolved,
        pieces: &[Piece],
    ) -> Shape {
        let (family, syntax) = (
            self.scope.families.get(alternative.family),
            alternative.syntax,
        );
        if self.scope.file.tree.is_none() || syntax.parts.len() != pieces.len() {
            return Shape::default();
        }
        let rule: &str = family.head.name.text;
        let terms: Vec<TermId> = pieces.iter().filter_map(|it| it.term()).gather();
        let is_single_rule: bool =
            matches!(terms[..], [only] if matches!(*self.terms.entry(only).term, Term::Rule(..)));
        let makes_node: bool = family.is_plain() && !rule.starts_with('_') && !is_single_rule;
        let label: Option<&str> = syntax
            .label
            .map(|it| it.text)
            .or(makes_node.then_some(rule));
        let names: Vec<Option<&str>> = syntax.parts.iter().map(|it| Some(it.label?.text)).gather();
        self.shape(pieces, &names, label.map(|it| (it, rule)))
    }

    /// That of a sequence whose second piece is a separator.
    pub(super) fn shape_of_separator(&self) -> Shape {
        let effect: Option<Effect> = self
            .scope
            .file
            .tree
            .map(|_| Effect::Field(FieldId::PUNCTUATION));
        Shape {
            pieces: vec![None, effect],
            node: None,
        }
    }

    /// That of any sequence, given the `[name]`s of its pieces, and its node's name and rule.
    pub(super) fn shape(
        &mut self,
        pieces: &[Piece],
        names: &[Option<&str>],
        node: Option<(&str, &str)>,
    ) -> Shape {
        if self.scope.file.tree.is_none() {
            return Shape::default();
        }
        let node: Option<KindId> = node.map(|(name, rule)| self.kind(name, rule));
        let mut symbols: Vec<Vec<String>> = vec![Vec::new(); pieces.len()];
        for (piece, found) in pieces.iter().zip(&mut symbols) {
            piece
                .term()
                .into_iter()
                .for_each(|it| self.add_symbols(it, found));
        }
        let has_content: bool = symbols.iter().any(|it| !it.is_empty());
        let mut effects: Vec<Option<Effect>> = Vec::new();
        for (index, own) in symbols.iter().enumerate() {
            let is_unique = |symbol: &&String| {
                symbols.iter().filter(|it| it.contains(symbol)).count() == 1
                    && !names.contains(&Some(symbol))
            };
            let symbol: Option<&String> = own.first().filter(|_| own.len() == 1).filter(is_unique);
            effects.push(match (names.get(index).copied().flatten(), node, symbol) {
                (Some(name), _, _) => {
                    let field: FieldId = self.field(name);
                    let alias = node.zip(symbol).map(|(kind, it)| (kind, it.clone(), field));
                    self.names.aliases.extend(alias);
                    Some(Effect::Field(field))
                }
                (None, Some(_), Some(symbol)) => Some(Effect::DefaultField(self.field(symbol))),
                (None, None, _)
                    if own.is_empty() && has_content && pieces[index].term().is_some() =>
                {
                    Some(Effect::DefaultField(FieldId::PUNCTUATION))
                }
                _ => None,
            });
        }
        Shape {
            pieces: effects,
            node,
        }
    }

    /// Adds, as a method would be named, each rule and token in a term that is no literal.
    fn add_symbols(&self, id: TermId, found: &mut Vec<String>) {
        let term: &Term = &self.terms.entry(id).term;
        let name: &str = match term {
            &Term::Terminal(token) if !self.scope.tokens.is_literal(token) => {
                &self.scope.tokens.get(token).name
            }
            Term::Rule(family, arguments) => {
                let count: usize = found.len();
                arguments.iter().for_each(|&it| self.add_symbols(it, found));
                if found.len() > count {
                    return;
                }
                self.scope.families.get(*family).head.name.text
            }
            Term::Group(sequences) if sequences.iter().any(|it| it.label.is_some()) => {
                for sequence in sequences {
                    match &sequence.label {
                        Some(label) => found.push(snake_case(label)),
                        None => sequence
                            .terms
                            .iter()
                            .for_each(|&it| self.add_symbols(it, found)),
                    }
                }
                return;
            }
            &Term::Separated(_, item, _) => return self.add_symbols(item, found),
            _ => {
                return term
                    .children()
                    .into_iter()
                    .for_each(|it| self.add_symbols(it, found));
            }
        };
        let name: String = snake_case(name);
        found.extend((!found.contains(&name)).then_some(name));
    }

    pub(super) fn kind(&mut self, name: &str, rule: &str) -> KindId {
        let kinds: &mut Vec<(String, String)> = &mut self.names.kinds;
        let index: usize = kinds.iter().position(|it| it.0 == name).unwrap_or_else(|| {
            kinds.push((name.into(), rule.into()));
            kinds.len() - 1
        });
        KindId::node(self.scope.tokens.count(), index)
    }

    fn field(&mut self, name: &str) -> FieldId {
        let fields: &mut Vec<String> = &mut self.names.fields;
        let index: usize = fields.iter().position(|it| it == name).unwrap_or_else(|| {
            fields.push(name.into());
            fields.len() - 1
        });
        FieldId(index as u16)
    }

    /// Keeps the `///` lines just above a rule's name.
    pub(super) fn keep_comment(&mut self, rule: &str, name: Span) {
        let before: &str = self.scope.source.slice(name.with_range(0..name.start()));
        let mut comment: String = String::new();
        for line in before.rsplit('\n').skip(1) {
            let Some(text) = line.trim().strip_prefix("///") else {
                break;
            };
            comment = format!("{text}\n{comment}");
        }
        (self.names.comments).extend((!comment.is_empty()).then(|| (rule.into(), comment)));
    }
}

/// `NAME`, `_name` and `SomeName` as `name`, `name` and `some_name`.
fn snake_case(name: &str) -> String {
    let (mut snake, mut is_after_small): (String, bool) = (String::new(), false);
    for character in name
        .strip_prefix('_')
        .filter(|it| !it.is_empty())
        .unwrap_or(name)
        .chars()
    {
        snake += if is_after_small && character.is_uppercase() {
            "_"
        } else {
            ""
        };
        snake.extend(character.to_lowercase());
        is_after_small = character.is_lowercase();
    }
    snake
}
