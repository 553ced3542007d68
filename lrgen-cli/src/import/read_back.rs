//! Reads a translation as any `.g` is read, and holds it against the original.

use lrgen_core::diagnostic::{Diagnostic, Source, Span};
use lrgen_core::grammar::{Grammar, Rule, Symbol, TerminalId};
use lrgen_core::read;
use lrgen_core::specification::{Expectation, Notation, Settings, Specification};
use lrgen_core::table::{Conflict, ConflictCounts, Table};

use super::spelling::{self, Spelling};
use super::{declarations, figures, rules};
use crate::progress::build_table;
use crate::subject::Subject;
use crate::wording::visible;

/// Something that both grammars must say, in the spelling of the `.g`, and where this one says it.
type Fact = (Span, String);

/// A translation that has the start symbols, precedence and rules of its original.
pub struct ReadBack {
    pub specification: Specification,
    pub table: Table,
}

impl ReadBack {
    /// Fails at the first place in the original from which `text` differs.
    pub fn new(
        subject: &Subject,
        original: &Spelling<'_>,
        text: &str,
    ) -> Result<Self, Box<Diagnostic>> {
        let specification: Specification = read_translation(subject, text)?;
        let copy: Spelling<'_> = Spelling::as_written(&specification.grammar);
        for facts in [glr, starts, declarations::precedence_levels, written_rules] {
            compare(subject, &facts(original), &facts(&copy))?;
        }
        let method = specification.settings.method;
        let table: Table = build_table(&specification.grammar, method, subject.max_states)
            .map_err(|error| Box::new(error.diagnostic()))?;
        Ok(Self {
            specification,
            table,
        })
    }

    /// Fails unless it has as many states as `original` and the same conflicts, and expects those.
    pub fn compare_tables(
        &self,
        subject: &Subject,
        spelling: &Spelling<'_>,
        original: &Table,
    ) -> Result<(), Box<Diagnostic>> {
        let facts = |spelling: &Spelling<'_>, table: &Table, expected: ConflictCounts| {
            let start: Span = subject.source.start();
            let mut facts: Vec<Fact> =
                vec![(start, format!("{} {}", table.method(), figures(table)))];
            facts.extend(table.conflicts().iter().map(|it| conflict(spelling, it)));
            // The states may be numbered in another order.
            facts[1..].sort_by(|left, right| left.1.cmp(&right.1));
            facts.push((start, format!("%expect {}", expected.shift_reduce)));
            facts.push((start, format!("%expect-rr {}", expected.reduce_reduce)));
            facts
        };
        let Specification {
            grammar, settings, ..
        } = &self.specification;
        compare(
            subject,
            &facts(spelling, original, original.counts()),
            &facts(
                &Spelling::as_written(grammar),
                &self.table,
                expected_conflicts(settings),
            ),
        )
    }
}

fn read_translation(subject: &Subject, text: &str) -> Result<Specification, Box<Diagnostic>> {
    let source: Source = Source::new("<imported>", text);
    let mut diagnostics: Vec<Diagnostic> = Vec::new();
    let reading = read::read(&source, Notation::Lrgen, &mut diagnostics);
    reading.specification.ok_or_else(|| {
        let mut refusal: Diagnostic = refusal(subject.source.start());
        if let Some(error) = diagnostics.iter().find(|it| it.is_error()) {
            refusal = refusal.note(format!("the .g cannot be read: {}", error.message));
            let line = error
                .span()
                .and_then(|it| text.lines().nth(source.locate(it).line - 1));
            refusal
                .notes
                .extend(line.map(|it| format!("it has the line: {}", visible(it.trim()))));
        }
        Box::new(refusal)
    })
}

pub fn refusal(span: Span) -> Diagnostic {
    Diagnostic::error("the .g would not be the same grammar, so nothing is written")
        .at(span, "")
        .hint("write this part of the original in another way, and import it again")
}

fn compare(subject: &Subject, original: &[Fact], copy: &[Fact]) -> Result<(), Box<Diagnostic>> {
    fn text(facts: &[Fact], index: usize) -> Option<&str> {
        facts.get(index).map(|fact| fact.1.as_str())
    }
    let mut indices = 0..original.len().max(copy.len());
    let Some(index) = indices.find(|&it| text(original, it) != text(copy, it)) else {
        return Ok(());
    };
    let place: Option<&Fact> = original.get(index).or(original.last());
    let [before, after] = [original, copy].map(|it| text(it, index).unwrap_or("nothing more"));
    Err(Box::new(
        refusal(place.map_or(subject.source.start(), |fact| fact.0))
            .note(format!("the original has: {before}"))
            .note(format!("the .g would have: {after}")),
    ))
}

fn glr(spelling: &Spelling<'_>) -> Vec<Fact> {
    Vec::from_iter(spelling.grammar.glr().map(|span| (span, "%glr".to_owned())))
}

fn starts(spelling: &Spelling<'_>) -> Vec<Fact> {
    let grammar: &Grammar = spelling.grammar;
    let symbols = grammar.starts().iter().map(|start| start.symbol);
    let fact = |id| {
        let name: &str = spelling.of(Symbol::Nonterminal(id));
        (grammar.nonterminal(id).span, format!("%start {name}"))
    };
    symbols.map(fact).collect()
}

/// The rules in order, then the one that a `.g` needs for each nonterminal that has none.
fn written_rules(spelling: &Spelling<'_>) -> Vec<Fact> {
    let grammar: &Grammar = spelling.grammar;
    let written: Vec<&Rule> = spelling::written_rules(grammar);
    let added = rules::without_rules(grammar, &written)
        .into_iter()
        .map(|id| {
            let name: &str = spelling.of(Symbol::Nonterminal(id));
            (grammar.nonterminal(id).span, format!("{name} : {name}"))
        });
    let facts = written.iter().map(|it| (it.span, rule(spelling, it)));
    facts.chain(added).collect()
}

fn rule(spelling: &Spelling<'_>, rule: &Rule) -> String {
    let word = |symbol: Symbol| match rules::mid_rule_action(spelling.grammar, symbol) {
        Some(_) => "{}",
        None => spelling.of(symbol),
    };
    let mut words: Vec<&str> = vec![word(Symbol::Nonterminal(rule.lhs)), ":"];
    words.extend(rule.rhs.iter().map(|&symbol| word(symbol)));
    if let Some(id) = rule.precedence_override {
        words.extend(["%prec", word(Symbol::Terminal(id))]);
    }
    let rank: Option<String> = rules::dynamic_precedence(rule);
    words.extend(rank.as_deref());
    words.join(" ")
}

/// A conflict with its actions, the winner first.
fn conflict(spelling: &Spelling<'_>, conflict: &Conflict) -> Fact {
    let grammar: &Grammar = spelling.grammar;
    let token: &str = match conflict.terminal {
        TerminalId::END => "the end of the input",
        id => spelling.of(Symbol::Terminal(id)),
    };
    let mut actions: Vec<String> = Vec::from_iter(conflict.shift.map(|_| "a shift".to_owned()));
    let rules = conflict.rules.iter().map(|&id| grammar.rule(id));
    actions.extend(rules.map(|it| format!("`{}`", rule(spelling, it))));
    let text: String = format!("a conflict on {token} between {}", actions.join(" and "));
    (grammar.rule(conflict.rules[0]).span, text)
}

fn expected_conflicts(settings: &Settings) -> ConflictCounts {
    let count = |expectation: Option<Expectation>| expectation.map_or(0, |it| it.count);
    ConflictCounts {
        shift_reduce: count(settings.shift_reduce),
        reduce_reduce: count(settings.reduce_reduce),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::import::translate;

    const ORIGINAL: &str =
        "%left '+'\n%left '*'\n%%\ns : e ;\ne : e '+' e\n| e '*' e\n| '-' e\n| 'n' ;";

    /// The line and the notes of the refusal, once `from` has become `to` in the translation.
    fn refusal_after(from: &str, to: &str) -> Option<(usize, String)> {
        let source: Source = Source::new("g.y", ORIGINAL);
        let reading = read::read(&source, Notation::Bison, &mut Vec::new());
        let subject: Subject = Subject {
            source,
            specification: reading.specification.unwrap(),
            origin: Default::default(),
            max_states: 100,
        };
        let table: Table = subject.table().ok().unwrap();
        let spelling = Spelling::with_literals(subject.grammar(), |_| true);
        let text: String = translate(&subject, &spelling, None, table.counts());
        assert!(text.contains(from), "{text}");
        let copy = ReadBack::new(&subject, &spelling, &text.replacen(from, to, 1));
        let error = copy
            .and_then(|it| it.compare_tables(&subject, &spelling, &table))
            .err()?;
        Some((
            subject.source.locate(error.span()?).line,
            error.notes.join("\n"),
        ))
    }

    #[test]
    fn a_translation_that_differs_is_refused_at_the_place() {
        assert_eq!(refusal_after("%%", "%% // the rules"), None);
        for (from, to, line, note) in [
            ("e '*' e", "e '*'", 6, "would have: e : e '*'"),
            ("'n'", "'m'", 8, "would have: e : 'm'"),
            ("| '-' e", "", 7, "original has: e : '-' e"),
            ("'n'", "'n' | 'm'", 8, "original has: nothing more"),
            ("'-' e", "'-' e %prec '*'", 7, "%prec '*'"),
            ("'-' e", "'-' {} e", 7, "'-' {} e"),
            ("%left '*'", "%right '*'", 2, "%right '*'"),
            ("\n%left '*'", " '*'", 1, "%left '+' '*'"),
            ("%%", "%start e\n%%", 4, "%start e"),
            ("%%", "%method lr1\n%%", 1, "would have: canonical LR(1)"),
            ("%%", "%glr\n%%", 1, "would have: %glr"),
            ("'n'", "'n' %dprec 2", 8, "would have: e : 'n' %dprec 2"),
            ("%expect 2", "", 1, "would have: %expect 0"),
            ("'n'", "n", 1, "cannot be read"),
        ] {
            let (found, notes) = refusal_after(from, to).unwrap();
            assert!(
                found == line && notes.contains(note),
                "{to}: {found} {notes}"
            );
        }
    }
}
