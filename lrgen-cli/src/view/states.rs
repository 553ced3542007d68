//! `lrgen states`: the item sets, with what the parser does in each.

use std::collections::BTreeMap;
use std::io::{self, Write};

use lrgen_core::automaton::{CoreId, StateId};
use lrgen_core::grammar::{Method, Symbol};
use lrgen_core::table::{Outcome, Table};
use serde_json::{Value, json};

use super::dot;
use super::item_sets::ItemSets;
use crate::arguments::{Format, States};
use crate::failure::Failure;
use crate::output::Output;
use crate::subject::Subject;
use crate::wording::{self, visible};

pub fn run(arguments: &States, out: &mut Output) -> Result<(), Failure> {
    let subject = Subject::open(&arguments.common)?;
    if arguments.merged && subject.specification.settings.method != Method::Lalr {
        return Err(Failure::wrong_call("`--merged` needs `--method lalr`"));
    }
    let table = subject.table()?;
    let canonical = arguments.merged.then(|| subject.table_by(Method::Lr1));
    let sets = ItemSets {
        grammar: subject.grammar(),
        table: &table,
        states: chosen_states(&table, &arguments.state)?,
        kernel_only: arguments.kernel,
        cut_lists: arguments.state.is_empty(),
        merged: canonical.transpose()?.map(|it| states_by_core(&it)),
    };
    match arguments.format {
        Format::Dot => dot::write(out, &sets)?,
        Format::Json => {
            out.json_array(sets.states.iter().map(|&state| json_state(&sets, state)))?;
            writeln!(out)?;
        }
        _ => write_text(out, &sets)?,
    }
    Ok(())
}

fn chosen_states(table: &Table, numbers: &[usize]) -> Result<Vec<StateId>, Failure> {
    let last = table.state_count() - 1;
    if let Some(number) = numbers.iter().find(|&&number| number > last) {
        let message = format!("there is no state {number}: the last is {last}");
        return Err(Failure::wrong_call(message));
    }
    let is_chosen = |state: &StateId| numbers.is_empty() || numbers.contains(&state.index());
    Ok(table.states().filter(is_chosen).collect())
}

fn states_by_core(table: &Table) -> BTreeMap<CoreId, Vec<usize>> {
    let mut by_core: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for state in table.states() {
        let states = by_core.entry(table.core(state)).or_default();
        states.push(state.index());
    }
    by_core
}

fn write_text(out: &mut Output, sets: &ItemSets<'_>) -> io::Result<()> {
    for (index, &state) in sets.states.iter().enumerate() {
        let gap = if index == 0 { "" } else { "\n" };
        writeln!(out, "{gap}{}", sets.title(state))?;
        for item in sets.items(state) {
            writeln!(out, "  {}", visible(&sets.spell_with_lookaheads(&item)))?;
        }
        for line in action_lines(sets, state) {
            writeln!(out, "    {}", visible(&line))?;
        }
    }
    Ok(())
}

fn action_lines(sets: &ItemSets<'_>, state: StateId) -> Vec<String> {
    let ItemSets { grammar, table, .. } = sets;
    let mut lines = Vec::new();
    for (symbol, target) in table.transitions(state) {
        let verb = match symbol {
            Symbol::Terminal(_) => "shift to",
            Symbol::Nonterminal(_) => "go to",
        };
        let name = grammar.name(symbol);
        lines.push(format!("on {name} {verb} {}", target.index()));
    }
    lines.extend(table.accepts(state).then(|| "on $ accept".to_owned()));
    for (rule, terminals) in table.reductions(state) {
        let rule = wording::numbered_rule(grammar, rule);
        lines.push(format!("on {} reduce by {rule}", sets.list(terminals)));
    }
    for decision in table.decisions(state) {
        let rule = wording::rule_number(grammar, decision.rule);
        let outcome = match decision.outcome {
            Outcome::Shift => format!("the shift beats rule {rule}"),
            Outcome::Reduce => format!("rule {rule} beats the shift"),
            _ => format!("an error, as it does not associate with rule {rule}"),
        };
        let name = sets.name(decision.terminal);
        lines.push(format!("precedence on {name}: {outcome}"));
    }
    for conflict in wording::conflicts_in(table, state) {
        let sides = wording::conflict(grammar, conflict);
        let name = sets.name(conflict.terminal);
        lines.push(match table.split(grammar, state, conflict.terminal) {
            Some(_) => format!("conflict on {name}: {sides}, and the parser tries each"),
            None => format!("conflict on {name}: {sides}"),
        });
    }
    lines
}

fn json_state(sets: &ItemSets<'_>, state: StateId) -> Value {
    let ItemSets { grammar, table, .. } = sets;
    let items = sets.items(state).map(|shown| {
        json!({
            "item": sets.spell(shown.item),
            "rule": wording::rule_number(grammar, shown.item.rule),
            "dot": shown.item.dot,
            "kernel": shown.is_kernel,
            "lookaheads": shown.lookaheads.map(|set| wording::names(grammar, set.iter())),
        })
    });
    let transitions = table.transitions(state).into_iter();
    let reductions = table.reductions(state).map(|(rule, terminals)| {
        json!({
            "rule": wording::rule_number(grammar, rule),
            "lookaheads": wording::names(grammar, terminals.iter()),
        })
    });
    let conflicts = wording::conflicts_in(table, state).iter();
    let mut value = json!({"state": state.index()});
    value["items"] = items.collect();
    value["transitions"] = (transitions.map(|it| (grammar.name(it.0), it.1.index()))).collect();
    value["reductions"] = reductions.collect();
    value["conflicts"] = conflicts
        .map(|it| (sets.name(it.terminal), wording::conflict(grammar, it)))
        .collect();
    if let Some(merged) = sets.merged_states(state) {
        value["merged"] = json!(merged);
    }
    value
}
