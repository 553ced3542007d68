//! The rules of a corpus grammar, rewritten for each generator.
//!
//! Corpus files have no actions and put white space around every symbol. Reading them here rather
//! than with lrgen keeps a fault in its reader from reaching both sides of a comparison.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail};

pub struct PlainGrammar<'text> {
    text: &'text str,
    /// Each nonterminal with its alternatives.
    rules: Vec<(&'text str, Vec<Alternative<'text>>)>,
    terminals: BTreeSet<&'text str>,
}

struct Alternative<'text> {
    symbols: Vec<&'text str>,
    /// As written, with any `%empty` and `%prec`.
    text: String,
}

/// What stands before and after a grammar's first `%%`.
pub fn sections(grammar: &str) -> Result<(&str, &str)> {
    grammar.split_once("\n%%").context("the grammar has no %%")
}

/// A terminal's text in an imported grammar: its character, or else its name.
fn spelling(terminal: &str) -> &str {
    terminal.trim_matches('\'')
}

/// A symbol's name for Bison, whose fastest token numbering allows no characters.
fn bison_name(word: &str) -> String {
    match word.as_bytes() {
        [b'\'', byte, b'\''] => format!("CHARACTER_{byte}"),
        _ => word.into(),
    }
}

impl<'text> PlainGrammar<'text> {
    pub fn read(text: &'text str) -> Result<Self> {
        let body = text.split("\n%%").nth(1).context("the grammar has no %%")?;
        let words = Vec::from_iter(body.split_whitespace());
        let mut rules: Vec<(&str, Vec<Alternative>)> = Vec::new();
        for rule in words.split(|word| *word == ";") {
            let (name, body) = match rule {
                [] => continue,
                [name, ":", body @ ..] => (*name, body),
                _ => bail!("cannot read the rule {:?}", rule.join(" ")),
            };
            let alternatives = body.split(|word| *word == "|").map(|words| {
                let symbols = words.iter().take_while(|word| !word.starts_with('%'));
                Alternative {
                    symbols: symbols.copied().collect(),
                    text: words.join(" "),
                }
            });
            // LALRPOP wants all of a nonterminal's alternatives in one place.
            match rules.iter_mut().find(|(known, _)| *known == name) {
                Some((_, earlier)) => earlier.extend(alternatives),
                None => rules.push((name, alternatives.collect())),
            }
        }
        let symbols = rules
            .iter()
            .flat_map(|(_, rule)| rule)
            .flat_map(|a| &a.symbols);
        let mut terminals: BTreeSet<_> = symbols.copied().collect();
        for (name, _) in &rules {
            terminals.remove(name);
        }
        Ok(Self {
            text,
            rules,
            terminals,
        })
    }

    /// The first rule's name.
    pub fn start(&self) -> &str {
        self.rules[0].0
    }

    pub fn bison(&self) -> String {
        let mut bison = String::from("%define api.token.prefix {T_}\n");
        for terminal in &self.terminals {
            bison += &format!("%token {}\n", bison_name(terminal));
        }
        for line in self.lines_but_tokens() {
            bison += &Vec::from_iter(line.split(' ').map(bison_name)).join(" ");
            bison.push('\n');
        }
        bison
    }

    /// A lexer for `bison/main.c`, to which each line is a whole input.
    pub fn flex(&self) -> String {
        let mut flex = String::from("%%\n");
        for terminal in &self.terminals {
            let (text, name) = (spelling(terminal), bison_name(terminal));
            flex += &format!("{text:?} return T_{name};\n");
        }
        flex + "[ \\t\\r]+ ;\n\
                \\n place = LINE_END; return T_YYEOF;\n\
                <<EOF>> place = FILE_END; return T_YYEOF;\n\
                . return T_YYUNDEF;\n"
    }

    /// The grammar for lrgen with no lexer, as Bison has it. Its tokens are numbers.
    pub fn lrgen_external(&self) -> String {
        let mut lrgen = String::from("%external <u16>\n");
        for (number, terminal) in self.terminals.iter().enumerate() {
            lrgen += &format!("%token {terminal} match {{ {number} }}\n");
        }
        lrgen + &Vec::from_iter(self.lines_but_tokens()).join("\n")
    }

    /// The grammar for lrgen with actions that build a tree. `imported` gives the declarations.
    pub fn lrgen_typed(&self, imported: &str) -> Result<String> {
        let node: &str = "%code { pub struct Node(pub u32, pub Vec<Node>); }";
        self.typed(imported, node, |number, children| {
            format!("Node({number}, vec![{}])", children.join(", "))
        })
    }

    /// The same for Bison, where a function takes the children up to a null pointer.
    pub fn bison_typed(&self) -> Result<String> {
        let node: &str =
            "%code { struct node *node(int rule, ...); }\n%union { struct node *Node; }";
        self.typed(self.text, node, |number, children| {
            let children: String = children.iter().map(|child| format!("{child}, ")).collect();
            format!("$$ = node({number}, {children}NULL);")
        })
    }

    /// Gives each rule the type `Node`. `action` gets an alternative's number and its nonterminals.
    fn typed(
        &self,
        grammar: &str,
        node: &str,
        action: fn(usize, &[String]) -> String,
    ) -> Result<String> {
        let names: Vec<&str> = self.rules.iter().map(|(name, _)| *name).collect();
        let (declarations, _): (&str, &str) = sections(grammar)?;
        let mut typed: String = format!(
            "{node}\n{declarations}\n%type <Node> {}\n%%\n",
            names.join(" ")
        );
        let mut number: usize = 0;
        for (name, alternatives) in &self.rules {
            typed += name;
            for (index, Alternative { symbols, text }) in alternatives.iter().enumerate() {
                number += 1;
                let children: Vec<String> = (1..)
                    .zip(symbols)
                    .filter(|(_, symbol)| !self.terminals.contains(*symbol))
                    .map(|(position, _)| format!("${position}"))
                    .collect();
                let mark: char = if index == 0 { ':' } else { '|' };
                typed += &format!("\n    {mark} {text} {{ {} }}", action(number, &children));
            }
            typed += "\n    ;\n";
        }
        Ok(typed)
    }

    fn lines_but_tokens(&self) -> impl Iterator<Item = &str> {
        self.text.lines().filter(|line| !line.starts_with("%token"))
    }

    /// The rules in LALRPOP's notation, without precedence.
    pub fn lalrpop(&self) -> String {
        let mut lalrpop = String::from("grammar;\n");
        for (name, alternatives) in &self.rules {
            lalrpop += &format!("Rule_{name}: () = {{\n");
            for alternative in alternatives {
                for symbol in &alternative.symbols {
                    lalrpop += &if self.terminals.contains(symbol) {
                        format!(" {:?}", spelling(symbol))
                    } else {
                        format!(" Rule_{symbol}")
                    };
                }
                lalrpop += " => (),\n";
            }
            lalrpop += "};\n";
        }
        lalrpop
    }
}
