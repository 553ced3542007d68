//! Everything that a grammar file means, whatever its notation.

mod code;
mod layout;
mod semantics;
mod tree;

pub use code::{Block, Fragment, FragmentKind, Place, Reference, Target, TypePiece, ValueType};
pub use layout::Layout;
pub use semantics::{
    ActionBody, ActionId, ActionInstance, Argument, Derives, External, LexemeCode, RuleValue,
    Semantics, TerminalCode, Value,
};
pub use tree::{Effect, FieldId, KindId, Mark, TreeNames};

use std::path::Path;

use crate::diagnostic::Span;
use crate::grammar::{Grammar, Method, TerminalId};
use crate::id::define_id;
use crate::lexer::{Encoding, Lexeme, LexerDefinition};

/// The language that a grammar file is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// lrgen's own, `.g`.
    Lrgen,
    /// Bison's and Yacc's, `.y`, `.yy`, `.ypp`, `.yxx` and `.y++`.
    Bison,
    /// The textbooks', `.bnf` and `.txt`.
    Textbook,
}

impl Notation {
    /// The notation that a file's extension stands for. A template's `.in` is looked through.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "g" => Some(Self::Lrgen),
            "y" | "yy" | "ypp" | "yxx" | "y++" => Some(Self::Bison),
            "bnf" | "txt" => Some(Self::Textbook),
            "in" => Self::of(path.file_stem()?.as_ref()),
            _ => None,
        }
    }
}

/// The number that `%expect` or `%expect-rr` gives.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Expectation {
    /// The exact number of conflicts.
    pub count: usize,
    /// The declaration.
    pub span: Span,
}

/// A name that stands for several tokens in messages, declared by `%group`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TokenGroup {
    /// Such as `an expression`.
    pub name: String,
    /// The tokens in order of id, never none.
    pub terminals: Vec<TerminalId>,
}

define_id! {
    /// A `%message` line.
    pub MessageId
}

/// What `%message` says of some mistakes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Message {
    /// The wording.
    pub text: String,
    /// Inputs that end in one of the mistakes, each with its place in the grammar.
    pub examples: Vec<(String, Span)>,
}

/// What `%optimize` asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Optimize {
    /// Tables alone.
    Size,
    /// The states as code, however large that is.
    Speed,
}

/// The declarations that steer the tables and the parser.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// `%method`.
    pub method: Method,
    /// `%expect`.
    pub shift_reduce: Option<Expectation>,
    /// `%expect-rr`.
    pub reduce_reduce: Option<Expectation>,
    /// `%optimize`. Without it, a budget decides.
    pub optimize: Option<Optimize>,
    /// `%max-depth`: how many symbols the parse stack may hold.
    pub max_depth: usize,
    /// `%repair`.
    pub repair: bool,
    /// Each `%group`, in order.
    pub groups: Vec<TokenGroup>,
    /// Each `%message`, by id.
    pub messages: Vec<Message>,
    /// `%indent`, `%brackets` and `%implicit`.
    pub layout: Layout,
    /// `%prefix`.
    pub prefix: bool,
    /// `%lexer`.
    pub lexer: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: Method::default(),
            shift_reduce: None,
            reduce_reduce: None,
            optimize: None,
            max_depth: 10_000,
            repair: false,
            groups: Vec::new(),
            messages: Vec::new(),
            layout: Layout::default(),
            prefix: false,
            lexer: false,
        }
    }
}

/// A grammar file with its names resolved and its rules made plain.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Specification {
    /// The notation that it was written in.
    pub notation: Notation,
    /// The symbols and rules.
    pub grammar: Grammar,
    /// The method, the expected conflicts and the like.
    pub settings: Settings,
    /// The built-in lexer, or `None` under `%external`.
    pub lexer: Option<LexerDefinition>,
    /// The types and the Rust code.
    pub semantics: Semantics,
}

impl Specification {
    /// The lexemes of the built-in lexer, if there is one.
    pub fn lexemes(&self) -> &[Lexeme] {
        self.lexer.as_ref().map_or(&[], |it| &it.lexemes)
    }

    /// Whether recovery may put off a reduction until it has seen the next token. It may not if the
    /// lexer's Rust could tell, by the `%param`s.
    pub fn lets_reductions_wait(&self) -> bool {
        let has_rust = |it: &Lexeme| it.has_guard || it.has_skip_action;
        self.semantics.parameters.is_empty() || !self.lexemes().iter().any(has_rust)
    }

    /// Whether a guard could read what an action has written to a `%param`.
    pub fn actions_steer_lexer(&self) -> bool {
        let may_guard: bool = self.lexer.is_none() || self.lexemes().iter().any(|it| it.has_guard);
        may_guard && !self.semantics.parameters.is_empty()
    }

    /// Whether the input is text, or bytes under `%bytes`.
    pub fn encoding(&self) -> Encoding {
        self.lexer.as_ref().map_or(Encoding::Utf8, |it| it.encoding)
    }

    /// Whether `%repair` may insert a terminal, which it can if it has a value for it.
    pub fn is_insertable(&self, id: TerminalId) -> bool {
        let (terminal, code) = (
            self.grammar.terminal(id),
            &self.semantics.terminals[id.index()],
        );
        let layout: &Layout = &self.settings.layout;
        let needs_no_placeholder = match self.semantics.external {
            Some(_) => code.value_type == ValueType::Unit,
            None => terminal.text.is_some() || layout.declares(id),
        };
        self.settings.repair
            && terminal.used
            && id != TerminalId::END
            && Some(id) != self.grammar.error_terminal()
            // The level would stay open.
            && layout.indent.is_none_or(|it| it.dedent != id)
            && (needs_no_placeholder || code.placeholder.is_some())
    }
}

/// What came of reading a grammar file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The file's meaning, or `None` if it has errors.
    pub specification: Option<Specification>,
    /// Every piece of Rust in the file, even a faulty file, so that one run can check it all.
    pub fragments: Vec<Fragment>,
}
