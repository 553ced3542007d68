//! Writes terms out as plain symbols. What cannot be written out becomes a nonterminal.

use std::rc::Rc;

use super::state::{Expander, Pending, Piece, Stopped};
use crate::gather::Gather;
use crate::grammar::Symbol;
use crate::read::lrgen::lower::terms::{Separated, Sequence, Term, TermId};
use crate::read::lrgen::lower::variant::{self, Prefix, Variant};
use crate::read::lrgen::tree::Repeat;
use crate::specification::{ActionBody, Argument, Value, ValueType};

/// How many rules one alternative may become through `?`, `*`, groups and built-in lists.
const MAX_VARIANTS: usize = 256;

impl Expander<'_, '_> {
    /// The symbol for a term as a whole, whose rules are made later.
    pub(super) fn nonterminal(&mut self, term: TermId) -> Result<Variant, Stopped> {
        if let Some(known) = self.facts(term).nonterminal {
            return Ok(Variant::of(Symbol::Nonterminal(known)));
        }
        self.spend(self.terms.entry(term).size)?;
        let value_type = self.type_of(term)?;
        let lhs = self.add_nonterminal(
            &self.spell(term),
            true,
            self.terms.entry(term).span,
            value_type,
        );
        self.facts(term).nonterminal = Some(lhs);
        let place = self.place;
        self.pending.push(Pending { term, lhs, place });
        Ok(Variant::of(Symbol::Nonterminal(lhs)))
    }

    /// Every way to write the term out.
    pub(super) fn variants(&mut self, term: TermId) -> Result<Rc<[Variant]>, Stopped> {
        if let Some(known) = &self.facts(term).variants {
            return Ok(Rc::clone(known));
        }
        // The first on the path is a nonterminal, and may well use itself.
        if let Some(start) = self.path.iter().skip(1).position(|&outer| outer == term) {
            self.report_recursion(start + 1);
            return self.nonterminal(term).map(|only| Rc::from([only]));
        }
        self.path.push(term);
        self.check_depth(self.path.len())?;
        let variants: Rc<[Variant]> = self.write_out(term)?.into();
        self.check_depth(variants.iter().map(|it| it.depth).max().unwrap_or(0))?;
        self.path.pop();
        self.facts(term).variants = Some(Rc::clone(&variants));
        Ok(variants)
    }

    fn write_out(&mut self, id: TermId) -> Result<Vec<Variant>, Stopped> {
        let mut variants = Vec::new();
        match &*self.terms.get(id) {
            &Term::Terminal(token) => variants.push(Variant::of(Symbol::Terminal(token))),
            Term::Rule(family, arguments) if self.scope.families.get(*family).inline => {
                self.reached[family.index()] = true;
                let outer = self.place;
                for &place in &self.by_family[family.index()] {
                    variants.append(&mut self.alternative(place, id, arguments)?);
                }
                self.place = outer;
            }
            Term::Group(sequences) => {
                for sequence in sequences {
                    variants.append(&mut self.sequence(id, sequence)?);
                }
            }
            _ => return self.write_out_repeat(id),
        }
        Ok(variants)
    }

    /// Apart from the above, so that a chain of `%inline` rules takes less stack.
    fn write_out_repeat(&mut self, id: TermId) -> Result<Vec<Variant>, Stopped> {
        let span = self.terms.entry(id).span;
        let mut variants = Vec::new();
        match *self.terms.get(id) {
            Term::Repeat(item, Repeat::Optional) => {
                variants.push(Variant::empty(Value::Absent));
                let present = self.product(&[Piece::Term(item)])?;
                if present.iter().any(|it| it.symbols.is_empty()) {
                    self.report_empty_item(id, item);
                }
                let wrap = |parts| Value::Present(Box::new(variant::select(parts, &[0])));
                variants.extend(present.into_iter().map(|it| it.finish(wrap)));
            }
            Term::Repeat(item, Repeat::Star) => {
                let list = self
                    .terms
                    .intern(self.scope, Term::Repeat(item, Repeat::Plus), span);
                variants.extend([Variant::empty(Value::EmptyList), self.nonterminal(list)?]);
            }
            Term::Separated(
                kind @ (Separated::NoneOrMore | Separated::Trailing),
                item,
                separator,
            ) => {
                let list = self.terms.intern(
                    self.scope,
                    Term::Separated(Separated::OneOrMore, item, separator),
                    span,
                );
                variants.extend([Variant::empty(Value::EmptyList), self.nonterminal(list)?]);
                if kind == Separated::Trailing {
                    let ended = self.separated(&[Piece::Term(list), Piece::Term(separator)])?;
                    variants.extend(
                        ended
                            .into_iter()
                            .map(|it| it.finish(|parts| variant::select(parts, &[0]))),
                    );
                }
            }
            _ => variants.push(self.nonterminal(id)?),
        }
        Ok(variants)
    }

    /// Every way to write out one alternative of `group`.
    fn sequence(&mut self, group: TermId, sequence: &Sequence) -> Result<Vec<Variant>, Stopped> {
        let (own, result) = (self.type_of_sequence(sequence)?, self.type_of(group)?);
        let (kept, conversion) = if own == result {
            (self.kept(&sequence.terms), None)
        } else if result == ValueType::Unit {
            (Vec::new(), None)
        } else {
            // An alias may make the two types one, which only the compiler can tell.
            let body = ActionBody::Implied(self.terms.entry(group).span);
            (
                self.kept(&sequence.terms),
                Some(self.add_action(body, vec![own], result, false)),
            )
        };
        let precedence = self.precedence(sequence.precedence);
        let pieces: Vec<_> = sequence.terms.iter().copied().map(Piece::Term).gather();
        let shape = self.shape(&pieces, &[], sequence.label.as_deref().map(|it| (it, "")));
        let finish = |mut prefix: Prefix| {
            shape.apply(&mut prefix);
            prefix.precedence = precedence.or(prefix.precedence);
            let symbols = 0..prefix.symbols.len();
            prefix.finish(|parts| match (variant::select(parts, &kept), conversion) {
                (value, None) => value,
                (value, Some(action)) => Value::Action {
                    action,
                    arguments: vec![Argument {
                        value,
                        symbols: symbols.clone(),
                    }],
                    symbols,
                },
            })
        };
        Ok(self.product(&pieces)?.into_iter().map(finish).gather())
    }

    /// The [`product`](Self::product) of pieces, of which the second is a list's separator.
    pub(super) fn separated(&mut self, pieces: &[Piece]) -> Result<Vec<Prefix>, Stopped> {
        let (mut prefixes, shape) = (self.product(pieces)?, self.shape_of_separator());
        prefixes.iter_mut().for_each(|it| shape.apply(it));
        Ok(prefixes)
    }

    /// Every way to write a sequence out, the leftmost piece varying slowest.
    pub(super) fn product(&mut self, pieces: &[Piece]) -> Result<Vec<Prefix>, Stopped> {
        let mut prefixes = vec![Prefix::default()];
        let mut counted = 1;
        self.spend(1)?;
        for &piece in pieces {
            let choices = match piece {
                Piece::Term(term) => self.choices(term, &mut counted, false)?,
                Piece::Borrowed(term) => self.choices(term, &mut counted, true)?,
                Piece::Action(action, block) => {
                    self.mid_rule(&mut prefixes, action, block)?;
                    continue;
                }
            };
            if let [only] = &*choices {
                self.spend(only.weight.saturating_mul(prefixes.len()))?;
                prefixes.iter_mut().for_each(|prefix| prefix.push(only));
                continue;
            }
            for prefix in std::mem::take(&mut prefixes) {
                for choice in choices.iter() {
                    self.spend(prefix.weight + choice.weight)?;
                    let mut longer = prefix.clone();
                    longer.push(choice);
                    prefixes.push(longer);
                }
            }
        }
        Ok(prefixes)
    }

    /// The term's variants, or its nonterminal if they would take `counted` past the bound or
    /// would hide a value that is `borrowed`.
    fn choices(
        &mut self,
        term: TermId,
        counted: &mut usize,
        borrowed: bool,
    ) -> Result<Rc<[Variant]>, Stopped> {
        let variants = self.variants(term)?;
        let is_bounded = !matches!(*self.terms.entry(term).term, Term::Rule(..));
        let count = if is_bounded {
            counted.saturating_mul(variants.len())
        } else {
            *counted
        };
        if count > MAX_VARIANTS
            || (borrowed && !variants.iter().all(|it| variant::is_on_stack(&it.value)))
        {
            return Ok(Rc::from([self.nonterminal(term)?]));
        }
        *counted = count;
        Ok(variants)
    }
}
