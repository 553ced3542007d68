//! Static arrays of numbers.

/// Numbers of `WIDTH` bytes each, least significant first. A byte string compiles far faster than
/// as many integer literals.
///
/// A large array of two-byte numbers has digits in a smaller `RADIX`, counted from the byte `ZERO`, so
/// that its source needs few escapes.
pub struct Array<
    const WIDTH: usize,
    const BYTES: usize,
    const RADIX: u32 = 256,
    const ZERO: u32 = 0,
>(pub [u8; BYTES]);

impl<const WIDTH: usize, const BYTES: usize, const RADIX: u32, const ZERO: u32>
    Array<WIDTH, BYTES, RADIX, ZERO>
{
    /// The number at `index`, which is known to fit a `usize`.
    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        self.get_wide(index) as usize
    }

    /// The number at `index`.
    #[inline(always)]
    pub fn get_wide(&self, index: usize) -> u32 {
        let bytes = &self.0.as_chunks::<WIDTH>().0[index];
        match WIDTH {
            1 => bytes[0] as u32,
            2 if RADIX != 256 => bytes[0] as u32 + RADIX * bytes[1] as u32 - (RADIX + 1) * ZERO,
            2 => u16::from_le_bytes([bytes[0], bytes[1]]) as u32,
            _ => u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]),
        }
    }
}
