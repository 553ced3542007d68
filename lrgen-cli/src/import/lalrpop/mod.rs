//! A LALRPOP grammar as a `.g` with the same language, types, actions and comments.
//!
//! | Modules | Job |
//! |---|---|
//! | `scan`, `cursor`, `symbols`, `attributes`, `parse`, `resolve` | The file as `syntax` |
//! | `instances`, `plain`, `types`, `imports`, `reading`, `markers`, `lexemes`, `tokens` | What it means, gathered in a `model` |
//! | `survey`, `action`, `locations`, `patterns` | Its Rust and its regexes in lrgen's terms |
//! | `spell`, `rules`, `declarations` | The `draft` of the `.g`, and its `caveats` |
//! | `read_back` | The proof that lrgen reads the same rules from that |

mod action;
mod attributes;
mod caveats;
mod cursor;
mod declarations;
mod draft;
mod imports;
mod instances;
mod lexemes;
mod locations;
mod markers;
mod model;
mod parse;
mod patterns;
mod plain;
mod read_back;
mod reading;
mod resolve;
mod rules;
mod scan;
mod spell;
mod survey;
mod symbols;
mod syntax;
mod tokens;
mod types;

use std::thread;

use lrgen_build::internal::Goal;
use lrgen_core::diagnostic::{Diagnostic, Source, has_errors};
use lrgen_core::grammar::{Grammar, Method};
use lrgen_core::read;
use lrgen_core::specification::Notation;

use crate::arguments::{Common, Translate};
use crate::deliver::deliver;
use crate::failure::Failure;
use crate::format::format;
use crate::job::Job;
use crate::origin::Origin;
use crate::output::{self, Output};
use crate::progress::build_table;
use caveats::Caveats;
use draft::{Draft, Names};
use imports::Imports;
use instances::Instances;
use model::Model;
use plain::Plain;
use reading::Readings;
use syntax::{File, Outcome, fault};
use tokens::Tokens;
use types::Types;

/// Rust is parsed, and types are inferred, by recursion.
const STACK_SIZE: usize = 256 << 20;

/// `lrgen import`, which writes only a `.g` that would build.
pub fn run(arguments: &Translate, out: &mut Output) -> Result<(), Failure> {
    let job: Job = Job::new(&arguments.common)?;
    let (source, findings) = job.run(Goal::Diagnostics, None);
    if has_errors(&findings.diagnostics) {
        return Err(Failure::Faulty(findings.diagnostics, source));
    }
    let text: String = format(job.source.root().text()).map_err(|errors| {
        Failure::Faulty(job.origin.place_all(errors, &job.source), source.clone())
    })?;
    output::tell_diagnostics(&findings.diagnostics, &source);
    output::tell_diagnostics(&job.origin.chores, &source);
    deliver(arguments, &source, &text, out)
}

/// The `.g`, and the way back from it. What is wrong with the `.g` is left for its reader to report.
pub fn translate(source: &Source, call: &Common) -> Outcome<(Source, Origin)> {
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_SIZE);
        match worker.spawn_scoped(scope, || on_this_thread(source, call, |_| {})) {
            Ok(worker) => worker
                .join()
                .unwrap_or_else(|it| std::panic::resume_unwind(it)),
            Err(_) => on_this_thread(source, call, |_| {}),
        }
    })
}

/// Tests of the read-back `tamper` with the text.
fn on_this_thread(
    source: &Source,
    call: &Common,
    tamper: impl Fn(&mut String),
) -> Outcome<(Source, Origin)> {
    let caveats: Caveats = Caveats::default();
    let mut file: File = parse::parse(source.root(), call.features.as_deref(), &caveats)?;
    resolve::resolve(&mut file)?;
    if !file.rules.iter().any(|it| it.is_public) {
        let span = file.rules.first().map_or(source.start(), |it| it.span);
        let hint: &str =
            "put `pub` before the start rule; if a `#[cfg]` turns it off, pass `--features`";
        return fault(span, "the grammar has no `pub` rule", hint);
    }
    let instances: Instances<'_> = Instances::expand(&file)?;
    let imports: Imports<'_> = Imports::new(source, &file, &caveats);
    let types: Types<'_> = Types::new(&file, &instances, &imports);
    let plain: Plain = Plain::new(&instances)?;
    let readings: Readings = Readings::new(source, &instances, &types, &caveats)?;
    let mut taken: Names = names(&file);
    let tokens: Tokens = match file.token_type {
        Some(_) => Tokens::external(&types, &instances, &readings.valued, &mut taken)?,
        None => Tokens::built_in(&file, &instances, &mut taken, source.start())?,
    };
    let model: Model<'_> = Model {
        source,
        file: &file,
        caveats: &caveats,
        imports: &imports,
        instances: &instances,
        types: &types,
        markers: markers::find(&instances, &readings, &types)?,
        plain,
        readings,
        tokens,
    };
    let (rules, rule_names) = rules::write(&model, taken)?;
    let declarations: Draft = declarations::write(&model, &rule_names);
    let assemble = |method: Method| {
        let mut draft: Draft = declarations.clone();
        if method != Method::default() {
            draft.line(&format!("%method {}", method.name()), source.start());
        }
        draft.push("\n%%\n\n");
        draft.append(&rules);
        draft.gap();
        draft.comments("", &file.ending);
        draft.text = draft.text.trim_end().to_owned() + "\n";
        tamper(&mut draft.text);
        (Source::new(source.root().name(), &draft.text), draft.links)
    };
    let mut method: Option<Method> = call.lr_method();
    let reading = read::read(
        &assemble(Method::default()).0,
        Notation::Lrgen,
        &mut Vec::new(),
    );
    if let Some(copy) = reading.specification {
        read_back::compare(&model, &copy)?;
        method =
            method.or_else(|| needs_lr1(&copy.grammar, call.max_states).then_some(Method::Ielr));
    }
    let (translation, links) = assemble(method.unwrap_or_default());
    let [warnings, chores]: [Vec<Diagnostic>; 2] =
        [true, false].map(|it| caveats.warnings(source, it));
    Ok((
        translation,
        Origin::new(source.clone(), links, warnings, chores),
    ))
}

/// The names that the user has given to symbols.
fn names(file: &File) -> Names {
    let rules = file
        .rules
        .iter()
        .flat_map(|it| it.parameters.iter().chain([&it.name]));
    let terminals = file.named_terminals();
    Names::new(rules.chain(terminals).map(String::as_str))
}

/// Whether LALR(1) has conflicts that LR(1), which is what LALRPOP accepts, has not.
fn needs_lr1(grammar: &Grammar, max_states: usize) -> bool {
    let conflicts = |method: Method| {
        let table = build_table(grammar, method, max_states).ok();
        table.map(|it| it.counts().reduce_reduce)
    };
    conflicts(Method::Lalr)
        .is_some_and(|merged| merged > 0 && conflicts(Method::Ielr).is_some_and(|it| it < merged))
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;
    use crate::arguments::Command;

    const ORIGINAL: &str = "grammar;\npub A = { B \"x\", C \"y\" };\nB: () = (\"b\" C)+;\nC: () = { \"c\", \"(\" C? \")\" };";

    #[test]
    fn a_translation_that_differs_is_refused_at_the_place() {
        let Command::Import(call) = Command::parse_from(["lrgen", "import", "g.lalrpop"]) else {
            unreachable!()
        };
        let source = Source::new("g.lalrpop", ORIGINAL);
        let refusal = |from: &str, to: &str| {
            let tamper = |text: &mut String| {
                assert!(text.contains(from), "{text}");
                *text = text.replacen(from, to, 1);
            };
            let error = on_this_thread(&source, &call.translate.common, tamper).err()?;
            Some(source.line(error.span().unwrap()))
        };
        assert_eq!(refusal("%%", "%% // the rules"), None);
        for (from, to, line) in [
            ("C?", "C", 4),
            ("C?", "B?", 4),
            (")+", ")", 3),
            ("| C 'y'", "| B 'y'", 2),
            ("%start A", "%start B", 2),
            ("%skip", "// %skip", 1),
        ] {
            assert_eq!(refusal(from, to), Some(line), "{to}");
        }
    }
}
