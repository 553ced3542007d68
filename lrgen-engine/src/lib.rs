//! The engine of the lrgen parser generator: the LR driver, the lexer, errors and recovery.
//!
//! To build a parser use `lrgen-build`, and to study a grammar use `lrgen-cli`. This crate promises
//! nothing by itself, and may change in any release. It is used in two ways. A generated parser holds
//! a copy of its [`source`], and so needs no runtime crate. The `lrgen` command links to it.
//!
//! The engine knows a grammar only through these traits:
//!
//! | Trait | Answers |
//! |---|---|
//! | `tables::Tables` | What the automaton does in a state |
//! | `vocabulary::Vocabulary` | What the terminals are called |
//! | `lexer::Lexer` | What the lexer's automaton does with a character |
//! | `lexer::Hooks` | What the guards and the actions of `%skip` do with the `%param`s |
//! | `layout::Layout` | What line breaks and indentation mean |
//! | `shape::Shapes` | Which nodes of a tree each rule makes |
//! | `tokens::Tokens`, `rewind::Rewind` | Which token comes next |
//! | `semantics::Semantics` | What a shift or a reduction means |
//!
//! Since the modules are copied into other crates, they follow four rules. They name each other by
//! `super::`. They call macros by path, because a user's `macro_rules!` may stand before them. They
//! compile in editions 2021 and 2024. And what only `%glr` needs in a shared module has the feature's
//! attribute on a line of its own, before its comment.

#![no_std]

extern crate alloc;

pub mod source;

pub mod assertions;
pub mod encoding;
pub mod error;
#[cfg(feature = "glr")]
pub mod forest;
pub mod gap;
#[cfg(feature = "glr")]
pub mod graph;
pub mod id;
pub mod laid_out;
pub mod layout;
pub mod lexer;
pub mod lines;
pub mod linked;
pub mod longest_match;
pub mod message;
pub mod mode_change;
pub mod modes;
pub mod parse_error_kind;
pub mod position;
pub mod probe;
pub mod quote;
pub mod reportable;
pub mod runs;
pub mod shape;
pub mod stack;
pub mod tables;
pub mod text;
pub mod tokens;
pub mod vocabulary;
pub mod words;

#[cfg(all(feature = "run", feature = "glr"))]
pub mod ambiguity;
#[cfg(feature = "run")]
pub mod array;
#[cfg(feature = "run")]
pub mod builder;
#[cfg(feature = "run")]
pub mod checkpoint;
#[cfg(feature = "run")]
pub mod code;
#[cfg(feature = "run")]
pub mod code_layout;
#[cfg(feature = "run")]
pub mod completion;
#[cfg(feature = "run")]
pub mod driver;
#[cfg(feature = "run")]
pub mod edit;
#[cfg(feature = "run")]
pub mod excerpt;
#[cfg(feature = "run")]
pub mod external;
#[cfg(feature = "run")]
pub mod hint;
#[cfg(feature = "run")]
pub mod hooks;
#[cfg(feature = "run")]
pub mod layout_errors;
#[cfg(feature = "run")]
pub mod lexer_layout;
#[cfg(feature = "run")]
pub mod lexer_token;
#[cfg(feature = "run")]
pub mod matches;
#[cfg(all(feature = "run", feature = "glr"))]
pub mod memo;
#[cfg(feature = "run")]
pub mod open_token;
#[cfg(feature = "run")]
pub mod parse_error;
#[cfg(feature = "run")]
pub mod parse_error_clone;
#[cfg(feature = "run")]
pub mod parse_error_eq;
#[cfg(feature = "run")]
pub mod parse_error_external;
#[cfg(feature = "run")]
pub mod parse_error_hash;
#[cfg(feature = "run")]
pub mod parse_error_partial_eq;
#[cfg(feature = "run")]
pub mod parse_error_repair;
#[cfg(feature = "run")]
pub mod parse_error_text;
#[cfg(feature = "run")]
pub mod prefix;
#[cfg(feature = "run")]
pub mod push;
#[cfg(all(feature = "run", feature = "glr"))]
pub mod push_split;
#[cfg(all(feature = "run", feature = "glr"))]
pub mod readings;
#[cfg(feature = "run")]
pub mod records;
#[cfg(feature = "run")]
pub mod recovery;
#[cfg(feature = "run")]
pub mod recovery_by_repair;
#[cfg(feature = "run")]
pub mod recovery_by_rule;
#[cfg(feature = "run")]
pub mod repair;
#[cfg(feature = "run")]
pub mod rewind;
#[cfg(feature = "run")]
pub mod rewind_external;
#[cfg(feature = "run")]
pub mod rewind_layout;
#[cfg(feature = "run")]
pub mod rewind_soft;
#[cfg(feature = "run")]
pub mod rewind_text;
#[cfg(feature = "run")]
pub mod segment;
#[cfg(feature = "run")]
pub mod semantics;
#[cfg(feature = "run")]
pub mod sieve;
#[cfg(feature = "run")]
pub mod soft;
#[cfg(all(feature = "run", feature = "glr"))]
pub mod split;
#[cfg(all(feature = "run", feature = "glr"))]
pub mod split_driver;
#[cfg(feature = "run")]
pub mod supplied;
#[cfg(feature = "run")]
pub mod syntax;
#[cfg(feature = "run")]
pub mod text_errors;
#[cfg(feature = "run")]
pub mod tree;
#[cfg(feature = "run")]
pub mod tree_node;
#[cfg(feature = "run")]
pub mod tree_recovery;
#[cfg(feature = "run")]
pub mod values;
#[cfg(feature = "run")]
pub mod width;

/// The types that a generated file chooses for its copy of the engine. They are not generic
/// parameters, because the `ParseError` that users see has none.
pub mod host {
    use alloc::boxed::Box;
    use alloc::string::ToString;

    /// What the built-in lexer reads. In a generated parser it is `str` unless the grammar has `%bytes`.
    pub type Input = [u8];

    /// That of the input which is given to `ParseError::render`.
    pub const ENCODING: super::encoding::Encoding = super::encoding::Encoding::Utf8;

    /// The name of each terminal, under `%lexer` and `%tree`.
    pub const NAMES: &[&str] = &["end of input"];

    /// The name of each kind of node that rules make, under `%tree`.
    pub const NODE_NAMES: &[&str] = &[];

    /// The name of each field, under `%tree`. Some have none.
    pub const FIELD_NAMES: &[&str] = &["", ""];

    /// What a failed action gives: the grammar's `%error`.
    pub type ActionError = Box<dyn core::error::Error + Send + Sync>;

    /// Copies an action's error, under `%derive Clone`.
    pub const CLONE_ERROR: fn(&ActionError) -> ActionError = |it| it.to_string().into();

    /// Compares actions' errors, under `%derive PartialEq`.
    pub const ERRORS_ARE_EQUAL: fn(&ActionError, &ActionError) -> bool =
        |one, other| one.to_string() == other.to_string();

    /// What holds an external lexer's error: `Arc` under `%derive Clone`, and otherwise `Box`.
    pub type Pointer<T> = alloc::sync::Arc<T>;

    impl super::reportable::Reportable for ActionError {}

    /// The error of an external lexer. With the built-in lexer it is `()`.
    pub type LexerError = Pointer<dyn core::any::Any + Send + Sync>;

    /// The state of layout, which states that are code borrow. Without layout it is `()`.
    pub type Lines = super::lines::Lines;

    /// The edits that a `ParseError` holds. Without `%repair` it is `()`.
    #[cfg(feature = "run")]
    pub type Edits = alloc::vec::Vec<super::parse_error_repair::Edit>;
}
