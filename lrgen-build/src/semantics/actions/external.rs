//! Sorts the tokens of an external lexer into terminals and values.

use lrgen_core::diagnostic::{Source, Span};
use lrgen_core::gather::Gather;
use lrgen_core::grammar::{Symbol, TerminalId};
use lrgen_core::order::Order;
use lrgen_core::specification::{Block, External, Specification, ValueType};

use super::arm::{Arm, SIEVE_PARAMETER};
use super::storage::{SlotId, Storage};
use super::user_code::{UserCode, typed};
use crate::features::Features;
use crate::rust::words;
use crate::verbatim::{Pattern, Signature};

/// Unoptimised, each binding of a `match` has its own room on the stack. So no `match` that runs has
/// more than this many arms that bind a value.
const MAX_BINDING_ARMS: usize = 32;

const NO_PAYLOAD: &str = "__Payload::Nothing(__rt::PhantomData)";

/// What is known of the method `__classify`, which gives a token's terminal and its `__Payload`.
/// With soft tokens it is the engine's `Classify`, and may give the token back.
#[derive(Default)]
pub(crate) struct Classifier {
    pub(crate) token_type: String,
    /// The positions of the `%param`s that some guard reads. It takes them after the token.
    pub(crate) parameters: Vec<usize>,
    /// The stacks that tokens put values on.
    pub(super) slots: Vec<SlotId>,
    has_soft: bool,
}

impl Classifier {
    /// Adds the method to `code`.
    pub(super) fn new(
        specification: &Specification,
        external: &External,
        token_type: String,
        storage: &Storage,
        signature: &Signature,
        code: &mut UserCode<'_, '_>,
    ) -> Self {
        let source = code.pieces().source;
        let matchers: Vec<(TerminalId, &Block)> = matchers(source, specification);
        let is_read = |&index: &usize| {
            let word: &str = signature.parameters[index].word.trim_start_matches("r#");
            let mut guards = matchers
                .iter()
                .map(|it| words(source.slice(it.1.span)).skip_while(|&it| it != "if"));
            guards.any(|mut guard| guard.any(|it| it == word))
        };
        let mut classifier: Self = Self {
            token_type,
            parameters: (0..signature.parameters.len()).gather_if(is_read),
            slots: Vec::new(),
            has_soft: Features::of(specification).soft_external,
        };
        let mut chunks: Vec<Vec<Arm>> = vec![Vec::new()];
        // Each chunk is from one file, and stands at its end, where all its macros can be used in a pattern.
        let mut places: Vec<Span> = Vec::new();
        let mut bindings: usize = 0;
        for &(terminal, block) in &matchers {
            let pattern: Pattern = code.pieces().add_pattern(block, classifier.has_soft);
            let value: Option<&String> = pattern.value.as_ref();
            let place: Span = source.file(block.span.file()).end();
            let is_full: bool = value.is_some() && bindings == MAX_BINDING_ARMS;
            if is_full || places.last().is_some_and(|&it| it != place) {
                chunks.push(Vec::new());
                bindings = 0;
            }
            places.resize(chunks.len(), place);
            bindings += usize::from(value.is_some());
            let payload: String = match value.zip(storage.slot(Symbol::Terminal(terminal))) {
                Some((value, slot)) => {
                    classifier.slots.push(slot);
                    format!(
                        "__Payload::Slot{}({}.it)",
                        slot.0,
                        typed(value, &storage.types[slot.0])
                    )
                }
                None => NO_PAYLOAD.into(),
            };
            let is_soft: bool = specification.semantics.terminals[terminal.index()].soft;
            let last: usize = chunks.len() - 1;
            chunks[last].push(Arm::new(&pattern, terminal, is_soft, &payload));
        }
        classifier.slots.order_by_key(|slot| slot.0);
        classifier.slots.dedup();
        let token: String = match &external.token_type {
            ValueType::Written(_, place) => code.pieces().add_name(place.0, "_token"),
            _ => "__token".into(),
        };
        let invalid: usize = specification.grammar.terminals().len();
        let methods: Vec<(Option<usize>, String)> =
            classifier.methods(signature, &token, &chunks, invalid);
        for (chunk, method) in methods {
            let place: Option<Span> = chunk.and_then(|it| places.get(it).copied());
            code.add_ready(place.unwrap_or(source.root().end()), method);
        }
        classifier
    }

    /// Each method, with the chunk that it holds if that is only one.
    fn methods(
        &self,
        signature: &Signature,
        token: &str,
        chunks: &[Vec<Arm>],
        invalid: usize,
    ) -> Vec<(Option<usize>, String)> {
        let (mut shared, mut passed) = (String::new(), String::new());
        if self.has_soft {
            (shared, passed) = (SIEVE_PARAMETER.into(), "__sieve, ".into());
        }
        shared += &signature.declared_for_guards(&self.parameters);
        for &position in &self.parameters {
            passed += &format!("{}, ", signature.parameters[position].name);
        }
        let token_type: &str = &self.token_type;
        let classified: String = format!("(__rt::TerminalId, __Payload<{}>)", signature.arguments);
        let unmatched: String = format!("(__rt::TerminalId::new({invalid}), {NO_PAYLOAD})");
        let method = |name: &str, result: &str, arms: &str, otherwise: &str| {
            format!(
                "fn {name}({token}: {token_type}, {shared}) -> {result} {{
                    match {token} {{
                        {arms}#[allow(unreachable_patterns)]
                        {otherwise},
                    }}
                }}\n"
            )
        };
        let arms = |arms: &[Arm], spell: fn(&Arm) -> String| -> String {
            arms.iter().gather_map(spell).concat()
        };
        let whole = |name: &str| {
            method(
                name,
                &classified,
                &arms(&chunks.concat(), |it| {
                    format!("{} => {},\n", it.checked_head, it.result)
                }),
                &format!("_ => {unmatched}"),
            )
        };
        if chunks.len() == 1 && !self.has_soft {
            return vec![(
                Some(0),
                format!("#[inline(always)]\n{}", whole("__classify")),
            )];
        }
        // The whole `match` is never run, but lets rustc warn of a pattern that an earlier one hides.
        let (mut methods, mut calls) = (vec![(None, whole("__check_patterns"))], String::new());
        let result: String = format!("__rt::Result<{classified}, {token_type}>");
        for (index, chunk) in chunks.iter().enumerate() {
            let name: String = format!("__classify{index}");
            let code: String = method(
                &name,
                &result,
                &arms(chunk, |it| {
                    format!("{} => __rt::Ok({}),\n", it.head, it.result)
                }),
                "__other => __rt::Err(__other)",
            );
            methods.push((
                Some(index),
                format!("#[inline]\n#[allow(warnings)]\n{code}"),
            ));
            calls += &format!(".or_else(|__token| Self::{name}(__token, {passed}))");
        }
        let (result, ending): (String, String) = match self.has_soft {
            true => (result, String::new()),
            false => (classified, format!(".unwrap_or({unmatched})")),
        };
        let chain: String = format!(
            "#[inline]
            fn __classify(__token: {token_type}, {shared}) -> {result} {{
                __rt::Err(__token){calls}{ending}
            }}\n"
        );
        methods.push((None, chain));
        methods
    }

    /// The enum `__Payload`.
    pub(super) fn payload(&self, storage: &Storage, signature: &Signature) -> String {
        let Signature {
            generics,
            bounds,
            arguments,
            ..
        } = signature;
        let mut code: String = format!(
            "enum __Payload<{generics}> {bounds} {{\nNothing(__rt::PhantomData<fn() -> __Values<{arguments}>>),\n"
        );
        for &SlotId(index) in &self.slots {
            code += &format!("Slot{index}({}),\n", storage.types[index]);
        }
        code + "}\n"
    }

    /// The statement that stores a token's payload.
    pub(super) fn shift(&self) -> String {
        let mut code: String = "match __payload {\n".into();
        for slot in &self.slots {
            code += &format!(
                "__Payload::Slot{}(__value) => self.{slot}.push(__value),\n",
                slot.0
            );
        }
        code + "_ => {}\n}"
    }
}

/// Each `match` in the order of the file, so that the first that fits wins.
fn matchers<'a>(source: &Source, specification: &'a Specification) -> Vec<(TerminalId, &'a Block)> {
    let terminals = specification.semantics.terminals.iter().enumerate();
    let mut matchers: Vec<(TerminalId, &Block)> = terminals
        .gather_some(|(index, code)| Some((TerminalId::new(index), code.matcher.as_ref()?)));
    matchers.order_by_key(|(_, block)| source.reading_order(block.span));
    matchers
}
