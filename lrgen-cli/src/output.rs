//! Standard output and error, and files that commands write.

use std::fmt::Display;
use std::fs;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

use anstream::{AutoStream, ColorChoice};
use lrgen_core::diagnostic::{Diagnostic, Source};
use serde_json::Value;

/// Buffered standard output.
pub struct Output {
    writer: BufWriter<Box<dyn Write>>,
    /// Whether it goes to a terminal that takes colours.
    pub coloured: bool,
}

impl Output {
    pub fn standard() -> Self {
        let coloured = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        // With no colour the stream would strip escapes, even those in the user's own text.
        let stream: Box<dyn Write> = if coloured {
            Box::new(anstream::stdout().lock())
        } else {
            Box::new(io::stdout().lock())
        };
        Self {
            writer: BufWriter::with_capacity(1 << 16, stream),
            coloured,
        }
    }

    /// Writes a JSON object but for its closing brace, so that long members can be streamed after.
    pub fn open_json_object(&mut self, members: &Value) -> io::Result<()> {
        let text = members.to_string();
        self.write_all(text.strip_suffix('}').unwrap_or(&text).as_bytes())
    }

    /// Writes a JSON array with an element on each line, holding only one at a time.
    pub fn json_array(&mut self, elements: impl Iterator<Item = impl Display>) -> io::Result<()> {
        write!(self, "[")?;
        for (index, element) in elements.enumerate() {
            let separator = if index == 0 { "" } else { ",\n " };
            write!(self, "{separator}{element}")?;
        }
        write!(self, "]")
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// Takes a closed pipe for success: the reader has all that it wants.
pub fn unless_closed(result: io::Result<()>) -> io::Result<()> {
    match result {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

/// Writes to standard error. If that fails there is nowhere left to say so.
pub fn tell(message: impl Display) {
    let _ = writeln!(anstream::stderr(), "{message}");
}

/// Writes diagnostics to standard error.
pub fn tell_diagnostics(diagnostics: &[Diagnostic], source: &Source) {
    for diagnostic in diagnostics {
        tell(format_args!("{}\n", diagnostic.render(source, true)));
    }
}

/// Writes `contents` to `path`, which must not be one of the `grammars` that they were made from.
pub fn write_file(path: &Path, contents: &str, grammars: &[&Path]) -> Result<(), String> {
    let name = path.display();
    let is_same = |it: &&Path| fs::canonicalize(path).ok() == fs::canonicalize(it).ok();
    if path.exists() && grammars.iter().any(is_same) {
        return Err(format!("`{name}` is the grammar, and would be overwritten"));
    }
    fs::write(path, contents).map_err(|error| format!("cannot write `{name}`: {error}"))
}
