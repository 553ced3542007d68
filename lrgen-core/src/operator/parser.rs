//! The operator-precedence parser.
//!
//! The classic one takes any nonterminal for any other, and so accepts more than the language.
//! This one keeps the rules that each handle could stand for, and accepts only real sentences.

use lrgen_engine::stack::Failure;
use lrgen_engine::tokens::Tokens;

use super::relations::{Relation, Relations};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use crate::interpret::{Language, Move, NodeId, Parse, ParseError, Token, Tokenizer};
use crate::specification::Specification;

impl Relations {
    /// Parses `text` as the entry point at position `start` among the grammar's starts. A clash goes
    /// to the shift. A rule such as `E → T` is never reduced, so it is missing from the tree.
    pub fn parse(
        &self,
        specification: &Specification,
        tokenizer: &Tokenizer,
        start: usize,
        text: &str,
    ) -> Parse {
        self.parse_bytes(specification, tokenizer, start, text.as_bytes())
    }

    /// The same for any bytes.
    pub fn parse_bytes(
        &self,
        specification: &Specification,
        tokenizer: &Tokenizer,
        start: usize,
        text: &[u8],
    ) -> Parse {
        let grammar = &specification.grammar;
        let mut tokens = Language::new(specification, tokenizer).tokens(text);
        let mut run = Run {
            relations: self,
            grammar,
            max_depth: specification.settings.max_depth,
            start: grammar.starts()[start].symbol,
            stands_for: unit_closure(grammar),
            candidates: Vec::new(),
            parse: Parse::default(),
        };
        let mut end = 0;
        loop {
            let token = tokens.next(end, |terminal| run.is_related(terminal));
            end = token.span.end;
            let outcome = if token.terminal.index() < grammar.terminals().len() {
                run.parse.tokens.push(token.into());
                run.consume(&token.into())
            } else {
                Err(Fault::NoRelation)
            };
            let error = match outcome {
                Ok(()) if token.terminal != TerminalId::END => continue,
                Ok(()) => break,
                Err(Fault::NoRelation) => tokens.syntax_error(token, &run.expected()),
                Err(Fault::NoRule(reason)) => {
                    let mut error = tokens.syntax_error(token, &[]);
                    error.message += &format!(": {reason}");
                    error
                }
                Err(Fault::TooDeep) => tokens.failed(Failure::TooDeep(run.max_depth), token.span),
            };
            run.parse.fail(ParseError::new(*error, text, specification));
            return run.parse;
        }
        run.accept();
        run.parse
    }
}

/// For each nonterminal, those that it derives by rules such as `E → T`, itself first.
fn unit_closure(grammar: &Grammar) -> Vec<Vec<NonterminalId>> {
    let count = grammar.nonterminals().len();
    let mut last_reached_from = vec![None; count];
    let closure = |from| {
        let mut reached = vec![from];
        let mut next = 0;
        while let Some(&symbol) = reached.get(next) {
            next += 1;
            for &rule in grammar.rules_of(symbol) {
                if let [Symbol::Nonterminal(only)] = *grammar.rule(rule).rhs
                    && last_reached_from[only.index()].replace(from) != Some(from)
                {
                    reached.push(only);
                }
            }
        }
        reached
    };
    (0..count).map(NonterminalId::new).map(closure).collect()
}

/// Why a token cannot be taken.
enum Fault {
    NoRelation,
    /// No rule fits what is on the stack, for this reason.
    NoRule(String),
    TooDeep,
}

struct Run<'a> {
    relations: &'a Relations,
    grammar: &'a Grammar,
    max_depth: usize,
    start: NonterminalId,
    stands_for: Vec<Vec<NonterminalId>>,
    /// By node, the rules that could have made it.
    candidates: Vec<Vec<RuleId>>,
    parse: Parse,
}

impl Run<'_> {
    /// The terminals on the stack from the top down, each with the height above it. The last is `$`.
    fn terminals(&self) -> impl Iterator<Item = (TerminalId, usize)> {
        let tree = &self.parse.tree;
        let stack = tree.roots().iter().enumerate().rev();
        let terminals =
            stack.filter_map(|(index, &id)| Some((tree.node(id).symbol.terminal()?, index + 1)));
        terminals.chain([(TerminalId::END, 0)])
    }

    fn top(&self) -> TerminalId {
        self.terminals().next().map_or(TerminalId::END, |top| top.0)
    }

    fn is_related(&self, terminal: TerminalId) -> bool {
        !self.relations.between(self.top(), terminal).is_empty()
    }

    /// The terminals that have a relation to the top one, which is all that this method knows.
    fn expected(&self) -> Vec<TerminalId> {
        let all = (1..self.grammar.terminals().len()).chain([0]);
        let related = all.map(TerminalId::new).filter(|&id| self.is_related(id));
        let error = self.grammar.error_terminal();
        related.filter(|&id| Some(id) != error).collect()
    }

    /// Reduces while the top terminal takes precedence, then shifts `token` unless it is the end.
    fn consume(&mut self, token: &Token) -> Result<(), Fault> {
        let is_end = token.terminal == TerminalId::END;
        loop {
            let roots = self.parse.tree.roots();
            match (self.relations.between(self.top(), token.terminal), roots) {
                ([Relation::Takes], _) => self.reduce()?,
                (_, &[root]) if is_end && self.top() == TerminalId::END => {
                    let name = &self.grammar.nonterminal(self.start).name;
                    let fault = || Fault::NoRule(format!("the input is no {name}"));
                    return self.rule_for(root, self.start).map(drop).ok_or_else(fault);
                }
                (relations, _) if relations.is_empty() || is_end => {
                    return Err(Fault::NoRelation);
                }
                _ if roots.len() >= self.max_depth => {
                    return Err(Fault::TooDeep);
                }
                _ => break,
            }
        }
        self.parse.tree.shift(token.terminal, token.span.clone());
        self.candidates.push(Vec::new());
        self.parse.record(Move::Shift, None);
        Ok(())
    }

    /// The handle reaches down to a `⋖`. Where `≐` clashes with it, the longest that fits a rule.
    fn reduce(&mut self) -> Result<(), Fault> {
        let rules = self.grammar.rules();
        let longest = rules.iter().map(|rule| rule.rhs.len()).max().unwrap_or(0);
        let roots = self.parse.tree.roots();
        let mut handle = roots;
        let mut found = Vec::new();
        for ((upper, _), (lower, height)) in self.terminals().zip(self.terminals().skip(1)) {
            let relations = self.relations.between(lower, upper);
            handle = &roots[height..];
            if relations.contains(&Relation::Yields) {
                let ids = (0..rules.len()).map(RuleId::new);
                let fitting: Vec<_> = ids.filter(|&id| self.fits(id, handle)).collect();
                if !fitting.is_empty() {
                    found = fitting;
                }
            }
            if !relations.contains(&Relation::Equal) || handle.len() > longest {
                break;
            }
        }
        let Some(&rule) = found.first() else {
            let name = |&id| self.grammar.name(self.parse.tree.node(id).symbol);
            let symbols = handle.iter().map(name).collect::<Vec<_>>().join(" ");
            return Err(Fault::NoRule(format!(
                "no rule fits the handle `{symbols}`"
            )));
        };
        let span = |id: NodeId| &self.parse.tree.node(id).span;
        let length = self.grammar.rule(rule).rhs.len();
        let span = span(roots[roots.len() - length]).start..span(roots[roots.len() - 1]).end;
        self.parse.tree.reduce(self.grammar, rule, span);
        self.candidates.push(found);
        self.parse.record(Move::Reduce(rule), None);
        Ok(())
    }

    fn fits(&self, rule: RuleId, handle: &[NodeId]) -> bool {
        let rhs = &self.grammar.rule(rule).rhs;
        let stands_at = |(&symbol, &node): (&Symbol, &NodeId)| match symbol {
            Symbol::Terminal(_) => self.parse.tree.node(node).symbol == symbol,
            Symbol::Nonterminal(wanted) => self.rule_for(node, wanted).is_some(),
        };
        rhs.len() == handle.len() && rhs.iter().zip(handle).all(stands_at)
    }

    /// The first rule by which `node` can stand where `wanted` should.
    fn rule_for(&self, node: NodeId, wanted: NonterminalId) -> Option<RuleId> {
        let allowed = &self.stands_for[wanted.index()];
        let mut candidates = self.candidates[node.index()].iter().copied();
        candidates.find(|&rule| allowed.contains(&self.grammar.rule(rule).lhs))
    }

    /// Settles from the root down which of its candidates each node stands for.
    fn accept(&mut self) {
        let mut pending = vec![(self.parse.tree.roots()[0], self.start)];
        while let Some((id, wanted)) = pending.pop() {
            let chosen = self.rule_for(id, wanted);
            let chosen = chosen.expect("its parent's rule was checked against it");
            let rule = self.grammar.rule(chosen);
            // Each step so far has made one node.
            self.parse.steps[id.index()].action = Move::Reduce(chosen);
            let node = &mut self.parse.tree.nodes[id.index()];
            node.rule = Some(chosen);
            node.symbol = Symbol::Nonterminal(rule.lhs);
            let parts = node.children.iter().zip(&rule.rhs);
            pending.extend(parts.filter_map(|(&child, it)| Some((child, it.nonterminal()?))));
        }
        self.parse.record(Move::Accept, None);
    }
}
