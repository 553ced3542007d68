//! Holds the lexer of a translation against flex's rules, on a shortest match of each.

use lrgen_core::diagnostic::Diagnostic;
use lrgen_core::grammar::Symbol;
use lrgen_core::language::{Language, Tokenizer};
use lrgen_core::lexer::ModeId;
use lrgen_core::specification::Specification;
use lrgen_engine::lexer::Lexer as _;
use lrgen_engine::longest_match::LongestMatch;

use super::super::read_back::refusal;
use super::super::spelling::Spelling;
use super::Lexer;
use super::action::Outcome;
use super::automaton::Automaton;
use super::file::ConditionId;
use super::regex::Regex;
use super::rules::{Lexeme, first_line};

impl Lexer<'_> {
    /// Fails at the first rule whose example `copy` reads in another way.
    pub fn compare(
        &self,
        spelling: &Spelling<'_>,
        copy: &Specification,
    ) -> Result<(), Box<Diagnostic>> {
        let mut diagnostics: Vec<Diagnostic> = Vec::new();
        let Some(tokenizer) = Tokenizer::new(copy, &mut diagnostics) else {
            let reason: String = diagnostics
                .iter()
                .find(|it| it.is_error())
                .map_or(String::new(), |it| it.message.clone());
            return Err(Box::new(
                refusal(self.source.start()).note(format!("its lexer cannot be built: {reason}")),
            ));
        };
        let (language, copied): (Language<'_>, Spelling<'_>) = (
            Language::new(copy, &tokenizer),
            Spelling::as_written(&copy.grammar),
        );
        let modes: &[String] = tokenizer.lexer().map_or(&[], |it| &it.definition().modes);
        for lexeme in self.lexemes.iter().filter(|_| self.is_exact) {
            let whole: Regex = Regex::sequence(
                [lexeme.pattern.head.clone()]
                    .into_iter()
                    .chain(lexeme.pattern.context.clone()),
            );
            let example: Option<Vec<u8>> = Automaton::new(&whole).example();
            let (Some(text), Some(rule)) = (
                example.filter(|it| it.is_ascii()),
                self.file.rules.get(lexeme.rule),
            ) else {
                continue;
            };
            for &condition in &lexeme.conditions {
                let theirs: Option<(&str, usize)> =
                    self.first_token(condition, &text)
                        .and_then(|(winner, length)| match winner.outcome {
                            Outcome::Skip => Some(("%skip", length)),
                            Outcome::Token(id) => Some((spelling.of(Symbol::Terminal(id)), length)),
                            Outcome::Unknown | Outcome::FirstByte => None,
                        });
                let mode: usize = modes
                    .iter()
                    .position(|it| *it == self.modes[condition.0])
                    .unwrap_or(0);
                let (found, end) = LongestMatch::default().find(
                    language,
                    &text,
                    0,
                    ModeId::new(mode),
                    &mut |_| false,
                );
                let name = |id| {
                    language
                        .effect(id)
                        .0
                        .map_or("%skip", |it| copied.of(Symbol::Terminal(it)))
                };
                if theirs.is_some_and(|it| Some(it) != found.map(|id| (name(id), end))) {
                    let note: String = format!(
                        "the .g would not read \"{}\" as flex does",
                        text.escape_ascii()
                    );
                    return Err(Box::new(refusal(first_line(self.source, rule)).note(note)));
                }
            }
        }
        Ok(())
    }

    /// What flex matches at the start of a line, and how much it keeps.
    fn first_token(&self, condition: ConditionId, text: &[u8]) -> Option<(&Lexeme, usize)> {
        let mut matches: Vec<(usize, &Lexeme, usize)> = Vec::new();
        for lexeme in self
            .lexemes
            .iter()
            .filter(|it| it.conditions.contains(&condition))
        {
            for length in lexeme.automaton.match_lengths(text) {
                let context: Automaton =
                    Automaton::new(lexeme.pattern.context.as_ref().unwrap_or(&Regex::EMPTY));
                matches.extend(
                    context
                        .match_lengths(&text[length..])
                        .last()
                        .map(|it| (length + it, lexeme, length)),
                );
            }
        }
        let best = matches
            .into_iter()
            .max_by_key(|it| (it.0, std::cmp::Reverse(it.1.rule)));
        best.map(|it| (it.1, it.2))
    }
}
