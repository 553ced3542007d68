//! `lrgen sample`: random sentences.

use std::io::Write;

use lrgen_core::diagnostic::Diagnostic;
use lrgen_core::interpret::{LineBreaks, Parser, Sampler};
use serde_json::Value;

use crate::arguments::{Format, Sample};
use crate::failure::Failure;
use crate::output::{self, Output};
use crate::subject::Subject;
use crate::wording;

pub fn run(arguments: &Sample, out: &mut Output) -> Result<(), Failure> {
    let subject = Subject::open(&arguments.common)?;
    let start = subject.start(arguments.start.as_deref())?;
    let (table, tokenizer) = (subject.table()?, subject.tokenizer()?);
    let parser = Parser::new(&subject.specification, &table, &tokenizer).start(start);
    let mut generator = (arguments.seed).map_or_else(fastrand::Rng::new, fastrand::Rng::with_seed);
    // Drawing a `usize` would give other sentences on a 32-bit machine.
    let random = &mut |bound: usize| generator.u64(..bound as u64) as usize;

    let unbounded = Sampler::new(parser, LineBreaks::Allowed, random);
    let one_line = Sampler::new(parser, LineBreaks::Forbidden, random);
    let mut found = None;
    if arguments.format != Format::Json {
        found = one_line.sentence(random).map(|first| (&one_line, first));
    }
    if found.is_some() {
        let all = unbounded.terminals().iter().copied();
        let left_out = all.filter(|id| one_line.terminals().binary_search(id).is_err());
        let names = wording::names(subject.grammar(), left_out).join(" ");
        if !names.is_empty() {
            output::tell(format_args!(
                "note: left out to keep each sentence on one line: {names}; \
                 `--format json` has every token"
            ));
        }
    } else {
        found = unbounded.sentence(random).map(|first| (&unbounded, first));
        if found.is_some() && arguments.format != Format::Json {
            output::tell(
                "note: these sentences need line breaks; `--format json` tells them apart",
            );
        }
    }
    let (sampler, first) = found.ok_or_else(|| subject.fault(no_sentence()))?;

    if subject
        .specification
        .lexemes()
        .iter()
        .any(|it| it.has_guard)
    {
        output::tell(
            "note: left out, as only a compiled parser can run a guard: all text that one decides on",
        );
    }

    // Where sentences are so rare that a later try finds none, the first still serves.
    let later = std::iter::repeat_with(|| sampler.sentence(random).unwrap_or(first.clone()));
    let sentences = [first.clone()].into_iter().chain(later);
    let mut sentences = sentences.take(arguments.count);
    if arguments.format == Format::Json {
        out.json_array(sentences.map(Value::from))?;
        return Ok(writeln!(out)?);
    }
    Ok(sentences.try_for_each(|it| out.write_all(&sampler.bytes(&(it + "\n"))))?)
}

fn no_sentence() -> Diagnostic {
    Diagnostic::error("found no sentence that the parser accepts")
        .note("a sample has under 100,000 tokens, no `error`, and no token with a `more` block or a guard")
        .hint("conflicts, precedence or the lexer may rule every sentence out; try `lrgen check`")
}
