//! From tokens to a syntax tree. After an error it goes on at the next declaration or alternative.

mod declarations;
mod directives;
mod include;
mod parser;
mod parts;
mod rules;
mod token_lines;

use std::cell::OnceCell;

#[cfg(feature = "study")]
pub use directives::{DECLARATIONS, IN_RULES};
use parser::{Parser, Reported};

use super::scan::{self, Kind, RUST_ITEM_KEYWORDS, Tokens};
use super::tree::File;
use crate::diagnostic::{FileId, Source, Span};
use crate::hash::Set;
use crate::read::problems::{MAX_WORDS, Problems};
use crate::specification::FragmentKind;

/// The directives that a grammar may have only once.
const SINGLE: &[&str] = &[
    "%method",
    "%expect",
    "%expect-rr",
    "%error",
    "%external",
    "%max-depth",
    "%optimize",
    "%indent",
    "%implicit",
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Declarations,
    /// A rule has come with no `%%` before it.
    Unmarked,
    Rules,
}

/// What is kept from one file to the next.
struct Progress<'a> {
    /// By file, its tokens once it has been reached.
    scans: &'a [OnceCell<Tokens>],
    words_left: usize,
    /// The directives of [`SINGLE`] so far.
    seen: Vec<(&'static str, Span)>,
}

/// One tree for all the files, each in place of its `%include`, and the places of the names that
/// follow an `%extend`. `scans` has an empty cell for each file. A root that `is_alone` is read as
/// an included file would be, and its own `%include`s are not followed.
pub(super) fn parse<'a>(
    source: &'a Source,
    scans: &'a [OnceCell<Tokens>],
    is_alone: bool,
    problems: &'a Problems,
) -> (File<'a>, Set<Span>) {
    let mut parser: Parser<'a> = Parser {
        source,
        tokens: &[],
        position: 0,
        problems,
        file: File::default(),
        extensions: Set::default(),
        has_separator: false,
        is_alone,
    };
    let mut progress: Progress<'a> = Progress {
        scans,
        words_left: MAX_WORDS,
        seen: Vec::new(),
    };
    file(&mut parser, FileId::ROOT, &mut progress);
    if parser.file.definitions.is_empty() && !problems.has_errors() && !is_alone {
        let end = parser.previous().span.after();
        let hint =
            "after the declarations comes `%%`, and then rules such as `greeting : 'hello' ;`";
        problems.error(end, "the grammar has no rules", hint);
    }
    parser.file.cut_short |= problems.is_full();
    (parser.file, parser.extensions)
}

fn file<'a>(parser: &mut Parser<'a>, id: FileId, progress: &mut Progress<'a>) {
    let (text, problems) = (parser.source.file(id), parser.problems);
    let tokens: &Tokens =
        progress.scans[id.index()].get_or_init(|| scan::scan(text, progress.words_left, problems));
    progress.words_left -= tokens.list.len() - 1;
    parser.file.cut_short |= tokens.cut_short;
    (parser.tokens, parser.position) = (&tokens.list, 0);
    parser.has_separator = (tokens.list.iter()).any(|it| matches!(it.kind, Kind::Separator));
    let has_only_rules: bool =
        (id != FileId::ROOT || parser.is_alone) && !parser.has_separator && parser.at_definition();
    let mut section: Section = match has_only_rules {
        true => Section::Rules,
        false => Section::Declarations,
    };
    while !problems.is_full() {
        let (token, start) = (parser.peek(), parser.position);
        let is_declaration = matches!(token.kind, Kind::Directive) && !parser.at_definition();
        let outcome = match &token.kind {
            Kind::End => break,
            Kind::Mark(';') | Kind::Separator => {
                if matches!(parser.advance().kind, Kind::Separator) {
                    section = Section::Rules;
                }
                Ok(())
            }
            Kind::Items(code) => {
                parser.code(code, FragmentKind::Items);
                parser.file.items.push(code.inside);
                Ok(())
            }
            _ if is_declaration => declaration(parser, section, progress),
            _ => definition(parser, &mut section),
        };
        if outcome.is_err() {
            recover(
                parser,
                start,
                is_declaration || section == Section::Declarations,
            );
        }
    }
}

fn declaration<'a>(
    parser: &mut Parser<'a>,
    section: Section,
    progress: &mut Progress<'a>,
) -> Result<(), Reported> {
    let token = parser.advance();
    let (span, problems) = (token.span, parser.problems);
    let directive = directives::recognise(parser.text_of(token), span, problems).ok_or(Reported)?;
    if rules::PREFIXES.contains(&directive) {
        return Ok(());
    }
    if section == Section::Rules && directives::DECLARATIONS.contains(&directive) {
        let message = format!("`{directive}` stands among the rules");
        problems.error(span, message, "move it before the first `%%`");
    }
    if let Some(&(_, first)) = progress.seen.iter().find(|(name, _)| *name == directive) {
        problems.repeated(span, first, format!("`{directive}` is given twice"));
    } else if SINGLE.contains(&directive) {
        progress.seen.push((directive, span));
    }
    if directive == "%include" {
        return parser.include(&mut |parser, id| {
            // The limit on words is reported once.
            if progress.words_left > 0 || !parser.file.cut_short {
                file(parser, id, progress);
            }
        });
    }
    parser.declaration(directive, span)
}

fn definition(parser: &mut Parser, section: &mut Section) -> Result<(), Reported> {
    if RUST_ITEM_KEYWORDS.contains(&parser.text_of(parser.peek()))
        && matches!(parser.ahead(1).kind, Kind::Name)
    {
        return Err(parser.unexpected("Rust goes in `%code { … }`, or after a second `%%`"));
    }
    if *section == Section::Declarations {
        if !parser.at_definition() {
            return Err(parser.unexpected(
                "a grammar starts with declarations such as `%token`, then `%%`, then the rules",
            ));
        }
        let (message, hint) = if parser.has_separator {
            (
                "this rule stands among the declarations",
                "move it after the `%%`",
            )
        } else {
            (
                "missing `%%` before the first rule",
                "put `%%` on a line between the declarations and the rules, even if there are no declarations",
            )
        };
        parser.problems.error(parser.peek().span, message, hint);
        *section = Section::Unmarked;
    }
    if !matches!(parser.peek().kind, Kind::Name | Kind::Directive) {
        return Err(parser.unexpected(match parser.previous().kind {
            Kind::Mark(';') => {
                "a rule starts with its name, and the `;` before this has ended the last one"
            }
            _ => rules::RULE_FORM,
        }));
    }
    parser.definition()
}

/// Passes the rest of the faulty declaration or rule that began at the token `start`.
fn recover(parser: &mut Parser, start: usize, in_declaration: bool) {
    if parser.position == start {
        parser.skip();
    }
    if in_declaration {
        parser.excuse_since(start);
    }
    let at_end = if in_declaration {
        Parser::at_declaration_end
    } else {
        Parser::at_rule_end
    };
    while !at_end(parser) {
        parser.skip();
    }
}
