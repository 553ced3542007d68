//! A build script that runs without Cargo.

use std::fs;
use std::process::Command;

use super::Folder;

/// A build script as Cargo would run it. See `src/stand_in_build_script.rs` for the orders.
pub fn script(folder: &Folder, orders: &[&str]) -> Command {
    let mut command = folder.command(env!("CARGO_BIN_EXE_stand-in-build-script"));
    command
        .env("CARGO_MANIFEST_DIR", folder.path(""))
        .env("OUT_DIR", folder.path("out"));
    command.args(orders);
    command
}

/// The names of the files that it has written.
pub fn outputs(folder: &Folder) -> Vec<String> {
    let entries = fs::read_dir(folder.path("out")).unwrap();
    let mut names: Vec<_> = entries
        .map(|it| it.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}
