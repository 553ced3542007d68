//! What an action does to the stream of tokens.

use std::collections::HashSet;

use lrgen_core::grammar::{Grammar, TerminalId};

use super::c::{self, Definitions};
use super::file::{ConditionId, File};
use super::pattern;

/// What changes the input or the lexer's state, in an action or in a function that it calls.
const OF_THE_STREAM: [&str; 18] = [
    "BEGIN",
    "REJECT",
    "input",
    "unput",
    "yy_pop_state",
    "yy_push_state",
    "yy_scan_string",
    "yy_set_bol",
    "yy_switch_to_buffer",
    "yyinput",
    "yyless",
    "yylex",
    "yymore",
    "yypop_buffer_state",
    "yypush_buffer_state",
    "yyrestart",
    "yyterminate",
    "yyunput",
];
/// Parts of the names of what reports an error.
const OF_ERRORS: [&str; 7] = ["abort", "err", "exit", "fail", "fatal", "panic", "throw"];

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Skip,
    Token(TerminalId),
    /// `return yytext[0]`.
    FirstByte,
    /// A character that the grammar does not have, which is a syntax error.
    Unknown,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    Begin(ConditionId),
    Push(ConditionId),
    Pop,
}

pub struct Effect {
    pub outcome: Outcome,
    pub change: Option<Change>,
    /// Whether it has statements besides, which a `.g` cannot run.
    pub does_more: bool,
    /// What those call, other than to make the token's value.
    pub calls: Vec<String>,
}

/// Why an action cannot be translated.
pub type Obstacle = String;

pub struct Actions<'a> {
    pub file: &'a File<'a>,
    pub grammar: &'a Grammar,
    /// Bison's `api.token.prefix`.
    pub prefix: &'a str,
}

impl Actions<'_> {
    pub fn effect(&self, action: &str) -> Result<Effect, Obstacle> {
        let tokens: Vec<String> = c::tokens(action);
        if tokens.iter().any(|it| it == "#") {
            return Err("it depends on the preprocessor".into());
        }
        let is_kept = |name: &str| self.named(name).is_some() || OF_THE_STREAM.contains(&name);
        let tokens: Vec<String> = (self.file.code.expand(&tokens, &is_kept))
            .ok_or("its macros are too long to follow")?;
        let mut effect: Effect = Effect {
            outcome: Outcome::Skip,
            change: None,
            does_more: false,
            calls: Vec::new(),
        };
        for statement in statements(&tokens) {
            let (first, rest): (&str, &[String]) = (&statement[0], &statement[1..]);
            let change: Change = match first {
                "break" => break,
                "yyterminate" | "return" => {
                    let outcome: Option<Outcome> = match first {
                        "return" => self.outcome(rest),
                        _ => Some(Outcome::Token(TerminalId::END)),
                    };
                    self.check(rest)?;
                    effect.outcome = outcome.ok_or("what it returns is no token of the grammar")?;
                    return Ok(effect);
                }
                "BEGIN" => Change::Begin(self.condition(rest)?),
                "yy_push_state" => Change::Push(self.condition(c::split(bare(rest), ",")[0])?),
                "yy_pop_state" => Change::Pop,
                _ => {
                    self.check(statement)?;
                    effect.does_more = true;
                    if !statement
                        .iter()
                        .any(|it| it.starts_with("yylval") || it.starts_with("yylloc"))
                    {
                        effect.calls.extend(calls(statement).map(str::to_owned));
                    }
                    continue;
                }
            };
            if effect.change.replace(change).is_some() {
                return Err("it changes the start condition twice".into());
            }
        }
        let is_of_errors =
            |name: &&String| OF_ERRORS.iter().any(|it| name.to_lowercase().contains(it));
        match tokens.iter().find(is_of_errors) {
            Some(name) => Err(format!("it seems to report an error, with `{name}`")),
            None => Ok(effect),
        }
    }

    /// Fails if code that is left out could change the tokens.
    fn check(&self, code: &[String]) -> Result<(), Obstacle> {
        if code
            .iter()
            .any(|it| ["return", "goto", "BEGIN"].contains(&it.as_str()))
        {
            return Err("it decides in C what to do".into());
        }
        let touches = |name: &&String| touches_stream(name, code, &self.file.code);
        match code.iter().find(touches) {
            Some(name) => Err(format!("`{name}` changes what the lexer reads next")),
            None => Ok(()),
        }
    }

    fn condition(&self, name: &[String]) -> Result<ConditionId, Obstacle> {
        let name: String = bare(name).concat();
        let mut conditions = self.file.conditions.iter();
        let index: Option<usize> = conditions.position(|it| it.0 == name || name == "0");
        Ok(ConditionId(
            index.ok_or("it works out the start condition in C")?,
        ))
    }

    fn outcome(&self, value: &[String]) -> Option<Outcome> {
        let mut value: &[String] = bare(value);
        while let Some(inner) = without_wrapping(value) {
            value = bare(inner);
        }
        let whole: String = value.concat();
        match value {
            _ if ["yytext[0]", "*yytext"].contains(&whole.as_str()) => Some(Outcome::FirstByte),
            _ if ["0", "YY_NULL", "YYEOF"].contains(&whole.as_str()) => {
                Some(Outcome::Token(TerminalId::END))
            }
            [only] if only.len() > 2 && only.starts_with('\'') => {
                let escaped: String = format!("[{}]", only[1..only.len() - 1].replace('^', "\\^"));
                let read = pattern::read(&escaped, &Default::default(), false).ok()?;
                Some(self.character(read.0.head.row()?[0].only()?))
            }
            [only] => self.named(only).map(Outcome::Token),
            // The token constructors of Bison's C++ parsers.
            [name, open, ..] if open == "(" && c::closer(value, 1) == Some(value.len() - 1) => {
                self.named(name.strip_prefix("make_")?).map(Outcome::Token)
            }
            _ => None,
        }
    }

    pub fn character(&self, byte: u8) -> Outcome {
        let mut terminals = self.grammar.terminals().iter();
        let text: String = char::from(byte).into();
        let index: Option<usize> =
            terminals.position(|it| it.name.starts_with('\'') && it.text.as_ref() == Some(&text));
        index.map_or(Outcome::Unknown, |it| Outcome::Token(TerminalId::new(it)))
    }

    fn named(&self, name: &str) -> Option<TerminalId> {
        let find = |name: &str| {
            self.grammar
                .terminals()
                .iter()
                .position(|it| it.name == name)
        };
        let id: TerminalId = TerminalId::new(
            name.strip_prefix(self.prefix)
                .and_then(find)
                .or(find(name))?,
        );
        Some(id).filter(|&it| Some(it) != self.grammar.error_terminal())
    }
}

/// Those that run one after the other, with plain blocks and `do { … } while (0)` opened up.
fn statements(tokens: &[String]) -> Vec<&[String]> {
    let (mut statements, mut start, mut index): (Vec<&[String]>, usize, usize) = (Vec::new(), 0, 0);
    while let Some(token) = tokens.get(index) {
        let is_once = || {
            c::closer(tokens, index + 1)
                .is_some_and(|it| tokens[it + 1..].starts_with(&c::tokens("while (0)")))
        };
        let opens: bool = index == start && (token == "{" || (token == "do" && is_once()));
        let end: usize = if opens {
            index
        } else {
            c::closer(tokens, index).unwrap_or(tokens.len() - 1)
        };
        if opens || [";", "}"].contains(&tokens[end].as_str()) {
            statements.push(&tokens[start..if end == index { end } else { end + 1 }]);
            start = end + 1;
        }
        index = end + 1;
    }
    statements.push(&tokens[start..]);
    statements.retain(|it| !it.is_empty() && it.concat() != "while(0)");
    statements
}

/// Without parentheses around it all.
fn bare(mut value: &[String]) -> &[String] {
    while value.len() > 1 && value[0] == "(" && c::closer(value, 0) == Some(value.len() - 1) {
        value = &value[1..value.len() - 1];
    }
    value
}

/// The value without a cast, a namespace, or a variable that it is assigned to.
fn without_wrapping(value: &[String]) -> Option<&[String]> {
    let is_word = |it: &String| it.starts_with(|it: char| it.is_alphabetic() || it == '_');
    if let [target, rest] = c::split(value, "=")[..] {
        let is_place = |it: &String| is_word(it) || [".", "-", ">"].contains(&it.as_str());
        return (target.iter().all(is_place) && target.last().is_some_and(is_word)).then_some(rest);
    }
    match value {
        [_, mark, rest @ ..] if mark == "::" => Some(rest),
        [open, ..] if open == "(" => {
            let end: usize = c::closer(value, 0)?;
            value[1..end].iter().all(is_word).then(|| &value[end + 1..])
        }
        _ => None,
    }
}

/// The functions that some code calls, and `ECHO`.
fn calls(code: &[String]) -> impl Iterator<Item = &str> {
    let is_call = |&(index, name): &(usize, &String)| {
        let is_name: bool = name.starts_with(|it: char| it.is_alphabetic() || it == '_');
        let is_keyword: bool = ["if", "for", "while", "switch", "sizeof"].contains(&name.as_str());
        name == "ECHO" || is_name && !is_keyword && code.get(index + 1).is_some_and(|it| it == "(")
    };
    code.iter()
        .enumerate()
        .filter(is_call)
        .map(|it| it.1.as_str())
}

/// Whether a name in `code` changes the input or the lexer's state, itself or through the file's functions.
fn touches_stream(name: &str, code: &[String], definitions: &Definitions) -> bool {
    let is_used = |name: &str, code: &[String]| name != "input" || calls(code).any(|it| it == name);
    let mut seen: HashSet<String> = HashSet::new();
    let mut due: Vec<String> = Vec::from_iter(is_used(name, code).then(|| name.to_owned()));
    while let Some(name) = due.pop() {
        if OF_THE_STREAM.contains(&name.as_str()) {
            return true;
        } else if let Some(body) = definitions
            .functions
            .get(&name)
            .filter(|_| seen.insert(name.clone()))
        {
            let body: Vec<String> = definitions.expand(body, &|_| false).unwrap_or(body.clone());
            due.extend(body.iter().filter(|it| is_used(it, &body)).cloned());
        }
    }
    false
}
