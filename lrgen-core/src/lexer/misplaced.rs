//! Warnings about a token that a rule wants while the lexer is in a mode that lacks it.
//!
//! The rules are followed as in Earley's recogniser ("An Efficient Context-Free Parsing Algorithm",
//! 1970), with a stack of modes in place of a position in the input. Deep stacks are not followed, so
//! a case can be missed, but each that is reported can arise.

use super::definition::{Lexeme, LexemeId, ModeChange, ModeId};
use super::dfa::{Lexer, LexerStateId};
use crate::diagnostic::Diagnostic;
use crate::gather::Push;
use crate::grammar::{Grammar, NonterminalId, Rule, RuleId, Symbol, TerminalId};
use crate::hash::{Map, Set};
use crate::id::define_id;

/// How many modes may be open where a token is looked for. Skips may open as many again.
const MAX_DEPTH: usize = 3;
const MAX_STEPS: usize = 500_000;
/// How many pairs of a token and a mode are looked into.
const MAX_JUDGED: usize = 100;

define_id!(StackId);

/// A stack of modes. The first has only the initial mode.
#[derive(Clone, Copy)]
struct ModeStack {
    top: ModeId,
    below: Option<StackId>,
    depth: usize,
}

/// A place in a rule, with the modes at the rule's start and at that place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    rule: RuleId,
    dot: usize,
    origin: StackId,
    stack: StackId,
}

/// A nonterminal that starts with some stack: the items that wait for it, and the stacks at its end.
#[derive(Default)]
struct Call {
    waiting: Vec<Item>,
    exits: Vec<StackId>,
}

struct Walk<'a> {
    lexer: &'a Lexer,
    grammar: &'a Grammar,
    /// By terminal, and last those of the skips that change the mode.
    lexemes: Vec<Vec<&'a Lexeme>>,
    /// By nonterminal, whether a token that changes the mode is by itself one of its items. Such a
    /// rule lists the tokens of all modes, and leaves their order to the lexer.
    is_flat_list: Vec<bool>,
    stacks: Vec<ModeStack>,
    calls: Map<(NonterminalId, StackId), Call>,
    pending: Vec<Item>,
    steps: usize,
    /// The items whose token cannot be read.
    stuck: Vec<(Item, TerminalId)>,
    /// The places whose token can be read with some stack.
    passed: Set<(RuleId, usize)>,
}

pub(super) fn warnings(lexer: &Lexer, grammar: &Grammar) -> Vec<Diagnostic> {
    if lexer.definition.modes.len() == 1 {
        return Vec::new();
    }
    let mut walk: Walk<'_> = Walk::new(lexer, grammar);
    walk.run();
    let mut reported: Vec<TerminalId> = Vec::new();
    let mut judged: Vec<(TerminalId, ModeId)> = Vec::new();
    let mut warnings: Vec<Diagnostic> = Vec::new();
    for &(item, terminal) in &walk.stuck {
        let mode: ModeId = walk.stacks[item.stack.index()].top;
        let rule: &Rule = grammar.rule(item.rule);
        // One rule may serve several modes that each have their own pattern, as for two kinds of string.
        let is_pattern: bool = mode != ModeId::INITIAL && grammar.terminal(terminal).text.is_none();
        let may_be_shared: bool = walk.is_flat_list[rule.lhs.index()]
            || (is_pattern && walk.passed.contains(&(item.rule, item.dot)));
        let is_new: bool = !reported.contains(&terminal) && !judged.contains(&(terminal, mode));
        if is_new && !may_be_shared && judged.len() < MAX_JUDGED {
            judged.push((terminal, mode));
            let warning: Option<Diagnostic> = walk.warning(rule, terminal, mode);
            reported.push_some(warning.is_some().then_some(terminal));
            warnings.push_some(warning);
        }
    }
    warnings
}

impl<'a> Walk<'a> {
    fn new(lexer: &'a Lexer, grammar: &'a Grammar) -> Self {
        let count: usize = grammar.terminals().len();
        let mut lexemes: Vec<Vec<&Lexeme>> = vec![Vec::new(); count + 1];
        for lexeme in &lexer.definition.lexemes {
            if lexeme.terminal.is_some() || lexeme.change.is_some() {
                lexemes[lexeme.terminal.map_or(count, TerminalId::index)].push(lexeme);
            }
        }
        let changes_mode =
            |it: TerminalId| lexemes[it.index()].iter().any(|it| it.change.is_some());
        let mut is_flat_list: Vec<bool> = vec![false; grammar.nonterminals().len()];
        for rule in grammar.rules() {
            let item: Option<&[Symbol]> = rule.rhs.strip_prefix(&[Symbol::Nonterminal(rule.lhs)]);
            if let &[Symbol::Terminal(terminal)] = item.unwrap_or(&rule.rhs) {
                is_flat_list[rule.lhs.index()] |= changes_mode(terminal);
            }
        }
        Self {
            lexer,
            grammar,
            lexemes,
            is_flat_list,
            stacks: vec![ModeStack {
                top: ModeId::INITIAL,
                below: None,
                depth: 0,
            }],
            calls: Map::default(),
            pending: Vec::new(),
            steps: 0,
            stuck: Vec::new(),
            passed: Set::default(),
        }
    }

    fn run(&mut self) {
        for start in self.grammar.starts() {
            self.predict(start.rule, StackId::new(0));
        }
        let mut seen: Set<Item> = Set::default();
        let mut next: usize = 0;
        while next < self.pending.len() && self.steps + self.pending.len() < MAX_STEPS {
            let item: Item = self.pending[next];
            next += 1;
            if !seen.insert(item) {
                continue;
            }
            let rule: &Rule = self.grammar.rule(item.rule);
            match rule.rhs.get(item.dot) {
                Some(&Symbol::Terminal(terminal)) => self.scan(item, terminal),
                Some(&Symbol::Nonterminal(symbol)) => self.call(item, symbol),
                None => self.complete(item, rule.lhs),
            }
        }
    }

    fn predict(&mut self, rule: RuleId, stack: StackId) {
        self.pending.push(Item {
            rule,
            dot: 0,
            origin: stack,
            stack,
        });
    }

    fn call(&mut self, item: Item, symbol: NonterminalId) {
        let call: &mut Call = self.calls.entry((symbol, item.stack)).or_default();
        call.waiting.push(item);
        for &stack in &call.exits {
            self.pending.push(item.advanced(stack));
        }
        if call.waiting.len() == 1 {
            for &rule in self.grammar.rules_of(symbol) {
                self.predict(rule, item.stack);
            }
        }
    }

    fn complete(&mut self, item: Item, symbol: NonterminalId) {
        let call: &mut Call = self.calls.entry((symbol, item.origin)).or_default();
        if !call.exits.contains(&item.stack) {
            call.exits.push(item.stack);
            for waiting in &call.waiting {
                self.pending.push(waiting.advanced(item.stack));
            }
        }
    }

    fn scan(&mut self, item: Item, terminal: TerminalId) {
        // `error` has no lexeme, and nobody knows the modes after it.
        if self.stacks[item.stack.index()].depth > MAX_DEPTH
            || self.lexemes[terminal.index()].is_empty()
        {
            return;
        }
        let mut stacks: Vec<StackId> = vec![item.stack];
        let (mut next, mut is_readable) = (0, false);
        while let Some(&stack) = stacks.get(next) {
            next += 1;
            if self.steps > MAX_STEPS {
                return;
            }
            for after_skip in self.after(self.lexemes.len() - 1, stack) {
                if let Some(after) = after_skip.filter(|it| !stacks.contains(it)) {
                    stacks.push(after);
                }
            }
            for after in self.after(terminal.index(), stack) {
                is_readable = true;
                self.pending.push_some(after.map(|it| item.advanced(it)));
            }
        }
        if is_readable {
            self.passed.insert((item.rule, item.dot));
        } else {
            self.stuck.push((item, terminal));
        }
    }

    /// For each of the lexemes in this row that belongs to the top mode, the stack after a match.
    fn after(&mut self, row: usize, id: StackId) -> Vec<Option<StackId>> {
        let ModeStack { top, below, depth } = self.stacks[id.index()];
        let mut found: Vec<Option<StackId>> = Vec::new();
        self.steps += self.lexemes[row].len();
        for lexeme in self.lexemes[row].iter().filter(|it| it.mode == top) {
            found.push(match lexeme.change {
                None => Some(id),
                Some(ModeChange::Pop) => below,
                Some(ModeChange::Push(_)) if depth == 2 * MAX_DEPTH => None,
                Some(change @ (ModeChange::Push(top) | ModeChange::Begin(top))) => {
                    let (below, depth) = match change {
                        ModeChange::Push(_) => (Some(id), depth + 1),
                        _ => (below, depth),
                    };
                    self.steps += self.stacks.len() / 16;
                    let mut stacks = self.stacks.iter();
                    let known = stacks.position(|it| it.top == top && it.below == below);
                    Some(StackId::new(known.unwrap_or_else(|| {
                        self.stacks.push(ModeStack { top, below, depth });
                        self.stacks.len() - 1
                    })))
                }
            });
        }
        found
    }

    /// There is none if the mode skips the token's text or reads it as another, which is by design.
    fn warning(&self, rule: &Rule, terminal: TerminalId, mode: ModeId) -> Option<Diagnostic> {
        let lexer: &Lexer = self.lexer;
        let is_its = |it: &LexemeId| lexer.lexeme(*it).terminal == Some(terminal);
        let mut states = (1..lexer.state_count()).map(LexerStateId::new);
        let own: LexerStateId = states.find(|&it| lexer.candidates(it).iter().any(is_its))?;
        let here: LexerStateId =
            (lexer.shortest_text(own)).fold(lexer.line_start(mode), |at, it| lexer.step(at, it));
        if !lexer.candidates(here).is_empty() || !lexer.results(here).is_empty() {
            return None;
        }
        let (name, modes) = (
            &self.grammar.terminal(terminal).name,
            &lexer.definition.modes,
        );
        let lexeme: &Lexeme = self.lexemes[terminal.index()][0];
        let (wanted, home) = (&modes[mode.index()], &modes[lexeme.mode.index()]);
        let hint: String = match mode {
            ModeId::INITIAL => {
                format!("to have it in both, also declare `{name}` before the first `%mode`")
            }
            _ => format!("to have it in both, also declare `{name}` after `%mode {wanted}`"),
        };
        let warning =
            Diagnostic::warning(format!("`{name}` is not a token in the mode `{wanted}`"))
                .at(
                    rule.span,
                    format!("this wants `{name}` while the lexer is in `{wanted}`"),
                )
                .at(lexeme.span, format!("it belongs to the mode `{home}`"));
        Some(warning.hint(hint))
    }
}

impl Item {
    fn advanced(self, stack: StackId) -> Self {
        Self {
            dot: self.dot + 1,
            stack,
            ..self
        }
    }
}
