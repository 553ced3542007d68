//! How many columns a text takes in a terminal (Unicode Standard Annex #11, and #51 for emoji).
//!
//! A generated parser has no dependency, so the widths are listed here. A test holds them against the
//! crate `unicode-width`, and prints the table anew when that changes.

/// Each row has a code point, and the runs of characters from there on. A run is its length in
/// hexadecimal, then `z`, `n`, `w` or `t` for a width of 0, 1, 2 or 3.
#[rustfmt::skip]
static RUNS: &[(u32, &str)] = &[
    (0x0, "adn1z252n70z113n7z107n2dz1n1z1n2z1n2z1n3z3bn1zanbz1n1z2en15z10n1z65n7z2n6z2n2z"),
    (0x6e9, "1n4z21n1z1n1z1en1bz5bnbz3an9z9n1z18n4z1n9z1n3z1n5z2bn3z34n2z5n9z2an39z37n1z"),
    (0x93b, "1n1z4n8z4n1z3n7zan2z1dn1z3an1z1n1z2n4z8n1z9n1zan2z1an1z2n2z39n1z4n2z"),
    (0xa43, "4n2z2n3z3n1z1en2z3n1zbn2z39n1z4n5z1n2z4n1z14n2z16n6z1n1z3an1z1n2z1n4z"),
    (0xb45, "8n1z5n5zan2z1en1z3bn1z1n1zcn1z9n1z28n1z3n1z37n1z1n3z5n3z1n4z7n2zbn2z"),
    (0xc64, "1dn1z3an1z2n2z1n1z3n3z1n4z7n2zbn2z1cn2z39n2z1n1z2n4z8n2z8n1zan2z1dn1z"),
    (0xd82, "48n1z4n1z2n3z1n1z8n1z51n1z2n7zcn8z62n1z2n9zbn7z49n2z1bn1z1n1z1n1z37nez"),
    (0xf7f, "1n5z1n2z5nbz1n24z9n1z66n4z1n6z1n2z2n2z19n2z4n3z10n4zdn1z2n2z6n1zfn1z"),
    (0x109e, "62n60wa0z15dn3z3b2n4z1cn3z1dn2z1en2z30n1wfn2z1n7z8n1z2nbz4n1t4n1z2dn5z75n2z22n"),
    (0x18a9, "1z76n3z4n2z9n1z6n3zdbn2z2n1z3an1z1n7z1n1z1n1z2n8z6naz2n1z30n41zfn4z30n"),
    (0x1b34, "az4n3z26n9zcn2z20n4z2n6z38n1z1n2z3n1z1n5z38n8z2n2z98n3z1ndz1n7z4n1z6n"),
    (0x1cf4, "1z3n2zc6n40z20bn5z1an5z31n10z60n21z229n2wdn2wben4w3n1w2n1w209n2w15n2w1an8w10ncw2bn"),
    (0x267f, "1wan6w3n1wdn1w8n2w11n2w5n2w8n1w5n1w15n1w7n2w1n1w4n1w2n1w7n1w4n2w1cn"),
    (0x2728, "1w23n1w1n1w4n3w1n1w3dn3w18n1wen1w35bn2w33n1w4n1w199n3zeen20z80n1aw1n59wcnd6w1an"),
    (0x2ff0, "3aw6zfw2n56w2n2z65w5n2bw1n33w1z2aw1n56w9n30w1n28w8n723dw3n37w1a8n4z1naz20n2z50n2z"),
    (0xa6f2, "110n1z3n1z4n1z19n2z5n1z97n2z1an12z8n1z4n1z26n8z19nbz1n1zcn1dw3n3z30n1z2n4z"),
    (0xa9ba, "2n2z2n1z24n1z43n6z2n2z2n2zcn1z8n1z2fn1z33n1z1n3z2n2z5n2z1n1z2an2z8n1z"),
    (0xaaf7, "een1z2n1z4n1z12n2ba4wcn17z4n31z2104n200w1en1z2e1n10zaw6n10z23w1n13w1n4w93n1z1n60w3fn1z"),
    (0xffa1, "3fn7w9n9z204n1ze2n1z95n5z686n3z1n2z5n4z28n3z4n1za5n2z23dn4z41n5z13dn2z1en5z20n10z"),
    (0x10f00, "46nbz31n4z7bn1z36nfz29n1z2n2zan3z31n4z2n2z7n1z3dn3z24n5z1n8z3en1zcn2z34n9z"),
    (0x111bf, "1n1z1n2z5n4z2n1z5fn3z2n4z6n1z2n1z9dn1z3n8z15n2z39n2z1n1z1n1zcn1z9n1z"),
    (0x11358, "en7z3n5z43n1z2n6z1n1z2n1z1n3z4n5zen2z55n8z2n3z1n1z17n1z51n1z2n6z1n1z"),
    (0x114bb, "2n1z1n2z1n2zebn1z2n4z6n2z1n2z1bn2z55n8z2n1z1n2z6an1z1n1z2n8z65n1z1n1z"),
    (0x11720, "2n4z1n5z103n9z1n2zf5n1zan5z1n1z1n1z90n4z2n2z4n1z20naz28n6z2n4z8n1z9n6z"),
    (0x11a57, "2n3z28n13z1n2zc6n1z1n3z1n1zc9n7z1n6z1n1z52n16z2n7z1n2z1n2z7an6z3n1z1n2z"),
    (0x11d3e, "1n9z48n2z3n1z1n1z58n1z102n2zbn3z33n5z5n3z17n1z14e5n1z6nfz2cc8ncz3n3z9c0n5z3bn7z"),
    (0x16b37, "418n1z3fn4z4dn4w1zbn2z5w9n1cdbw24n22w5fn73wdn392wen33w1e1dn4w1n7w1n2w1n129w9n1w1dn3w"),
    (0x1b153, "2n1wen5w7n18cw9a1n2z1n4z125cn2ez2n17z1e0n2z3cn5z3n16z2n7z1en4z94n3zbn3z8n2z2n1z"),
    (0x1d260, "20n2z7en57w9n17w689n37z4n32z8n1zen1z16n5z1nfz550n7z1n11z2n7z1n2z1n5z64n1za0n7z"),
    (0x1e137, "177n1z3dn4z1fcn4zfen2zf3n1z2n1z7n2z5n1z1dan7z6dn7z6b9n1wcan1wben1w2naw13n1w51n3w"),
    (0x1f203, "dn2cw4n9w7n2wen6w9an21wcn9w1n46w1n16wcn2bw4n5wcn11w3n1w3n47w1n1w1nbbw2n3fw"),
    (0x1f53e, "dn4w1n18w12n1w1an2wdn1w56n55w30n46w6n1w3n3w2n5w2n4wbn2w7n9wddn1w5ncw4n1w"),
    (0x1f7f1, "11bn2fw1naw1nb9w70ndw3n47w1n1w3n12w1ndw3ncw505nfffew2nfffewa0002n1000z2f000n"),
];

/// The width of a text that has no control characters.
pub fn width(text: &str) -> usize {
    // `base` is the last character that has a width, and `own` the width that it has so far.
    let (mut total, mut base, mut own, mut previous) = (0, ' ', 0, ' ');
    for character in text.chars() {
        let alone = character_width(character);
        match (previous, character) {
            // Selectors of the emoji form and of the text form.
            ('#' | '*' | '0'..='9' | '©' | '®', '\u{fe0f}') => own = 2,
            (_, '\u{fe0f}') if is_symbol(previous) => own = 2,
            (_, '\u{fe0e}') if is_symbol(previous) => own = 1,
            // A skin tone, and emoji that are joined into one.
            (_, '\u{1f3fb}'..='\u{1f3ff}') if is_symbol(previous) => own = 2,
            ('\u{200d}', _) if own == 2 && is_symbol(base) && is_symbol(character) => {}
            // Arabic lam with alef, and a Khmer consonant that is written beneath another.
            (_, '\u{622}' | '\u{623}' | '\u{625}' | '\u{627}') if base == '\u{644}' => {
                base = character;
            }
            ('\u{17d2}', '\u{1780}'..='\u{17a2}') if !RAISED_IN_KHMER.contains(character) => {}
            _ if alone == 0 => {}
            _ => (total, base, own) = (total + own, character, alone),
        }
        previous = character;
    }
    total + own
}

/// The consonants whose subscript forms reach up beside the letter before, and so take a column.
const RAISED_IN_KHMER: &str =
    "\u{1783}\u{1788}\u{178d}\u{1794}\u{1799}\u{179a}\u{179e}\u{179f}\u{17a1}";

/// Whether a character is in one of the blocks that emoji come from.
fn is_symbol(character: char) -> bool {
    core::matches!(character, '\u{203c}'..='\u{2bff}' | '\u{1f000}'..='\u{1faff}')
}

fn character_width(character: char) -> usize {
    let code = u32::from(character);
    let (mut end, runs) = RUNS[RUNS.partition_point(|row| row.0 <= code) - 1];
    let mut length = 0;
    for mark in runs.chars() {
        if let Some(digit) = mark.to_digit(16) {
            length = 16 * length + digit;
            continue;
        }
        (end, length) = (end + length, 0);
        if code < end {
            return "znwt".find(mark).unwrap_or(1);
        }
    }
    1
}
