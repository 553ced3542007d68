//! The documents that the editor has open. Their text counts in place of what is on the disk.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::rc::Rc;

use gen_lsp_types::{Range, TextDocumentItem, Uri, VersionedTextDocumentIdentifier};
use lrgen_core::specification::Notation;
use serde::Deserialize;

use super::text::{Encoding, Text};
use super::uri::{self, Identity};

pub struct Document {
    pub uri: Uri,
    pub path: PathBuf,
    pub version: i32,
    pub notation: Notation,
    /// Each change makes a new one.
    pub text: Rc<Text>,
}

/// The library's type would take a change with a faulty range for the whole text.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Changes {
    text_document: VersionedTextDocumentIdentifier,
    content_changes: Vec<Change>,
}

#[derive(Deserialize)]
struct Change {
    range: Option<Range>,
    text: String,
}

#[derive(Default)]
pub struct Documents {
    pub encoding: Encoding,
    pub open: BTreeMap<Identity, Document>,
}

impl Documents {
    pub fn add(&mut self, item: TextDocumentItem) {
        self.close(&item.uri);
        let path: PathBuf = uri::to_path(&item.uri);
        let is_ours: bool = item.language_id == "lrgen".to_owned().into();
        let notation: Notation = match Notation::of(&path) {
            Some(Notation::Textbook) if is_ours && path.extension() != Some("bnf".as_ref()) => None,
            notation => notation,
        }
        .unwrap_or(Notation::Lrgen);
        let document: Document = Document {
            uri: item.uri,
            path,
            version: item.version,
            notation,
            text: Rc::new(Text::new(item.text, self.encoding)),
        };
        self.open.insert(Identity::of(&document.path), document);
    }

    /// Changes that are older than the text are dropped.
    pub fn change(&mut self, changes: Changes) {
        let (named, version) = (
            changes.text_document.text_document_identifier,
            changes.text_document.version,
        );
        let document = self.open.get_mut(&self.identity(&named.uri));
        let Some(document) = document.filter(|it| it.version <= version) else {
            return;
        };
        document.version = version;
        let nothing: Change = Change {
            range: Some(Range::default()),
            text: String::new(),
        };
        // Even with no change, the new version is to get diagnostics.
        let nothing: Option<Change> = changes.content_changes.is_empty().then_some(nothing);
        for Change { range, text } in changes.content_changes.into_iter().chain(nothing) {
            document.text = Rc::new(match range {
                Some(range) => document.text.replaced(range, &text),
                None => Text::new(text, self.encoding),
            });
        }
    }

    pub fn close(&mut self, uri: &Uri) {
        self.open.retain(|_, it| it.uri != *uri);
    }

    /// An open document keeps its identity, whatever becomes of its path.
    pub fn identity(&self, uri: &Uri) -> Identity {
        match self.open.iter().find(|it| it.1.uri == *uri) {
            Some((identity, _)) => identity.clone(),
            None => Identity::of(&uri::to_path(uri)),
        }
    }

    pub fn get(&self, uri: &Uri) -> Option<&Document> {
        self.open.get(&self.identity(uri))
    }
}
