//! Resolves the names of a Bison file, and turns its mid-rule actions into empty rules.

use super::syntax::{Alternative, File, Key, Mention, Part};
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::gather::Gather;
use crate::grammar::{
    GrammarBuilder, NonterminalId, Precedence, Rule, RuleNumber, Symbol, TerminalId,
};
use crate::hash::{Map, Set};
use crate::order::Order;
use crate::read::problems::Problems;
use crate::read::recogniser;

/// The tokens that Bison declares itself, each with an alias that cannot be replaced.
const PREDEFINED: [&str; 3] = ["error", "YYerror", "YYUNDEF"];

pub(super) fn resolve(source: &Source, file: &File, problems: &Problems) -> GrammarBuilder {
    let mut resolver = Resolver {
        source,
        builder: GrammarBuilder::new(source.start()),
        symbols: Map::default(),
        owners: Map::default(),
        aliases: Map::default(),
        mid_rule_count: 0,
        problems,
    };
    resolver.tokens(file);
    resolver.nonterminals(file);
    for (index, alternative) in file.alternatives.iter().enumerate() {
        resolver.rule(alternative, index + 1, file.alternatives.len());
    }
    resolver.starts(file);
    let mut builder = resolver.builder;
    if file.no_default_precedence {
        drop_default_precedence(&mut builder);
    }
    drop_clashing_texts(&mut builder);
    (builder.glr, builder.cycle_drops_glr) = (file.glr, true);
    // Without GLR, Bison merges nothing either.
    for &span in file.merges.iter().filter(|_| file.glr.is_some()) {
        problems.warning(
            span,
            "lrgen does not merge readings, so input that needs this `%merge` is an error",
            "choose one reading with `%dprec`, or get them all from `glr::parse_all` or `lrgen parse --all`",
        );
    }
    builder
}

struct Resolver<'a> {
    source: &'a Source,
    builder: GrammarBuilder,
    symbols: Map<Key, Symbol>,
    /// The token that each alias stands for.
    owners: Map<&'a Key, &'a Mention>,
    aliases: Map<&'a Key, &'a str>,
    mid_rule_count: usize,
    problems: &'a Problems,
}

impl<'a> Resolver<'a> {
    fn report(&self, mention: &Mention, fault: &str, hint: &str) {
        let message = format!("`{}` {fault}", self.source.slice(mention.span));
        self.problems.error(mention.span, message, hint);
    }

    fn tokens(&mut self, file: &'a File) {
        // An alias or the number 0 may be given after the token's first use.
        for token in &file.tokens {
            let name = &token.name;
            if let Some(alias) = &token.alias {
                self.add_alias(name, alias);
            }
            if token.is_end {
                let end = Symbol::Terminal(TerminalId::END);
                self.symbols.insert(name.key.clone(), end);
            }
        }
        for token in &file.tokens {
            let terminal = self.declare(&token.name).terminal();
            if let Some((id, (level, associativity))) = terminal.zip(token.precedence) {
                let precedence = Precedence {
                    level,
                    associativity,
                    span: token.name.span,
                };
                let terminal = &mut self.builder.terminals[id.index()];
                let result = recogniser::set_precedence(terminal, precedence);
                self.problems.extend(result.err());
            }
        }
    }

    /// As in Bison, a token keeps its first alias, and an alias its first token.
    fn add_alias(&mut self, token: &'a Mention, alias: &'a Mention) {
        let name: &str = self.source.slice(token.span);
        let reason: String = match self.owners.get(&alias.key) {
            Some(owner) if owner.key == token.key => return,
            Some(owner) => format!("it stands for `{}` already", self.source.slice(owner.span)),
            None if PREDEFINED.contains(&name) || self.aliases.contains_key(&token.key) => {
                format!("`{name}` has an alias already, so in a rule this is another token")
            }
            None => {
                self.owners.insert(&alias.key, token);
                if let Some(text) = alias.key.text() {
                    self.aliases.insert(&token.key, text);
                }
                return;
            }
        };
        let spelling: &str = self.source.slice(alias.span);
        let warning =
            Diagnostic::warning(format!("{spelling} does not become an alias of `{name}`"));
        self.problems.add(
            warning
                .at(alias.span, reason)
                .hint("remove it; Bison passes over it too"),
        );
    }

    /// The symbol that `mention` stands for. If it is new, it becomes a terminal.
    fn declare(&mut self, mention: &'a Mention) -> Symbol {
        let mention: &Mention = self.owners.get(&mention.key).map_or(mention, |it| it);
        if let Some(&symbol) = self.symbols.get(&mention.key) {
            return symbol;
        }
        let id = match self.source.slice(mention.span) {
            "YYEOF" => TerminalId::END,
            "error" | "YYerror" => {
                let known = self.builder.error;
                let id = known.unwrap_or_else(|| self.builder.add_terminal("error", mention.span));
                *self.builder.error.insert(id)
            }
            name => self.add_terminal(name, mention),
        };
        let symbol = Symbol::Terminal(id);
        self.symbols.insert(mention.key.clone(), symbol);
        symbol
    }

    fn add_terminal(&mut self, name: &str, mention: &Mention) -> TerminalId {
        let id = self.builder.add_terminal(name, mention.span);
        let terminal = &mut self.builder.terminals[id.index()];
        let text = match (mention.key.text(), self.aliases.get(&mention.key)) {
            (Some(text), _) => text,
            // Such an alias describes the token: "integer literal".
            (_, Some(&alias)) if alias.contains(char::is_whitespace) => {
                alias.clone_into(&mut terminal.display);
                ""
            }
            (_, alias) => alias.copied().unwrap_or_default(),
        };
        if !text.is_empty() {
            terminal.display = recogniser::quote(text);
            terminal.text = Some(text.to_owned());
        }
        id
    }

    fn nonterminals(&mut self, file: &'a File) {
        let heads = file.alternatives.iter().map(|it| &it.lhs);
        let mut reported = Set::default();
        for mention in heads.chain(&file.nonterminals) {
            let name = self.source.slice(mention.span);
            let known = self.symbols.get(&mention.key);
            if name == "error" || matches!(known, Some(Symbol::Terminal(_))) {
                if reported.insert(name) {
                    self.report(
                        mention,
                        "is a token, so it can have no rules",
                        "rename the rule, or take the name out of the declarations",
                    );
                }
            } else if known.is_none() {
                let id = self.builder.add_nonterminal(name, false, mention.span);
                let symbol = Symbol::Nonterminal(id);
                self.symbols.insert(mention.key.clone(), symbol);
            }
        }
        // As in Bison, `%prec` declares its token.
        for mention in file.alternatives.iter().flat_map(|it| &it.precedence) {
            if matches!(mention.key, Key::Identifier(_)) && !self.symbols.contains_key(&mention.key)
            {
                let name = self.source.slice(mention.span);
                let hint =
                    format!("give it one with `%precedence {name}`, `%left {name}` or the like");
                self.problems
                    .warning(mention.span, format!("`{name}` has no precedence"), hint);
                self.declare(mention);
            }
        }
    }

    fn symbol(&mut self, mention: &'a Mention) -> Symbol {
        if let Key::Identifier(name) = &mention.key
            && !self.symbols.contains_key(&mention.key)
            && !PREDEFINED.contains(&name.as_str())
            && name != "YYEOF"
        {
            let terminals = self.builder.terminals.iter().map(|it| it.name.as_str());
            let known = self
                .builder
                .nonterminals
                .iter()
                .map(|it| it.name.as_str())
                .chain(terminals);
            let otherwise = format!("declare it with `%token {name}`, or give it rules");
            let hint = self.problems.suggest(name, known, &otherwise);
            self.report(
                mention,
                "is not declared as a token and has no rules",
                &hint,
            );
        }
        self.declare(mention)
    }

    fn rule(&mut self, alternative: &'a Alternative, number: usize, written_count: usize) {
        let mut rhs = Vec::new();
        for part in &alternative.parts {
            rhs.push(match part {
                Part::Symbol(mention) => self.symbol(mention),
                Part::Action(span) => self.mid_rule_action(*span, written_count),
            });
        }
        let precedence_override = alternative.precedence.as_ref().and_then(|mention| {
            let terminal = self.declare(mention).terminal();
            if terminal.is_none() {
                self.report(
                    mention,
                    "has rules, so it can have no precedence",
                    "name a token after `%prec`",
                );
            }
            terminal
        });
        if let Some(&Symbol::Nonterminal(lhs)) = self.symbols.get(&alternative.lhs.key) {
            self.builder.rules.push(Rule {
                number: RuleNumber::new(number),
                lhs,
                rhs,
                precedence_override,
                dynamic_precedence: alternative.dynamic_precedence,
                span: alternative.span,
            });
        }
    }

    /// Its empty rule goes before the rule that holds it, which settles conflicts as Bison does.
    fn mid_rule_action(&mut self, code: Span, written_count: usize) -> Symbol {
        self.mid_rule_count += 1;
        let name = format!("$@{}", self.mid_rule_count);
        let lhs = self.builder.add_nonterminal(&name, true, code);
        self.builder.rules.push(Rule {
            number: RuleNumber::new(written_count + self.mid_rule_count),
            lhs,
            rhs: Vec::new(),
            precedence_override: None,
            dynamic_precedence: None,
            span: code,
        });
        Symbol::Nonterminal(lhs)
    }

    fn starts(&mut self, file: &File) {
        let mut seen = Set::default();
        for mention in &file.starts {
            match self.symbols.get(&mention.key) {
                Some(Symbol::Nonterminal(id)) if !seen.insert(*id) => {}
                Some(Symbol::Nonterminal(id)) => self.builder.starts.push(*id),
                // After a fault that ended the reading, there are no rules at all.
                _ if file.alternatives.is_empty() => {}
                _ => self.report(
                    mention,
                    "has no rules, so it cannot be the start symbol",
                    "name a nonterminal in `%start`",
                ),
            }
        }
        if file.starts.is_empty() {
            self.builder.starts.push(NonterminalId::new(0));
        }
    }
}

/// `%no-default-prec`: where a rule would take its last terminal's precedence, it gets a `%prec`
/// that names a terminal with none.
fn drop_default_precedence(builder: &mut GrammarBuilder) {
    let mut none = None;
    for index in 0..builder.rules.len() {
        let rule = &builder.rules[index];
        let last = rule.rhs.iter().rev().find_map(|symbol| symbol.terminal());
        let inherits = last.is_some_and(|id| builder.terminals[id.index()].precedence.is_some());
        if inherits && rule.precedence_override.is_none() {
            let span = rule.span;
            none = none.or_else(|| Some(builder.add_terminal("%no-default-prec", span)));
            builder.rules[index].precedence_override = none;
        }
    }
}

/// To Bison `a`, `'a'` and `"a"` are three tokens. A name keeps its word, then the first literal
/// its text; the others go by their names, quotes and all.
fn drop_clashing_texts(builder: &mut GrammarBuilder) {
    let names = builder.terminals.iter().skip(1);
    let mut taken: Set<String> = names.map(|terminal| terminal.name.clone()).collect();
    let mut terminals: Vec<_> = builder.terminals.iter_mut().gather();
    terminals.order_by_key(|terminal| !terminal.name.starts_with('\''));
    for terminal in terminals {
        if let Some(text) = &terminal.text
            && *text != terminal.name
            && !taken.insert(text.clone())
        {
            terminal.text = None;
            terminal.display.clone_from(&terminal.name);
        }
    }
}
