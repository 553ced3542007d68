//! The finished automaton.

use super::alphabet::Alphabet;
use super::definition::{Lexeme, LexemeId, LexerDefinition, ModeId};

pub use lrgen_engine::id::LexerStateId;
pub use lrgen_engine::lexer::Role;

/// A deterministic automaton for all the lexemes of a grammar.
#[derive(Clone, Debug)]
pub struct Lexer {
    pub(super) definition: LexerDefinition,
    pub(super) alphabet: Alphabet,
    /// By mode, and by whether a line starts there.
    pub(super) starts: Vec<[LexerStateId; 2]>,
    /// A row for each state, with a cell for each class.
    pub(super) transitions: Vec<LexerStateId>,
    pub(super) states: Vec<State>,
}

#[derive(Clone, Debug)]
pub(super) struct State {
    /// Every lexeme that matches here, the winner first.
    pub(super) matches: Vec<LexemeId>,
    /// The lexemes that match here or could further on, if all are soft.
    pub(super) only_soft: Vec<LexemeId>,
    /// The previous state on a shortest path from a start state, or the fork that it reads ahead for.
    pub(super) parent: Option<LexerStateId>,
    pub(super) role: Role,
    /// The states that a fork can turn out to be.
    pub(super) results: Vec<LexerStateId>,
}

impl Lexer {
    /// The modes and lexemes that it was built from.
    pub fn definition(&self) -> &LexerDefinition {
        &self.definition
    }

    /// The lexeme with this id.
    pub fn lexeme(&self, id: LexemeId) -> &Lexeme {
        &self.definition.lexemes[id.index()]
    }

    /// The classes that it reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states, [`LexerStateId::DEAD`] included.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The state in which each token of a mode starts.
    pub fn start(&self, mode: ModeId) -> LexerStateId {
        self.starts[mode.index()][0]
    }

    /// The same at the start of a line.
    pub fn line_start(&self, mode: ModeId) -> LexerStateId {
        self.starts[mode.index()][1]
    }

    /// What a state has to do with look-ahead. A fork's own transitions are those that it has if no
    /// look-ahead holds.
    pub fn role(&self, state: LexerStateId) -> Role {
        self.states[state.index()].role
    }

    /// At least as many characters as any look-ahead reads.
    pub fn look_ahead(&self) -> usize {
        let ahead = self
            .states
            .iter()
            .filter(|it| matches!(it.role, Role::Ahead(_)));
        ahead.count().min(256)
    }

    /// The states that a fork can turn out to be. Other states have none.
    pub fn results(&self, state: LexerStateId) -> &[LexerStateId] {
        &self.states[state.index()].results
    }

    /// The successors of a state, by class.
    pub fn row(&self, state: LexerStateId) -> &[LexerStateId] {
        let width = self.alphabet.class_count();
        &self.transitions[state.index() * width..][..width]
    }

    /// The successor of a state on a character.
    pub fn step(&self, state: LexerStateId, character: char) -> LexerStateId {
        self.row(state)[self.alphabet.class_of(character).index()]
    }

    /// The lexemes that can win in a state, best first. All but the last are soft or have a guard.
    pub fn candidates(&self, state: LexerStateId) -> &[LexemeId] {
        let matches = &self.states[state.index()].matches;
        let first_hard = matches.iter().position(|&id| self.lexeme(id).is_sure());
        &matches[..first_hard.map_or(matches.len(), |position| position + 1)]
    }

    /// The candidates that are soft or have a guard.
    pub fn soft_winners(&self, state: LexerStateId) -> &[LexemeId] {
        let candidates = self.candidates(state);
        &candidates[..candidates.len() - usize::from(self.winner(state).is_some())]
    }

    /// The candidate that is neither, if there is one.
    pub fn winner(&self, state: LexerStateId) -> Option<LexemeId> {
        let last = self.candidates(state).last().copied();
        last.filter(|&id| self.lexeme(id).is_sure())
    }

    /// If only soft lexemes can match in this state or after it, those lexemes; else none.
    /// A scan has no reason to enter the state unless the parser could accept one of them.
    pub fn only_soft(&self, state: LexerStateId) -> &[LexemeId] {
        &self.states[state.index()].only_soft
    }
}
