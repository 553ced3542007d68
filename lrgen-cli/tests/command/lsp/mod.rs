//! `lrgen lsp`, as editors use it.

mod assistance;
mod diagnostics;
mod editor;
mod fixes;
mod navigation;
mod neovim;
mod protocol;
mod typing;
