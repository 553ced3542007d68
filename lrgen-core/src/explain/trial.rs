//! Checks a cure by building the table that it would give.

use super::counted::{ConflictKind, CountedConflict};
use super::report::Case;
use super::{Subject, inline, words};
use crate::automaton::CoreId;
use crate::diagnostic::Span;
use crate::gather::Gather;
use crate::grammar::{
    Associativity, Grammar, GrammarBuilder, Method, NonterminalId, Precedence, RuleId, TerminalId,
};
use crate::hash::{Map, Set};
use crate::table::Table;

/// The tables of changed grammars may have this many transitions and conflicts in all, so a large
/// grammar gets few trials. It always gets one.
const MAX_WORK: usize = 1_000_000;
/// The least that a trial is charged, however small its table.
const MIN_WORK: usize = 5_000;
/// How often the rules that inherit a conflict are inlined in their turn.
const MAX_ROUNDS: usize = 3;
/// A table for a trial may have this many times the states, beyond a few to spare.
const MAX_GROWTH: usize = 4;
const SPARE_STATES: usize = 2_000;

/// Identifies a conflict across tables of one grammar by different methods.
type Cell = (ConflictKind, CoreId, TerminalId, RuleId);
/// Identifies a conflict across changes to the grammar, which renumber its states and rules.
type Signature = (ConflictKind, TerminalId, Span);

pub(super) struct Trials<'a> {
    subject: Subject<'a>,
    /// The conflicts under each method tried, unless its table was too large.
    methods: Vec<(Method, Option<Set<Cell>>)>,
    work: usize,
}

fn signature(grammar: &Grammar, counted: CountedConflict<'_>) -> Signature {
    (
        counted.kind(),
        counted.conflict.terminal,
        grammar.rule(counted.rule()).span,
    )
}

/// One for each rule that the conflict is counted for.
fn cells(table: &Table, counted: CountedConflict<'_>) -> Vec<Cell> {
    let (kind, conflict) = (counted.kind(), counted.conflict);
    let cell = |&rule: &RuleId| (kind, table.core(conflict.state), conflict.terminal, rule);
    match kind {
        ConflictKind::ShiftReduce => counted.competing_rules().iter().gather_map(cell),
        ConflictKind::ReduceReduce => vec![cell(&counted.rule())],
    }
}

impl<'a> Trials<'a> {
    pub(super) fn new(subject: Subject<'a>) -> Self {
        Self {
            subject,
            methods: Vec::new(),
            work: 0,
        }
    }

    fn build(&self, grammar: &Grammar, method: Method) -> Option<Table> {
        let room = self.subject.table.state_count() * MAX_GROWTH + SPARE_STATES;
        Table::build(
            grammar,
            method,
            room.min(self.subject.options.max_states),
            &mut |_| {},
        )
        .ok()
    }

    /// How many of the conflicts of `case` are left under `method`, if its table can be built.
    pub(super) fn count_under(&mut self, method: Method, case: &Case<'_>) -> Option<usize> {
        if self.methods.iter().all(|it| it.0 != method) {
            let found = self.build(case.grammar, method).map(|table| {
                let conflicts = CountedConflict::all(&table).into_iter();
                conflicts.flat_map(|it| cells(&table, it)).collect()
            });
            self.methods.push((method, found));
        }
        let left = self.methods.iter().find(|it| it.0 == method)?.1.as_ref()?;
        let stays = |&counted: &CountedConflict<'_>| {
            cells(self.subject.table, counted)
                .iter()
                .any(|it| left.contains(it))
        };
        Some(case.members().filter(stays).count())
    }

    /// The nonterminals to be reduced in the conflicts that a changed grammar has, but for those
    /// conflicts that another report covers. So there are none if the change is a cure.
    fn try_change(
        &mut self,
        case: &Case<'_>,
        change: GrammarBuilder,
    ) -> Option<Vec<NonterminalId>> {
        let old = self.subject.table;
        let size = |state| old.shifts(state).len() + old.gotos(state).len();
        let work = MIN_WORK.max(old.states().map(size).sum::<usize>() + 8 * case.conflicts.len());
        if self.work > 0 && self.work + work > MAX_WORK {
            return None;
        }
        self.work += work;
        let grammar = change.finish(&mut Vec::new())?;
        let table = self.build(&grammar, old.method())?;
        let mut is_covered: Map<_, bool> = Map::default();
        for &counted in case.conflicts.iter() {
            is_covered.insert(signature(case.grammar, counted), true);
        }
        for counted in case.members() {
            is_covered.insert(signature(case.grammar, counted), false);
        }
        let mut left = CountedConflict::all(&table);
        left.retain(|&it| is_covered.get(&signature(&grammar, it)) != Some(&true));
        let rules = left.iter().flat_map(|it| it.rules());
        Some(words::distinct(rules.map(|it| grammar.rule(it).lhs)))
    }

    /// What to inline so that the conflicts go and none comes. Inlining what they would reduce puts
    /// off the choice.
    pub(super) fn inline(&mut self, case: &Case<'_>) -> Option<Vec<NonterminalId>> {
        let grammar = case.grammar;
        let mut blamed = words::distinct(case.rules().iter().map(|&it| grammar.rule(it).lhs));
        let mut nonterminals = Vec::new();
        for _ in 0..MAX_ROUNDS {
            let known = nonterminals.len();
            let families = blamed.iter().flat_map(|&it| inline::family(grammar, it));
            nonterminals = words::distinct(nonterminals.into_iter().chain(families));
            if nonterminals.len() == known {
                return None;
            }
            blamed = self.try_change(case, inline::apply(grammar, &nonterminals)?)?;
            if blamed.is_empty() {
                return Some(nonterminals);
            }
        }
        None
    }

    /// For rules such as `expr → expr op expr`: what to inline, and the tokens that then need a
    /// precedence.
    pub(super) fn inline_operators(
        &mut self,
        case: &Case<'_>,
    ) -> Option<(Vec<NonterminalId>, Vec<TerminalId>)> {
        let grammar = case.grammar;
        let (mut tokens, mut operators) = (case.terminals(), Vec::new());
        for id in case.rules() {
            match (grammar.precedence_terminal(id), &grammar.rule(id).rhs[..]) {
                (Some(terminal), _) => tokens.push(terminal),
                (None, [.., operator, _]) => operators.push(operator.nonterminal()?),
                (None, _) => return None,
            }
        }
        let families = words::distinct(operators)
            .into_iter()
            .map(|it| inline::family(grammar, it));
        let nonterminals = words::distinct(families.flatten());
        for &rule in nonterminals.iter().flat_map(|&it| grammar.rules_of(it)) {
            tokens.push(grammar.precedence_terminal(rule)?);
        }
        if nonterminals.is_empty() {
            return None;
        }
        let mut change = inline::apply(grammar, &nonterminals)?;
        for token in &tokens {
            let terminal = &mut change.terminals[token.index()];
            terminal.precedence.get_or_insert(Precedence {
                level: u32::MAX,
                associativity: Associativity::Left,
                span: terminal.span,
            });
        }
        let is_cure = self.try_change(case, change)?.is_empty();
        is_cure.then_some((nonterminals, tokens))
    }
}
