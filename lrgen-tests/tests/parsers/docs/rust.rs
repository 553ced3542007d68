//! Blocks of Rust, and the Rust inside whole grammars.

use std::fs;

use super::page::{Block, Page};
use crate::support::Folder;
use crate::support::cargo::{cargo, package, path_dependency};

const BUILD_SCRIPT: &str = "build.rs";
const MAIN: &str = "src/main.rs";
const NOTHING: &str = "fn main() {}";

pub fn faults(page: &Page) -> Vec<String> {
    let folder = Folder::new();
    let lrgen = path_dependency();
    let tables = format!(
        "[dependencies]\n{lrgen}\nbumpalo = \"3\"\nlogos = \"0.16\"\n\n[build-dependencies]\n{lrgen}"
    );
    package(
        &folder,
        &format!("page-{}", page.name.replace(['/', '.'], "-").to_lowercase()),
        &tables,
    );
    let mut build_script = NOTHING.to_owned();
    page.walk(&folder, |block| {
        let files = crate_files(block);
        if let Some(file) = block
            .file()
            .filter(|file| !file.is_faulty && !file.is_included)
        {
            // A grammar that a block uses may need that block's items.
            let stem = file.name.strip_suffix(".g");
            let is_idle = |stem: &&str| {
                !page
                    .blocks
                    .iter()
                    .any(|it| it.language == "rust" && uses(it, stem))
            };
            return stem.filter(is_idle).map_or(Ok(()), |it| {
                run(&folder, NOTHING, &(module(&folder, it)? + NOTHING))
            });
        } else if block.language != "rust" {
            return Ok(());
        } else if files.is_empty() {
            return run(&folder, NOTHING, &program(page, block, &folder)?);
        }
        let file = |name| {
            files
                .iter()
                .find(|file| file.0 == name)
                .map(|file| file.1.as_str())
        };
        build_script = file(BUILD_SCRIPT).unwrap_or(&build_script).to_owned();
        // A reader who copies a whole program should see no warning.
        let main = format!("#![deny(warnings)] {}", file(MAIN).unwrap_or(NOTHING));
        run(&folder, &build_script, &main)
    })
}

/// The files of a block that starts with `// build.rs` or `// src/main.rs`.
fn crate_files(block: &Block) -> Vec<(&str, String)> {
    let mut files: Vec<(&str, String)> = Vec::new();
    for line in block.text.lines() {
        match (line.strip_prefix("// "), files.last_mut()) {
            (Some(name @ (BUILD_SCRIPT | MAIN)), _) => files.push((name, String::new())),
            (_, Some((_, text))) => *text += &format!("{line}\n"),
            (_, None) => break,
        }
    }
    files
}

fn uses(block: &Block, module: &str) -> bool {
    let mut words = block
        .text
        .split(|it: char| !it.is_alphanumeric() && !"_:".contains(it));
    words.any(|word| word.starts_with(&format!("{module}::")))
}

fn module(folder: &Folder, stem: &str) -> Result<String, String> {
    folder.try_generate(stem, &folder.read(&format!("{stem}.g")))?;
    Ok(format!(
        "mod {} {{ include!(\"../{stem}.rs\"); }}\n",
        stem.replace('-', "_")
    ))
}

/// A block with the grammars that it uses, and with a `main` if it has none.
fn program(page: &Page, block: &Block, folder: &Folder) -> Result<String, String> {
    let mut stems: Vec<_> = page
        .blocks
        .iter()
        .filter_map(|it| it.file()?.name.strip_suffix(".g"))
        .collect();
    stems.retain(|stem| uses(block, stem));
    stems.sort_unstable();
    stems.dedup();
    let modules = stems
        .iter()
        .map(|stem| module(folder, stem))
        .collect::<Result<String, _>>()?;
    Ok(match &block.text {
        text if text.contains("fn main") => format!("{text}{modules}"),
        body => format!(
            "fn main() -> Result<(), Box<dyn std::error::Error>> {{ {{\n{body}}}; Ok(()) }}\n{modules}"
        ),
    })
}

fn run(folder: &Folder, build_script: &str, main: &str) -> Result<(), String> {
    if fs::read_to_string(folder.path(BUILD_SCRIPT))
        .ok()
        .as_deref()
        != Some(build_script)
    {
        folder.write(BUILD_SCRIPT, build_script);
    }
    folder.write(MAIN, main);
    let output = cargo(&folder.path(""), "run")
        .arg("--quiet")
        .output()
        .unwrap();
    match output.status.success() {
        true => Ok(()),
        false => Err(String::from_utf8_lossy(&output.stderr).into_owned()),
    }
}
