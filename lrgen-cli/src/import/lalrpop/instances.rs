//! The rules with their macros expanded: one instance for each list of arguments.

use std::collections::{HashMap, HashSet};

use lrgen_core::diagnostic::Span;
use regex::Regex;

use super::syntax::{
    Alternative, Binding, Condition, File, Form, MAX_NESTING, Noted, Outcome, Part, Piece, Rule,
    Scope, Symbol, Terminal, fault, selected,
};

/// How many symbols the arguments of one call may hold, and those of all calls.
const MAX_CALL: usize = 1_000;
const MAX_CALLS: usize = 100_000;

pub struct Instance<'a> {
    pub rule: &'a Rule,
    /// It holds no parameter.
    pub call: Symbol,
    /// Those whose conditions hold.
    pub alternatives: Vec<&'a Noted<Alternative>>,
}

impl Instance<'_> {
    pub fn scope(&self) -> Scope<'_> {
        Scope {
            parameters: &self.rule.parameters,
            arguments: match &self.call.form {
                Form::Call(_, arguments) => arguments,
                _ => &[],
            },
        }
    }

    /// One with no alternatives is written as a rule that derives nothing.
    pub fn is_inline(&self) -> bool {
        self.rule.is_inline && !self.alternatives.is_empty()
    }
}

#[derive(Default)]
pub struct Instances<'a> {
    /// The plain rules in order, then the calls of macros.
    pub all: Vec<Instance<'a>>,
    /// The terminals that the instances use, each with the first use and the rule that has it.
    pub terminals: Vec<(Terminal, Span, &'a Rule)>,
    pub rules: HashMap<&'a str, &'a Rule>,
    chosen_arguments: &'a [Span],
    by_call: HashMap<Symbol, usize>,
    known_terminals: HashSet<Terminal>,
    size: usize,
}

impl<'a> Instances<'a> {
    pub fn expand(file: &'a File) -> Outcome<Self> {
        let mut instances: Self = Self {
            rules: file.rules.iter().map(|it| (it.name.as_str(), it)).collect(),
            chosen_arguments: &file.chosen_arguments,
            ..Self::default()
        };
        for rule in file.rules.iter().filter(|it| it.parameters.is_empty()) {
            instances.add(&rule.own_call(), rule)?;
        }
        let mut done: usize = 0;
        while let Some(instance) = instances.all.get(done) {
            let rule: &Rule = instance.rule;
            let parts = instance.alternatives.iter().flat_map(|it| &it.it.parts);
            let mut symbols: Vec<&Symbol> = parts.map(|it| &it.symbol).collect();
            for piece in rule.value_type.iter().flat_map(|it| &it.pieces) {
                if let Piece::Of(symbol) = piece
                    && !matches!(symbol.form, Form::Parameter(_))
                {
                    symbols.push(symbol);
                }
            }
            let symbols = symbols.into_iter().map(|it| instance.scope().apply(it));
            for symbol in symbols.collect::<Vec<Symbol>>() {
                instances.add(&symbol, rule)?;
            }
            done += 1;
        }
        Ok(instances)
    }

    pub fn get(&self, call: &Symbol) -> Option<&Instance<'a>> {
        self.by_call.get(call).map(|&it| &self.all[it])
    }

    /// LALRPOP puts an argument `<X>` in with its brackets. That seldom changes what a macro keeps.
    fn check_chosen(&self, call: &Symbol) -> Outcome<()> {
        let Form::Call(name, arguments) = &call.form else {
            return Ok(());
        };
        let rule: &Rule = self.rules[name.as_str()];
        for (parameter, argument) in rule.parameters.iter().zip(arguments) {
            if self.chosen_arguments.binary_search(&argument.span).is_ok()
                && rule
                    .alternatives
                    .iter()
                    .any(|it| would_choose(&it.it.parts, parameter))
            {
                let message: String = format!("these brackets change which values `{name}` keeps");
                return fault(
                    argument.span,
                    message,
                    &format!("write `<{parameter}>` in the macro instead"),
                );
            }
        }
        Ok(())
    }

    /// Adds what `symbol` needs, which stands in `user`.
    fn add(&mut self, symbol: &Symbol, user: &'a Rule) -> Outcome<()> {
        self.check_chosen(symbol)?;
        match &symbol.form {
            Form::Terminal(terminal) if self.known_terminals.insert(terminal.clone()) => {
                self.terminals.push((terminal.clone(), symbol.span, user));
            }
            Form::Call(..) if self.by_call.contains_key(symbol) => {}
            Form::Call(name, _) => {
                let (size, depth) = symbol.measure();
                self.size += size;
                if size > MAX_CALL || depth > MAX_NESTING || self.size > MAX_CALLS {
                    let message: String = format!("the calls of `{name}` grow past the limit");
                    let hint: &str =
                        "a macro cannot call itself with arguments that grow each time";
                    return fault(symbol.span, message, hint);
                }
                let mut instance: Instance<'a> = Instance {
                    rule: self.rules[name.as_str()],
                    call: symbol.clone(),
                    alternatives: Vec::new(),
                };
                for alternative in &instance.rule.alternatives {
                    let condition: Option<&Condition> = alternative.it.condition.as_ref();
                    if condition.map_or(Ok(true), |it| holds(it, instance.scope()))? {
                        instance.alternatives.push(alternative);
                    }
                }
                self.by_call.insert(symbol.clone(), self.all.len());
                self.all.push(instance);
            }
            _ => (symbol.children().into_iter()).try_for_each(|it| self.add(it, user))?,
        }
        Ok(())
    }
}

/// Whether brackets around each use of a parameter would select other parts.
fn would_choose(parts: &[Part], parameter: &str) -> bool {
    let mut chosen: Vec<Part> = parts.to_vec();
    for part in chosen.iter_mut().filter(|it| it.binding == Binding::None) {
        if matches!(&part.symbol.form, Form::Parameter(it) if it == parameter) {
            part.binding = Binding::Chosen;
        }
    }
    let mut inner: Vec<&Symbol> = parts.iter().map(|it| &it.symbol).collect();
    while let Some(symbol) = inner.pop() {
        match &symbol.form {
            Form::Group(parts) if would_choose(parts, parameter) => return true,
            Form::Group(_) => {}
            _ => inner.extend(symbol.children()),
        }
    }
    selected(&chosen) != selected(parts)
}

pub fn holds(condition: &Condition, scope: Scope<'_>) -> Outcome<bool> {
    let (name, span) = (&condition.parameter, condition.span);
    let Some(Form::Terminal(Terminal::Literal(text))) = scope.argument(name).map(|it| &it.form)
    else {
        let message: String = format!("`{name}` does not stand for a string here");
        let hint: &str = "a condition tests a macro's parameter, whose argument is such as `\"a\"`";
        return fault(span, message, hint);
    };
    let is_match: bool = match condition.is_regex.then(|| Regex::new(&condition.text)) {
        None => *text == condition.text,
        Some(Ok(regex)) => regex.is_match(text),
        Some(Err(_)) => return fault(span, "invalid regex", "use the `regex` crate's syntax"),
    };
    Ok(is_match != condition.is_negated)
}
