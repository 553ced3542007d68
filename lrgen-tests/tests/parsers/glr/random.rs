//! Random grammars, with empty rules and ambiguity, against the chart parser.

use fastrand::Rng;
use lrgen_core::grammar::TerminalId;
use lrgen_core::interpret::ErrorKind;

use super::chart::Chart;
use crate::support::{Folder, Interpreter, damage};

const LETTERS: [char; 3] = ['a', 'b', 'c'];
const LIMIT: usize = 12;

/// Each action spells its tree, and counts itself.
fn grammar(rng: &mut Rng, recovers: bool) -> String {
    let method = rng
        .choice(["lalr", "lalr", "ielr", "lr1", "slr", "lr0"])
        .unwrap();
    let (count, has_ranks) = (rng.usize(2..5), rng.u8(..3) == 0);
    let repair = if recovers && rng.bool() {
        "%repair"
    } else {
        ""
    };
    let mut text = format!("%glr {repair}\n%method {method}\n%param {{ runs: &mut usize }}\n%%\n");
    for index in 0..count * 3 {
        let (mut symbols, mut values) = (String::new(), String::new());
        for position in 1..=*rng.choice(&[0, 1, 1, 2, 2, 3, 4]).unwrap() {
            symbols += &match rng.u8(..20) {
                0 if recovers => {
                    symbols += " error";
                    continue;
                }
                ..10 => format!(" '{}'", rng.choice(LETTERS).unwrap()),
                _ => format!(" n{}", rng.usize(..count)),
            };
            values += &format!(" + &${position}");
        }
        if has_ranks && rng.bool() {
            symbols += &format!(" %dprec {}", rng.u8(1..3));
        }
        let action = format!("*runs += 1; String::from(\"({index}\"){values} + \")\"");
        text += &format!("n{} <String> :{symbols} {{ {action} }} ;\n", index / 3);
    }
    text
}

struct Case {
    text: String,
    interpreter: Interpreter,
    inputs: Vec<String>,
}

fn cases(seed: u64, count: usize, recovers: bool) -> Vec<Case> {
    let case = |seed| {
        let rng = &mut Rng::with_seed(seed);
        let text = grammar(rng, recovers);
        let interpreter = Interpreter::new(&text).filter(|it| !it.table.conflicts().is_empty())?;
        let mut inputs = Vec::new();
        // Texts grow for as long as they can go on, so that many are sentences.
        let mut input: Vec<char> = Vec::new();
        for _ in 0..40 {
            input.push(rng.choice(LETTERS).unwrap());
            inputs.push(String::from_iter(&input));
            let error = interpreter
                .parser(0)
                .parse(&String::from_iter(&input))
                .error;
            if error.is_some_and(|it| it.kind != ErrorKind::Ambiguous && !it.is_incomplete) {
                input.pop();
            } else if input.len() == 7 {
                inputs.push(String::from_iter(damage(rng, &input, &LETTERS, 2)));
                input.clear();
            }
        }
        inputs.push(String::new());
        inputs.sort();
        inputs.dedup();
        Some(Case {
            text,
            interpreter,
            inputs,
        })
    };
    (seed..).filter_map(case).take(count).collect()
}

#[test]
fn readings_and_expected_tokens_are_the_chart_parsers() {
    let mut tally = [0; 3];
    for Case {
        text,
        interpreter,
        inputs,
    } in cases(0, 150, false)
    {
        let (grammar, parser) = (&interpreter.specification.grammar, interpreter.parser(0));
        let ids = (1..grammar.terminals().len()).map(TerminalId::new);
        for input in inputs {
            let id = |letter: char| {
                ids.clone()
                    .find(|&it| grammar.terminal(it).text == Some(letter.into()))
            };
            let tokens: Vec<_> = input
                .chars()
                .map(|it| id(it).unwrap_or(TerminalId::UNKNOWN))
                .collect();
            let count = Chart::new(grammar, &tokens).readings();
            let (error, all) = (
                parser.parse(&input).error,
                parser.parse_all(input.as_bytes(), LIMIT),
            );
            assert_eq!(
                all.as_ref().map_or(0, |it| it.count),
                count,
                "{text}{input:?}"
            );
            tally[count.min(2) as usize] += 1;
            if count > 0 {
                let parses = all.unwrap().parses.into_iter();
                let mut readings: Vec<Vec<_>> =
                    parses.map(|it| it.reductions().collect()).collect();
                readings.sort();
                readings.dedup();
                assert_eq!(
                    readings.len() as u128,
                    count.min(LIMIT as u128),
                    "{text}{input:?}"
                );
                let expected = (count > 1).then_some(ErrorKind::Ambiguous);
                assert_eq!(error.map(|it| it.kind), expected, "{text}{input:?}");
                continue;
            }
            let is_prefix = |tokens: &[TerminalId]| Chart::new(grammar, tokens).is_prefix();
            let end = (0..=tokens.len())
                .rfind(|&it| is_prefix(&tokens[..it]))
                .unwrap();
            let mut expected: Vec<_> = ids
                .clone()
                .filter(|&it| is_prefix(&[&tokens[..end], &[it]].concat()))
                .collect();
            expected.extend(
                (Chart::new(grammar, &tokens[..end]).readings() > 0).then_some(TerminalId::END),
            );
            for error in [error.unwrap(), *all.unwrap_err()] {
                assert_eq!(
                    (error.span.start, &error.expected),
                    (end, &expected),
                    "{text}{input:?}"
                );
            }
        }
    }
    assert!(tally.iter().all(|&it| it > 200), "{tally:?}");
}

/// `parse` remembers splits once it has met some, and recovery never does.
#[test]
fn a_split_that_is_remembered_comes_out_the_same() {
    let (rng, mut compared) = (&mut Rng::with_seed(0), 0);
    for Case {
        text,
        interpreter,
        mut inputs,
    } in cases(3000, 100, false)
    {
        inputs.retain(|it| interpreter.parser(0).parse(it).error.is_none());
        let list = text.replace("%%", "%%\nall : (n0 ';' | '(' n0 ')' | '[' n0 'a' ']')* ;");
        let Some(list) = Interpreter::new(&list).filter(|_| inputs.len() > 2) else {
            continue;
        };
        let mut items: Vec<_> = (inputs.iter())
            .flat_map(|it| [format!("{it};"), format!("({it})"), format!("[{it}a]")])
            .collect();
        items.retain(|it| list.parser(0).parse(it).error.is_none());
        let input: String = (0..200)
            .filter_map(|_| rng.choice(&items).cloned())
            .collect();
        let (strict, recovered) = (list.parser(0).parse(&input), list.parser(0).recover(&input));
        assert!(
            strict.is_finished() && strict.reductions().eq(recovered.reductions()),
            "{text}{input}"
        );
        compared += 1;
    }
    assert!(compared > 30, "{compared}");
}

const CHECK: &str = r#"
macro_rules! check {
    ($name:ident, $inputs:expr $(, $recovering:ident)?) => {
        for input in $inputs {
            let runs = &mut 0;
            let strict = $name::parse(input, runs);
            if let Ok(tree) = &strict {
                assert_eq!(tree.matches('(').count(), *runs, "{input:?}");
                assert_eq!($name::glr::parse_all(input, 9, runs).unwrap(), [tree.clone()]);
            }
            print!("{}", strict.as_ref().map_or_else(|it| describe!(it), |_| "accepted".into()));
            print!(" {}", $name::glr::parse_all(input, 12, runs).map_or(0, |it| it.len()));
            $(
                let (value, errors) = $name::$recovering::parse(input, runs);
                if let Ok(tree) = strict {
                    assert_eq!((value.as_ref(), errors.len()), (Some(&tree), 0));
                }
                print!(" {} {:?}", value.is_some(), Vec::from_iter(errors.iter().map(|it| describe!(it))));
            )?
            println!();
        }
    };
}
"#;

#[test]
fn generated_parsers_agree_with_the_interpreter() {
    let cases: Vec<_> = cases(1000, 8, false)
        .into_iter()
        .chain(cases(2000, 8, true))
        .collect();
    let (folder, mut calls, mut expected) = (Folder::new(), String::new(), String::new());
    let mut source = [include_str!("../support/macros.rs"), CHECK].concat();
    for (
        index,
        Case {
            text,
            interpreter,
            inputs,
        },
    ) in cases.iter().enumerate()
    {
        let specification = &interpreter.specification;
        let recovers =
            specification.settings.repair || specification.grammar.error_terminal().is_some();
        source += &folder.module(&format!("g{index}"), text);
        calls += &format!(
            "check!(g{index}, {inputs:?}{});\n",
            if recovers { ", recovering" } else { "" }
        );
        for input in inputs {
            let parser = interpreter.parser(0);
            expected += &parser
                .parse(input)
                .error
                .map_or("accepted".into(), |it| interpreter.describe(&it));
            expected += &format!(
                " {}",
                parser
                    .parse_all(input.as_bytes(), LIMIT)
                    .map_or(0, |it| it.parses.len())
            );
            if recovers {
                let parse = parser.recover(input);
                let errors: Vec<_> = parse.errors().map(|it| interpreter.describe(it)).collect();
                expected += &format!(" {} {errors:?}", parse.is_finished());
            }
            expected += "\n";
        }
    }
    let found = folder.run(&format!("{source}fn main() {{\n{calls}}}"));
    assert_eq!(found.lines().count(), expected.lines().count());
    for (found, expected) in found.lines().zip(expected.lines()) {
        assert_eq!(found, expected);
    }
}
