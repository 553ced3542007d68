//! Diagnostics in rustc's style.
//!
//! The renderer's cost grows with the text that it is given, so it gets only the lines near labels.

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Label, Severity, Source, Span};
use crate::gather::Gather;
use crate::order::Order;

/// Labels that are more than this many bytes apart get separate excerpts. A label whose lines are
/// longer than this is given as a place alone.
const MAX_DISTANCE: usize = 16_000;

/// How many characters of a headline, a label or a hint are shown.
const MAX_TEXT: usize = 4000;

/// Whole lines of one file, and the indices of the labels in them.
struct Excerpt {
    /// `None` if they are too long to show.
    lines: Option<Span>,
    labels: Vec<usize>,
}

impl Diagnostic {
    /// The message with its source lines, in terminal colours if `coloured`.
    pub fn render(&self, source: &Source, coloured: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let labels: Vec<_> = self.labels.iter().gather_map(|it| shortened(it, source));
        let excerpts = excerpts(&labels, source);
        let mut elements: Vec<Element<'_>> =
            excerpts.iter().gather_map(|it| it.element(&labels, source));
        for note in &self.notes {
            elements.push(Level::NOTE.message(printable(note)).into());
        }
        for hint in &self.hints {
            elements.push(Level::HELP.message(printable(&clipped(hint))).into());
        }
        let group =
            Group::with_title(level.primary_title(clipped(&self.message))).elements(elements);
        let renderer = if coloured {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        renderer.render(&[group])
    }
}

/// The label, with only its first line if it marks very much.
fn shortened(label: &Label, source: &Source) -> Label {
    let Label { mut span, text } = label.clone();
    if span.range().len() > MAX_DISTANCE / 2 {
        let line_end: usize = source.lines_of(span.before()).end();
        span = span.with_range(span.start()..span.end().min(line_end));
    }
    let text = printable(&clipped(&text));
    Label { span, text }
}

/// The text, without its end if it quotes something huge.
fn clipped(text: &str) -> String {
    match text.char_indices().nth(MAX_TEXT) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// The excerpts that hold the labels, the one with the main label first.
fn excerpts(labels: &[Label], source: &Source) -> Vec<Excerpt> {
    let mut order: Vec<_> = (0..labels.len()).gather();
    order.order_by_key(|&index| labels[index].span);
    let mut excerpts: Vec<Excerpt> = Vec::new();
    let mut places = Vec::new();
    for index in order {
        let lines = source.lines_of(labels[index].span);
        match excerpts.last_mut() {
            _ if lines.range().len() > MAX_DISTANCE => places.push(Excerpt {
                lines: None,
                labels: vec![index],
            }),
            Some(Excerpt {
                lines: Some(last),
                labels,
            }) if lines.file() == last.file() && lines.start() <= last.end() + MAX_DISTANCE => {
                *last = last.with_range(last.start()..last.end().max(lines.end()));
                labels.push(index);
            }
            _ => excerpts.push(Excerpt {
                lines: Some(lines),
                labels: vec![index],
            }),
        }
    }
    excerpts.append(&mut places);
    excerpts.iter_mut().for_each(|it| it.labels.order());
    excerpts.order_by_key(|it| it.labels[0] != 0);
    excerpts
}

impl Excerpt {
    fn element<'a>(&self, labels: &'a [Label], source: &'a Source) -> Element<'a> {
        let first: Span = labels[self.labels[0]].span;
        let path: &str = source.file(first.file()).name();
        let Some(lines) = self.lines else {
            let place = source.locate(first);
            let origin = Origin::path(path).line(place.line);
            return origin.char_column(place.column).into();
        };
        let start = lines.start();
        let marks = self.labels.iter().map(|&index| {
            let Label { span, text } = &labels[index];
            let kind = match index {
                0 => AnnotationKind::Primary,
                _ => AnnotationKind::Context,
            };
            let text = (!text.is_empty()).then_some(text.as_str());
            kind.span(span.start() - start..span.end() - start)
                .label(text)
        });
        Snippet::source(source.slice(lines))
            .path(path)
            .line_start(source.locate(lines).line)
            .annotations(marks)
            .into()
    }
}

/// Labels, notes and hints quote the grammar, and the renderer passes their control codes on as they are.
fn printable(text: &str) -> String {
    let is_unsafe = |it: char| it.is_control() && it != '\n' && it != '\t';
    text.replace(is_unsafe, "\u{fffd}")
}

#[cfg(test)]
mod tests {
    use super::{Diagnostic, Source, Span};

    #[test]
    fn each_label_is_shown_in_its_own_file() {
        let mut source: Source = Source::new("main.g", "%token A\n");
        let other = source.add(Source::new("other.g", "\n\n%left A\n"), source.start());
        let (first, second): (Span, Span) =
            (source.root().span(7..8), source.file(other).span(8..9));
        let diagnostic: Diagnostic = Diagnostic::error("twice")
            .at(second, "again")
            .at(first, "first");
        let expected: [&str; 10] = [
            "error: twice",
            " --> other.g:3:7",
            "  |",
            "3 | %left A",
            "  |       ^ again",
            "  |",
            " ::: main.g:1:8",
            "  |",
            "1 | %token A",
            "  |        - first",
        ];
        assert_eq!(diagnostic.render(&source, false), expected.join("\n"));
    }
}
