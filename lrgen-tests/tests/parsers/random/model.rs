//! A grammar as data: its `.g` text, and what its actions would make of a parse tree.

use fastrand::Rng;
use lrgen_core::grammar::Grammar;

use crate::oracle::Node;

#[derive(Clone, PartialEq)]
pub enum Symbol {
    /// As the grammar spells it.
    Token(String),
    Nonterminal(usize),
}

#[derive(Clone, PartialEq)]
pub struct Rule {
    pub lhs: usize,
    pub rhs: Vec<Symbol>,
    pub precedence: Option<String>,
    pub action: Option<Action>,
}

impl Rule {
    pub fn new(lhs: usize, rhs: Vec<Symbol>) -> Self {
        Self {
            lhs,
            rhs,
            precedence: None,
            action: None,
        }
    }
}

/// Logs its rule's number and, in a typed rule, spells out what it reads.
#[derive(Clone, PartialEq)]
pub struct Action {
    reads: Vec<Read>,
    /// Whether it fails once the log has reached the length `limit`.
    pub is_fallible: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Read {
    Value(usize),
    Span(usize),
    WholeSpan,
}

pub struct Model {
    pub declarations: String,
    /// The first nonterminals are the entry points.
    pub starts: usize,
    /// For each nonterminal, whether it is a `String` rather than `()`.
    pub is_typed: Vec<bool>,
    pub rules: Vec<Rule>,
}

impl Model {
    /// Gives the rules types and actions. Generated parsers store only what is read, so grammars
    /// differ in how much that is.
    pub fn new(rng: &mut Rng, declarations: String, starts: usize, rules: Vec<Rule>) -> Self {
        let count = rules.iter().map(|rule| rule.lhs + 1).max().unwrap();
        let is_typed = (0..count)
            .map(|index| index < starts || rng.u8(..4) > 0)
            .collect();
        let mut model = Self {
            declarations,
            starts,
            is_typed,
            rules,
        };
        let reads_spans = rng.u8(..3) > 0;
        for index in 0..model.rules.len() {
            model.rules[index].action = model.action(rng, &model.rules[index], reads_spans);
        }
        model
    }

    fn action(&self, rng: &mut Rng, rule: &Rule, reads_spans: bool) -> Option<Action> {
        let is_string =
            |symbol: &Symbol| matches!(*symbol, Symbol::Nonterminal(it) if self.is_typed[it]);
        let needs_none = !self.is_typed[rule.lhs] || rule.rhs.first().is_some_and(is_string);
        if needs_none && rng.u8(..3) == 0 {
            return None;
        }
        let mut reads = Vec::new();
        for (position, symbol) in rule.rhs.iter().enumerate() {
            let is_token = matches!(symbol, Symbol::Token(name) if name != "error");
            if (is_string(symbol) && rng.u8(..8) > 0) || (is_token && rng.bool()) {
                reads.push(Read::Value(position));
            }
            if reads_spans && rng.u8(..4) == 0 {
                reads.push(Read::Span(position));
            }
        }
        if reads_spans && rng.bool() {
            reads.push(Read::WholeSpan);
        }
        Some(Action {
            reads,
            is_fallible: rng.u8(..5) == 0,
        })
    }

    /// Makes every action spell out its whole rule.
    pub fn reading_everything(mut self) -> Self {
        self.is_typed.fill(true);
        for rule in &mut self.rules {
            let reads = (0..rule.rhs.len())
                .map(Read::Value)
                .chain([Read::WholeSpan])
                .collect();
            rule.action = Some(Action {
                reads,
                is_fallible: false,
            });
        }
        self
    }

    pub fn text(&self) -> String {
        let mut text = format!("{}\n%param {{ log: &mut Vec<usize> }}\n", self.declarations);
        text += "%param { limit: usize }\n%start";
        text.extend((0..self.starts).map(|start| format!(" n{start}")));
        for index in (0..self.is_typed.len()).filter(|&it| self.is_typed[it]) {
            text += &format!("\n%type <String> n{index}");
        }
        text += "\n%%\n";
        for (index, rule) in self.rules.iter().enumerate() {
            text += &format!("n{} :", rule.lhs);
            text.extend(rule.rhs.iter().map(|symbol| match symbol {
                Symbol::Token(name) => format!(" {name}"),
                Symbol::Nonterminal(index) => format!(" n{index}"),
            }));
            text.extend(
                rule.precedence
                    .iter()
                    .map(|token| format!(" %prec {token}")),
            );
            text.extend(rule.action.iter().map(|action| self.code(index, action)));
            text += " ;\n";
        }
        text
    }

    fn code(&self, index: usize, action: &Action) -> String {
        let mut code = format!(" {{ log.push({index});");
        if action.is_fallible {
            code += r#" if log.len() >= limit { Err("limit")?; }"#;
        }
        if self.is_typed[self.rules[index].lhs] {
            let (holes, arguments): (String, String) = (action.reads.iter())
                .map(|read| match read {
                    Read::Value(position) => (" {}", format!(", ${}", position + 1)),
                    Read::Span(position) => (" {:?}", format!(", @{}", position + 1)),
                    Read::WholeSpan => (" {:?}", ", @$".to_owned()),
                })
                .unzip();
            code += &format!(r#" format!("({index}{holes})"{arguments})"#);
        }
        code + " }"
    }

    /// The value that the actions give `node`.
    pub fn value(&self, grammar: &Grammar, node: &Node) -> String {
        let Some(id) = node.rule else {
            return node.text.clone();
        };
        let index = grammar.rule(id).number.index() - 1;
        let Some(action) = &self.rules[index].action else {
            return self.value(grammar, &node.children[0]);
        };
        let parts = action.reads.iter().map(|read| match *read {
            Read::Value(position) => format!(" {}", self.value(grammar, &node.children[position])),
            Read::Span(position) => format!(" {:?}", node.children[position].span),
            Read::WholeSpan => format!(" {:?}", node.span),
        });
        format!("({index}{})", parts.collect::<String>())
    }
}
