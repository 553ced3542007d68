//! Sorts conflicts by root cause, from the rules alone.
//!
//! Conflicts share a cause if
//! - the same phrase could end or go on, as an expression does before each of its operators;
//! - the same nonterminal could end before the same token, where that could also be shifted;
//! - the same alternative loses to shifts in states with the same core;
//! - the same two alternatives could be reduced, or they compete in one state on one token; or
//! - the same two nonterminals have alternatives in common.

use super::counted::{ConflictKind, CountedConflict};
use crate::automaton::{CoreId, Item, StateId};
use crate::diagnostic::Span;
use crate::gather::Gather;
use crate::grammar::{Grammar, NonterminalId, Rule, Sets, Symbol, TerminalId};
use crate::hash::Map;
use crate::order::Order;
use crate::table::{Action, Conflict, Table};

/// Bounds the work on a very long chain of rules of one symbol.
const MAX_FORMS: usize = 256;

/// The conflicts of one cause.
pub(super) struct Group {
    pub(super) kind: ConflictKind,
    /// How many groups of its kind come before it.
    pub(super) rank: usize,
    /// Positions in the list of counted conflicts. The report shows the first.
    pub(super) members: Vec<usize>,
    /// The expression, if these are conflicts between its operators.
    pub(super) operand: Option<NonterminalId>,
}

/// Conflicts with an equal key share a cause. An alternative is identified by its span, since one
/// alternative can become many rules.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum CauseKey {
    Operators(NonterminalId),
    OpenEnd(NonterminalId),
    LosesOn(NonterminalId, TerminalId),
    LosesIn(Span, CoreId),
    Alternatives(Span, Span),
    Overlap(NonterminalId, NonterminalId),
    Cell(StateId, TerminalId),
}

/// The groups, in the order of their rules in the file.
pub(super) fn groups(
    grammar: &Grammar,
    table: &Table,
    conflicts: &[CountedConflict<'_>],
) -> Vec<Group> {
    let mut shapes = Shapes::new(grammar, table);
    let mut parents: Vec<_> = (0..conflicts.len()).gather();
    let mut operands = vec![None; conflicts.len()];
    let mut owners = Map::default();
    let mut latest = [None; 3];
    for (index, &counted) in conflicts.iter().enumerate() {
        for (shared, latest) in shapes.cause_keys(counted).into_iter().zip(&mut latest) {
            let Some(shared) = shared else {
                break;
            };
            // Neighbouring conflicts mostly have equal keys, and hashing is slow in a build script.
            let owner = match *latest {
                Some((known, owner)) if known == shared => owner,
                _ => *owners.entry(shared).or_insert(index),
            };
            *latest = Some((shared, owner));
            let (left, right) = (root(&mut parents, owner), root(&mut parents, index));
            parents[left.max(right)] = left.min(right);
            if let CauseKey::Operators(operand) = shared {
                operands[index] = Some(operand);
            }
        }
    }

    let mut groups: Vec<Group> = Vec::new();
    let mut positions = vec![0; conflicts.len()];
    for (index, counted) in conflicts.iter().enumerate() {
        let first = root(&mut parents, index);
        if first == index {
            positions[index] = groups.len();
            groups.push(Group {
                kind: counted.kind(),
                rank: 0,
                members: Vec::new(),
                operand: operands[index],
            });
        }
        groups[positions[first]].members.push(index);
    }
    for group in groups.iter_mut().filter(|it| it.operand.is_some()) {
        // The operator that is written first makes a better example than the first state's.
        let rules = group.members.iter().map(|&it| conflicts[it].rule());
        let lead = rules.enumerate().min_by_key(|it| it.1).map_or(0, |it| it.0);
        group.members[..=lead].rotate_right(1);
    }
    groups.order_by_key(|group| grammar.rule(conflicts[group.members[0]].rule()).span);
    let mut counts = [0; 2];
    for group in &mut groups {
        group.rank = counts[group.kind as usize];
        counts[group.kind as usize] += 1;
    }
    groups
}

fn root(parents: &mut [usize], mut index: usize) -> usize {
    while parents[index] != index {
        parents[index] = parents[parents[index]];
        index = parents[index];
    }
    index
}

/// The nonterminals that a phrase can be all by itself, as an expression can be a sum.
struct Forms<'a> {
    grammar: &'a Grammar,
    /// By phrase, and sorted. They are found when first needed.
    known: Vec<Option<Vec<NonterminalId>>>,
}

impl Forms<'_> {
    fn includes(&mut self, whole: NonterminalId, part: NonterminalId) -> bool {
        let grammar = self.grammar;
        let find = || {
            let (mut forms, mut next) = (vec![whole], 0);
            while next < forms.len() {
                for &rule in grammar.rules_of(forms[next]) {
                    if let [Symbol::Nonterminal(form)] = grammar.rule(rule).rhs[..]
                        && forms.len() < MAX_FORMS
                        && !forms.contains(&form)
                    {
                        forms.push(form);
                    }
                }
                next += 1;
            }
            forms.order();
            forms
        };
        part == whole
            || self.known[whole.index()]
                .get_or_insert_with(find)
                .binary_search(&part)
                .is_ok()
    }
}

struct Shapes<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    sets: Sets,
    forms: Forms<'a>,
    /// By the target of a shift: the rules whose second symbol it shifts.
    direct: Vec<Option<Vec<&'a Rule>>>,
    /// By state: the rules that have taken one symbol, and go on with a nonterminal.
    indirect: Vec<Option<Vec<&'a Rule>>>,
}

impl<'a> Shapes<'a> {
    fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        Self {
            grammar,
            table,
            sets: Sets::new(grammar),
            forms: Forms {
                grammar,
                known: vec![None; grammar.nonterminals().len()],
            },
            direct: vec![None; table.state_count()],
            indirect: vec![None; table.state_count()],
        }
    }

    fn cause_keys(&mut self, counted: CountedConflict<'_>) -> [Option<CauseKey>; 3] {
        let Conflict {
            state, terminal, ..
        } = *counted.conflict;
        let rule = self.grammar.rule(counted.rule());
        if counted.kind() == ConflictKind::ReduceReduce {
            let competitor = self.grammar.rule(counted.competing_rules()[0]);
            let overlaps = competitor.rhs == rule.rhs && competitor.lhs != rule.lhs;
            return [
                Some(CauseKey::Alternatives(competitor.span, rule.span)),
                Some(CauseKey::Cell(state, terminal)),
                overlaps.then(|| {
                    CauseKey::Overlap(competitor.lhs.min(rule.lhs), competitor.lhs.max(rule.lhs))
                }),
            ];
        }
        match self.open_phrase(counted) {
            Some(phrase) => [Some(phrase), None, None],
            None => [
                Some(CauseKey::LosesOn(rule.lhs, terminal)),
                Some(CauseKey::LosesIn(rule.span, self.table.core(state))),
                None,
            ],
        }
    }

    /// Whether the rule to reduce ends with a phrase that the token could make longer.
    fn open_phrase(&mut self, counted: CountedConflict<'_>) -> Option<CauseKey> {
        let (grammar, table, conflict) = (self.grammar, self.table, counted.conflict);
        let (Some(Action::Shift(target)), [_, .., Symbol::Nonterminal(phrase)]) =
            (conflict.shift, &grammar.rule(counted.rule()).rhs[..])
        else {
            return None;
        };
        let forms = &mut self.forms;
        let mut extenders = |state, dot, is_direct: bool| {
            let kernel = table.kernel(state).into_iter();
            let rules = kernel
                .filter(|it: &Item| it.dot == dot)
                .map(|it| grammar.rule(it.rule));
            let fits = |rule: &&Rule| match rule.rhs[..] {
                [Symbol::Nonterminal(first), second, ..] => {
                    second.terminal().is_some() == is_direct && forms.includes(first, rule.lhs)
                }
                _ => false,
            };
            rules.gather_if(fits)
        };
        let direct = self.direct[target.index()].get_or_insert_with(|| extenders(target, 2, true));
        if direct.is_empty() {
            let indirect = &mut self.indirect[conflict.state.index()];
            let indirect = indirect.get_or_insert_with(|| extenders(conflict.state, 1, false));
            let opens = |rule: &&&Rule| can_begin(&self.sets, &rule.rhs[1..], conflict.terminal);
            indirect.iter().find(opens)?;
        }
        let is_operation = |&rule| {
            let rule = grammar.rule(rule);
            rule.rhs.len() > 1 && forms.includes(*phrase, rule.lhs)
        };
        Some(match conflict.rules.iter().all(is_operation) {
            true => CauseKey::Operators(*phrase),
            false => CauseKey::OpenEnd(*phrase),
        })
    }
}

/// Whether `symbols` derive something that begins with `terminal`.
fn can_begin(sets: &Sets, symbols: &[Symbol], terminal: TerminalId) -> bool {
    for &symbol in symbols {
        match symbol {
            Symbol::Terminal(id) => return id == terminal,
            Symbol::Nonterminal(id) if sets.first(id).contains(terminal) => return true,
            Symbol::Nonterminal(id) if !sets.nullable(id) => return false,
            Symbol::Nonterminal(_) => {}
        }
    }
    false
}
