//! The options, and the two ways to run the generator.

use std::path::{Path, PathBuf};

use lrgen_core::automaton::DEFAULT_MAX_STATES;
use lrgen_core::diagnostic::{Diagnostic, Source};
use lrgen_core::gather::Gather;
use lrgen_core::read::load;
use lrgen_core::specification;

use crate::emit::Companion;
use crate::output::Output;
use crate::pipeline::{Findings, Goal, Pipeline};
use crate::{Error, Method, Notation, cargo, denied, lints};

/// Options for generating a parser.
///
/// ```no_run
/// use lrgen_build::{Config, Method};
///
/// Config::new().method(Method::Ielr).output("sql_parser.rs").compile("grammars/sql.g")?;
/// # Ok::<(), lrgen_build::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Config {
    method: Option<Method>,
    notation: Option<Notation>,
    output: Option<PathBuf>,
    out_dir: Option<PathBuf>,
    max_states: Option<usize>,
}

/// A parser's source, and the rendered warnings.
struct Generated {
    parser: String,
    companions: Vec<Companion>,
    warnings: Vec<String>,
}

impl Config {
    /// The options of [`compile`](crate::compile).
    pub fn new() -> Self {
        Self::default()
    }

    /// Builds the tables by this method, whatever the grammar's `%method` says.
    pub fn method(mut self, method: Method) -> Self {
        self.method = Some(method);
        self
    }

    /// Reads the grammar in this notation, whatever its extension.
    pub fn notation(mut self, notation: Notation) -> Self {
        self.notation = Some(notation);
        self
    }

    /// Names the file to write, in place of `<stem>.rs`.
    pub fn output(mut self, name: impl AsRef<Path>) -> Self {
        self.output = Some(name.as_ref().to_owned());
        self
    }

    /// Writes into this folder, relative to the package root, in place of `$OUT_DIR`.
    ///
    /// Cargo then watches the parser too, so that it is written again if it is deleted or changed.
    pub fn out_dir(mut self, folder: impl AsRef<Path>) -> Self {
        self.out_dir = Some(folder.as_ref().to_owned());
        self
    }

    /// Refuses an automaton with more states than this, in place of 500,000.
    pub fn max_states(mut self, limit: usize) -> Self {
        self.max_states = Some(limit);
        self
    }

    /// Writes the parser for the grammar at `path`, which is relative to the package root.
    ///
    /// It has Cargo watch the grammar and the files that it includes, and show its warnings. It leaves
    /// the file untouched if the bytes are the same. The Rust of an included `numbers.g` goes into
    /// `<stem>.numbers.rs`, beside the parser, which includes it.
    ///
    /// # Errors
    ///
    /// If the grammar cannot be read, has a mistake or an unexpected conflict, or shares its output
    /// with another, or if the parser cannot be written. The output then holds a `compile_error!`.
    pub fn compile(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (root, path) = (cargo::package_root(), path.as_ref());
        cargo::watch(path);
        let source: Result<Source, Error> = self.load(&root, path);
        let mut grammars: Vec<PathBuf> = vec![root.join(path)];
        for included in source.as_ref().map_or(&[][..], Source::included_paths) {
            cargo::watch(included);
            grammars.push(root.join(included));
        }
        let open = |path: &Path| {
            let output: Output = Output::new(&root.join(path), &grammars)?;
            if output.is_exposed() {
                cargo::watch(path);
            }
            Ok(output)
        };
        let output_path: PathBuf = self.output_path(path)?;
        let output: Output = open(&output_path)?;
        let written = output.claim(&grammars[0]).and_then(|()| {
            let stem = output_path
                .file_stem()
                .unwrap_or_default()
                .to_string_lossy();
            let generated: Generated = self.run(&source?, path, Some(&stem))?;
            generated.warnings.iter().for_each(|it| cargo::warn(it));
            for Companion { name, text } in &generated.companions {
                let companion: Output = open(&output_path.with_file_name(name))?;
                companion.claim(&grammars[0])?;
                companion.write(text)?;
            }
            output.write(&lints::allowing(generated.parser, &denied::lints(&root)))
        });
        written.inspect_err(|error| output.spoil(error))
    }

    /// The source that [`compile`](Self::compile) would write, but with the Rust of included files in
    /// it, so that it stands alone. It prints nothing and needs no Cargo.
    ///
    /// A relative path starts from the package root under Cargo, and else from the working directory.
    ///
    /// # Errors
    ///
    /// If the grammar cannot be read, or has a mistake or an unexpected conflict.
    pub fn generate(&self, path: impl AsRef<Path>) -> Result<String, Error> {
        let (root, path) = (cargo::package_root(), path.as_ref());
        // A program that `cargo run` starts has a package root too, which its user may not mean.
        let is_local = !root.join(path).exists() && path.exists();
        let source: Source = self.load(if is_local { Path::new("") } else { &root }, path)?;
        Ok(self.run(&source, path, None)?.parser)
    }

    fn output_path(&self, grammar: &Path) -> Result<PathBuf, Error> {
        let folder = self.out_dir.clone().or_else(cargo::out_dir).ok_or_else(|| {
            let hint = "call this from a build script, name a folder with `Config::out_dir`, or use `Config::generate`";
            Error::unplaced(&Diagnostic::error("`OUT_DIR` is not set").hint(hint))
        })?;
        let mut name = grammar.file_stem().unwrap_or_default().to_owned();
        name.push(".rs");
        Ok(folder.join(self.output.as_deref().unwrap_or(name.as_ref())))
    }

    fn notation_of(&self, path: &Path) -> specification::Notation {
        match self.notation {
            Some(notation) => notation.for_readers(),
            None => specification::Notation::of(path).unwrap_or(specification::Notation::Lrgen),
        }
    }

    fn load(&self, root: &Path, path: &Path) -> Result<Source, Error> {
        load(root, path, self.notation_of(path)).map_err(|error| Error::new(error.render(false)))
    }

    fn run(&self, source: &Source, path: &Path, stem: Option<&str>) -> Result<Generated, Error> {
        let mut pipeline: Pipeline = Pipeline::new(self.notation_of(path));
        pipeline.method = self.method;
        pipeline.options.max_states = self.max_states.unwrap_or(DEFAULT_MAX_STATES);
        let findings: Findings = pipeline.run_with_companions(source, Goal::Parser, None, stem);
        let rendered: Vec<String> = findings
            .diagnostics
            .iter()
            .gather_map(|it| it.render(source, false).trim_end().to_owned());
        match findings.parser {
            Some(parser) => Ok(Generated {
                parser,
                companions: findings.companions,
                warnings: rendered,
            }),
            None if path.extension().is_some_and(|it| it == "lalrpop") => {
                let error = Diagnostic::error("a build script cannot read LALRPOP's notation");
                Err(Error::unplaced(
                    &error.hint("turn the file into a .g with `lrgen import`"),
                ))
            }
            None => Err(Error::new(rendered.join("\n\n"))),
        }
    }
}
