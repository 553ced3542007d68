//! As much of C as it takes to find where an action ends, and what it is made of.

use std::collections::HashMap;

/// How often a macro is expanded within another, and how many tokens an action may grow to.
const MAX_DEPTH: usize = 16;
const MAX_TOKENS: usize = 10_000;

/// The length of the token, the comment or the blank that `text` starts with.
pub fn token_length(text: &str) -> usize {
    let up_to =
        |end: &str, extra: usize| text[2..].find(end).map_or(text.len(), |it| it + 2 + extra);
    let is_in_word = |it: char| it.is_ascii_alphanumeric() || it == '_';
    match *text.as_bytes() {
        [b'/', b'*', ..] => up_to("*/", 2),
        [b'/', b'/', ..] => up_to("\n", 0),
        [b'#', b'#', ..] | [b':', b':', ..] | [b'\\', b'\n', ..] => 2,
        [quote @ (b'"' | b'\''), ..] => {
            let mut is_escaped: bool = false;
            let end: Option<usize> = text.bytes().skip(1).position(|it| {
                let ends: bool = !is_escaped && (it == quote || it == b'\n');
                is_escaped = !is_escaped && it == b'\\';
                ends
            });
            end.filter(|&it| text.as_bytes()[it + 1] == quote)
                .map_or(1, |it| it + 2)
        }
        _ if text.starts_with(is_in_word) => text.find(|it| !is_in_word(it)).unwrap_or(text.len()),
        _ => text.chars().next().map_or(0, char::len_utf8),
    }
}

/// Without blanks and comments.
pub fn tokens(mut text: &str) -> Vec<String> {
    let mut tokens: Vec<String> = Vec::new();
    while !text.is_empty() {
        let token: &str;
        (token, text) = text.split_at(token_length(text));
        if !token.trim().is_empty() && !["/*", "//", "\\\n"].iter().any(|it| token.starts_with(it))
        {
            tokens.push(token.to_owned());
        }
    }
    tokens
}

/// The index of the bracket that closes the one at `open`.
pub fn closer(tokens: &[String], open: usize) -> Option<usize> {
    let mut depth: usize = 0;
    (open..tokens.len()).find(|&index| {
        match tokens[index].as_str() {
            "(" | "{" | "[" => depth += 1,
            ")" | "}" | "]" => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0
    })
}

/// What is within the bracket that `tokens` start with, and what follows it.
pub fn bracketed(tokens: &[String]) -> Option<(&[String], &[String])> {
    let end: usize = closer(tokens, 0).filter(|&it| it > 0)?;
    Some((&tokens[1..end], &tokens[end + 1..]))
}

/// What comes before the first `;`, or up to the end of the first braces, and what follows.
pub fn first_statement(tokens: &[String]) -> (&[String], &[String]) {
    let mut index: usize = 0;
    while let Some(end) = closer(tokens, index) {
        match tokens[end].as_str() {
            ";" => return (&tokens[..end], &tokens[end + 1..]),
            "}" => return tokens.split_at(end + 1),
            _ => index = end + 1,
        }
    }
    (tokens, &[])
}

/// With each `#if` as an `if`, since what it tests is as little known.
pub fn with_plain_ifs(code: &str) -> String {
    let lines = code.lines().map(|line| {
        let directive: &str = line
            .trim_start()
            .strip_prefix('#')
            .unwrap_or("")
            .trim_start();
        match &directive[..token_length(directive)] {
            "if" | "ifdef" | "ifndef" => "if (0) {",
            "elif" => "} else if (0) {",
            "else" => "} else {",
            "endif" => "}",
            _ => line,
        }
    });
    Vec::from_iter(lines).join("\n")
}

/// Splits at each `separator` that is outside brackets.
pub fn split<'a>(tokens: &'a [String], separator: &str) -> Vec<&'a [String]> {
    let (mut parts, mut start, mut index): (Vec<&[String]>, usize, usize) = (Vec::new(), 0, 0);
    while index < tokens.len() {
        if tokens[index] == separator {
            parts.push(&tokens[start..index]);
            start = index + 1;
        }
        index = closer(tokens, index).unwrap_or(tokens.len()) + 1;
    }
    parts.push(&tokens[start..]);
    parts
}

struct Macro {
    parameters: Option<Vec<String>>,
    body: Vec<String>,
}

pub struct Function {
    parameters: Vec<String>,
    pub body: Vec<String>,
}

/// The macros and functions that a flex file defines.
#[derive(Default)]
pub struct Definitions {
    macros: HashMap<String, Macro>,
    pub functions: HashMap<String, Function>,
}

impl Definitions {
    pub fn add(&mut self, code: &str) {
        let mut rest: String = String::new();
        for line in code.replace("\\\n", " ").lines() {
            match line.trim_start().strip_prefix('#') {
                Some(directive) => self.add_macro(directive.trim_start()),
                None => rest.extend([line, "\n"]),
            }
        }
        let (tokens, mut index): (Vec<String>, usize) = (tokens(&rest), 1);
        while index < tokens.len() {
            let end: usize = closer(&tokens, index).unwrap_or(tokens.len());
            if tokens[index] == "(" && tokens.get(end + 1).is_some_and(|it| it == "{") {
                let body: &[String] =
                    bracketed(&tokens[end + 1..]).map_or(&tokens[end + 2..], |it| it.0);
                let parameters = split(&tokens[index + 1..end], ",").into_iter();
                let function: Function = Function {
                    parameters: parameters.filter_map(|it| it.last().cloned()).collect(),
                    body: body.to_vec(),
                };
                self.functions.insert(tokens[index - 1].clone(), function);
            }
            index = end + 1;
        }
    }

    pub fn is_in_function(&self, name: &str) -> bool {
        (self.functions.values()).any(|it| it.body.iter().any(|it| it == name))
    }

    /// The body of the function that `call` calls, with the arguments for the parameters that it cannot change.
    pub fn inline(&self, call: &[String]) -> Option<Vec<String>> {
        let (name, rest): (&String, &[String]) = call.split_first()?;
        let Function { parameters, body } = self.functions.get(name)?;
        let arguments: &[String] = bracketed(rest).filter(|it| it.1.is_empty())?.0;
        let is_constant = |name: &String| {
            body.windows(3).filter(|it| it[1] == *name).all(|it| {
                !["&", "+", "-"].contains(&it[0].as_str())
                    && [";", ",", ")", "]"].contains(&it[2].as_str())
            }) && body.first() != Some(name)
        };
        let pairs = parameters.iter().zip(split(arguments, ","));
        let arguments: HashMap<&String, &[String]> = pairs.filter(|it| is_constant(it.0)).collect();
        let parts = body.iter().flat_map(|it| {
            arguments
                .get(it)
                .copied()
                .unwrap_or(std::slice::from_ref(it))
        });
        Some(parts.take(MAX_TOKENS + 1).cloned().collect())
    }

    fn add_macro(&mut self, directive: &str) {
        let Some(definition) = directive.strip_prefix("define").map(str::trim_start) else {
            return;
        };
        let (name, rest): (&str, &str) = definition.split_at(token_length(definition));
        let mut body: Vec<String> = tokens(rest);
        let end: Option<usize> = rest.starts_with('(').then(|| closer(&body, 0)).flatten();
        let is_name = |it: &String| !["(", ",", ")"].contains(&it.as_str());
        let parameters: Option<Vec<String>> =
            end.map(|end| body.drain(..=end).filter(is_name).collect());
        // What `#if` chooses between is not known, so each body counts.
        if let Some(known) = self.macros.get(name).filter(|it| it.body != body) {
            body = [
                &tokens("if (0) {")[..],
                &known.body,
                &tokens("} else {"),
                &body,
                &tokens("}"),
            ]
            .concat();
        }
        self.macros
            .insert(name.to_owned(), Macro { parameters, body });
    }

    /// Expands the macros, except those that `is_kept`. Gives `None` if that does not end soon.
    pub fn expand(&self, tokens: &[String], is_kept: &dyn Fn(&str) -> bool) -> Option<Vec<String>> {
        let mut fuel: usize = MAX_TOKENS;
        self.expand_within(tokens, is_kept, MAX_DEPTH, &mut fuel)
    }

    fn expand_within(
        &self,
        tokens: &[String],
        is_kept: &dyn Fn(&str) -> bool,
        depth: usize,
        fuel: &mut usize,
    ) -> Option<Vec<String>> {
        *fuel = fuel.checked_sub(tokens.len())?;
        let (mut expanded, mut index): (Vec<String>, usize) = (Vec::new(), 0);
        while let Some(name) = tokens.get(index) {
            index += 1;
            let is_called: bool = tokens.get(index).is_some_and(|it| it == "(");
            let applies = |it: &&Macro| !is_kept(name) && (is_called || it.parameters.is_none());
            let Some(Macro { parameters, body }) = self.macros.get(name).filter(applies) else {
                expanded.push(name.clone());
                continue;
            };
            let mut arguments: HashMap<&String, &[String]> = HashMap::new();
            if let Some(parameters) = parameters {
                let end: usize = closer(tokens, index)?;
                arguments.extend(parameters.iter().zip(split(&tokens[index + 1..end], ",")));
                index = end + 1;
            }
            let mut replaced: Vec<String> = Vec::new();
            for token in body.iter().filter(|it| *it != "#") {
                let argument: &[String] = arguments
                    .get(token)
                    .copied()
                    .unwrap_or(std::slice::from_ref(token));
                let pastes: bool = replaced.pop_if(|it| it == "##").is_some();
                match (replaced.last_mut().filter(|_| pastes), argument) {
                    (Some(last), [only]) => *last += only,
                    _ => replaced.extend_from_slice(argument),
                }
            }
            let is_kept = |it: &str| it == name || is_kept(it);
            expanded.extend(self.expand_within(
                &replaced,
                &is_kept,
                depth.checked_sub(1)?,
                fuel,
            )?);
        }
        Some(expanded)
    }
}
