//! Definitions, references and the symbols of a document.

use std::collections::BTreeSet;

use gen_lsp_types::{
    DocumentHighlight, DocumentHighlightKind, DocumentSymbolParams, Location, ReferenceParams,
    SymbolKind, TextDocumentPositionParams,
};
use lrgen_core::diagnostic::Span;
use serde_json::{Value, json};

use super::client::Client;
use super::index::{Entity, Index, Item, ItemKind, Mention, Role};
use super::snapshot::Snapshot;
use super::workspace::Workspace;

/// What is named at a position, in every grammar that knows it. Grammars that share a file share
/// what that file names, so a name in one dialect leads to its uses in the others.
pub fn entities<'a>(
    workspace: &'a Workspace,
    at: &TextDocumentPositionParams,
) -> Vec<(&'a Snapshot, &'a Entity)> {
    let named = |(snapshot, place): (&'a Snapshot, Span)| {
        Some((snapshot, &snapshot.index().mention(place)?.entity))
    };
    let mut found: Vec<(&Snapshot, &Entity)> =
        workspace.places(at).into_iter().filter_map(named).collect();
    let mut done: usize = 0;
    while let Some(&(snapshot, entity)) = found.get(done) {
        done += 1;
        let mut spans: Vec<Span> = snapshot
            .index()
            .mentions_of(entity)
            .map(|it| it.span)
            .collect();
        spans.dedup_by_key(|it| it.file());
        for other in &workspace.roots {
            let shared = spans.iter().find_map(|&span| {
                let file = other
                    .source
                    .file(other.find(&snapshot.file(span).identity)?);
                named((other, file.span(span.range())))
            });
            found.extend(shared.filter(|_| found.iter().all(|it| !std::ptr::eq(it.0, &**other))));
        }
    }
    found
}

fn distinct(locations: impl Iterator<Item = Location>) -> Vec<Location> {
    let mut seen = BTreeSet::new();
    locations
        .filter(|it| seen.insert((it.uri.0.clone(), it.range)))
        .collect()
}

pub fn definition(workspace: &Workspace, at: &TextDocumentPositionParams) -> Vec<Location> {
    let each = |(snapshot, place): (&Snapshot, Span)| -> Vec<Location> {
        let spans: Vec<Span> = definitions(snapshot, place).unwrap_or_default();
        spans.into_iter().map(|it| snapshot.location(it)).collect()
    };
    distinct(workspace.places(at).into_iter().flat_map(each))
}

fn definitions(snapshot: &Snapshot, place: Span) -> Option<Vec<Span>> {
    let index: &Index = snapshot.index();
    let Mention { entity, .. } = index.mention(place)?;
    let defining = index
        .mentions_of(entity)
        .filter(|it| it.role == Role::Definition);
    let defining: Vec<Span> = defining.map(|it| it.span).collect();
    Some(match *entity {
        Entity::Operand(span) => vec![span],
        Entity::File(file) => vec![snapshot.source.file(file).span(0..0)],
        // The first use of a literal declares it.
        Entity::Literal(_) if defining.is_empty() => vec![index.mentions_of(entity).next()?.span],
        _ => defining,
    })
}

pub fn references(workspace: &Workspace, params: &ReferenceParams) -> Vec<Location> {
    let is_wanted =
        |it: &&Mention| params.context.include_declaration || it.role != Role::Definition;
    let entities = entities(workspace, &params.text_document_position_params).into_iter();
    distinct(entities.flat_map(|(snapshot, entity)| {
        let mentions = snapshot.index().mentions_of(entity).filter(is_wanted);
        mentions.map(|it| snapshot.location(it.span))
    }))
}

pub fn highlights(
    workspace: &Workspace,
    at: &TextDocumentPositionParams,
) -> Option<Vec<DocumentHighlight>> {
    let (snapshot, place) = *workspace.places(at).first()?;
    let entity: &Entity = &snapshot.index().mention(place)?.entity;
    let mentions = snapshot
        .index()
        .mentions_of(entity)
        .filter(|it| it.span.file() == place.file());
    let mut spans: Vec<(Span, Role)> = mentions.map(|it| (it.span, it.role)).collect();
    if let Entity::Operand(span) = *entity {
        spans.insert(0, (span, Role::Definition));
    }
    let highlight = |(span, role): (Span, Role)| DocumentHighlight {
        range: snapshot.range(span),
        kind: Some(match role {
            Role::Definition => DocumentHighlightKind::Write,
            _ => DocumentHighlightKind::Read,
        }),
    };
    Some(spans.into_iter().map(highlight).collect())
}

/// Its kinds are among those that every client knows.
pub fn symbols(workspace: &Workspace, params: &DocumentSymbolParams, client: Client) -> Value {
    let Some(&(snapshot, file)) = workspace.grammars(&params.text_document.uri).first() else {
        return Value::Null;
    };
    let symbol = |item: &Item| {
        let name: &str = snapshot.source.slice(item.name);
        let kind: SymbolKind = match item.kind {
            ItemKind::Rule | ItemKind::Extension => SymbolKind::Function,
            ItemKind::Token | ItemKind::Level => SymbolKind::Constant,
            ItemKind::Mode => SymbolKind::Namespace,
            ItemKind::Pattern => SymbolKind::String,
        };
        if !client.nested_symbols {
            return json!({"name": name, "kind": kind, "location": snapshot.location(item.name)});
        }
        json!({
            "name": name,
            "detail": item.value_type.as_deref().unwrap_or_default(),
            "kind": kind,
            "range": snapshot.range(item.extent),
            "selectionRange": snapshot.range(item.name),
        })
    };
    let items = snapshot.index().items.iter();
    items
        .filter(|it| it.name.file() == file)
        .map(symbol)
        .collect()
}
