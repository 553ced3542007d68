//! The built-in lexer: its modes, literals and patterns, and their code.

use super::lexer_budget::Budget;
use super::modes::Modes;
use super::patterns::Patterns;
use super::references;
use super::scope::Scope;
use crate::diagnostic::Diagnostic;
use crate::gather::Gather;
use crate::grammar::TerminalId;
use crate::hash::{Map, Set};
use crate::lexer::{Lexeme, LexerDefinition, ModeChange, ModeId, Pattern};
use crate::read::lrgen::tree::{Change, Code, Declaration, Spelling, TokenLine, Word};
use crate::specification::{Block, LexemeCode};

struct Collector<'s, 'a> {
    scope: &'s Scope<'a>,
    modes: Modes<'a>,
    patterns: Patterns<'s, 'a>,
    budget: Budget,
    lexemes: Vec<Lexeme>,
    code: Vec<LexemeCode>,
    /// The index of each literal token's lexeme in each mode.
    literals: Map<(TerminalId, ModeId), usize>,
    default_actions: Map<TerminalId, Block>,
    with_text: Set<TerminalId>,
}

pub(super) fn lower(scope: &mut Scope) -> (LexerDefinition, Vec<LexemeCode>) {
    let mut soft = Set::default();
    for declaration in &scope.file.declarations {
        if let Declaration::Soft(words) = declaration {
            soft.extend(words.iter().filter_map(|&word| scope.token(word, "%soft")));
        }
    }
    let mut budget: Budget = Budget::default();
    let mut collector = Collector {
        scope,
        modes: Modes::declare(scope.source, scope.file),
        patterns: Patterns::declare(scope, &mut budget),
        budget,
        lexemes: Vec::new(),
        code: Vec::new(),
        literals: Map::default(),
        default_actions: Map::default(),
        with_text: Set::default(),
    };
    collector.declared();
    collector.undeclared();
    collector.modes.check(scope, &collector.lexemes);
    for (lexeme, code) in collector.lexemes.iter_mut().zip(&mut collector.code) {
        lexeme.has_more = code.more.is_some();
        lexeme.has_guard = code.guard.is_some();
        lexeme.has_skip_action = lexeme.terminal.is_none() && code.action.is_some();
        if let Some(token) = lexeme.terminal {
            lexeme.soft = soft.contains(&token);
            if let (None, Some(action)) = (&code.action, collector.default_actions.get(&token))
                && collector.budget.copies(scope.problems, action)
            {
                code.action = Some(action.clone());
            }
        }
    }
    let definition = LexerDefinition {
        modes: collector.modes.names().gather_map(str::to_owned),
        lexemes: collector.lexemes,
        encoding: scope.file.encoding(),
    };
    (definition, collector.code)
}

impl<'a> Collector<'_, 'a> {
    fn declared(&mut self) {
        let mut modes: Vec<ModeId> = vec![ModeId::INITIAL];
        for declaration in &self.scope.file.declarations {
            match declaration {
                Declaration::Mode(names) => modes = self.modes.ids(self.scope, names),
                Declaration::Token(line) => {
                    let first: usize = self.lexemes.len();
                    modes.iter().for_each(|&mode| self.line(line, mode));
                    for lexeme in &mut self.lexemes[first..] {
                        lexeme.is_join = line.join.is_some();
                    }
                }
                _ => {}
            }
        }
    }

    fn line(&mut self, line: &TokenLine<'a>, mode: ModeId) {
        let (scope, problems) = (self.scope, self.scope.problems);
        let terminal = line.subject.and_then(|word| scope.tokens.find(word));
        if line.subject.is_some() && terminal.is_none() {
            return;
        }
        if let Some(code) = line.matcher {
            let hint = r#"add `%external <YourToken>`, or give the token a pattern, `r"…"`"#;
            problems.error(
                code.span,
                "`match` is for tokens of an external lexer",
                hint,
            );
            self.with_text.extend(terminal);
        }
        let resolve = |code: Option<&Code>, allowed, place| {
            code.map(|code| references::fixed(scope, code, allowed, place))
        };
        let code = LexemeCode {
            action: match terminal {
                Some(_) => resolve(line.action, &["$1", "@1", "$$", "@$"], "a token's action"),
                None => resolve(line.action, &["$1", "@1"], "the action of a `%skip`"),
            },
            guard: resolve(line.guard, &["$1", "$rest"], "a guard"),
            more: resolve(line.more, &["$1", "$rest"], "a `more` block"),
        };
        let change = line
            .change
            .and_then(|change| self.modes.change(scope, change));
        let literal = terminal.and_then(|id| Some((id, scope.tokens.get(id).literal?)));
        match (literal, line.patterns.first(), terminal) {
            (Some((id, literal)), None, _) => {
                self.literal_line(line, id, literal, mode, change, code)
            }
            (Some((id, literal)), Some(pattern), _) => {
                let name = &scope.tokens.get(id).name;
                let error = Diagnostic::error(format!(
                    "`{name}` is a literal, and cannot have a pattern too"
                ))
                .at(pattern.span, "")
                .at(literal.span, "this is its text");
                problems.add(
                    error.hint(
                        r#"write `%token NAME "alias" r"…"`, with the alias in double quotes"#,
                    ),
                );
                self.with_text.insert(id);
            }
            (None, None, Some(id)) => self.line_without_pattern(line, id, code.action),
            _ => {
                for &pattern in &line.patterns {
                    if pattern.spelling == Spelling::DoubleQuoted {
                        self.warn_if_pattern(pattern);
                    }
                    let mut blocks = code.action.iter().chain(&code.more).chain(&code.guard);
                    if blocks.all(|block| self.budget.copies(problems, block)) {
                        self.add(pattern, terminal, mode, change, code.clone());
                    }
                    self.with_text.extend(terminal);
                }
            }
        }
    }

    /// A literal has one lexeme in a mode, to which each of its lines there may add something.
    fn literal_line(
        &mut self,
        line: &TokenLine,
        id: TerminalId,
        literal: Word<'a>,
        mode: ModeId,
        change: Option<ModeChange>,
        code: LexemeCode,
    ) {
        let span = line
            .alias
            .or(line.subject)
            .map_or(literal.span, |word| word.span);
        if let Some(action) = &code.action {
            self.default_actions
                .entry(id)
                .or_insert_with(|| action.clone());
        }
        let Some(&index) = self.literals.get(&(id, mode)) else {
            if let Some(alias) = line
                .alias
                .filter(|it| it.spelling == Spelling::DoubleQuoted)
            {
                self.warn_if_pattern(alias);
            }
            self.literals.insert((id, mode), self.lexemes.len());
            let word = Word {
                span,
                spelling: Spelling::SingleQuoted,
                ..literal
            };
            return self.add(word, Some(id), mode, change, code);
        };
        let (lexeme, known) = (&mut self.lexemes[index], &mut self.code[index]);
        let clashes = [
            (code.action.is_some() && known.action.is_some(), "actions"),
            (code.more.is_some() && known.more.is_some(), "`more` blocks"),
            (code.guard.is_some() && known.guard.is_some(), "guards"),
            (
                change.is_some() && lexeme.change.is_some(),
                "changes of mode",
            ),
        ];
        if let Some((_, what)) = clashes.iter().find(|(clashes, _)| *clashes) {
            let message = format!(
                "`{}` is given two {what} in one mode",
                self.scope.tokens.get(id).name
            );
            self.scope.problems.repeated(span, lexeme.span, message);
        }
        lexeme.change = lexeme.change.or(change);
        known.action = known.action.take().or(code.action);
        known.more = known.more.take().or(code.more);
        known.guard = known.guard.take().or(code.guard);
    }

    fn warn_if_pattern(&self, literal: Word) {
        let class = literal.text.split_once('[');
        let class = class.and_then(|(_, rest)| rest.split_once(']'));
        let is_class = |(inside, after): (&str, &str)| {
            after.starts_with(['+', '*']) || inside.trim_matches('-').contains('-')
        };
        let escapes = [r"\d", r"\w", r"\s"];
        if class.is_some_and(is_class) || escapes.iter().any(|it| literal.text.contains(it)) {
            self.scope.problems.warning(
                literal.span,
                "this looks like a pattern, but matches only this very text",
                r#"write `r"…"` for a pattern, or single quotes for the text"#,
            );
        }
    }

    fn line_without_pattern(&mut self, line: &TokenLine, id: TerminalId, action: Option<Block>) {
        let (name, problems) = (&self.scope.tokens.get(id).name, self.scope.problems);
        let stray = line
            .more
            .or(line.guard)
            .map(|code| code.span)
            .or(line.change.map(Change::span));
        if let Some(span) = stray.filter(|_| !self.scope.file.excuses(name)) {
            let hint = format!("move it to a line that has a pattern of `{name}`");
            problems.error(
                span,
                "this applies to a pattern, but the line has none",
                hint,
            );
        }
        if let Some(action) = action {
            let span = action.span;
            if let Some(first) = self.default_actions.insert(id, action) {
                problems.repeated(
                    span,
                    first.span,
                    format!("`{name}` is given two default actions"),
                );
            }
        }
    }

    fn add(
        &mut self,
        word: Word<'a>,
        terminal: Option<TerminalId>,
        mode: ModeId,
        change: Option<ModeChange>,
        code: LexemeCode,
    ) {
        self.with_text.extend(terminal);
        let file = self.scope.file;
        let pattern: Option<Pattern> = match word.spelling {
            Spelling::Pattern => self.patterns.pattern(word, &mut self.budget),
            _ => self.budget.admits(self.scope.problems, word).then(|| {
                Pattern::literal(word.text, file.case_insensitive.is_some(), file.encoding())
            }),
        };
        let Some(pattern) = pattern else { return };
        self.lexemes.push(Lexeme {
            pattern,
            terminal,
            mode,
            change,
            soft: false,
            has_more: false,
            has_guard: false,
            has_skip_action: false,
            is_join: false,
            span: word.span,
        });
        self.code.push(code);
    }

    /// Adds the literals that only rules mention, and reports the tokens that nothing can match.
    fn undeclared(&mut self) {
        let scope = self.scope;
        for (id, token) in scope.tokens.iter() {
            let Some(used) = token.used else { continue };
            let name = &token.name;
            if self.with_text.contains(&id) || token.is_layout || Some(id) == scope.tokens.error() {
                continue;
            }
            if let Some(literal) = token.literal {
                self.add(
                    literal,
                    Some(id),
                    ModeId::INITIAL,
                    None,
                    LexemeCode::default(),
                );
            } else if !scope.file.excuses(name) {
                let error = Diagnostic::error(format!("the token `{name}` has no pattern"))
                    .at(token.declared.unwrap_or(token.span), "")
                    .at(used, "so this could never match")
                    .hint(format!(r#"give it a pattern, `%token {name} r"…"`, or its text, `%token {name} "…"`"#));
                scope.problems.add(error);
            }
        }
    }
}
