//! The crates of `data`, built once by Cargo against this checkout.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

const BUMPALO: &str = "bumpalo = \"3\"";

/// Each crate's folder, edition and dependencies.
const CRATES: [(&str, &str, &str); 9] = [
    ("api", "2024", ""),
    ("example-calculator", "2024", ""),
    ("example-json", "2024", ""),
    ("example-lua", "2024", BUMPALO),
    ("manual", "2024", BUMPALO),
    ("readme", "2024", ""),
    ("strict", "2021", ""),
    ("tutorial-sum", "2024", ""),
    ("tutorial-tree", "2024", ""),
];

pub fn data(name: &str) -> PathBuf {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    root.join("tests/release_1/data").join(name)
}

/// Leaves a file that is up to date alone, so that Cargo does too.
fn write(path: &Path, content: impl AsRef<[u8]>) {
    if fs::read(path).ok().as_deref() != Some(content.as_ref()) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
}

fn copy(from: &Path, to: &Path) {
    if from.is_file() {
        return write(to, fs::read(from).unwrap());
    }
    for entry in fs::read_dir(from).unwrap() {
        let name = entry.unwrap().file_name();
        copy(&from.join(&name), &to.join(&name));
    }
}

/// Gives the folder of the programs, or what Cargo said.
fn build() -> Result<PathBuf, String> {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let (root, lrgen) = (scratch.join("release_1"), repository.join("lrgen-build"));
    for (name, edition, dependencies) in CRATES {
        copy(&data(name), &root.join(name));
        let manifest = format!(
            "[package]\nname = {name:?}\nversion = \"0.0.0\"\nedition = {edition:?}\n\
             [dependencies]\n{dependencies}\n\
             [build-dependencies]\nlrgen-build = {{ path = {lrgen:?} }}\n"
        );
        write(&root.join(name).join("Cargo.toml"), manifest);
    }
    let checked_in = lrgen_build::Config::new().generate(data("readme/expr.g"));
    write(&root.join("strict/src/checked_in.rs"), checked_in.unwrap());
    let members = CRATES.map(|it| it.0);
    let manifest = format!("[workspace]\nresolver = \"3\"\nmembers = {members:?}\n");
    write(&root.join("Cargo.toml"), manifest);
    copy(&repository.join("Cargo.lock"), &root.join("Cargo.lock"));

    // Other tests build with these settings too, so lrgen is compiled once for all of them.
    let target = scratch.join("nested");
    let output = Command::new(env!("CARGO"))
        .args(["build", "--workspace"])
        .current_dir(root)
        .env("CARGO_TARGET_DIR", &target)
        .env("CARGO_TERM_COLOR", "never")
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .env("CARGO_INCREMENTAL", "0")
        .output()
        .unwrap();
    match output.status.success() {
        true => Ok(target.join("debug")),
        false => Err(String::from_utf8_lossy(&output.stderr).into_owned()),
    }
}

/// Runs a program in a folder that holds `input` as the file `in`, which is also its standard input.
/// Gives its status, its standard output and its standard error.
pub fn run(program: &str, arguments: &[&str], input: &str) -> (i32, String, String) {
    static PROGRAMS: OnceLock<Result<PathBuf, String>> = OnceLock::new();
    let programs = PROGRAMS.get_or_init(build).as_ref();
    let programs = programs.unwrap_or_else(|errors| panic!("{errors}"));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("in");
    fs::write(&path, input).unwrap();
    let output = Command::new(programs.join(program))
        .args(arguments)
        .current_dir(&folder)
        .stdin(Stdio::from(fs::File::open(path).unwrap()))
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let status = output.status.code().unwrap();
    (status, text(output.stdout), text(output.stderr))
}
