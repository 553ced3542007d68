//! One written alternative, with its arguments put in and its actions typed.

use super::state::{Expander, Piece, Stopped};
use crate::diagnostic::Span;
use crate::gather::Gather;
use crate::grammar::{Symbol, TerminalId};
use crate::read::lrgen::lower::resolve::{Resolved, Slot};
use crate::read::lrgen::lower::terms::{Term, TermId};
use crate::read::lrgen::lower::types::weight;
use crate::read::lrgen::lower::variant::{self, Prefix, Variant};
use crate::specification::{
    ActionBody, ActionId, ActionInstance, Argument, Block, Target, Value, ValueType,
};

impl<'s, 'a> Expander<'s, 'a> {
    /// Ends each prefix with a nonterminal of its own, whose empty rule runs the action.
    pub(super) fn mid_rule(
        &mut self,
        prefixes: &mut [Prefix],
        action: ActionId,
        block: &Block,
    ) -> Result<(), Stopped> {
        let place = self.scope.source.locate(block.span);
        self.spend(place.column / 1024)?;
        let spelled: String = self.scope.source.spell_place(block.span);
        let read: Vec<_> = values_read(block).gather();
        for prefix in prefixes {
            self.spend(prefix.weight + read.len() + 1)?;
            let unread = |part: &Argument| Argument {
                value: Value::UNIT,
                symbols: part.symbols.clone(),
            };
            let mut arguments: Vec<_> = prefix.value.iter().map(unread).gather();
            for &(position, _) in &read {
                arguments[position].value = prefix.value[position].value.clone();
            }
            let copies = self.action_copies.entry(spelled.clone()).or_default();
            *copies += 1;
            let copy = if *copies > 1 {
                format!(" #{copies}")
            } else {
                String::new()
            };
            let name = format!("{{action at {spelled}{copy}}}");
            let lhs = self.add_nonterminal(
                &name,
                true,
                block.span,
                self.actions[action.index()].result.clone(),
            );
            let symbols = prefix.symbols.len()..prefix.symbols.len();
            let value = Value::Action {
                action,
                arguments,
                symbols,
            };
            self.add_rule(
                lhs,
                Variant::empty(value),
                prefix.symbols.clone(),
                block.span,
            );
            prefix.push(&Variant::of(Symbol::Nonterminal(lhs)));
        }
        Ok(())
    }

    /// Every way to write out the alternative at `place`, for the call `owner` with its `arguments`.
    pub(super) fn alternative(
        &mut self,
        place: usize,
        owner: TermId,
        arguments: &[TermId],
    ) -> Result<Vec<Variant>, Stopped> {
        self.place = place;
        let alternative = &self.alternatives[place];
        let (pieces, mut types) = self.pieces(alternative, arguments)?;
        let result = self.type_of(owner)?;
        let span = alternative.syntax.span;
        let mut kept: &[usize] = &[];
        let mut body = alternative.action.clone().map(ActionBody::Written);
        if let Some(block) = &alternative.action {
            self.spend(block.references.len())?;
            self.check_reads(alternative, &pieces, values_read(block))?;
        } else if result != ValueType::Unit {
            self.check_implied(alternative, types.first(), &result);
            self.check_reads(alternative, &pieces, [(0, span)].into_iter())?;
            match types.first() {
                Some(first) if *first == result => kept = &[0],
                _ => body = Some(ActionBody::Implied(span)),
            }
        }
        let action =
            body.map(|body| self.add_action(body, std::mem::take(&mut types), result, false));
        let precedence = alternative
            .precedence
            .map(|term| self.terms.substitute(self.scope, term, arguments));
        let precedence = self.precedence(precedence);
        let shape = self.shape_of_alternative(alternative, &pieces);
        let finish = |mut prefix: Prefix| {
            shape.apply(&mut prefix);
            prefix.written.push(span);
            prefix.precedence = precedence.or(prefix.precedence);
            let rank = alternative.syntax.dynamic_precedence.map(|it| it.0);
            prefix.dynamic_precedence = rank.or(prefix.dynamic_precedence);
            let symbols = 0..prefix.symbols.len();
            prefix.finish(|arguments| match action {
                Some(action) => Value::Action {
                    action,
                    arguments,
                    symbols,
                },
                None => variant::group(arguments, kept),
            })
        };
        Ok(self.product(&pieces)?.into_iter().map(finish).gather())
    }

    /// The pieces of an alternative with `arguments` put in, and their types.
    fn pieces(
        &mut self,
        alternative: &'s Resolved<'a>,
        arguments: &[TermId],
    ) -> Result<(Vec<Piece<'s>>, Vec<ValueType>), Stopped> {
        let (mut pieces, mut types) = (Vec::new(), Vec::new());
        for slot in &alternative.slots {
            let (block, written) = match slot {
                &Slot::Term(written) => {
                    let term = self.terms.substitute(self.scope, written, arguments);
                    if term != written {
                        self.spend(self.terms.entry(term).size)?;
                        self.check_depth(self.terms.entry(term).depth)?;
                    }
                    pieces.push(Piece::Term(term));
                    types.push(self.type_of(term)?);
                    continue;
                }
                Slot::Action(block, written) => (block, written),
            };
            let result = match written {
                Some(written) => {
                    self.instantiate(written, &alternative.definition.parameters, arguments)?
                }
                None => ValueType::Unit,
            };
            self.spend(block.references.len())?;
            self.check_reads(alternative, &pieces, values_read(block))?;
            for (position, _) in values_read(block) {
                if let Piece::Term(term) = pieces[position] {
                    pieces[position] = Piece::Borrowed(term);
                }
            }
            self.spend(types.iter().map(weight).sum())?;
            let action = self.add_action(
                ActionBody::Written(block.clone()),
                types.clone(),
                result.clone(),
                true,
            );
            pieces.push(Piece::Action(action, block));
            types.push(result);
        }
        Ok((pieces, types))
    }

    fn check_reads(
        &mut self,
        alternative: &Resolved,
        pieces: &[Piece],
        reads: impl Iterator<Item = (usize, Span)>,
    ) -> Result<(), Stopped> {
        for (position, span) in reads {
            if alternative.sound
                && let Some(&(Piece::Term(term) | Piece::Borrowed(term))) = pieces.get(position)
            {
                self.check_read(term, span)?;
            }
        }
        Ok(())
    }

    pub(super) fn add_action(
        &mut self,
        body: ActionBody,
        parameters: Vec<ValueType>,
        result: ValueType,
        mid_rule: bool,
    ) -> ActionId {
        self.actions.push(ActionInstance {
            body,
            parameters,
            result,
            mid_rule,
        });
        ActionId::new(self.actions.len() - 1)
    }

    pub(super) fn precedence(&self, term: Option<TermId>) -> Option<TerminalId> {
        let entry = self.terms.entry(term?);
        if let Term::Terminal(token) = *entry.term {
            return Some(token);
        }
        let message = format!(
            "`%prec` takes a token, but its parameter is `{}`",
            self.spell(term?)
        );
        self.scope.problems.error(
            self.alternatives[self.place].syntax.span,
            message,
            "pass a token for this parameter",
        );
        None
    }
}

/// The positions whose values the block reads, each with the place of the reference.
fn values_read(block: &Block) -> impl Iterator<Item = (usize, Span)> {
    block
        .references
        .iter()
        .filter_map(|reference| match reference.target {
            Target::Value(position) => Some((position, reference.span)),
            _ => None,
        })
}
