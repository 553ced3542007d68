//! What recovery does to the values.

use lrgen_core::grammar::{Grammar, Symbol, TerminalId};
use lrgen_core::table::Table;

use super::locals::Locals;
use super::needs::Needs;
use super::plan::Plan;
use super::storage::SlotId;
use crate::code::array;
use crate::features::Features;
use crate::machine::{KindId, Machine};

impl Plan<'_> {
    /// The method `__recover`, which takes the events that only recovery sends.
    pub(crate) fn recovery_method(&self, table: &Table, machine: &Machine) -> String {
        let grammar: &Grammar = &self.specification.grammar;
        let mut arms: String = String::new();
        if let Some(error) = grammar.error_terminal().map(Symbol::Terminal) {
            arms += &self.pop(&machine.numbering.accessing_symbols(grammar, table));
            if self.storage.slot(error).is_some() {
                let store: String =
                    self.store(error, "__publish(*__error)", &mut Locals::default());
                arms += &format!("__rt::Event::Error(_, __error) => {{\n{store}}}\n");
            }
        }
        let mut insertions: String = String::new();
        for terminal in (0..grammar.terminals().len()).map(TerminalId::new) {
            if self.specification.is_insertable(terminal)
                && let Some(code) = self.insertion(terminal)
            {
                insertions += &format!("{} => {{\n{code}}}\n", terminal.index());
            }
        }
        let (lent, payload) = (&self.signature.lent, self.payload_type());
        format!(
            "fn __recover(&mut self, {lent}__event: __rt::Event<{payload}>, __stack: &mut __Stack, __top: __rt::Top) -> __rt::Outcome {{
                match __event {{
                    __rt::Event::Insert(__token) => match __token.terminal.index() {{
                        {insertions}_ => {{}}
                    }},
                    {arms}_ => {{}}
                }}
                __rt::Ok(__top)
            }}\n"
        )
    }

    /// The arm that drops the value on top. `symbols` has the symbol that is there in each state.
    fn pop(&self, symbols: &[Option<Symbol>]) -> String {
        let (mut drops, mut numbers): (Vec<String>, Vec<usize>) = (Vec::new(), Vec::new());
        for symbol in symbols {
            let slot: Option<SlotId> = symbol.and_then(|it| self.storage.slot(it));
            let drop: String = match (slot, symbol.and_then(|it| self.storage.item_slot(it))) {
                (Some(length), Some(items)) => {
                    format!("let __length = self.{length}.pop(); self.{items}.take(__length);")
                }
                (Some(slot), None) => format!("self.{slot}.pop();"),
                (None, _) => String::new(),
            };
            numbers.push(drops.iter().position(|it| *it == drop).unwrap_or_else(|| {
                drops.push(drop);
                drops.len() - 1
            }));
        }
        let mut code: String = "__rt::Event::Pop => {\nuse self::__lrgen::array::Array;\n".into();
        code += &array("__DROPS", &numbers);
        code += "match __DROPS.get(__top.state.index()) {\n";
        for (number, drop) in drops.iter().enumerate() {
            code += &format!("{number} => {{ {drop} }}\n");
        }
        code + "_ => {}\n}\n}\n"
    }

    /// The value that a terminal's `%placeholder` gives `__token`, if it has one.
    pub(super) fn placeholder(&self, terminal: TerminalId) -> Option<String> {
        let index: usize = terminal.index();
        let block = self.specification.semantics.terminals[index]
            .placeholder
            .as_ref()?;
        let (name, needs) = (
            format!("__placeholder{index}"),
            Needs::of(self.source, block),
        );
        Some(self.call(
            &name,
            vec!["__token.span".into()],
            &needs,
            "__token.span",
            None,
        ))
    }

    fn insertion(&self, terminal: TerminalId) -> Option<String> {
        let Some(value) = self.placeholder(terminal) else {
            // What is inserted with neither a placeholder nor a text is a token of layout.
            let text: &Option<String> = &self.specification.grammar.terminal(terminal).text;
            let text: &str = self
                .classifier
                .is_none()
                .then(|| text.as_deref().unwrap_or(""))?;
            let as_bytes: &str = match Features::of(self.specification).bytes {
                true => ".as_bytes()",
                false => "",
            };
            return self.token_value(
                KindId(terminal.index()),
                &format!("{text:?}{as_bytes}"),
                &mut Locals::default(),
            );
        };
        Some(self.store(Symbol::Terminal(terminal), &value, &mut Locals::default()))
    }
}
