//! `lrgen table`: ACTION and GOTO.

use std::io::{self, Write};

use lrgen_core::automaton::StateId;
use lrgen_core::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use lrgen_core::table::Table;
use serde_json::{Map, Value, json};

use super::relations;
use crate::arguments::{Construction, Format, Tabular};
use crate::failure::Failure;
use crate::grid::Grid;
use crate::output::Output;
use crate::subject::Subject;
use crate::wording::{self, visible};

/// With more symbols than this, text lists each state's entries: a grid would be mostly blank.
const MAX_TEXT_COLUMNS: usize = 64;

pub fn run(arguments: &Tabular, out: &mut Output) -> Result<(), Failure> {
    let subject = Subject::open(&arguments.common)?;
    let grammar = subject.grammar();
    if arguments.common.method == Some(Construction::Operator) {
        let relations = subject.relations()?;
        return Ok(relations::write(
            out,
            arguments.format,
            grammar,
            &relations,
        )?);
    }
    let view = View {
        grammar,
        table: &subject.table()?,
        terminals: wording::terminals(grammar),
        nonterminals: wording::nonterminals(grammar),
    };
    match arguments.format {
        Format::Json => {
            out.json_array(view.table.states().map(|state| view.json_row(state)))?;
            writeln!(out)?;
        }
        Format::Text => view.write_text(out)?,
        format => view.write_grid(out, format)?,
    }
    Ok(())
}

struct View<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    terminals: Vec<TerminalId>,
    nonterminals: Vec<NonterminalId>,
}

impl View<'_> {
    /// Each terminal's name and cell, which is empty for an error.
    fn actions(&self, state: StateId) -> impl Iterator<Item = (&str, String)> {
        let conflicts = wording::conflicts_in(self.table, state);
        self.terminals.iter().map(move |&terminal| {
            let cell = match conflicts.binary_search_by_key(&terminal, |it| it.terminal) {
                Ok(position) => wording::conflict(self.grammar, &conflicts[position]),
                Err(_) => wording::action(self.grammar, self.table.action(state, terminal)),
            };
            (self.grammar.terminal(terminal).name.as_str(), cell)
        })
    }

    fn gotos(&self, state: StateId) -> impl Iterator<Item = (&str, usize)> {
        let gotos = self.table.gotos(state).iter();
        gotos.map(|&(id, target)| (self.grammar.nonterminal(id).name.as_str(), target.index()))
    }

    fn json_row(&self, state: StateId) -> Value {
        let filled = self.actions(state).filter(|entry| !entry.1.is_empty());
        let action: Map<_, _> = filled.map(|it| (it.0.into(), it.1.into())).collect();
        let goto: Map<_, _> = (self.gotos(state).map(|it| (it.0.into(), it.1.into()))).collect();
        json!({"action": action, "goto": goto})
    }

    fn write_text(&self, out: &mut Output) -> io::Result<()> {
        let mut rules: Vec<_> = (0..self.grammar.rules().len()).map(RuleId::new).collect();
        rules.sort_by_key(|&rule| wording::rule_number(self.grammar, rule));
        for rule in rules {
            let numbered = wording::numbered_rule(self.grammar, rule);
            writeln!(out, "{}", visible(&numbered))?;
        }
        writeln!(out)?;
        if self.terminals.len() + self.nonterminals.len() <= MAX_TEXT_COLUMNS {
            self.write_grid(out, Format::Text)?;
        } else {
            (self.table.states()).try_for_each(|state| self.write_entries(out, state))?;
        }
        let states = wording::count(self.table.state_count(), "state");
        let conflicts = wording::conflict_summary(self.grammar, self.table);
        writeln!(out, "\n{}: {states}, {conflicts}", self.table.method())
    }

    fn write_grid(&self, out: &mut Output, format: Format) -> io::Result<()> {
        let terminals = self.terminals.iter().map(|&id| Symbol::Terminal(id));
        let nonterminals = self.nonterminals.iter().map(|&id| Symbol::Nonterminal(id));
        let names = terminals
            .chain(nonterminals)
            .map(|it| self.grammar.name(it));
        let rows = self.table.states().map(|state| {
            let mut row = vec![state.index().to_string()];
            row.extend(self.actions(state).map(|entry| entry.1));
            row.extend(self.nonterminals.iter().map(|&id| {
                let target = self.table.goto(state, id);
                target.map_or_else(String::new, |it| it.index().to_string())
            }));
            row
        });
        Grid::new(["State"].into_iter().chain(names))
            .align_right([0])
            .section(1, "ACTION")
            .section(1 + self.terminals.len(), "GOTO")
            .highlight(|cell| cell.contains('/'))
            .write(out, format, rows)
    }

    /// One state's entries, with the terminals that share one on the same line.
    fn write_entries(&self, out: &mut Output, state: StateId) -> io::Result<()> {
        let mut lines: Vec<(String, Vec<&str>)> = Vec::new();
        // No two terminals share a shift.
        let mut shared = Vec::new();
        for (name, cell) in self.actions(state).filter(|entry| !entry.1.is_empty()) {
            match shared
                .iter()
                .find(|&&index: &&usize| lines[index].0 == cell)
            {
                Some(&index) => lines[index].1.push(name),
                None => {
                    shared.extend(cell.starts_with('r').then_some(lines.len()));
                    lines.push((cell, vec![name]));
                }
            }
        }
        let gotos = self.gotos(state);
        lines.extend(gotos.map(|(name, target)| (format!("goto {target}"), vec![name])));
        writeln!(out, "State {}", state.index())?;
        for (cell, names) in lines {
            writeln!(out, "  {cell:10} on {}", visible(&names.join(" ")))?;
        }
        Ok(())
    }
}
