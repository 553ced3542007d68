//! Warnings about a `%skip` that takes in text which, by itself, is a token.
//!
//! A comment is meant to do that, so it counts only if it takes the line break that ends it.

use std::collections::VecDeque;

use lrgen_engine::quote::quote_whole;

use super::alphabet::ClassId;
use super::definition::{LexemeId, ModeId};
use super::dfa::{Lexer, LexerStateId, Role};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Grammar, TerminalId};
use crate::hash::Set;

/// How many transitions the searches try in all.
const MAX_STEPS: usize = 2_000_000;
/// How many bytes a search adds to a sample.
const MAX_LENGTH: usize = 64;
const MAX_WARNINGS: usize = 100;

impl Lexer {
    /// A warning, with a sample, for each token that a `%skip` can swallow.
    pub fn swallowed_tokens(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        let mut search: Search<'_> = Search {
            lexer: self,
            grammar,
            characters: self.characters(),
            steps: 0,
            can_win: Set::default(),
            reported: Set::default(),
            places: Set::default(),
            warnings: Vec::new(),
        };
        let states = (1..self.state_count()).map(LexerStateId::new);
        for state in states.clone() {
            search
                .can_win
                .extend(self.candidates(state).iter().copied());
        }
        // By state, the start state of its mode. A parent comes before its children.
        let mut starts: Vec<LexerStateId> = vec![LexerStateId::DEAD];
        for state in states {
            let parent: Option<LexerStateId> = self.states[state.index()].parent;
            starts.push(parent.map_or(state, |it| starts[it.index()]));
            let reads_ahead: bool = matches!(self.role(state), Role::Ahead(_));
            if !reads_ahead && search.steps < MAX_STEPS && search.warnings.len() < MAX_WARNINGS {
                search.ties(state);
                search.after_skip(state, starts[state.index()]);
                search.after_comment(state, starts[state.index()]);
            }
        }
        search.warnings
    }
}

struct Search<'a> {
    lexer: &'a Lexer,
    grammar: &'a Grammar,
    characters: Vec<(char, ClassId)>,
    steps: usize,
    can_win: Set<LexemeId>,
    reported: Set<(ModeId, TerminalId)>,
    /// The places in each warning, since lines may belong to several modes.
    places: Set<[Span; 2]>,
    warnings: Vec<Diagnostic>,
}

impl Search<'_> {
    fn is_skip(&self, lexeme: LexemeId) -> bool {
        self.lexer.lexeme(lexeme).terminal.is_none()
    }

    fn skip_at(&self, state: LexerStateId) -> Option<LexemeId> {
        let best: Option<LexemeId> = self.lexer.candidates(state).first().copied();
        // A guard may be there to leave the token alone.
        best.filter(|&it| self.is_skip(it) && !self.lexer.lexeme(it).has_guard)
    }

    fn token_at(&self, state: LexerStateId) -> Option<LexemeId> {
        let best: Option<LexemeId> = self.lexer.candidates(state).first().copied();
        best.filter(|&it| !self.is_skip(it))
    }

    fn text(&mut self, state: LexerStateId) -> String {
        let text: String = self.lexer.shortest_text(state).collect();
        self.steps += (text.len() + 1) * self.characters.len();
        text
    }

    /// Whether the text so far can go on with a letter or digit that is not skipped by itself.
    fn is_in_comment(&self, state: LexerStateId, start: LexerStateId) -> bool {
        ('a'..='z').chain('0'..='9').any(|it| {
            self.lexer.step(state, it) != LexerStateId::DEAD
                && self.skip_at(self.lexer.step(start, it)).is_none()
        })
    }

    /// Text that both a skip and a token match.
    fn ties(&mut self, state: LexerStateId) {
        let matches: &[LexemeId] = &self.lexer.states[state.index()].matches;
        if let Some(skip) = self.skip_at(state) {
            // A token that never wins has a warning already, and a keyword may be skipped by design.
            let is_rival = |it: &&LexemeId| !self.is_skip(**it) && self.can_win.contains(it);
            if let Some(&token) = matches.iter().find(is_rival) {
                let text: String = self.text(state);
                if text.trim().is_empty() {
                    self.report(skip, token, &text, &text);
                }
            }
        } else if let Some(token) = self.token_at(state)
            && matches.iter().any(|&it| self.is_skip(it))
        {
            // The token wins the tie, but the skip may go further.
            let skips = self.continuations(state, LexerStateId::DEAD);
            if let Some((skip, _, more)) = skips.first() {
                let text: String = self.text(state);
                self.report(*skip, token, &format!("{text}{more}"), &text);
            }
        }
    }

    /// A skip that is complete in `state`, and can go on over a whole token.
    fn after_skip(&mut self, state: LexerStateId, start: LexerStateId) {
        if self.skip_at(state).is_none() || self.is_in_comment(state, start) {
            return;
        }
        for (skip, alone, more) in self.continuations(state, start) {
            if let Some(token) = self.token_at(alone) {
                let text: String = self.text(state) + &more;
                self.report(skip, token, &text, &more);
            }
        }
    }

    fn after_comment(&mut self, state: LexerStateId, start: LexerStateId) {
        let end: LexerStateId = self.lexer.step(state, '\n');
        if let Some(skip) = self.skip_at(end)
            && let Some(token) = self.token_at(self.lexer.step(start, '\n'))
            && self.is_in_comment(state, start)
            && !self.is_in_comment(end, start)
        {
            let text: String = self.text(state) + "\n";
            self.report(skip, token, &text, "\n");
        }
    }

    /// The texts that lead from `from` to a skip's match, shortest first. Each comes with the skip,
    /// and the state that it leads to from `beside`.
    fn continuations(
        &mut self,
        from: LexerStateId,
        beside: LexerStateId,
    ) -> Vec<(LexemeId, LexerStateId, String)> {
        let mut found: Vec<(LexemeId, LexerStateId, String)> = Vec::new();
        let mut seen: Set<[LexerStateId; 2]> = Set::default();
        let mut queue: VecDeque<([LexerStateId; 2], String)> =
            VecDeque::from([([from, beside], String::new())]);
        while let Some((pair, text)) = queue.pop_front() {
            self.steps += self.characters.len();
            if self.steps > MAX_STEPS || text.len() > MAX_LENGTH {
                break;
            }
            for &(character, class) in &self.characters {
                let next: [LexerStateId; 2] = pair.map(|it| self.lexer.row(it)[class.index()]);
                if next[0] != LexerStateId::DEAD && seen.insert(next) {
                    let text: String = format!("{text}{character}");
                    found.extend(self.skip_at(next[0]).map(|it| (it, next[1], text.clone())));
                    queue.push_back((next, text));
                }
            }
        }
        found
    }

    /// `skip` takes all of `sample`, in which `part` would be `token`.
    fn report(&mut self, skip: LexemeId, token: LexemeId, sample: &str, part: &str) {
        let (skip, token) = (self.lexer.lexeme(skip), self.lexer.lexeme(token));
        let Some(terminal) = token
            .terminal
            .filter(|&it| self.reported.insert((token.mode, it)))
            .filter(|_| self.places.insert([skip.span, token.span]))
        else {
            return;
        };
        let name: &str = &self.grammar.terminal(terminal).name;
        let hint: &str = match part.contains('\n') {
            true => r"leave line breaks out of the `%skip`, as `[ \t]+` and `#[^\n]*` do",
            false => "narrow the `%skip`, so that it stops before the token",
        };
        let (sample, part) = (
            quote_whole(sample.as_bytes(), '"'),
            quote_whole(part.as_bytes(), '"'),
        );
        self.warnings.push(
            Diagnostic::warning(format!("this `%skip` can swallow `{name}`"))
                .at(skip.span, format!("it skips all of {sample}"))
                .at(
                    token.span,
                    format!("so {part} is not read as `{name}` there"),
                )
                .hint(hint),
        );
    }
}
