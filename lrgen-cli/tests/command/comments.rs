//! No comment or blank line in a Bison file changes the rules that are read or imported.

use std::collections::{BTreeSet, HashMap};

use fastrand::Rng;
use lrgen_core::diagnostic::{Source, Span};
use lrgen_core::grammar::{Grammar, Rule, Symbol};
use lrgen_core::read::{BisonRemarks, read};
use lrgen_core::specification::Notation;

use crate::import::CALCULATOR;
use crate::support::{Folder, corpus, expectations};

const FILLERS: [&str; 16] = [
    "//\n",
    "// \t\r\n",
    "/**/",
    "/* */",
    "/*\n*/",
    "/***/",
    "/* one */ //\n",
    "\n\n",
    "\r\n\t\r\n",
    "/// | x ; /*\n",
    "//! it's \\\n",
    "/* %% { \" */",
    "/* a\n\n\u{a0}é\n  // b\n */",
    "/* a\rb\u{2028}c\x0c */",
    "// */ } %prec x\n",
    "/*/ “x” */",
];

fn grammar(text: &str, notation: Notation) -> Grammar {
    let mut diagnostics = Vec::new();
    let reading = read(&Source::new("test", text), notation, &mut diagnostics);
    reading
        .specification
        .unwrap_or_else(|| panic!("{diagnostics:#?}"))
        .grammar
}

/// The rules with their precedence. Symbols go by the order of their first use, since names may change.
fn shape(grammar: &Grammar) -> Vec<String> {
    let mut numbers: HashMap<Symbol, usize> = HashMap::new();
    let mut word = |symbol: Symbol| {
        let next: usize = numbers.len();
        let precedence = symbol.terminal().map(|id| grammar.terminal(id).precedence);
        let precedence = precedence.map(|it| it.map(|it| it.associativity));
        format!("{} {precedence:?} ", numbers.entry(symbol).or_insert(next))
    };
    let line = |rule: &Rule| {
        let symbols = [Symbol::Nonterminal(rule.lhs)]
            .into_iter()
            .chain(rule.rhs.iter().copied());
        let words: String = symbols.map(&mut word).collect();
        format!(
            "{words}{:?}",
            rule.precedence_override
                .map(|id| word(Symbol::Terminal(id)))
        )
    };
    grammar.rules().iter().map(line).collect()
}

/// Offsets between two words of the file: around declared names, alternatives and actions, and
/// within the alternatives where a space cannot be part of something else.
fn gaps(text: &str, grammar: &Grammar) -> BTreeSet<usize> {
    let remarks: BisonRemarks = BisonRemarks::of(&Source::new("test", text));
    let terminals = grammar.terminals().iter();
    let mut spans: Vec<Span> = remarks.actions.into_iter().flatten().collect();
    spans.extend(terminals.clone().map(|it| it.span));
    spans.extend(terminals.filter_map(|it| Some(it.precedence?.span)));
    spans.extend(grammar.nonterminals().iter().map(|it| it.span));
    spans.extend(grammar.rules().iter().map(|it| it.span));
    let mut gaps: BTreeSet<usize> = spans.iter().flat_map(|it| [it.start(), it.end()]).collect();
    for rule in grammar.rules() {
        let words: &str = &text[rule.span.range()];
        if !words.contains(['{', '"', '/', '[', '<']) && !words.contains("' '") {
            gaps.extend(words.match_indices(' ').map(|it| rule.span.start() + it.0));
        }
    }
    gaps
}

fn assert_scattering_changes_nothing(name: &str, text: &str, seeds: std::ops::Range<u64>) {
    let original: Grammar = grammar(text, Notation::Bison);
    let (expected, gaps) = (shape(&original), gaps(text, &original));
    for seed in seeds {
        let mut random: Rng = Rng::with_seed(seed);
        let (mut scattered, mut done) = (String::new(), 0);
        for &gap in &gaps {
            scattered += &text[std::mem::replace(&mut done, gap)..gap];
            while random.usize(..3) == 0 {
                scattered += random.choice(FILLERS).unwrap();
            }
        }
        scattered += &text[done..];
        let imported: String = Folder::with("g.y", &scattered).out("import g.y");
        for (text, notation) in [(scattered, Notation::Bison), (imported, Notation::Lrgen)] {
            assert!(
                shape(&grammar(&text, notation)) == expected,
                "{name}, seed {seed}, {notation:?}"
            );
        }
    }
}

#[test]
fn an_empty_comment_costs_no_symbol_letter_or_alternative() {
    for rules in [
        "s : A B { f(); } //\n;",
        "s : A opt ; opt : /* */ { f(); } | B ;",
        "s : A /* one */ //\n| B ;",
        "s : A AB /**/ /**/ { f(); } | B //\n;",
    ] {
        let text: String = format!("%token A //\n%token B /**/ AB\n%%\n{rules}");
        let imported: String = Folder::with("g.y", &text).out("import g.y");
        assert_eq!(
            shape(&grammar(&imported, Notation::Lrgen)),
            shape(&grammar(&text, Notation::Bison)),
            "{imported}"
        );
    }
}

#[test]
fn scattered_comments_change_no_rule() {
    assert_scattering_changes_nothing("calculator", CALCULATOR, 0..20);
}

#[test]
#[ignore = "needs the corpus"]
fn scattered_comments_change_no_rule_of_the_corpus() {
    let folder = corpus().join("grammars");
    let names = expectations(&folder);
    assert_eq!(names.len(), 17);
    for name in names.keys() {
        let text: String = std::fs::read_to_string(folder.join(format!("{name}.y"))).unwrap();
        assert_scattering_changes_nothing(name, &text, 0..1);
    }
}
