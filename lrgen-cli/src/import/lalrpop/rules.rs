//! Writes the rules. A macro stays a rule with parameters if one text is right for all its calls,
//! and else each call gets a rule of its own.

use std::collections::{HashMap, HashSet};

use lrgen_core::diagnostic::Span;

use super::action::{Block, Code, Value};
use super::cursor::commented;
use super::draft::{Draft, Names};
use super::instances::Instance;
use super::model::Model;
use super::scan::{self, edited};
use super::spell::{RuleNames, Speller, call};
use super::syntax::{Action, Alternative, Binding, Form, Noted, Outcome, Part, Rule, Symbol};
use super::types::{UNIT, tuple};
use crate::import::spelling::RESERVED;
use crate::wording::visible;

const INDENT: &str = "    ";

pub fn write(model: &Model<'_>, mut taken: Names) -> Outcome<(Draft, RuleNames)> {
    let rules: &[Rule] = &model.file.rules;
    let mut names: RuleNames = RuleNames {
        kept: (rules
            .iter()
            .map(|it| (it.name.clone(), taken.keep(&it.name))))
        .collect(),
        taken,
        of_calls: HashMap::new(),
        helpers: Vec::new(),
        converts_locations: false,
    };
    let mut instances: HashMap<&str, Vec<&Instance<'_>>> = HashMap::new();
    for instance in &model.instances.all {
        instances
            .entry(&instance.rule.name)
            .or_default()
            .push(instance);
    }
    let calls_of = |rule: &Rule| instances.get(rule.name.as_str()).map_or(&[][..], |it| it);
    let mut generic: Vec<&Rule> = rules
        .iter()
        .filter(|it| !it.parameters.is_empty())
        .collect();
    // A macro that loses its parameters can take them from those that call it.
    let mut count: usize = 0;
    while std::mem::replace(&mut count, generic.len()) != generic.len() {
        generic.retain(|rule| stays_generic(model, calls_of(rule), &mut names));
    }
    let mut draft: Draft = Draft::default();
    for rule in rules {
        draft.gap();
        draft.comments("", &rule.comments);
        let is_marker: bool = model.markers.contains_key(&rule.own_call());
        let Some(first) = calls_of(rule).first().filter(|_| !is_marker) else {
            draft.push(match is_marker {
                true => "// This rule is written out in the actions that use it:\n",
                false => "// Nothing calls this macro:\n",
            });
            let text: &str = model.source.slice(rule.whole);
            let beside = rule.alternatives.iter().flat_map(|it| &it.beside);
            let after = beside.filter(|it| !text.contains(it.as_str())).cloned();
            draft.comments("", &Vec::from_iter(commented(text).chain(after)));
            continue;
        };
        if !names.of_calls.contains_key(&first.call) {
            draft.append(&definition(
                &mut speller(model, first, &mut names, true),
                first,
            )?);
            continue;
        }
        for (index, instance) in calls_of(rule).iter().enumerate() {
            draft.push(if index > 0 { "\n" } else { "" });
            draft.push(&format!("// {}\n", visible(&instance.call.to_string())));
            draft.append(&definition(
                &mut speller(model, instance, &mut names, false),
                instance,
            )?);
        }
        // No call has these, so their comments would be lost.
        let is_used = |it: &Noted<Alternative>| {
            calls_of(rule)
                .iter()
                .any(|call| call.alternatives.iter().any(|other| other.span == it.span))
        };
        for unused in rule.alternatives.iter().filter(|it| !is_used(it)) {
            draft.comments("", &unused.above);
            draft.put(
                &Vec::from_iter(commented(model.source.slice(unused.span))).join("\n"),
                unused.span,
            );
            draft.end_line("", &unused.beside);
        }
    }
    draft.gap();
    if !names.helpers.is_empty() {
        draft.push("// These stand for groups that a .g would treat in another way.\n");
    }
    for (name, text) in &names.helpers {
        draft.line(&format!("%inline {name}{text}"), model.source.start());
    }
    Ok((draft, names))
}

fn speller<'a>(
    model: &'a Model<'a>,
    instance: &'a Instance<'a>,
    names: &'a mut RuleNames,
    is_generic: bool,
) -> Speller<'a> {
    Speller {
        model,
        names,
        scope: instance.scope(),
        is_generic,
        spelled: HashSet::new(),
    }
}

/// Whether a macro can keep its parameters. If not, its calls get their names.
fn stays_generic(model: &Model<'_>, calls: &[&Instance<'_>], names: &mut RuleNames) -> bool {
    let mut trial: RuleNames = names.clone();
    let mut texts: HashSet<String> = HashSet::new();
    let is_fit = |instance: &&Instance<'_>| {
        let rule: &Rule = instance.rule;
        let mut speller: Speller<'_> = speller(model, instance, &mut trial, true);
        rule.alternatives.iter().all(|it| it.it.condition.is_none())
            && rule
                .parameters
                .iter()
                .all(|it| !RESERVED.contains(&it.as_str()))
            && has_generic_type(model, instance)
            && definition(&mut speller, instance).is_ok_and(|it| {
                texts.insert(it.text);
                texts.len() == 1 && speller.spelled.len() == rule.parameters.len()
            })
    };
    if calls.iter().all(is_fit) {
        return true;
    }
    for instance in calls {
        let spelled: String = instance.call.to_string();
        let words = spelled
            .split(|it: char| !it.is_alphanumeric())
            .filter(|it| !it.is_empty());
        let name: String = names
            .taken
            .fresh(&words.take(8).collect::<Vec<&str>>().join("_"));
        names.of_calls.insert(instance.call.clone(), name);
    }
    false
}

/// Whether lrgen would come to the instance's type, by putting in the types of the arguments.
fn has_generic_type(model: &Model<'_>, instance: &Instance<'_>) -> bool {
    let Ok(generic) = model.types.of(&instance.rule.own_call()) else {
        return false;
    };
    let edits = scan::names(&generic).filter_map(|word| {
        let argument: &Symbol = instance.scope().argument(word.text)?;
        Some((word.range(), model.types.of(argument).ok()?))
    });
    model
        .types
        .of(&instance.call)
        .is_ok_and(|it| it == edited(&generic, edits.collect()))
}

fn definition(speller: &mut Speller<'_>, instance: &Instance<'_>) -> Outcome<Draft> {
    let (model, rule) = (speller.model, instance.rule);
    let own_type: String = model.types.of(&instance.call)?;
    let (name, written_type) = match speller.is_generic {
        true => (
            call(&speller.names.kept[&rule.name], &rule.parameters),
            model.types.of(&rule.own_call())?,
        ),
        false => (
            speller.names.of_calls[&instance.call].clone(),
            own_type.clone(),
        ),
    };
    let result: Option<&str> = (written_type == own_type).then_some(&own_type);
    let mut draft: Draft = Draft::default();
    draft.put(
        if instance.is_inline() { "%inline " } else { "" },
        rule.span,
    );
    draft.push(&name);
    draft.put(
        &format!(" <{written_type}>"),
        rule.value_type.as_ref().map_or(rule.span, |it| it.span),
    );
    draft.push("\n");
    if instance.alternatives.is_empty() {
        draft.line(
            &format!("{INDENT}: {name}  // It has no alternatives."),
            rule.span,
        );
    }
    for (index, original) in instance.alternatives.iter().enumerate() {
        draft.comments(INDENT, &original.above);
        draft.put(if index == 0 { "    : " } else { "    | " }, original.span);
        alternative(speller, original, own_type == UNIT, result, &mut draft);
        draft.end_line(INDENT, &original.beside);
    }
    draft.line("    ;", rule.span);
    Ok(draft)
}

fn alternative(
    speller: &mut Speller<'_>,
    original: &Noted<Alternative>,
    is_unit: bool,
    result: Option<&str>,
    draft: &mut Draft,
) {
    let model: &Model<'_> = speller.model;
    let mut parts: Vec<Part> = original.it.parts.clone();
    let mut read: Vec<usize> = model.readings.positions(&original.it, is_unit);
    if !speller.is_generic {
        parts
            .iter_mut()
            .for_each(|it| it.symbol = speller.scope.apply(&it.symbol));
    }
    if let Some(Action::Location(edge)) = original.it.action {
        let (form, span) = (Form::Location(edge), original.span);
        read.push(parts.len());
        parts.push(Part {
            binding: Binding::None,
            symbol: Symbol { form, span },
        });
    }
    for part in &mut parts {
        if let Some(marker) = model.markers.get(&part.symbol) {
            part.symbol.form = Form::Location(marker.edge);
        }
    }
    let symbols: Vec<(usize, String)> = speller.sequence(&parts, &read);
    let mut values: Vec<Value> = speller.values(&parts, &read);
    for (part, value) in original.it.parts.iter().zip(&mut values) {
        let action: Option<Action> =
            (model.markers.get(&part.symbol)).and_then(|it| it.alternative.action);
        if let (Some(Action::Code { span, .. }), Ok(of)) = (action, model.types.of(&part.symbol)) {
            let block: Block = code(model, span, std::slice::from_ref(value), false, Some(&of));
            *value = Value::Typed(block.spell(""), of);
        }
    }
    let block: Block = match original.it.action {
        Some(Action::Code { span, is_fallible }) => code(model, span, &values, is_fallible, result),
        _ => Block {
            code: tuple(read.iter().map(|&it| values[it].spell()).collect()),
            ..Block::default()
        },
    };
    for (position, text) in &symbols {
        draft.put(text, parts[*position].symbol.span);
        if let Some((_, label)) = block.labels.iter().find(|it| it.0 == *position) {
            draft.push(&format!("[{label}]"));
        }
        draft.push(" ");
    }
    if symbols.is_empty() {
        draft.put("%empty ", original.span);
    }
    let is_implied: bool = match block.code.trim() {
        "" | UNIT => is_unit,
        "$1" => symbols.len() == 1 && !is_unit,
        _ => false,
    };
    if !is_implied {
        let origin: Span = match original.it.action {
            Some(Action::Code { span, .. }) => span,
            _ => original.span,
        };
        draft.put(&block.spell(INDENT), origin);
    }
}

fn code(
    model: &Model<'_>,
    span: Span,
    values: &[Value],
    is_fallible: bool,
    result: Option<&str>,
) -> Block {
    let code: &Code = &model.readings.code[&span];
    let mut block: Block = code.translate(values, is_fallible);
    block.code = model.imports.adapt(&block.code, span);
    if !is_fallible && code.survey.leaves_early {
        block.enclose(result);
    }
    block
}
