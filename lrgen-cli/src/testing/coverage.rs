//! Which written alternatives the tests' trees hold, and a sentence for each of the others.

use std::collections::{BTreeMap, HashSet};
use std::io::{self, Write};

use lrgen_core::diagnostic::{Source, Span};
use lrgen_core::grammar::{Grammar, RuleId};
use lrgen_core::interpret::{LineBreaks, Parser, Sampler, Tree};
use lrgen_core::read::written::{Scans, Written};
use lrgen_core::specification::Notation;
use lrgen_engine::quote::quote_whole;

use crate::output::Output;
use crate::spelling;
use crate::subject::Subject;
use crate::wording::{count, visible};

/// The rules that have been used.
#[derive(Default)]
pub struct Coverage(HashSet<RuleId>);

struct Alternative {
    span: Span,
    text: String,
    /// Those that it is a part of.
    rules: Vec<RuleId>,
}

impl Coverage {
    pub fn note(&mut self, tree: &Tree) {
        let nodes = tree.preorder(tree.roots()[0]);
        self.0.extend(nodes.filter_map(|(node, _)| node.rule));
    }

    pub fn write(&self, out: &mut Output, subject: &Subject, parser: Parser<'_>) -> io::Result<()> {
        let mut alternatives: Vec<Alternative> = match subject.specification.notation {
            Notation::Lrgen => written_alternatives(subject),
            _ => plain_alternatives(subject.grammar()),
        };
        let total: usize = alternatives.len();
        alternatives.retain(|it| !it.rules.iter().any(|rule| self.0.contains(rule)));

        let mut generator = fastrand::Rng::with_seed(0);
        let random = &mut |bound: usize| generator.u64(..bound as u64) as usize;
        let starts = subject.grammar().starts();
        let samplers: Vec<Sampler<'_>> = (0..starts.len())
            .filter(|_| !alternatives.is_empty())
            .map(|start| Sampler::new(parser.start(start), LineBreaks::Allowed, random))
            .collect();
        let source: &Source = subject.written();
        for Alternative { span, text, rules } in &alternatives {
            let span: Span = subject.origin.span(*span);
            let place: String =
                format!("{}:{}", source.file(span.file()).name(), source.line(span));
            writeln!(out, "{}", visible(&format!("unused {place}: {text}")))?;
            let found = samplers.iter().enumerate().find_map(|(start, sampler)| {
                Some((
                    start,
                    sampler.bytes(&sampler.sentence_using(rules, random)?),
                ))
            });
            let Some((start, sentence)) = found else {
                writeln!(out, "    no sentence found")?;
                continue;
            };
            let symbol: &str = &subject.grammar().nonterminal(starts[start].symbol).name;
            let option: String = if start > 0 {
                format!(" [start {symbol}]")
            } else {
                String::new()
            };
            writeln!(out, "    try{option} {}", quote_whole(&sentence, '"'))?;
        }
        let used: usize = total - alternatives.len();
        writeln!(out, "{used} of {} used", count(total, "alternative"))
    }
}

fn rule_ids(grammar: &Grammar) -> impl Iterator<Item = RuleId> {
    (0..grammar.rules().len())
        .map(RuleId::new)
        .filter(|&id| !grammar.is_start_rule(id))
}

/// Those that some sentence can use.
fn written_alternatives(subject: &Subject) -> Vec<Alternative> {
    let mut rules: BTreeMap<Span, Vec<RuleId>> = BTreeMap::new();
    for id in rule_ids(subject.grammar()) {
        for &span in &subject.specification.semantics.rules[id.index()].written {
            rules.entry(span).or_default().push(id);
        }
    }
    let (source, mut scans) = (&subject.source, Scans::default());
    let mut found: Vec<Alternative> = Vec::new();
    for definition in &Written::grammar(source, &mut scans).tree.definitions {
        for alternative in &definition.alternatives {
            let span: Span = alternative.span;
            let symbols: String = spelling::sequence(source, alternative);
            let text: String = format!("{} → {symbols}", definition.name.text);
            found.extend(
                rules
                    .remove(&span)
                    .map(|rules| Alternative { span, text, rules }),
            );
        }
    }
    found
}

/// In the other notations each is one rule.
fn plain_alternatives(grammar: &Grammar) -> Vec<Alternative> {
    let ids = rule_ids(grammar).filter(|&id| !grammar.nonterminal(grammar.rule(id).lhs).generated);
    let describe = |id: RuleId| Alternative {
        span: grammar.rule(id).span,
        text: grammar.spell_rule(grammar.rule(id), None),
        rules: vec![id],
    };
    ids.map(describe).collect()
}
