//! The states as code.
//!
//! The driver dispatches three times for each token: from a byte to a terminal, from there to an action,
//! and from there to a reduction. Here a state looks at the next byte and jumps. This is the directly
//! executable parser of Pennello ("Very Fast LR Parsing", 1986), with these departures:
//!
//! - Rust has no `goto`. So the automaton is unrolled into *regions*, each a tree of labelled blocks and
//!   loops in a function of its own. Within a region the states on top of the stack are known, so most
//!   gotos need no lookup, and the values stay in variables.
//! - The code shares the driver's stacks. Wherever it meets something rare, such as a comment, a change of
//!   mode or a mistake, it stops, and the driver goes on by the tables until it comes to a region again.

mod graph;
mod region;
mod steps;

use lrgen_core::specification::{Optimize, Specification};
use lrgen_core::table::Table;

use super::branch::{Arm, branch};
use super::scanner::FirstBytes;
use crate::code::INLINE_IF_OPTIMISED;
use crate::features::Features;
use crate::inline::Inline;
use crate::machine::{Kinds, Machine};
use crate::verbatim::Signature;
use graph::{Graph, State};
use region::{Entry, Regions};

/// How many bytes of code the states may take unless the grammar asks for speed.
const BUDGET: usize = 120_000;
/// A grammar with more states than this cannot meet the budget.
const MAX_STATES: usize = 120;
/// How many states one path through a region may hold. The first that meets the budget is used.
const LONG_PATHS: [usize; 2] = [12, 6];
/// With these the code jumps between regions so often that it is no faster than the driver. It still
/// beats recovery's loop, which tries each token before it takes it.
const SHORT_PATHS: [usize; 2] = [3, 1];
/// More regions than this in one function would take long to optimise.
const MAX_INLINED_REGIONS: usize = 100;

/// All that the code is made from.
pub(crate) struct Parts<'a, S> {
    pub(crate) specification: &'a Specification,
    pub(crate) table: &'a Table,
    pub(crate) machine: &'a Machine,
    pub(crate) kinds: &'a Kinds,
    pub(crate) first_bytes: &'a FirstBytes,
    pub(crate) signature: &'a Signature,
    pub(crate) semantics: &'a S,
}

/// The code of a grammar's states.
pub(crate) struct Code {
    /// The `cfg` under which it is compiled.
    condition: &'static str,
    /// Whether `parse` runs it. Recovery always does.
    is_preferred: bool,
    /// The method `__run`, and those that it calls.
    pub(crate) methods: String,
    /// The arm of `__handle` that calls it.
    pub(crate) arm: String,
}

impl Code {
    /// The constants of `Tables` that tell the engine of the code.
    pub(crate) fn constants(&self) -> String {
        let Self {
            condition,
            is_preferred,
            ..
        } = self;
        format!(
            "const HAS_CODE: bool = cfg!({condition});\nconst PREFERS_CODE: bool = {is_preferred};"
        )
    }

    /// `None` if the parser is to have tables alone.
    pub(crate) fn new<S: Inline>(parts: &Parts<'_, S>) -> Option<Self> {
        let (grammar, optimize) = (
            &parts.specification.grammar,
            parts.specification.settings.optimize,
        );
        let wants_speed: bool = optimize == Some(Optimize::Speed);
        let is_small: bool = parts.machine.numbering.reading <= MAX_STATES;
        if super::tables::may_loop(grammar) || !(wants_speed || (optimize.is_none() && is_small)) {
            return None;
        }
        let graph: Graph<'_> = Graph::new(grammar, parts.table, parts.machine);
        let within_budget = |lengths: &[usize]| {
            let mut lengths = lengths.iter().filter(|_| is_small);
            lengths.find_map(|&it| Regions::new(parts, &graph, it, BUDGET))
        };
        let (regions, is_preferred): (Regions, bool) = match within_budget(&LONG_PATHS) {
            Some(regions) => (regions, true),
            None if wants_speed => {
                let whatever_it_takes = || Regions::new(parts, &graph, 1, usize::MAX);
                (
                    within_budget(&SHORT_PATHS).or_else(whatever_it_takes)?,
                    true,
                )
            }
            None if Features::of(parts.specification).recovery => {
                (within_budget(&SHORT_PATHS)?, false)
            }
            None => return None,
        };
        // Unoptimised, the code would gain little and cost a debug build much.
        let (condition, gate) = match wants_speed {
            true => ("true", ""),
            false => ("not(debug_assertions)", "#[cfg(not(debug_assertions))]\n"),
        };
        let passed: &str = &parts.signature.passed;
        Some(Self {
            condition,
            is_preferred,
            methods: methods(&regions, parts.signature, gate),
            arm: format!(
                "{gate}__rt::Event::Run(__payload) => self.__run({passed}__payload, __stack, __top),\n"
            ),
        })
    }
}

fn methods(
    regions: &Regions,
    Signature {
        lent,
        passed,
        check,
        ..
    }: &Signature,
    gate: &str,
) -> String {
    let inline: &str = match regions.entries.len() <= MAX_INLINED_REGIONS {
        true => INLINE_IF_OPTIMISED,
        false => "#[inline(never)]",
    };
    let (mut entries, mut methods) = (String::new(), String::new());
    let finish = |outcome: &str| {
        format!("return __r.finish(__stack, __lrgen::scanner::terminal, {outcome});\n")
    };
    let mut calls: Vec<Arm> = Vec::new();
    for (
        index,
        (
            &Entry {
                state: State(state),
                has_token,
            },
            body,
        ),
    ) in regions.entries.iter().zip(&regions.bodies).enumerate()
    {
        entries += &format!("({state}, {has_token}) => {index},\n");
        let call: String = format!("self.__region{index}({passed}__payload, __stack, &mut __r)\n");
        calls.push(Arm::new(&[index], call));
        methods += &format!(
            "{gate}{inline}
            fn __region{index}(&mut self, {lent}__payload: &'input __rt::Input, __stack: &mut __Stack, __r: &mut __lrgen::code::Registers) -> __lrgen::code::Next {{
                {check}use self::__lrgen::scanner as __scanner;
                let __bytes = __rt::bytes_of(__payload);
                {body}
            }}\n"
        );
    }
    let (stop, fail) = (finish("__rt::Ok(())"), finish("__rt::Err(__failure)"));
    let call: String = branch("__region", calls, None);
    format!(
        "{gate}#[inline(never)]
        fn __run(&mut self, {lent}__payload: &'input __rt::Input, __stack: &mut __Stack, __top: __rt::Top) -> __rt::Outcome {{
            {check}let mut __region = Self::__region_at(__top.state.index(), false);
            let mut __r = __lrgen::code::Registers::new(__stack, __top);
            while __region != __rt::usize::MAX {{
                let __next = {{
                    {call}
                }};
                match __next {{
                    __rt::Ok(__next) => __region = __next,
                    __rt::Err(__failure) => {{
                        {fail}
                    }}
                }}
            }}
            {stop}
        }}
        {gate}#[inline]
        fn __region_at(__state: __rt::usize, __has_token: __rt::bool) -> __rt::usize {{
            match (__state, __has_token) {{
                {entries}_ => __rt::usize::MAX,
            }}
        }}
        {methods}"
    )
}
