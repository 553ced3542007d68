//! The tokens and their precedence, in the order of the original.

use std::collections::{BTreeMap, BTreeSet};

use lrgen_core::diagnostic::Span;
use lrgen_core::grammar::{Associativity, Grammar, Symbol, Terminal, TerminalId};

use super::page::Page;
use super::spelling::{self, Spelling, quote};

/// A line of the `.g`, and the offset of what it stands for in the original.
type Line = (usize, String);

/// Where there is no lexer to translate, it `invents_lexer`: each token matches its own name.
pub fn write(page: &mut Page<'_>, spelling: &Spelling<'_>, invents_lexer: bool) {
    let mut lines: Vec<Line> = if invents_lexer {
        token_lines(spelling)
    } else {
        Vec::new()
    };
    let levels = precedence_levels(spelling).into_iter();
    lines.extend(levels.map(|(span, line)| (span.start(), line)));
    // What only a rule declares has no place among the comments here.
    let rules = spelling::all_rules(spelling.grammar);
    let rules_start = rules.map(|rule| rule.span.start()).min().unwrap_or(0);
    let separator = page.source.root().text()[..rules_start].rfind("%%");
    let end = separator.unwrap_or(rules_start);
    for line in &mut lines {
        line.0 = line.0.min(end);
    }
    lines.sort_by_key(|line| line.0);

    page.comments_before("", lines.first().map_or(end, |line| line.0));
    page.gap();
    if lines.iter().any(|line| line.1.starts_with("%token")) {
        page.line("// A token with no text matches its own name until you give it a pattern.");
    }
    for (index, (offset, line)) in lines.iter().enumerate() {
        page.comments_before("", *offset);
        page.line(line);
        page.comments_beside("", *offset, lines.get(index + 1).map_or(end, |it| it.0));
    }
    page.comments_before("", end);
    page.gap();
    if !invents_lexer {
        return;
    }
    let terminals = spelling.grammar.terminals().iter();
    let mut texts = terminals.filter_map(|terminal| terminal.text.as_ref());
    // A longer match would swallow a token of white space.
    page.line(match texts.any(|it| it.starts_with(char::is_whitespace)) {
        true => r#"%skip r"\s""#,
        false => r#"%skip r"\s+""#,
    });
}

/// Those that a `.g` must declare.
pub fn needed_terminals(grammar: &Grammar) -> Vec<TerminalId> {
    let mut needed: BTreeSet<TerminalId> = BTreeSet::new();
    for rule in spelling::all_rules(grammar) {
        needed.extend(rule.rhs.iter().filter_map(|symbol| symbol.terminal()));
        // `%prec` with a token that has no precedence takes the rule's away.
        needed.extend(
            (rule.precedence_override).filter(|&it| grammar.terminal(it).precedence.is_none()),
        );
    }
    let is_ordinary = |&id: &TerminalId| Some(id) != grammar.error_terminal();
    needed.into_iter().filter(is_ordinary).collect()
}

fn token_lines(spelling: &Spelling<'_>) -> Vec<Line> {
    let grammar = spelling.grammar;
    let needed: Vec<TerminalId> = needed_terminals(grammar);
    let mut lines = Vec::new();
    for (index, terminal) in grammar.terminals().iter().enumerate() {
        let id = TerminalId::new(index);
        let name = spelling.of(Symbol::Terminal(id));
        if Some(id) == grammar.error_terminal() || spelling::literal_text(terminal).is_some() {
            continue;
        }
        let declaration: String = token_line(name, (id != TerminalId::END).then_some(terminal));
        let line = match needed.binary_search(&id).is_ok() {
            true => declaration,
            false if terminal.precedence.is_some() || id == TerminalId::END => continue,
            false => format!("// Unused: {declaration}"),
        };
        lines.push((terminal.span.start(), line));
    }
    lines
}

/// The declaration of a token that matches its text, or else its name.
pub fn token_line(name: &str, terminal: Option<&Terminal>) -> String {
    let Some(terminal) = terminal else {
        return format!("%token {name} {}", pattern(name));
    };
    match &terminal.text {
        Some(text) => format!("%token {name} {}", quote(text, '"')),
        None if terminal.display != terminal.name => {
            let alias = quote(&terminal.display, '"');
            format!("%token {name} {alias} {}", pattern(&terminal.name))
        }
        None => format!("%token {name} {}", pattern(&terminal.name)),
    }
}

/// A pattern that matches just `text`.
fn pattern(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '_' | '\'' | '<' | '>' => escaped.push(character),
            _ if character.is_alphanumeric() => escaped.push(character),
            _ if character.is_ascii_punctuation() && character != '"' => {
                escaped.extend(['\\', character]);
            }
            _ => escaped.extend(character.escape_unicode()),
        }
    }
    format!("r\"{escaped}\"")
}

/// One for each level, the loosest first, with the place of its first token.
pub fn precedence_levels(spelling: &Spelling<'_>) -> Vec<(Span, String)> {
    let terminals = spelling.grammar.terminals().iter().enumerate();
    let mut ranked: Vec<_> = terminals
        .filter_map(|(index, terminal)| Some((terminal.precedence?, TerminalId::new(index))))
        .collect();
    ranked.sort_by_key(|(precedence, _)| precedence.span);
    let mut levels = BTreeMap::new();
    for (precedence, id) in ranked {
        let directive = match precedence.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::NonAssociative => "%nonassoc",
            _ => "%precedence",
        };
        let level = levels.entry(precedence.level);
        let (_, line) = level.or_insert_with(|| (precedence.span, directive.to_owned()));
        line.extend([" ", spelling.of(Symbol::Terminal(id))]);
    }
    levels.into_values().collect()
}
