//! The plain rules that LALRPOP would build its tables from. They are worked out apart from the
//! text of the `.g`, so that it can be held against them.

use std::collections::HashMap;
use std::rc::Rc;

use lrgen_core::diagnostic::Span;

use super::cursor::too_deep;
use super::instances::{Instance, Instances};
use super::syntax::{Form, Outcome, Scope, Symbol, fault};

/// How many symbols all the rules may hold, and how deep `#[inline]` rules may nest.
const MAX_SIZE: usize = 2_000_000;
const MAX_DEPTH: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NodeId(pub usize);

/// Ways to write something out.
type Variants = Rc<[Vec<NodeId>]>;

/// A terminal or a nonterminal.
pub struct Node {
    pub symbol: Symbol,
    /// `None` for a terminal.
    pub rules: Option<Variants>,
    is_nullable: bool,
    /// Whether its last symbol can be an empty nonterminal, or it can be one itself.
    ends_empty: bool,
}

/// How a symbol in an alternative can match nothing.
#[derive(Clone, Copy)]
pub struct Emptiness {
    /// How many ways there are to write it out.
    pub variants: usize,
    pub is_nullable: bool,
    /// Whether one of those has no symbols.
    pub can_vanish: bool,
    pub ends_empty: bool,
}

#[derive(Default)]
pub struct Plain {
    pub nodes: Vec<Node>,
    pub starts: Vec<NodeId>,
    ids: HashMap<Symbol, NodeId>,
    variants: HashMap<Symbol, Variants>,
    /// What is being written out, the innermost last.
    path: Vec<Symbol>,
    size: usize,
}

impl Plain {
    pub fn new(instances: &Instances<'_>) -> Outcome<Self> {
        let mut plain: Self = Self::default();
        for instance in &instances.all {
            let variants: Variants = plain.write_out(&instance.call, instances)?;
            if instance.rule.is_public {
                plain.starts.extend(variants.iter().flatten());
            }
        }
        let mut done: usize = 0;
        while let Some(symbol) = plain.nodes.get(done).map(|it| it.symbol.clone()) {
            plain.nodes[done].rules = match (&symbol.form, instances.get(&symbol)) {
                (Form::Repeat(item, _), _) => {
                    let items: Variants = plain.write_out(item, instances)?;
                    let longer = items.iter().map(|it| [&[NodeId(done)], &it[..]].concat());
                    Some(items.iter().cloned().chain(longer).collect())
                }
                (_, Some(it)) if it.alternatives.is_empty() => Some([vec![NodeId(done)]].into()),
                (_, Some(instance)) => Some(plain.alternatives(instance, instances)?),
                _ => None,
            };
            done += 1;
        }
        while plain.find_empty_nodes() {}
        Ok(plain)
    }

    /// `symbol` is a part of an instance, with the arguments put in.
    pub fn emptiness(&self, symbol: &Symbol) -> Emptiness {
        self.emptiness_of(self.variants.get(symbol).map_or(&[], |it| it))
    }

    fn emptiness_of(&self, variants: &[Vec<NodeId>]) -> Emptiness {
        let node = |id: &NodeId| &self.nodes[id.0];
        Emptiness {
            variants: variants.len(),
            is_nullable: (variants.iter()).any(|it| it.iter().all(|id| node(id).is_nullable)),
            can_vanish: variants.iter().any(Vec::is_empty),
            ends_empty: (variants.iter().filter_map(|it| it.last())).any(|id| node(id).ends_empty),
        }
    }

    /// One round of the search. It tells whether it found more.
    fn find_empty_nodes(&mut self) -> bool {
        let mut has_grown: bool = false;
        for index in (0..self.nodes.len()).rev() {
            let found: Emptiness =
                self.emptiness_of(self.nodes[index].rules.as_deref().unwrap_or(&[]));
            let node: &mut Node = &mut self.nodes[index];
            let now: (bool, bool) = (found.is_nullable, found.is_nullable || found.ends_empty);
            has_grown |= now != (node.is_nullable, node.ends_empty);
            (node.is_nullable, node.ends_empty) = now;
        }
        has_grown
    }

    fn node(&mut self, symbol: &Symbol) -> Vec<NodeId> {
        let id: NodeId = *self.ids.entry(symbol.clone()).or_insert_with(|| {
            self.nodes.push(Node {
                symbol: symbol.clone(),
                rules: None,
                is_nullable: false,
                ends_empty: false,
            });
            NodeId(self.nodes.len() - 1)
        });
        vec![id]
    }

    fn write_out(&mut self, symbol: &Symbol, instances: &Instances<'_>) -> Outcome<Variants> {
        if let Some(known) = self.variants.get(symbol) {
            return Ok(Rc::clone(known));
        } else if self.path.contains(symbol) {
            let message: String = format!("`{symbol}` would be inlined into itself");
            return fault(symbol.span, message, "take `#[inline]` off it");
        } else if self.path.len() > MAX_DEPTH {
            return too_deep(symbol.span);
        }
        self.path.push(symbol.clone());
        let variants: Variants = match (&symbol.form, instances.get(symbol)) {
            (Form::Location(_), _) => [Vec::new()].into(),
            (Form::Group(_), _) => {
                let parts: Vec<&Symbol> = symbol.children();
                self.product(parts, Scope::default(), symbol.span, instances)?
                    .into()
            }
            (Form::Repeat(item, '?'), _) => {
                let present: Variants = self.write_out(item, instances)?;
                present.iter().cloned().chain([Vec::new()]).collect()
            }
            (Form::Repeat(item, '*'), _) => {
                let (form, span) = (Form::Repeat(item.clone(), '+'), symbol.span);
                [Vec::new(), self.node(&Symbol { form, span })].into()
            }
            (_, Some(instance)) if instance.is_inline() => {
                self.alternatives(instance, instances)?
            }
            _ => [self.node(symbol)].into(),
        };
        self.path.pop();
        self.variants.insert(symbol.clone(), Rc::clone(&variants));
        Ok(variants)
    }

    fn alternatives(&mut self, of: &Instance<'_>, instances: &Instances<'_>) -> Outcome<Variants> {
        let mut variants: Vec<Vec<NodeId>> = Vec::new();
        for alternative in &of.alternatives {
            let parts: Vec<&Symbol> = alternative.it.parts.iter().map(|it| &it.symbol).collect();
            variants.extend(self.product(parts, of.scope(), alternative.span, instances)?);
        }
        Ok(variants.into())
    }

    fn product(
        &mut self,
        parts: Vec<&Symbol>,
        scope: Scope<'_>,
        span: Span,
        instances: &Instances<'_>,
    ) -> Outcome<Vec<Vec<NodeId>>> {
        let mut prefixes: Vec<Vec<NodeId>> = vec![Vec::new()];
        for part in parts {
            let choices: Variants = self.write_out(&scope.apply(part), instances)?;
            for mut prefix in std::mem::take(&mut prefixes) {
                for (index, choice) in choices.iter().enumerate() {
                    let is_last: bool = index + 1 == choices.len();
                    self.size += choice.len() + if is_last { 0 } else { 1 + prefix.len() };
                    if self.size > MAX_SIZE {
                        let message: &str =
                            "the rules grow past the limit when they are written out";
                        return fault(span, message, "move some optional parts into a rule");
                    }
                    let mut longer = if is_last {
                        std::mem::take(&mut prefix)
                    } else {
                        prefix.clone()
                    };
                    longer.extend(choice);
                    prefixes.push(longer);
                }
            }
        }
        Ok(prefixes)
    }
}
