//! `__Values`: the stacks of values, and what each event does to them.

use lrgen_core::gather::Gather;
use lrgen_core::grammar::{Grammar, Symbol, TerminalId};

use super::conversion::Conversion;
use super::locals::Locals;
use super::plan::Plan;
use super::storage::SlotId;
use crate::code::{INLINE_IF_OPTIMISED, any_of};
use crate::features::Features;
use crate::lints::{ALLOW, ALLOW_IN_ALIAS};
use crate::machine::KindId;
use crate::verbatim::Signature;

/// The text of `__token`.
pub(super) const TOKEN_TEXT: &str = "__rt::text(__payload, __token.span)";

impl Plan<'_> {
    /// The struct and its methods. The back ends supply `__reduce`, among `methods`, and further `arms`
    /// for `__handle`.
    ///
    /// No function that holds many values is `inline(always)`. Unoptimised, each of those would have its
    /// own room in one frame.
    pub(crate) fn values(&self, methods: &str, arms: &str) -> String {
        let Signature {
            generics,
            arguments,
            bounds,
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
        let error: &str = self.error_type.as_deref().unwrap_or("__rt::AnyError");
        let otherwise: String = match Features::of(self.specification).recovery {
            true => format!("__event => self.__recover({passed}__event, __stack, __top),"),
            false => "_ => __rt::Ok(__top),".into(),
        };
        let (shift, shift_methods, payload_enum) = match &self.classifier {
            Some(it) => (
                it.shift(),
                String::new(),
                format!("{ALLOW}\n{}", it.payload(&self.storage, self.signature)),
            ),
            None => {
                let (shift, methods) = self.shift();
                (shift, methods, String::new())
            }
        };
        let implying: String = self
            .implying
            .iter()
            .gather_map(|it| format!("{it}, "))
            .concat();
        let (payload, observers) = (self.payload_type(), self.observer_methods());
        format!(
            "{ALLOW_IN_ALIAS}
            type __Error = {error};
            {ALLOW_IN_ALIAS}
            impl __rt::Reportable for {error} {{}}
            {payload_enum}
            {ALLOW}
            struct __Values<{generics}> {bounds} {{
                {fields}__marker: __rt::PhantomData<({marker}, fn() -> ({implying}))>,
            }}
            {ALLOW}
            impl<{generics}> __Values<{arguments}> {bounds} {{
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
                        {arms}{otherwise}
                    }}
                }}
                {methods}{shift_methods}{observers}
            }}\n"
        )
    }

    /// The expression that takes a start symbol's value out of `__values`.
    pub(crate) fn result(&self, symbol: Symbol) -> String {
        let slot: Option<SlotId> = self.storage.slot(symbol);
        slot.map_or("()".into(), |slot| format!("__values.{slot}.pop()"))
    }

    /// The type of a start symbol's value.
    pub(crate) fn result_type(&self, symbol: Symbol) -> &str {
        let slot: Option<SlotId> = self.storage.slot(symbol);
        slot.map_or("()", |slot| &self.storage.types[slot.0])
    }

    /// The type of what a token's value is made from.
    pub(super) fn payload_type(&self) -> String {
        match self.specification.semantics.external {
            Some(_) => format!("__Payload<{}>", self.signature.arguments),
            None => "&'input __rt::Input".into(),
        }
    }

    /// The statement that stores a token's value, and the methods that it calls.
    fn shift(&self) -> (String, String) {
        // Tokens that keep their text on the same stack share an arm.
        let mut arms: Vec<(Vec<usize>, String)> = Vec::new();
        let mut text_arms: Vec<usize> = Vec::new();
        for (kind, conversion) in self.conversions.iter().enumerate() {
            let Some(code) = self.token_value(KindId(kind), TOKEN_TEXT, &mut Locals::default())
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
        let Signature { lent, passed, .. } = self.signature;
        let (mut code, mut methods) =
            ("match __token.lexeme.index() {\n".to_owned(), String::new());
        for (kinds, statements) in arms {
            let name: String = format!("__shift{}", kinds[0]);
            code += &format!(
                "{} => self.{name}({passed}__token, __payload, __stack)?,\n",
                any_of(&kinds)
            );
            methods += &format!(
                "#[inline]
                fn {name}(&mut self, {lent}__token: __rt::Token, __payload: &'input __rt::Input, __stack: &mut __Stack) -> __rt::Done {{
                    {statements}__rt::Ok(())
                }}\n"
            );
        }
        (code + "_ => {}\n}", methods)
    }

    /// The statements that make and store the value of `__token` from its text, if any are needed.
    pub(super) fn token_value(
        &self,
        KindId(kind): KindId,
        text: &str,
        locals: &mut Locals,
    ) -> Option<String> {
        let grammar: &Grammar = &self.specification.grammar;
        let terminal: TerminalId = self.kinds.terminals[kind];
        if !grammar.terminal(terminal).used || grammar.error_terminal() == Some(terminal) {
            return None;
        }
        let symbol: Symbol = Symbol::Terminal(terminal);
        let value: String = match &self.conversions[kind] {
            Conversion::None => self.storage.slot(symbol).map(|_| text.into())?,
            conversion => {
                let (name, needs) = (format!("__token{kind}"), conversion.needs(self.source));
                let text: String =
                    match conversion.is_from_str() && Features::of(self.specification).bytes {
                        true => format!("__rt::utf8({text}, __token.span)?"),
                        false => text.into(),
                    };
                let arguments: Vec<String> = vec![text, "__token.span".into()];
                let stands_in: bool = self.specification.settings.repair
                    && self.specification.is_insertable(terminal);
                let placeholder: Option<String> = self.placeholder(terminal).filter(|_| stands_in);
                self.call(&name, arguments, &needs, "__token.span", placeholder)
            }
        };
        Some(self.store(symbol, &value, locals))
    }
}
