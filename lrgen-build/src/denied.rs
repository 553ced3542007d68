//! Which lints a package denies.
//!
//! A parser must build where a lint is forbidden, so it cannot always allow it. It must also build
//! where the lint is denied, so there it has to. Nothing in Rust does both, and so the build script looks.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::lints::LEFT_OUT;
use lrgen_core::gather::Gather;

/// Those of the lints that the generated file leaves alone which the package at `root` denies, in its
/// crate roots, in its own or its workspace's manifest, or in its flags.
pub(crate) fn lints(root: &Path) -> Vec<&'static str> {
    let read = |path: PathBuf| fs::read_to_string(path).unwrap_or_default();
    let code: String = read(root.join("src/lib.rs")) + &read(root.join("src/main.rs"));
    let manifests: String = root
        .ancestors()
        .gather_map(|it| read(it.join("Cargo.toml")) + "\n")
        .concat();
    let flags: String = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let flags: String = flags
        .replace(['\x1f', '='], "")
        .replace("--deny", "-D")
        .replace('-', "_");
    let is_denied = |lint: &&str| {
        let key: &str = lint.trim_start_matches("clippy::");
        let sets_level = |line: &str| line.split(['=', '.']).next().map(str::trim) == Some(key);
        let denies = |list: &str| list.split(',').any(|it| it.trim() == *lint);
        code.split("deny(")
            .skip(1)
            .any(|rest| denies(rest.split(')').next().unwrap_or_default()))
            || manifests
                .lines()
                .any(|line| sets_level(line) && line.contains("deny"))
            || flags.contains(&format!("_D{lint}"))
    };
    LEFT_OUT.into_iter().gather_if(is_denied)
}
