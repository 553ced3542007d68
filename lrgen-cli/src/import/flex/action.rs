//! What the names and values in an action mean for the stream of tokens.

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

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Outcome {
    #[default]
    Skip,
    Token(TerminalId),
    /// `return yytext[0]`.
    FirstByte,
    /// A syntax error, such as a character that the grammar does not have.
    Unknown,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    Begin(ConditionId),
    Push(ConditionId),
    Pop,
}

/// Why an action cannot be translated.
pub type Obstacle = String;

pub struct Actions<'a> {
    pub file: &'a File<'a>,
    pub grammar: &'a Grammar,
    /// Bison's `api.token.prefix`.
    pub prefix: &'a str,
    /// What the grammar calls the token with the number 0.
    pub end_name: Option<String>,
}

impl Actions<'_> {
    pub fn expand(&self, tokens: &[String]) -> Result<Vec<String>, Obstacle> {
        if tokens.iter().any(|it| it == "#") {
            return Err("it depends on the preprocessor".into());
        }
        let is_kept = |name: &str| self.named(name).is_some() || OF_THE_STREAM.contains(&name);
        (self.file.code.expand(tokens, &is_kept)).ok_or("its macros are too long to follow".into())
    }

    /// Fails if code that is left out could change the tokens.
    pub fn check(&self, code: &[String]) -> Result<(), Obstacle> {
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

    pub fn condition(&self, name: &[String]) -> Result<ConditionId, Obstacle> {
        let name: String = bare(name).concat();
        let mut conditions = self.file.conditions.iter();
        let index: Option<usize> = conditions.position(|it| it.name == name || name == "0");
        Ok(ConditionId(
            index.ok_or("it works out the start condition in C")?,
        ))
    }

    pub fn outcome(&self, value: &[String]) -> Option<Outcome> {
        let mut value: &[String] = bare(value);
        while let Some(inner) = without_wrapping(value) {
            value = bare(inner);
        }
        let whole: String = value.concat();
        match value {
            _ if ["yytext[0]", "*yytext", "YYText()[0]", "*YYText()"].contains(&whole.as_str()) => {
                Some(Outcome::FirstByte)
            }
            _ if ["0", "-1", "YY_NULL"].contains(&whole.as_str()) => {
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
            let is_end: bool =
                ["YYEOF", "EOF"].contains(&name) || self.end_name.as_deref() == Some(name);
            (self.grammar.terminals().iter())
                .position(|it| it.name == name)
                .or(is_end.then_some(TerminalId::END.index()))
        };
        let id: TerminalId = TerminalId::new(
            name.strip_prefix(self.prefix)
                .and_then(find)
                .or(find(name))?,
        );
        Some(id).filter(|&it| Some(it) != self.grammar.error_terminal())
    }
}

/// Without parentheses around it all.
pub fn bare(mut value: &[String]) -> &[String] {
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
        [cast, ..] if cast == "static_cast" => {
            Some(&value[value.iter().position(|it| it == ">")? + 1..])
        }
        [open, ..] if open == "(" => {
            let end: usize = c::closer(value, 0)?;
            value[1..end].iter().all(is_word).then(|| &value[end + 1..])
        }
        _ => None,
    }
}

/// The functions that some code calls, and `ECHO`.
pub fn calls(code: &[String]) -> impl Iterator<Item = &str> {
    let is_call = |&(index, name): &(usize, &String)| {
        let is_name: bool = name.starts_with(|it: char| it.is_alphabetic() || it == '_');
        let is_keyword: bool =
            ["if", "for", "while", "switch", "sizeof", "catch"].contains(&name.as_str());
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
        } else if let Some(c::Function { body, .. }) = definitions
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
