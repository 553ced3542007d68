//! What each `$` and `@` in a block stands for.

use super::scope::Scope;
use super::{missing_bar, missing_type};
use crate::diagnostic::{Diagnostic, Span};
use crate::gather::Gather;
use crate::hash::Map;
use crate::read::lrgen::tree::{Alternative, Code, Definition, Form, Part, Spelling};
use crate::read::problems::counted;
use crate::specification::{Block, Reference, Target};

/// Resolves a block outside the rules, whose only references are those `allowed`.
pub(super) fn fixed(scope: &Scope, code: &Code, allowed: &[&str], place: &str) -> Block {
    resolve(scope, code, |span, text| {
        // A block that has a result can fail.
        if let Some(target) = fault_target(text).filter(|_| allowed.contains(&"@$")) {
            return Some(target);
        } else if !allowed.contains(&text) {
            if is_macro_syntax(scope, code, span) {
                return None;
            }
            let list: Vec<_> = allowed.iter().gather_map(|it| format!("`{it}`"));
            let hint = format!("it can use {}", list.join(", "));
            scope
                .problems
                .error(span, format!("`{text}` has no meaning in {place}"), hint);
            return None;
        }
        Some(match text {
            "$$" => Target::Result,
            "@$" => Target::ResultSpan,
            "$1" => Target::Value(0),
            "@1" => Target::Span(0),
            _ => Target::Rest,
        })
    })
}

fn fault_target(text: &str) -> Option<Target> {
    match text {
        "$fail" => Some(Target::Fail),
        "$report" => Some(Target::Report),
        _ => None,
    }
}

/// Whether an `@name` that names no symbol is the user's own Rust, as in `m!(@add 1)`. It is if it
/// starts a macro's arguments, or if what follows it could not follow a span.
fn is_macro_syntax(scope: &Scope, code: &Code, reference: Span) -> bool {
    let before: &str = scope
        .source
        .slice(code.span.before().gap_to(reference))
        .trim_end();
    let after: &str = scope
        .source
        .slice(reference.gap_to(code.span.after()))
        .trim_start();
    let is_call = |it: &str| it.trim_end().ends_with('!');
    let name: Option<&str> = scope.source.slice(reference).strip_prefix('@');
    name.is_some_and(|it| it.starts_with(|it: char| it.is_alphabetic() || it == '_'))
        && before.contains('!')
        && (before.strip_suffix(['(', '[', '{']).is_some_and(is_call)
            || after.starts_with(|it: char| it.is_alphanumeric() || "$@\"([".contains(it)))
}

fn resolve(
    scope: &Scope,
    code: &Code,
    mut target: impl FnMut(Span, &str) -> Option<Target>,
) -> Block {
    let spans = code
        .references
        .iter()
        .take_while(|_| !scope.problems.is_full());
    let resolved = spans.filter_map(|&span| {
        let target = target(span, scope.source.slice(span))?;
        Some(Reference { span, target })
    });
    Block {
        span: code.span,
        references: resolved.gather(),
    }
}

/// The ways in which a part comes by a name. The first that applies wins.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Naming {
    /// `item[label]` as `label`.
    Label,
    /// `item` as `item`.
    Symbol,
    /// `item*` and `item(x)` as `item`.
    Stem,
    /// `item[label]` as `item`.
    Labelled,
}

/// The actions of one alternative.
pub(super) struct Actions<'s, 'a> {
    scope: &'s Scope<'a>,
    definition: &'a Definition<'a>,
    alternative: &'a Alternative<'a>,
    is_typed: bool,
    /// The positions that go by each name, ascending. It is filled on first need.
    positions: Map<(&'a str, Naming), Vec<usize>>,
}

impl<'s, 'a> Actions<'s, 'a> {
    pub(super) fn new(
        scope: &'s Scope<'a>,
        definition: &'a Definition<'a>,
        alternative: &'a Alternative<'a>,
        is_typed: bool,
    ) -> Self {
        Self {
            scope,
            definition,
            alternative,
            is_typed,
            positions: Map::default(),
        }
    }

    /// Resolves the action that has `before` parts before it.
    pub(super) fn resolve(&mut self, code: &Code, before: usize) -> Block {
        let block = resolve(self.scope, code, |span, text| match text {
            "$$" => Some(Target::Result),
            "@$" => Some(Target::ResultSpan),
            _ => {
                let position = self.position(span, text, before);
                let mut names = self.alternative.parts.iter().flat_map(names_of);
                if !matches!(position, Ok(Some(_))) && names.all(|it| it.0 != &text[1..]) {
                    if let Some(target) = fault_target(text) {
                        return Some(target);
                    } else if is_macro_syntax(self.scope, code, span) {
                        return None;
                    }
                }
                let position = position.map_err(|error| self.scope.problems.add(error));
                let target = if text.starts_with('$') {
                    Target::Value
                } else {
                    Target::Span
                };
                position.ok().flatten().map(target)
            }
        });
        let result = block
            .references
            .iter()
            .find(|it| it.target == Target::Result);
        let result = result.map(|it| it.span);
        self.scope.problems.extend(
            match self.alternative.parts.get(before).map(|part| &part.form) {
                None if !self.is_typed => {
                    missing_type::of_rule(self.scope, self.definition.name, code, result)
                }
                None => {
                    missing_type::of_operand(self.scope, self.definition, self.alternative, &block)
                }
                Some(Form::Action(None, _)) => missing_bar::check(
                    self.scope,
                    self.is_typed,
                    self.alternative,
                    before,
                    code,
                    result,
                ),
                _ => None,
            },
        );
        block
    }

    fn position(
        &mut self,
        span: Span,
        text: &str,
        before: usize,
    ) -> Result<Option<usize>, Diagnostic> {
        let (sigil, name) = text.split_at(1);
        let error = |message: String| Diagnostic::error(message).at(span, "");
        let hint = match name.as_bytes() {
            [] => "write `$$` for the result, `$1` for a value, or `$name`".to_owned(),
            [b'<', ..] => {
                let plain = name.split_once('>').map_or(name, |(_, plain)| plain);
                format!("write `{sigil}{plain}`: each symbol has its type already, and a mid-rule action takes one as `<T>{{ … }}`")
            }
            [b'[', ..] => format!("write `{sigil}{}`", name.replace(['[', ']'], "")),
            [b'-' | b'0', ..] => "positions count from 1, and an action sees only its own rule; pass other data with `%param`".to_owned(),
            [b'1'..=b'9', ..] => {
                return match name.parse::<usize>() {
                    Ok(number) if number <= before => Ok(Some(number - 1)),
                    _ => Err(self.out_of_range(error(format!("`{text}` is out of range")), before)),
                };
            }
            _ => return self.named(span, sigil, name, before),
        };
        Err(error(format!("`{text}` has no meaning in lrgen")).hint(hint))
    }

    fn out_of_range(&self, error: Diagnostic, before: usize) -> Diagnostic {
        let parts = &self.alternative.parts[..before];
        let Some((first, last)) = parts.first().zip(parts.last()) else {
            return error.hint("no symbol comes before this action, so it has no values to use");
        };
        let label = format!("{} before the action", counted(before, "symbol"));
        let has_groups = parts
            .iter()
            .take(100)
            .any(|part| !matches!(part.form, Form::Symbol(_) | Form::Action(..)));
        let groups = if has_groups {
            "; a group or a list counts as one"
        } else {
            ""
        };
        let error = error.at(first.span.to(last.span), label);
        error.hint(format!("the last is `${before}`{groups}"))
    }

    fn named(
        &mut self,
        span: Span,
        sigil: &str,
        name: &str,
        before: usize,
    ) -> Result<Option<usize>, Diagnostic> {
        let parts = &self.alternative.parts;
        if self.positions.is_empty() {
            for (position, part) in parts.iter().enumerate() {
                for key in names_of(part) {
                    self.positions.entry(key).or_default().push(position);
                }
            }
        }
        let error =
            |message: &str| Diagnostic::error(format!("`{sigil}{name}` {message}")).at(span, "");
        let mut later = None;
        for naming in [
            Naming::Label,
            Naming::Symbol,
            Naming::Stem,
            Naming::Labelled,
        ] {
            let positions = self
                .positions
                .get(&(name, naming))
                .map_or(&[][..], Vec::as_slice);
            match positions[..positions.partition_point(|&position| position < before)] {
                [] => later = later.or(positions.first()),
                [position] => return Ok(Some(position)),
                [first, second, ..] => {
                    return Err(error("is ambiguous")
                        .at(parts[first].span, "it could be this")
                        .at(parts[second].span, "or this")
                        .hint(format!("write `{sigil}{}` or `{sigil}{}`, or give each a name of its own, as in `{}[left]`", first + 1, second + 1, self.scope.source.slice(parts[first].span))));
                }
            }
        }
        if let Some(&position) = later {
            let error = error("has not been parsed when this action runs")
                .at(parts[position].span, "it comes later");
            return Err(error.hint("move the action after it"));
        }
        if self.scope.file.excuses(name) {
            return Ok(None);
        }
        let names = parts[..before]
            .iter()
            .flat_map(names_of)
            .map(|(name, _)| name);
        let error: Diagnostic = error("names no symbol of this alternative");
        if name == self.definition.name.text {
            return Err(error.hint(format!("write `{sigil}$` for the rule itself")));
        }
        let meant: Option<&str> = self.scope.problems.nearest(name, names);
        let meant: Option<String> = meant.map(|it| format!("{sigil}{it}"));
        let otherwise: String =
            format!("name a symbol with `symbol[{name}]`, or use its position, as in `{sigil}1`");
        Err(error.suggest(span, meant.as_deref(), &otherwise))
    }
}

/// The names by which an action may know a part.
pub fn names_of<'a>(part: &Part<'a>) -> impl Iterator<Item = (&'a str, Naming)> + use<'a> {
    let naming = match (&part.form, part.label) {
        (_, Some(_)) => Naming::Labelled,
        (Form::Symbol(_), None) => Naming::Symbol,
        _ => Naming::Stem,
    };
    let mut stem = part;
    while let Form::Repeat(inner, _) = &stem.form {
        stem = inner;
    }
    let own = match stem.form {
        Form::Symbol(word) | Form::Call(word, _) if word.spelling == Spelling::Name => {
            Some((word.text, naming))
        }
        _ => None,
    };
    part.label
        .map(|label| (label.text, Naming::Label))
        .into_iter()
        .chain(own)
}
