//! `%group`: the names that stand for several tokens in messages.

use super::expand::Fate;
use super::scope::Scope;
use crate::gather::{Gather, Push};
use crate::grammar::{Grammar, Sets, Symbol, TerminalId};
use crate::read::lrgen::tree::{Declaration, Word};
use crate::specification::TokenGroup;

/// How many groups a grammar may have, since each may hold every token.
const MAX_GROUPS: usize = 1000;

/// A group whose members are strings of symbols, each standing for the tokens that can begin it.
pub(super) struct Unresolved<'a> {
    name: Word<'a>,
    members: Vec<Vec<Symbol>>,
}

pub(super) fn gather<'a>(scope: &mut Scope<'a>, fates: &[Fate]) -> Vec<Unresolved<'a>> {
    let mut groups: Vec<Unresolved> = Vec::new();
    for declaration in &scope.file.declarations {
        let &Declaration::Group(name, ref words) = declaration else {
            continue;
        };
        if groups.len() == MAX_GROUPS {
            let message = format!("the grammar has more than {MAX_GROUPS} groups, the limit");
            scope.problems.error(
                name.span,
                message,
                "keep those that shorten the messages most",
            );
            break;
        }
        if let Some(first) = groups.iter().find(|group| group.name.text == name.text) {
            scope
                .problems
                .repeated(name.span, first.name.span, "two groups have the same name");
        }
        let mut members = Vec::new();
        for &word in words {
            match scope.families.find(word).map(|id| &fates[id.index()]) {
                Some(Fate::Nonterminal(id)) => members.push(vec![Symbol::Nonterminal(*id)]),
                Some(Fate::Inlined(strings)) => members.extend_from_slice(strings),
                Some(Fate::Unused) => {}
                Some(Fate::Called) => {
                    let message =
                        format!("`{}` has parameters, so it cannot be in a group", word.text);
                    scope.problems.error(
                        word.span,
                        message,
                        "name its first tokens, or a rule that calls it",
                    );
                }
                None => members.push_some(
                    scope
                        .token(word, "%group")
                        .map(|id| vec![Symbol::Terminal(id)]),
                ),
            }
        }
        groups.push(Unresolved { name, members });
    }
    groups
}

pub(super) fn resolve(scope: &Scope, groups: &[Unresolved], grammar: &Grammar) -> Vec<TokenGroup> {
    if groups.is_empty() {
        return Vec::new();
    }
    let sets = Sets::new(grammar);
    let mut resolved = Vec::new();
    for group in groups {
        let mut is_member = vec![false; grammar.terminals().len()];
        for string in &group.members {
            for &symbol in string {
                match symbol {
                    Symbol::Terminal(id) => is_member[id.index()] = true,
                    Symbol::Nonterminal(id) => sets
                        .first(id)
                        .iter()
                        .for_each(|id| is_member[id.index()] = true),
                }
                if !symbol.nonterminal().is_some_and(|id| sets.nullable(id)) {
                    break;
                }
            }
        }
        let terminals: Vec<_> = (0..is_member.len()).map(TerminalId::new).gather_if(|&id| {
            is_member[id.index()]
                && grammar.terminal(id).used
                && Some(id) != grammar.error_terminal()
        });
        if terminals.is_empty() {
            let hint = "remove it, or name tokens that the rules use";
            scope.problems.warning(
                group.name.span,
                "this group holds no token that can be expected",
                hint,
            );
        } else {
            let name = group.name.text.to_owned();
            resolved.push(TokenGroup { name, terminals });
        }
    }
    resolved
}
