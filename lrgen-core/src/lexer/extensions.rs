//! Finds what patterns have beyond the `regex` crate's syntax, whose parser would refuse it.

use std::ops::Range;

/// The start of a look-ahead, or the name of a `%pattern`.
pub(crate) enum Extension {
    /// `(?=` or `(?!` stands at this offset.
    LookAhead(usize),
    /// These bytes are `(?&NAME)`, or as much of that as there is.
    Reference(Range<usize>),
}

/// The extensions in order, and whether `(?x)` is in force at the end.
pub(crate) fn find(pattern: &str) -> (Vec<Extension>, bool) {
    let bytes: &[u8] = pattern.as_bytes();
    let end_of = |from: usize, goes_on: fn(char) -> bool| {
        pattern.len() - pattern[from..].trim_start_matches(goes_on).len()
    };
    let mut found: Vec<Extension> = Vec::new();
    // Whether `#` starts a comment here, and outside each open group.
    let (mut has_comments, mut outside): (bool, Vec<bool>) = (false, Vec::new());
    let (mut at, mut open_classes): (usize, usize) = (0, 0);
    while at < bytes.len() {
        let start: usize = at;
        at += 1;
        match bytes[start..] {
            [b'\\', ..] => at += 1,
            [b'#', ..] if has_comments => at = end_of(at, |it| it != '\n'),
            [b'[', ..] => {
                open_classes += 1;
                at += usize::from(bytes.get(at) == Some(&b'^'));
                at += usize::from(bytes.get(at) == Some(&b']'));
            }
            [b']', ..] => open_classes = open_classes.saturating_sub(1),
            _ if open_classes > 0 => {}
            [b')', ..] => has_comments = outside.pop().unwrap_or(has_comments),
            [b'(', b'?', b'&', ..] => {
                at = end_of(start + 3, |it| it.is_alphanumeric() || it == '_');
                at += usize::from(bytes.get(at) == Some(&b')'));
                found.push(Extension::Reference(start..at));
            }
            [b'(', b'?', b'=' | b'!', ..] => {
                outside.push(has_comments);
                found.push(Extension::LookAhead(start));
            }
            [b'(', b'?', ..] => {
                at = end_of(start + 2, |it| it.is_ascii_alphabetic() || it == '-');
                match bytes.get(at) {
                    Some(b')') => at += 1,
                    _ => outside.push(has_comments),
                }
                if let Some((before, _)) = pattern[start..at].split_once('x') {
                    has_comments = !before.contains('-');
                }
            }
            [b'(', ..] => outside.push(has_comments),
            _ => {}
        }
    }
    (found, has_comments)
}
