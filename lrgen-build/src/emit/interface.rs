//! What the public functions of a parser have in common.

use lrgen_core::diagnostic::Source;
use lrgen_core::grammar::Symbol;
use lrgen_core::specification::Specification;
use lrgen_core::table::Table;

use crate::features::{Features, entry_names};
use crate::machine::Machine;
use crate::rust::Signature;
use crate::semantics::actions::{Plan, spell_type};

/// A function for a start symbol. The first has two, `parse` and `parse_NAME`.
pub(super) struct Entry {
    /// What follows `parse` or `new` in its name: nothing, or `_NAME`.
    pub(super) suffix: String,
    /// The start state, as an expression.
    pub(super) state: String,
    pub(super) value_type: String,
    /// Takes the result out of `__values`.
    pub(super) value: String,
}

impl Entry {
    /// Its start symbol, as its documentation names it.
    pub(super) fn symbol(&self) -> &'static str {
        match self.suffix.as_str() {
            "" => "the grammar's first start symbol",
            _ => "the start symbol that this function is named after",
        }
    }
}

pub(super) struct Interface<'a> {
    pub(super) features: Features,
    pub(super) signature: &'a Signature,
    pub(super) entries: Vec<Entry>,
    /// The type of the user's tokens.
    pub(super) token_type: String,
    /// The user's items and the names of the parameters.
    texts: Vec<&'a str>,
}

impl<'a> Interface<'a> {
    pub(super) fn new(
        source: &'a Source,
        specification: &Specification,
        signature: &'a Signature,
        plan: &Plan<'_>,
        table: &Table,
        machine: &Machine,
    ) -> Self {
        let names: Vec<String> = entry_names(specification);
        let mut entries: Vec<Entry> = Vec::new();
        for (index, start) in specification.grammar.starts().iter().enumerate() {
            let symbol: Symbol = Symbol::Nonterminal(start.symbol);
            let state: usize = machine.numbering.state(table.start(index));
            let named: Option<String> = names.get(index).map(|name| format!("_{name}"));
            for suffix in (index == 0).then(String::new).into_iter().chain(named) {
                entries.push(Entry {
                    suffix,
                    state: format!("__rt::StateId::new({state})"),
                    value_type: spell_type(specification.semantics.type_of(symbol)),
                    value: plan.result(symbol),
                });
            }
        }
        let items = specification.semantics.items.iter();
        let parameters = signature.parameters.iter().map(|it| it.name.as_str());
        Self {
            features: Features::of(specification),
            signature,
            entries,
            token_type: plan.token_type(),
            texts: items
                .map(|&it| source.slice(it))
                .chain(parameters)
                .collect(),
        }
    }

    /// `preferred`, unless one of the user's parameters or items might have that name.
    pub(super) fn free_name(&self, preferred: &str) -> String {
        let mentions = |text: &&str| {
            text.split(|it: char| !it.is_alphanumeric() && it != '_' && it != '\'')
                .any(|word| word == preferred)
        };
        match self.texts.iter().any(mentions) {
            true => format!("__{preferred}"),
            false => preferred.into(),
        }
    }

    /// The engine's `Semantics`: a closure that hands each event to `values`, with the `%param`s.
    pub(super) fn semantics(&self, values: &str) -> String {
        let passed: &str = &self.signature.passed;
        format!(
            "&mut __lrgen::semantics::from_fn(#[inline(always)] |__event, __stack, __top| \
             {values}.__handle({passed}__event, __stack, __top))"
        )
    }
}
