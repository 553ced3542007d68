//! The interpreter's semantics: it builds a tree, and puts each move on record.

use lrgen_engine::semantics::{Event, Semantics};
use lrgen_engine::stack::{Outcome, Stack, Top};
use lrgen_engine::tables::Tables;

use super::parse::{Move, Parse, Token};
use crate::table::Unpacked;

impl<P> Semantics<Unpacked<'_>, P> for Parse {
    fn handle(&mut self, event: Event<P>, stack: &mut Stack<Unpacked<'_>>, top: Top) -> Outcome {
        match event {
            Event::Shift(token, _) => {
                self.tokens.push(Token::from(token));
                self.tree.shift(token.terminal, token.span.range());
                self.record(Move::Shift, Some(top.state));
            }
            Event::Insert(token) | Event::Error(token, _) => {
                self.tree.supply(token.terminal, token.span.range());
                self.record(Move::Supply(token.terminal), Some(top.state));
            }
            Event::Reduce(reduction) => {
                let span = stack.span(top, stack.tables.shape(reduction).0, 0);
                (self.tree).reduce(stack.tables.grammar, reduction.rule(), span.range());
                // An action runs even if the stack then has no room for its symbol.
                let outcome = stack.reduce(top, reduction);
                let target = outcome.as_ref().ok().map(|top| top.state);
                self.record(Move::Reduce(reduction.rule()), target);
                return outcome;
            }
            Event::Run(_) => {}
            Event::Refuse => self.record(Move::Fail, None),
            Event::Pop => {
                self.tree.roots.pop();
                self.record(Move::Pop, None);
            }
            Event::Skip(token) => {
                let is_valid = token.terminal.index() < stack.tables.terminal_count();
                self.skip(is_valid.then_some(token.terminal), token.span.range());
            }
        }
        Ok(top)
    }
}
