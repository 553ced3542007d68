//! The type of each symbol, as it is declared or as LALRPOP infers it.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use super::imports::Imports;
use super::instances::{Instances, holds};
use super::syntax::{
    Action, Alternative, Conversion, File, Form, Outcome, Part, Piece, Rule, Scope, Symbol,
    Terminal, Type, fault, selected,
};

/// The longest type that a `.g` allows.
const MAX_LENGTH: usize = 2_000;
/// How many rules a type may be inferred through.
const MAX_DEPTH: usize = 2_000;

pub const UNIT: &str = "()";

pub struct Types<'a> {
    pub file: &'a File,
    instances: &'a Instances<'a>,
    imports: &'a Imports<'a>,
    /// Of several for one terminal, the last counts.
    pub conversions: HashMap<&'a Terminal, &'a Conversion>,
    known: RefCell<HashMap<Symbol, String>>,
    /// The calls that are being inferred, or that have been tried in vain.
    tried: RefCell<HashSet<Symbol>>,
}

impl<'a> Types<'a> {
    pub fn new(file: &'a File, instances: &'a Instances<'a>, imports: &'a Imports<'a>) -> Self {
        let conversions = file.conversions.iter();
        Self {
            file,
            instances,
            imports,
            conversions: conversions.map(|it| (&it.it.terminal, &it.it)).collect(),
            known: RefCell::default(),
            tried: RefCell::default(),
        }
    }

    /// A parameter that is left in the symbol stands for its type, as it does in a `.g`.
    pub fn of(&self, symbol: &Symbol) -> Outcome<String> {
        self.tried.borrow_mut().clear();
        let hint: &str = "write it after the rule's name, as in `Name: Type = …`";
        let missing = || {
            fault(
                symbol.span,
                format!("cannot infer the type of `{symbol}`"),
                hint,
            )
        };
        self.infer(symbol).map_or_else(missing, Ok)
    }

    /// A type that is written outside the rules.
    pub fn written(&self, written: &Type) -> String {
        let text = written.pieces.iter().map(|piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Of(symbol) => format!("#{symbol}#"),
        });
        (self.imports).adapt(&text.collect::<String>(), written.span)
    }

    pub fn location(&self) -> String {
        (self.file.location_type.as_ref()).map_or("usize".to_owned(), |it| self.written(it))
    }

    pub fn of_terminal(&self, terminal: &Terminal) -> String {
        let Some(token_type) = &self.file.token_type else {
            return "&'input str".to_owned();
        };
        match self.conversions.get(terminal).map(|it| &it.values[..]) {
            None | Some([]) => self.written(token_type),
            Some(values) => tuple(values.iter().map(|it| self.written(it)).collect()),
        }
    }

    fn infer(&self, symbol: &Symbol) -> Option<String> {
        let found: String = match &symbol.form {
            Form::Terminal(terminal) => self.of_terminal(terminal),
            Form::Parameter(name) => name.clone(),
            Form::Group(parts) => self.of_parts(parts, Scope::default())?,
            Form::Repeat(item, '?') => format!("Option<{}>", self.infer(item)?),
            Form::Repeat(item, _) => format!("Vec<{}>", self.infer(item)?),
            Form::Location(_) => self.location(),
            Form::Error => "ParseError".to_owned(),
            Form::Call(name, arguments) => {
                if let Some(known) = self.known.borrow().get(symbol) {
                    return Some(known.clone());
                }
                let is_new: bool = self.tried.borrow_mut().insert(symbol.clone());
                if !is_new
                    || self.tried.borrow().len() > MAX_DEPTH
                    || symbol.measure().0 > MAX_LENGTH
                {
                    return None;
                }
                let found: String = self.of_rule(self.instances.rules[name.as_str()], arguments)?;
                self.tried.borrow_mut().remove(symbol);
                self.known
                    .borrow_mut()
                    .insert(symbol.clone(), found.clone());
                found
            }
        };
        (found.len() <= MAX_LENGTH).then_some(found)
    }

    fn of_rule(&self, rule: &Rule, arguments: &[Symbol]) -> Option<String> {
        let scope: Scope<'_> = Scope {
            parameters: &rule.parameters,
            arguments,
        };
        if let Some(declared) = &rule.value_type {
            let mut text: String = String::new();
            for run in (declared.pieces)
                .chunk_by(|a, b| matches!((a, b), (Piece::Text(_), Piece::Text(_))))
            {
                text += &match run {
                    [Piece::Of(symbol)] => self.infer(&scope.apply(symbol))?,
                    _ => self.written(&Type {
                        pieces: run.to_vec(),
                        span: declared.span,
                    }),
                };
            }
            return Some(text);
        }
        let is_on =
            |it: &&Alternative| (it.condition.iter()).all(|it| holds(it, scope).unwrap_or(true));
        let mut alternatives = rule.alternatives.iter().map(|it| &it.it).filter(is_on);
        alternatives.find_map(|alternative| match alternative.action {
            None => self.of_parts(&alternative.parts, scope),
            Some(Action::Location(_)) => Some(self.location()),
            Some(Action::Code { .. }) => None,
        })
    }

    fn of_parts(&self, parts: &[Part], scope: Scope<'_>) -> Option<String> {
        let kept = selected(parts).into_iter();
        let types = kept.map(|it| self.infer(&scope.apply(&parts[it].symbol)));
        types.collect::<Option<Vec<String>>>().map(tuple)
    }
}

/// The one type or value, or a tuple of all.
pub fn tuple(mut members: Vec<String>) -> String {
    match members.len() {
        1 => members.remove(0),
        _ => format!("({})", members.join(", ")),
    }
}
