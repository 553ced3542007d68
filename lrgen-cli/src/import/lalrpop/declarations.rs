//! Writes all that comes before `%%`.

use lrgen_core::diagnostic::Span;

use super::caveats::Caveat;
use super::draft::Draft;
use super::model::Model;
use super::scan::{self, Class};
use super::spell::RuleNames;
use super::syntax::{Action, File, Rule, Type};
use super::types::UNIT;

/// The text ends in the line that a `%method` would follow.
pub fn write(model: &Model<'_>, names: &RuleNames) -> Draft {
    let mut settings: Draft = Draft::default();
    settings.comments("", &model.file.remarks);
    signature(model, &mut settings);
    error_type(model, &mut settings);
    if let Some(token_type) = &model.file.token_type {
        settings.line(
            &format!("%external <{}>", model.types.written(token_type)),
            token_type.span,
        );
    }
    let mut draft: Draft = Draft::default();
    draft.comments("", &model.file.heading);
    draft.gap();
    // Only now is it known which names the rest needs.
    items(model, names, &mut draft);
    for section in [&settings, &model.tokens.declarations] {
        draft.gap();
        draft.append(section);
    }
    draft.gap();
    draft.push("%start");
    for Rule { name, span, .. } in model.file.rules.iter().filter(|it| it.is_public) {
        draft.put(&format!(" {}", names.kept[name]), *span);
    }
    draft.push("\n");
    draft
}

fn items(model: &Model<'_>, names: &RuleNames, draft: &mut Draft) {
    // Rust would take a doc comment for that of the next item, if there is one.
    let plain = |comments: &[String]| -> Vec<String> {
        let is_doc = |it: &str| {
            it.get(2..)
                .is_some_and(|it| it.starts_with(['/', '!', '*']) && it != "*/")
        };
        let spaced = |it: &String| {
            if is_doc(it) {
                format!("{} {}", &it[..2], &it[2..])
            } else {
                it.clone()
            }
        };
        comments.iter().map(spaced).collect()
    };
    let mut code: Draft = Draft::default();
    for item in &model.file.uses {
        code.comments("    ", &plain(&item.above));
        match model.imports.item(item.span) {
            Some(text) => {
                code.put(&format!("    {}", text.replace('\n', "\n    ")), item.span);
                code.end_line("    ", &plain(&item.beside));
            }
            None => code.comments("    ", &plain(&item.beside)),
        }
    }
    if let Some(written) = model
        .file
        .location_type
        .as_ref()
        .filter(|_| names.converts_locations)
    {
        model.caveats.add(Caveat::LocationType, written.span);
        let location: String = model.types.location();
        let body: &str = match location.as_str() {
            UNIT => "let _ = offset;",
            _ => "offset.try_into().ok().expect(\"the offset fits in a location\")",
        };
        code.gap();
        code.line(
            &format!("    fn to_location(offset: usize) -> {location} {{\n        {body}\n    }}"),
            written.span,
        );
    }
    if !code.text.is_empty() {
        draft.push("%code {\n");
        draft.append(&code);
        draft.push("}\n");
    }
}

fn signature(model: &Model<'_>, draft: &mut Draft) {
    let file: &File = model.file;
    let listed = |it: &Type| model.types.written(it).trim_end_matches(',').to_owned();
    if let Some(first) = file.generics.as_ref().or(file.bounds.as_ref()) {
        let bounds = file.bounds.iter().map(|it| format!("where {}", listed(it)));
        let words: Vec<String> = file.generics.iter().map(listed).chain(bounds).collect();
        draft.line(&format!("%generics {{ {} }}", words.join(" ")), first.span);
    }
    for (name, written) in &file.parameters {
        let text: String = format!(
            "%param {{ {}: {} }}",
            model.source.slice(*name),
            model.types.written(written)
        );
        draft.line(&text, name.to(written.span));
    }
    let is_declared: bool = file
        .parameters
        .iter()
        .any(|it| model.source.slice(it.0) == "input");
    let mut readers: Vec<Span> = Vec::from_iter(
        model
            .readings
            .code
            .iter()
            .filter(|it| it.1.is_free("input"))
            .map(|it| *it.0),
    );
    readers.sort();
    if let Some(&first) = readers
        .first()
        .filter(|_| file.token_type.is_none() && !is_declared)
    {
        draft.line("%param { input: &'input str }", first);
        for span in readers {
            model
                .caveats
                .add(Caveat::Input, model.imports.find("input", span));
        }
    }
}

fn error_type(model: &Model<'_>, draft: &mut Draft) {
    let mut alternatives = model.instances.all.iter().flat_map(|it| &it.alternatives);
    if !alternatives.any(|it| {
        matches!(
            it.it.action,
            Some(Action::Code {
                is_fallible: true,
                ..
            })
        )
    }) {
        return;
    }
    let Some(written) = &model.file.error_type else {
        return draft.line("%error <&'static str>", model.source.start());
    };
    let text: String = model.types.written(written);
    let generics: String = model
        .file
        .generics
        .as_ref()
        .map_or(String::new(), |it| model.types.written(it));
    let borrows: bool =
        scan::tokens(&text).any(|it| it.class == Class::Lifetime && it.text != "'static");
    if borrows
        || scan::names(&text).any(|word| scan::names(&generics).any(|it| it.text == word.text))
    {
        model.caveats.add(Caveat::BorrowedError, written.span);
    } else {
        draft.line(
            &format!("%error <{text}>  // It needs `Debug` and `Display`."),
            written.span,
        );
    }
}
