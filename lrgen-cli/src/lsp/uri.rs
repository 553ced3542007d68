//! Between the protocol's URIs and paths.

use std::path::{Path, PathBuf};

use gen_lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'.')
    .remove(b'-')
    .remove(b'_')
    .remove(b'~');

/// A document that is no file, such as `untitled:1`, gets a relative path that no other has.
pub fn to_path(uri: &Uri) -> PathBuf {
    let Some(rest) = uri.0.strip_prefix("file:") else {
        return percent_encode(uri.0.as_bytes(), NON_ALPHANUMERIC)
            .to_string()
            .into();
    };
    let local: Option<&str> = (rest.strip_prefix("//"))
        .map(|it| it.strip_prefix("localhost").unwrap_or(it))
        .filter(|it| it.starts_with('/'));
    from_bytes(percent_decode_str(local.unwrap_or(rest)).collect())
}

#[cfg(unix)]
fn from_bytes(bytes: Vec<u8>) -> PathBuf {
    use std::os::unix::ffi::OsStringExt;
    std::ffi::OsString::from_vec(bytes).into()
}

#[cfg(not(unix))]
fn from_bytes(bytes: Vec<u8>) -> PathBuf {
    let has_drive: bool = matches!(bytes[..], [b'/', _, b':', ..]);
    let path = String::from_utf8_lossy(&bytes[usize::from(has_drive)..]);
    path.replace('/', "\\").into()
}

pub fn from_path(path: &Path) -> Uri {
    if cfg!(unix) {
        let bytes: &[u8] = path.as_os_str().as_encoded_bytes();
        return Uri(format!("file://{}", percent_encode(bytes, ESCAPED)));
    }
    let path: String = path.to_string_lossy().replace('\\', "/");
    let path: String = path.replacen("//?/UNC", "/", 1).replacen("//?/", "", 1);
    let lead: &str = if path.starts_with("//") { "" } else { "///" };
    Uri(format!(
        "file:{lead}{}",
        percent_encode(path.as_bytes(), ESCAPED)
    ))
}

/// The same path for every way to spell a file's, even if it has not been saved yet.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Identity(pub PathBuf);

impl Identity {
    pub fn of(path: &Path) -> Self {
        let resolve = |folder: &Path| {
            let rest: &Path = path.strip_prefix(folder).ok()?;
            let mut whole: PathBuf = folder.canonicalize().ok()?;
            whole.extend(rest);
            Some(whole)
        };
        Self(path.ancestors().find_map(resolve).unwrap_or(path.into()))
    }
}
