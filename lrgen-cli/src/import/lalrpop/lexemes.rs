//! The literals and regexes of LALRPOP's built-in lexer, and which of them wins a tie.

use std::collections::{HashMap, HashSet};

use lrgen_core::diagnostic::Span;
use regex::Regex;

use super::draft::Draft;
use super::instances::Instances;
use super::patterns;
use super::syntax::{Entry, File, Noted, Outcome, Terminal, fault};

/// A literal or regex of the built-in lexer.
pub struct Lexeme {
    pub text: Terminal,
    /// `None` if it is skipped.
    pub terminal: Option<Terminal>,
    /// Of two matches of one length, that with the lower tier wins, and within a tier the literal.
    tier: usize,
    /// Whether the `match` block has it.
    pub is_listed: bool,
    /// Its text, if it can be a literal in the `.g`.
    pub literal: Option<String>,
}

impl Lexeme {
    /// As a pattern of a `.g`.
    pub fn pattern(&self) -> String {
        patterns::raw(&match &self.text {
            // LALRPOP never gets past an empty match.
            Terminal::Regex(regex) => patterns::without_empty(regex).unwrap_or(regex.clone()),
            Terminal::Literal(text) | Terminal::Name(text) => patterns::of_literal(text),
        })
    }
}

/// All of the built-in lexer, in the order in which ties are won. The comments of `_` go to `out`.
pub fn lexemes(
    file: &File,
    instances: &Instances<'_>,
    start: Span,
    out: &mut Draft,
) -> Outcome<Vec<Noted<Lexeme>>> {
    let unlisted = |text: Terminal, terminal: Option<Terminal>, tier: usize, span: Span| Noted {
        it: Lexeme {
            text,
            terminal,
            tier,
            is_listed: false,
            literal: None,
        },
        span,
        above: Vec::new(),
        beside: Vec::new(),
    };
    let mut lexemes: Vec<Noted<Lexeme>> = Vec::new();
    let mut others: Option<usize> = file.tiers.is_empty().then_some(1);
    for (tier, entries) in (1..).zip(&file.tiers) {
        for entry in entries {
            let Entry::Lexeme(text, terminal) = &entry.it else {
                others = Some(tier);
                let comments = entry
                    .above
                    .iter()
                    .chain(&entry.beside)
                    .filter(|it| !it.is_empty());
                out.comments("", &comments.cloned().collect::<Vec<String>>());
                continue;
            };
            let mut lexeme: Noted<Lexeme> =
                unlisted(text.clone(), terminal.clone(), tier, entry.span);
            (lexeme.above, lexeme.beside) = (entry.above.clone(), entry.beside.clone());
            lexeme.it.is_listed = true;
            lexemes.push(lexeme);
        }
    }
    let listed: HashSet<Terminal> = lexemes
        .iter()
        .filter_map(|it| it.it.terminal.clone())
        .collect();
    for (terminal, span, _) in instances
        .terminals
        .iter()
        .filter(|it| !listed.contains(&it.0))
    {
        let Some(tier) = others else {
            return undeclared(terminal, *span, "add it, or `_`, to the `match` block");
        };
        lexemes.push(unlisted(
            terminal.clone(),
            Some(terminal.clone()),
            tier,
            *span,
        ));
    }
    let mut texts: HashSet<&Terminal> = HashSet::new();
    if let Some(second) = lexemes.iter().find(|it| !texts.insert(&it.it.text)) {
        let message: String = format!("`{}` is matched twice", second.it.text);
        return fault(
            second.span,
            message,
            "use the name that the `match` block gives it",
        );
    }
    if lexemes.iter().all(|it| it.it.terminal.is_some()) {
        // LALRPOP's own skip wins every tie.
        lexemes.push(unlisted(Terminal::Regex(r"\s+".to_owned()), None, 0, start));
    }
    lexemes.sort_by_key(|it| (it.it.tier, matches!(it.it.text, Terminal::Regex(_))));
    find_literals(&mut lexemes);
    Ok(lexemes)
}

pub fn undeclared<T>(terminal: &Terminal, span: Span, hint: &str) -> Outcome<T> {
    fault(
        span,
        format!("the terminal `{terminal}` is not declared"),
        hint,
    )
}

/// In a `.g` a literal beats every pattern, and is the only text of its token. So one that must
/// lose, or that shares its terminal, has to be a pattern.
fn find_literals(lexemes: &mut [Noted<Lexeme>]) {
    let mut counts: HashMap<Terminal, usize> = HashMap::new();
    for terminal in lexemes.iter().filter_map(|it| it.it.terminal.clone()) {
        *counts.entry(terminal).or_default() += 1;
    }
    let is_literal = |it: &Noted<Lexeme>| matches!(it.it.text, Terminal::Literal(_));
    let end: usize = lexemes.iter().rposition(is_literal).map_or(0, |it| it + 1);
    let mut earlier: Vec<Regex> = Vec::new();
    for Noted { it: lexeme, .. } in &mut lexemes[..end] {
        match &lexeme.text {
            Terminal::Regex(regex) => earlier.extend(patterns::whole(regex)),
            Terminal::Literal(text) | Terminal::Name(text) => {
                let is_alone: bool = lexeme.terminal.as_ref().is_none_or(|it| counts[it] == 1);
                let wins: bool = !earlier.iter().any(|it| it.is_match(text));
                lexeme.literal = (is_alone && wins).then(|| text.clone());
            }
        }
    }
}
