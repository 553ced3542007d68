//! The text of a `.g` in the making, into which the original's comments are woven by position.

use lrgen_core::diagnostic::{Source, Span};

use crate::wording::visible;

pub struct Page<'a> {
    pub source: &'a Source,
    /// Those that are not written yet.
    comments: &'a [Span],
    text: String,
}

impl<'a> Page<'a> {
    pub fn new(source: &'a Source, comments: &'a [Span]) -> Self {
        Self {
            source,
            comments,
            text: String::new(),
        }
    }

    pub fn line(&mut self, line: &str) {
        self.text.extend([line, "\n"]);
    }

    /// One blank line, unless there is one already.
    pub fn gap(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    /// Foreign text as line comments, which nothing in it can end.
    pub fn comment(&mut self, indent: &str, text: &str) {
        let text = text.replace('\t', "    ");
        let later = text.lines().skip(1).filter(|line| !line.trim().is_empty());
        let margin = later.map(|line| line.bytes().take_while(|&it| it == b' ').count());
        let margin = margin.min().unwrap_or(0);
        // Unlike `lines`, this gives an empty comment a line too.
        for (index, line) in text.split('\n').enumerate() {
            let line: &str = line.trim_end();
            let line = line.get(if index == 0 { 0 } else { margin }..);
            let line = format!("{indent}// {}", visible(line.unwrap_or_default()));
            self.line(line.trim_end());
        }
    }

    /// Puts foreign text after the last line if it is short, else beneath it.
    pub fn remark(&mut self, indent: &str, text: &str) {
        if text.is_empty() {
            return;
        }
        if text.contains('\n') || self.text.is_empty() {
            return self.comment(indent, text);
        }
        self.text.pop();
        self.comment("  ", text);
    }

    /// Writes the comments that stand before `offset` in the original.
    pub fn comments_before(&mut self, indent: &str, offset: usize) {
        while let Some(text) = self.next_comment(|start| start < offset) {
            self.comment(indent, text);
        }
    }

    /// Writes the comments that start between `offset` and the end of its line, but before `limit`.
    pub fn comments_beside(&mut self, indent: &str, offset: usize, limit: usize) {
        let source = self.source.root().text();
        let is_beside = |start| start < limit && !source[offset.min(start)..start].contains('\n');
        while let Some(text) = self.next_comment(is_beside) {
            self.remark(indent, text);
        }
    }

    fn next_comment(&mut self, is_due: impl Fn(usize) -> bool) -> Option<&'a str> {
        let (&span, rest) = self.comments.split_first()?;
        is_due(span.start()).then(|| self.comments = rest)?;
        let text = self.source.slice(span);
        let end = text.len() - if text.starts_with("/*") { 2 } else { 0 };
        Some(text[2..end].trim())
    }

    pub fn finish(mut self) -> String {
        self.gap();
        self.comments_before("", usize::MAX);
        self.text.truncate(self.text.trim_end().len());
        self.text + "\n"
    }
}
