//! The rules of a `.g` as they are written, in the parts that railroad diagrams are made of.

use std::collections::HashMap;

use lrgen_core::diagnostic::Source;
use lrgen_core::grammar::{Grammar, Symbol};
use lrgen_core::read::written::{
    Alternative, Definition, Form, Part, Repeat, Scans, Spelling, Word, Written,
};
use lrgen_core::specification::Notation;
use serde_json::{Value, json};

use super::grammar::symbol_number;
use crate::spelling;
use crate::subject::Subject;
use crate::wording::{self, visible};

/// The definitions of each name.
type Families<'a> = HashMap<&'a str, Vec<&'a Definition<'a>>>;

/// Each name once, in the order of the files. Plain rules that no sentence uses are left out.
pub fn describe(subject: &Subject) -> Value {
    if subject.specification.notation != Notation::Lrgen {
        return json!([]);
    }
    let (source, mut scans) = (&subject.source, Scans::default());
    let written: Written<'_> = Written::grammar(source, &mut scans);
    let mut families: Families<'_> = HashMap::new();
    for definition in &written.tree.definitions {
        families
            .entry(definition.name.text)
            .or_default()
            .push(definition);
    }
    let symbols: HashMap<&str, usize> = symbols(subject.grammar());
    let describe_family = |first: &Definition<'_>| {
        let family: &[&Definition<'_>] = &families[first.name.text];
        let own = family
            .iter()
            .find(|it| !written.extensions.contains(&it.name.span))?;
        let (name, inline) = (first.name.text, family.iter().any(|it| it.inline));
        let symbol: Option<&usize> = symbols.get(name);
        if own.name.span != first.name.span
            || (symbol.is_none() && !inline && own.parameters.is_empty())
        {
            return None;
        }
        let alternatives = family.iter().flat_map(|definition| {
            let scope: Scope<'_> = Scope {
                source,
                families: &families,
                parameters: &definition.parameters,
                in_separator: false,
            };
            let describe =
                move |it| json!({"text": spelling::sequence(source, it), "parts": scope.parts(it)});
            definition.alternatives.iter().map(describe)
        });
        let parameters: Vec<&str> = own.parameters.iter().map(|it| it.text).collect();
        let head: String = match parameters.is_empty() {
            true => name.to_owned(),
            false => format!("{name}({})", parameters.join(", ")),
        };
        Some(json!({
            "name": name,
            "head": head,
            "inline": inline,
            "symbol": symbol,
            "place": visible(&subject.written().spell_line(subject.origin.span(own.name.span))),
            "alternatives": alternatives.collect::<Value>(),
        }))
    };
    written
        .tree
        .definitions
        .iter()
        .filter_map(describe_family)
        .collect()
}

/// The page's number for each written nonterminal.
fn symbols(grammar: &Grammar) -> HashMap<&str, usize> {
    let ids = wording::nonterminals(grammar).into_iter();
    let written = ids
        .filter(|&id| !grammar.nonterminal(id).generated)
        .map(Symbol::Nonterminal);
    written
        .map(|it| (grammar.name(it), symbol_number(grammar, it)))
        .collect()
}

fn optional(part: Value) -> Value {
    json!({"choice": [{"sequence": []}, {"sequence": [part]}]})
}

fn repeated(item: Value, separator: Option<Value>) -> Value {
    json!({"loop": item, "separator": separator})
}

/// What the names in one definition mean.
#[derive(Clone, Copy)]
struct Scope<'a> {
    source: &'a Source,
    families: &'a Families<'a>,
    parameters: &'a [Word<'a>],
    /// A list on the way back of another is drawn as one box, so that nothing is mirrored twice.
    in_separator: bool,
}

impl Scope<'_> {
    fn parts(self, alternative: &Alternative<'_>) -> Vec<Value> {
        spelling::symbols(alternative)
            .map(|it| self.part(it))
            .collect()
    }

    fn part(self, part: &Part<'_>) -> Value {
        match &part.form {
            Form::Symbol(word) if self.is_parameter(word) => json!({"parameter": word.text}),
            Form::Symbol(word) if self.is_rule(word) => self.reference(part, word, &[]),
            Form::Symbol(_) => json!({"terminal": spelling::part(self.source, part)}),
            Form::Call(word, arguments) => match &arguments[..] {
                [item, separator] if !self.is_rule(word) && !self.in_separator => {
                    self.list(word.text, item, separator)
                }
                _ => self.reference(part, word, arguments),
            },
            Form::Repeat(item, Repeat::Optional) => optional(self.part(item)),
            Form::Repeat(item, Repeat::Plus) => repeated(self.part(item), None),
            Form::Repeat(item, Repeat::Star) => optional(repeated(self.part(item), None)),
            Form::Group(alternatives) => {
                let branches = alternatives
                    .iter()
                    .map(|it| json!({"sequence": self.parts(it)}));
                json!({"choice": branches.collect::<Value>()})
            }
            Form::Action(..) => json!({"sequence": []}),
        }
    }

    fn list(self, name: &str, item: &Part<'_>, separator: &Part<'_>) -> Value {
        let separator: Value = Self {
            in_separator: true,
            ..self
        }
        .part(separator);
        let items: Value = repeated(self.part(item), Some(separator.clone()));
        match name {
            "sep1" => items,
            "sep0" => optional(items),
            _ => optional(json!({"sequence": [items, optional(separator)]})),
        }
    }

    fn reference(self, part: &Part<'_>, rule: &Word<'_>, arguments: &[Part<'_>]) -> Value {
        let arguments: Value = arguments.iter().map(|it| self.part(it)).collect();
        json!({"rule": rule.text, "label": spelling::part(self.source, part), "arguments": arguments})
    }

    fn is_parameter(self, word: &Word<'_>) -> bool {
        word.spelling == Spelling::Name && self.parameters.iter().any(|it| it.text == word.text)
    }

    fn is_rule(self, word: &Word<'_>) -> bool {
        word.spelling == Spelling::Name && self.families.contains_key(word.text)
    }
}
