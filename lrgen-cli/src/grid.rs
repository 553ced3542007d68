//! Rows and columns as aligned text, Markdown or CSV. Rows are made on demand and never all held.

use std::io::{self, Write};

use clap::builder::styling::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use crate::arguments::Format;
use crate::output::Output;
use crate::wording::visible;

/// A wider cell pushes its own row aside, rather than padding all the others.
const MAX_COLUMN_WIDTH: usize = 72;

const HIGHLIGHT: Style = AnsiColor::Red.on_default().bold();

#[derive(Default)]
pub struct Grid {
    header: Vec<String>,
    right_aligned: Vec<usize>,
    /// The columns with a vertical line before them, each with a title for those from there on.
    sections: Vec<(usize, &'static str)>,
    highlight: Option<fn(&str) -> bool>,
}

impl Grid {
    pub fn new(header: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            header: header.into_iter().map(Into::into).collect(),
            ..Self::default()
        }
    }

    pub fn align_right(mut self, columns: impl IntoIterator<Item = usize>) -> Self {
        self.right_aligned.extend(columns);
        self
    }

    /// In text, draws a line before `column`, and writes `title` above it.
    pub fn section(mut self, column: usize, title: &'static str) -> Self {
        self.sections.push((column, title));
        self
    }

    /// On a terminal, colours the cells of the body that pass `test`.
    pub fn highlight(mut self, test: fn(&str) -> bool) -> Self {
        self.highlight = Some(test);
        self
    }

    pub fn write(
        &self,
        out: &mut Output,
        format: Format,
        rows: impl Iterator<Item = Vec<String>> + Clone,
    ) -> io::Result<()> {
        let mut all = std::iter::once(self.header.clone()).chain(rows.clone());
        match format {
            Format::Csv => all.try_for_each(|row| writeln!(out, "{}", join(&row, csv, ","))),
            Format::Markdown => {
                writeln!(out, "| {} |", join(&self.header, markdown, " | "))?;
                writeln!(out, "|{}", "---|".repeat(self.header.len()))?;
                let mut body = all.skip(1);
                body.try_for_each(|row| writeln!(out, "| {} |", join(&row, markdown, " | ")))
            }
            _ => self.write_text(out, &self.widths(all), rows),
        }
    }

    fn widths(&self, rows: impl Iterator<Item = Vec<String>>) -> Vec<usize> {
        let mut widths = vec![0; self.header.len()];
        for row in rows {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = visible(&cell).width().clamp(*width, MAX_COLUMN_WIDTH);
            }
        }
        for (columns, title) in self.titled_ranges() {
            let last = columns.end - 1;
            widths[last] += title.len().saturating_sub(span_width(&widths[columns]));
        }
        widths
    }

    /// The columns of each section, with the untitled first.
    fn titled_ranges(&self) -> impl Iterator<Item = (std::ops::Range<usize>, &str)> {
        let starts = [(0, "")].into_iter().chain(self.sections.iter().copied());
        let ends = self.sections.iter().map(|section| section.0);
        let ranges = starts.zip(ends.chain([self.header.len()]));
        ranges.map(|((start, title), end)| (start..end, title))
    }

    fn write_text(
        &self,
        out: &mut Output,
        widths: &[usize],
        rows: impl Iterator<Item = Vec<String>>,
    ) -> io::Result<()> {
        let (mut titles, mut lines) = (Vec::new(), Vec::new());
        for (columns, title) in self.titled_ranges() {
            let width = span_width(&widths[columns]);
            titles.push(format!("{title:width$}"));
            lines.push("─".repeat(width));
        }
        if self.sections.iter().any(|section| !section.1.is_empty()) {
            writeln!(out, "{}", titles.join(" │ ").trim_end())?;
        }
        writeln!(out, "{}", self.line(&self.header, widths, None))?;
        writeln!(out, "{}", lines.join("─┼─"))?;
        let highlight = self.highlight.filter(|_| out.coloured);
        for row in rows {
            writeln!(out, "{}", self.line(&row, widths, highlight))?;
        }
        Ok(())
    }

    fn line(&self, row: &[String], widths: &[usize], test: Option<fn(&str) -> bool>) -> String {
        let mut line = String::new();
        for (column, (cell, width)) in row.iter().zip(widths).enumerate() {
            if self.sections.iter().any(|section| section.0 == column) {
                line += " │ ";
            } else if column > 0 {
                line += "  ";
            }
            let mut text = visible(cell);
            let padding = " ".repeat(width.saturating_sub(text.width()));
            if test.is_some_and(|test| test(cell)) {
                text = format!("{HIGHLIGHT}{text}{HIGHLIGHT:#}");
            }
            if self.right_aligned.contains(&column) {
                line.extend([padding, text]);
            } else {
                line.extend([text, padding]);
            }
        }
        line.trim_end().to_owned()
    }
}

/// The width of neighbouring columns with the gaps between them.
fn span_width(widths: &[usize]) -> usize {
    widths.iter().sum::<usize>() + 2 * (widths.len() - 1)
}

fn join(row: &[String], escape: fn(&str) -> String, separator: &str) -> String {
    let cells: Vec<_> = row.iter().map(|cell| escape(cell)).collect();
    cells.join(separator)
}

/// Whether a spreadsheet would run the cell as a formula, or respell it as a number or truth value.
fn is_misread(cell: &str) -> bool {
    // A sign alone stays text.
    let operand: Option<&str> = cell
        .trim_start()
        .strip_prefix(|it| "=+-@＝＋－＠".contains(it));
    let is_numeric = |it: char| it.is_ascii_digit() || ".,:/-+%$()eE".contains(it);
    let is_respelled: bool = cell.chars().all(is_numeric)
        && cell.contains(|it: char| it.is_ascii_digit())
        && !cell.starts_with(['e', 'E'])
        && !cell.parse::<u32>().is_ok_and(|it| it.to_string() == cell);
    let is_truth: bool = ["true", "false"]
        .iter()
        .any(|it| it.eq_ignore_ascii_case(cell));
    operand.is_some_and(|it| !it.is_empty()) || is_respelled || is_truth
}

/// RFC 4180. An apostrophe comes first where a spreadsheet would not keep the cell as text.
fn csv(cell: &str) -> String {
    let guard = if is_misread(cell) { "'" } else { "" };
    if cell.contains([',', '"', '\n', '\r']) {
        format!("\"{guard}{}\"", cell.replace('"', "\"\""))
    } else {
        format!("{guard}{cell}")
    }
}

/// Escapes what means something inside a table cell. One character alone marks nothing up.
fn markdown(cell: &str) -> String {
    let special = if cell.len() == 1 {
        "|\\"
    } else {
        "|\\`*_[]<>&~$"
    };
    let mut escaped = String::new();
    for character in visible(cell).chars() {
        escaped.extend(special.contains(character).then_some('\\'));
        escaped.push(character);
    }
    escaped
}
