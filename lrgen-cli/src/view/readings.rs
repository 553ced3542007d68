//! `lrgen parse --all`: the number of readings, and the first few.

use std::io::{self, Write};

use lrgen_core::grammar::Grammar;
use lrgen_core::interpret::{Parse, Parser};

use super::tree;
use crate::output::Output;
use crate::wording;

/// What came of an input.
#[derive(Default)]
pub struct Readings {
    /// The first reading, or the errors.
    pub first: Parse,
    /// The others that are to be shown.
    others: Vec<Parse>,
    /// `u128::MAX` stands for that many or more.
    count: u128,
}

impl From<Parse> for Readings {
    fn from(first: Parse) -> Self {
        Self {
            count: first.is_finished().into(),
            first,
            others: Vec::new(),
        }
    }
}

impl Readings {
    /// Counts those of a grammar with `%glr`, and keeps up to `limit`, but at least one.
    pub fn all(parser: &Parser<'_>, text: &[u8], limit: usize) -> Self {
        let mut readings: Self = Self::default();
        match parser.parse_all(text, limit.max(1)) {
            Ok(found) => {
                let mut parses = found.parses.into_iter();
                readings.first = parses.next().unwrap_or_default();
                (readings.others, readings.count) = (parses.collect(), found.count);
            }
            Err(error) => readings.first.error = Some(*error),
        }
        readings
    }

    fn shown(&self, limit: usize) -> impl Iterator<Item = &Parse> {
        let all = [&self.first].into_iter().chain(&self.others);
        all.filter(|it| it.is_finished()).take(limit)
    }

    /// The count, and up to `limit` trees. Rejected input has neither.
    pub fn write_text(
        &self,
        out: &mut Output,
        grammar: &Grammar,
        text: &[u8],
        limit: usize,
    ) -> io::Result<()> {
        match self.count {
            0 => return Ok(()),
            1 => write!(out, "1 reading")?,
            u128::MAX => write!(out, "At least {} readings", self.count)?,
            count => write!(out, "{count} readings")?,
        }
        if limit > 0 && self.count > limit as u128 {
            write!(out, ", with {limit} drawn; `--limit` changes that")?;
        }
        writeln!(out)?;
        for (index, parse) in self.shown(limit).enumerate() {
            writeln!(out, "\nReading {}", index + 1)?;
            tree::draw(out, grammar, &parse.tree, text)?;
        }
        Ok(())
    }

    /// The same as further members of an open JSON object.
    pub fn write_json(
        &self,
        out: &mut Output,
        grammar: &Grammar,
        text: &[u8],
        limit: usize,
    ) -> io::Result<()> {
        write!(out, r#","count":{},"readings":["#, self.count)?;
        for (index, parse) in self.shown(limit).enumerate() {
            let separator: &str = if index == 0 { "" } else { ",\n " };
            write!(out, r#"{separator}{{"reductions":"#)?;
            write_reductions(out, grammar, parse)?;
            write!(out, r#","tree":"#)?;
            tree::write_json(out, grammar, &parse.tree, text)?;
            write!(out, "}}")?;
        }
        write!(out, "]")
    }
}

/// The numbers of the rules that were reduced, as JSON.
pub fn write_reductions(out: &mut Output, grammar: &Grammar, parse: &Parse) -> io::Result<()> {
    let numbers = parse
        .reductions()
        .map(|it| wording::rule_number(grammar, it));
    Ok(serde_json::to_writer(
        out,
        &numbers.collect::<Vec<usize>>(),
    )?)
}
