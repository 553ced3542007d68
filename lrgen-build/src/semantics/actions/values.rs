//! `__Values`: the stacks of values, and what each event does to them.

use lrgen_core::grammar::{Grammar, Symbol, TerminalId};

use super::conversion::Conversion;
use super::plan::Plan;
use super::statements::checked;
use super::storage::{SlotId, spell_type};
use crate::code::{ALLOW, INLINE_IF_OPTIMISED, any_of};
use crate::features::Features;
use crate::machine::{KindId, ObserverId};
use crate::rust::Signature;

impl Plan<'_> {
    /// The struct and its methods. The back end supplies `__reduce`, among `methods`.
    pub(crate) fn values(&self, methods: &str) -> String {
        let Signature {
            generics,
            arguments,
            marker,
            lent,
            passed,
            ..
        } = self.signature;
        let (mut fields, mut initial) = (String::new(), String::new());
        for (index, spelled) in self.storage.types.iter().enumerate() {
            fields += &format!("{}: __rt::ValueStack<{spelled}>,\n", SlotId(index));
            initial += &format!("{}: __rt::Default::default(),\n", SlotId(index));
        }
        let error: String = match &self.specification.semantics.error_type {
            Some(error) => spell_type(error),
            None => "__rt::AnyError".into(),
        };
        let otherwise: String = match Features::of(self.specification).recovery {
            true => format!("__event => self.__recover({passed}__event, __top),"),
            false => "_ => __rt::Ok(__top),".into(),
        };
        let (payload, shift, observers) =
            (self.payload_type(), self.shift(), self.observer_methods());
        format!(
            "{ALLOW}
            type __Error = {error};
            {ALLOW}
            struct __Values<{generics}> {{
                {fields}__marker: __rt::PhantomData<{marker}>,
            }}
            {ALLOW}
            impl<{generics}> __Values<{arguments}> {{
                #[inline(always)]
                fn __new() -> Self {{
                    Self {{
                        {initial}__marker: __rt::PhantomData,
                    }}
                }}
                {INLINE_IF_OPTIMISED}
                fn __handle(&mut self, {lent}__event: __rt::Event<{payload}>, __stack: &mut __Stack, __top: __rt::Top) -> __rt::Outcome {{
                    match __event {{
                        __rt::Event::Shift(__token, __payload) => {{
                            {shift}
                            __rt::Ok(__top)
                        }}
                        __rt::Event::Reduce(__reduction) => self.__reduce({passed}__reduction, __stack, __top),
                        {otherwise}
                    }}
                }}
                {methods}{observers}
            }}\n"
        )
    }

    /// The call that runs an observer.
    pub(crate) fn observe(&self, ObserverId(index): ObserverId) -> String {
        format!(
            "self.__observe{index}({}__stack, __top)",
            self.signature.passed
        )
    }

    /// The expression that takes a start symbol's value out of `__values`.
    pub(crate) fn result(&self, symbol: Symbol) -> String {
        let slot: Option<SlotId> = self.storage.slot(symbol);
        slot.map_or("()".into(), |slot| format!("__values.{slot}.pop()"))
    }

    /// The type of what a token's value is made from.
    pub(super) fn payload_type(&self) -> String {
        match self.specification.semantics.external {
            Some(_) => format!("__Payload<{}>", self.signature.arguments),
            None => "&'input __rt::str".into(),
        }
    }

    /// A method for each operation, which keeps the borrow checker's work linear.
    fn observer_methods(&self) -> String {
        let mut code: String = String::new();
        for (index, operation) in self.operations.iter().enumerate() {
            let (lent, statements) = (&self.signature.lent, self.statements(operation));
            code += &format!(
                "{INLINE_IF_OPTIMISED}
                fn __observe{index}(&mut self, {lent}__stack: &__Stack, __top: __rt::Top) -> __rt::Done {{
                    {statements}__rt::Ok(())
                }}\n"
            );
        }
        code
    }

    fn shift(&self) -> String {
        if self.specification.semantics.external.is_some() {
            return self.shift_external();
        }
        // Tokens that keep their text on the same stack share an arm.
        let mut arms: Vec<(Vec<usize>, String)> = Vec::new();
        let mut text_arms: Vec<usize> = Vec::new();
        for (kind, conversion) in self.conversions.iter().enumerate() {
            let Some(code) = self.token_value(KindId(kind), "&__payload[__token.span.range()]")
            else {
                continue;
            };
            if let Conversion::None = conversion {
                if let Some(&arm) = text_arms.iter().find(|&&arm| arms[arm].1 == code) {
                    arms[arm].0.push(kind);
                    continue;
                }
                text_arms.push(arms.len());
            }
            arms.push((vec![kind], code));
        }
        let mut code: String = "match __token.lexeme.index() {\n".into();
        for (kinds, statements) in arms {
            code += &format!("{} => {{\n{statements}}}\n", any_of(&kinds));
        }
        code + "_ => {}\n}"
    }

    /// The statements that make and store the value of `__token` from its text, if any are needed.
    pub(super) fn token_value(&self, KindId(kind): KindId, text: &str) -> Option<String> {
        let grammar: &Grammar = &self.specification.grammar;
        let terminal: TerminalId = self.kinds.terminals[kind];
        if !grammar.terminal(terminal).used || grammar.error_terminal() == Some(terminal) {
            return None;
        }
        let symbol: Symbol = Symbol::Terminal(terminal);
        let value: String = match &self.conversions[kind] {
            Conversion::None => self.storage.slot(symbol).map(|_| text.into())?,
            conversion => {
                let passed: &str = &self.signature.passed;
                let call: String = format!("Self::__token{kind}({passed}{text}, __token.span)");
                checked(call, conversion.may_fail(self.source), "__token.span")
            }
        };
        Some(self.store(symbol, &value))
    }
}
