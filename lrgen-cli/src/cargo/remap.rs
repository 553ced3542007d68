//! Moves the places in one of rustc's JSON diagnostics from a generated file to its grammar, and gives
//! the references their own names back.

use std::ops::Range;
use std::rc::Rc;

use lrgen_build::internal::Segment;
use lrgen_core::diagnostic::{Location, Span};
use serde_json::{Value, json};

use super::grammars::{File, Grammar};

type FindGrammar<'a> = &'a mut dyn FnMut(&str) -> Option<Rc<Grammar>>;

/// Changes nothing, and gives `false`, unless some place is in the user's part of a generated file.
pub fn diagnostic(diagnostic: &mut Value, find: FindGrammar<'_>) -> bool {
    let mut spans: Vec<&Value> = members(&diagnostic["spans"]).collect();
    spans.sort_by_key(|span| span["is_primary"] != true);
    spans.extend(members(&diagnostic["children"]).flat_map(|child| members(&child["spans"])));
    let Some((grammar, bytes)) = spans.into_iter().find_map(|span| in_grammar(span, find)) else {
        return false;
    };
    let names: Vec<(&str, &str)> = names_near(&grammar, bytes.start);
    rewrite(diagnostic, &names, find);
    for child in diagnostic["children"].as_array_mut().into_iter().flatten() {
        rewrite(child, &names, find);
    }
    true
}

pub fn members(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().into_iter().flatten()
}

fn rewrite(message: &mut Value, names: &[(&str, &str)], find: FindGrammar<'_>) {
    rename(&mut message["message"], names);
    let Some(spans) = message["spans"].as_array_mut() else {
        return;
    };
    let has_own_place: bool = spans
        .iter()
        .any(|it| it["is_primary"] == true && in_grammar(it, find).is_some());
    spans.retain_mut(|span| {
        rename(&mut span["label"], names);
        rename(&mut span["suggested_replacement"], names);
        if let Some((grammar, bytes)) = in_grammar(span, find) {
            // A change to what lrgen wrote on the user's line would mean nothing in the grammar.
            let is_ours = |it: &Segment| {
                let is_reference: bool = grammar.source.slice(it.origin).starts_with(['$', '@']);
                !it.is_copy
                    && !is_reference
                    && it.generated.start < bytes.start
                    && bytes.end < it.generated.end
            };
            let is_void: bool = span["suggested_replacement"].is_string()
                && grammar.map.segments.iter().any(is_ours);
            place(span, &grammar, origin(&grammar, bytes));
            return !is_void;
        }
        // The user can do nothing about our own lines. One stays only if the message has no other place.
        let is_ours: bool = span["file_name"].as_str().and_then(&mut *find).is_some();
        !is_ours
            || (span["is_primary"] == true
                && !has_own_place
                && span["suggested_replacement"].is_null())
    });
}

/// The grammar that a span belongs to, and the span's bytes in the generated file. A span in a macro's
/// definition counts as its call.
fn in_grammar(span: &Value, find: FindGrammar<'_>) -> Option<(Rc<Grammar>, Range<usize>)> {
    let grammar: Option<Rc<Grammar>> = find(span["file_name"].as_str()?);
    let own = grammar.and_then(|grammar| {
        let text: &str = &grammar.map.text;
        let offset = |line: &str, column: &str| {
            let (line, column) = (
                span[line].as_u64()? as usize,
                span[column].as_u64()? as usize,
            );
            let start: usize = text
                .split_inclusive('\n')
                .take(line - 1)
                .map(str::len)
                .sum();
            Some(start + text[start..].char_indices().nth(column - 1)?.0)
        };
        let bytes: Range<usize> =
            offset("line_start", "column_start")?..offset("line_end", "column_end")?;
        let segments: &[Segment] = &grammar.map.segments;
        let is_inside: bool = segments.first()?.generated.start <= bytes.start
            && bytes.end <= segments.last()?.generated.end;
        is_inside.then_some((grammar, bytes))
    });
    own.or_else(|| in_grammar(&span["expansion"]["span"], find))
}

/// What some bytes of the generated file stand for.
fn origin(grammar: &Grammar, bytes: Range<usize>) -> Span {
    let segments: &[Segment] = &grammar.map.segments;
    let at = |index: usize| &segments[index.min(segments.len() - 1)];
    let first: &Segment = at(segments.partition_point(|it| it.generated.end <= bytes.start));
    let last: &Segment = at(segments.partition_point(|it| it.generated.end < bytes.end));
    let within = |segment: &Segment, offset: usize| {
        segment.origin.start() + offset.saturating_sub(segment.generated.start)
    };
    let start: usize = if first.is_copy {
        within(first, bytes.start)
    } else {
        first.origin.start()
    };
    let end: usize = match last.is_copy {
        _ if bytes.is_empty() => start,
        _ if last.origin.file() != first.origin.file() => first.origin.end(),
        true => within(last, bytes.end),
        false => last.origin.end(),
    };
    first.origin.with_range(start..end.max(start))
}

/// Makes a JSON span say `origin`.
fn place(span: &mut Value, grammar: &Grammar, origin: Span) {
    let (start, end) = (
        grammar.source.locate(origin),
        grammar.source.locate(origin.after()),
    );
    let lines = grammar
        .source
        .file(origin.file())
        .text()
        .split('\n')
        .zip(1_usize..);
    let quoted = lines.skip(start.line - 1).take(end.line + 1 - start.line).map(|(text, number)| {
        json!({
            "text": text,
            "highlight_start": if number == start.line { start.column } else { 1 },
            "highlight_end": if number == end.line { end.column } else { text.chars().count() + 1 },
        })
    });
    span["text"] = quoted.collect();
    let file: &File = &grammar.files[origin.file().index()];
    span["file_name"] = file.name.as_str().into();
    span["expansion"] = Value::Null;
    for (edge, location) in [("start", start), ("end", end)] {
        span[format!("line_{edge}")] = location.line.into();
        span[format!("column_{edge}")] = location.column.into();
        span[format!("byte_{edge}")] = byte_on_disk(&file.bytes, location).into();
    }
}

fn byte_on_disk(file: &[u8], Location { line, column }: Location) -> usize {
    let mark: usize = if file.starts_with("\u{feff}".as_bytes()) {
        3
    } else {
        0
    };
    let lines = file[mark..].split_inclusive(|&it| it == b'\n');
    let start: usize = mark + lines.take(line - 1).map(<[u8]>::len).sum::<usize>();
    let mut characters = (start..file.len()).filter(|&at| file[at] & 0xc0 != 0x80);
    characters.nth(column - 1).unwrap_or(file.len())
}

/// Each name that stands for a reference, with the reference as it is written, the nearest first.
fn names_near(grammar: &Grammar, offset: usize) -> Vec<(&str, &str)> {
    let mut segments: Vec<&Segment> = grammar
        .map
        .segments
        .iter()
        .filter(|it| !it.is_copy)
        .collect();
    segments.sort_by_key(|it| it.generated.start.abs_diff(offset));
    let pairs = segments.into_iter().map(|it| {
        (
            &grammar.map.text[it.generated.clone()],
            grammar.source.slice(it.origin),
        )
    });
    pairs
        .filter(|(name, written)| name.starts_with('_') && written.starts_with(['$', '@']))
        .collect()
}

/// Puts each reference in place of its name.
fn rename(text: &mut Value, names: &[(&str, &str)]) {
    let Some(mut rest) = text.as_str() else {
        return;
    };
    let is_in_word = |it: char| it.is_alphanumeric() || it == '_';
    let mut renamed: String = String::new();
    while let Some(first) = rest.chars().next() {
        let word: usize = rest
            .find(|it| !is_in_word(it))
            .unwrap_or(rest.len())
            .max(first.len_utf8());
        let known = names
            .iter()
            .find(|it| it.0.len() >= word && rest.starts_with(it.0));
        let (old, new) = known.copied().unwrap_or((&rest[..word], &rest[..word]));
        renamed += new;
        rest = &rest[old.len()..];
    }
    *text = renamed.into();
}
