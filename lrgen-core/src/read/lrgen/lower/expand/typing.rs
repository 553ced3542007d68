//! The type of each term, and the checks that need no compiler.

use std::rc::Rc;

use super::state::{Expander, Stopped};
use crate::diagnostic::{Diagnostic, Span};
use crate::gather::Gather;
use crate::read::lrgen::lower::resolve::Resolved;
use crate::read::lrgen::lower::terms::{Sequence, Term, TermId};
use crate::read::lrgen::lower::types::{self, plainly_differ, spell};
use crate::read::lrgen::tree::{Form, Repeat, Type, Word};
use crate::specification::ValueType;

impl Expander<'_, '_> {
    /// A copy of the term's type.
    pub(super) fn type_of(&mut self, id: TermId) -> Result<ValueType, Stopped> {
        if let Some(known) = self.facts(id).value_type.clone() {
            self.spend(types::weight(&known) - 1)?;
            return Ok(ValueType::clone(&known));
        }
        let value_type = match &*self.terms.get(id) {
            Term::Terminal(token) => self.scope.tokens.value_type(*token),
            Term::Parameter(_) => ValueType::Unit,
            Term::Rule(family, arguments) => match self.scope.families.get(*family).value_type {
                Some((written, parameters)) => self.instantiate(written, parameters, arguments)?,
                None => ValueType::Unit,
            },
            Term::Repeat(item, Repeat::Optional) => {
                ValueType::Option(Box::new(self.type_of(*item)?))
            }
            Term::Repeat(item, _) | Term::Separated(_, item, _) => {
                ValueType::List(Box::new(self.type_of(*item)?))
            }
            Term::Group(sequences) => self.type_of_group(id, sequences)?,
        };
        self.facts(id).value_type = Some(Rc::new(value_type));
        self.type_of(id)
    }

    /// The written type, in which each parameter stands for its argument's type.
    pub(super) fn instantiate(
        &mut self,
        written: &Type,
        parameters: &[Word],
        arguments: &[TermId],
    ) -> Result<ValueType, Stopped> {
        let mut used = Vec::new();
        for (parameter, &argument) in parameters.iter().zip(arguments) {
            let uses = written.text.matches(parameter.text).count();
            self.spend(written.text.len() / 64)?;
            if uses > 0 {
                let value_type = self.type_of(argument)?;
                self.spend(uses.saturating_mul(types::weight(&value_type)))?;
                used.push((parameter.text, value_type));
            }
        }
        let used: Vec<_> = used
            .iter()
            .map(|(name, value_type)| (*name, value_type))
            .gather();
        Ok(types::written(self.scope.file, written, &used))
    }

    /// The positions whose values an alternative of a group keeps.
    pub(super) fn kept(&self, terms: &[TermId]) -> Vec<usize> {
        let is_literal = |term| matches!(*self.terms.entry(term).term, Term::Terminal(token) if self.scope.tokens.is_literal(token));
        (0..terms.len())
            .filter(|&index| terms.len() == 1 || !is_literal(terms[index]))
            .gather()
    }

    /// That of the first alternative, or `()` if they differ and nothing reads the value.
    fn type_of_group(&mut self, id: TermId, sequences: &[Sequence]) -> Result<ValueType, Stopped> {
        let first = self.type_of_sequence(&sequences[0])?;
        for sequence in &sequences[1..] {
            let differs = self.type_of_sequence(sequence)? != first;
            self.facts(id).mixed |= differs;
        }
        let is_unread = self.earlier.get(id.index()).is_some_and(|it| !it.read);
        Ok(if self.facts(id).mixed && is_unread {
            ValueType::Unit
        } else {
            first
        })
    }

    pub(super) fn type_of_sequence(&mut self, sequence: &Sequence) -> Result<ValueType, Stopped> {
        let kept = self.kept(&sequence.terms).into_iter();
        let mut parts: Vec<_> = kept
            .map(|index| self.type_of(sequence.terms[index]))
            .collect::<Result<_, _>>()?;
        Ok(match parts.len() {
            0 | 1 => parts.pop().unwrap_or(ValueType::Unit),
            _ => ValueType::Tuple(parts),
        })
    }

    /// Checks that the groups in a term, whose value is used at `reader`, have one type each.
    pub(super) fn check_read(&mut self, id: TermId, reader: Span) -> Result<(), Stopped> {
        if std::mem::replace(&mut self.facts(id).read, true) {
            return Ok(());
        }
        let term = self.terms.get(id);
        let sequences = match &*term {
            Term::Repeat(item, _) | Term::Separated(_, item, _) => {
                return self.check_read(*item, reader);
            }
            Term::Group(sequences) => sequences,
            _ => return Ok(()),
        };
        let first = self.type_of(id)?;
        for (index, sequence) in sequences.iter().enumerate() {
            let other = self.type_of_sequence(sequence)?;
            if plainly_differ(&first, &other) {
                let (first, other) = (spell(&first), spell(&other));
                let label = format!(
                    "the first is `{first}`, but number {} is `{other}`",
                    index + 1
                );
                let error = Diagnostic::error(
                    "the alternatives of this group have different types",
                )
                .at(self.terms.entry(id).span, label)
                .at(reader, "its value is used here")
                .hint("make the group a rule with a type, and give each alternative an action");
                self.scope.problems.add(error);
                break;
            }
            for index in self.kept(&sequence.terms) {
                self.check_read(sequence.terms[index], reader)?;
            }
        }
        Ok(())
    }

    /// Reports a typed alternative with no action, if `$$ = $1` cannot be right for it.
    pub(super) fn check_implied(
        &self,
        alternative: &Resolved,
        first: Option<&ValueType>,
        result: &ValueType,
    ) {
        let is_faulty = |it: &ValueType| spell(it).is_empty();
        if !alternative.sound
            || is_faulty(result)
            || first.is_some_and(|it| is_faulty(it) || !plainly_differ(it, result))
        {
            return;
        }
        let name = alternative.definition.name.text;
        let message = format!(
            "this alternative needs an action to give `{name}` its `{}`",
            spell(result)
        );
        let hint = "add an action: `{ $$ = …; }`";
        let Some((part, first)) = alternative.syntax.parts.first().zip(first) else {
            let error = Diagnostic::error(message).at(
                alternative.syntax.span,
                "it is empty, so it has no value to pass on",
            );
            return self.scope.problems.add(error.hint(hint));
        };
        let label = match first {
            ValueType::Unit => "this has no value".to_owned(),
            _ => format!("this is `{}`", spell(first)),
        };
        let mut error = Diagnostic::error(message)
            .at(part.span, label)
            .note("with no action, a rule takes the value of its first symbol")
            .hint(hint);
        if let (Form::Symbol(word), [_]) = (&part.form, &alternative.syntax.parts[..]) {
            let (symbol, result) = (self.scope.source.slice(word.span), spell(result));
            let token = self
                .scope
                .tokens
                .find(*word)
                .map(|id| self.scope.tokens.get(id));
            if token.is_some_and(|token| token.literal.is_none() && token.declared.is_some()) {
                error = error.hint(format!(
                    "or give the token that type: `%token <{result}> {symbol}`"
                ));
            } else if self.scope.families.find(*word).is_some() {
                error = error.hint(format!(
                    "or give the rule that type: `{symbol} <{result}> :`"
                ));
            }
        }
        self.scope.problems.add(error);
    }
}
