//! What a translation cannot keep as it was. A kind with many places is one warning, which lists its lines.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use lrgen_core::diagnostic::{Diagnostic, Source, Span};

/// How many places of one kind get a warning each.
const MAX_APART: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Caveat {
    Feature,

    Runtime,
    Shadowed,
    BorrowedError,
    Recovery,
    RecoveryValue,
    Input,
    LocationType,
    EmptyNeighbour,
    InString,
}

#[derive(Default)]
pub struct Caveats(RefCell<BTreeMap<Caveat, BTreeSet<Span>>>);

impl Caveats {
    pub fn add(&self, caveat: Caveat, span: Span) {
        self.0.borrow_mut().entry(caveat).or_default().insert(span);
    }

    pub fn has(&self, caveat: Caveat) -> bool {
        self.0.borrow().contains_key(&caveat)
    }

    /// The warnings about the language, or else those about the Rust.
    pub fn warnings(&self, source: &Source, of_language: bool) -> Vec<Diagnostic> {
        let warn = |(caveat, spans): (&Caveat, &BTreeSet<Span>)| {
            let (message, hint) = caveat.words();
            let at = |span: &Span| Diagnostic::warning(message).at(*span, "").hint(hint);
            let mut places: Vec<Span> = spans.iter().copied().collect();
            places.dedup_by_key(|it| source.line(*it));
            let lines: Vec<String> = places
                .iter()
                .map(|&it| source.line(it).to_string())
                .collect();
            match places.len() > MAX_APART {
                true => vec![at(&places[0]).note(format!("all its lines: {}", lines.join(", ")))],
                false => places.iter().map(at).collect(),
            }
        };
        let all = self.0.borrow();
        let is_wanted = |it: &Caveat| (*it == Caveat::Feature) == of_language;
        all.iter()
            .filter(|it| is_wanted(it.0))
            .flat_map(warn)
            .collect()
    }
}

impl Caveat {
    /// What is the matter, and what to write instead.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Feature => (
                "a .g has no `#[cfg]`, so this is read with every feature off",
                "name the features that are on, as in `--features a,b`, or pass `--features ''`",
            ),
            Self::Runtime => (
                "this names an item of `lalrpop_util`, which an lrgen parser does not use",
                "for `ParseError::User { error }` write just `error`; for any other `ParseError` and \
                 for `ErrorRecovery`, use the parser's own `ParseError`, which has `span()` and `expected()`",
            ),
            Self::Shadowed => (
                "in a .g, this name means an item of the generated parser",
                "if it comes from a `use` with `*`, import it under another name with `as`",
            ),
            Self::BorrowedError => (
                "`%error` cannot borrow or be generic, so the .g has none",
                "give the errors an owned type, and declare that with `%error <Type>`",
            ),
            Self::Recovery => (
                "`!` becomes `error`, which only `recovering::parse` uses",
                "call `recovering::parse`, which gives the value and a list of errors; \
                 it reports no further error until it has taken three tokens",
            ),
            Self::RecoveryValue => (
                "the value of `!` was an `ErrorRecovery`, and is now the parser's `ParseError`",
                "for its `.error` write the value itself; for `.dropped_tokens`, the span `@1` of \
                 `error`; an action that only collects it can go, as `recovering::parse` does that",
            ),
            Self::Input => (
                "an action in a .g cannot see the whole input, so `input` becomes a `%param`",
                "pass the text again as the last argument, as in `parse(text, text)`",
            ),
            Self::LocationType => (
                "locations in lrgen are byte offsets, so the .g converts them to this type",
                "give your tokens spans of `usize`, and check the function `to_location` in the .g",
            ),
            Self::EmptyNeighbour => (
                "beside a symbol that matches nothing, this location can differ from LALRPOP's",
                "it is then at the other end of the same gap between two tokens; \
                 if that matters, take the span of a symbol that is never empty, such as `@2`",
            ),
            Self::InString => (
                "LALRPOP puts a variable's name in place of this `<>`, although it is in a string",
                "the .g does the same; there you can write `<>` if you mean those characters",
            ),
        }
    }
}
