//! The value of a string token.

use std::borrow::Cow;

/// Decodes a token that the grammar's pattern has matched, quotes included.
pub fn decode(token: &str) -> Result<Cow<'_, str>, String> {
    let mut rest = &token[1..token.len() - 1];
    if !rest.contains('\\') {
        return Ok(Cow::Borrowed(rest));
    }
    let mut decoded = String::with_capacity(rest.len());
    while let Some(backslash) = rest.find('\\') {
        decoded += &rest[..backslash];
        rest = &rest[backslash..];
        // A surrogate pair is two escapes, so a run of escapes is decoded as a whole.
        for character in char::decode_utf16(std::iter::from_fn(|| take_escape(&mut rest))) {
            decoded.push(character.map_err(|error| {
                let half = error.unpaired_surrogate();
                format!("\\u{half:04X} is only half of a surrogate pair")
            })?);
        }
    }
    Ok(Cow::Owned(decoded + rest))
}

/// Takes an escape off the front, if there is one, and returns its UTF-16 code unit.
fn take_escape(rest: &mut &str) -> Option<u16> {
    let (unit, length) = match rest.strip_prefix('\\')?.bytes().next()? {
        b'u' => (u16::from_str_radix(&rest[2..6], 16).ok()?, 6),
        b'b' => (0x08, 2),
        b't' => (0x09, 2),
        b'n' => (0x0a, 2),
        b'f' => (0x0c, 2),
        b'r' => (0x0d, 2),
        itself => (itself.into(), 2),
    };
    *rest = &rest[length..];
    Some(unit)
}
