//! What the public functions of a parser have in common.

use lrgen_core::diagnostic::Source;
use lrgen_core::grammar::Symbol;
use lrgen_core::specification::Specification;
use lrgen_core::table::Table;

use crate::features::{Features, entry_names};
use crate::machine::Machine;
use crate::rust::words;
use crate::semantics::actions::{Hooks, Plan};
use crate::verbatim::{Passing, Signature};

/// A function for a start symbol. The first has two, `parse` and `parse_NAME`.
pub(super) struct Entry {
    /// What follows `parse` or `new` in its name: nothing, or `_NAME`.
    pub(super) suffix: String,
    /// Its position among the start symbols.
    pub(super) start: usize,
    /// The start state, as an expression.
    pub(super) state: String,
    pub(super) value_type: String,
    /// The same, in a form from which rustc takes the bounds that the grammar's other types imply.
    pub(super) result_type: String,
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
    /// The positions of the `%param`s that the guards of their patterns read.
    guard_parameters: Vec<usize>,
    pub(super) hooks: &'a Hooks,
    /// The user's items and the names of the parameters.
    texts: Vec<&'a str>,
}

impl<'a> Interface<'a> {
    pub(super) fn new(
        source: &'a Source,
        specification: &Specification,
        signature: &'a Signature,
        plan: &'a Plan<'_>,
        table: &Table,
        machine: &Machine,
    ) -> Self {
        let names: Vec<String> = entry_names(specification);
        let mut entries: Vec<Entry> = Vec::new();
        for (index, start) in specification.grammar.starts().iter().enumerate() {
            let symbol: Symbol = Symbol::Nonterminal(start.symbol);
            let state: usize = machine.numbering.state(table.start(index));
            let value_type: &str = plan.result_type(symbol);
            let result_type: String = match plan.implying.iter().all(|it| it == value_type) {
                true => value_type.into(),
                false => format!(
                    "<({value_type}, __Bounds<{}>) as __Pair>::First",
                    signature.arguments
                ),
            };
            let named: Option<String> = names.get(index).map(|name| format!("_{name}"));
            for suffix in (index == 0).then(String::new).into_iter().chain(named) {
                entries.push(Entry {
                    suffix,
                    start: index,
                    state: format!("__rt::StateId::new({state})"),
                    value_type: value_type.into(),
                    result_type: result_type.clone(),
                    value: plan.result(symbol),
                });
            }
        }
        let items = specification.semantics.items.iter();
        let parameters = signature.parameters.iter().map(|it| it.word.as_str());
        Self {
            features: Features::of(specification),
            signature,
            entries,
            token_type: plan
                .classifier
                .as_ref()
                .map_or(String::new(), |it| it.token_type.clone()),
            guard_parameters: plan
                .classifier
                .as_ref()
                .map_or(&plan.hooks.read, |it| &it.parameters)
                .clone(),
            hooks: &plan.hooks,
            texts: items
                .map(|&it| source.slice(it))
                .chain(parameters)
                .collect(),
        }
    }

    /// `preferred`, unless one of the user's parameters or items might have that name.
    pub(super) fn free_name(&self, preferred: &str) -> String {
        let imports_all = |text: &str| {
            text.split('*')
                .rev()
                .skip(1)
                .any(|it| it.trim_end().ends_with([':', '{', ',']))
        };
        let mentions = |text: &&str| words(text).any(|word| word == preferred) || imports_all(text);
        match self.texts.iter().any(mentions) {
            true => format!("__{preferred}"),
            false => preferred.into(),
        }
    }

    /// How a function with the inner form of the `%param`s gives them to the lexer and to the actions.
    /// Those that both borrow are shared through a cell.
    pub(super) fn sharing(&self) -> Sharing {
        let mut sharing: Sharing = Sharing {
            prelude: self.signature.check.clone(),
            to_guards: String::new(),
            to_actions: String::new(),
        };
        for (index, parameter) in self.signature.parameters.iter().enumerate() {
            let name: &str = &parameter.name;
            let is_read: bool = self.guard_parameters.contains(&index);
            let is_shared: bool = is_read || !self.hooks.skips.is_empty();
            let mut to_guards: String = format!("{name}, ");
            if is_shared && matches!(parameter.passing, Passing::Reborrowed | Passing::Lent) {
                sharing.prelude += &format!("let {name} = __rt::RefCell::new({name});\n");
                to_guards = format!("&**{name}.borrow(), ");
                sharing.to_actions += &format!("&mut **{name}.borrow_mut(), ");
            } else {
                sharing.to_actions += &to_guards;
            }
            sharing.to_guards += if is_read { &to_guards } else { "" };
        }
        sharing
    }
}

/// See [`Interface::sharing`].
pub(super) struct Sharing {
    /// The statements that the function starts with.
    pub(super) prelude: String,
    pub(super) to_guards: String,
    pub(super) to_actions: String,
}

impl Sharing {
    /// The engine's `Semantics`: a closure that hands each event to `values`, with the `%param`s.
    pub(super) fn semantics(&self, values: &str) -> String {
        let passed: &str = &self.to_actions;
        format!(
            "&mut __lrgen::semantics::from_fn(#[inline(always)] |__event, __stack, __top| \
             {values}.__handle({passed}__event, __stack, __top))"
        )
    }
}
