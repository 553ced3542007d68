//! `lrgen parse --trace`: each step, and the rightmost derivation. Lines are cut to a window around
//! the top of the stack, so the output grows no faster than the input.

use std::borrow::Cow;
use std::io::{self, Write};
use std::ops::Range;
use std::slice::Iter;

use lrgen_core::automaton::StateId;
use lrgen_core::grammar::{Grammar, Symbol, TerminalId};
use lrgen_core::interpret::{ErrorKind, Move, NodeId, Parse, Step, Token};
use lrgen_core::operator::Relations;
use lrgen_core::table::Table;
use serde_json::Value;

use super::relations;
use crate::arguments::Format;
use crate::grid::Grid;
use crate::output::Output;
use crate::wording::{self, visible};

/// How many symbols are shown on each side of the top of the stack.
const WINDOW: usize = 20;

/// How many characters of a token are shown.
const TOKEN_LENGTH: usize = 24;

/// What kind of parser made the steps.
#[derive(Clone, Copy)]
pub enum Machine<'a> {
    /// An LR parser, from this state of the table.
    Lr(&'a Table, StateId),
    Operator(&'a Relations),
}

pub struct Trace<'a> {
    pub grammar: &'a Grammar,
    pub machine: Machine<'a>,
    pub parse: &'a Parse,
    pub text: &'a [u8],
}

type Stack = Vec<(Symbol, Option<StateId>)>;

impl Trace<'_> {
    pub fn write_text(&self, out: &mut Output) -> io::Result<()> {
        let grid = Grid::new(self.header().iter().copied()).align_right([self.header().len() - 2]);
        let grid = grid.highlight(|cell| cell.starts_with("error"));
        grid.write(out, Format::Text, self.rows())?;
        // Operator precedence skips rules, so its steps are no derivation.
        if self.parse.is_finished() && matches!(self.machine, Machine::Lr(..)) {
            writeln!(out, "\nRightmost derivation")?;
            self.write_derivation(out)?;
        }
        writeln!(out)
    }

    /// The lines of the text form, each an object keyed by the columns.
    pub fn write_json(&self, out: &mut Output) -> io::Result<()> {
        out.json_array(self.rows().map(|row| {
            let keys = self.header().iter().map(|title| title.to_lowercase());
            keys.zip(row).collect::<Value>()
        }))
    }

    fn header(&self) -> &'static [&'static str] {
        match self.machine {
            Machine::Lr(..) => &["Stack", "Input", "Action"],
            Machine::Operator(_) => &["Stack", "Relation", "Input", "Action"],
        }
    }

    fn rows(&self) -> impl Iterator<Item = Vec<String>> + Clone {
        let unread = self.unread();
        let start = (Stack::new(), self.parse.skipped.iter());
        self.parse
            .steps
            .iter()
            .scan(start, move |(stack, skipped), step| {
                let lookahead = self.parse.tokens.get(step.lookahead).map(|it| it.terminal);
                let mut row = vec![self.stack_cell(stack)];
                if let Machine::Operator(table) = self.machine {
                    let top = stack.iter().rev().find_map(|entry| entry.0.terminal());
                    let cell = |next| relations::cell(table, top.unwrap_or(TerminalId::END), next);
                    row.push(lookahead.map_or_else(String::new, cell));
                }
                row.push(self.input_cell(step.lookahead, &unread));
                let remark: Option<String> = self.split_remark(step, stack);
                row.push(self.take(step, stack, skipped) + &remark.unwrap_or_default());
                Some(row)
            })
    }

    /// What to add to a step at which the parser splits.
    fn split_remark(&self, step: &Step, stack: &Stack) -> Option<String> {
        let split: Option<String> = self.sides(step, stack).map(|it| format!("split {it}"));
        let is_last: bool = self
            .parse
            .steps
            .last()
            .is_some_and(|it| std::ptr::eq(it, step));
        match step.action {
            Move::Shift | Move::Reduce(_) | Move::Accept => Some(format!(" ({})", split?)),
            // The tokens of a split are shifted only once it is resolved, so the fault may lie far ahead.
            Move::Fail if is_last => {
                let error = self.parse.errors().last()?;
                let fault: &str = match error.kind {
                    ErrorKind::Ambiguous => "the input is ambiguous",
                    ErrorKind::TooDeep | ErrorKind::NeedsRust => {
                        split.as_ref()?;
                        "the parser stops"
                    }
                    _ => "no side goes on",
                };
                let split: String =
                    split.or(self.parse.waiting_from.map(|_| "split".to_owned()))?;
                let (line, column) = (error.position.line, error.position.column);
                Some(format!(" ({split}: {fault} at {line}:{column})"))
            }
            _ => None,
        }
    }

    /// The actions of a step's cell, if the parser tries them all.
    fn sides(&self, step: &Step, stack: &Stack) -> Option<String> {
        let Machine::Lr(table, start) = self.machine else {
            return None;
        };
        let state: StateId = stack.last().map_or(Some(start), |entry| entry.1)?;
        let next: TerminalId = self.parse.tokens.get(step.lookahead)?.terminal;
        let conflict = &table.conflicts()[table.split(self.grammar, state, next)?];
        Some(wording::conflict(self.grammar, conflict))
    }

    /// Applies a step to the stack, and words it.
    fn take(&self, step: &Step, stack: &mut Stack, skipped: &mut Iter<'_, Range<usize>>) -> String {
        let mut push = |verb: &str, terminal| {
            stack.push((Symbol::Terminal(terminal), step.target));
            let target = step.target.map(|state| format!(" {}", state.index()));
            format!("{verb}{}", target.unwrap_or_default())
        };
        match step.action {
            Move::Shift => push("shift", self.parse.tokens[step.lookahead].terminal),
            Move::Supply(terminal) => {
                let name = &self.grammar.terminal(terminal).name;
                push(&format!("insert {name}, shift"), terminal)
            }
            Move::Pop => {
                let name = stack.pop().map(|entry| self.grammar.name(entry.0));
                format!("pop {}", name.unwrap_or_default())
            }
            Move::Skip => {
                let text = skipped
                    .next()
                    .map(|span| shorten(&String::from_utf8_lossy(&self.text[span.clone()])));
                format!("skip {}", text.unwrap_or_default())
            }
            Move::Reduce(id) => {
                let rule = self.grammar.rule(id);
                stack.truncate(stack.len() - rule.rhs.len());
                stack.push((Symbol::Nonterminal(rule.lhs), step.target));
                format!("reduce by {}", wording::numbered_rule(self.grammar, id))
            }
            Move::Accept => "accept".to_owned(),
            _ => "error".to_owned(),
        }
    }

    fn stack_cell(&self, stack: &Stack) -> String {
        let hidden = stack.len().saturating_sub(WINDOW);
        let mut words = vec![match self.machine {
            _ if hidden > 0 => "…".to_owned(),
            Machine::Lr(_, start) => start.index().to_string(),
            Machine::Operator(_) => "$".to_owned(),
        }];
        for &(symbol, state) in &stack[hidden..] {
            words.push(self.grammar.name(symbol).to_owned());
            words.extend(state.map(|state| state.index().to_string()));
        }
        words.join(" ")
    }

    /// The text that the parser never made tokens of.
    fn unread(&self) -> Cow<'_, str> {
        let read = self.parse.tokens.last().map_or(0, |it| it.span.end);
        match self.parse.errors().last() {
            Some(error) if !self.parse.is_finished() => {
                let start: usize = self.parse.waiting_from.unwrap_or(error.span.start);
                String::from_utf8_lossy(&self.text[start.max(read)..])
            }
            _ => "".into(),
        }
    }

    /// The tokens from `first` on, then the words of the `unread` text.
    fn input_cell(&self, first: usize, unread: &str) -> String {
        let tokens = &self.parse.tokens;
        // Bounded, since every line looks at it.
        let mut ends = unread.char_indices().map(|it| it.0);
        let near = &unread[..ends.nth(WINDOW * TOKEN_LENGTH).unwrap_or(unread.len())];
        let spell = |token: &Token| match &self.text[token.span.clone()] {
            [] => Cow::from(&self.grammar.terminal(token.terminal).name),
            text => String::from_utf8_lossy(text),
        };
        let read = tokens[first..]
            .iter()
            .take_while(|it| it.terminal != TerminalId::END);
        let mut pieces = read
            .map(spell)
            .chain(near.split_whitespace().map(Cow::from));
        let mut words: Vec<_> = pieces
            .by_ref()
            .take(WINDOW)
            .map(|it| shorten(&it))
            .collect();
        let is_cut = pieces.next().is_some() || near.len() < unread.len();
        words.push(if is_cut { "… $" } else { "$" }.to_owned());
        words.join(" ")
    }

    fn write_derivation(&self, out: &mut Output) -> io::Result<()> {
        let tree = &self.parse.tree;
        let name = |id: &NodeId| self.grammar.name(tree.node(*id).symbol);
        // The form up to its rightmost nonterminal, and the terminals after it in reverse.
        let mut open = tree.roots().to_vec();
        let mut done = Vec::new();
        writeln!(out, "  {}", visible(name(&open[0])))?;
        while let Some(id) = open.pop() {
            let node = tree.node(id);
            if node.rule.is_none() {
                done.push(id);
                continue;
            }
            open.extend(&node.children);
            let hidden = open.len().saturating_sub(WINDOW);
            let mut words = Vec::from_iter((hidden > 0).then_some("…"));
            words.extend(open[hidden..].iter().map(name));
            words.extend(done.iter().rev().take(WINDOW).map(name));
            words.extend((done.len() > WINDOW).then_some("…"));
            words.extend(words.is_empty().then_some("ε"));
            writeln!(out, "⇒ {}", visible(&words.join(" ")))?;
        }
        Ok(())
    }
}

fn shorten(token: &str) -> String {
    match token.char_indices().nth(TOKEN_LENGTH) {
        Some((end, _)) => format!("{}…", &token[..end]),
        None => token.to_owned(),
    }
}
