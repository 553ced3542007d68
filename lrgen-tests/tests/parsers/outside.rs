//! Crates outside the repository, built by Cargo.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use crate::support::cargo::{cargo, lrgen, package, path_dependency, target};
use crate::support::{Folder, assert_mentions, fail, repository, succeed};

const EXPR: &str = include_str!("../../grammars/expr.g");
const BUILD_SCRIPT: &str =
    r#"fn main() -> Result<(), lrgen_build::Error> { lrgen_build::compile("expr.g") }"#;
const MODULE: &str = r#"pub mod expr { include!(concat!(env!("OUT_DIR"), "/expr.rs")); }"#;
const MAIN: &str = r#"fn main() { print!("{}", expr::parse("2 + 3 * 4").unwrap()); }"#;

/// A Git repository of the working tree as it is now, committed or not.
fn snapshot() -> &'static Path {
    static PATH: OnceLock<PathBuf> = OnceLock::new();
    PATH.get_or_init(take_snapshot)
}

fn take_snapshot() -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("snapshot.git");
    if path.exists() {
        fs::remove_dir_all(&path).unwrap();
    }
    let git = |arguments: &[&str]| {
        let mut command = Command::new("git");
        command
            .current_dir(repository())
            .env("GIT_DIR", &path)
            .env_remove("GIT_INDEX_FILE");
        // The same tree gives the same commit, which Cargo has built before.
        for role in ["AUTHOR", "COMMITTER"] {
            command
                .env(format!("GIT_{role}_NAME"), "test")
                .env(format!("GIT_{role}_EMAIL"), "test@example.invalid");
            command.env(format!("GIT_{role}_DATE"), "2000-01-01T00:00:00Z");
        }
        succeed(command.args(arguments));
    };
    git(&["init", "--bare"]);
    git(&["--work-tree=.", "add", "--all"]);
    git(&[
        "--work-tree=.",
        "commit",
        "--no-gpg-sign",
        "--no-verify",
        "--message=Snapshot",
    ]);
    path
}

/// What an `lrgen` says of the calculator's grammar.
fn check(lrgen: &mut Command) -> String {
    let grammar = repository().join("lrgen-tests/grammars/expr.g");
    succeed(lrgen.arg("check").arg(grammar))
}

fn calculator(name: &str, dependency: &str) -> Folder {
    let folder = Folder::new();
    package(
        &folder,
        name,
        &format!("[build-dependencies]\n{dependency}"),
    );
    folder.write("expr.g", EXPR);
    folder.write("build.rs", BUILD_SCRIPT);
    folder.write("src/main.rs", format!("{MODULE}\n{MAIN}"));
    folder
}

#[test]
#[ignore = "needs Git and the registry"]
fn a_git_dependency_is_all_that_a_program_or_a_no_std_library_needs() {
    let dependency = format!(
        "lrgen-build = {{ git = \"file://{}\" }}",
        snapshot().display()
    );
    let folder = calculator("by-git", &dependency);
    let run = || succeed(&mut cargo(&folder.path(""), "run"));
    assert_eq!(run(), "14");

    folder.write(
        "expr.g",
        format!("%method lr1\n{}", EXPR.replace("$1 * $3", "$1 * $3 * 2.0")),
    );
    assert_eq!(run(), "26");

    folder.write(
        "src/lib.rs",
        format!("#![no_std]\n#![deny(warnings)]\n{MODULE}"),
    );
    folder.write("src/main.rs", format!("use by_git::expr;\n{MAIN}"));
    assert_eq!(run(), "26");
}

#[test]
#[ignore = "runs Cargo"]
fn cargo_rebuilds_just_when_it_must_and_shows_what_is_wrong() {
    let folder = calculator("by-path", &path_dependency());
    let command = |subcommand| cargo(&folder.path(""), subcommand);
    let log = || String::from_utf8(command("build").output().unwrap().stderr).unwrap();
    assert_eq!(succeed(&mut command("run")), "14");
    folder.write("notes.txt", "");
    assert!(!log().contains("Compiling"));

    folder.write("expr.g", format!("{EXPR}junk : NUM ;\n"));
    assert_mentions(&log(), &["warning: ", "junk", "expr.g:19:1", "Finished"]);

    folder.write("expr.g", EXPR.replace("| NUM", "| NUMBER"));
    for _ in 0..2 {
        assert_mentions(&fail(&mut command("build")), &["expr.g:17:7", "| NUMBER"]);
    }
    folder.write(
        "build.rs",
        r#"fn main() { let _ = lrgen_build::compile("expr.g"); }"#,
    );
    assert_mentions(&fail(&mut command("build")), &["NUMBER"]);

    folder.write("expr.g", EXPR.replace("$1 - $3", "$1 - \"text\""));
    assert_mentions(&fail(&mut command("build")), &["expr.rs:12:"]);

    folder.write("expr.g", EXPR);
    assert_eq!(succeed(&mut command("run")), "14");
}

#[test]
#[ignore = "runs Cargo"]
fn an_old_package_keeps_its_parser_among_its_sources() {
    let folder = calculator("in-sources", &path_dependency());
    let old: &str = "edition = \"2021\"\nrust-version = \"1.70\"";
    let manifest: String = folder.read("Cargo.toml");
    folder.write("Cargo.toml", manifest.replace("edition = \"2024\"", old));
    let config: &str = "Config::new().out_dir(\"src\").compile";
    folder.write("build.rs", BUILD_SCRIPT.replace("compile", config));
    folder.write("src/main.rs", format!("mod expr;\n{MAIN}"));
    let run = || succeed(&mut cargo(&folder.path(""), "run"));
    assert_eq!(run(), "14");
    let first: String = folder.read("src/expr.rs");

    folder.write("expr.g", EXPR.replace("$1 * $3", "$1 * $3 * 2.0"));
    assert_eq!(run(), "26");
    let log: Vec<u8> = cargo(&folder.path(""), "build").output().unwrap().stderr;
    assert!(!String::from_utf8(log).unwrap().contains("Compiling"));

    folder.write("src/expr.rs", first);
    assert_eq!(run(), "26");
    fs::remove_file(folder.path("src/expr.rs")).unwrap();
    assert_eq!(run(), "26");
}

#[test]
#[ignore = "needs Git and the registry"]
fn the_command_installs_from_git() {
    let expected = check(&mut Command::new(lrgen()));
    let folder = Folder::new();
    let url = format!("file://{}", snapshot().display());
    let options = ["--git", &url, "lrgen-cli", "--debug", "--locked", "--root"];
    succeed(
        cargo(&folder.path(""), "install")
            .args(options)
            .arg(folder.path("root")),
    );
    assert_eq!(
        check(&mut Command::new(folder.path("root/bin/lrgen"))),
        expected
    );
}

#[test]
#[ignore = "needs the registry and tar"]
fn the_packages_hold_all_that_they_need() {
    let expected = check(&mut Command::new(lrgen()));
    let names = ["lrgen-engine", "lrgen-core", "lrgen-build", "lrgen-cli"];
    let unpacked = names.map(|name| format!("{name}-{}", env!("CARGO_PKG_VERSION")));
    let mut command = cargo(repository(), "package");
    command.args(names.map(|name| format!("--package={name}")));
    succeed(command.args(["--allow-dirty", "--no-verify"]));

    let [engine, core, build, cli] = &unpacked;
    let dependency = format!(
        "lrgen-build = \"*\"\n[patch.crates-io]\n\
         lrgen-engine.path = {engine:?}\nlrgen-core.path = {core:?}\nlrgen-build.path = {build:?}"
    );
    let folder = calculator("by-package", &dependency);
    let manifest = fs::read_to_string(folder.path("Cargo.toml")).unwrap();
    let members =
        format!("[workspace]\nmembers = [{cli:?}]\nexclude = [{engine:?}, {core:?}, {build:?}]");
    folder.write("Cargo.toml", manifest.replace("[workspace]", &members));
    for name in &unpacked {
        let archive = target().join(format!("package/{name}.crate"));
        succeed(folder.command("tar").arg("-xzmf").arg(archive));
    }
    assert_eq!(succeed(&mut cargo(&folder.path(""), "run")), "14");
    let mut run = cargo(&folder.path(""), "run");
    assert_eq!(check(run.args(["--package=lrgen-cli", "--"])), expected);
}

#[test]
#[ignore = "runs Cargo"]
fn a_procedural_macro_can_generate_a_parser() {
    let folder = Folder::new();
    let dependencies = format!("{}\nproc-macro2 = \"1\"", path_dependency());
    package(
        &folder,
        "in-macro",
        &format!("[lib]\nproc-macro = true\n[dependencies]\n{dependencies}"),
    );
    folder.write("expr.g", EXPR);
    folder.write(
        "src/lib.rs",
        r#"#[proc_macro]
        pub fn parser(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
            let _ = proc_macro2::Span::call_site();
            let source = lrgen_build::Config::new().generate("expr.g").unwrap();
            let mut tokens = proc_macro2::TokenStream::from(input);
            tokens.extend(source.parse::<proc_macro2::TokenStream>());
            tokens.into()
        }"#,
    );
    folder.write(
        "src/main.rs",
        format!("mod expr {{ in_macro::parser!(); }}\n{MAIN}"),
    );
    assert_eq!(succeed(&mut cargo(&folder.path(""), "run")), "14");
}
