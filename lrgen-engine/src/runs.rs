//! The loops of a generated scanner, which pass over runs of bytes. Where they can, they load 16 bytes
//! as one integer and test them all at once.

use super::id::LexerStateId;

/// The lowest bit of each byte.
pub const ONES: u128 = u128::MAX / 255;
/// The highest bit of each byte.
pub const TOPS: u128 = ONES << 7;

/// The 16 bytes from `at`, if there are as many.
#[inline(always)]
pub fn chunk(bytes: &[u8], at: usize) -> Option<u128> {
    let chunk = bytes.get(at..at.wrapping_add(16))?.first_chunk()?;
    Some(u128::from_le_bytes(*chunk))
}

/// Passes over some of the spaces from `at`, with no branch on their number.
#[inline(always)]
pub fn spaces(bytes: &[u8], at: usize) -> usize {
    match chunk(bytes, at) {
        Some(chunk) => at + (chunk ^ (ONES * b' ' as u128)).trailing_zeros() as usize / 8,
        None => at,
    }
}

/// The first byte from `at` that is less than `below` or one of `stops`, all ASCII, or the end.
///
/// It is Mycroft's test for a zero byte (1987). A borrow can mark a wrong byte, but only after a
/// right one.
#[inline(always)]
pub fn until<const N: usize>(bytes: &[u8], mut at: usize, below: u8, stops: [u8; N]) -> usize {
    while let Some(chunk) = chunk(bytes, at) {
        let mut marks = chunk.wrapping_sub(ONES * below as u128);
        let mut index = 0;
        while index < N {
            marks |= (chunk ^ (ONES * stops[index] as u128)).wrapping_sub(ONES);
            index += 1;
        }
        marks &= !chunk & TOPS;
        if marks != 0 {
            return at + marks.trailing_zeros() as usize / 8;
        }
        at += 16;
    }
    while at < bytes.len() && bytes[at] >= below && !stops.contains(&bytes[at]) {
        at += 1;
    }
    at
}

/// The first byte from `at` that is not in `first..=last`, which are ASCII, or the end.
///
/// It tests 8 bytes at once. A borrow or a carry can mark a wrong byte, but only after a right one.
#[inline(always)]
pub fn within(bytes: &[u8], mut at: usize, first: u8, last: u8) -> usize {
    const ONES: u64 = u64::MAX / 255;
    while let Some(chunk) = bytes
        .get(at..at.wrapping_add(8))
        .and_then(<[u8]>::first_chunk)
    {
        let chunk = u64::from_le_bytes(*chunk);
        let below = chunk.wrapping_sub(ONES * first as u64);
        let above = chunk.wrapping_add(ONES * (0x7f - last) as u64);
        let marks = (below | above | chunk) & (ONES << 7);
        if marks != 0 {
            return at + marks.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    while at < bytes.len() && first <= bytes[at] && bytes[at] <= last {
        at += 1;
    }
    at
}

/// Follows `step` from `state` as far as it goes, and gives the last live state and the end.
#[inline(always)]
pub fn walk(
    bytes: &[u8],
    (mut state, mut at): (LexerStateId, usize),
    step: impl Fn(LexerStateId, u8) -> LexerStateId,
) -> (LexerStateId, usize) {
    while at < bytes.len() {
        let next = step(state, bytes[at]);
        if next == LexerStateId::DEAD {
            break;
        }
        (state, at) = (next, at + 1);
    }
    (state, at)
}
