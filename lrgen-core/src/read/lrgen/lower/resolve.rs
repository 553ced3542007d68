//! From the names in each alternative to terms, and from its actions to blocks.

use super::families::FamilyId;
use super::references::Actions;
use super::scope::Scope;
use super::terms::{Separated, Sequence, Term, TermId, Terms};
use crate::diagnostic::{Diagnostic, Span};
use crate::gather::Gather;
use crate::read::lrgen::tree::{Alternative, Definition, Form, Part, Spelling, Type, Word};
use crate::read::problems::counted;
use crate::specification::Block;

/// What stands at one position of an alternative.
pub(super) enum Slot<'a> {
    Term(TermId),
    Action(Block, Option<&'a Type>),
}

/// A written alternative with its names resolved. Its index is its rule number less one.
pub(super) struct Resolved<'a> {
    pub(super) family: FamilyId,
    pub(super) definition: &'a Definition<'a>,
    pub(super) syntax: &'a Alternative<'a>,
    pub(super) slots: Vec<Slot<'a>>,
    pub(super) action: Option<Block>,
    pub(super) precedence: Option<TermId>,
    /// Whether it has no stand-in for something faulty, so that its types mean something.
    pub(super) sound: bool,
}

struct Resolver<'s, 'a> {
    scope: &'s mut Scope<'a>,
    terms: &'s mut Terms,
    definition: &'a Definition<'a>,
    sound: bool,
}

/// Every alternative, in file order.
pub(super) fn resolve<'a>(scope: &mut Scope<'a>, terms: &mut Terms) -> Vec<Resolved<'a>> {
    let mut resolved = Vec::new();
    for (family, definition) in scope.families.definitions.clone() {
        for syntax in &definition.alternatives {
            let resolver = Resolver {
                scope,
                terms,
                definition,
                sound: true,
            };
            resolved.push(resolver.alternative(family, syntax));
        }
    }
    resolved
}

impl<'a> Resolver<'_, 'a> {
    fn alternative(mut self, family: FamilyId, syntax: &'a Alternative<'a>) -> Resolved<'a> {
        let mut terms = Vec::with_capacity(syntax.parts.len());
        for part in &syntax.parts {
            terms.push(self.part(part));
        }
        let precedence = syntax.precedence.and_then(|word| self.precedence(word));
        let mut slots = Vec::with_capacity(terms.len());
        let mut action = None;
        if syntax.damaged {
            slots.extend(self.stand_in(syntax.span).map(Slot::Term));
        } else {
            let is_typed = self.scope.families.get(family).value_type.is_some()
                || self.scope.file.excuses(self.definition.name.text);
            let mut actions = Actions::new(self.scope, self.definition, syntax, is_typed);
            for (position, term) in terms.into_iter().enumerate() {
                slots.extend(match syntax.parts[position].form {
                    Form::Action(written, code) => {
                        Some(Slot::Action(actions.resolve(code, position), written))
                    }
                    _ => term.map(Slot::Term),
                });
            }
            action = syntax
                .action
                .map(|code| actions.resolve(code, syntax.parts.len()));
        }
        Resolved {
            family,
            definition: self.definition,
            syntax,
            slots,
            action,
            precedence,
            sound: self.sound,
        }
    }

    fn intern(&mut self, term: Term, span: Span) -> TermId {
        self.terms.intern(self.scope, term, span)
    }

    fn stand_in(&mut self, span: Span) -> Option<TermId> {
        self.sound = false;
        let token = self.scope.tokens.stand_in(self.scope.source)?;
        Some(self.intern(Term::Terminal(token), span))
    }

    /// The term of anything but an action.
    fn part(&mut self, part: &'a Part<'a>) -> Option<TermId> {
        let term = match &part.form {
            Form::Action(..) => return None,
            Form::Symbol(word) => self.symbol(*word, Vec::new(), part.span),
            Form::Call(word, arguments) => {
                let arguments = self.parts(arguments);
                self.symbol(*word, arguments, part.span)
            }
            Form::Repeat(item, repeat) => self.part(item).map(|item| Term::Repeat(item, *repeat)),
            Form::Group(alternatives) => {
                let each = alternatives.iter().map(|alternative| Sequence {
                    terms: self.parts(&alternative.parts),
                    label: alternative.label.map(|it| it.text.into()),
                    precedence: alternative
                        .precedence
                        .and_then(|word| self.precedence(word)),
                });
                let sequences: Vec<_> = each.gather();
                if let [
                    Sequence {
                        terms,
                        precedence: None,
                        label: None,
                    },
                ] = sequences.as_slice()
                    && let [only] = terms[..]
                {
                    return Some(only);
                }
                Some(Term::Group(sequences))
            }
        };
        match term {
            Some(term) => Some(self.intern(term, part.span)),
            None => self.stand_in(part.span),
        }
    }

    fn parts(&mut self, parts: &'a [Part<'a>]) -> Vec<TermId> {
        parts.iter().filter_map(|part| self.part(part)).gather()
    }

    fn parameter(&self, word: Word) -> Option<Term> {
        let mut parameters = self.definition.parameters.iter();
        let index =
            parameters.position(|it| it.text == word.text && word.spelling == Spelling::Name);
        index.map(Term::Parameter)
    }

    fn symbol(&mut self, word: Word<'a>, arguments: Vec<TermId>, span: Span) -> Option<Term> {
        let given = arguments.len();
        let (term, wanted) = if let Some(parameter) = self.parameter(word) {
            (Some(parameter), 0)
        } else if let Some(id) = self.scope.families.find(word) {
            let wanted = self.scope.families.get(id).head.parameters.len();
            (Some(Term::Rule(id, arguments)), wanted)
        } else if let Some(id) = self.scope.tokens.intern(word) {
            self.scope.tokens.get_mut(id).used.get_or_insert(word.span);
            (Some(Term::Terminal(id)), 0)
        } else if let Some(list) = Separated::ALL.into_iter().find(|it| it.name() == word.text) {
            let pair = arguments.first().zip(arguments.last());
            (
                pair.map(|(&item, &separator)| Term::Separated(list, item, separator)),
                2,
            )
        } else {
            self.unknown(word, given);
            self.spare(span);
            return None;
        };
        if given != wanted {
            self.wrong_count(word, span, given, wanted);
            self.spare(span);
            return None;
        }
        term
    }

    /// Keeps the rules that a faulty call names from being reported as unused.
    fn spare(&mut self, call: Span) {
        if self.scope.problems.is_full() {
            return;
        }
        let is_edge = |character| !regex_syntax::is_word_character(character);
        for text in self.scope.source.slice(call).split(is_edge) {
            let word = Word {
                text,
                ..self.definition.name
            };
            self.scope.spared.extend(self.scope.families.find(word));
        }
    }

    fn unknown(&mut self, word: Word<'a>, argument_count: usize) {
        let name = word.text;
        let mut others: Vec<_> = self.definition.parameters.iter().map(|it| it.text).gather();
        let hint = if argument_count > 0 {
            others.extend(Separated::ALL.map(Separated::name));
            format!(
                "define it, as in `{name}(X) : … ;`; the built-in lists are `sep0`, `sep1` and `sep_trailing`"
            )
        } else if matches!(name, "EOF" | "eof" | "YYEOF") {
            "leave it out: the parser expects the input to end after the start symbol".to_owned()
        } else if name.contains(char::is_lowercase) {
            format!("define it as a rule, `{name} : … ;`, or write `'{name}'` for the keyword")
        } else {
            format!(r#"declare it as a token, `%token {name} r"…"`, or define it as a rule"#)
        };
        self.scope.unknown(word, "symbol", &others, &hint);
    }

    fn wrong_count(&self, word: Word, span: Span, given: usize, wanted: usize) {
        let takes = if wanted == 0 {
            "no arguments".to_owned()
        } else {
            counted(wanted, "argument")
        };
        let message = format!("`{}` takes {takes}, but is given {given}", word.text);
        let mut error = Diagnostic::error(message).at(span, "");
        let mut parameters = "item, separator".to_owned();
        if let Some(id) = self.scope.families.find(word).filter(|_| wanted > 0) {
            let head = self.scope.families.get(id).head;
            error = error.at(head.name.span, "defined here");
            parameters = head.parameters.iter().map(|it| it.text).gather().join(", ");
        }
        self.scope.problems.add(error.hint(match (wanted, given) {
            (0, _) => "if the parentheses are a group, put a space before the `(`".to_owned(),
            (_, 0) => format!(
                "call it as `{}({parameters})`, with no space before the `(`",
                word.text
            ),
            _ => format!("call it as `{}({parameters})`", word.text),
        }));
    }

    fn precedence(&mut self, word: Word<'a>) -> Option<TermId> {
        if let Some(parameter) = self.parameter(word) {
            return Some(self.intern(parameter, word.span));
        }
        let name = self.scope.source.slice(word.span);
        let hint = format!("give it one with `%precedence {name}`, `%left {name}` or the like");
        let Some(id) = self.scope.tokens.intern(word) else {
            if self.scope.families.find(word).is_some() {
                self.scope.token(word, "%prec");
            } else {
                self.scope.unknown(
                    word,
                    "precedence",
                    &[],
                    &format!("declare it with `%precedence {name}`"),
                );
            }
            return None;
        };
        let token = self.scope.tokens.get_mut(id);
        token.mentioned = true;
        if token.precedence.is_none() && !self.scope.file.excuses(word.text) {
            self.scope.problems.warning(
                word.span,
                format!("`%prec` names `{name}`, which has no precedence"),
                hint,
            );
        }
        Some(self.intern(Term::Terminal(id), word.span))
    }
}
