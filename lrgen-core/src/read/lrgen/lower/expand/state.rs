//! What an expansion has made so far, and the limits that it works under.

use std::rc::Rc;

use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{GrammarBuilder, NonterminalId, Rule, RuleNumber, Symbol};
use crate::hash::Map;
use crate::read::lrgen::lower::resolve::Resolved;
use crate::read::lrgen::lower::scope::Scope;
use crate::read::lrgen::lower::terms::{TermId, Terms};
use crate::read::lrgen::lower::variant::Variant;
use crate::specification::{ActionId, ActionInstance, Block, RuleValue, TreeNames, ValueType};

/// How many symbols, values and pieces of types the expansion of a grammar may make.
const MAX_SIZE: usize = 2_000_000;

/// How deep calls, groups and `%inline` rules may nest once they are expanded.
const MAX_DEPTH: usize = 256;

/// An error, already reported, after which expansion cannot go on.
pub(super) struct Stopped;

/// One position of a sequence.
#[derive(Clone, Copy)]
pub(super) enum Piece<'s> {
    Term(TermId),
    /// A term whose value a later mid-rule action reads.
    Borrowed(TermId),
    Action(ActionId, &'s Block),
}

impl Piece<'_> {
    pub(super) fn term(self) -> Option<TermId> {
        match self {
            Self::Term(term) | Self::Borrowed(term) => Some(term),
            Self::Action(..) => None,
        }
    }
}

/// What is known of a term.
#[derive(Clone, Default)]
pub(super) struct Facts {
    pub(super) nonterminal: Option<NonterminalId>,
    pub(super) variants: Option<Rc<[Variant]>>,
    pub(super) value_type: Option<Rc<ValueType>>,
    /// Whether an action uses its value.
    pub(super) read: bool,
    /// Whether it is a group whose alternatives differ in type.
    pub(super) mixed: bool,
}

/// A plain rule, whose number is 0 until the generated rules are numbered.
pub(super) struct Made {
    /// The written alternative at whose place it stands.
    pub(super) place: usize,
    pub(super) rule: Rule,
    pub(super) value: RuleValue,
}

/// A nonterminal whose rules are still to be made.
pub(super) struct Pending {
    pub(super) term: TermId,
    pub(super) lhs: NonterminalId,
    pub(super) place: usize,
}

pub(super) struct Expander<'s, 'a> {
    pub(super) scope: &'s Scope<'a>,
    pub(super) terms: &'s mut Terms,
    pub(super) alternatives: &'s [Resolved<'a>],
    /// The indices of the alternatives of each family.
    pub(super) by_family: &'s [Vec<usize>],
    pub(super) facts: Vec<Facts>,
    /// What an earlier pass found, or nothing if this is the first.
    pub(super) earlier: Vec<Facts>,
    /// The term and the item of each list.
    pub(super) lists: Map<NonterminalId, (TermId, TermId)>,
    pub(super) builder: GrammarBuilder,
    pub(super) types: Vec<ValueType>,
    pub(super) actions: Vec<ActionInstance>,
    pub(super) names: TreeNames,
    pub(super) made: Vec<Made>,
    pub(super) pending: Vec<Pending>,
    /// Whether each family has been expanded.
    pub(super) reached: Vec<bool>,
    /// The nonterminal whose rules are being made, then the terms being written out in them.
    pub(super) path: Vec<TermId>,
    /// The written alternative at hand.
    pub(super) place: usize,
    pub(super) spent: usize,
    /// How many nonterminals the mid-rule actions have, by their spelled place, which two files may share.
    pub(super) action_copies: Map<String, usize>,
}

impl Expander<'_, '_> {
    #[inline(always)]
    pub(super) fn facts(&mut self, term: TermId) -> &mut Facts {
        if self.facts.len() <= term.index() {
            self.facts.resize(term.index() + 1, Facts::default());
        }
        &mut self.facts[term.index()]
    }

    pub(super) fn spell(&self, term: TermId) -> String {
        self.terms.spell(self.scope, term, &[])
    }

    pub(super) fn add_nonterminal(
        &mut self,
        name: &str,
        generated: bool,
        span: Span,
        value_type: ValueType,
    ) -> NonterminalId {
        self.types.push(value_type);
        self.builder.add_nonterminal(name, generated, span)
    }

    pub(super) fn add_rule(
        &mut self,
        lhs: NonterminalId,
        variant: Variant,
        context: Vec<Symbol>,
        span: Span,
    ) {
        self.made.push(Made {
            place: self.place,
            rule: Rule {
                number: RuleNumber::new(0),
                lhs,
                rhs: variant.symbols,
                precedence_override: variant.precedence,
                dynamic_precedence: variant.dynamic_precedence,
                span,
            },
            value: RuleValue {
                context,
                value: variant.value,
                marks: variant.marks,
                written: variant.written,
            },
        });
    }

    #[inline(always)]
    pub(super) fn spend(&mut self, amount: usize) -> Result<(), Stopped> {
        self.spent = self.spent.saturating_add(amount);
        if self.spent <= MAX_SIZE {
            return Ok(());
        }
        Err(self.past_limit(format!(
            "the rules expand to more than {MAX_SIZE} symbols, the limit"
        )))
    }

    pub(super) fn check_depth(&mut self, depth: usize) -> Result<(), Stopped> {
        if depth <= MAX_DEPTH {
            return Ok(());
        }
        Err(self.past_limit(format!(
            "calls and `%inline` rules nest more than {MAX_DEPTH} deep, the limit"
        )))
    }

    fn past_limit(&self, limit: String) -> Stopped {
        let span = self.alternatives[self.place].syntax.span;
        let error = Diagnostic::error(limit)
            .at(span, "reached in this alternative")
            .hint("take `%inline` off a rule, or make a large part a rule of its own");
        self.scope.problems.add(error);
        Stopped
    }
}
