//! The declaration `%include`.

use super::parser::{Parser, Reported};
use crate::diagnostic::{FileId, Inclusion};
use crate::read::lrgen::tree::{Declaration, Spelling, Word};

const FORM: &str = r#"write it like `%include "parts/numbers.g"`, with one file to each"#;

impl<'a> Parser<'a> {
    /// Reads what follows `%include`. `parse_file` is called if the file is new.
    pub(super) fn include(
        &mut self,
        parse_file: &mut dyn FnMut(&mut Self, FileId),
    ) -> Result<(), Reported> {
        let outcome: Result<(), Reported> = self.included_file(parse_file);
        // Any name may be defined or used in a file that was not read.
        self.file.cut_short |= outcome.is_err();
        outcome
    }

    fn included_file(
        &mut self,
        parse_file: &mut dyn FnMut(&mut Self, FileId),
    ) -> Result<(), Reported> {
        let path: Word<'a> = (self.word(&[Spelling::DoubleQuoted]))
            .ok_or_else(|| self.expected("a path in double quotes", FORM))?;
        match self.source.inclusions.iter().find(|it| it.0 == path.span) {
            _ if self.is_alone => {}
            Some(&(_, Inclusion::Read(id))) => {
                let place = (self.tokens, self.position, self.has_separator);
                let first: usize = self.file.declarations.len();
                parse_file(self, id);
                (self.tokens, self.position, self.has_separator) = place;
                self.restore_modes(first, path);
            }
            Some((_, Inclusion::Repeated)) => {}
            Some((_, Inclusion::Refused(error))) => {
                self.problems.add(error.clone());
                return Err(Reported);
            }
            // The directive is misspelled, or the loader has stopped at a limit.
            None if self.problems.has_errors() => return Err(Reported),
            None => {
                let message: &str =
                    "this grammar was not read from a file, so it cannot include one";
                self.problems
                    .error(path.span, message, "save it, and name it by its path");
                return Err(Reported);
            }
        }
        match self.at_declaration_end() {
            true => Ok(()),
            false => Err(self.unexpected(FORM)),
        }
    }

    /// Ends any `%mode` among the declarations from `first` on, which came from the file at `path`.
    fn restore_modes(&mut self, first: usize, path: Word<'a>) {
        let (before, included) = self.file.declarations.split_at(first);
        if last_modes(included).is_some() {
            let initial: Word<'a> = Word {
                spelling: Spelling::Name,
                text: "initial",
                span: path.span,
            };
            let modes: Vec<Word<'a>> = last_modes(before).unwrap_or(&[initial]).to_vec();
            self.declare(Declaration::Mode(modes));
        }
    }
}

fn last_modes<'d, 'a>(declarations: &'d [Declaration<'a>]) -> Option<&'d [Word<'a>]> {
    declarations.iter().rev().find_map(|it| match it {
        Declaration::Mode(names) => Some(names.as_slice()),
        _ => None,
    })
}
