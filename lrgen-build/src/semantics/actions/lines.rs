//! Puts text at the line and column that it has in the grammar, since Rust has no `#line`.

use lrgen_core::diagnostic::Source;

pub(super) struct Lines<'a> {
    source: &'a Source,
    text: String,
    /// The offset in the grammar of something on the line that is being written.
    reached: usize,
}

impl<'a> Lines<'a> {
    pub(super) fn new(source: &'a Source) -> Self {
        Self {
            source,
            text: String::new(),
            reached: 0,
        }
    }

    /// Adds generated code, which has no line break.
    pub(super) fn add(&mut self, code: &str) {
        self.text += code;
        self.text.push(' ');
    }

    /// Adds the user's code, which has the line breaks of `start..end`. Pieces come in order.
    pub(super) fn place(&mut self, start: usize, end: usize, code: &str) {
        let skipped = &self.source.root().text()[self.reached.min(start)..start];
        if let Some((before, indent)) = skipped.rsplit_once('\n') {
            self.text.truncate(self.text.trim_end_matches(' ').len());
            self.text += &"\n".repeat(before.matches('\n').count() + 1);
            self.text += &" ".repeat(indent.chars().count());
        }
        self.add(code);
        self.reached = self.reached.max(end);
    }

    /// Ends the line, so that a comment on it swallows nothing.
    pub(super) fn end_line(&mut self) {
        let rest = &self.source.root().text()[self.reached..];
        self.reached += rest.find('\n').map_or(rest.len(), |it| it + 1);
        self.text.push('\n');
    }

    pub(super) fn finish(self) -> String {
        self.text
    }
}
