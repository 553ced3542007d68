//! Collects symbols and rules, and turns them into an augmented [`Grammar`].

use super::useless::Usefulness;
use super::{
    Grammar, Nonterminal, NonterminalId, Rule, RuleId, RuleNumber, Start, Symbol, Terminal,
    TerminalId, cycles, derive,
};
use crate::diagnostic::{Diagnostic, Span};
use crate::gather::Gather;

const MAX_SET_BITS: u64 = 4_000_000_000;

/// A grammar under construction. Symbol ids survive [`finish`](Self::finish); rules are known by
/// their numbers until then.
pub(crate) struct GrammarBuilder {
    pub(crate) terminals: Vec<Terminal>,
    pub(crate) nonterminals: Vec<Nonterminal>,
    /// In the order that settles conflicts, which need not be the order of their numbers.
    pub(crate) rules: Vec<Rule>,
    pub(crate) starts: Vec<NonterminalId>,
    /// The name and number of the added rule `S' → S`, where the file has a say in them.
    pub(crate) start_name: Option<String>,
    pub(crate) start_number: RuleNumber,
    pub(crate) error: Option<TerminalId>,
    pub(crate) glr: Option<Span>,
    /// Whether a grammar with a cycle goes without `glr`, and is not refused.
    pub(crate) cycle_drops_glr: bool,
}

impl GrammarBuilder {
    /// A grammar with only the end of input, whose place is `start`.
    pub(crate) fn new(start: Span) -> Self {
        let mut builder = Self {
            terminals: Vec::new(),
            nonterminals: Vec::new(),
            rules: Vec::new(),
            starts: Vec::new(),
            start_name: None,
            start_number: RuleNumber::new(0),
            error: None,
            glr: None,
            cycle_drops_glr: false,
        };
        builder.add_terminal("$", start);
        builder.terminals[0].display = "end of input".to_owned();
        builder
    }

    /// Adds a terminal that is displayed by its name.
    pub(crate) fn add_terminal(&mut self, name: &str, span: Span) -> TerminalId {
        self.terminals.push(Terminal {
            name: name.to_owned(),
            display: name.to_owned(),
            text: None,
            precedence: None,
            used: false,
            span,
        });
        TerminalId::new(self.terminals.len() - 1)
    }

    pub(crate) fn add_nonterminal(
        &mut self,
        name: &str,
        generated: bool,
        span: Span,
    ) -> NonterminalId {
        self.nonterminals.push(Nonterminal {
            name: name.to_owned(),
            generated,
            span,
        });
        NonterminalId::new(self.nonterminals.len() - 1)
    }

    /// Drops useless rules and adds the start rules. There must be at least one start symbol.
    pub(crate) fn finish(mut self, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
        let all_rules = std::mem::take(&mut self.rules);
        let usefulness = Usefulness::new(&self.nonterminals, &all_rules, &self.starts);
        if !usefulness.report(diagnostics) {
            return None;
        }
        let is_useful: Vec<_> = all_rules.iter().gather_map(|it| usefulness.is_useful(it));
        let mut useless_rules = Vec::new();
        for (rule, is_useful) in all_rules.into_iter().zip(is_useful) {
            match is_useful {
                true => self.rules.push(rule),
                false => useless_rules.push(rule),
            }
        }

        let cycle_drops_glr: bool = self.cycle_drops_glr;
        // A cycle among useless rules harms no parser, so they go first.
        let mut grammar = self.augment(useless_rules);
        let nullable = derive::nullable(grammar.rules(), grammar.nonterminals().len());
        grammar.cyclic_rules = cycles::find(&grammar, &nullable, diagnostics);
        if cycle_drops_glr
            && grammar.has_cycle()
            && let Some(span) = grammar.glr.take()
        {
            diagnostics.push(
                Diagnostic::warning("lrgen builds no GLR parser for a grammar with a cycle")
                    .at(span, "passed over")
                    .note("the tables are the same, but a parse takes one side of each conflict")
                    .hint("remove the cycle: it gives some inputs endlessly many readings"),
            );
        }
        if let Some(error) = check_size(&grammar, &nullable).or_else(|| check_glr(&grammar)) {
            diagnostics.push(error);
            return None;
        }
        Some(grammar)
    }

    fn augment(mut self, useless_rules: Vec<Rule>) -> Grammar {
        let mut rules = Vec::new();
        let mut starts = Vec::new();
        for symbol in std::mem::take(&mut self.starts) {
            let Nonterminal { name, span, .. } = self.nonterminals[symbol.index()].clone();
            let rule = RuleId::new(rules.len());
            starts.push(Start { symbol, rule });
            let name: String = self.start_name.take().unwrap_or_else(|| format!("{name}'"));
            rules.push(Rule {
                number: self.start_number,
                lhs: self.add_nonterminal(&name, true, span),
                rhs: vec![Symbol::Nonterminal(symbol)],
                precedence_override: None,
                dynamic_precedence: None,
                span,
            });
        }
        rules.append(&mut self.rules);

        let mut rules_by_lhs = vec![Vec::new(); self.nonterminals.len()];
        self.terminals[TerminalId::END.index()].used = true;
        for (index, rule) in rules.iter().enumerate() {
            rules_by_lhs[rule.lhs.index()].push(RuleId::new(index));
            for terminal in rule.rhs.iter().filter_map(|symbol| symbol.terminal()) {
                self.terminals[terminal.index()].used = true;
            }
        }
        Grammar {
            terminals: self.terminals,
            nonterminals: self.nonterminals,
            rules,
            useless_rules,
            rules_by_lhs,
            cyclic_rules: Vec::new(),
            starts,
            error: self.error,
            glr: self.glr,
        }
    }
}

fn check_glr(grammar: &Grammar) -> Option<Diagnostic> {
    let (glr, rule) = (grammar.glr?, grammar.rule(*grammar.cyclic_rules.first()?));
    let name: &str = &grammar.nonterminal(rule.lhs).name;
    Some(
        Diagnostic::error(format!(
            "`%glr` needs a grammar without a cycle, but `{name}` derives itself"
        ))
        .at(rule.span, "")
        .at(glr, "")
        .hint("remove the cycle: it gives some inputs endlessly many readings"),
    )
}

/// Refuses a grammar whose FIRST and FOLLOW sets might not fit in memory. There is a set for each
/// nonterminal, and one more for each use of a nullable one.
fn check_size(grammar: &Grammar, nullable: &[bool]) -> Option<Diagnostic> {
    let symbols = grammar.rules().iter().flat_map(|rule| &rule.rhs);
    let nonterminals = symbols.filter_map(|symbol| symbol.nonterminal());
    let sets = nullable.len() + nonterminals.filter(|id| nullable[id.index()]).count();
    let terminals = grammar.terminals().len();
    (sets as u64 * terminals as u64 > MAX_SET_BITS).then(|| {
        let start = grammar.nonterminal(grammar.starts()[0].symbol);
        Diagnostic::error("the grammar has too many symbols")
            .at(start.span, "")
            .note(format!(
                "{terminals} tokens times {sets} nonterminals and uses of nullable ones \
                 exceeds the limit of {MAX_SET_BITS}"
            ))
    })
}
