//! The rules that can be translated, as lexemes.

use std::collections::HashSet;
use std::rc::Rc;

use lrgen_core::diagnostic::{Diagnostic, Source};
use lrgen_core::grammar::TerminalId;

use super::action::{Actions, Change, Effect, Obstacle, Outcome};
use super::automaton::Automaton;
use super::file::{ConditionId, File, Rule};
use super::pattern::Pattern;
use super::regex::{Class, Regex};

/// A part of a head, and what may not follow it.
#[derive(Clone)]
pub struct Alternative {
    pub regex: Regex,
    pub not_before: Vec<Regex>,
}

/// One line of the `.g`.
#[derive(Clone)]
pub struct Lexeme {
    /// The place of its rule in the file. That of flex's default rule is after the last.
    pub rule: usize,
    pub conditions: Vec<ConditionId>,
    pub pattern: Pattern,
    /// That of the head.
    pub automaton: Rc<Automaton>,
    /// The head as it is to be written.
    pub alternatives: Vec<Alternative>,
    pub outcome: Outcome,
    pub change: Option<Change>,
    /// Whether its action has C that is left out.
    pub does_more: bool,
}

impl Lexeme {
    fn new(rule: usize, conditions: Vec<ConditionId>, pattern: Pattern, outcome: Outcome) -> Self {
        let regex: Regex = pattern.head.clone();
        Self {
            rule,
            conditions,
            pattern,
            automaton: Rc::new(Automaton::new(&regex)),
            alternatives: vec![Alternative {
                regex,
                not_before: Vec::new(),
            }],
            outcome,
            change: None,
            does_more: false,
        }
    }

    /// Whether they share a start condition.
    pub fn meets(&self, other: &Self) -> bool {
        self.conditions
            .iter()
            .any(|it| other.conditions.contains(it))
    }

    /// Whether the other has all of its start conditions.
    pub fn is_within(&self, other: &Self) -> bool {
        self.conditions
            .iter()
            .all(|it| other.conditions.contains(it))
    }

    /// Whether it matches this text in this condition, whatever stands around it.
    fn always_takes(&self, condition: ConditionId, text: &[u8]) -> bool {
        let is_plain: bool = !self.pattern.starts_line && self.pattern.context.is_none();
        is_plain && self.conditions.contains(&condition) && self.automaton.matches(text)
    }
}

fn one_of(class: Class) -> Pattern {
    Pattern {
        starts_line: false,
        head: Regex::Class(class),
        context: None,
    }
}

#[derive(Default)]
pub struct Translation {
    pub lexemes: Vec<Lexeme>,
    /// The rules that stay as comments, by their places.
    pub left_out: Vec<usize>,
    pub warnings: Vec<Diagnostic>,
}

pub fn translate(actions: &Actions<'_>, source: &Source) -> Translation {
    let (mut translation, mut known_calls): (Translation, HashSet<String>) = Default::default();
    // With the rules that are left out, which also keep text from later ones.
    let mut all: Vec<Lexeme> = Vec::new();
    for (index, rule) in actions.file.rules.iter().enumerate() {
        let mut warn = |message: &str, label: String, hint: &str| {
            let warning: Diagnostic =
                Diagnostic::warning(message).at(first_line(source, rule), label);
            translation.warnings.push(warning.hint(hint));
        };
        match lexemes(actions, index, &all) {
            Ok((lexemes, calls)) => {
                if let Some(name) = calls.into_iter().find(|it| known_calls.insert(it.clone())) {
                    let label: String = format!(
                        "the rule is taken, but the .g does not call `{name}`, here or later"
                    );
                    warn(
                        "some C of this action is kept as a comment",
                        label,
                        "if it matters, write it as a Rust action",
                    );
                }
                all.extend(lexemes.iter().cloned());
                translation.lexemes.extend(lexemes);
            }
            Err(obstacle) => {
                let hint: &str = "write it with a guard, a `more` block or a mode; until then, other rules may take its text";
                warn("this rule is kept as a comment", obstacle, hint);
                translation.left_out.push(index);
                if let Some(Ok(pattern)) = &rule.pattern {
                    all.push(Lexeme::new(
                        index,
                        rule.conditions.clone(),
                        pattern.clone(),
                        Outcome::Unknown,
                    ));
                }
            }
        }
    }
    translation.lexemes.extend(default_rule(actions.file, &all));
    // Text that no line matches is an error anyway, so such a line is needed only to keep it from a later one.
    let later: Vec<Lexeme> = translation.lexemes.clone();
    translation.lexemes.retain(|own| {
        let is_rival = |it: &Lexeme| {
            let takes = |byte: u8| own.automaton.matches(&[byte]) && it.automaton.matches(&[byte]);
            it.rule > own.rule && it.meets(own) && (0..=u8::MAX).any(takes)
        };
        own.outcome != Outcome::Unknown
            || own.pattern.head.most_length() != Some(1)
            || later.iter().any(is_rival)
    });
    translation
}

pub fn first_line(source: &Source, rule: &Rule<'_>) -> lrgen_core::diagnostic::Span {
    let line: &str = source.root().text()[rule.range.clone()]
        .lines()
        .next()
        .unwrap_or("");
    source
        .root()
        .span(rule.range.start..rule.range.start + line.len())
}

/// The lexemes of a rule, and the calls in its action that are left out.
fn lexemes(
    actions: &Actions<'_>,
    index: usize,
    before: &[Lexeme],
) -> Result<(Vec<Lexeme>, Vec<String>), Obstacle> {
    let rule: &Rule<'_> = &actions.file.rules[index];
    let pattern: Option<Pattern> = (rule.pattern.clone().transpose())
        .map_err(|it| format!("its pattern cannot be read: {it}"))?;
    let Effect {
        outcome,
        change,
        does_more,
        calls,
    } = actions.effect(rule.action)?;
    let pattern: Pattern = match (pattern, outcome == Outcome::Token(TerminalId::END)) {
        (None, true) if calls.is_empty() => return Ok(Default::default()),
        (None, _) => return Err("a .g has no rule for the end of the input".into()),
        (_, true) => return Err("it ends the input early".into()),
        (Some(pattern), false) => pattern,
    };
    if pattern
        .context
        .as_ref()
        .is_some_and(|it| super::context::look_ahead(it).is_none())
    {
        return Err("its trailing context is too long for a look-ahead".into());
    }
    let mut parts: Vec<(Pattern, Outcome)> = vec![(pattern.clone(), outcome)];
    if outcome == Outcome::FirstByte {
        let automaton: Automaton = Automaton::new(&pattern.head);
        let firsts: Class = Class::of(|it| automaton.step(&automaton.start, it).is_alive());
        let with = |class: Class| Pattern {
            head: Regex::Class(class),
            ..pattern.clone()
        };
        let unknown: Class =
            Class::of(|it| firsts.has(it) && actions.character(it) == Outcome::Unknown);
        parts = match firsts.only() {
            Some(byte) => vec![(pattern.clone(), actions.character(byte))],
            None if pattern.head.most_length() == Some(1) => {
                (firsts.bytes().filter(|&it| !unknown.has(it)))
                    .map(|byte| (with(Class::of(|it| it == byte)), actions.character(byte)))
                    .chain([(with(unknown), Outcome::Unknown)])
                    .collect()
            }
            None => return Err("it returns the first byte of a longer match".into()),
        };
    }
    let mut lexemes: Vec<Lexeme> = Vec::new();
    for (pattern, outcome) in parts {
        let mut conditions: Vec<ConditionId> = rule.conditions.clone();
        let text: Option<Vec<u8>> = pattern
            .head
            .row()
            .and_then(|row| row.iter().map(|it| it.only()).collect());
        // flex never gets to a rule whose one text an earlier rule takes.
        if let Some(text) = text.filter(|_| pattern.context.is_none()) {
            conditions
                .retain(|&condition| !before.iter().any(|it| it.always_takes(condition, &text)));
        }
        let lexeme: Lexeme = Lexeme::new(index, conditions, pattern, outcome);
        let can_match: bool = (0..=u8::MAX).any(|it| {
            lexeme
                .automaton
                .step(&lexeme.automaton.start, it)
                .is_alive()
        });
        lexemes.extend(
            (can_match && !lexeme.conditions.is_empty()).then_some(Lexeme {
                change,
                does_more,
                ..lexeme
            }),
        );
    }
    Ok((lexemes, calls))
}

/// flex passes over each byte that no rule matches.
fn default_rule(file: &File<'_>, all: &[Lexeme]) -> Vec<Lexeme> {
    let mut lexemes: Vec<Lexeme> = Vec::new();
    for condition in (0..file.conditions.len())
        .map(ConditionId)
        .filter(|_| !file.has_no_default)
    {
        let unmatched: Class =
            Class::of(|byte| !all.iter().any(|it| it.always_takes(condition, &[byte])));
        match lexemes
            .iter_mut()
            .find(|it| it.pattern.head == Regex::Class(unmatched))
        {
            Some(same) => same.conditions.push(condition),
            None if unmatched == Class::default() => {}
            None => lexemes.push(Lexeme::new(
                file.rules.len(),
                vec![condition],
                one_of(unmatched),
                Outcome::Skip,
            )),
        }
    }
    lexemes
}
