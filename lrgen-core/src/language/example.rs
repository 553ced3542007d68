//! Finds the mistake in an example of `%message`.

use lrgen_engine::laid_out::LaidOut;
use lrgen_engine::layout::Layout;
use lrgen_engine::lexer::Lexer;
use lrgen_engine::message::reading_state;
use lrgen_engine::probe::{Probe, Verdict};
use lrgen_engine::quote::quote;
use lrgen_engine::stack::{Stack, Top};
use lrgen_engine::text::{Fault, Text};
use lrgen_engine::tokens::Token;
use lrgen_engine::vocabulary::Vocabulary;

use super::Language;
use crate::automaton::StateId;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::TerminalId;
use crate::lexer::Encoding;
use crate::lexer::bytes::literal_bytes;
use crate::table::{Table, Unpacked};

/// Each token is tried on a copy of the stack, so a long example could take quadratic time.
const MAX_LENGTH: usize = 1000;

const FORM: &str = "an example is input whose first mistake is its last token or its end";

/// The state in which a token is read, and the token, which cannot come there.
pub(super) type Mistake = (StateId, TerminalId);

/// Why an example shows no mistake: the headline, the label and the hint.
type Flaw = (&'static str, String, &'static str);

/// The mistake in `example`, which stands at `span`. Of several start symbols, it is read as the
/// first of those that take the most of it.
pub(super) fn mistake(
    language: Language<'_>,
    table: &Table,
    example: &str,
    span: Span,
) -> Result<Mistake, Diagnostic> {
    if example.len() > MAX_LENGTH {
        let message: String = format!("this example has more than {MAX_LENGTH} bytes, the limit");
        return Err(Diagnostic::error(message)
            .at(span, "")
            .hint("keep only what leads to the mistake"));
    }
    let example: &[u8] = &match language.encoding() {
        Encoding::Bytes => literal_bytes(example),
        Encoding::Utf8 => example.into(),
    };
    let tables: Unpacked<'_> = Unpacked::as_generated(language.specification, table);
    let mut best: (usize, Result<Mistake, Flaw>) = run(language, tables, table.start(0), example);
    for start in 1..tables.grammar.starts().len() {
        let other = run(language, tables, table.start(start), example);
        if other.0 > best.0 {
            best = other;
        }
    }
    best.1.map_err(|(message, label, hint)| {
        Diagnostic::error(message)
            .at(span, label)
            .note(FORM)
            .hint(hint)
    })
}

/// How many bytes the parser takes from the state `start`, and what stops it.
fn run(
    language: Language<'_>,
    tables: Unpacked<'_>,
    start: StateId,
    example: &[u8],
) -> (usize, Result<Mistake, Flaw>) {
    let stack: Stack<Unpacked<'_>> = Stack::new(tables);
    let mut probe: Probe = Probe::new(Top::start(start));
    let mut text: LaidOut<'_, Language<'_>> = language.tokens(example);
    let mut taken: usize = 0;
    let outcome: Result<Mistake, Flaw> = loop {
        let token: Token = next(&mut text, taken, &probe, &stack);
        if let Some(flaw) = lexical_flaw(&text.text, token) {
            break Err(flaw);
        }
        let mut verdict: Verdict = probe.clone().verdict(&stack, token.terminal);
        if verdict.fits() {
            verdict = probe.feed(&stack, token.terminal);
        }
        let is_last = |text: &mut LaidOut<'_, Language<'_>>| {
            // A token of layout needs the token after it, and the end of the input brings more of them.
            let is_layout = |token: Token| language.declarations().declares(token.terminal);
            let (mut last, mut spare): (Token, bool) = (token, is_layout(token));
            loop {
                last = next(text, last.span.end, &probe, &stack);
                if last.terminal == TerminalId::END {
                    break true;
                } else if !is_layout(last) && !std::mem::take(&mut spare) {
                    break false;
                }
            }
        };
        match (verdict, reading_state(probe.clone(), &stack)) {
            (Verdict::Shift(_), _) => taken = token.span.end,
            (Verdict::Accept, _) => {
                let hint: &str = "write input that the grammar refuses";
                break Err(("this example parses", "it has no mistake".into(), hint));
            }
            (Verdict::TooDeep, _) | (_, None) => {
                let message: &str = "this example is nested deeper than `%max-depth`";
                break Err((message, String::new(), "write a shorter one"));
            }
            (_, Some(state)) if is_last(&mut text) => break Ok((state, token.terminal)),
            _ => {
                let message: &str = "this example goes on after its first mistake";
                let upto: String = quote(example[..token.span.end].trim_ascii_start());
                let found: String = match token.span.is_empty() {
                    true => language.name(token.terminal).into(),
                    false => quote(&example[token.span.range()]),
                };
                let label: String = format!("the parser stops at {found}, when it has read {upto}");
                break Err((
                    message,
                    label,
                    "end the example with that token, or correct it",
                ));
            }
        }
    };
    (taken, outcome)
}

/// The one call of the lexer, so that a build script compiles it once.
fn next(
    text: &mut LaidOut<'_, Language<'_>>,
    after: usize,
    probe: &Probe,
    stack: &Stack<Unpacked<'_>>,
) -> Token {
    text.read(after, |it| probe.accepts(stack, it))
}

fn lexical_flaw(text: &Text<'_, Language<'_>>, token: Token) -> Option<Flaw> {
    let language: Language<'_> = text.lexer;
    let found: String = quote(&text.text[token.span.range()]);
    if token.terminal == TerminalId::UNKNOWN {
        let (message, label) = match language.has_guard(token.lexeme) {
            true => (
                "an example cannot hold text that a guard decides on",
                "needs one",
            ),
            false => (
                "an example cannot hold a token that has a `more` block",
                "starts one",
            ),
        };
        return Some((
            message,
            format!("{found} {label}"),
            "that Rust is not compiled yet when examples are read; use another token",
        ));
    } else if token.terminal != language.invalid() {
        return None;
    }
    let (label, hint) = match text.fault {
        _ if language.tokenizer.lexer().is_none() => (
            format!("{found} names no token"),
            "under `%external` an example is the names or texts of tokens, with spaces between",
        ),
        Fault::EndInsideMode(mode) => (
            format!("it ends inside the mode `{}`", language.mode_name(mode)),
            "close what it opens",
        ),
        Fault::NoMatch => (
            format!("no token matches {found}"),
            "a message is for a token in the wrong place; to give one for other text, declare a `%token` for it",
        ),
        _ => (
            format!("{found} cannot change the mode here"),
            "each `pop` needs a `push` before it, and modes nest up to `%max-depth`",
        ),
    };
    Some(("the lexer refuses this example", label, hint))
}
