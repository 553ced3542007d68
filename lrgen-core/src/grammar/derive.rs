//! Which nonterminals derive a sentence, and which the empty one.

use super::Rule;
use super::digraph::Relation;
use crate::gather::Gather;

/// For each nonterminal, whether it derives some string of terminals.
pub(super) fn productive(rules: &[Rule], nonterminal_count: usize) -> Vec<bool> {
    least_fixed_point(rules, nonterminal_count, |rule| {
        let nonterminals = rule.rhs.iter().filter_map(|symbol| symbol.nonterminal());
        nonterminals.count()
    })
}

/// For each nonterminal, whether it derives the empty string.
pub(crate) fn nullable(rules: &[Rule], nonterminal_count: usize) -> Vec<bool> {
    least_fixed_point(rules, nonterminal_count, |rule| rule.rhs.len())
}

/// The least set of nonterminals such that a nonterminal is in it if one of its rules has `needed`
/// symbols that are in it. Each rule counts down its missing symbols, so this takes linear time.
fn least_fixed_point(
    rules: &[Rule],
    nonterminal_count: usize,
    needed: fn(&Rule) -> usize,
) -> Vec<bool> {
    let users = Relation::new(nonterminal_count, |pairs| {
        for (index, rule) in rules.iter().enumerate() {
            for symbol in &rule.rhs {
                if let Some(nonterminal) = symbol.nonterminal() {
                    pairs.add(nonterminal.index(), index);
                }
            }
        }
    });
    let mut missing: Vec<usize> = rules.iter().gather_map(needed);
    let mut ready: Vec<usize> = (0..rules.len()).gather_if(|&it| missing[it] == 0);
    let mut found = vec![false; nonterminal_count];
    while let Some(rule) = ready.pop() {
        let lhs = rules[rule].lhs.index();
        if std::mem::replace(&mut found[lhs], true) {
            continue;
        }
        for &user in users.of(lhs) {
            missing[user as usize] -= 1;
            if missing[user as usize] == 0 {
                ready.push(user as usize);
            }
        }
    }
    found
}
