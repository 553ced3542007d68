//! Grammars, lexer automata and LR tables for the lrgen parser generator.
//!
//! To build a parser use `lrgen-build`, and to study a grammar use `lrgen-cli`. [`Method`] is all
//! that this crate promises:
//!
//! ```
//! use lrgen_core::Method;
//!
//! assert_eq!(Method::from_name("ielr"), Some(Method::Ielr));
//! assert_eq!(Method::default().to_string(), "LALR(1)");
//! ```
//!
//! The hidden modules are the stages that those two crates share, and may change in any release.

// A *terminal* is a kind of token, a *rule* is one alternative of a *nonterminal*, and a *lexeme*
// is one literal or pattern of the lexer. Each module imports only from those listed before it.

mod hash_index;
mod id;

#[doc(hidden)]
pub mod gather;

#[doc(hidden)]
pub mod hash;

#[doc(hidden)]
pub mod order;

#[doc(hidden)]
pub mod diagnostic;

#[doc(hidden)]
pub mod grammar;

#[doc(hidden)]
pub mod lexer;

#[doc(hidden)]
pub mod specification;

#[doc(hidden)]
pub mod read;

#[doc(hidden)]
pub mod automaton;

#[doc(hidden)]
pub mod table;

#[doc(hidden)]
pub mod language;

#[cfg(feature = "study")]
#[doc(hidden)]
pub mod interpret;

#[cfg(feature = "study")]
#[doc(hidden)]
pub mod operator;

#[doc(hidden)]
pub mod explain;

#[doc(inline)]
pub use grammar::Method;
