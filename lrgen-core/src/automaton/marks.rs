//! Sorting small numbers by marking them in a bit set.

/// A set of numbers. Listing it takes time only for the words that hold a member.
pub(super) struct Marks {
    words: Box<[u64]>,
    touched: Vec<usize>,
    sorted: Box<[u32]>,
}

impl Marks {
    /// An empty set for numbers below `bound`.
    pub(super) fn new(bound: usize) -> Self {
        Self {
            words: vec![0; bound.div_ceil(64)].into(),
            touched: Vec::new(),
            sorted: vec![0; bound].into(),
        }
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, number: usize) {
        let word = &mut self.words[number / 64];
        if *word == 0 {
            self.touched.push(number / 64);
        }
        *word |= 1 << (number % 64);
    }

    /// Empties the set, and gives what it held in ascending order.
    pub(super) fn take(&mut self) -> &[u32] {
        self.touched.sort_unstable();
        let mut count = 0;
        for &word in &self.touched {
            let mut bits = self.words[word];
            self.words[word] = 0;
            while bits != 0 {
                self.sorted[count] = word as u32 * 64 + bits.trailing_zeros();
                count += 1;
                bits &= bits - 1;
            }
        }
        self.touched.clear();
        &self.sorted[..count]
    }
}
