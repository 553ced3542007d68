//! The values of strings, and the extent of long brackets.

use std::ops::{Range, RangeInclusive};

use crate::builder::Builder;

/// How many bytes of `rest` come before the closer of `opener`, such as `[==[`. With no closer
/// that is all of them, so that recovery does not search the same text again.
pub fn up_to_closer(opener: &str, rest: &str) -> usize {
    let mut starts = rest.match_indices(']').map(|(start, _)| start);
    let closer = starts.find(|&start| closes(&rest.as_bytes()[start..], opener.len() - 2));
    closer.unwrap_or(rest.len())
}

/// As [`up_to_closer`], with the closer.
pub fn through_closer(opener: &str, rest: &str) -> usize {
    rest.len().min(up_to_closer(opener, rest) + opener.len())
}

/// Whether `bytes` start with a closer that has `level` equals signs.
fn closes(bytes: &[u8], level: usize) -> bool {
    matches!(bytes, [b']', after @ ..] if equals_signs(after) == level && after.get(level) == Some(&b']'))
}

fn equals_signs(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|&&byte| byte == b'=').count()
}

/// The value of the long string at `span`, in which every kind of line break is a `\n`.
pub fn long<'a>(build: Builder<'a>, span: Range<usize>) -> Result<&'a [u8], &'static str> {
    let token = &build.source[span];
    let bracket = equals_signs(&token[1..]) + 2;
    let (body, closer) = token.split_at(bracket.max(token.len() - bracket));
    if !closes(closer, bracket - 2) {
        return Err("unfinished long string");
    }
    let mut rest = &body[bracket..];
    take_line_break(&mut rest);
    if !rest.contains(&b'\r') {
        return Ok(rest);
    }
    let mut value = Vec::with_capacity(rest.len());
    while let Some(byte) = take_line_break(&mut rest).or_else(|| take(&mut rest)) {
        value.push(byte);
    }
    Ok(build.list(value))
}

/// The value of the string in quotes at `span`.
pub fn quoted<'a>(build: Builder<'a>, span: Range<usize>) -> Result<&'a [u8], String> {
    let mut rest = &build.source[span.start + 1..span.end - 1];
    if !rest.contains(&b'\\') {
        return Ok(rest);
    }
    let mut value = Vec::with_capacity(rest.len());
    while let Some(byte) = take(&mut rest) {
        let escape = rest;
        if byte != b'\\' {
            value.push(byte);
        } else if take_escape(&mut rest, &mut value).is_none() {
            let read = &escape[..(escape.len() - rest.len()).min(12)];
            return Err(format!("invalid escape '\\{}'", read.escape_ascii()));
        }
    }
    Ok(build.list(value))
}

/// Takes what follows a backslash, and adds the bytes that it stands for to `value`.
fn take_escape(rest: &mut &[u8], value: &mut Vec<u8>) -> Option<()> {
    if let Some(line_break) = take_line_break(rest) {
        value.push(line_break);
    } else if rest.first()?.is_ascii_digit() {
        value.push(take_number(rest, 10, 1..=3)?.try_into().ok()?);
    } else {
        match take(rest)? {
            b'a' => value.push(0x07),
            b'b' => value.push(0x08),
            b't' => value.push(0x09),
            b'n' => value.push(0x0a),
            b'v' => value.push(0x0b),
            b'f' => value.push(0x0c),
            b'r' => value.push(0x0d),
            itself @ (b'\\' | b'"' | b'\'') => value.push(itself),
            b'x' => value.push(take_number(rest, 16, 2..=2)?.try_into().ok()?),
            b'z' => {
                while let [b' ' | b'\t'..=b'\r', after @ ..] = rest {
                    *rest = after;
                }
            }
            b'u' => {
                *rest = rest.strip_prefix(b"{")?;
                let code = take_number(rest, 16, 1..=usize::MAX).filter(|code| code >> 31 == 0)?;
                *rest = rest.strip_prefix(b"}")?;
                push_utf8(code, value);
            }
            _ => return None,
        }
    }
    Some(())
}

fn take(rest: &mut &[u8]) -> Option<u8> {
    rest.split_off_first().copied()
}

fn take_line_break(rest: &mut &[u8]) -> Option<u8> {
    *rest = match *rest {
        [b'\r', b'\n', after @ ..] | [b'\n', b'\r', after @ ..] => after,
        [b'\r' | b'\n', after @ ..] => after,
        _ => return None,
    };
    Some(b'\n')
}

fn take_number(rest: &mut &[u8], radix: u32, lengths: RangeInclusive<usize>) -> Option<u32> {
    let digits = rest.iter().take(*lengths.end());
    let length = digits
        .take_while(|&&byte| char::from(byte).is_digit(radix))
        .count();
    let digits = str::from_utf8(rest.split_off(..length)?).ok()?;
    u32::from_str_radix(digits, radix)
        .ok()
        .filter(|_| lengths.contains(&length))
}

/// UTF-8 in its first form, which has surrogates and up to six bytes.
fn push_utf8(code: u32, value: &mut Vec<u8>) {
    if code < 0x80 {
        return value.push(code as u8);
    }
    // The first byte has one bit fewer for each byte that follows, and each of those has six.
    let following = (code.ilog2() - 1) / 5;
    value.push(!(0x7f >> following) | (code >> (6 * following)) as u8);
    for index in (0..following).rev() {
        value.push(0x80 | (code >> (6 * index)) as u8 & 0x3f);
    }
}
