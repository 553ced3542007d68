//! How each symbol is written in the `.g`.

use std::collections::HashSet;

use lrgen_core::grammar::{Grammar, Rule, Symbol, Terminal, TerminalId};

/// Names that mean something else in a `.g`.
pub const RESERVED: [&str; 9] = [
    "error",
    "ε",
    "ϵ",
    "_",
    "more",
    "match",
    "sep0",
    "sep1",
    "sep_trailing",
];

pub struct Spelling<'a> {
    pub grammar: &'a Grammar,
    terminals: Vec<String>,
    nonterminals: Vec<String>,
}

impl<'a> Spelling<'a> {
    /// A literal gets a name unless it `stays_literal`.
    pub fn with_literals(grammar: &'a Grammar, stays_literal: impl Fn(TerminalId) -> bool) -> Self {
        let terminal_names = grammar.terminals().iter().map(|it| it.name.as_str());
        let nonterminal_names = grammar.nonterminals().iter().map(|it| it.name.as_str());
        // Names that can stay as they are have the first claim.
        let names = terminal_names.chain(nonterminal_names.clone());
        let mut taken: HashSet<String> = names.chain(RESERVED).map(str::to_owned).collect();
        let mut rename = |name: &str| {
            let mut spelled = identifier(name);
            let stays = spelled == name && !RESERVED.contains(&name);
            while !stays && !taken.insert(spelled.clone()) {
                spelled.push('_');
            }
            spelled
        };
        let terminals = grammar.terminals().iter().enumerate();
        let terminals = terminals.map(|(index, terminal)| match TerminalId::new(index) {
            TerminalId::END => rename("$END"),
            id if Some(id) == grammar.error_terminal() => "error".to_owned(),
            id => match literal_text(terminal) {
                Some(text) if stays_literal(id) => quote(text, '\''),
                Some(text) if text != terminal.name => rename(&format!("${}", name_for(text))),
                _ => rename(&terminal.name),
            },
        });
        Self {
            grammar,
            terminals: terminals.collect(),
            nonterminals: nonterminal_names.map(rename).collect(),
        }
    }

    /// The symbols of a grammar that was read from a `.g`, as they stand there.
    pub fn as_written(grammar: &'a Grammar) -> Self {
        let terminal = |terminal: &Terminal| match &terminal.text {
            Some(text) if terminal.name.starts_with(['\'', '"']) => quote(text, '\''),
            _ => terminal.name.clone(),
        };
        Self {
            grammar,
            terminals: grammar.terminals().iter().map(terminal).collect(),
            nonterminals: grammar
                .nonterminals()
                .iter()
                .map(|it| it.name.clone())
                .collect(),
        }
    }

    pub fn of(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(id) => &self.terminals[id.index()],
            Symbol::Nonterminal(id) => &self.nonterminals[id.index()],
        }
    }
}

/// `<=` as `LESS_EQUALS`.
fn name_for(text: &str) -> String {
    const MARKS: &str = "\n!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~";
    const NAMES: &str = "NEWLINE BANG QUOTE HASH DOLLAR PERCENT AMPERSAND APOSTROPHE LPAREN RPAREN STAR PLUS \
        COMMA MINUS DOT SLASH COLON SEMICOLON LESS EQUALS GREATER QUESTION AT LBRACKET BACKSLASH RBRACKET \
        CARET BACKTICK LBRACE BAR RBRACE TILDE";
    let name = |mark: char| NAMES.split(' ').nth(MARKS.find(mark)?);
    let names: Option<Vec<&str>> = text.chars().map(name).collect();
    names.map_or(text.to_uppercase(), |it| it.join("_"))
}

/// The text of a terminal that has no name besides.
pub fn literal_text(terminal: &Terminal) -> Option<&str> {
    let text = terminal.text.as_deref();
    text.filter(|&text| text == terminal.name || terminal.name.starts_with(['\'', '"']))
}

/// The useful and the useless rules, but not the added `S' → S`.
pub fn all_rules(grammar: &Grammar) -> impl Iterator<Item = &Rule> {
    let useful = &grammar.rules()[grammar.starts().len()..];
    useful.iter().chain(grammar.useless_rules())
}

/// The rules that the user wrote, in their order.
pub fn written_rules(grammar: &Grammar) -> Vec<&Rule> {
    let is_written = |rule: &&Rule| !grammar.nonterminal(rule.lhs).generated;
    let mut rules: Vec<&Rule> = all_rules(grammar).filter(is_written).collect();
    rules.sort_by_key(|rule| rule.number);
    rules
}

/// The first rule that holds the end marker.
pub fn rule_with_end(grammar: &Grammar) -> Option<&Rule> {
    all_rules(grammar).find(|rule| rule.rhs.contains(&Symbol::Terminal(TerminalId::END)))
}

/// A literal with Rust's escapes.
pub fn quote(text: &str, mark: char) -> String {
    let mut quoted = String::from(mark);
    for character in text.chars() {
        match character {
            '\'' | '"' if character != mark => quoted.push(character),
            _ => quoted.extend(character.escape_debug()),
        }
    }
    quoted.push(mark);
    quoted
}

/// `if-stmt` as `if_stmt`, `<term>` as `term` and `E'` as `E_`.
pub fn identifier(name: &str) -> String {
    let name = name
        .trim_start_matches(['$', '%', '<'])
        .trim_end_matches('>');
    let plain = |it: char| {
        if it.is_alphabetic() || it.is_ascii_digit() {
            it
        } else {
            '_'
        }
    };
    let name: String = name.chars().map(plain).collect();
    match name.starts_with(|it: char| it.is_alphabetic() || it == '_') {
        true => name,
        false => format!("_{name}"),
    }
}
