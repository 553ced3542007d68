//! Plain context-free grammars with precedence.

mod builder;
mod cycles;
pub(crate) mod derive;
pub(crate) mod digraph;
mod method;
pub(crate) mod set_pool;
mod sets;
mod symbol;
mod terminal_set;
mod useless;

pub(crate) use builder::GrammarBuilder;
pub use method::Method;
pub(crate) use sets::FirstSets;
pub use sets::Sets;
pub use symbol::{
    Associativity, Nonterminal, NonterminalId, Precedence, Symbol, Terminal, TerminalId,
};
pub use terminal_set::TerminalSet;

use std::num::NonZeroU32;

use crate::diagnostic::Span;
use crate::gather::Gather;
use crate::id::define_id;

pub use lrgen_engine::id::RuleId;

define_id! {
    /// The number by which users know a rule: written rules from 1 in file order, then generated
    /// ones. Every start rule `S' → S` has the number 0. Textbook notation can give others.
    pub RuleNumber
}

/// One alternative of a nonterminal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// The number shown to users.
    pub number: RuleNumber,
    /// The left-hand side.
    pub lhs: NonterminalId,
    /// The right-hand side.
    pub rhs: Vec<Symbol>,
    /// The terminal that `%prec` names.
    pub precedence_override: Option<TerminalId>,
    /// Its `%dprec`.
    pub dynamic_precedence: Option<NonZeroU32>,
    /// The written alternative that it comes from.
    pub span: Span,
}

impl Rule {
    /// Whether it is left-recursive or ends in a nonterminal, so that no token marks its end.
    pub fn is_open_ended(&self) -> bool {
        self.rhs.first() == Some(&Symbol::Nonterminal(self.lhs))
            || matches!(self.rhs.last(), Some(Symbol::Nonterminal(_)))
    }
}

/// An entry point.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Start {
    /// The user's start symbol `S`.
    pub symbol: NonterminalId,
    /// The added rule `S' → S`.
    pub rule: RuleId,
}

/// An augmented grammar in which every rule is useful.
#[derive(Clone, Debug)]
pub struct Grammar {
    terminals: Vec<Terminal>,
    nonterminals: Vec<Nonterminal>,
    rules: Vec<Rule>,
    useless_rules: Vec<Rule>,
    rules_by_lhs: Vec<Vec<RuleId>>,
    /// Sorted.
    cyclic_rules: Vec<RuleId>,
    starts: Vec<Start>,
    error: Option<TerminalId>,
    glr: Option<Span>,
}

impl Grammar {
    /// Every terminal by id: the end marker, then the rest in order of first appearance.
    pub fn terminals(&self) -> &[Terminal] {
        &self.terminals
    }

    /// Every nonterminal by id. Useless ones have no rules, and the added `S'` come last.
    pub fn nonterminals(&self) -> &[Nonterminal] {
        &self.nonterminals
    }

    /// The useful rules by id. The start rules come first.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The rules that were dropped because no sentence uses them.
    pub fn useless_rules(&self) -> &[Rule] {
        &self.useless_rules
    }

    /// The entry points, in the order of `%start`.
    pub fn starts(&self) -> &[Start] {
        &self.starts
    }

    /// The `error` token, if the grammar mentions it.
    pub fn error_terminal(&self) -> Option<TerminalId> {
        self.error
    }

    /// The place of `%glr`, if the parser is to try every side of a conflict.
    pub fn glr(&self) -> Option<Span> {
        self.glr
    }

    /// The terminal with this id.
    #[inline(always)]
    pub fn terminal(&self, id: TerminalId) -> &Terminal {
        &self.terminals[id.index()]
    }

    /// The nonterminal with this id.
    #[inline(always)]
    pub fn nonterminal(&self, id: NonterminalId) -> &Nonterminal {
        &self.nonterminals[id.index()]
    }

    /// The rule with this id.
    #[inline(always)]
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    /// The useful rules of a nonterminal, in order.
    #[inline(always)]
    pub fn rules_of(&self, id: NonterminalId) -> &[RuleId] {
        &self.rules_by_lhs[id.index()]
    }

    /// Whether this is an added rule `S' → S`.
    pub fn is_start_rule(&self, id: RuleId) -> bool {
        id.index() < self.starts.len()
    }

    /// Whether some nonterminal derives itself.
    pub fn has_cycle(&self) -> bool {
        !self.cyclic_rules.is_empty()
    }

    /// Whether a rule is a step by which its left-hand side derives itself.
    pub fn is_on_cycle(&self, id: RuleId) -> bool {
        self.cyclic_rules.binary_search(&id).is_ok()
    }

    /// A symbol as the grammar spells it.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(id) => &self.terminal(id).name,
            Symbol::Nonterminal(id) => &self.nonterminal(id).name,
        }
    }

    /// How a parser's messages name a rule's left-hand side at position 0, and then each symbol on its right.
    pub fn symbol_in_message(&self, id: RuleId, position: usize) -> &str {
        let rule: &Rule = self.rule(id);
        match position
            .checked_sub(1)
            .map_or(Symbol::Nonterminal(rule.lhs), |it| rule.rhs[it])
        {
            Symbol::Terminal(id) => &self.terminal(id).display,
            symbol => self.name(symbol),
        }
    }

    /// The terminal whose precedence a rule has: the one `%prec` names, else its last.
    pub fn precedence_terminal(&self, id: RuleId) -> Option<TerminalId> {
        let rule = self.rule(id);
        let last = || rule.rhs.iter().rev().find_map(|symbol| symbol.terminal());
        rule.precedence_override.or_else(last)
    }

    /// A rule as `E → E + T`, or with a dot as the item `E → E • + T`.
    pub fn spell_rule(&self, rule: &Rule, dot: Option<usize>) -> String {
        let mut words: Vec<&str> = rule.rhs.iter().gather_map(|&symbol| self.name(symbol));
        match dot {
            Some(position) => words.insert(position, "•"),
            None if words.is_empty() => words.push("ε"),
            None => {}
        }
        format!("{} → {}", self.nonterminal(rule.lhs).name, words.join(" "))
    }
}
