//! Rust as text.
//!
//! Code is written with one statement on a line and no indentation, and [`indented`] lays it out at
//! the end. That is far less to compile, and to run, than tokens and a formatter.

use lrgen_core::gather::Gather;

const BYTES_PER_LINE: usize = 64;

/// An array with more numbers than this is written in printable digits, which take a few more
/// instructions to read.
const MAX_PLAIN_LENGTH: usize = 1 << 14;
/// Those digits are the characters from `#` to `~`.
const ZERO: usize = b'#' as usize;
const RADIX: usize = b'~' as usize + 1 - ZERO;

/// Inlines a large function, but not where that would only slow the build and deepen the stack.
pub(crate) const INLINE_IF_OPTIMISED: &str = "#[cfg_attr(not(debug_assertions), inline(always))]";

/// Indents each line by the braces that end and start the lines before it, and puts an empty line
/// after each item.
pub(crate) fn indented(code: &str) -> String {
    let mut text: String = String::with_capacity(code.len() * 5 / 4);
    let mut depth: usize = 0;
    for line in code.split('\n').map(str::trim_ascii) {
        let bytes: &[u8] = line.as_bytes();
        let [first, ..] = bytes else { continue };
        depth = depth.saturating_sub(usize::from(*first == b'}'));
        for _ in 0..depth {
            text += "    ";
        }
        text += line;
        text += if depth == 0 && line == "}" {
            "\n\n"
        } else {
            "\n"
        };
        depth += usize::from(bytes[bytes.len() - 1] == b'{');
    }
    text
}

/// A pattern for any of these numbers.
pub(crate) fn any_of(numbers: &[usize]) -> String {
    let numbers: Vec<String> = numbers.iter().gather_map(usize::to_string);
    numbers.join(" | ")
}

/// An expression of the type `usize` for a limit, which is lowered on a target where it does not fit.
pub(crate) fn limit(value: usize) -> String {
    match u32::try_from(value).unwrap_or(u32::MAX).min(u32::MAX - 1) {
        small @ ..0xffff => small.to_string(),
        large => format!("usize::try_from({large}_u32).unwrap_or(usize::MAX - 1)"),
    }
}

/// How many bytes it takes to hold any number up to `largest`.
pub(crate) fn width_of(largest: usize) -> usize {
    match largest {
        0..0x100 => 1,
        0x100..0x1_0000 => 2,
        _ => 4,
    }
}

/// A static `Array` of the narrowest width.
pub(crate) fn array(name: &str, values: &[usize]) -> String {
    let largest: usize = values.iter().copied().max().unwrap_or(0);
    let width: usize = width_of(largest);
    let length: usize = width * values.len();
    let is_printable: bool =
        width == 2 && values.len() > MAX_PLAIN_LENGTH && largest / RADIX + ZERO < 0x100;
    let (radix, zero, digits): (usize, usize, String) = match is_printable {
        true => (RADIX, ZERO, format!(", {RADIX}, {ZERO}")),
        false => (0x100, 0, String::new()),
    };
    let mut text: String = format!("static {name}: Array<{width}, {length}{digits}> = Array(*b\"");
    for line in values.chunks(BYTES_PER_LINE / width) {
        text += "\\\n";
        for &value in line {
            let (mut rest, mut count): (usize, usize) = (value, 1);
            while count < width {
                push_byte(&mut text, (rest % radix + zero) as u8);
                (rest, count) = (rest / radix, count + 1);
            }
            push_byte(&mut text, (rest + zero) as u8);
        }
    }
    text + "\");\n"
}

/// Adds a byte to a byte string. At the start of a line, Rust would skip a space and [`indented`] would
/// count a `}`, so those are escaped.
fn push_byte(text: &mut String, byte: u8) {
    const HEX: &[u8; 16] = b"0123456789abcdef";
    match byte {
        0 => *text += "\\0",
        b'!' | b'#'..=b'[' | b']'..=b'|' | b'~' => text.push(byte as char),
        _ => {
            *text += "\\x";
            text.push(HEX[byte as usize >> 4] as char);
            text.push(HEX[byte as usize & 15] as char);
        }
    }
}
