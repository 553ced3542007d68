//! Runs the `lrgen` binary as its users do.

mod bison;
#[cfg(unix)]
mod browser;
mod calls;
mod check;
mod comments;
mod cycles;
mod flex;
mod format;
mod generate;
mod glr;
mod import;
mod includes;
mod lalrpop;
mod lalrpop_peer;
mod lexing;
mod lsp;
mod messages;
mod methods;
mod notations;
mod parse;
mod printed;
#[cfg(unix)]
mod railroad;
mod recovery;
mod report;
#[cfg(unix)]
mod report_page;
mod sample;
mod support;
mod testing;
mod textbook;
mod trees;
mod views;
