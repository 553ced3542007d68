//! The interpreter behind `lrgen parse`, with all that it is built from.

use fastrand::Rng;
use lrgen_core::automaton::DEFAULT_MAX_STATES;
use lrgen_core::diagnostic::Source;
use lrgen_core::interpret::{LineBreaks, ParseError, Parser, Sampler, Tokenizer};
use lrgen_core::read::read;
use lrgen_core::specification::{Notation, Specification};
use lrgen_core::table::Table;

pub struct Interpreter {
    pub source: Source,
    pub specification: Specification,
    pub table: Table,
    tokenizer: Tokenizer,
}

impl Interpreter {
    /// `None` if the grammar has errors other than conflicts.
    pub fn new(grammar: &str) -> Option<Self> {
        let diagnostics = &mut Vec::new();
        let source = Source::new("test.g", grammar);
        let specification = read(&source, Notation::Lrgen, diagnostics).specification?;
        let (grammar, method) = (&specification.grammar, specification.settings.method);
        Some(Self {
            table: Table::build(grammar, method, DEFAULT_MAX_STATES, &mut |_| {}).ok()?,
            tokenizer: Tokenizer::new(&specification, diagnostics)?,
            specification,
            source,
        })
    }

    pub fn parser(&self, start: usize) -> Parser<'_> {
        Parser::new(&self.specification, &self.table, &self.tokenizer).start(start)
    }

    /// An error on one line, as `describe!` gives a generated parser's.
    pub fn describe(&self, error: &ParseError) -> String {
        let grammar = &self.specification.grammar;
        let names: Vec<_> = error
            .expected
            .iter()
            .map(|&id| &grammar.terminal(id).display)
            .collect();
        format!(
            "{:?} {:?} {names:?} {:?}",
            error.kind, error.span, error.message
        )
    }

    /// Up to `count` sentences.
    pub fn sentences(&self, start: usize, rng: &mut Rng, count: usize) -> Vec<String> {
        let random = &mut |bound| rng.usize(..bound);
        let sampler = Sampler::new(self.parser(start), LineBreaks::Allowed, random);
        (0..count).map_while(|_| sampler.sentence(random)).collect()
    }
}
