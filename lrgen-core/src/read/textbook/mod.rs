//! The textbooks' notation: `E -> E + T | T`, a line for each rule and spaces between symbols.

mod doubt;
mod piece;

use piece::Piece;
use rustc_hash::FxHashMap;

use super::problems::Problems;
use super::recogniser;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::grammar::{
    Associativity, GrammarBuilder, Method, NonterminalId, Precedence, Rule, RuleNumber, Symbol,
    TerminalId,
};
use crate::specification::{Expectation, Notation, Reading, Settings};

const EMPTY: [&str; 3] = ["ε", "ϵ", "%empty"];
const DIRECTIVES: [&str; 8] = [
    "%left",
    "%right",
    "%nonassoc",
    "%precedence",
    "%expect",
    "%expect-rr",
    "%method",
    "%start",
];
const RULE_FORM: &str = "a rule reads `E -> E + T | T`, and goes on in lines that start with `|`";

pub(super) fn read(source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Reading {
    let mut reader = Reader {
        builder: GrammarBuilder::new(source.start()),
        settings: Settings::default(),
        terminals: FxHashMap::default(),
        nonterminals: FxHashMap::default(),
        level: 0,
        problems: Problems::default(),
    };
    let lines = piece::lines(source.root()).unwrap_or_else(|problem| {
        reader.problems.add(problem);
        Vec::new()
    });
    // Only the whole file tells which symbols have rules.
    for (head, _) in lines.iter().filter_map(|line| line.head()) {
        if !reader.nonterminals.contains_key(head.text) {
            let id = reader.builder.add_nonterminal(head.text, false, head.span);
            reader.nonterminals.insert(head.text, id);
        }
    }
    let mut lhs = None;
    for line in lines {
        if let Err(problem) = reader.line(line, &mut lhs) {
            reader.problems.add(problem);
        }
        if reader.problems.is_full() {
            break;
        }
    }
    if reader.builder.starts.is_empty() {
        reader.builder.starts.push(NonterminalId::new(0));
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

struct Reader<'a> {
    builder: GrammarBuilder,
    settings: Settings,
    /// By text, so that `a` and `'a'` are one terminal.
    terminals: FxHashMap<&'a str, TerminalId>,
    nonterminals: FxHashMap<&'a str, NonterminalId>,
    level: u32,
    problems: Problems,
}

impl<'a> Reader<'a> {
    fn line(&mut self, line: Piece<'a>, lhs: &mut Option<NonterminalId>) -> Result<(), Diagnostic> {
        if line.text.starts_with('%') {
            return self.declaration(line);
        }
        let (opener, body) = if let Some((head, body)) = line.head() {
            *lhs = Some(self.nonterminals[head.text]);
            if head.words().count() != 1 || head.unquoted().is_some() || EMPTY.contains(&head.text)
            {
                let place = if head.text.is_empty() { line } else { head };
                return Err(place
                    .error("a rule needs one nonterminal before its arrow")
                    .hint(RULE_FORM));
            }
            (head, body)
        } else if line.text.starts_with('|') {
            (line.part(0, 1), line.after(1))
        } else {
            let mut error = line.error("this line has no arrow");
            if ["–>", "—>", "−>"]
                .iter()
                .any(|arrow| line.text.contains(arrow))
            {
                error =
                    error.note("a word processor has put a dash in the place of the `-` in `->`");
            }
            return Err(error.hint(RULE_FORM));
        };
        let lhs = lhs.ok_or_else(|| {
            opener
                .error("there is no rule for this `|` to continue")
                .hint(RULE_FORM)
        })?;
        let words: Vec<_> = body.words().collect();
        let mut opener = opener.span;
        let mut next = 0;
        for alternative in words.split(|word| word.text == "|") {
            self.alternative(lhs, alternative, opener)?;
            next += alternative.len() + 1;
            opener = words.get(next - 1).map_or(opener, |bar| bar.span);
        }
        Ok(())
    }

    /// Adds a rule. An empty one is placed at its `opener`.
    fn alternative(
        &mut self,
        lhs: NonterminalId,
        mut words: &[Piece<'a>],
        opener: Span,
    ) -> Result<(), Diagnostic> {
        let ends = words.first().zip(words.last());
        let span = ends.map_or(opener, |(first, last)| first.span.to(last.span));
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
            number: RuleNumber::new(self.builder.rules.len() + 1),
            lhs,
            rhs,
            precedence_override,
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
                let names: Vec<_> = Method::ALL.iter().map(|method| method.name()).collect();
                self.settings.method = Method::from_name(argument.text)
                    .ok_or_else(|| needs(&format!("one of {}", names.join(", ")), "slr"))?;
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
