//! Lays sparse rows over each other in one array.
//!
//! Row displacement, first fit in order of decreasing size (Tarjan and Yao, "Storing a Sparse
//! Table", 1979). It tries 64 displacements at a time.

use lrgen_core::gather::Gather;
use lrgen_core::hash::Map;
use lrgen_core::order::Order;

/// Positions with their values, ascending.
pub(super) type Row = Vec<(usize, usize)>;

/// How many displacements a row tries before it goes near the end, which keeps the time linear.
const WINDOW: usize = 1 << 16;

pub(super) struct Comb {
    /// Where each row starts. Equal rows, and no others, start at the same place.
    pub(super) bases: Vec<usize>,
    /// For each cell, its position in its row and its value.
    pub(super) cells: Vec<Option<(usize, usize)>>,
}

impl Comb {
    pub(super) fn new(rows: &[Row]) -> Self {
        let mut order: Vec<usize> = (0..rows.len()).gather();
        order.order_by_key(|&index| std::cmp::Reverse(rows[index].len()));
        let mut comb = Self {
            bases: vec![0; rows.len()],
            cells: Vec::new(),
        };
        let (mut used_cells, mut used_bases) = (Bits::default(), Bits::default());
        let mut known: Map<&Row, usize> = Map::default();
        for index in order {
            let row = &rows[index];
            comb.bases[index] = *known.entry(row).or_insert_with(|| {
                let base = first_fit(
                    row,
                    &used_cells,
                    &used_bases,
                    comb.cells.len().saturating_sub(WINDOW),
                );
                used_bases.insert(base);
                for &(position, value) in row {
                    used_cells.insert(base + position);
                    if comb.cells.len() <= base + position {
                        comb.cells.resize(base + position + 1, None);
                    }
                    comb.cells[base + position] = Some((position, value));
                }
                base
            });
        }
        comb
    }
}

fn first_fit(row: &Row, used_cells: &Bits, used_bases: &Bits, lowest_cell: usize) -> usize {
    let mut base = lowest_cell.saturating_sub(row.last().map_or(0, |it| it.0));
    loop {
        let mut blocked = used_bases.word_at(base);
        let mut index = 0;
        while blocked != u64::MAX && index < row.len() {
            blocked |= used_cells.word_at(base + row[index].0);
            index += 1;
        }
        if blocked != u64::MAX {
            return base + blocked.trailing_ones() as usize;
        }
        base += 64;
    }
}

#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn insert(&mut self, bit: usize) {
        if self.0.len() < bit / 64 + 2 {
            self.0.resize(bit / 64 + 2, 0);
        }
        self.0[bit / 64] |= 1 << (bit % 64);
    }

    /// The 64 bits from `bit` on.
    #[inline(always)]
    fn word_at(&self, bit: usize) -> u64 {
        let words: &[u64] = &self.0;
        if bit / 64 + 1 >= words.len() {
            return 0;
        }
        ((words[bit / 64] as u128 | (words[bit / 64 + 1] as u128) << 64) >> (bit % 64)) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_lookup_finds_its_own_row_and_nothing_else() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut row = |index: usize| {
            (0..150)
                .filter(|_| random.usize(..100) < index % 40)
                .map(|it| (it, it % 7 + index % 3))
                .collect()
        };
        let rows: Vec<Row> = (0..300).map(&mut row).collect();
        let comb = Comb::new(&rows);
        for (row, base) in rows.iter().zip(&comb.bases) {
            let cell = |it: usize| {
                comb.cells
                    .get(base + it)
                    .copied()
                    .flatten()
                    .filter(|cell| cell.0 == it)
            };
            assert_eq!(&(0..150).filter_map(cell).collect::<Row>(), row);
        }
    }
}
