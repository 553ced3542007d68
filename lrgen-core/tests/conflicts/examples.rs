//! Every example is a derivation that takes its side of its conflict.

use std::collections::BTreeMap;

use lrgen_core::automaton::{Automaton, DEFAULT_MAX_STATES, StateId};
use lrgen_core::explain::{Example, Explanation};
use lrgen_core::grammar::{Grammar, Method, Symbol, TerminalId};
use lrgen_core::table::Action;

use crate::random;
use crate::subject::{Subject, cases};

/// Applies the reductions backwards, each to the rightmost nonterminal.
fn derive(grammar: &Grammar, example: &Example) -> Vec<TerminalId> {
    let rule = |number| {
        grammar
            .rules()
            .iter()
            .find(|it| it.number == number)
            .unwrap()
    };
    let root = rule(*example.reductions.last().unwrap()).lhs;
    assert!(grammar.starts().iter().any(|it| it.symbol == root));
    let mut form = vec![Symbol::Nonterminal(root)];
    for &number in example.reductions.iter().rev() {
        let position = form.iter().rposition(|it| it.terminal().is_none()).unwrap();
        assert_eq!(form[position], Symbol::Nonterminal(rule(number).lhs));
        form.splice(position..=position, rule(number).rhs.iter().copied());
    }
    form.iter().map(|it| it.terminal().unwrap()).collect()
}

/// The symbols on the stack when the example comes to the conflict.
fn stack(example: &Example) -> Vec<Symbol> {
    let mut stack = Vec::new();
    for node in &example.tree[..example.decision] {
        stack.truncate(stack.len() - node.children.len());
        stack.push(node.symbol);
    }
    stack
}

fn state_after(subject: &Subject, automaton: &Automaton, example: &Example) -> StateId {
    let root = example.tree.last().unwrap().symbol.nonterminal();
    let mut starts = subject.grammar().starts().iter();
    let start = StateId::new(starts.position(|it| Some(it.symbol) == root).unwrap());
    stack(example).into_iter().fold(start, |state, symbol| {
        let transitions = automaton.transitions(state);
        transitions.iter().find(|it| it.0 == symbol).unwrap().1
    })
}

fn check_side(subject: &Subject, automaton: &Automaton, conflict: &Explanation, side: usize) {
    let grammar = subject.grammar();
    let example = conflict.examples[side].as_ref().unwrap();
    assert_eq!(derive(grammar, example), example.tokens);
    let numbers = example
        .tree
        .iter()
        .filter_map(|it| Some(grammar.rule(it.rule?).number));
    assert_eq!(numbers.collect::<Vec<_>>(), example.reductions);
    let shifted = example.tree[..example.decision]
        .iter()
        .filter(|it| it.rule.is_none());
    assert_eq!(shifted.count(), example.position);

    let state = state_after(subject, automaton, example);
    assert_eq!(
        automaton.kernel(state),
        subject.table.kernel(conflict.state)
    );
    let next = example.tokens.get(example.position).copied();
    assert_eq!(next.unwrap_or(TerminalId::END), conflict.terminal);
    let taken = example.tree.get(example.decision).map(|it| it.rule);
    match conflict.actions[side] {
        Action::Reduce(rule) => assert_eq!(taken, Some(Some(rule))),
        Action::Shift(_) => assert_eq!(taken, Some(None)),
        _ => assert_eq!(taken, None),
    }
}

/// Whether a state with the conflict's items has its token among the lookaheads of a side.
fn is_possible(subject: &Subject, exact: &Automaton, conflict: &Explanation, side: usize) -> bool {
    let (grammar, kernel) = (subject.grammar(), subject.table.kernel(conflict.state));
    let Action::Reduce(rule) = conflict.actions[side] else {
        return true;
    };
    let states = (0..exact.state_count()).map(StateId::new);
    states
        .filter(|&it| exact.kernel(it) == kernel)
        .any(|state| {
            let sets = exact.lookaheads(grammar, state).unwrap();
            exact
                .items(grammar, state)
                .iter()
                .zip(sets)
                .any(|(item, set)| {
                    item.rule == rule
                        && item.dot == grammar.rule(rule).rhs.len()
                        && set.contains(conflict.terminal)
                })
        })
}

/// Checks all that is promised of the conflicts, and gives them.
pub fn replay(subject: &Subject) -> Vec<Explanation> {
    let build =
        |method| Automaton::build(subject.grammar(), method, DEFAULT_MAX_STATES, &mut |_| {});
    let (automaton, mut exact) = (build(Method::Lr0).unwrap(), None);
    let mut explainer = subject.explainer();
    let (conflicts, causes) = (explainer.conflicts(), explainer.causes());
    let counts = subject.table.counts();
    let count = |kind| conflicts.iter().filter(|it| it.kind() == kind).count();
    assert_eq!(count("shift/reduce"), counts.shift_reduce);
    assert_eq!(count("reduce/reduce"), counts.reduce_reduce);
    assert_eq!(
        causes.iter().map(|it| it.conflicts.len()).sum::<usize>(),
        conflicts.len()
    );
    for (index, conflict) in conflicts.iter().enumerate() {
        assert!(causes[conflict.cause].conflicts.contains(&index));
        for side in 0..2 {
            if conflict.examples[side].is_some() {
                check_side(subject, &automaton, conflict, side);
            } else {
                let exact = exact.get_or_insert_with(|| build(Method::Lr1).unwrap());
                assert!(!is_possible(subject, exact, conflict, side), "{conflict:?}");
            }
        }
        match &conflict.examples {
            [Some(first), Some(second)] if conflict.ambiguous => {
                assert_eq!(first.tokens, second.tokens);
                assert_ne!(first.reductions, second.reductions);
            }
            // One state of canonical LR(1) has both sides, so one stack must.
            [Some(first), Some(second)] if subject.table.method() == Method::Lr1 => {
                assert_eq!(
                    first.tokens[..first.position],
                    second.tokens[..second.position]
                );
            }
            _ => assert!(!conflict.ambiguous),
        }
    }
    conflicts
}

/// Shows the grammar if a check of it fails.
pub struct Blame<'a>(pub &'a str);

impl Drop for Blame<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.0);
        }
    }
}

#[test]
fn the_cases_replay_under_every_method() {
    for path in cases() {
        let _blame = Blame(path.to_str().unwrap());
        for &method in Method::ALL {
            replay(&Subject::load(&path).under(method));
        }
    }
}

#[test]
fn random_grammars_replay() {
    let mut proved = 0;
    for has_precedence in [false, true] {
        let grammars =
            random::grammars(60, has_precedence).chain(random::cyclic_grammars(12, has_precedence));
        for ((text, _), &method) in grammars.zip(Method::ALL.iter().cycle()) {
            let _blame = Blame(&text);
            let conflicts = replay(&Subject::new("random.y", &text).under(method));
            proved += conflicts.iter().filter(|it| it.ambiguous).count();
        }
    }
    assert!(proved > 100, "{proved}");
}

#[test]
fn each_entry_point_has_its_own_examples() {
    let text =
        "%start a b\n%%\na : 'x' | 'y' e ;\nb : 'z' f | e ;\ne : e '+' e | 'n' ;\nf : f f | 'n' ;";
    let conflicts = replay(&Subject::new("starts.g", text));
    assert_eq!(conflicts.iter().filter(|it| it.ambiguous).count(), 2);
}

/// Counts the parses of every sentence of up to `max_length` tokens, as far as two.
fn has_short_ambiguity(grammar: &Grammar, max_length: usize) -> bool {
    type Parses = BTreeMap<Vec<TerminalId>, usize>;
    let mut known = vec![Parses::new(); grammar.nonterminals().len()];
    loop {
        let mut next = vec![Parses::new(); known.len()];
        for rule in grammar.rules() {
            let mut prefixes = vec![(Vec::new(), 1)];
            for &symbol in &rule.rhs {
                let parts = match symbol {
                    Symbol::Terminal(id) => &Parses::from([(vec![id], 1)]),
                    Symbol::Nonterminal(id) => &known[id.index()],
                };
                let pairs = prefixes
                    .iter()
                    .flat_map(|left| parts.iter().map(move |right| (left, right)));
                let short =
                    pairs.filter(|(left, right)| left.0.len() + right.0.len() <= max_length);
                prefixes = short
                    .map(|(left, right)| ([&left.0[..], right.0].concat(), left.1 * right.1))
                    .collect();
            }
            for (tokens, count) in prefixes {
                *next[rule.lhs.index()].entry(tokens).or_default() += count;
            }
        }
        if next.iter().flat_map(Parses::values).any(|&it| it > 1) {
            return true;
        } else if next == known {
            return false;
        }
        known = next;
    }
}

#[test]
fn a_short_ambiguity_is_always_found() {
    let grammars = random::grammars(150, false);
    let ambiguous: Vec<_> = grammars
        .filter(|it| has_short_ambiguity(&it.1, 5))
        .collect();
    assert!(ambiguous.len() > 30);
    for (text, _) in ambiguous {
        let errors = Subject::new("random.y", &text).errors(Default::default());
        assert!(
            errors.iter().any(|it| it.message.ends_with("is ambiguous")),
            "{text}"
        );
    }
}
