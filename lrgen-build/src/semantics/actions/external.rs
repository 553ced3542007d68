//! Sorts the tokens of an external lexer into terminals and values.

use lrgen_core::grammar::{Symbol, TerminalId};
use lrgen_core::order::Order;
use lrgen_core::specification::{Block, Target, ValueType};

use super::plan::Plan;
use super::storage::{SlotId, spell_type};
use super::user_code::translate;
use crate::code::ALLOW;
use crate::rust::Signature;

impl Plan<'_> {
    /// `__Payload`, and `__classify` to make one. The user's patterns may span lines, so this is
    /// laid out already.
    pub(crate) fn classifier(&self) -> String {
        let Signature {
            generics,
            arguments,
            marker,
            ..
        } = self.signature;
        let mut variants: String = String::new();
        for SlotId(index) in self.payload_slots() {
            variants += &format!("    Slot{index}({}),\n", self.storage.types[index]);
        }
        let nothing: &str = "__Payload::Nothing(__rt::PhantomData)";
        let mut arms: String = String::new();
        for (terminal, block) in self.matchers() {
            let code: String = translate(self.source, block);
            let pattern: &str = code[1..code.len() - 1].trim();
            let payload: String = match self.payload_slot(terminal, block) {
                Some(SlotId(index)) => format!("__Payload::Slot{index}(__)"),
                None => nothing.into(),
            };
            let terminal: usize = terminal.index();
            arms += &format!(
                "            {pattern}\n                => (__rt::TerminalId::new({terminal}), {payload}),\n"
            );
        }
        let (token, invalid) = (
            self.token_type(),
            self.specification.grammar.terminals().len(),
        );
        format!(
            "{ALLOW}
enum __Payload<{generics}> {{
    Nothing(__rt::PhantomData<{marker}>),
{variants}}}

{ALLOW}
impl<{generics}> __Values<{arguments}> {{
    #[inline(always)]
    fn __classify(__token: {token}) -> (__rt::TerminalId, __Payload<{arguments}>) {{
        match __token {{
{arms}            _ => (__rt::TerminalId::new({invalid}), {nothing}),
        }}
    }}
}}\n\n"
        )
    }

    /// The type of the user's tokens.
    pub(crate) fn token_type(&self) -> String {
        let external = self.specification.semantics.external.as_ref();
        spell_type(external.map_or(&ValueType::Unit, |it| &it.token_type))
    }

    /// The statement that stores a token's payload.
    pub(super) fn shift_external(&self) -> String {
        let mut code: String = "match __payload {\n".into();
        for slot in self.payload_slots() {
            code += &format!(
                "__Payload::Slot{}(__value) => self.{slot}.push(__value),\n",
                slot.0
            );
        }
        code + "_ => {}\n}"
    }

    /// The stacks that tokens put values on.
    fn payload_slots(&self) -> Vec<SlotId> {
        let matchers = self.matchers().into_iter();
        let mut slots: Vec<SlotId> = matchers
            .filter_map(|(terminal, block)| self.payload_slot(terminal, block))
            .collect();
        slots.order_by_key(|slot| slot.0);
        slots.dedup();
        slots
    }

    fn payload_slot(&self, terminal: TerminalId, block: &Block) -> Option<SlotId> {
        let slot: Option<SlotId> = self.storage.slot(Symbol::Terminal(terminal));
        slot.filter(|_| block.mentions(Target::Result))
    }

    /// Each `match` in the order of the file, so that the first that fits wins.
    fn matchers(&self) -> Vec<(TerminalId, &Block)> {
        let terminals = self.specification.semantics.terminals.iter().enumerate();
        let mut matchers: Vec<(TerminalId, &Block)> = terminals
            .filter_map(|(index, code)| Some((TerminalId::new(index), code.matcher.as_ref()?)))
            .collect();
        matchers.order_by_key(|(_, block)| block.span);
        matchers
    }
}
