//! The input of an `[escaped]` test, which can hold any bytes.

use std::ops::Range;

use lrgen_core::diagnostic::{Diagnostic, SourceFile};

pub fn unescape(file: &SourceFile, range: Range<usize>) -> Result<Vec<u8>, Diagnostic> {
    let (mut bytes, mut rest) = (Vec::new(), &file.text()[range.clone()]);
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let Some(length) = push_escape(escape, &mut bytes) else {
            let at: usize = range.end - escape.len();
            return Err(Diagnostic::error("this backslash starts no escape")
                .at(file.span(at - 1..at), "")
                .note(r#"the escapes are \n \r \t \0 \\ \' \" \xFF \u{10FFFF}"#));
        };
        rest = &escape[length..];
    }
    bytes.extend(rest.bytes());
    Ok(bytes)
}

/// Gives the length of what it has read of `text`, which follows a backslash.
fn push_escape(text: &str, bytes: &mut Vec<u8>) -> Option<usize> {
    let number = |digits: &str| {
        u32::from_str_radix(digits, 16)
            .ok()
            .filter(|_| !digits.starts_with('+'))
    };
    let (byte, length): (u8, usize) = match *text.as_bytes().first()? {
        b'n' => (b'\n', 1),
        b'r' => (b'\r', 1),
        b't' => (b'\t', 1),
        b'0' => (0, 1),
        same @ (b'\\' | b'\'' | b'"') => (same, 1),
        b'x' => (number(text.get(1..3)?)? as u8, 3),
        _ => {
            let digits: &str = text.strip_prefix("u{")?.split_once('}')?.0;
            bytes.extend(char::from_u32(number(digits)?)?.to_string().bytes());
            return Some("u{}".len() + digits.len());
        }
    };
    bytes.push(byte);
    Some(length)
}
