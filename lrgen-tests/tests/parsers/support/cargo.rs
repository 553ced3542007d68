//! Cargo, run from inside a test.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use super::{Folder, repository, succeed};

/// Shared by all such tests and kept between runs, so that dependencies are compiled once.
pub fn target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("nested")
}

pub fn cargo(folder: &Path, subcommand: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder).arg(subcommand);
    command.env("CARGO_TARGET_DIR", target());
    command.env("CARGO_TERM_COLOR", "never");
    command.env("CARGO_PROFILE_DEV_DEBUG", "false");
    command.env("CARGO_INCREMENTAL", "0");
    command
}

/// The line of a manifest that depends on this checkout's `lrgen-build`.
pub fn path_dependency() -> String {
    let path = repository().join("lrgen-build");
    format!("lrgen-build = {{ path = {path:?} }}")
}

/// Makes `folder` a package with the workspace's locked versions. `tables` ends its manifest.
pub fn package(folder: &Folder, name: &str, tables: &str) {
    let head = format!("[package]\nname = {name:?}\nversion = \"0.0.0\"\nedition = \"2024\"\n");
    folder.write("Cargo.toml", format!("{head}\n[workspace]\n\n{tables}\n"));
    std::fs::copy(repository().join("Cargo.lock"), folder.path("Cargo.lock")).unwrap();
}

/// The `lrgen` command, freshly built. It is a copy, since other tests build their own.
pub fn lrgen() -> &'static Path {
    static BINARY: OnceLock<PathBuf> = OnceLock::new();
    BINARY.get_or_init(|| {
        succeed(cargo(repository(), "build").args(["-p", "lrgen-cli"]));
        let copy = target().join("lrgen");
        // Another process may be running the old copy.
        let fresh = copy.with_extension(std::process::id().to_string());
        succeed(
            Command::new("cp")
                .arg(target().join("debug/lrgen"))
                .arg(&fresh),
        );
        std::fs::rename(fresh, &copy).unwrap();
        copy
    })
}

/// A call of `lrgen cargo`.
pub fn lrgen_cargo(folder: &Folder, arguments: &[&str]) -> Command {
    let mut command = folder.command(lrgen());
    command
        .arg("cargo")
        .args(arguments)
        .env("CARGO", env!("CARGO"));
    command
        .env("CARGO_TARGET_DIR", target())
        .env("CARGO_TERM_COLOR", "never");
    command
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .env("CARGO_INCREMENTAL", "0");
    command
}
