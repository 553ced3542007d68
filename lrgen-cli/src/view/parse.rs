//! `lrgen parse`: runs the grammar on an input.

use std::io::{self, Write};

use lrgen_core::interpret::{ErrorKind, Parser, SyntaxTree};
use lrgen_core::lexer::Encoding;
use lrgen_core::specification::Specification;
use lrgen_core::table::Table;
use serde_json::json;

use super::input::Input;
use super::readings::{self, Readings};
use super::rejection::Rejection;
use super::trace::{Machine, Trace};
use super::{syntax, tree};
use crate::arguments::{self, Construction, Format};
use crate::failure::Failure;
use crate::output::{self, Output};
use crate::subject::Subject;
use crate::wording;

type Parse<'a> = dyn Fn(&[u8]) -> Readings + 'a;

pub fn run(arguments: &arguments::Parse, out: &mut Output) -> Result<(), Failure> {
    let by_operator = arguments.common.method == Some(Construction::Operator);
    if by_operator && arguments.recover {
        return Err(Failure::wrong_call("`--recover` needs an LR method"));
    }
    if by_operator && arguments.all {
        return Err(Failure::wrong_call("`--all` needs an LR method"));
    }
    let subject = Subject::open(&arguments.common)?;
    let (specification, grammar) = (&subject.specification, subject.grammar());
    let start = subject.start(arguments.start.as_deref())?;
    let tokenizer = subject.tokenizer()?;
    if by_operator {
        let relations = subject.relations()?;
        if relations.clashes().next().is_some() {
            output::tell("note: some relations clash, and there the parser shifts");
        }
        let parse = |text: &[u8]| {
            relations
                .parse_bytes(specification, &tokenizer, start, text)
                .into()
        };
        return show(
            arguments,
            specification,
            Machine::Operator(&relations),
            (&parse, None),
            out,
        );
    }
    let table = subject.table()?;
    let is_glr: bool = grammar.glr().is_some();
    if !is_glr {
        note_conflicts(specification, &table);
        if arguments.all && !table.conflicts().is_empty() {
            output::tell(
                "note: without `%glr` the parser takes one side of each conflict, so it finds at most one reading",
            );
        }
    }
    if arguments.recover && !specification.settings.repair && grammar.error_terminal().is_none() {
        output::tell("note: with no `error` rule and no `%repair`, the first error ends the parse");
    }
    let messages = subject.messages(&table, &tokenizer)?;
    let parser = Parser::new(specification, &table, &tokenizer)
        .start(start)
        .messages(&messages);
    let parse = |text: &[u8]| match arguments.recover {
        true => parser.recover_bytes(text).into(),
        false if arguments.all && is_glr => Readings::all(&parser, text, arguments.limit),
        false => parser.parse_bytes(text).into(),
    };
    show(
        arguments,
        specification,
        Machine::Lr(&table, table.start(start)),
        (
            &parse,
            Some(parser).filter(|_| !arguments.trace && !arguments.all && !arguments.recover),
        ),
        out,
    )
}

/// Says so if there are conflicts that the grammar does not expect.
pub fn note_conflicts(Specification { settings, .. }: &Specification, table: &Table) {
    let counts = table.counts();
    let expected = [settings.shift_reduce, settings.reduce_reduce];
    if expected.map(|it| it.map_or(0, |it| it.count)) != [counts.shift_reduce, counts.reduce_reduce]
        && !table.conflicts().is_empty()
    {
        output::tell(format_args!(
            "note: {}; the parser takes the shift, else the earliest rule",
            wording::conflict_counts(table)
        ));
    }
}

/// `for_tree` makes the tree to be shown, if the grammar has `%tree`.
fn show(
    arguments: &arguments::Parse,
    specification: &Specification,
    machine: Machine<'_>,
    (parse, for_tree): (&Parse<'_>, Option<Parser<'_>>),
    out: &mut Output,
) -> Result<(), Failure> {
    let input = Input::read(arguments)?;
    let (text, invalid): (&[u8], usize) = match input.bytes.utf8_chunks().next() {
        Some(chunk) if specification.encoding() == Encoding::Utf8 => {
            (chunk.valid().as_bytes(), chunk.invalid().len())
        }
        _ => (&input.bytes, 0),
    };
    let (text, outcome) = match invalid {
        0 if input.is_standard => parse_line(text, parse),
        0 => (text, parse(text)),
        _ => (text, Readings::default()),
    };
    let tree: Option<SyntaxTree<'_>> = for_tree
        .filter(|_| invalid == 0)
        .and_then(|it| it.syntax_tree(text));
    let mut rejections = match &tree {
        Some(tree) => Rejection::all(tree.errors.iter()),
        None => Rejection::all(outcome.first.errors()),
    };
    rejections.extend((invalid > 0).then(|| Rejection::not_text(&input.bytes, text, invalid)));
    let trace = Trace {
        grammar: &specification.grammar,
        machine,
        parse: &outcome.first,
        text,
    };
    if arguments.format == Format::Json {
        let written = write_json(
            out,
            &trace,
            (&outcome, tree.as_ref()),
            arguments,
            &rejections,
        );
        return Failure::verdict(rejections.is_empty(), written);
    }
    let written = match &tree {
        Some(tree) => syntax::write_text(out, tree, text).and_then(|()| out.flush()),
        None => write_text(out, &trace, &outcome, arguments),
    };
    for (index, rejection) in rejections.iter().enumerate() {
        let gap = if index == 0 { "" } else { "\n" };
        output::tell(format_args!("{gap}{}", rejection.render(&input.name, text)));
    }
    Failure::verdict(rejections.is_empty(), written)
}

/// `echo` and the Enter key end a line, whether or not the grammar has a use for that.
fn parse_line<'a>(text: &'a [u8], parse: &Parse<'_>) -> (&'a [u8], Readings) {
    let outcome = parse(text);
    let line = text.strip_suffix(b"\r\n").or(text.strip_suffix(b"\n"));
    let stumbles = |line: &&[u8]| {
        let mut errors = outcome.first.errors();
        errors.any(|it| it.kind == ErrorKind::InvalidToken && it.span.start == line.len())
    };
    match line.filter(stumbles) {
        Some(line) => (line, parse(line)),
        None => (text, outcome),
    }
}

fn write_text(
    out: &mut Output,
    trace: &Trace<'_>,
    outcome: &Readings,
    arguments: &arguments::Parse,
) -> io::Result<()> {
    if arguments.trace {
        trace.write_text(out)?;
    }
    if arguments.all {
        outcome.write_text(out, trace.grammar, trace.text, arguments.limit)?;
    } else if trace.parse.is_finished() {
        tree::draw(out, trace.grammar, &trace.parse.tree, trace.text)?;
    }
    out.flush()
}

fn write_json(
    out: &mut Output,
    trace: &Trace<'_>,
    (outcome, syntax_tree): (&Readings, Option<&SyntaxTree<'_>>),
    arguments: &arguments::Parse,
    rejections: &[Rejection<'_>],
) -> io::Result<()> {
    let Trace { grammar, parse, .. } = trace;
    write!(
        out,
        r#"{{"accepted":{},"reductions":"#,
        rejections.is_empty()
    )?;
    readings::write_reductions(out, grammar, parse)?;
    let first = rejections.first().map(|it| it.json(grammar));
    write!(out, r#","error":{}"#, json!(first))?;
    if arguments.recover || syntax_tree.is_some() {
        write!(out, r#","errors":"#)?;
        out.json_array(rejections.iter().map(|it| it.json(grammar)))?;
    }
    write!(out, r#","tree":"#)?;
    match syntax_tree {
        Some(tree) => {
            syntax::write_json(out, tree, trace.text)?;
            write!(out, r#","display":{}"#, json!(tree.to_string()))?;
        }
        None if parse.is_finished() => tree::write_json(out, grammar, &parse.tree, trace.text)?,
        None => write!(out, "null")?,
    }
    if arguments.trace {
        write!(out, r#","trace":"#)?;
        trace.write_json(out)?;
    }
    if arguments.all {
        outcome.write_json(out, grammar, trace.text, arguments.limit)?;
    }
    writeln!(out, "}}")
}
