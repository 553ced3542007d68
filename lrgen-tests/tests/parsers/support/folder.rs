//! Grammars and programs that are built while a test runs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lrgen_build::Config;

use super::back_end::with_back_end;

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The standard output of a command that must succeed.
#[track_caller]
pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?} failed:\n{errors}");
    String::from_utf8(output.stdout).unwrap()
}

/// The standard error of a command that must fail.
#[track_caller]
pub fn fail(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(!output.status.success(), "{command:?} succeeded");
    String::from_utf8(output.stderr).unwrap()
}

/// A temporary folder outside the repository. It is kept if its test fails.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        path
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Writes `NAME.g`, and its parser as `NAME.rs`, or gives the diagnostics.
    pub fn try_generate(&self, name: &str, grammar: &str) -> Result<(), String> {
        let path = self.write(&format!("{name}.g"), with_back_end(grammar));
        let rust = Config::new().generate(path).map_err(|it| it.to_string())?;
        self.write(&format!("{name}.rs"), rust);
        Ok(())
    }

    /// Generates a parser, and gives the item that includes it as `mod NAME`.
    #[track_caller]
    pub fn module(&self, name: &str, grammar: &str) -> String {
        if let Err(diagnostics) = self.try_generate(name, grammar) {
            panic!("{diagnostics}");
        }
        format!("mod {name} {{ include!(\"{name}.rs\"); }}\n")
    }

    pub fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(self.0.path());
        command
    }

    /// A call of `compiler` that checks `source` as a library.
    pub fn check_with(&self, compiler: &str, edition: &str, source: &str) -> Command {
        let mut command = self.command(compiler);
        command.args(["--crate-type=lib", "--emit=metadata", "--edition", edition]);
        command.arg(self.write("library.rs", source));
        command
    }

    pub fn check(&self, source: &str) -> Command {
        self.check_with(env!("RUSTC"), "2024", source)
    }

    /// A call of rustc that compiles `source` for [`Self::program`].
    pub fn compile(&self, source: &str) -> Command {
        let mut command = self.command(env!("RUSTC"));
        command.args(["--edition=2024", "-Awarnings"]);
        command.arg(self.write("program.rs", source));
        command
    }

    pub fn program(&self) -> Command {
        self.command(self.path("program"))
    }

    /// Compiles and runs a program, and gives what it printed.
    #[track_caller]
    pub fn run(&self, source: &str) -> String {
        succeed(&mut self.compile(source));
        succeed(&mut self.program())
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("the test's files are in {}", self.0.path().display());
            self.0.disable_cleanup(true);
        }
    }
}
