//! A user's file that a command rewrites. It keeps its encoding, byte-order mark and line endings.

use std::fs::{self, Metadata, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use lrgen_core::diagnostic::Source;
use lrgen_core::read::read_file;
use tempfile::NamedTempFile;

use crate::failure::Failure;

/// What [`Source`] drops from a text.
#[derive(Clone, Copy)]
pub struct Conventions {
    has_mark: bool,
    line_ending: &'static str,
}

impl Conventions {
    /// Of mixed line endings, the most common counts.
    pub fn of(text: &str) -> Self {
        let pairs: usize = text.matches("\r\n").count();
        let alone = |ending: &'static str| (text.matches(ending).count() - pairs, ending);
        let counts = [alone("\r"), (pairs, "\r\n"), alone("\n")].into_iter();
        Self {
            has_mark: text.starts_with('\u{feff}'),
            line_ending: counts.max_by_key(|it| it.0).map_or("\n", |it| it.1),
        }
    }

    pub fn apply(self, text: &str) -> String {
        let mark: &str = if self.has_mark { "\u{feff}" } else { "" };
        format!("{mark}{}", text.replace('\n', self.line_ending))
    }
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16Little,
    Utf16Big,
}

impl Encoding {
    fn decode(self, bytes: &[u8]) -> Option<String> {
        let unit: fn([u8; 2]) -> u16 = match self {
            Self::Utf8 => return String::from_utf8(bytes.to_vec()).ok(),
            Self::Utf16Little => u16::from_le_bytes,
            Self::Utf16Big => u16::from_be_bytes,
        };
        let units = bytes.chunks_exact(2).map(|it| unit([it[0], it[1]]));
        char::decode_utf16(units).map(Result::ok).collect()
    }

    fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into(),
            Self::Utf16Little => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Big => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }
}

pub struct TextFile {
    pub source: Source,
    /// With its own line endings and mark.
    pub text: String,
    encoding: Encoding,
    path: PathBuf,
}

impl TextFile {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let unreadable = |error: io::Error| {
            Failure::wrong_call(format!("cannot read `{}`: {error}", path.display()))
        };
        Self::decode(path, &read_file(path).map_err(unreadable)?)
    }

    pub fn decode(path: &Path, bytes: &[u8]) -> Result<Self, Failure> {
        let name: String = path.display().to_string();
        let source: Source = Source::decode(&name, bytes, false)
            .map_err(|error| Failure::Faulty(vec![error.diagnostic], error.source))?;
        let found = [Encoding::Utf8, Encoding::Utf16Little, Encoding::Utf16Big]
            .into_iter()
            .filter_map(|encoding| Some((encoding, encoding.decode(bytes)?)))
            .find(|(_, text)| Source::new("", text).root().text() == source.root().text());
        let (encoding, text) = found
            .ok_or_else(|| Failure::wrong_call(format!("cannot tell the encoding of `{name}`")))?;
        Ok(Self {
            source,
            text,
            encoding,
            path: path.to_owned(),
        })
    }

    /// `text` in this file's encoding.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        self.encoding.encode(text)
    }

    /// Puts `text` in the file's place, whole or not at all.
    pub fn replace(&self, text: &str) -> Result<(), Failure> {
        let bytes: Vec<u8> = self.encode(text);
        let outcome: io::Result<()> = match Source::decode("", &bytes, false) {
            Ok(_) => replace(&self.path, &bytes),
            Err(_) => Err(io::Error::other("it would be too large to be read again")),
        };
        outcome.map_err(|error| {
            Failure::wrong_call(format!("cannot write `{}`: {error}", self.path.display()))
        })
    }
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A symbolic link stays one.
    let path: PathBuf = fs::canonicalize(path)?;
    let metadata: Metadata = fs::metadata(&path)?;
    // A rename would get past the file's own permissions.
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a plain file"));
    } else if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    OpenOptions::new().write(true).open(&path)?;

    let mut new: NamedTempFile = NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    new.write_all(bytes)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Not every user may give a file away.
        _ = fchown(new.as_file(), None, Some(metadata.gid()));
        _ = fchown(new.as_file(), Some(metadata.uid()), None);
    }
    new.as_file().set_permissions(metadata.permissions())?;
    new.as_file().sync_all()?;
    new.persist(&path)?;
    Ok(())
}
