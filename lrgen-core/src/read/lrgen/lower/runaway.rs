//! Finds a rule that calls itself with ever larger arguments, whose expansion would never end.
//!
//! Each parameter of a rule flows into the parameters of the calls that it is passed to. The
//! expansion is finite if no cycle of flows wraps it in something.

use std::collections::VecDeque;

use super::families::{Family, FamilyId};
use super::resolve::{Resolved, Slot};
use super::scope::Scope;
use super::terms::{Term, TermId, Terms};
use crate::diagnostic::Diagnostic;
use crate::gather::Gather;
use crate::grammar::digraph::Relation;
use crate::hash::Set;

/// How many calls of a chain are shown, at most, and how large each may be.
const CALLS_SHOWN: usize = 7;
const SIZE_SHOWN: usize = 50;

/// A parameter that is passed on in a call. Parameters are numbered through all the rules.
struct Flow<'a> {
    from: usize,
    to: usize,
    /// Whether the argument is more than the parameter itself.
    grows: bool,
    call: TermId,
    caller: &'a Resolved<'a>,
}

struct Collector<'s, 'a> {
    terms: &'s Terms,
    /// By family: the number of its first parameter.
    firsts: Vec<usize>,
    flows: Vec<Flow<'a>>,
    /// The family and call whose flows are known.
    seen: Set<(FamilyId, TermId)>,
}

/// Gives `None` after reporting a runaway call.
pub(super) fn check(scope: &Scope, terms: &mut Terms, alternatives: &[Resolved]) -> Option<()> {
    let mut count = 0;
    let first_of = |family: &Family| {
        count += family.head.parameters.len();
        count - family.head.parameters.len()
    };
    let mut collector = Collector {
        terms,
        firsts: scope.families.list.iter().gather_map(first_of),
        flows: Vec::new(),
        seen: Set::default(),
    };
    for alternative in alternatives {
        for slot in &alternative.slots {
            if let Slot::Term(term) = slot {
                collector.visit(*term, alternative);
            }
        }
    }
    let flows = collector.flows;
    let pairs: Vec<_> = flows.iter().gather_map(|flow| (flow.from, flow.to));
    let mut component = vec![0; count];
    Relation::from_pairs(count, &pairs).components(|members| {
        members
            .iter()
            .for_each(|&member| component[member as usize] = members[0]);
    });
    let in_cycle = |flow: &&Flow| component[flow.from] == component[flow.to];
    let Some(growing) = flows.iter().filter(in_cycle).find(|flow| flow.grows) else {
        return Some(());
    };
    let error = report(scope, terms, &cycle(&flows, growing, count));
    scope.problems.add(error);
    None
}

impl<'a> Collector<'_, 'a> {
    /// Notes the calls in a term, and gives the set of parameters in it, one bit each.
    fn visit(&mut self, id: TermId, caller: &'a Resolved<'a>) -> u64 {
        let entry = self.terms.entry(id);
        if !entry.has_parameter {
            return 0;
        }
        let callee = match *entry.term {
            Term::Parameter(index) => return 1 << index,
            Term::Rule(callee, _) => Some(callee).filter(|_| self.seen.insert((caller.family, id))),
            _ => None,
        };
        let mut all = 0;
        for (position, child) in entry.term.children().into_iter().enumerate() {
            let mut parameters = self.visit(child, caller);
            all |= parameters;
            while let Some(callee) = callee.filter(|_| parameters != 0) {
                self.flows.push(Flow {
                    from: self.firsts[caller.family.index()] + parameters.trailing_zeros() as usize,
                    to: self.firsts[callee.index()] + position,
                    grows: !matches!(*self.terms.entry(child).term, Term::Parameter(_)),
                    call: id,
                    caller,
                });
                parameters &= parameters - 1;
            }
        }
        all
    }
}

/// A shortest cycle that starts with `first`, which must be on one.
fn cycle<'f, 'a>(flows: &'f [Flow<'a>], first: &'f Flow<'a>, count: usize) -> Vec<&'f Flow<'a>> {
    let inward: Vec<_> = flows
        .iter()
        .enumerate()
        .gather_map(|(index, flow)| (flow.to, index));
    let inward = Relation::from_pairs(count, &inward);
    let mut onward = vec![None; count];
    onward[first.from] = Some(first);
    let mut queue = VecDeque::from([first.from]);
    while let Some(node) = queue.pop_front() {
        for flow in inward.of(node).iter().map(|&index| &flows[index as usize]) {
            if onward[flow.from].is_none() {
                onward[flow.from] = Some(flow);
                queue.push_back(flow.from);
            }
        }
    }
    let next = |flow: &&Flow| onward[flow.to].filter(|_| flow.to != first.from);
    std::iter::successors(Some(first), next).gather()
}

fn report(scope: &Scope, terms: &mut Terms, cycle: &[&Flow]) -> Diagnostic {
    let caller = cycle[0].caller;
    let (name, parameters) = (caller.definition.name, &caller.definition.parameters);
    let own =
        (0..parameters.len()).map(|index| terms.intern(scope, Term::Parameter(index), name.span));
    let own = own.gather();
    let mut call = terms.intern(scope, Term::Rule(caller.family, own), name.span);
    let mut chain = vec![terms.spell(scope, call, parameters)];
    for flow in cycle.iter().chain(cycle).take(CALLS_SHOWN - 1) {
        let arguments = terms.get(call).children();
        call = terms.substitute(scope, flow.call, &arguments);
        if terms.entry(call).size > SIZE_SHOWN {
            break;
        }
        chain.push(terms.spell(scope, call, parameters));
    }
    Diagnostic::error(format!(
        "`{}` calls itself with ever larger arguments",
        name.text
    ))
    .at(caller.syntax.span, "each call needs a new rule")
    .note(format!("{} → …", chain.join(" → ")))
    .hint("in a recursive call, pass the parameters on as they are")
}
