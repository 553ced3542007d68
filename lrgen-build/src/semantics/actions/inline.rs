//! The statements that states which are code hold in place of calls.

use lrgen_core::grammar::Symbol;

use super::locals::Locals;
use super::plan::Plan;
use super::values::TOKEN_TEXT;
use crate::inline::Inline;
use crate::machine::{KindId, ObserverId};

impl Inline for Plan<'_> {
    type Locals = Locals;

    fn load(&self, symbol: Symbol, locals: &mut Locals) -> String {
        match self.storage.slot(symbol) {
            Some(slot) => self.store(symbol, &locals.pop(slot), locals),
            None => String::new(),
        }
    }

    fn shift(&self, kind: KindId, locals: &mut Locals) -> String {
        self.token_value(kind, TOKEN_TEXT, locals)
            .unwrap_or_default()
    }

    fn reduce(&self, observer: ObserverId, locals: &mut Locals) -> String {
        self.statements(observer, locals)
    }
}
