//! Random sentences that a parser accepts.
//!
//! Precedence, settled conflicts and the lexer all cut sentences out of a grammar's language, so
//! every candidate is parsed before it is given out. Candidates are random derivations. Where
//! those keep failing, they come from a search through the parser's own stacks.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use lrgen_engine::probe::Probe;
use lrgen_engine::stack::{Stack, Top};

use super::derivation::{Deriver, MAX_SLACK, Random};
use super::parser::Parser;
use super::spelling::{Separator, Speller};
use crate::grammar::{RuleId, TerminalId};
use crate::language::{Names, Reader};
use crate::lexer::Encoding;
use crate::table::Unpacked;

/// How many derivations are tried for one sentence.
const MAX_DERIVATIONS: usize = 200;

/// How many states and tokens the search may store for one sentence.
const SEARCH_BUDGET: usize = 4_000_000;

/// Whether a sentence may run over several lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineBreaks {
    /// Tokens that need a line break are left out.
    Forbidden,
    /// Every token may be used.
    Allowed,
}

/// Makes random sentences. They hold no `error` token, and none that needs a `more` block or a guard.
#[derive(Debug)]
pub struct Sampler<'a> {
    parser: Parser<'a>,
    writer: Writer<'a>,
    deriver: Deriver<'a>,
    /// The terminals that can be written, in order.
    usable: Vec<TerminalId>,
}

#[derive(Debug)]
enum Writer<'a> {
    Lexer(Speller<'a>),
    Names(&'a Names),
}

impl<'a> Sampler<'a> {
    /// A sampler of what `parser` accepts. `random(n)` must give a number below `n`.
    pub fn new(
        parser: Parser<'a>,
        line_breaks: LineBreaks,
        random: &mut dyn FnMut(usize) -> usize,
    ) -> Self {
        let grammar = parser.tables.grammar;
        let is_allowed =
            |text: &str| line_breaks == LineBreaks::Allowed || !text.contains(['\n', '\r']);
        let writer = match &parser.language.tokenizer.0 {
            Reader::Lexer(lexer) => {
                let layout = &parser.language.specification.settings.layout;
                Writer::Lexer(Speller::new(lexer, grammar, layout, is_allowed, random))
            }
            Reader::Names(names) => Writer::Names(names),
        };
        let is_usable = |&id: &TerminalId| match &writer {
            _ if !grammar.terminal(id).used || Some(id) == grammar.error_terminal() => false,
            Writer::Lexer(speller) => speller.can_spell(id),
            Writer::Names(_) => true,
        };
        let terminals = (1..grammar.terminals().len()).map(TerminalId::new);
        let usable: Vec<_> = terminals.filter(is_usable).collect();
        Self {
            parser,
            writer,
            deriver: Deriver::new(grammar, parser.start_symbol(), |id| {
                usable.binary_search(&id).is_ok()
            }),
            usable,
        }
    }

    /// The terminals that sentences may hold.
    pub fn terminals(&self) -> &[TerminalId] {
        &self.usable
    }

    /// A sentence, or `None` if a bounded effort finds none.
    pub fn sentence(&self, random: &mut dyn FnMut(usize) -> usize) -> Option<String> {
        let start = self.parser.start_symbol();
        if !self.deriver.derives(start) {
            return None;
        }
        let derived = (0..MAX_DERIVATIONS).find_map(|failures| {
            // Shorter sentences have fewer places to go wrong.
            let slack = random(2 + MAX_SLACK * 8 / (8 + failures));
            self.write(&self.deriver.derive(start, slack, random), random)
        });
        derived.or_else(|| self.search(random))
    }

    /// A short sentence whose parse uses one of `rules`, or `None` if a bounded effort finds none.
    pub fn sentence_using(
        &self,
        rules: &[RuleId],
        random: &mut dyn FnMut(usize) -> usize,
    ) -> Option<String> {
        let reachable: Vec<RuleId> = self.deriver.reachable(rules);
        let mut tries = reachable.iter().cycle().take(MAX_DERIVATIONS).enumerate();
        tries.find_map(|(failures, &rule)| {
            // Longer sentences have more ways around a conflict that was settled against the rule.
            let slack: usize = failures * 8 / MAX_DERIVATIONS;
            let text: String =
                self.write(&self.deriver.derive_through(rule, slack, random), random)?;
            let parse = self.parser.parse_bytes(&self.bytes(&text));
            let is_used: bool = parse.reductions().any(|it| rules.contains(&it));
            is_used.then_some(text)
        })
    }

    /// The input that a sentence stands for. Under `%bytes`, each of its characters is one byte.
    pub fn bytes(&self, sentence: &str) -> Vec<u8> {
        match self.parser.language.specification.encoding() {
            Encoding::Utf8 => sentence.into(),
            Encoding::Bytes => sentence.chars().map(|it| it as u8).collect(),
        }
    }

    /// The stack of a parser that has read nothing.
    fn start(&self) -> (Stack<Unpacked<'a>>, Probe) {
        let Unpacked { grammar, table, .. } = self.parser.tables;
        let probe = Probe::new(Top::start(self.parser.start_state()));
        (Stack::new(Unpacked::new(grammar, table)), probe)
    }

    /// A text that the parser reads as `sentence` and accepts.
    fn write(&self, sentence: &[TerminalId], random: Random<'_>) -> Option<String> {
        let (stack, mut probe) = self.start();
        let mut with_end = sentence.iter().chain([&TerminalId::END]);
        if !with_end.all(|&terminal| probe.feed(&stack, terminal).fits()) {
            return None;
        }
        let reads_back = |text: &String| {
            let parse = self.parser.parse_bytes(&self.bytes(text));
            let terminals = parse.tokens.iter().map(|token| token.terminal);
            let read = terminals.filter(|&terminal| terminal != TerminalId::END);
            parse.error.is_none() && read.eq(sentence.iter().copied())
        };
        match &self.writer {
            Writer::Lexer(speller) => [Separator::Space, Separator::Nothing, Separator::Skipped]
                .into_iter()
                .filter_map(|separator| speller.spell(sentence, separator, random))
                .find(reads_back),
            Writer::Names(names) => {
                let grammar = self.parser.tables.grammar;
                let words: Vec<_> = sentence.iter().map(|&id| names.word(grammar, id)).collect();
                Some(words.join(" ")).filter(reads_back)
            }
        }
    }

    /// Tries the stacks that the parser can reach, roughly the shallowest first.
    fn search(&self, random: Random<'_>) -> Option<String> {
        let (stack, start) = self.start();
        let mut reached = vec![(start, Vec::new())];
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        let mut seen = BTreeSet::new();
        let mut budget = SEARCH_BUDGET;
        while let Some(Reverse((_, index))) = queue.pop() {
            let (probe, prefix) = reached[index].clone();
            if let Some(text) = self.write(&prefix, random) {
                return Some(text);
            }
            for &terminal in self.usable.iter().filter(|&&id| probe.accepts(&stack, id)) {
                let mut next = probe.clone();
                next.feed(&stack, terminal);
                let depth = next.depth() + 1;
                budget = budget.checked_sub(depth + prefix.len())?;
                if seen.insert(next.clone()) {
                    queue.push(Reverse((depth + random(4), reached.len())));
                    reached.push((next, [&prefix[..], &[terminal]].concat()));
                }
            }
        }
        None
    }
}
