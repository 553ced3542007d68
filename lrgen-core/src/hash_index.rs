//! The hash table behind the pools and the maps. `HashMap` is several times slower in an unoptimised build.

const VACANT: u32 = u32::MAX;

/// Adds a word to a hash that started as 0.
#[inline(always)]
pub(crate) fn mix(hash: u64, word: u64) -> u64 {
    let product = (hash ^ word ^ 0x2545_f491_4f6c_dd1d) as u128 * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

/// Numbers distinct values from 0. The caller stores the values.
#[derive(Clone, Debug)]
pub(crate) struct HashIndex {
    /// Hashes and numbers, probed linearly. The length is a power of two.
    slots: Box<[(u32, u32)]>,
    len: usize,
}

impl HashIndex {
    pub(crate) fn new() -> Self {
        Self {
            slots: Box::new([(0, VACANT); 16]),
            len: 0,
        }
    }

    /// The number that has this hash and passes `is_equal`, or else the next unused one.
    #[inline(always)]
    pub(crate) fn number(&mut self, hash: u64, is_equal: impl Fn(usize) -> bool) -> usize {
        match self.find(hash, &is_equal) {
            Some(number) => number,
            None => self.add(hash),
        }
    }

    /// The number that has this hash and passes `is_equal`.
    pub(crate) fn find(&self, hash: u64, is_equal: &dyn Fn(usize) -> bool) -> Option<usize> {
        let hash = hash as u32;
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while self.slots[slot].1 != VACANT {
            let (stored, number) = self.slots[slot];
            if stored == hash && is_equal(number as usize) {
                return Some(number as usize);
            }
            slot = (slot + 1) & mask;
        }
        None
    }

    /// Gives the next unused number to a new value with this hash.
    pub(crate) fn add(&mut self, hash: u64) -> usize {
        place(&mut self.slots, (hash as u32, self.len as u32));
        self.len += 1;
        if self.len * 3 >= self.slots.len() * 2 {
            self.grow();
        }
        self.len - 1
    }

    fn grow(&mut self) {
        let mut slots = vec![(0, VACANT); self.slots.len() * 2].into_boxed_slice();
        for &entry in &self.slots {
            if entry.1 != VACANT {
                place(&mut slots, entry);
            }
        }
        self.slots = slots;
    }
}

fn place(slots: &mut [(u32, u32)], entry: (u32, u32)) {
    let mask: usize = slots.len() - 1;
    let mut slot: usize = entry.0 as usize & mask;
    while slots[slot].1 != VACANT {
        slot = (slot + 1) & mask;
    }
    slots[slot] = entry;
}
