//! `lrgen lsp`: the language server.
//!
//! `server` answers each request on one thread, from the `index` of a `snapshot`. That needs only
//! the syntax tree, so it is quick and survives mistakes. The stages of `check` run in a process of
//! their own, `analysis`, which the next keystroke kills.

mod analysis;
mod client;
mod complete;
mod diagnostics;
mod documents;
mod fixes;
mod formatting;
mod hover;
mod index;
mod navigate;
mod rename;
mod server;
mod snapshot;
mod text;
mod transport;
mod uri;
mod workspace;

use crate::failure::Failure;

/// Serves a client, or with `is_analysis` does one analysis for a server.
pub fn run(is_analysis: bool) -> Result<(), Failure> {
    if is_analysis {
        return Ok(analysis::serve()?);
    }
    match server::serve() {
        true => Ok(()),
        false => Err(Failure::Status(1)),
    }
}
