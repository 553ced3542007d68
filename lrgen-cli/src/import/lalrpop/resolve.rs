//! Checks the names in the rules, and turns each level of `#[precedence]` into a rule.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::syntax::{
    Alternative, Binding, File, Form, Noted, Outcome, Part, Piece, Rule, Side, Symbol, Terminal,
    fault,
};

/// The number of parameters of each rule, and `None` for a terminal.
type Names = HashMap<String, Option<usize>>;

pub fn resolve(file: &mut File) -> Outcome<()> {
    let names: Names = names(file)?;
    let mut taken: HashSet<String> = names.keys().cloned().collect();
    for mut rule in std::mem::take(&mut file.rules) {
        if rule.is_public && (rule.is_inline || !rule.parameters.is_empty()) {
            let message: &str = "a `pub` rule can be neither a macro nor `#[inline]`";
            return fault(rule.span, message, "add a `pub` rule that uses it");
        }
        // A start symbol of a `.g` must derive something.
        rule.is_public &= !rule.alternatives.is_empty();
        for piece in rule.value_type.iter_mut().flat_map(|it| &mut it.pieces) {
            if let Piece::Of(symbol) = piece {
                resolve_symbol(symbol, &names)?;
            }
        }
        for part in rule.alternatives.iter_mut().flat_map(|it| &mut it.it.parts) {
            resolve_symbol(&mut part.symbol, &names)?;
        }
        file.rules.extend(levels(rule, &mut taken)?);
    }
    Ok(())
}

fn names(file: &File) -> Outcome<Names> {
    let mut names: Names = file
        .named_terminals()
        .map(|it| (it.clone(), None))
        .collect();
    for rule in &file.rules {
        if (names.insert(rule.name.clone(), Some(rule.parameters.len()))).is_some() {
            let message: String = format!("`{}` is defined twice", rule.name);
            return fault(rule.span, message, "rename one of the two");
        }
    }
    Ok(names)
}

fn resolve_symbol(symbol: &mut Symbol, names: &Names) -> Outcome<()> {
    if let Form::Call(name, arguments) = &symbol.form {
        let Some(&wanted) = names.get(name) else {
            let hint: &str =
                "define it; if a `#[cfg]` turns it off, name the feature with `--features`";
            return fault(symbol.span, format!("`{name}` is not defined"), hint);
        };
        if wanted.unwrap_or(0) != arguments.len() {
            let count: String = crate::wording::count(wanted.unwrap_or(0), "argument");
            let hint: &str = "a `<` that touches a name starts its arguments";
            return fault(symbol.span, format!("`{name}` takes {count}"), hint);
        } else if wanted.is_none() {
            symbol.form = Form::Terminal(Terminal::Name(name.clone()));
        }
    }
    (symbol.children_mut().into_iter()).try_for_each(|it| resolve_symbol(it, names))
}

/// A rule for each level, the tightest first. `%left` would read better, but settles conflicts in
/// every rule that has the token, and accepts more where an operator is a prefix.
fn levels(mut rule: Rule, taken: &mut HashSet<String>) -> Outcome<Vec<Rule>> {
    let is_marked = |it: &Noted<Alternative>| it.it.level.is_some() || it.it.side.is_some();
    if !rule.alternatives.iter().any(is_marked) {
        return Ok(vec![rule]);
    }
    let mut by_level: BTreeMap<u32, Vec<(Side, Noted<Alternative>)>> = BTreeMap::new();
    let mut current: Option<(u32, Side)> = None;
    for alternative in std::mem::take(&mut rule.alternatives) {
        let Some((level, side)) = alternative.it.level.map(|it| (it, Side::All)).or(current) else {
            let hint: &str = "put `#[precedence(level=\"0\")]` before it";
            return fault(
                alternative.span,
                "the first alternative needs a level",
                hint,
            );
        };
        let side: Side = alternative.it.side.unwrap_or(side);
        current = Some((level, side));
        by_level.entry(level).or_default().push((side, alternative));
    }
    let (count, mut rules) = (by_level.len(), Vec::<Rule>::new());
    for (level, alternatives) in by_level {
        let mut own: Rule = rule.clone();
        rule.comments.clear();
        if rules.len() + 1 < count {
            own.is_public = false;
            own.name += &level.to_string();
            while !taken.insert(own.name.clone()) {
                own.name.push('_');
            }
        }
        let tighter: Option<&str> = rules.last().map(|it| it.name.as_str());
        for (side, mut alternative) in alternatives {
            let mut uses: Vec<&mut String> = Vec::new();
            for part in &mut alternative.it.parts {
                find_uses(&mut part.symbol, &rule.name, &mut uses);
            }
            let Some(tighter) = tighter.or((side == Side::All).then_some("")) else {
                let message: &str = "the first level cannot have an `#[assoc]`";
                return fault(alternative.span, message, "add a level for the operands");
            };
            let last: usize = uses.len().saturating_sub(1);
            for (index, name) in uses.into_iter().enumerate() {
                *name = match (side, index) {
                    (Side::All, _) | (Side::Left, 0) => own.name.clone(),
                    (Side::Right, _) if index == last => own.name.clone(),
                    _ => tighter.to_owned(),
                };
            }
            own.alternatives.push(alternative);
        }
        own.alternatives.extend(rules.last().map(passing_on));
        rules.push(own);
    }
    Ok(rules)
}

fn find_uses<'a>(symbol: &'a mut Symbol, rule: &str, uses: &mut Vec<&'a mut String>) {
    let is_use: bool = matches!(&symbol.form, Form::Call(name, _) if name == rule);
    if !is_use {
        for child in symbol.children_mut() {
            find_uses(child, rule, uses);
        }
    } else if let Form::Call(name, _) = &mut symbol.form {
        uses.push(name);
    }
}

/// The alternative that is just the `tighter` level.
fn passing_on(tighter: &Rule) -> Noted<Alternative> {
    let part: Part = Part {
        binding: Binding::None,
        symbol: tighter.own_call(),
    };
    Noted {
        it: Alternative {
            parts: vec![part],
            ..Alternative::default()
        },
        span: tighter.span,
        above: Vec::new(),
        beside: Vec::new(),
    }
}
