//! Shows how two texts differ.

use std::io::{self, Write};
use std::time::Duration;

use clap::builder::styling::{AnsiColor, Style};
use similar::{ChangeTag, TextDiff};

use crate::output::Output;
use crate::wording::visible;

/// After this long, the search settles for a longer diff.
const PATIENCE: Duration = Duration::from_secs(2);

/// Writes the hunks of a unified diff.
pub fn write(out: &mut Output, old: &str, new: &str) -> io::Result<()> {
    let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(old, new);
    for hunk in diff.unified_diff().iter_hunks() {
        writeln!(out, "{}", hunk.header())?;
        for change in hunk.iter_changes() {
            let style: Style = match change.tag() {
                ChangeTag::Delete if out.coloured => AnsiColor::Red.on_default(),
                ChangeTag::Insert if out.coloured => AnsiColor::Green.on_default(),
                _ => Style::new(),
            };
            let cells = change.value().trim_end_matches('\n').split('\t');
            let line: String = cells.map(visible).collect::<Vec<String>>().join("\t");
            writeln!(out, "{style}{}{line}{style:#}", change.tag())?;
            if change.missing_newline() {
                writeln!(out, "\\ No newline at end of file")?;
            }
        }
    }
    Ok(())
}
