//! The textbooks' notation, `E -> E + T | T`, in the ways that books and lecture notes print it.

mod cut;
mod doubt;
mod empty;
mod line;
mod numbering;
mod piece;
mod spacing;

use line::{Layout, Number};
use piece::Piece;

use super::problems::Problems;
use super::recogniser;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::gather::Gather;
use crate::grammar::{
    Associativity, GrammarBuilder, Method, NonterminalId, Precedence, Rule, RuleNumber, Symbol,
    TerminalId,
};
use crate::hash::{Map, Set};
use crate::specification::{Expectation, Notation, Reading, Settings};

const EMPTY: [&str; 3] = ["ε", "ϵ", "%empty"];
const DIRECTIVES: [&str; 9] = [
    "%left",
    "%right",
    "%nonassoc",
    "%precedence",
    "%expect",
    "%expect-rr",
    "%method",
    "%start",
    "%glr",
];
const RULE_FORM: &str = "a rule reads `E -> E + T | T`, and goes on in lines that start with `|`";

pub(super) fn read(source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Reading {
    let mut reader = Reader {
        builder: GrammarBuilder::new(source.start()),
        settings: Settings::default(),
        terminals: Map::default(),
        nonterminals: Map::default(),
        level: 0,
        problems: Problems::default(),
    };
    if let Err(problem) = reader.file(source) {
        reader.problems.add(problem);
    }
    recogniser::finish(
        source,
        Notation::Textbook,
        reader.builder,
        reader.settings,
        reader.problems,
        diagnostics,
    )
}

/// The names that have rules.
type Names<'a> = Set<&'a str>;

/// One alternative as it is written.
struct Alternative<'a> {
    number: Option<Number>,
    head: Piece<'a>,
    /// The head or bar before it, which is the place of an empty one.
    opener: Span,
    words: Vec<Piece<'a>>,
}

struct Reader<'a> {
    builder: GrammarBuilder,
    settings: Settings,
    /// By text, so that `a` and `'a'` are one terminal.
    terminals: Map<&'a str, TerminalId>,
    nonterminals: Map<&'a str, NonterminalId>,
    level: u32,
    problems: Problems,
}

impl<'a> Reader<'a> {
    fn file(&mut self, source: &'a Source) -> Result<(), Diagnostic> {
        let layout: Layout<'a> = line::layout(&piece::lines(source.root())?, &self.problems);
        let problems: &Problems = &self.problems;
        // Only the whole file tells which symbols have rules.
        let heads: Names<'a> = layout.rules.iter().map(|it| it.head.text).collect();
        let mut all: Vec<Alternative<'a>> = spacing::alternatives(&layout, &heads, problems)?;
        for &title in &layout.titles {
            problems.extend(doubt::about_title(title, &heads));
        }
        empty::respell(&mut all, &layout.declarations, &heads, problems);
        let start: Option<Alternative<'a>> = match layout
            .declarations
            .iter()
            .any(|it| it.text.starts_with("%start"))
        {
            true => None,
            false => numbering::take_start_rule(&mut all, &heads, problems),
        };
        let (start_number, numbers) = numbering::numbers(start.as_ref(), &mut all, problems);
        for &Alternative { head, .. } in &all {
            if !self.nonterminals.contains_key(head.text) {
                let id: NonterminalId = self.builder.add_nonterminal(head.text, false, head.span);
                self.nonterminals.insert(head.text, id);
            }
        }
        self.builder.start_number = start_number;
        self.builder.starts = vec![NonterminalId::new(0)];
        if let Some(start) = start {
            self.builder.start_name = Some(start.head.text.to_owned());
            self.builder.starts = vec![self.nonterminals[start.words[0].text]];
        }
        self.build(&layout.declarations, &all, &numbers);
        Ok(())
    }

    /// Takes declarations and rules in the order of the file, which is the order of the terminals.
    fn build(
        &mut self,
        mut declarations: &[Piece<'a>],
        mut all: &[Alternative<'a>],
        mut numbers: &[RuleNumber],
    ) {
        while !self.problems.is_full() {
            let next_rule: usize = all.first().map_or(usize::MAX, |it| it.opener.start());
            let outcome: Result<(), Diagnostic> = match (declarations, all, numbers) {
                ([line, rest @ ..], ..) if line.span.start() < next_rule => {
                    declarations = rest;
                    self.declaration(*line)
                }
                (_, [alternative, rest @ ..], [number, others @ ..]) => {
                    (all, numbers) = (rest, others);
                    self.alternative(alternative, *number)
                }
                _ => break,
            };
            self.problems.extend(outcome.err());
        }
    }

    fn alternative(
        &mut self,
        alternative: &Alternative<'a>,
        number: RuleNumber,
    ) -> Result<(), Diagnostic> {
        let mut words: &[Piece<'a>] = &alternative.words;
        let ends = words.first().zip(words.last());
        let span = ends.map_or(alternative.opener, |(first, last)| first.span.to(last.span));
        let mut precedence_override = None;
        if let [symbols @ .., directive, name] = words
            && directive.text == "%prec"
        {
            words = symbols;
            let terminal = self.terminal(*name)?;
            if self.builder.terminals[terminal.index()]
                .precedence
                .is_none()
            {
                return Err(name
                    .error(format!("`{}` has no precedence", name.text))
                    .hint("give it one in a `%left` or `%right` line before the rules"));
            }
            precedence_override = Some(terminal);
        }
        let mut rhs = Vec::new();
        for &word in words.iter().filter(|word| !EMPTY.contains(&word.text)) {
            if word.text == "%prec" {
                return Err(word
                    .error("`%prec` and one terminal must end the alternative")
                    .hint("write it like `E -> - E %prec NEG`"));
            }
            rhs.push(self.symbol(word));
        }
        self.builder.rules.push(Rule {
            number,
            lhs: self.nonterminals[alternative.head.text],
            rhs,
            precedence_override,
            dynamic_precedence: None,
            span,
        });
        Ok(())
    }

    fn symbol(&mut self, word: Piece<'a>) -> Symbol {
        if let Some(&id) = self.nonterminals.get(word.text) {
            return Symbol::Nonterminal(id);
        }
        let text = word.unquoted().unwrap_or(word.text);
        if let Some(&id) = self.terminals.get(text) {
            return Symbol::Terminal(id);
        }
        let name = if word.text == "$" { "'$'" } else { word.text };
        let id = self.builder.add_terminal(name, word.span);
        let terminal = &mut self.builder.terminals[id.index()];
        terminal.display = recogniser::quote(text);
        terminal.text = Some(text.to_owned());
        self.terminals.insert(text, id);
        if word.unquoted().is_none() {
            self.problems.extend(doubt::about(word, &|name| {
                self.nonterminals.contains_key(name)
            }));
        }
        Symbol::Terminal(id)
    }

    fn terminal(&mut self, word: Piece<'a>) -> Result<TerminalId, Diagnostic> {
        let message = || format!("`{}` has rules, so it can have no precedence", word.text);
        let terminal = self.symbol(word).terminal();
        terminal.ok_or_else(|| word.error(message()).hint("name a terminal here"))
    }

    fn declaration(&mut self, line: Piece<'a>) -> Result<(), Diagnostic> {
        let directive = line.words().next().unwrap_or(line);
        let argument = line.after(directive.text.len());
        let needs = |what: &str, example: &str| {
            line.error(format!("`{}` needs {what}", directive.text))
                .hint(format!("write it like `{} {example}`", directive.text))
        };
        if let Some(associativity) = recogniser::associativity(directive.text) {
            if argument.text.is_empty() {
                return Err(needs("one or more terminals", "+ -"));
            }
            return self.precedence(associativity, argument);
        }
        let expectation = || match argument.text.parse() {
            Ok(count) => Ok(Some(Expectation {
                count,
                span: line.span,
            })),
            Err(_) => Err(needs("a number", "1")),
        };
        match directive.text {
            "%expect" => self.settings.shift_reduce = expectation()?,
            "%expect-rr" => self.settings.reduce_reduce = expectation()?,
            "%method" => {
                let names: Vec<_> = Method::ALL.iter().gather_map(|method| method.name());
                self.settings.method = Method::from_name(argument.text)
                    .ok_or_else(|| needs(&format!("one of {}", names.join(", ")), "slr"))?;
            }
            "%glr" if argument.text.is_empty() => self.builder.glr = Some(line.span),
            "%glr" => {
                let error: Diagnostic = argument.error("`%glr` takes nothing after it");
                return Err(error.hint("put it on a line of its own"));
            }
            "%start" => {
                let start = self.nonterminals.get(argument.text);
                self.builder.starts =
                    vec![*start.ok_or_else(|| needs("a symbol with rules", "E"))?];
            }
            unknown => {
                let otherwise = format!("this notation has {}", DIRECTIVES.join(", "));
                let hint = self.problems.suggest(unknown, DIRECTIVES, &otherwise);
                return Err(directive
                    .error(format!("unknown directive `{unknown}`"))
                    .hint(hint));
            }
        }
        Ok(())
    }

    fn precedence(
        &mut self,
        associativity: Associativity,
        terminals: Piece<'a>,
    ) -> Result<(), Diagnostic> {
        self.level += 1;
        for word in terminals.words() {
            let id = self.terminal(word)?;
            let precedence = Precedence {
                level: self.level,
                associativity,
                span: word.span,
            };
            recogniser::set_precedence(&mut self.builder.terminals[id.index()], precedence)?;
        }
        Ok(())
    }
}
