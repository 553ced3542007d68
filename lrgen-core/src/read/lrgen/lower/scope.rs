//! Every symbol of a file by name, and what to say of a name that is not among them.

use super::families::{Families, FamilyId};
use super::tokens::Tokens;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::gather::{Gather, Push};
use crate::grammar::TerminalId;
use crate::hash::Set;
use crate::read::lrgen::tree::{File, Spelling, Word};
use crate::read::problems::Problems;

pub(super) struct Scope<'a> {
    pub(super) source: &'a Source,
    pub(super) file: &'a File<'a>,
    pub(super) problems: &'a Problems,
    pub(super) families: Families<'a>,
    pub(super) tokens: Tokens<'a>,
    /// The rules that a mistake may have been meant to use, and so are not reported as unused.
    pub(super) spared: Vec<FamilyId>,
}

impl<'a> Scope<'a> {
    pub(super) fn new(
        source: &'a Source,
        file: &'a File<'a>,
        extensions: &Set<Span>,
        problems: &'a Problems,
    ) -> Self {
        let families = Families::gather(file, extensions, problems);
        // Any rule may have been the argument of a parameter that an error lost.
        let lost_parameter = file.definitions.iter().any(|definition| {
            !definition.parameters.is_empty() && definition.alternatives.iter().any(|it| it.damaged)
        });
        let excused = families
            .iter()
            .filter(|(_, it)| lost_parameter || file.excuses(it.head.name.text));
        Self {
            source,
            file,
            problems,
            spared: excused.gather_map(|(id, _)| id),
            tokens: Tokens::declare(file, &families, problems),
            families,
        }
    }

    /// Reports a `kind` of name that is not declared. `others` are the further names in reach.
    pub(super) fn unknown(&mut self, word: Word<'a>, kind: &str, others: &[&'a str], hint: &str) {
        if self.file.excuses(word.text) || self.problems.is_full() {
            return;
        }
        let names = others
            .iter()
            .copied()
            .chain(self.families.names())
            .chain(self.tokens.names());
        let is_name = word.spelling == Spelling::Name;
        let meant = is_name
            .then(|| self.problems.nearest(word.text, names))
            .flatten();
        let message = format!("unknown {kind} `{}`", self.source.slice(word.span));
        let mut error: Diagnostic = Diagnostic::error(message).at(word.span, "");
        error = error.suggest(word.span, meant, hint);
        #[cfg(feature = "study")]
        error.offer(super::undeclared::fixes(self.source, word, kind));
        self.problems.add(error);
        let Some(text) = meant else { return };
        self.spared
            .push_some(self.families.find(Word { text, ..word }));
        if let Some(id) = self.tokens.find(Word { text, ..word }) {
            self.tokens.get_mut(id).mentioned = true;
        }
    }

    /// The token that `directive` names, which must have appeared elsewhere.
    pub(super) fn token(&mut self, word: Word<'a>, directive: &str) -> Option<TerminalId> {
        let id = self.tokens.find(word);
        if word.spelling == Spelling::Name && word.text == "error" {
            let message = format!("`{directive}` cannot name `error`");
            self.problems.error(
                word.span,
                message,
                "remove it: `error` is never in the input",
            );
            return None;
        }
        if self.families.find(word).is_some() {
            let message = format!("`{}` is a rule, but `{directive}` takes tokens", word.text);
            self.problems.error(word.span, message, "name a token here");
        } else if id.is_none() {
            self.unknown(
                word,
                "token",
                &[],
                "declare it with `%token`, or use it in a rule",
            );
        }
        id
    }

    /// The rule that `directive` names. `hint` is for when it names a token.
    pub(super) fn family(
        &mut self,
        word: Word<'a>,
        directive: &str,
        hint: &str,
    ) -> Option<FamilyId> {
        let id = self.families.find(word);
        if self.tokens.find(word).is_some() || word.spelling != Spelling::Name {
            let name = self.source.slice(word.span);
            let message = format!("`{name}` is a token, but `{directive}` takes rules");
            self.problems.error(word.span, message, hint);
        } else if id.is_none() {
            self.unknown(word, "rule", &[], "define it after the `%%`");
        }
        id
    }
}
