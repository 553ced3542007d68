//! `lrgen classify`: the methods side by side.

use std::io::{self, Write};

use lrgen_core::automaton::TooManyStates;
use lrgen_core::grammar::Method;
use lrgen_core::operator::{NotOperatorGrammar, Relations};
use lrgen_core::table::{ConflictCounts, Table};
use serde_json::{Value, json};

use crate::arguments::{Classify, Format};
use crate::failure::Failure;
use crate::grid::Grid;
use crate::output::Output;
use crate::progress::build_table;
use crate::subject::Subject;
use crate::wording::{count, visible};

pub struct Figures {
    pub states: usize,
    pub conflicts: ConflictCounts,
    /// How often precedence decided between a shift and a reduction.
    pub settled: usize,
}

impl Figures {
    fn of(table: &Table) -> Self {
        Self {
            states: table.state_count(),
            conflicts: table.counts(),
            settled: table.states().map(|it| table.decisions(it).len()).sum(),
        }
    }
}

pub struct Classes {
    /// Weakest first.
    pub methods: Vec<(Method, Result<Figures, TooManyStates>)>,
    /// For an operator grammar, the number of clashes.
    pub operator: Result<usize, Box<NotOperatorGrammar>>,
}

pub fn run(arguments: &Classify, out: &mut Output) -> Result<(), Failure> {
    let classes = Classes::measure(&Subject::open(&arguments.common)?);
    match arguments.format {
        Format::Json => writeln!(out, "{}", classes.json())?,
        _ => classes.write_text(out)?,
    }
    Ok(())
}

impl Classes {
    pub fn measure(subject: &Subject) -> Self {
        let measure = |&method| {
            let table = build_table(subject.grammar(), method, subject.max_states);
            (method, table.map(|table| Figures::of(&table)))
        };
        Self {
            methods: Method::ALL.iter().map(measure).collect(),
            operator: Relations::build(subject.grammar()).map(|it| it.clashes().count()),
        }
    }

    /// The weakest method that leaves no conflict, with or without the help of precedence.
    fn weakest(&self, with_precedence: bool) -> Option<Method> {
        self.methods.iter().find_map(|(method, figures)| {
            let figures = figures.as_ref().ok()?;
            let is_clear = figures.conflicts == ConflictCounts::default();
            (is_clear && (with_precedence || figures.settled == 0)).then_some(*method)
        })
    }

    fn json(&self) -> Value {
        let mut value = json!({});
        for (method, figures) in &self.methods {
            value[method.name()] = figures.as_ref().map_or(Value::Null, |figures| {
                json!({
                    "states": figures.states,
                    "shift_reduce": figures.conflicts.shift_reduce,
                    "reduce_reduce": figures.conflicts.reduce_reduce,
                })
            });
        }
        value["operator"] = json!(self.operator.is_ok());
        value["operator_clashes"] = json!(self.operator.as_ref().ok());
        value["weakest"] = json!(self.weakest(false).map(Method::name));
        value
    }

    fn write_text(&self, out: &mut Output) -> io::Result<()> {
        let rows = self.methods.iter().map(|(method, figures)| {
            let cells = figures.as_ref().map_or([None; 4], |it| {
                let ConflictCounts {
                    shift_reduce,
                    reduce_reduce,
                } = it.conflicts;
                [it.states, shift_reduce, reduce_reduce, it.settled].map(Some)
            });
            let cells = cells.map(|cell| cell.map_or("-".to_owned(), |it| it.to_string()));
            [method.to_string()].into_iter().chain(cells).collect()
        });
        let header = [
            "Method",
            "States",
            "Shift/reduce",
            "Reduce/reduce",
            "Settled by precedence",
        ];
        let grid = Grid::new(header).align_right(1..5);
        grid.write(out, Format::Text, rows)?;
        writeln!(out)?;
        (self.verdict().iter()).try_for_each(|sentence| writeln!(out, "{sentence}"))
    }

    /// What the figures come to, in sentences.
    pub fn verdict(&self) -> Vec<String> {
        let refusals = self.methods.iter().filter_map(|it| it.1.as_ref().err());
        let mut sentences: Vec<_> = refusals
            .map(|refusal| format!("Not built: {refusal}. --max-states raises it."))
            .collect();
        if let Some(method) = self.weakest(false) {
            sentences.push(format!(
                "The weakest method that needs no conflict resolved is {method}."
            ));
        } else if sentences.len() < self.methods.len() {
            let scope = if sentences.is_empty() {
                ""
            } else {
                " that was built"
            };
            sentences.push(format!("Every method{scope} needs conflicts resolved."));
            sentences.extend(self.weakest(true).map(|method| {
                format!("The weakest in which precedence settles them all is {method}.")
            }));
        }
        sentences.push(match &self.operator {
            Ok(0) => "It is an operator grammar, and no relations clash.".to_owned(),
            Ok(clashes) => {
                let cells = count(*clashes, "cell");
                format!("It is an operator grammar, but relations clash in {cells}.")
            }
            Err(refusal) => format!(
                "It is not an operator grammar: {}.",
                visible(&refusal.reason)
            ),
        });
        sentences
    }
}
