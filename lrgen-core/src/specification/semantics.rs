//! How each symbol gets its value.

use std::ops::Range;

use super::{Block, Mark, TreeNames, ValueType};
use crate::diagnostic::Span;
use crate::grammar::{Grammar, Symbol};
use crate::id::define_id;

define_id! {
    /// An action with the types that it is used at.
    pub ActionId
}

/// The code of an action.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ActionBody {
    /// The user's block.
    Written(Block),
    /// The `$$ = $1` of the alternative at this place, where the two types are spelled differently
    /// and so the compiler has to compare them.
    Implied(Span),
}

/// An action and its types. A rule with parameters has one for each list of arguments.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ActionInstance {
    /// The code.
    pub body: ActionBody,
    /// The type at each written position before the action.
    pub parameters: Vec<ValueType>,
    /// The type of `$$`.
    pub result: ValueType,
    /// Whether it stands inside a rule, and so only borrows the values.
    pub mid_rule: bool,
}

/// What stands at one written position of an action's rule.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Argument {
    /// Its value.
    pub value: Value,
    /// The symbols that it covers, for its span.
    pub symbols: Range<usize>,
}

/// A value computed from the symbols of a plain rule. Parts are evaluated from left to right, and
/// each symbol is mentioned at most once.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// The value of the symbol at this position.
    Symbol(usize),
    /// The result of an action.
    Action {
        /// The action.
        action: ActionId,
        /// One for each of its parameters.
        arguments: Vec<Argument>,
        /// The symbols that `@$` covers.
        symbols: Range<usize>,
    },
    /// `()`, the one kept part, or a tuple of the kept parts. The other parts' actions run too.
    Group {
        /// Every part.
        parts: Vec<Value>,
        /// Indices into `parts`, ascending.
        kept: Vec<usize>,
    },
    /// An `X?` that is there.
    Present(Box<Value>),
    /// An `X?` that is not.
    Absent,
    /// A list of nothing.
    EmptyList,
    /// A list, and an item to add at its end.
    Append(Box<Value>, Box<Value>),
}

impl Value {
    /// `()`.
    pub const UNIT: Self = Self::Group {
        parts: Vec::new(),
        kept: Vec::new(),
    };
}

/// How a plain rule computes its value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RuleValue {
    /// For the empty rule of a mid-rule action, the symbols before it, which stay on the stack.
    /// Positions then count in these, and each argument that the action reads is a `Symbol`, a
    /// `Present` of one, `Absent` or `EmptyList`; the others are [`Value::UNIT`].
    pub context: Vec<Symbol>,
    /// The value.
    pub value: Value,
    /// The nodes and fields that it makes under `%tree`, the inner ones first.
    pub marks: Vec<Mark>,
    /// In a `.g`, the written alternatives that the rule is made of, those of `%inline` rules too.
    pub written: Vec<Span>,
}

/// The Rust that belongs to a terminal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TerminalCode {
    /// The type of its value.
    pub value_type: ValueType,
    /// Its `%placeholder`.
    pub placeholder: Option<Block>,
    /// Its `match` under `%external`.
    pub matcher: Option<Block>,
    /// Whether that `match` counts only where the parser could take the terminal.
    pub soft: bool,
}

/// The Rust that belongs to a lexeme.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LexemeCode {
    /// The action that makes the token's value, or that a `%skip` runs. Several lexemes may share one.
    pub action: Option<Block>,
    /// Its `more` block.
    pub more: Option<Block>,
    /// Its `%if` block.
    pub guard: Option<Block>,
}

/// `%external`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct External {
    /// The type of the user's tokens.
    pub token_type: ValueType,
    /// `%push`.
    pub push: bool,
}

/// The traits that `%derive` gives `ParseError`, each with the place of its name.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Derives {
    /// `Clone`.
    pub clone: Option<Span>,
    /// `PartialEq`.
    pub partial_eq: Option<Span>,
    /// `Eq`.
    pub eq: Option<Span>,
    /// `Hash`.
    pub hash: Option<Span>,
}

/// The types and the Rust code of a grammar.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Semantics {
    /// The inside of each `%code`, and what follows the second `%%`.
    pub items: Vec<Span>,
    /// The inside of each `%param`.
    pub parameters: Vec<Span>,
    /// The inside of each `%generics`.
    pub generics: Vec<Span>,
    /// `%error`.
    pub error_type: Option<ValueType>,
    /// `%derive`.
    pub derives: Derives,
    /// `%external`.
    pub external: Option<External>,
    /// `%tree`.
    pub tree: Option<TreeNames>,
    /// Whether `%start` names the start symbols, so that each gets a `parse_NAME`.
    pub named_starts: bool,
    /// By terminal id.
    pub terminals: Vec<TerminalCode>,
    /// By nonterminal id, the added `S'` included.
    pub nonterminals: Vec<ValueType>,
    /// By lexeme id.
    pub lexemes: Vec<LexemeCode>,
    /// By action id.
    pub actions: Vec<ActionInstance>,
    /// By rule id. The entries of the start rules are never evaluated.
    pub rules: Vec<RuleValue>,
}

impl Semantics {
    /// The semantics of a recogniser: no code, and every value `()`.
    pub(crate) fn none(grammar: &Grammar, lexeme_count: usize) -> Self {
        let terminal = TerminalCode {
            value_type: ValueType::Unit,
            placeholder: None,
            matcher: None,
            soft: false,
        };
        let rule = RuleValue {
            context: Vec::new(),
            value: Value::UNIT,
            marks: Vec::new(),
            written: Vec::new(),
        };
        Self {
            terminals: vec![terminal; grammar.terminals().len()],
            nonterminals: vec![ValueType::Unit; grammar.nonterminals().len()],
            lexemes: vec![LexemeCode::default(); lexeme_count],
            rules: vec![rule; grammar.rules().len()],
            ..Self::default()
        }
    }

    /// The type of a symbol's value.
    pub fn type_of(&self, symbol: Symbol) -> &ValueType {
        match symbol {
            Symbol::Terminal(id) => &self.terminals[id.index()].value_type,
            Symbol::Nonterminal(id) => &self.nonterminals[id.index()],
        }
    }
}
