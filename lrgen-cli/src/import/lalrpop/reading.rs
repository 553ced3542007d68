//! The code of each alternative, and which values it reads.

use std::collections::{HashMap, HashSet};

use lrgen_core::diagnostic::{Source, Span};

use super::action::Code;
use super::caveats::{Caveat, Caveats};
use super::instances::{Instance, Instances};
use super::syntax::{Action, Alternative, Form, Outcome, Piece, Symbol, Terminal, selected};
use super::types::{Types, UNIT};

#[derive(Default)]
pub struct Readings {
    /// By its place.
    pub code: HashMap<Span, Code>,
    /// The terminals whose values are read, or whose types are part of a rule's.
    pub valued: HashSet<Terminal>,
}

impl Readings {
    pub fn new(
        source: &Source,
        instances: &Instances<'_>,
        types: &Types<'_>,
        caveats: &Caveats,
    ) -> Outcome<Self> {
        let mut readings: Self = Self::default();
        for instance in &instances.all {
            let is_unit: bool = types.of(&instance.call)? == UNIT;
            for alternative in instance.alternatives.iter().map(|it| &it.it) {
                if let Some(Action::Code { span, .. }) = alternative.action
                    && !readings.code.contains_key(&span)
                {
                    let code: Code = Code::read(source, span, &alternative.parts, caveats)?;
                    readings.code.insert(span, code);
                }
                for position in readings.positions(alternative, is_unit) {
                    readings.read(&alternative.parts[position].symbol, instance, caveats);
                }
            }
            for piece in instance.rule.value_type.iter().flat_map(|it| &it.pieces) {
                if let Piece::Of(symbol) = piece {
                    readings.read(symbol, instance, caveats);
                }
            }
        }
        Ok(readings)
    }

    /// The parts whose values an alternative reads, in a rule whose type may be `()`.
    pub fn positions(&self, alternative: &Alternative, is_unit: bool) -> Vec<usize> {
        match alternative.action {
            Some(Action::Code { span, .. }) => {
                self.code[&span].variables.iter().map(|it| it.0).collect()
            }
            None if !is_unit => selected(&alternative.parts),
            _ => Vec::new(),
        }
    }

    fn read(&mut self, symbol: &Symbol, instance: &Instance<'_>, caveats: &Caveats) {
        let symbol: Symbol = instance.scope().apply(symbol);
        match &symbol.form {
            Form::Terminal(terminal) => drop(self.valued.insert(terminal.clone())),
            Form::Error => caveats.add(Caveat::RecoveryValue, symbol.span),
            Form::Repeat(item, _) => self.read(item, instance, caveats),
            Form::Group(parts) => {
                for position in selected(parts) {
                    self.read(&parts[position].symbol, instance, caveats);
                }
            }
            _ => {}
        }
    }
}
