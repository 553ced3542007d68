//! The declarations of the `.g` that stand for a flex file.

use std::collections::{HashMap, HashSet};

use lrgen_core::grammar::{Symbol, Terminal, TerminalId};

use super::super::declarations::token_line;
use super::super::page::Page;
use super::super::spelling::{self, Spelling, quote};
use super::Lexer;
use super::action::{Change, Outcome};
use super::context::look_ahead;
use super::file::{ConditionId, Rule};
use super::notation::{NeedsBytes, Notation, Place, quoted};
use super::regex::Class;
use super::rules::Lexeme;

/// The token of text that is always a syntax error.
const INVALID: &str = "_INVALID";

/// The text of each token that can be a literal. A literal wins every tie, so no earlier line may match it.
pub fn literals(
    lexemes: &[Lexeme],
    terminals: &[Terminal],
    ignores_case: bool,
) -> HashMap<TerminalId, String> {
    let text_of = |index: usize, own: &Lexeme| -> Option<String> {
        let byte = |class: &Class| match ignores_case {
            true => class.letter().or(class
                .only()
                .filter(|it| it.is_ascii() && !it.is_ascii_alphabetic())),
            false => class.only(),
        };
        let text: Vec<u8> = own
            .pattern
            .head
            .row()?
            .iter()
            .map(byte)
            .collect::<Option<_>>()?;
        let is_rival = |it: &Lexeme| it.meets(own) && it.automaton.matches(&text);
        let is_plain: bool = !own.pattern.starts_line && own.pattern.context.is_none();
        let is_free: bool = own.alternatives.iter().all(|it| it.not_before.is_empty());
        (is_plain && is_free && !lexemes[..index].iter().any(is_rival))
            .then(|| String::from_utf8(text).ok())?
    };
    let mut texts: HashMap<TerminalId, Option<String>> = HashMap::new();
    for (index, lexeme) in lexemes.iter().enumerate() {
        if let Outcome::Token(id) = lexeme.outcome {
            let written: Option<&str> = spelling::literal_text(&terminals[id.index()]);
            let text: Option<String> =
                text_of(index, lexeme).filter(|text| written.is_none_or(|it| it == text));
            texts
                .entry(id)
                .or_insert(text.clone())
                .take_if(|it| Some(&*it) != text.as_ref());
        }
    }
    let is_unique = |text: &String| texts.values().flatten().filter(|it| *it == text).count() == 1;
    texts
        .iter()
        .filter_map(|(&id, text)| Some((id, text.clone().filter(is_unique)?)))
        .collect()
}

pub fn needs_bytes(lexeme: &Lexeme) -> bool {
    pattern(lexeme, &mut Notation::default()).is_err()
}

impl Lexer<'_> {
    pub fn write(&self, page: &mut Page<'_>, spelling: &Spelling<'_>) {
        let mut notation: Notation = Notation {
            is_for_bytes: self.is_for_bytes,
            ..Notation::default()
        };
        let is_literal = |it: &Lexeme| matches!(it.outcome, Outcome::Token(id) if self.literals.contains_key(&id));
        let patterns: Vec<Option<String>> = (self.lexemes.iter())
            .map(|it| (!is_literal(it)).then(|| pattern(it, &mut notation).ok())?)
            .collect();
        // Who writes a rule by hand needs its pattern, unless the rule has a line.
        let mut drafts: HashMap<usize, String> = HashMap::new();
        for &rule in self
            .left_out
            .iter()
            .filter(|&&rule| !self.lexemes.iter().any(|it| it.rule == rule))
        {
            if let Some(Ok(own)) = &self.file.rules[rule].pattern {
                let lexeme: Lexeme = Lexeme::new(rule, Vec::new(), own.clone(), Outcome::Unknown);
                let is_whole: bool = own
                    .context
                    .as_ref()
                    .is_none_or(|it| look_ahead(it).is_some());
                drafts.extend(
                    pattern(&lexeme, &mut notation)
                        .ok()
                        .filter(|it| is_whole && it != "r\".\"")
                        .map(|it| (rule, it)),
                );
            }
        }
        page.gap();
        if notation.is_for_bytes {
            page.line("%bytes");
        }
        if self.file.ignores_case {
            page.line("%case-insensitive");
        }
        page.gap();
        for (_, name, pattern) in &notation.definitions {
            page.line(&format!("%pattern {name} {}", quoted(pattern)));
        }
        page.gap();
        let (mut modes, mut described): (&[ConditionId], HashSet<usize>) =
            (&[ConditionId(0)], HashSet::new());
        let mut left_out = self.left_out.iter().copied().peekable();
        let mut aliases: HashSet<String> = self.literals.values().cloned().collect();
        for (lexeme, pattern) in self.lexemes.iter().zip(patterns) {
            let is_due = |&it: &usize| it <= lexeme.rule && lexeme.pattern.context.is_none();
            while let Some(rule) = left_out.next_if(is_due) {
                self.write_left_out(page, rule, drafts.get(&rule));
                described.insert(rule);
            }
            if std::mem::replace(&mut modes, &lexeme.conditions) != lexeme.conditions {
                self.write_modes(page, modes);
            }
            let rule: Option<&Rule<'_>> = self.file.rules.get(lexeme.rule);
            let is_first: bool = described.insert(lexeme.rule);
            match rule {
                _ if !is_first => {}
                Some(rule) => rule.comments.iter().for_each(|it| page.comment("", it)),
                None => page.line(
                    "// flex passes over what no rule matches. Without this, it is an error.",
                ),
            }
            page.line(&self.line(lexeme, pattern, spelling, &mut aliases));
            if let Some(rule) = rule.filter(|_| is_first && lexeme.does_more) {
                page.remark("    ", rule.action);
            }
        }
        left_out.for_each(|rule| self.write_left_out(page, rule, drafts.get(&rule)));
        let is_empty = |id: &ConditionId| !self.lexemes.iter().any(|it| it.conditions.contains(id));
        let empty: Vec<ConditionId> = (0..self.modes.len())
            .map(ConditionId)
            .filter(is_empty)
            .collect();
        if !empty.is_empty() {
            self.write_modes(page, &empty);
            page.line(&format!("%token {INVALID} r\"(?s:.)\""));
        }
        self.write_unmatched(page, spelling);
    }

    fn write_modes(&self, page: &mut Page<'_>, modes: &[ConditionId]) {
        let names: Vec<&str> = modes.iter().map(|it| self.modes[it.0].as_str()).collect();
        page.gap();
        page.line(&format!("%mode {}", names.join(" ")));
    }

    fn write_left_out(&self, page: &mut Page<'_>, rule: usize, pattern: Option<&String>) {
        let rule: &Rule<'_> = &self.file.rules[rule];
        rule.comments.iter().for_each(|it| page.comment("", it));
        page.comment(
            "",
            &format!(
                "Not translated: {}",
                &self.source.root().text()[rule.range.clone()]
            ),
        );
        if let Some(pattern) = pattern {
            page.comment("", &format!("Its pattern here: {pattern}"));
        }
    }

    fn write_unmatched(&self, page: &mut Page<'_>, spelling: &Spelling<'_>) {
        if self.unmatched.is_empty() {
            return;
        }
        let mut mode: String = "unwritten".into();
        while self.modes.contains(&mode) {
            mode.push('_');
        }
        page.gap();
        page.line("// Nothing above gives these tokens, and nothing enters this mode. Move each up with its pattern.");
        page.line(&format!("%mode {mode}"));
        for &id in &self.unmatched {
            page.line(&token_line(spelling.of(Symbol::Terminal(id)), None));
        }
    }

    fn line(
        &self,
        lexeme: &Lexeme,
        pattern: Option<String>,
        spelling: &Spelling<'_>,
        aliases: &mut HashSet<String>,
    ) -> String {
        let mut words: Vec<String> = Vec::new();
        match lexeme.outcome {
            Outcome::Skip => words.push("%skip".into()),
            Outcome::Token(id) => {
                let (name, terminal) = (
                    spelling.of(Symbol::Terminal(id)),
                    spelling.grammar.terminal(id),
                );
                let alias: Option<&String> = match self.literals.get(&id) {
                    Some(text) => Some(text).filter(|_| !name.starts_with('\'')),
                    None => (terminal.text.as_ref())
                        .filter(|_| spelling::literal_text(terminal).is_none())
                        .or(Some(&terminal.display))
                        .filter(|&it| it != name && aliases.insert(it.clone())),
                };
                words.push(format!("%token {name}"));
                words.extend(alias.map(|it| quote(it, '"')));
            }
            Outcome::Unknown | Outcome::FirstByte => words.push(format!("%token {INVALID}")),
        }
        words.extend(pattern);
        words.extend(lexeme.change.map(|change| match change {
            Change::Begin(id) => format!("-> begin({})", self.modes[id.0]),
            Change::Push(id) => format!("-> push({})", self.modes[id.0]),
            Change::Pop => "-> pop".to_owned(),
        }));
        words.join(" ")
    }
}

fn pattern(lexeme: &Lexeme, notation: &mut Notation) -> Result<String, NeedsBytes> {
    let context = lexeme
        .pattern
        .context
        .as_ref()
        .and_then(look_ahead)
        .map(|it| it.0);
    let mut alternatives: Vec<String> = Vec::new();
    for alternative in &lexeme.alternatives {
        let mut ahead: String = String::new();
        for regex in &alternative.not_before {
            ahead += &format!("(?!{})", notation.write(regex, Place::Anywhere)?);
        }
        if let Some(regex) = context.as_ref().filter(|it| it.least_length() > 0) {
            ahead += &format!("(?={})", notation.write(regex, Place::Anywhere)?);
        }
        let anchor: &str = if lexeme.pattern.starts_line { "^" } else { "" };
        let is_alone: bool = anchor.is_empty() && ahead.is_empty();
        let head: String = notation.write(
            &alternative.regex,
            if is_alone {
                Place::Anywhere
            } else {
                Place::InSequence
            },
        )?;
        alternatives.push(format!("{anchor}{head}{ahead}"));
    }
    Ok(quoted(&alternatives.join("|")))
}
