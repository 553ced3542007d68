//! The engine's driver over static tables.

mod conflicts;
mod dispatch;

pub(crate) use dispatch::{reduce_method, shared_reduce_method};

use lrgen_core::gather::Gather;
use lrgen_core::grammar::{Grammar, Symbol, TerminalId};
use lrgen_core::specification::Specification;
use lrgen_core::table::Table;

use crate::code::{array, limit, width_of};
use crate::features::Features;
use crate::machine::{Actions, Machine, Numbering};

/// Whether the automaton may move for ever without using up input.
pub(super) fn may_loop(grammar: &Grammar) -> bool {
    let end: Symbol = Symbol::Terminal(TerminalId::END);
    grammar.has_cycle() || grammar.rules().iter().any(|rule| rule.rhs.contains(&end))
}

/// The module that implements `Tables` for the generated `Grammar`. `constants` are further ones of that trait.
pub(crate) fn module(
    specification: &Specification,
    table: &Table,
    machine: &Machine,
    tracks_spans: bool,
    constants: &str,
) -> String {
    let grammar = &specification.grammar;
    let numbering: &Numbering = &machine.numbering;
    let Numbering {
        reading, reduce, ..
    } = numbering;
    let (accept, stored_bits) = (numbering.accept(), 8 * width_of(*reduce));
    let has_empty_rules: bool = numbering.reductions.iter().any(|it| it.length == 0);
    let features: Features = Features::of(specification);
    let has_empty_tokens: bool = features.recovery
        || features.external
        || features.layout
        || features.lexer
        || features.tree;
    let may_loop: bool = may_loop(grammar);
    // An ambiguity may start with symbols that are on the stack already, and a tree's recovery weighs those.
    let tracks_spans: bool = tracks_spans || features.tree || !machine.sides.entries.is_empty();
    let (states, terminals) = (table.state_count(), grammar.terminals().len());
    let error: String = match grammar.error_terminal() {
        Some(error) => format!("Some(TerminalId::new({}))", error.index()),
        None => "None".into(),
    };
    let open_ended: String = match grammar.error_terminal() {
        Some(_) if specification.lets_reductions_wait() => open_ended(numbering),
        _ => String::new(),
    };
    let max_depth: String = limit(specification.settings.max_depth);
    let split: String = match machine.sides.entries.is_empty() {
        true => String::new(),
        false => format!(
            "if entry >= {0} {{\nAction::Split(super::id::ConflictId::new(entry - {0}))\n}} else ",
            numbering.first_split()
        ),
    };
    let decode: String = format!(
        "if entry < {reduce} {{
            Action::Shift(StateId::new(entry))
        }} else if entry < {accept} {{
            Action::Reduce(ReductionId::new(entry - ({reduce} - {reading})))
        }} else if entry == {accept} {{
            Action::Accept
        }} else {split}{{
            Action::Error
        }}"
    );
    let conflicts: String = match features.glr {
        true => conflicts::items(specification, machine, &decode),
        false => String::new(),
    };
    let (lookup, action_arrays) = actions(machine);
    let goto_arrays: String = gotos(machine);
    format!(
        "mod parse_tables {{
            use super::array::Array;
            use super::id::{{NonterminalId, ReductionId, StateId, TerminalId}};
            use super::tables::{{Action, Tables}};
            impl Tables for super::Grammar {{
                type Stored = u{stored_bits};
                const TRACKS_SPANS: bool = {tracks_spans};
                const HAS_EMPTY_RULES: bool = {has_empty_rules};
                const HAS_EMPTY_TOKENS: bool = {has_empty_tokens};
                const MAY_LOOP: bool = {may_loop};
                {constants}
                #[inline(always)]
                fn default_reduction(self, state: StateId) -> Option<ReductionId> {{
                    if state.index() < {reading} {{ None }} else {{ Some(ReductionId::new(state.index())) }}
                }}
                #[inline(always)]
                fn action(self, state: StateId, terminal: TerminalId) -> Action {{
                    let (state, terminal) = (state.index(), terminal.index());
                    {lookup}
                    {decode}
                }}
                #[inline(always)]
                fn shape(self, reduction: ReductionId) -> (usize, NonterminalId) {{
                    let index = reduction.index() - {reading};
                    (LENGTHS.get(index), NonterminalId::new(GOTO_COLUMNS.get(index)))
                }}
                #[inline(always)]
                fn goto(self, state: StateId, column: NonterminalId) -> StateId {{
                    StateId::new(GOTOS.get(column.index() + state.index()))
                }}
                fn state_count(self) -> usize {{ {states} }}
                fn terminal_count(self) -> usize {{ {terminals} }}
                #[inline(always)]
                fn error_terminal(self) -> Option<TerminalId> {{ {error} }}
                #[inline(always)]
                fn max_depth(self) -> usize {{ {max_depth} }}
                {open_ended}{conflicts}
            }}
            {action_arrays}{goto_arrays}
        }}\n"
    )
}

/// The method `is_open_ended`.
fn open_ended(numbering: &Numbering) -> String {
    let reductions = numbering.reductions.iter();
    let flags: Vec<usize> = reductions.gather_map(|it| it.is_open_ended.into());
    format!(
        "fn is_open_ended(self, reduction: ReductionId) -> bool {{
            {}OPEN_ENDED.get(reduction.index() - {}) != 0
        }}",
        array("OPEN_ENDED", &flags),
        numbering.reading
    )
}

/// The statements that look up `entry`, and the arrays that they read.
fn actions(machine: &Machine) -> (String, String) {
    let layers = match &machine.actions {
        Actions::Layered(layers) => layers,
        Actions::Dense(cells) => {
            let height: usize = machine.numbering.reading;
            let lookup: String = format!("let entry = ACTIONS.get(terminal * {height} + state);");
            return (lookup, array("ACTIONS", cells));
        }
    };
    let lookup: String = format!(
        "let index = BASES.get(state) + terminal;
        let (own, shared) = (ENTRIES.get(index), TEMPLATES.get(TEMPLATE_STARTS.get(state) + terminal));
        let (entry, default) = (if CHECKS.get(index) == terminal {{ own }} else {{ shared }}, DEFAULTS.get(state));
        let entry = if entry == {} {{ default }} else {{ entry }};",
        layers.use_default
    );
    let arrays: [String; 6] = [
        array("BASES", &layers.bases),
        array("CHECKS", &layers.checks),
        array("ENTRIES", &layers.entries),
        array("TEMPLATE_STARTS", &layers.template_starts),
        array("TEMPLATES", &layers.templates),
        array("DEFAULTS", &layers.defaults),
    ];
    (lookup, arrays.concat())
}

/// A nonterminal is known by where its column starts.
fn gotos(machine: &Machine) -> String {
    let (mut lengths, mut columns): (Vec<usize>, Vec<usize>) = (Vec::new(), Vec::new());
    for reduction in &machine.numbering.reductions {
        lengths.push(reduction.length);
        columns.push(machine.gotos.columns[reduction.lhs.index()]);
    }
    array("LENGTHS", &lengths)
        + &array("GOTO_COLUMNS", &columns)
        + &array("GOTOS", &machine.gotos.cells)
}
