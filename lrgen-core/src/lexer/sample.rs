//! Short, plain texts that lead to a state.

use super::alphabet::ClassId;
use super::dfa::{Lexer, LexerStateId};
use crate::gather::{Gather, Push};
use crate::order::Order;

impl Lexer {
    /// A shortest text that leads to `state`.
    pub(super) fn shortest_text(&self, state: LexerStateId) -> impl Iterator<Item = char> {
        let characters = self.characters();
        let mut target = state;
        let mut text = Vec::new();
        while let Some(from) = self.states[target.index()].parent {
            let leads_on = |it: &&(char, ClassId)| self.row(from)[it.1.index()] == target;
            text.push_some(characters.iter().find(leads_on).map(|it| it.0));
            target = from;
        }
        text.into_iter().rev()
    }

    /// Characters that cover every class, the plainest first.
    pub(super) fn characters(&self) -> Vec<(char, ClassId)> {
        let ascii = ('a'..='z').chain('\0'..'a').chain('{'..='\x7f');
        let run_starts = self.alphabet.runs().iter().map(|run| run.0);
        let beyond = ['é', '\u{80}'].into_iter().chain(run_starts);
        let mut covered = vec![false; self.alphabet.class_count()];
        let mut characters: Vec<(char, ClassId)> = ascii
            .chain(beyond.filter(|it| !it.is_ascii()))
            .gather_map(|it| (it, self.alphabet.class_of(it)));
        characters.order_by_key(|it| plainness(it.0));
        characters
            .retain(|it| !std::mem::replace(&mut covered[it.1.index()], true) || it.0.is_ascii());
        characters
    }
}

/// Smaller is easier to read, and safer on a line of its own.
pub(super) fn plainness(character: char) -> u8 {
    match character {
        '!'..='~' => 0,
        ' ' => 1,
        _ if !character.is_control() => 2,
        _ => 3,
    }
}
