//! The LR parsing algorithm as the textbook has it (Aho, Lam, Sethi and Ullman, "Compilers",
//! algorithm 4.44), which generated parsers and the interpreter are held against.
//!
//! It shares the grammar and the `Table` with them, and no code that runs either. It is meant to be
//! right at a glance, not fast: it copies the stack to try a token. To the textbook it adds what the
//! manual promises: spans, expected tokens, reductions that need no lookahead, and `%max-depth`.

pub mod bison;
mod lexer;

use std::collections::HashSet;
use std::ops::Range;

use lrgen_core::automaton::StateId;
use lrgen_core::grammar::{Grammar, RuleId, TerminalId};
use lrgen_core::table::{Action, Table};

use crate::support::Interpreter;
use lexer::{Cursor, Lexer};

/// A token, or a rule with what it was reduced from.
pub struct Node {
    pub rule: Option<RuleId>,
    pub children: Vec<Node>,
    pub span: Range<usize>,
    /// A token's text.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    InvalidToken,
    UnexpectedToken,
    UnexpectedEnd,
    TooDeep,
}

#[derive(Debug)]
pub struct Error {
    pub kind: Kind,
    pub span: Range<usize>,
    pub expected: Vec<String>,
}

impl Error {
    /// As `describe!` starts, up to the message.
    pub fn describe(&self) -> String {
        format!("{:?} {:?} {:?} ", self.kind, self.span, self.expected)
    }
}

#[derive(Default)]
pub struct Record {
    /// Each with its span. Those that a table makes on a bad token are left out.
    pub reductions: Vec<(RuleId, Range<usize>)>,
    /// The tokens that were read, a bad one included.
    pub tokens: Vec<TerminalId>,
}

/// What a token leads to once the reductions on it are made.
#[derive(PartialEq)]
enum Trial {
    Fits,
    Refused,
    TooDeep,
}

pub struct Oracle {
    grammar: Grammar,
    table: Table,
    lexer: Lexer,
    max_depth: usize,
}

impl Oracle {
    /// Takes nothing from the interpreter but what it read and the table that it built.
    pub fn new(built: &Interpreter) -> Self {
        Self {
            grammar: built.specification.grammar.clone(),
            table: built.table.clone(),
            lexer: Lexer::new(&built.source, &built.specification),
            max_depth: built.specification.settings.max_depth,
        }
    }

    pub fn parse(&self, start: usize, text: &str) -> (Result<Node, Error>, Record) {
        let mut record = Record::default();
        (self.run(start, text, &mut record), record)
    }

    fn run(&self, start: usize, text: &str, record: &mut Record) -> Result<Node, Error> {
        let mut states = vec![self.table.start(start)];
        let mut symbols: Vec<Node> = Vec::new();
        let mut cursor = Cursor::default();
        let mut lookahead = None;
        // The last token read.
        let mut span = 0..0;
        loop {
            let state = states[states.len() - 1];
            let action = match (self.only_reduction(state), lookahead) {
                (Some(rule), _) => Action::Reduce(rule),
                (None, Some(terminal)) => self.table.action(state, terminal),
                (None, None) => {
                    let fits = &|terminal| self.try_token(&states, terminal) == Trial::Fits;
                    let token;
                    (token, span) = self.lexer.next(text, &mut cursor, fits);
                    let terminal = token.map_err(|kind| self.error(kind, &span, &states))?;
                    record.tokens.push(terminal);
                    let kind = match self.try_token(&states, terminal) {
                        Trial::Refused if terminal == TerminalId::END => Kind::UnexpectedEnd,
                        Trial::Refused => Kind::UnexpectedToken,
                        Trial::Fits | Trial::TooDeep => {
                            lookahead = Some(terminal);
                            continue;
                        }
                    };
                    return Err(self.error(kind, &span, &states));
                }
            };
            let node = match action {
                Action::Shift(target) => {
                    states.push(target);
                    lookahead = None;
                    Node {
                        rule: None,
                        children: Vec::new(),
                        span: span.clone(),
                        text: text[span.clone()].to_owned(),
                    }
                }
                Action::Reduce(rule) => {
                    self.reduce(&mut states, rule);
                    let end = symbols.last().map_or(0, |it| it.span.end);
                    let children = symbols.split_off(states.len() - 2);
                    let spans = children.iter().map(|it| it.span.clone());
                    let filled = spans.filter(|it| !it.is_empty());
                    Node {
                        rule: Some(rule),
                        span: filled.reduce(|a, b| a.start..b.end).unwrap_or(end..end),
                        children,
                        text: String::new(),
                    }
                }
                Action::Accept => return Ok(symbols.pop().unwrap()),
                Action::Error => unreachable!("the token was tried"),
            };
            let reduction = node.rule.map(|rule| (rule, node.span.clone()));
            record.reductions.extend(reduction);
            if symbols.len() == self.max_depth {
                return Err(self.error(Kind::TooDeep, &span, &states));
            }
            symbols.push(node);
        }
    }

    fn reduce(&self, states: &mut Vec<StateId>, rule: RuleId) {
        let rule = self.grammar.rule(rule);
        states.truncate(states.len() - rule.rhs.len());
        states.push(self.table.goto(states[states.len() - 1], rule.lhs).unwrap());
    }

    /// The reduction that a state makes without looking at the next token.
    fn only_reduction(&self, state: StateId) -> Option<RuleId> {
        let table = &self.table;
        let (rule, _) = table.reductions(state).next()?;
        let is_alone = table.reductions(state).len() == 1
            && table.shifts(state).is_empty()
            && table.errors(state).is_empty()
            && !table.accepts(state)
            && !self.grammar.is_on_cycle(rule)
            && (table.gotos(state).is_empty() || self.grammar.rule(rule).rhs.is_empty());
        is_alone.then_some(rule)
    }

    fn try_token(&self, states: &[StateId], terminal: TerminalId) -> Trial {
        // A settled conflict can make empty rules pile up for ever, and then some state repeats.
        let endless = states.len() + self.table.state_count();
        let mut states = states.to_vec();
        // It can also lead round a cycle of rules, and then a whole stack repeats.
        let mut seen: HashSet<Vec<StateId>> = HashSet::new();
        while states.len() <= endless && (!self.grammar.has_cycle() || seen.insert(states.clone()))
        {
            let state = states[states.len() - 1];
            let only = self.only_reduction(state).map(Action::Reduce);
            match only.unwrap_or_else(|| self.table.action(state, terminal)) {
                Action::Shift(_) | Action::Accept => return Trial::Fits,
                Action::Error => break,
                Action::Reduce(rule) => self.reduce(&mut states, rule),
            }
            if states.len() - 1 > self.max_depth {
                return Trial::TooDeep;
            }
        }
        Trial::Refused
    }

    fn error(&self, kind: Kind, span: &Range<usize>, states: &[StateId]) -> Error {
        let terminals = (1..self.grammar.terminals().len()).map(TerminalId::new);
        let expected = (terminals.chain([TerminalId::END]))
            .filter(|&it| kind != Kind::TooDeep && Some(it) != self.grammar.error_terminal())
            .filter(|&it| self.try_token(states, it) == Trial::Fits)
            .map(|it| self.grammar.terminal(it).display.clone());
        Error {
            kind,
            span: span.clone(),
            expected: expected.collect(),
        }
    }
}
