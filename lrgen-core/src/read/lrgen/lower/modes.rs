//! The lexer's modes, and the changes between them.

use super::scope::Scope;
use crate::diagnostic::{Source, Span};
use crate::hash::{Map, Set};
use crate::lexer::{Lexeme, ModeChange, ModeId};
use crate::read::lrgen::tree::{Change, Declaration, File, Word};

const INITIAL: &str = "initial";

pub(super) struct Modes<'a> {
    /// By id: the name, and where it is first declared.
    list: Vec<(&'a str, Span)>,
    ids: Map<&'a str, ModeId>,
    entered: Set<ModeId>,
}

impl<'a> Modes<'a> {
    pub(super) fn declare(source: &Source, file: &File<'a>) -> Self {
        let mut list = vec![(INITIAL, source.start())];
        let mut ids = Map::from_iter([(INITIAL, ModeId::INITIAL)]);
        for declaration in &file.declarations {
            let Declaration::Mode(names) = declaration else {
                continue;
            };
            for name in names {
                ids.entry(name.text).or_insert_with(|| {
                    list.push((name.text, name.span));
                    ModeId::new(list.len() - 1)
                });
            }
        }
        let entered = Set::default();
        Self { list, ids, entered }
    }

    /// The modes that a `%mode` line names.
    pub(super) fn ids(&self, scope: &Scope, names: &[Word]) -> Vec<ModeId> {
        let (mut ids, mut places): (Vec<ModeId>, Map<&str, Span>) = Default::default();
        for name in names {
            match places.insert(name.text, name.span) {
                Some(first) => {
                    let message: String = format!("the mode `{}` is named twice", name.text);
                    scope.problems.repeated(name.span, first, message);
                }
                None => ids.push(self.id(name.text)),
            }
        }
        ids
    }

    fn id(&self, name: &str) -> ModeId {
        self.ids[name]
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &'a str> {
        self.list.iter().map(|&(name, _)| name)
    }

    pub(super) fn change(&mut self, scope: &Scope, change: Change) -> Option<ModeChange> {
        let (Change::Push(name) | Change::Begin(name)) = change else {
            return Some(ModeChange::Pop);
        };
        let mut id = self.ids.get(name.text).copied();
        if id.is_none() && !scope.file.excuses(name.text) {
            let meant = scope.problems.nearest(name.text, self.names());
            let hint: String = format!("put `%mode {}` before the tokens of that mode", name.text);
            let message: String = format!("unknown mode `{}`", name.text);
            scope.problems.unknown(name.span, message, meant, &hint);
            id = meant.map(|meant| self.id(meant));
        }
        self.entered.extend(id);
        match change {
            Change::Push(_) => id.map(ModeChange::Push),
            _ => id.map(ModeChange::Begin),
        }
    }

    /// Reports the modes that are never entered, and those with nothing in them.
    pub(super) fn check(&self, scope: &Scope, lexemes: &[Lexeme]) {
        let problems = scope.problems;
        let filled: Set<_> = lexemes.iter().map(|lexeme| lexeme.mode).collect();
        for (index, &(name, span)) in self.list.iter().enumerate().skip(1) {
            let id = ModeId::new(index);
            if !self.entered.contains(&id) && !scope.file.excuses(name) {
                let hint = format!("end a `%token` line with `-> push({name})`");
                problems.warning(span, format!("the mode `{name}` is never entered"), hint);
            } else if !filled.contains(&id) && !problems.has_errors() {
                let hint = "put its `%token` lines after this; a literal that is not declared \
                            belongs to `initial`";
                problems.error(span, format!("the mode `{name}` has no tokens"), hint);
            }
        }
    }
}
