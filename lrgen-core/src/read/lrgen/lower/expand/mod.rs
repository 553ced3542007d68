//! From alternatives with EBNF, parameters, `%inline` and mid-rule actions to plain rules.
//!
//! Parameters and `%inline` follow Pottier and Régis-Gianas, "Towards efficient, typed LR parsers"
//! (2006).

mod alternative;
mod faults;
mod in_place;
mod marks;
mod state;
mod typing;

use state::{Expander, Facts, Pending, Piece, Stopped};

use super::families::FamilyId;
use super::resolve::Resolved;
use super::scope::Scope;
use super::terms::{Separated, Term, TermId, Terms};
use super::variant;
use crate::gather::Gather;
use crate::grammar::{GrammarBuilder, NonterminalId, RuleNumber, Symbol};
use crate::hash::Map;
use crate::order::Order;
use crate::read::lrgen::tree::Repeat;
use crate::specification::{ActionInstance, RuleValue, TreeNames, ValueType};

pub(super) struct Expansion {
    /// With the nonterminals and rules.
    pub(super) builder: GrammarBuilder,
    /// By nonterminal id.
    pub(super) types: Vec<ValueType>,
    pub(super) actions: Vec<ActionInstance>,
    pub(super) names: TreeNames,
    /// By rule number.
    pub(super) values: Vec<Option<RuleValue>>,
    /// By family id.
    pub(super) families: Vec<Fate>,
}

/// What became of the rules of one name.
pub(super) enum Fate {
    Nonterminal(NonterminalId),
    /// An `%inline` rule without parameters, and the strings that it stands for.
    Inlined(Vec<Vec<Symbol>>),
    Called,
    Unused,
}

pub(super) fn expand<'a>(
    scope: &Scope<'a>,
    mut terms: Terms,
    alternatives: &[Resolved<'a>],
    starts: &[FamilyId],
) -> Option<Expansion> {
    let mut by_family = vec![Vec::new(); scope.families.list.len()];
    for (place, alternative) in alternatives.iter().enumerate() {
        by_family[alternative.family.index()].push(place);
    }
    let mut pass = |earlier: Vec<Facts>| {
        let mut expander = Expander {
            scope,
            terms: &mut terms,
            alternatives,
            by_family: &by_family,
            facts: Vec::new(),
            earlier,
            lists: Map::default(),
            builder: GrammarBuilder::new(scope.source.start()),
            types: Vec::new(),
            actions: Vec::new(),
            names: TreeNames::default(),
            made: Vec::new(),
            pending: Vec::new(),
            reached: vec![false; by_family.len()],
            path: Vec::new(),
            place: 0,
            spent: 0,
            action_copies: Map::default(),
        };
        if scope.file.tree.is_some() {
            expander.names.fields = vec![String::new(); 2];
            for &start in starts {
                let name: &str = scope.families.get(start).head.name.text;
                expander.kind(name, name);
            }
            for (_, family) in scope.families.iter() {
                expander.keep_comment(family.head.name.text, family.head.name.span);
            }
        }
        expander.run().ok()
    };
    let (expansion, facts) = pass(Vec::new())?;
    // A group of mixed types is `()` if nothing reads it, which only a whole pass can tell.
    if scope.problems.has_errors() || !facts.iter().any(|it| it.mixed && !it.read) {
        return Some(expansion);
    }
    drop(expansion);
    pass(facts).map(|(expansion, _)| expansion)
}

impl Expander<'_, '_> {
    fn run(mut self) -> Result<(Expansion, Vec<Facts>), Stopped> {
        // Written nonterminals take the first ids, in file order.
        let mut own_terms = Vec::new();
        for (id, family) in self.scope.families.iter() {
            let name = family.head.name;
            let term = self
                .terms
                .intern(self.scope, Term::Rule(id, Vec::new()), name.span);
            if family.is_plain() {
                let value_type = self.type_of(term)?;
                self.facts(term).nonterminal =
                    Some(self.add_nonterminal(name.text, false, name.span, value_type));
            }
            own_terms.push(term);
        }
        for (place, alternative) in self.alternatives.iter().enumerate() {
            let term = own_terms[alternative.family.index()];
            if self.scope.families.get(alternative.family).is_plain()
                && let Some(lhs) = self.facts(term).nonterminal
            {
                self.path = vec![term];
                self.written_rules(place, term, lhs)?;
                self.generated_rules()?;
            }
        }
        let families = own_terms
            .iter()
            .enumerate()
            .map(|(index, &term)| self.fate(index, term))
            .gather();
        let values = self.number_rules();
        self.drop_endless_lists();
        let expansion = Expansion {
            builder: self.builder,
            types: self.types,
            actions: self.actions,
            names: self.names,
            values,
            families,
        };
        Ok((expansion, self.facts))
    }

    /// Makes the rules of a plain alternative, of which the fullest has its number.
    fn written_rules(
        &mut self,
        place: usize,
        term: TermId,
        lhs: NonterminalId,
    ) -> Result<(), Stopped> {
        let variants = self.alternative(place, term, &[])?;
        let first = self.made.len();
        for variant in variants {
            self.add_rule(
                lhs,
                variant,
                Vec::new(),
                self.alternatives[place].syntax.span,
            );
        }
        if let Some(fullest) = self.made[first..]
            .iter_mut()
            .rev()
            .max_by_key(|it| it.rule.rhs.len())
        {
            fullest.rule.number = RuleNumber::new(place + 1);
        }
        Ok(())
    }

    /// Makes the rules of the nonterminals that are waiting, depth first.
    fn generated_rules(&mut self) -> Result<(), Stopped> {
        self.pending.reverse();
        while let Some(Pending { term, lhs, place }) = self.pending.pop() {
            let waiting = self.pending.len();
            (self.path, self.place) = (vec![term], place);
            self.rules_of(term, lhs)?;
            self.pending[waiting..].reverse();
        }
        Ok(())
    }

    fn rules_of(&mut self, term: TermId, lhs: NonterminalId) -> Result<(), Stopped> {
        let variants = match &*self.terms.get(term) {
            Term::Rule(family, arguments) if !self.scope.families.get(*family).inline => {
                self.reached[family.index()] = true;
                for &place in &self.by_family[family.index()] {
                    for variant in self.alternative(place, term, arguments)? {
                        self.add_rule(
                            lhs,
                            variant,
                            Vec::new(),
                            self.alternatives[place].syntax.span,
                        );
                    }
                }
                return Ok(());
            }
            &Term::Repeat(item, Repeat::Plus) => self.list(term, lhs, item, None)?,
            &Term::Separated(Separated::OneOrMore, item, separator) => {
                self.list(term, lhs, item, Some(separator))?
            }
            _ => self.variants(term)?.to_vec(),
        };
        for variant in variants {
            self.add_rule(lhs, variant, Vec::new(), self.terms.entry(term).span);
        }
        Ok(())
    }

    /// `list : item | list separator item`.
    fn list(
        &mut self,
        list: TermId,
        lhs: NonterminalId,
        item: TermId,
        separator: Option<TermId>,
    ) -> Result<Vec<variant::Variant>, Stopped> {
        let longer = [Some(list), separator, Some(item)].into_iter().flatten();
        let mut prefixes = self.product(&[Piece::Term(item)])?;
        let longer: Vec<Piece> = longer.map(Piece::Term).gather();
        prefixes.append(&mut match separator {
            Some(_) => self.separated(&longer)?,
            None => self.product(&longer)?,
        });
        self.lists.insert(lhs, (list, item));
        Ok(prefixes
            .into_iter()
            .map(|it| it.finish(variant::append))
            .gather())
    }

    fn fate(&mut self, family: usize, term: TermId) -> Fate {
        let (is_plain, reached) = (
            self.scope.families.list[family].is_plain(),
            self.reached[family],
        );
        let facts = self.facts(term);
        match (facts.nonterminal, &facts.variants) {
            (Some(id), _) if is_plain => Fate::Nonterminal(id),
            (_, Some(variants)) => {
                Fate::Inlined(variants.iter().map(|it| it.symbols.clone()).gather())
            }
            _ if reached => Fate::Called,
            _ => Fate::Unused,
        }
    }

    /// Hands the rules to the builder, and gives their values by number.
    fn number_rules(&mut self) -> Vec<Option<RuleValue>> {
        self.made.order_by_key(|made| made.place);
        let mut values = vec![None; self.alternatives.len() + 1];
        for mut made in std::mem::take(&mut self.made) {
            if made.rule.number.index() == 0 {
                made.rule.number = RuleNumber::new(values.len());
                values.push(None);
            }
            values[made.rule.number.index()] = Some(made.value);
            self.builder.rules.push(made.rule);
        }
        values
    }
}
