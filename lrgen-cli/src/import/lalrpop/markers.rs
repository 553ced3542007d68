//! `#[inline]` rules that only compute something from one `@L` or `@R`. In a `.g` such a rule would
//! not see the symbols around its use, so its code moves into the actions that use it.

use std::collections::HashMap;

use super::instances::Instances;
use super::reading::Readings;
use super::syntax::{Action, Alternative, Edge, Form, Outcome, Part, Rule, Symbol};
use super::types::{Types, UNIT};

pub struct Marker<'a> {
    pub edge: Edge,
    pub alternative: &'a Alternative,
}

/// Those whose every use is a part of an alternative that reads its value.
pub fn find<'a>(
    instances: &Instances<'a>,
    readings: &Readings,
    types: &Types<'_>,
) -> Outcome<HashMap<Symbol, Marker<'a>>> {
    let mut markers: HashMap<Symbol, Marker<'a>> = (instances.all.iter())
        .filter_map(|it| Some((it.call.clone(), marker(it.rule)?)))
        .collect();
    for instance in &instances.all {
        let is_unit: bool = types.of(&instance.call)? == UNIT;
        for alternative in instance.alternatives.iter().map(|it| &it.it) {
            let read: Vec<usize> = readings.positions(alternative, is_unit);
            for (position, Part { symbol, .. }) in alternative.parts.iter().enumerate() {
                let mut others: Vec<&Symbol> = match read.contains(&position) {
                    true => symbol.children(),
                    false => vec![symbol],
                };
                while let Some(other) = others.pop() {
                    markers.remove(other);
                    others.extend(other.children());
                }
            }
        }
    }
    Ok(markers)
}

fn marker(rule: &Rule) -> Option<Marker<'_>> {
    let [only] = &rule.alternatives[..] else {
        return None;
    };
    let forms: Vec<&Form> = only.it.parts.iter().map(|it| &it.symbol.form).collect();
    let edge: Edge = match (&forms[..], only.it.action) {
        (
            _,
            Some(Action::Code {
                is_fallible: true, ..
            }),
        ) => return None,
        ([], Some(Action::Location(edge))) => edge,
        ([Form::Location(edge)], None | Some(Action::Code { .. })) => *edge,
        _ => return None,
    };
    let alternative: &Alternative = &only.it;
    (rule.is_inline && rule.parameters.is_empty()).then_some(Marker { edge, alternative })
}
