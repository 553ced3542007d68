//! Input as token names separated by spaces, for grammars whose lexer lies elsewhere.

use lrgen_engine::stack::Span;

use crate::gather::Gather;
use crate::grammar::{Grammar, TerminalId};
use crate::hash::Map;
use crate::lexer::Encoding;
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
    pub(super) fn scan(&self, text: &[u8], position: usize) -> (Option<TerminalId>, Span) {
        let run = |text: &[u8], of_spaces: bool| -> usize {
            let is_space = |it: char| it.is_whitespace() || it == '\u{feff}';
            let characters = Encoding::Utf8.characters(text);
            characters
                .take_while(|it| is_space(it.0) == of_spaces)
                .map(|it| it.1)
                .sum()
        };
        let start: usize = position + run(&text[position..], true);
        let rest: &[u8] = &text[start..];
        let phrase = self.phrases.iter().find(|phrase| {
            let after = rest.strip_prefix(phrase.as_bytes());
            after.is_some_and(|after| run(after, false) == 0)
        });
        let end: usize = start + phrase.map_or_else(|| run(rest, false), String::len);
        let terminal = match str::from_utf8(&text[start..end]) {
            Ok("") => Some(TerminalId::END),
            word => word.ok().and_then(|it| self.terminals.get(it).copied()),
        };
        (terminal, Span { start, end })
    }
}
