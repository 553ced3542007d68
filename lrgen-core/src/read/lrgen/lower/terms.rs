//! The parts of rules by meaning, so that two uses of `item+` are one term.

use std::rc::Rc;

use super::families::FamilyId;
use super::scope::Scope;
use crate::diagnostic::Span;
use crate::gather::Gather;
use crate::grammar::TerminalId;
use crate::hash::Map;
use crate::id::define_id;
use crate::read::lrgen::tree::{Repeat, Word};

define_id! {
    /// A distinct term.
    pub(super) TermId
}

/// A built-in list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Separated {
    NoneOrMore,
    OneOrMore,
    Trailing,
}

impl Separated {
    pub(super) const ALL: [Self; 3] = [Self::NoneOrMore, Self::OneOrMore, Self::Trailing];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::NoneOrMore => "sep0",
            Self::OneOrMore => "sep1",
            Self::Trailing => "sep_trailing",
        }
    }
}

/// An alternative of a group.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Sequence {
    pub(super) terms: Vec<TermId>,
    pub(super) precedence: Option<TermId>,
    pub(super) label: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Terminal(TerminalId),
    /// A rule and its arguments.
    Rule(FamilyId, Vec<TermId>),
    Parameter(usize),
    Repeat(TermId, Repeat),
    /// A list, its item and its separator.
    Separated(Separated, TermId, TermId),
    Group(Vec<Sequence>),
}

impl Term {
    pub(super) fn children(&self) -> Vec<TermId> {
        self.clone()
            .children_mut()
            .into_iter()
            .map(|child| *child)
            .gather()
    }

    fn children_mut(&mut self) -> Vec<&mut TermId> {
        match self {
            Self::Terminal(_) | Self::Parameter(_) => Vec::new(),
            Self::Rule(_, arguments) => arguments.iter_mut().gather(),
            Self::Repeat(item, _) => vec![item],
            Self::Separated(_, item, separator) => vec![item, separator],
            Self::Group(sequences) => {
                let each = sequences
                    .iter_mut()
                    .map(|it| it.terms.iter_mut().chain(&mut it.precedence));
                each.flatten().gather()
            }
        }
    }
}

pub(super) struct Entry {
    pub(super) term: Rc<Term>,
    /// Its first use.
    pub(super) span: Span,
    /// About how long it is when spelled out, counted in short symbols.
    pub(super) size: usize,
    pub(super) depth: usize,
    pub(super) has_parameter: bool,
}

#[derive(Default)]
pub(super) struct Terms {
    entries: Vec<Entry>,
    ids: Map<Rc<Term>, TermId>,
}

impl Terms {
    #[inline(always)]
    pub(super) fn entry(&self, id: TermId) -> &Entry {
        &self.entries[id.index()]
    }

    #[inline(always)]
    pub(super) fn get(&self, id: TermId) -> Rc<Term> {
        Rc::clone(&self.entry(id).term)
    }

    pub(super) fn intern(&mut self, scope: &Scope, mut term: Term, span: Span) -> TermId {
        if let Some(&id) = self.ids.get(&term) {
            return id;
        }
        let name = match term {
            Term::Terminal(id) => &scope.tokens.get(id).name,
            Term::Rule(id, _) => scope.families.get(id).head.name.text,
            _ => "",
        };
        let (mut size, mut depth) = (1 + name.len() / 32, 1);
        let mut has_parameter = matches!(term, Term::Parameter(_));
        for child in term.children_mut() {
            let child = self.entry(*child);
            size = size.saturating_add(child.size);
            depth = depth.max(child.depth + 1);
            has_parameter |= child.has_parameter;
        }
        let (id, term) = (TermId::new(self.entries.len()), Rc::new(term));
        self.ids.insert(Rc::clone(&term), id);
        self.entries.push(Entry {
            term,
            span,
            size,
            depth,
            has_parameter,
        });
        id
    }

    /// The term with `arguments` in the place of its parameters.
    pub(super) fn substitute(&mut self, scope: &Scope, id: TermId, arguments: &[TermId]) -> TermId {
        let entry = self.entry(id);
        if !entry.has_parameter {
            return id;
        }
        if let Term::Parameter(index) = *entry.term {
            return arguments[index];
        }
        let (mut term, span) = (Term::clone(&entry.term), entry.span);
        for child in term.children_mut() {
            *child = self.substitute(scope, *child, arguments);
        }
        self.intern(scope, term, span)
    }

    /// The term as a user would write it, in a rule that has these `parameters`.
    pub(super) fn spell(&self, scope: &Scope, id: TermId, parameters: &[Word]) -> String {
        let spell = |id| self.spell(scope, id, parameters);
        let join = |ids: &[TermId], separator| {
            let each: Vec<_> = ids.iter().map(|&id| spell(id)).gather();
            each.join(separator)
        };
        match &*self.entry(id).term {
            Term::Terminal(id) => scope.tokens.get(*id).name.clone(),
            Term::Parameter(index) => parameters[*index].text.to_owned(),
            Term::Rule(family, arguments) => match scope.families.get(*family).head.name.text {
                name if arguments.is_empty() => name.to_owned(),
                name => format!("{name}({})", join(arguments, ", ")),
            },
            Term::Repeat(item, Repeat::Optional) => spell(*item) + "?",
            Term::Repeat(item, Repeat::Star) => spell(*item) + "*",
            Term::Repeat(item, Repeat::Plus) => spell(*item) + "+",
            Term::Separated(list, item, separator) => {
                format!("{}({})", list.name(), join(&[*item, *separator], ", "))
            }
            Term::Group(sequences) => {
                let each = sequences.iter().map(
                    |Sequence {
                         terms,
                         precedence,
                         label,
                     }| {
                        let symbols = if terms.is_empty() {
                            "ε".to_owned()
                        } else {
                            join(terms, " ")
                        };
                        let symbols = label
                            .iter()
                            .fold(symbols, |it, label| format!("{it} #{label}"));
                        match precedence {
                            Some(token) => format!("{symbols} %prec {}", spell(*token)),
                            None => symbols,
                        }
                    },
                );
                format!("({})", each.gather().join(" | "))
            }
        }
    }
}
