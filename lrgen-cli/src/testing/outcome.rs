//! What comes of one input, in the form of an expectation.

use lrgen_core::interpret::{ErrorKind, Parse, ParseError, Parser, SyntaxTree};
use lrgen_engine::position::Position;

use super::cases::{Case, trimmed};
use super::coverage::Coverage;
use crate::subject::Subject;
use crate::view::{syntax, tree};
use crate::wording::visible;

/// The tree as `lrgen parse` prints it, if there is one, and a line for each error. It fails if
/// only a compiled parser could tell, since that is nothing to expect.
pub fn of(
    case: &Case<'_>,
    subject: &Subject,
    parser: Parser<'_>,
    coverage: &mut Coverage,
) -> Result<String, String> {
    let (parser, input) = (parser.start(case.start), &case.input[..]);
    let parse: Parse = match case.recovers {
        true => parser.recover_bytes(input),
        false => parser.parse_bytes(input),
    };
    let syntax: Option<SyntaxTree<'_>> = (!case.recovers)
        .then(|| parser.syntax_tree(input))
        .flatten();
    let mut drawing: Vec<u8> = Vec::new();
    let (drawn, errors): (_, Vec<&ParseError>) = match &syntax {
        Some(it) => (
            syntax::write_text(&mut drawing, it, input),
            it.errors.iter().collect(),
        ),
        None if parse.is_finished() => (
            tree::draw(&mut drawing, subject.grammar(), &parse.tree, input),
            parse.errors().collect(),
        ),
        None => (Ok(()), parse.errors().collect()),
    };
    drawn.map_err(|error| error.to_string())?;
    let mut all = errors.iter().copied().chain(parse.errors());
    if let Some(error) = all.find(|it| it.kind == ErrorKind::NeedsRust) {
        return Err(spell(error));
    }
    if parse.is_finished() {
        coverage.note(&parse.tree);
    }
    let mut text: String = String::from_utf8_lossy(&drawing).into_owned();
    text.extend(errors.into_iter().map(|it| spell(it) + "\n"));
    Ok(trimmed(&text))
}

fn spell(error: &ParseError) -> String {
    let Position { line, column } = error.position;
    format!("error at {line}:{column}: {}", visible(&error.message))
}
