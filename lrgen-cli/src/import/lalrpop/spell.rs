//! Spells the symbols of one rule, and makes up the `%inline` rules that they need.

use std::collections::{HashMap, HashSet};

use super::action::Value;
use super::caveats::Caveat;
use super::draft::Names;
use super::locations::{self, Neighbour};
use super::model::Model;
use super::syntax::{Binding, Edge, Form, Part, Scope, Symbol, selected};
use super::types::{UNIT, tuple};

/// How many rules lrgen makes of an alternative by writing out its `?` and `*`.
const MAX_VARIANTS: usize = 256;

/// The names of the rules of the `.g`.
#[derive(Clone)]
pub struct RuleNames {
    pub taken: Names,
    /// By the name in the original.
    pub kept: HashMap<String, String>,
    /// The calls of macros that have a rule of their own.
    pub of_calls: HashMap<Symbol, String>,
    /// The name of each rule that was made up, and the rest of its text.
    pub helpers: Vec<(String, String)>,
    /// Whether an action calls `to_location`.
    pub converts_locations: bool,
}

pub struct Speller<'a> {
    pub model: &'a Model<'a>,
    pub names: &'a mut RuleNames,
    pub scope: Scope<'a>,
    /// Whether parameters keep their names. If not, their arguments are put in.
    pub is_generic: bool,
    /// The parameters that have been spelled.
    pub spelled: HashSet<String>,
}

impl Speller<'_> {
    /// The symbols of an alternative, each with its position. Only the values at `read` matter.
    pub fn sequence(&mut self, parts: &[Part], read: &[usize]) -> Vec<(usize, String)> {
        let count = |it: &Part| {
            self.model
                .plain
                .emptiness(&self.scope.apply(&it.symbol))
                .variants
        };
        let is_wide: bool = parts.iter().map(count).fold(1, usize::saturating_mul) > MAX_VARIANTS;
        let placed = parts
            .iter()
            .enumerate()
            .filter(|it| !it.1.symbol.is_phantom());
        let spelled = placed.map(|(position, part)| {
            let text: String = match is_wide {
                true => self.unbounded(&part.symbol),
                false => self.symbol(&part.symbol, read.contains(&position)),
            };
            (position, text)
        });
        spelled.collect()
    }

    /// The value of each part. Those at `read` that are locations may get a caveat.
    pub fn values(&mut self, parts: &[Part], read: &[usize]) -> Vec<Value> {
        let at = |position: usize| parts.get(position).map(|it| &it.symbol);
        let neighbour = |position: usize| {
            let symbol: Symbol = self
                .scope
                .apply(at(position).filter(|it| !it.is_phantom())?);
            Some(Neighbour::new(
                &symbol,
                self.model.plain.emptiness(&symbol),
                at(position + 1),
            ))
        };
        let neighbours: Vec<Neighbour> = (0..parts.len()).filter_map(neighbour).collect();
        let (mut values, mut before) = (Vec::new(), 0);
        for (position, Part { symbol, .. }) in parts.iter().enumerate() {
            values.push(match symbol.form {
                Form::Location(edge) if read.contains(&position) => {
                    let is = |position: usize, edge: Edge| {
                        at(position).is_some_and(|it| it.form == Form::Location(edge))
                    };
                    // `@L` takes the `@R` after it for a symbol, unless LALRPOP inlines that first.
                    let is_paired: bool = match edge {
                        Edge::NextStart => is(position + 1, Edge::LastEnd),
                        Edge::LastEnd => position > 0 && is(position - 1, Edge::NextStart),
                    };
                    let edge: Edge = if is_paired { Edge::LastEnd } else { edge };
                    let (mut offset, is_exact) = locations::offset(edge, &neighbours, before);
                    if !is_exact || (is_paired && (1..neighbours.len()).contains(&before)) {
                        self.model.caveats.add(Caveat::EmptyNeighbour, symbol.span);
                    }
                    if before == 0 && self.is_generic && !self.scope.parameters.is_empty() {
                        // This is right for every argument, so the macro can stay one rule.
                        offset = "@$.start".to_owned();
                    }
                    Value::Expression(self.location(offset))
                }
                _ if symbol.is_phantom() => Value::Expression(UNIT.to_owned()),
                _ => {
                    before += 1;
                    Value::Symbol(before)
                }
            });
        }
        values
    }

    fn location(&mut self, offset: String) -> String {
        let location: String = self.model.types.location();
        self.names.converts_locations |= location != "usize";
        match location.as_str() {
            "usize" => offset,
            _ => format!("to_location({offset})"),
        }
    }

    /// Symbols that are equal in the original must be spelled alike under a `+`, a `*` or a call,
    /// or they would be two nonterminals that conflict. So there the value always `is_read`.
    fn symbol(&mut self, symbol: &Symbol, is_read: bool) -> String {
        match &symbol.form {
            Form::Terminal(terminal) => match self.model.tokens.by_terminal.get(terminal) {
                Some(token) => token.spelling.clone(),
                // It is passed to a macro that does not use it, and which will get rules of its own.
                None => terminal.to_string(),
            },
            Form::Parameter(name) if self.is_generic => {
                self.spelled.insert(name.clone());
                name.clone()
            }
            Form::Parameter(_) => self.symbol(&self.scope.apply(symbol), is_read),
            Form::Error => {
                self.model.caveats.add(Caveat::Recovery, symbol.span);
                "error".to_owned()
            }
            Form::Call(name, arguments) => {
                if let Some(own) = self.names.of_calls.get(&self.scope.apply(symbol)) {
                    return own.clone();
                }
                let arguments: Vec<String> =
                    arguments.iter().map(|it| self.symbol(it, true)).collect();
                call(&self.names.kept[name], &arguments)
            }
            Form::Repeat(item, mark) => {
                let text: String = self.symbol(item, is_read || *mark != '?');
                match text.ends_with(['?', '*', '+']) {
                    true => format!("({text}){mark}"),
                    false => format!("{text}{mark}"),
                }
            }
            Form::Group(parts) => self.group(parts, is_read, true),
            Form::Location(_) => {
                let (binding, symbol) = (Binding::None, symbol.clone());
                self.group(&[Part { binding, symbol }], true, true)
            }
        }
    }

    /// Spells a part so that it does not count towards lrgen's bound on variants.
    fn unbounded(&mut self, symbol: &Symbol) -> String {
        let (wish, text, item) = match &symbol.form {
            Form::Repeat(item, '?') => (
                "optional",
                "(X) <Option<X>> : { None } | X { Some($1) } ;",
                item,
            ),
            Form::Repeat(item, '*') => ("any", "(X) <Vec<X>> : { Vec::new() } | X+ ;", item),
            Form::Group(parts) => return self.group(parts, true, false),
            Form::Parameter(_) if !self.is_generic => {
                return self.unbounded(&self.scope.apply(symbol));
            }
            _ => return self.symbol(symbol, true),
        };
        let argument: String = self.symbol(item, true);
        call(&self.helper(wish, text.to_owned()), &[argument])
    }

    fn group(&mut self, parts: &[Part], is_read: bool, may_stay: bool) -> String {
        // An argument such as `@L` must be the same part here as it is where the group is written out.
        let ground: Vec<Part> = (parts.iter())
            .map(|it| Part {
                binding: it.binding.clone(),
                symbol: self.scope.apply(&it.symbol),
            })
            .collect();
        let parts: &[Part] = if self.is_generic { parts } else { &ground };
        let kept: Vec<usize> = if is_read { selected(parts) } else { Vec::new() };
        let all: Vec<usize> = (0..parts.len()).filter(|_| is_read).collect();
        let (positions, symbols): (Vec<usize>, Vec<String>) =
            self.sequence(parts, &all).into_iter().unzip();
        let is_literal = |position: &usize| match &ground[*position].symbol.form {
            Form::Terminal(it) => {
                (self.model.tokens.by_terminal.get(it)).is_some_and(|it| it.is_literal)
            }
            _ => false,
        };
        let natively_kept = positions
            .iter()
            .filter(|it| positions.len() == 1 || !is_literal(it));
        if may_stay && !symbols.is_empty() && (!is_read || natively_kept.eq(&kept)) {
            return format!("({})", symbols.join(" "));
        }
        let values: Vec<Value> = self.values(parts, &kept);
        let type_of = |&position: &usize| match (&values[position], &parts[position].symbol.form) {
            (Value::Symbol(number), _) => format!("X{number}"),
            (_, Form::Location(_)) => self.model.types.location(),
            _ => UNIT.to_owned(),
        };
        let parameters: Vec<String> = (1..=symbols.len()).map(|it| format!("X{it}")).collect();
        let text: String = format!(
            "{} <{}> : {}{{ {} }} ;",
            call("", &parameters),
            tuple(kept.iter().map(type_of).collect()),
            parameters
                .iter()
                .map(|it| format!("{it} "))
                .collect::<String>(),
            tuple(kept.iter().map(|&it| values[it].spell()).collect()),
        );
        let wish: String = match (&kept[..], parts.len()) {
            _ if symbols.is_empty() => "nothing".to_owned(),
            _ if symbols.len() < parts.len() => "located".to_owned(),
            ([0], 2) => "first".to_owned(),
            ([1], 2) => "second".to_owned(),
            ([0, 1], 2) => "both".to_owned(),
            (_, count) if count == kept.len() => format!("all_{count}"),
            (_, count) => {
                let numbers = kept.iter().map(|it| format!("{}_", it + 1));
                format!("keep_{}of_{count}", numbers.collect::<String>())
            }
        };
        call(&self.helper(&wish, text), &symbols)
    }

    fn helper(&mut self, wish: &str, text: String) -> String {
        if let Some((name, _)) = self.names.helpers.iter().find(|it| it.1 == text) {
            return name.clone();
        }
        let name: String = self.names.taken.fresh(wish);
        self.names.helpers.push((name.clone(), text));
        name
    }
}

pub fn call(name: &str, arguments: &[String]) -> String {
    match arguments {
        [] => name.to_owned(),
        _ => format!("{name}({})", arguments.join(", ")),
    }
}
