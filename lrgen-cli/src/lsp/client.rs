//! What the client says that it supports.

use std::collections::BTreeMap;

use gen_lsp_types::{
    DocumentChange, Edit, OptionalVersionedTextDocumentIdentifier, TextDocumentEdit,
    TextDocumentIdentifier, TextEdit, Uri, WorkspaceEdit,
};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::documents::Documents;
use super::text::Encoding;

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Client {
    pub encoding: Encoding,
    pub related_information: bool,
    pub diagnostic_versions: bool,
    pub markdown: bool,
    pub nested_symbols: bool,
    pub prepare_rename: bool,
    pub action_literals: bool,
    pub preferred_actions: bool,
    pub apply_edit: bool,
    pub watches_files: bool,
    versioned_edits: bool,
}

impl Client {
    /// It looks only at what it needs, so that a slip elsewhere in the capabilities costs nothing.
    pub fn new(capabilities: &Value) -> Self {
        let get = |path: &str| capabilities.pointer(path).unwrap_or(&Value::Null);
        let has = |path: &str| *get(path) == true;
        let list = |path: &str| get(path).as_array().into_iter().flatten();
        let mut encodings = list("/general/positionEncodings");
        Self {
            encoding: (encodings.find_map(|it| Encoding::deserialize(it).ok())).unwrap_or_default(),
            related_information: has("/textDocument/publishDiagnostics/relatedInformation"),
            diagnostic_versions: has("/textDocument/publishDiagnostics/versionSupport"),
            markdown: (list("/textDocument/hover/contentFormat").next())
                .is_some_and(|it| it == "markdown"),
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            prepare_rename: has("/textDocument/rename/prepareSupport"),
            action_literals: get("/textDocument/codeAction/codeActionLiteralSupport").is_object(),
            preferred_actions: has("/textDocument/codeAction/isPreferredSupport"),
            apply_edit: has("/workspace/applyEdit"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
        }
    }

    pub fn workspace_edit(
        &self,
        edits: &[(Uri, TextEdit)],
        documents: &Documents,
    ) -> WorkspaceEdit {
        let mut by_file: BTreeMap<&str, Vec<TextEdit>> = BTreeMap::new();
        for (uri, edit) in edits {
            by_file.entry(&uri.0).or_default().push(edit.clone());
        }
        let by_file = by_file.into_iter().map(|it| (Uri::from(it.0), it.1));
        let versioned = |(uri, edits): (Uri, Vec<TextEdit>)| {
            DocumentChange::TextDocumentEdit(TextDocumentEdit {
                text_document: OptionalVersionedTextDocumentIdentifier {
                    version: documents.get(&uri).map(|it| it.version),
                    text_document_identifier: TextDocumentIdentifier { uri },
                },
                edits: edits.into_iter().map(Edit::TextEdit).collect(),
            })
        };
        let mut edit: WorkspaceEdit = WorkspaceEdit::default();
        match self.versioned_edits {
            true => edit.document_changes = Some(by_file.map(versioned).collect()),
            false => edit.changes = Some(by_file.collect()),
        }
        edit
    }
}
