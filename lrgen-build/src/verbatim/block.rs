//! An action or a pattern, with names in place of its `$` and `@`.
//!
//! A macro's own local names are hidden from its arguments. So the names that a block uses are bound on
//! its line, as in `|_1, _3| { _1 + _3 }`, which also keeps rustc's remarks about them there.

use lrgen_core::diagnostic::Span;
use lrgen_core::gather::Gather;
use lrgen_core::specification::{Block, Reference, Target};

use super::pieces::{Piece, Pieces, Run};
use crate::rust::{self, PatternUse, words};

/// How the macro's body refers to a block.
#[derive(Clone, Default)]
pub(crate) struct Placed {
    /// The block, or what a pattern binds.
    pub(crate) expression: String,
    /// For each target, the pattern that binds its name. The name is its last word.
    bindings: Vec<(Target, String)>,
}

impl Placed {
    /// The pattern that binds the name of `target`, if the block uses it.
    pub(crate) fn binding(&self, target: Target) -> Option<&str> {
        let binding = self.bindings.iter().find(|it| it.0 == target);
        binding.map(|it| it.1.as_str())
    }

    pub(crate) fn name(&self, target: Target) -> Option<&str> {
        self.binding(target)?.rsplit(' ').next()
    }
}

/// How the macro's body refers to a token's `match`.
pub(crate) struct Pattern {
    /// The pattern, with its guard unless that is apart.
    pub(crate) head: String,
    /// If it is apart: `if` and the guard, or what expands to nothing.
    pub(crate) guard: Option<String>,
    /// The value that it binds, if any.
    pub(crate) value: Option<String>,
}

/// Chooses names that the block does not use itself, so that none is captured.
struct Namer<'a> {
    /// The words of the block that could be such a name.
    taken: Vec<&'a str>,
    chosen: Vec<String>,
}

impl<'a> Namer<'a> {
    fn new(code: &'a str) -> Self {
        Self {
            taken: words(code).gather_if(|it| it.starts_with('_')),
            chosen: Vec::new(),
        }
    }

    fn fresh(&mut self, stem: &str) -> String {
        let mut name: String = format!("_{stem}");
        while self.taken.contains(&name.as_str()) || self.chosen.contains(&name) {
            name.push('_');
        }
        self.chosen.push(name.clone());
        name
    }
}

/// A name for what a reference stands for, as like its spelling as a local's can be.
fn stem(target: Target, written: &str) -> String {
    let name: &str = written[1..].trim_matches('_');
    let is_plain: bool = name.is_ascii() && !name.is_empty() && !name.contains("__");
    let name = |position: usize| match is_plain {
        true => name.to_ascii_lowercase(),
        false => (position + 1).to_string(),
    };
    match target {
        Target::Result => "result".into(),
        Target::ResultSpan => "span".into(),
        Target::Span(position) => format!("span_{}", name(position)),
        Target::Value(position) => name(position),
        _ => name(0),
    }
}

impl Pieces<'_> {
    /// Adds an action, a `more` block or a `%placeholder`.
    pub(crate) fn add_block(&mut self, block: &Block) -> Placed {
        let source = self.source;
        let code: &str = source.slice(block.span);
        let (mut namer, is_mutable) = (Namer::new(code), rust::may_mutate(code));
        let shorthands: Vec<Span> = rust::field_shorthands(source, block);
        let mut names: Vec<(&Reference, String)> = Vec::new();
        let runs: Vec<Run> = runs(block, |reference| {
            let written: &str = source.slice(reference.span);
            let known: Option<usize> = names.iter().position(|it| it.0.target == reference.target);
            let index: usize = known.unwrap_or_else(|| {
                names.push((reference, namer.fresh(&stem(reference.target, written))));
                names.len() - 1
            });
            let name: &str = &names[index].1;
            match reference.target {
                Target::Span(_) | Target::ResultSpan => format!("{name}.range()"),
                Target::Fail | Target::Report => format!("{name}!"),
                _ if shorthands.contains(&reference.span) => {
                    format!("{}: {name}", rust::identifier(&written[1..]))
                }
                _ => name.into(),
            }
        });
        let (mut placed, mut lead, mut matcher) = (Placed::default(), Vec::new(), String::new());
        for (&Reference { span, target, .. }, name) in names {
            let separator: &str = if lead.is_empty() { "|" } else { ", " };
            lead.push(Run::replace(block.span.before(), separator));
            matcher += separator;
            let mut binding: String = String::new();
            if is_mutable && matches!(target, Target::Result | Target::Value(_) | Target::Rest) {
                lead.push(Run::replace(span, "mut "));
                binding = self.bind(&mut matcher, "tt") + " ";
            }
            lead.push(Run::replace(span, name));
            binding += &self.bind(&mut matcher, "tt");
            placed.bindings.push((target, binding));
        }
        if !lead.is_empty() {
            lead.push(Run::replace(block.span.before(), "| "));
            matcher += "| ";
        }
        placed.expression = self.bind(&mut matcher, "tt");
        let span: Span = block.span;
        self.list.push(Piece {
            span,
            lead,
            runs,
            matcher,
        });
        placed
    }

    /// Adds code that the user left implied, at the place that an error in it is about. It calls the
    /// first symbol's value `_1`.
    pub(crate) fn add_implied(&mut self, place: Span, code: &str) -> Placed {
        let mut matcher: String = "|".into();
        let name: String = self.bind(&mut matcher, "tt");
        matcher += "| ";
        let expression: String = self.bind(&mut matcher, "tt");
        self.list.push(Piece {
            span: place.before(),
            lead: vec![Run::replace(place, "|_1| ")],
            runs: vec![Run::replace(place, format!("{{ {code} }}"))],
            matcher,
        });
        let bindings: Vec<(Target, String)> = vec![(Target::Value(0), name)];
        Placed {
            expression,
            bindings,
        }
    }

    /// Adds a token's `match`.
    pub(crate) fn add_pattern(&mut self, block: &Block, is_guard_apart: bool) -> Pattern {
        let source = self.source;
        let (uses, count) = rust::pattern_uses(source, block);
        let mut namer: Namer<'_> = Namer::new(source.slice(block.span));
        let names: Vec<String> = match count {
            1 => vec![namer.fresh("result")],
            _ => (0..count).gather_map(|it| namer.fresh(&format!("result{it}"))),
        };
        let whole: String = match names.as_slice() {
            [only] => only.clone(),
            _ => format!("({})", names.join(", ")),
        };
        let mut block: Block = block.clone();
        for (reference, it) in block.references.iter_mut().zip(&uses) {
            if let &PatternUse::Field(_, span) = it {
                reference.span = span;
            }
        }
        let mut uses = uses.iter();
        let runs: Vec<Run> = runs(&block, |_| match uses.next() {
            Some(&(PatternUse::Binding(index) | PatternUse::Field(index, _))) => {
                names[index].clone()
            }
            _ => whole.clone(),
        });
        let (mut lead, mut matcher) = (Vec::new(), String::new());
        let value: Option<String> = block.references.first().filter(|_| count > 0).map(|first| {
            lead.push(Run::replace(first.span, whole.clone()));
            lead.push(Run::replace(block.span.before(), " "));
            self.bind(&mut matcher, "tt")
        });
        let (head, guard): (String, Option<String>) = if is_guard_apart {
            matcher += "{";
            let head: String = self.bind(&mut matcher, "pat");
            matcher += "$(if $(";
            let guard: String = self.bind(&mut matcher, "tt");
            matcher += ")*)?}";
            (head, Some(format!(" $($(if {guard})?)*")))
        } else {
            matcher += "{$(";
            let head: String = format!("$({})*", self.bind(&mut matcher, "tt"));
            matcher += ")*}";
            (head, None)
        };
        self.list.push(Piece {
            span: block.span,
            lead,
            runs,
            matcher,
        });
        Pattern { head, guard, value }
    }
}

/// The block, with what `spell` gives in place of each reference.
fn runs<'b>(block: &'b Block, mut spell: impl FnMut(&'b Reference) -> String) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::with_capacity(2 * block.references.len() + 1);
    let mut copied: Span = block.span.before();
    for reference in &block.references {
        runs.push(Run::copy(copied.gap_to(reference.span)));
        runs.push(Run::replace(reference.span, spell(reference)));
        copied = reference.span;
    }
    runs.push(Run::copy(copied.gap_to(block.span.after())));
    runs
}
