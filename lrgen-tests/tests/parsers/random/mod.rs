//! Generated parsers against the textbook parser: the value, the order of actions and the error.
//! For the wording of messages, and for all of recovery, they are held against the interpreter.

mod assertions;
mod grammars;
mod lexers;
mod model;
mod recovery;
mod widths;
mod words;

use std::ops::Range;

use fastrand::Rng;
use lrgen_core::grammar::RuleId;

use crate::oracle::{Kind, Oracle, Record};
use crate::support::{Folder, Interpreter, succeed};
use model::{Action, Model};

/// Ends each input in the files that the compiled program reads.
const END_OF_INPUT: &str = "\u{1}";

struct Case {
    model: Model,
    text: String,
    interpreter: Interpreter,
    oracle: Oracle,
    inputs: Vec<String>,
}

/// What the inputs led to, so that a test can tell that it was not idle.
#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    rejected: usize,
    failed_actions: usize,
    too_deep: usize,
    /// Inputs with errors that recovery gave a value for, and those that it did not.
    recovered: usize,
    stuck: usize,
    edits: usize,
}

impl Case {
    /// `None` if the grammar is faulty. Its conflicts become expected ones.
    fn new(model: Model) -> Option<Self> {
        let interpreter = Interpreter::new(&model.text())?;
        let counts = interpreter.table.counts();
        let (shifts, reductions) = (counts.shift_reduce, counts.reduce_reduce);
        let text = format!("%expect {shifts} %expect-rr {reductions}\n{}", model.text());
        Some(Self {
            model,
            text,
            oracle: Oracle::new(&interpreter),
            interpreter,
            inputs: Vec::new(),
        })
    }

    fn sentences(&self, rng: &mut Rng, count: usize) -> Vec<String> {
        let starts = 0..self.model.starts;
        starts
            .flat_map(|start| self.interpreter.sentences(start, rng, count))
            .collect()
    }

    fn recovers(&self) -> bool {
        let specification = &self.interpreter.specification;
        specification.settings.repair || specification.grammar.error_terminal().is_some()
    }

    /// The calls that run every entry point of the module `name`.
    fn calls(&self, name: &str, folder: &Folder) -> String {
        let inputs = self
            .inputs
            .iter()
            .map(|input| format!("{input}{END_OF_INPUT}"));
        folder.write(&format!("{name}.txt"), inputs.collect::<String>());
        let edits = match self.interpreter.specification.settings.repair {
            true => r#"|error| format!("{:?}", error.repair())"#,
            false => r#"|_| "[]".into()"#,
        };
        let call = |start| {
            let recoveries = format!("print_recoveries!({name}, parse_n{start}, {edits});\n");
            let recoveries = if self.recovers() { &recoveries } else { "" };
            format!("print_outcomes!({name}, parse_n{start});\n{recoveries}")
        };
        (0..self.model.starts).map(call).collect()
    }

    /// The rule's position in the model, and its action, if it has one.
    fn action(&self, rule: RuleId) -> Option<(usize, &Action)> {
        let grammar = &self.interpreter.specification.grammar;
        let index = grammar.rule(rule).number.index() - 1;
        Some((index, self.model.rules[index].action.as_ref()?))
    }

    /// What the actions of these reductions log.
    fn log(&self, reductions: impl Iterator<Item = RuleId>) -> String {
        let acting = reductions.filter_map(|rule| self.action(rule));
        acting.map(|(index, _)| format!("{index} ")).collect()
    }

    /// The length of the log and the span when actions fail from halfway on, if one does.
    fn failure(&self, record: &Record) -> Option<(usize, Range<usize>)> {
        let acting: Vec<_> = (record.reductions.iter())
            .filter_map(|(rule, span)| Some((self.action(*rule)?.1, span)))
            .collect();
        let mut counted = (1..).zip(&acting);
        let found = counted.find(|(length, it)| it.0.is_fallible && *length >= acting.len() / 2);
        found.map(|(length, it)| (length, it.1.clone()))
    }

    /// Holds what `parse` made of an input against the oracle.
    fn judge(
        &self,
        start: usize,
        input: &str,
        line: &str,
        tally: &mut Tally,
    ) -> Result<(), String> {
        let grammar = &self.interpreter.specification.grammar;
        let (outcome, record) = self.oracle.parse(start, input);
        let log = self.log(record.reductions.iter().map(|it| it.0));
        let (found_log, found) = line.split_once('\t').unwrap();
        let interpreted = self.interpreter.parser(start).parse(input);
        match outcome {
            Ok(root) => {
                let (value, failure) = (self.model.value(grammar, &root), self.failure(&record));
                tally.accepted += 1;
                tally.failed_actions += usize::from(failure.is_some());
                let expected = format!("{log}\taccepted {value:?} {failure:?}");
                require(line == expected, "textbook", &expected)?;
            }
            Err(error) => {
                tally.rejected += 1;
                tally.too_deep += usize::from(error.kind == Kind::TooDeep);
                // Which further actions run on a bad token depends on how the tables are packed.
                let is_open = error.kind != Kind::TooDeep;
                let is_log_right = found_log == log || is_open && found_log.starts_with(&log);
                let expected = error.describe();
                let agrees = is_log_right && found.starts_with(&expected);
                require(agrees, "textbook", &format!("{log}\t{expected}"))?;
            }
        }
        let said = interpreted.error.map(|it| self.interpreter.describe(&it));
        let said = said.unwrap_or("accepted".into());
        require(found.starts_with(&said), "interpreted", &said)
    }
}

fn require(agrees: bool, who: &str, expected: &str) -> Result<(), String> {
    agrees
        .then_some(())
        .ok_or_else(|| format!("{who:>11}: {expected}"))
}

/// Compiles the cases as one program, and panics at the first that is judged wrong.
fn compare(cases: &[Case]) -> Tally {
    let folder = Folder::new();
    let mut source = [
        include_str!("../support/macros.rs"),
        include_str!("../../../programs/random.rs"),
    ]
    .concat();
    let mut calls = String::new();
    for (index, case) in cases.iter().enumerate() {
        source += &folder.module(&format!("g{index}"), &case.text);
        calls += &case.calls(&format!("g{index}"), &folder);
    }
    succeed(&mut folder.compile(&format!("{source}\nfn main() {{\n{calls}}}\n")));
    let output = succeed(&mut folder.program());

    let (mut lines, mut tally) = (output.lines(), Tally::default());
    for (index, case) in cases.iter().enumerate() {
        for start in 0..case.model.starts {
            let judges = [Case::judge, Case::judge_recovery];
            for judge in &judges[..1 + usize::from(case.recovers())] {
                for input in &case.inputs {
                    let line = lines.next().unwrap();
                    if let Err(expected) = judge(case, start, input, line, &mut tally) {
                        panic!("g{index}.g, n{start}, {input:?}\n  generated: {line}\n{expected}");
                    }
                }
            }
        }
    }
    assert_eq!(lines.next(), None);
    tally
}

/// The first `count` cases that `make` gives from `seed` on. `LRGEN_SEED` moves all seeds.
fn cases(seed: u64, count: usize, make: impl Fn(&mut Rng) -> Option<Case>) -> Vec<Case> {
    let offset = std::env::var("LRGEN_SEED").map_or(0, |it| it.parse::<u64>().unwrap() << 32);
    let seeds = (offset + seed..).take(count * 200);
    let cases: Vec<_> = seeds
        .filter_map(|seed| make(&mut Rng::with_seed(seed)))
        .take(count)
        .collect();
    assert_eq!(cases.len(), count, "too many random grammars are faulty");
    cases
}
