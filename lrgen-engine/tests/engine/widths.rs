//! The engine's widths against those of `unicode-width`.

use lrgen_engine::width::width;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

fn reference(code: u32) -> usize {
    char::from_u32(code).and_then(|it| it.width()).unwrap_or(1)
}

/// The rows of `RUNS`.
fn table() -> String {
    let widths: Vec<usize> = (0..=char::MAX.into()).map(reference).collect();
    let runs: Vec<&[usize]> = widths.chunk_by(|one, other| one == other).collect();
    let (mut text, mut code) = (String::new(), 0);
    for row in runs.chunks(32) {
        text += &format!("    (0x{code:x}, \"");
        for run in row {
            text += &format!("{:x}{}", run.len(), ['z', 'n', 'w', 't'][run[0]]);
            code += run.len();
        }
        text += "\"),\n";
    }
    text
}

#[test]
fn the_table_is_that_of_unicode_width() {
    let (source, table) = (include_str!("../../src/width.rs"), table());
    let is_current: bool = source.replace('\r', "").contains(&table);
    assert!(is_current, "`RUNS` should hold:\n{table}");
}

#[test]
fn each_run_is_read_from_its_first_character_to_its_last() {
    let is_edge = |&code: &u32| reference(code) != reference(code + 1);
    let edges = (0..char::MAX.into()).filter(is_edge);
    for code in edges.flat_map(|it| [it, it + 1]).chain([0x20, 0x10_ffff]) {
        if let Some(character) = char::from_u32(code) {
            assert_eq!(width(&character.to_string()), reference(code), "{code:x}");
        }
    }
}

#[test]
fn characters_that_are_drawn_as_one_are_measured_as_one() {
    let words: &str =
        "नमस्ते ✅ ❤️ ⌚︎ 1️⃣ ©️ 👍🏽 ☝🏽 👩‍💻 👨‍👩‍👧 🏳️‍🌈 🧑🏽‍⚕️ 🇯🇵 سلام لَا ខ្មែរ ស្រី 한글 e\u{301} a\u{200d}b";
    for word in words.split(' ').chain([words]) {
        assert_eq!(width(word), word.width(), "{word}");
    }
}
