//! Sorts a state's transitions into its row of shifts and its row of gotos.

use super::symbols::Symbols;
use crate::automaton::marks::Marks;
use crate::automaton::rows::RowId;
use crate::automaton::states::{Automaton, StateId};
use crate::grammar::{NonterminalId, TerminalId};

/// The transitions of the state that is being built.
pub(super) struct Transitions {
    terminal_count: usize,
    symbols: Marks,
    /// For each of `symbols`, where it leads.
    targets: Box<[StateId]>,
    shifts: Box<[(TerminalId, StateId)]>,
    gotos: Vec<(NonterminalId, StateId)>,
}

impl Transitions {
    pub(super) fn new(symbols: &Symbols) -> Self {
        Self {
            terminal_count: symbols.terminal_count,
            symbols: Marks::new(symbols.count),
            targets: vec![StateId::new(0); symbols.count].into(),
            shifts: vec![(TerminalId::END, StateId::new(0)); symbols.terminal_count].into(),
            gotos: Vec::new(),
        }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, symbol: usize, target: StateId) {
        self.targets[symbol] = target;
        self.symbols.insert(symbol);
    }

    /// Moves the transitions into `automaton`, and gives the rows of the shifts and of the gotos.
    pub(super) fn store(&mut self, automaton: &mut Automaton) -> (RowId, RowId) {
        let symbols: &[u32] = self.symbols.take();
        let mut count: usize = 0;
        while count < symbols.len() && (symbols[count] as usize) < self.terminal_count {
            let symbol: usize = symbols[count] as usize;
            self.shifts[count] = (TerminalId::new(symbol), self.targets[symbol]);
            count += 1;
        }
        self.gotos.clear();
        for &symbol in &symbols[count..] {
            let nonterminal: NonterminalId =
                NonterminalId::new(symbol as usize - self.terminal_count);
            self.gotos
                .push((nonterminal, self.targets[symbol as usize]));
        }
        let shifts: RowId = automaton.shifts.intern(&self.shifts[..count]);
        (shifts, automaton.gotos.intern(&self.gotos))
    }
}
