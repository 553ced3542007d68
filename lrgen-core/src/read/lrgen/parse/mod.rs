//! From tokens to a syntax tree. After an error it goes on at the next declaration or alternative.

mod declarations;
mod directives;
mod parser;
mod parts;
mod rules;
mod token_lines;

use parser::{Parser, Reported};

use super::scan::{Kind, RUST_ITEM_KEYWORDS, Tokens};
use super::tree::File;
use crate::diagnostic::{Source, Span};
use crate::read::problems::Problems;
use crate::specification::FragmentKind;

/// The directives that a file may have only once.
const SINGLE: &[&str] = &[
    "%method",
    "%expect",
    "%expect-rr",
    "%error",
    "%external",
    "%max-depth",
    "%optimize",
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Declarations,
    /// A rule has come with no `%%` before it.
    Unmarked,
    Rules,
}

pub(super) fn parse<'a>(
    source: &'a Source,
    tokens: &'a Tokens,
    problems: &'a Problems,
) -> File<'a> {
    let mut parser = Parser {
        source,
        tokens: &tokens.list,
        position: 0,
        problems,
        file: File {
            cut_short: tokens.cut_short,
            ..File::default()
        },
        has_separator: tokens
            .list
            .iter()
            .any(|it| matches!(it.kind, Kind::Separator)),
    };
    let mut section = Section::Declarations;
    let mut seen = Vec::new();
    while !problems.is_full() {
        let (token, start) = (parser.peek(), parser.position);
        let is_declaration =
            matches!(token.kind, Kind::Directive) && !parser.at_directive("%inline");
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
            _ if is_declaration => declaration(&mut parser, section, &mut seen),
            _ => definition(&mut parser, &mut section),
        };
        if outcome.is_err() {
            recover(
                &mut parser,
                start,
                is_declaration || section == Section::Declarations,
            );
        }
    }
    if parser.file.definitions.is_empty() && !problems.has_errors() {
        let end = parser.previous().span.after();
        let hint =
            "after the declarations comes `%%`, and then rules such as `greeting : 'hello' ;`";
        problems.error(end, "the grammar has no rules", hint);
    }
    parser.file.cut_short |= problems.is_full();
    parser.file
}

fn declaration(
    parser: &mut Parser,
    section: Section,
    seen: &mut Vec<(&str, Span)>,
) -> Result<(), Reported> {
    let token = parser.advance();
    let (span, problems) = (token.span, parser.problems);
    let directive = directives::recognise(parser.text_of(token), span, problems).ok_or(Reported)?;
    if directive == "%inline" {
        return Ok(());
    }
    if section == Section::Rules && directives::DECLARATIONS.contains(&directive) {
        let message = format!("`{directive}` stands among the rules");
        problems.error(span, message, "move it before the first `%%`");
    }
    if let Some(&(_, first)) = seen.iter().find(|(name, _)| *name == directive) {
        problems.repeated(span, first, format!("`{directive}` is given twice"));
    } else if SINGLE.contains(&directive) {
        seen.push((directive, span));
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
        if !parser.at_rule() && !parser.at_directive("%inline") {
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
