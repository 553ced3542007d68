//! Random texts that a lexeme matches.

use std::collections::VecDeque;

use super::alphabet::ClassId;
use super::definition::{LexemeId, ModeId};
use super::dfa::{Lexer, LexerStateId};
use super::sample::plainness;
use crate::gather::Gather;

/// How many characters of a sample are chosen freely before it heads for its end.
const FREE_LENGTH: usize = 8;

impl Lexer {
    /// Up to `count` texts that the lexer can read as `lexeme` with no guard run, if there are any.
    /// They hold only plain, visible characters where that is possible. `random(n)` must give a
    /// number below `n`.
    pub fn samples(
        &self,
        lexeme: LexemeId,
        count: usize,
        random: &mut dyn FnMut(usize) -> usize,
    ) -> Vec<String> {
        let mode: ModeId = self.lexeme(lexeme).mode;
        let characters = self.characters();
        for worst in 0..=plainness('\0') {
            let allowed = &characters[..characters.partition_point(|it| plainness(it.0) <= worst)];
            let distances = self.distances(lexeme, allowed);
            let mut starts = [self.start(mode), self.line_start(mode)].into_iter();
            if let Some(start) = starts.find(|it| distances[it.index()].is_some()) {
                let walks = (0..count).map(|_| self.walk(start, &distances, allowed, random));
                return walks.gather();
            }
        }
        Vec::new()
    }

    /// Whether `lexeme` can win in a state with no guard run.
    pub(crate) fn can_give(&self, state: LexerStateId, lexeme: LexemeId) -> bool {
        let candidates = self.candidates(state).iter();
        candidates
            .take_while(|&&it| !self.lexeme(it).has_guard)
            .any(|&it| it == lexeme)
    }

    /// How many of the `allowed` characters each state is from a match of `lexeme`.
    fn distances(&self, lexeme: LexemeId, allowed: &[(char, ClassId)]) -> Vec<Option<usize>> {
        let mut distances = vec![None; self.state_count()];
        let mut predecessors = vec![Vec::new(); self.state_count()];
        let mut queue = VecDeque::new();
        for state in (1..self.state_count()).map(LexerStateId::new) {
            let row = self.row(state);
            for (_, class) in allowed {
                let sources = &mut predecessors[row[class.index()].index()];
                if sources.last() != Some(&state) {
                    sources.push(state);
                }
            }
            if self
                .results(state)
                .iter()
                .chain([&state])
                .any(|&it| self.can_give(it, lexeme))
            {
                distances[state.index()] = Some(0);
                queue.push_back((state, 0));
            }
        }
        while let Some((state, distance)) = queue.pop_front() {
            for &source in &predecessors[state.index()] {
                if distances[source.index()].is_none() {
                    distances[source.index()] = Some(distance + 1);
                    queue.push_back((source, distance + 1));
                }
            }
        }
        distances
    }

    fn walk(
        &self,
        mut state: LexerStateId,
        distances: &[Option<usize>],
        allowed: &[(char, ClassId)],
        random: &mut dyn FnMut(usize) -> usize,
    ) -> String {
        let mut text = String::new();
        let mut free_steps = random(FREE_LENGTH);
        loop {
            let bound = match free_steps {
                0 => distances[state.index()].unwrap_or(0),
                _ => usize::MAX,
            };
            let steps: Vec<(char, LexerStateId)> = allowed
                .iter()
                .map(|&(character, class)| (character, self.row(state)[class.index()]))
                .gather_if(|step| distances[step.1.index()].is_some_and(|it| it < bound));
            if steps.is_empty() {
                return text;
            }
            let (character, next) = steps[random(steps.len())];
            text.push(character);
            state = next;
            free_steps = free_steps.saturating_sub(1);
        }
    }
}
