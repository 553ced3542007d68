//! Input as token names separated by spaces, for grammars whose lexer lies elsewhere.

use lrgen_engine::stack::Span;

use crate::gather::Gather;
use crate::grammar::{Grammar, TerminalId};
use crate::hash::Map;
use crate::order::Order;

/// The words that stand for terminals: names, texts and aliases, in that order of priority.
#[derive(Clone, Debug)]
pub(crate) struct Names {
    terminals: Map<String, TerminalId>,
    /// The spellings that hold white space, longest first.
    phrases: Vec<String>,
}

impl Names {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let ids = (1..grammar.terminals().len()).map(TerminalId::new);
        let mut spellings = Vec::new();
        for id in ids.filter(|&id| Some(id) != grammar.error_terminal()) {
            let terminal = grammar.terminal(id);
            let alias = terminal.text.as_ref().unwrap_or(&terminal.display);
            spellings.extend([
                (0, terminal.name.clone(), id),
                (1, alias.clone(), id),
                (2, terminal.display.clone(), id),
                (2, format!("\"{alias}\""), id),
            ]);
        }
        spellings.order();
        let mut terminals = Map::default();
        let mut phrases = Vec::new();
        for (priority, spelling, id) in spellings {
            if let Some((first, _)) = spelling.split_once(char::is_whitespace) {
                // The alias "end if" must not take over the two tokens `end` and `if`.
                if first.is_empty() || (priority > 0 && terminals.contains_key(first)) {
                    continue;
                }
                phrases.push(spelling.clone());
            }
            terminals.entry(spelling).or_insert(id);
        }
        phrases.order_by_key(|phrase| std::cmp::Reverse(phrase.len()));
        Self { terminals, phrases }
    }

    pub(super) fn spellings(&self) -> Vec<(&str, TerminalId)> {
        let entries = self.terminals.entries().iter();
        let mut spellings: Vec<_> = entries.map(|(word, id)| (word.as_str(), *id)).gather();
        spellings.order();
        spellings
    }

    /// How to write a terminal: by its text if that is one word and means it, else by its name.
    #[cfg(feature = "study")]
    pub(crate) fn word<'a>(&self, grammar: &'a Grammar, id: TerminalId) -> &'a str {
        let terminal = grammar.terminal(id);
        let is_plain = |text: &&String| {
            !text.contains(|it: char| it.is_whitespace() || it.is_control())
                && self.terminals.get(*text) == Some(&id)
        };
        let text = terminal.text.as_ref().filter(is_plain);
        text.unwrap_or(&terminal.name)
    }

    /// The first word at or after `position`, with its terminal if it has one.
    pub(super) fn scan(&self, text: &str, position: usize) -> (Option<TerminalId>, Span) {
        let is_space = |it: char| it.is_whitespace() || it == '\u{feff}';
        let rest = text[position..].trim_start_matches(is_space);
        let phrase = self.phrases.iter().find(|phrase| {
            let after = rest.strip_prefix(phrase.as_str());
            after.is_some_and(|after| after.chars().next().is_none_or(is_space))
        });
        let length = phrase.map(String::len).or_else(|| rest.find(is_space));
        let word = &rest[..length.unwrap_or(rest.len())];
        let terminal = match word {
            "" => Some(TerminalId::END),
            _ => self.terminals.get(word).copied(),
        };
        let start = text.len() - rest.len();
        let end = start + word.len();
        (terminal, Span { start, end })
    }
}
