//! What Cargo tells a build script, and what the script tells Cargo.
//!
//! Instructions have one colon. Cargo refuses two from a package whose `rust-version` is below 1.77.

use std::env;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// The folder that relative paths start from. Outside Cargo it is the working directory.
pub(crate) fn package_root() -> PathBuf {
    env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into()
}

pub(crate) fn out_dir() -> Option<PathBuf> {
    env::var_os("OUT_DIR").map(PathBuf::from)
}

/// When Cargo started this script. It takes a watched file that is newer for a changed one.
pub(crate) fn start_time() -> Option<SystemTime> {
    // Cargo does not promise this file. Without it, a new parser costs one more run of the script.
    let stamp: PathBuf = out_dir()?.with_file_name("invoked.timestamp");
    stamp.metadata().ok()?.modified().ok()
}

/// Has Cargo run the script again when the file changes.
pub(crate) fn watch(path: &Path) {
    // A line cannot hold every name, but Cargo can also watch a folder.
    let mut names = path.ancestors().filter_map(Path::to_str);
    let name = names.find(|it| !it.contains(['\n', '\r']) && it.trim() == *it);
    println!(
        "cargo:rerun-if-changed={}",
        name.filter(|it| !it.is_empty()).unwrap_or(".")
    );
}

/// Has Cargo show a text. Each line gets the prefix, so none can pass for another instruction.
pub(crate) fn warn(text: &str) {
    for line in text.trim_end().split(['\n', '\r']) {
        println!("cargo:warning={line}");
    }
}
