//! Renaming. It is tried first, and refused if any name would then mean something else.

use std::collections::{BTreeSet, HashMap};

use gen_lsp_types::{
    Range, RenameParams, TextDocumentPositionParams, TextEdit, Uri, WorkspaceEdit,
};
use lrgen_build::internal::{identifier, whole_fields};
use lrgen_core::diagnostic::{FileId, Source, Span};
use lrgen_core::read::written::{Kind, Scans, Token, Written};

use super::client::Client;
use super::index::{Block, Entity, Index, LISTS, Mention, Role};
use super::navigate::entities;
use super::snapshot::{Edit, Snapshot};
use super::workspace::Workspace;

/// The name that is to be replaced, if there is one, or why it cannot be.
pub fn prepare(
    workspace: &Workspace,
    at: &TextDocumentPositionParams,
) -> Result<Option<Range>, String> {
    let Some(&(snapshot, place)) = workspace.places(at).first() else {
        return Ok(None);
    };
    let index: &Index = snapshot.index();
    let Some(Mention {
        span, entity, role, ..
    }) = index.mention(place)
    else {
        return Ok(None);
    };
    let is_built_in: bool = match entity {
        Entity::Symbol(name) => {
            name == "error" || (LISTS.contains(&name.as_str()) && index.item(entity).is_none())
        }
        Entity::Mode(name) => name == "initial",
        _ => false,
    };
    if is_built_in {
        return Err(format!("`{}` is built in", snapshot.source.slice(*span)));
    }
    if *role == Role::Alias || matches!(entity, Entity::Literal(_)) {
        return Err("only a name can be renamed".into());
    }
    Ok(Some(snapshot.range(*span)))
}

pub fn rename(
    workspace: &Workspace,
    params: &RenameParams,
    client: Client,
) -> Result<Option<WorkspaceEdit>, String> {
    let at: &TextDocumentPositionParams = &params.text_document_position_params;
    if prepare(workspace, at)?.is_none() {
        return Ok(None);
    }
    let name: &str = params
        .new_name
        .strip_prefix(['$', '@'])
        .unwrap_or(&params.new_name);
    if matches!(name, "error" | "ε") {
        return Err(format!("`{name}` is built in"));
    } else if !is_name(name) {
        return Err(format!(
            "`{name}` is not a name, which is letters, digits and `_` and starts with no digit"
        ));
    }
    let mut edits: Vec<(Uri, TextEdit)> = Vec::new();
    for (snapshot, entity) in entities(workspace, at) {
        let own: Vec<Edit> = edits_of(snapshot, entity, name);
        let renamed: Option<Index> = snapshot.edited(&own).map(|it| Index::new(&it));
        if renamed.is_none_or(|it| meanings(&it) != meanings(snapshot.index())) {
            let grammar: &str = snapshot.source.root().name();
            return Err(format!(
                "`{name}` has another meaning in {grammar}, which would clash with this"
            ));
        }
        edits.extend(own.iter().map(|it| snapshot.text_edit(it)));
    }
    let mut seen: BTreeSet<(String, Range)> = BTreeSet::new();
    edits.retain(|(uri, edit)| seen.insert((uri.0.clone(), edit.range)));
    Ok(Some(client.workspace_edit(&edits, &workspace.documents)))
}

fn is_name(text: &str) -> bool {
    let (source, mut scans) = (Source::new("", text), Scans::default());
    let tokens: &[Token] = Written::file(&source, &mut scans).tokens(FileId::ROOT);
    matches!(tokens, [Token { kind: Kind::Name, span, .. }, _] if source.slice(*span) == text)
}

fn edits_of(snapshot: &Snapshot, entity: &Entity, name: &str) -> Vec<Edit> {
    let (source, index) = (&snapshot.source, snapshot.index());
    let edit = |&Mention { span, .. }: &Mention| {
        let old: &str = source.slice(span);
        match index.reference(span) {
            // The field keeps its name.
            Some((block, reference)) if old != name && is_shorthand(source, block, reference) => {
                (reference, format!("{}: ${name}", identifier(old)))
            }
            _ => (span, name.to_owned()),
        }
    };
    let mentions = index
        .mentions_of(entity)
        .filter(|it| it.role != Role::Alias);
    // The library that reads Rust keeps every text until its thread ends.
    let work = || mentions.map(edit).collect();
    std::thread::scope(|scope| scope.spawn(work).join())
        .unwrap_or_else(|it| std::panic::resume_unwind(it))
}

/// Whether a reference stands as `$key` does in `Pair { $key }`.
fn is_shorthand(source: &Source, block: &Block, reference: Span) -> bool {
    let mut is_found: bool = false;
    if block.is_sound
        && source.slice(reference).starts_with('$')
        && source.slice(block.span)[1..].contains('{')
    {
        let mut visit = |index: usize| is_found |= block.references[index] == reference;
        whole_fields(source, block.span, &block.references, &mut visit);
    }
    is_found
}

/// For each mention, the first that names the same, and the position that it means in an action.
fn meanings(index: &Index) -> Vec<(usize, Option<usize>)> {
    let mut firsts: HashMap<&Entity, usize> = HashMap::new();
    let mentions = index.mentions.iter().enumerate();
    (mentions.map(|(at, it)| (*firsts.entry(&it.entity).or_insert(at), it.position))).collect()
}
