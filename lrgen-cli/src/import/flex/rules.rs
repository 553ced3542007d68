//! The rules that can be translated, as lexemes.

use std::collections::HashSet;
use std::rc::Rc;

use lrgen_core::diagnostic::{Diagnostic, Source, Span};
use lrgen_core::grammar::TerminalId;

use super::action::{Actions, Change, Obstacle, Outcome};
use super::automaton::{Automaton, Subset, find_match};
use super::file::{ConditionId, File, Rule};
use super::flow::{self, Effect};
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
    pub fn new(
        rule: usize,
        conditions: Vec<ConditionId>,
        pattern: Pattern,
        outcome: Outcome,
    ) -> Self {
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

    /// Whether flex never gets to it in this condition, since earlier ones take all its texts.
    fn is_hidden(&self, condition: ConditionId, before: &[Self]) -> bool {
        let Some(text) = self
            .automaton
            .example()
            .filter(|_| self.pattern.context.is_none())
        else {
            return false;
        };
        let rivals = before.iter().filter(|it| it.always_takes(condition, &text));
        let rivals: Vec<&Automaton> = rivals.map(|it| &*it.automaton).collect();
        let is_own = |subsets: &[Subset]| !subsets.iter().any(Subset::matches);
        !rivals.is_empty() && matches!(find_match(&self.automaton, &rivals, is_own), Ok(None))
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
    let mut checks: Vec<(Span, String)> = Vec::new();
    // With the rules that are left out, which also keep text from later ones.
    let mut all: Vec<Lexeme> = Vec::new();
    for (index, rule) in actions.file.rules.iter().enumerate() {
        let mut warn = |message: &str, label: String, hint: &str| {
            let warning: Diagnostic =
                Diagnostic::warning(message).at(first_line(source, rule), label);
            translation.warnings.push(warning.hint(hint));
        };
        match lexemes(actions, index, &all) {
            Ok((
                lexemes,
                Effect {
                    outcome,
                    calls,
                    error,
                    ..
                },
            )) => {
                if let (Some(name), Outcome::Unknown) = (&error, outcome) {
                    let label: String = format!("it seems to report an error, with `{name}`");
                    let hint: &str =
                        "the .g makes its text a syntax error; to go on after it, write a `%skip`";
                    warn("this rule is kept as a comment", label, hint);
                    translation.left_out.push(index);
                } else if let Some(name) = error {
                    checks.push((
                        first_line(source, rule),
                        format!("the .g never calls `{name}`"),
                    ));
                } else if let Some(name) = calls.iter().find(|&it| !known_calls.contains(it)) {
                    let label: String = format!(
                        "the rule is taken, but the .g does not call `{name}`, here or later"
                    );
                    warn(
                        "some C of this action is kept as a comment",
                        label,
                        "if it matters, write it as a Rust action",
                    );
                    known_calls.extend(calls);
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
    if !checks.is_empty() {
        let warning: Diagnostic = Diagnostic::warning("a rule is taken without its error check");
        let warning: Diagnostic = checks
            .into_iter()
            .fold(warning, |it, (place, label)| it.at(place, label));
        translation.warnings.push(
            warning.hint("the C is kept as a comment; if it matters, write it as a Rust action"),
        );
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

pub fn first_line(source: &Source, rule: &Rule<'_>) -> Span {
    let line: &str = source.root().text()[rule.range.clone()]
        .lines()
        .next()
        .unwrap_or("");
    source
        .root()
        .span(rule.range.start..rule.range.start + line.len())
}

/// The lexemes of a rule, and what its action does.
fn lexemes(
    actions: &Actions<'_>,
    index: usize,
    before: &[Lexeme],
) -> Result<(Vec<Lexeme>, Effect), Obstacle> {
    let rule: &Rule<'_> = &actions.file.rules[index];
    let pattern: Option<Pattern> = (rule.pattern.clone().transpose())
        .map_err(|it| format!("its pattern cannot be read: {it}"))?;
    let effect: Effect = flow::effect(actions, rule.action)?;
    let Effect {
        outcome, change, ..
    } = effect;
    let does_more: bool = effect.does_more && outcome != Outcome::Unknown;
    let pattern: Pattern = match (pattern, outcome == Outcome::Token(TerminalId::END)) {
        (None, true) if effect.calls.is_empty() => return Ok((Vec::new(), effect)),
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
        let firsts: Class = Class::of(|it| automaton.starts_with(it));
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
    for (mut pattern, outcome) in parts {
        if let (Regex::Class(class), None, Outcome::Token(_)) =
            (&mut pattern.head, &pattern.context, outcome)
        {
            *class = Class::of(|it| class.has(it) && !is_skipped(it, &rule.conditions, before));
        }
        let mut lexeme: Lexeme = Lexeme::new(index, Vec::new(), pattern, outcome);
        let is_reached = |&&condition: &&ConditionId| !lexeme.is_hidden(condition, before);
        lexeme.conditions = rule.conditions.iter().filter(is_reached).copied().collect();
        let can_match: bool = (0..=u8::MAX).any(|it| lexeme.automaton.starts_with(it));
        lexemes.extend(
            (can_match && !lexeme.conditions.is_empty()).then_some(Lexeme {
                change,
                does_more,
                ..lexeme
            }),
        );
    }
    Ok((lexemes, effect))
}

/// Whether earlier lines take this byte everywhere, and one skips it. A last rule such as `.` must not have
/// it too, or `lrgen check` warns that the `%skip` swallows a token.
fn is_skipped(byte: u8, conditions: &[ConditionId], before: &[Lexeme]) -> bool {
    let outcome = |&id: &ConditionId| {
        Some(
            before
                .iter()
                .find(|it| it.always_takes(id, &[byte]))?
                .outcome,
        )
    };
    let outcomes: Option<Vec<Outcome>> = conditions.iter().map(outcome).collect();
    byte.is_ascii() && outcomes.is_some_and(|it| it.contains(&Outcome::Skip))
}

/// flex passes over each byte that no rule matches.
fn default_rule(file: &File<'_>, all: &[Lexeme]) -> Vec<Lexeme> {
    let mut lexemes: Vec<Lexeme> = Vec::new();
    for condition in (0..file.conditions.len())
        .map(ConditionId)
        .filter(|_| !file.has_no_default)
    {
        let takes = |it: &Lexeme, byte: u8| it.always_takes(condition, &[byte]);
        let mut unmatched: Class = Class::of(|byte| !all.iter().any(|it| takes(it, byte)));
        // As the last line it loses every tie, so it need not list the bytes, unless some are to be errors.
        let refuses = |it: &Lexeme| {
            it.outcome == Outcome::Unknown && (0..=u8::MAX).any(|byte| takes(it, byte))
        };
        if unmatched.len() > 4 && !all.iter().any(refuses) {
            unmatched = Class::of(|_| true);
        }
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
