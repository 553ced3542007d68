//! ACTION, whole if it is small and otherwise in three layers.
//!
//! A state's own entries lie in a comb. Where it has none, a template that it shares with states
//! like it decides, and where that has none either, its default: its commonest reduction, or reject.

use lrgen_core::automaton::StateId;
use lrgen_core::gather::{Gather, Push};
use lrgen_core::grammar::{Grammar, TerminalId};
use lrgen_core::hash::Map;
use lrgen_core::order::Order;
use lrgen_core::table::Table;

use super::comb::{Comb, Row};
use super::{Numbering, Sides};

/// A table with more cells than this no longer sits in the nearest caches.
const MAX_DENSE_CELLS: usize = 48_000;
/// How many of the latest templates a row is compared with.
const COMPARED_TEMPLATES: usize = 64;

/// Both forms have a column for each terminal, and a last one for an invalid token.
pub(crate) enum Actions {
    /// The action is `cells[terminal * reading + state]`.
    Dense(Vec<usize>),
    Layered(Layers),
}

pub(crate) struct Layers {
    /// By state, where its row starts in `checks` and `entries`.
    pub(crate) bases: Vec<usize>,
    /// The column that each entry belongs to.
    pub(crate) checks: Vec<usize>,
    pub(crate) entries: Vec<usize>,
    /// By state, where its template starts in `templates`.
    pub(crate) template_starts: Vec<usize>,
    pub(crate) templates: Vec<usize>,
    /// By state.
    pub(crate) defaults: Vec<usize>,
    /// The entry that stands for a state's default.
    pub(crate) use_default: usize,
}

impl Actions {
    pub(super) fn new(
        grammar: &Grammar,
        table: &Table,
        numbering: &Numbering,
        sides: &Sides,
    ) -> Self {
        let width = grammar.terminals().len() + 1;
        match width * numbering.reading <= MAX_DENSE_CELLS {
            true => Self::Dense(dense(table, numbering, sides, width)),
            false => Self::Layered(layered(table, numbering, sides, width)),
        }
    }

    /// The entry that a generated parser finds.
    pub(crate) fn get(&self, numbering: &Numbering, state: usize, terminal: TerminalId) -> usize {
        let column: usize = terminal.index();
        let layers: &Layers = match self {
            Self::Dense(cells) => return cells[column * numbering.reading + state],
            Self::Layered(layers) => layers,
        };
        let index: usize = layers.bases[state] + column;
        let entry: usize = match layers.checks[index] == column {
            true => layers.entries[index],
            false => layers.templates[layers.template_starts[state] + column],
        };
        if entry == layers.use_default {
            layers.defaults[state]
        } else {
            entry
        }
    }
}

fn dense(table: &Table, numbering: &Numbering, sides: &Sides, width: usize) -> Vec<usize> {
    let mut cells = vec![numbering.reject(); width * numbering.reading];
    for (number, &state) in numbering.stacked[..numbering.reading].iter().enumerate() {
        let shifts = table
            .shifts(state)
            .iter()
            .map(|&(terminal, to)| (terminal.index(), numbering.shortcut(table, state, to)));
        let others: Row = other_entries(table, numbering, state, numbering.reject());
        let splits: Row = sides.by_state.get(&state).cloned().unwrap_or_default();
        for (column, action) in shifts.chain(others).chain(splits) {
            cells[column * numbering.reading + number] = action;
        }
    }
    cells
}

/// The entries of a state that are neither shifts nor covered by `default`.
fn other_entries(table: &Table, numbering: &Numbering, state: StateId, default: usize) -> Row {
    let mut entries: Row = Vec::new();
    for (rule, terminals) in table.reductions(state) {
        let action = numbering.reducing_by(rule);
        if action != default {
            entries.push_all(terminals.iter().map(|it| (it.index(), action)));
        }
    }
    entries.push_all(
        table
            .errors(state)
            .iter()
            .map(|it| (it.index(), numbering.reject())),
    );
    entries.push_some(
        table
            .accepts(state)
            .then_some((TerminalId::END.index(), numbering.accept())),
    );
    entries
}

/// Where a list of shifts lies, and its length.
type SliceAddress = (*const (TerminalId, StateId), usize);

fn layered(table: &Table, numbering: &Numbering, sides: &Sides, width: usize) -> Layers {
    let use_default = numbering.reject() + 1;
    let mut templates = Templates {
        cells: vec![use_default; width],
        recent: Vec::new(),
        width,
        use_default,
    };
    // States with equal shifts have the very same slice.
    let mut by_shifts: Map<SliceAddress, (usize, Row)> = Map::default();
    let (mut rows, mut template_starts, mut defaults) = (Vec::new(), Vec::new(), Vec::new());
    for &state in &numbering.stacked[..numbering.reading] {
        let shifts = table.shifts(state);
        let (template, differences) = by_shifts
            .entry((shifts.as_ptr(), shifts.len()))
            .or_insert_with(|| {
                templates.express(
                    shifts
                        .iter()
                        .gather_map(|&(terminal, to)| (terminal.index(), numbering.state(to))),
                )
            });
        let commonest = table.reductions(state).max_by_key(|it| it.1.len());
        let default = commonest.map_or(numbering.reject(), |it| numbering.reducing_by(it.0));

        // The sort is stable, so the state's own entries win over those that hide the template's.
        let mut row: Row = sides.by_state.get(&state).cloned().unwrap_or_default();
        row.append(&mut other_entries(table, numbering, state, default));
        row.extend_from_slice(differences);
        row.order_by_key(|entry| entry.0);
        row.dedup_by_key(|entry| entry.0);
        rows.push(row);
        template_starts.push(*template);
        defaults.push(default);
    }
    let Comb { bases, mut cells } = Comb::new(&rows);
    cells.resize(bases.iter().max().unwrap_or(&0) + width, None);
    Layers {
        bases,
        checks: cells
            .iter()
            .gather_map(|cell| cell.map_or(width, |it| it.0)),
        entries: cells.iter().gather_map(|cell| cell.map_or(0, |it| it.1)),
        template_starts,
        templates: templates.cells,
        defaults,
        use_default,
    }
}

/// Whole rows of shifts that others are stored as differences from. The first is empty.
struct Templates {
    cells: Vec<usize>,
    /// The start and the number of shifts of some templates, the last used first.
    recent: Vec<(usize, usize)>,
    width: usize,
    use_default: usize,
}

impl Templates {
    /// The start of a template, and how `shifts` differs from it.
    fn express(&mut self, shifts: Row) -> (usize, Row) {
        let (mut best, mut fewest) = (None, shifts.len());
        for (index, &(start, size)) in self.recent.iter().enumerate() {
            if let Some(count) = self.count_differences(&shifts, start, size, fewest) {
                (best, fewest) = (Some(index), count);
            }
        }
        if fewest > (self.width / 12).max(12) {
            let start = self.cells.len();
            self.cells.resize(start + self.width, self.use_default);
            for &(column, action) in &shifts {
                self.cells[start + column] = action;
            }
            self.recent.insert(0, (start, shifts.len()));
            self.recent.truncate(COMPARED_TEMPLATES);
            return (start, Vec::new());
        }
        let Some(index) = best else {
            return (0, shifts);
        };
        self.recent[..=index].rotate_right(1);
        let start = self.recent[0].0;
        let mut whole = vec![self.use_default; self.width];
        for &(column, action) in &shifts {
            whole[column] = action;
        }
        let template = &self.cells[start..];
        (
            start,
            whole
                .into_iter()
                .enumerate()
                .gather_if(|&(column, action)| template[column] != action),
        )
    }

    /// How many entries a row needs on top of a template of `size` shifts, if fewer than `bound`.
    fn count_differences(
        &self,
        shifts: &[(usize, usize)],
        start: usize,
        size: usize,
        bound: usize,
    ) -> Option<usize> {
        if size.abs_diff(shifts.len()) >= bound {
            return None;
        }
        let template = &self.cells[start..];
        let (mut differing, mut shared_columns, mut index) = (0, 0, 0);
        while index < shifts.len() && differing < bound {
            let (column, action) = shifts[index];
            differing += (template[column] != action) as usize;
            shared_columns += (template[column] != self.use_default) as usize;
            index += 1;
        }
        Some(differing + size - shared_columns).filter(|&count| count < bound)
    }
}
