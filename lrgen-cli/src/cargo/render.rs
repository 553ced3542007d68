//! One of rustc's JSON diagnostics as text, in rustc's style.

use annotate_snippets::{AnnotationKind, Group, Level, Patch, Renderer, Snippet};
use serde_json::Value;

use super::call::Call;
use super::remap::members;

/// Lines of a file that some spans quote, with nothing on the lines between them.
struct Excerpt<'a> {
    file: &'a str,
    first_line: usize,
    text: String,
    spans: Vec<&'a Value>,
}

fn number(span: &Value, key: &str) -> usize {
    span[key].as_u64().unwrap_or(1) as usize
}

fn text<'a>(value: &'a Value, key: &str) -> &'a str {
    value[key].as_str().unwrap_or_default()
}

impl<'a> Excerpt<'a> {
    /// One for each file, that of the main place first.
    fn all(message: &'a Value) -> Vec<Self> {
        let mut spans: Vec<&Value> = members(&message["spans"]).collect();
        spans.sort_by_key(|span| span["is_primary"] != true);
        let mut files: Vec<Vec<&Value>> = Vec::new();
        for span in spans {
            match files
                .iter_mut()
                .find(|it| it[0]["file_name"] == span["file_name"])
            {
                Some(known) => known.push(span),
                None => files.push(vec![span]),
            }
        }
        files.into_iter().map(Self::new).collect()
    }

    fn new(spans: Vec<&'a Value>) -> Self {
        let first_line: usize = spans
            .iter()
            .map(|it| number(it, "line_start"))
            .min()
            .unwrap_or(1);
        let mut lines: Vec<&str> = Vec::new();
        for span in &spans {
            for (index, line) in
                (number(span, "line_start") - first_line..).zip(members(&span["text"]))
            {
                lines.resize(lines.len().max(index + 1), "");
                lines[index] = text(line, "text");
            }
        }
        Self {
            file: text(spans[0], "file_name"),
            first_line,
            text: lines.join("\n") + "\n",
            spans,
        }
    }

    fn bytes(&self, span: &Value) -> std::ops::Range<usize> {
        let offset = |line: &str, column: &str| {
            let lines = self
                .text
                .split_inclusive('\n')
                .take(number(span, line) - self.first_line);
            let start: usize = lines.map(str::len).sum();
            let character = self.text[start..]
                .char_indices()
                .nth(number(span, column) - 1);
            character.map_or(self.text.len(), |it| start + it.0)
        };
        offset("line_start", "column_start")..offset("line_end", "column_end")
    }

    fn add_to<'g>(&'g self, group: Group<'g>) -> Group<'g> {
        let is_suggestion = |span: &&Value| span["suggested_replacement"].is_string();
        // The sources of the standard library are not always there to quote.
        if self.text.trim().is_empty() {
            return group;
        } else if self.spans.iter().all(is_suggestion) {
            // rustc may offer several replacements for one place, of which only one can be drawn.
            let mut spans: Vec<&Value> = self.spans.clone();
            spans.dedup_by_key(|span| self.bytes(span));
            let patches = spans
                .into_iter()
                .map(|it| Patch::new(self.bytes(it), text(it, "suggested_replacement")));
            return group.element(
                Snippet::source(&self.text)
                    .path(self.file)
                    .line_start(self.first_line)
                    .patches(patches),
            );
        }
        let marks = self.spans.iter().map(|span| {
            let kind = if span["is_primary"] == true {
                AnnotationKind::Primary
            } else {
                AnnotationKind::Context
            };
            kind.span(self.bytes(span)).label(span["label"].as_str())
        });
        group.element(
            Snippet::source(&self.text)
                .path(self.file)
                .line_start(self.first_line)
                .annotations(marks),
        )
    }
}

fn level(message: &Value) -> Level<'static> {
    match text(message, "level") {
        "warning" => Level::WARNING,
        "note" | "failure-note" => Level::NOTE,
        "help" => Level::HELP,
        _ => Level::ERROR,
    }
}

pub fn diagnostic(diagnostic: &Value, call: &Call) -> String {
    let messages: Vec<&Value> = [diagnostic]
        .into_iter()
        .chain(members(&diagnostic["children"]))
        .collect();
    let excerpts: Vec<Vec<Excerpt<'_>>> = messages.iter().map(|it| Excerpt::all(it)).collect();
    let mut title = level(diagnostic).primary_title(text(diagnostic, "message"));
    // The code of a warning is its lint's name, which rustc does not show here.
    if let Some(code) = diagnostic["code"]["code"]
        .as_str()
        .filter(|it| it.starts_with('E'))
    {
        title = title.id(code);
    }
    let mut main: Group<'_> = excerpts[0]
        .iter()
        .fold(Group::with_title(title), |group, it| it.add_to(group));
    let mut groups: Vec<Group<'_>> = Vec::new();
    for (child, excerpts) in messages.iter().zip(&excerpts).skip(1) {
        if excerpts.is_empty() {
            main = main.element(level(child).message(text(child, "message")));
        } else {
            let group: Group<'_> =
                Group::with_title(level(child).secondary_title(text(child, "message")));
            groups.push(excerpts.iter().fold(group, |group, it| it.add_to(group)));
        }
    }
    groups.insert(0, main);
    let renderer: Renderer = if call.is_coloured {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    renderer.short_message(call.is_short).render(&groups)
        + if call.is_short { "\n" } else { "\n\n" }
}
