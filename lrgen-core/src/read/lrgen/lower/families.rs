//! The rules of a grammar, gathered by name.

use crate::diagnostic::{Diagnostic, Span};
use crate::hash::{Map, Set};
use crate::id::define_id;
use crate::read::lrgen::tree::{Declaration, Definition, File, Spelling, Type, Word};
use crate::read::problems::{Problems, counted};

/// How many parameters a rule may have.
const MAX_PARAMETERS: usize = 64;

define_id! {
    /// All the definitions of one name.
    pub(super) FamilyId
}

pub(super) struct Family<'a> {
    /// The first definition that is not an `%extend`.
    pub(super) head: &'a Definition<'a>,
    pub(super) inline: bool,
    /// The type, and the names that the parameters have in it.
    pub(super) value_type: Option<(&'a Type, &'a [Word<'a>])>,
}

impl Family<'_> {
    /// Whether it is one nonterminal as it stands.
    pub(super) fn is_plain(&self) -> bool {
        !self.inline && self.head.parameters.is_empty()
    }
}

#[derive(Default)]
pub(super) struct Families<'a> {
    pub(super) list: Vec<Family<'a>>,
    by_name: Map<&'a str, FamilyId>,
    /// The definitions that are fit to be expanded, in file order.
    pub(super) definitions: Vec<(FamilyId, &'a Definition<'a>)>,
}

impl<'a> Families<'a> {
    /// `extensions` are the places of the names that follow an `%extend`.
    pub(super) fn gather(file: &'a File<'a>, extensions: &Set<Span>, problems: &Problems) -> Self {
        let mut families = Self::default();
        let mut ids: Vec<Option<FamilyId>> = vec![None; file.definitions.len()];
        for (index, definition) in file.definitions.iter().enumerate() {
            if !extensions.contains(&definition.name.span) {
                families.check_file(definition.name, problems);
                ids[index] = families.add(definition, problems);
            }
        }
        for declaration in &file.declarations {
            let Declaration::Type(written, names) = declaration else {
                continue;
            };
            for &name in names {
                if let Some(id) = families.find(name) {
                    let parameters = &families.get(id).head.parameters;
                    families.give_type(id, written, parameters, problems);
                }
            }
        }
        // An `%extend` may come before its rule, as when the root includes a file of additions.
        for (index, definition) in file.definitions.iter().enumerate() {
            if extensions.contains(&definition.name.span) {
                families.check_extension(definition, file, problems);
                ids[index] = families.add(definition, problems);
            }
            if let Some(id) = ids[index] {
                families.definitions.push((id, definition));
            }
        }
        families
    }

    pub(super) fn find(&self, word: Word) -> Option<FamilyId> {
        match word.spelling {
            Spelling::Name => self.by_name.get(word.text).copied(),
            _ => None,
        }
    }

    pub(super) fn get(&self, id: FamilyId) -> &Family<'a> {
        &self.list[id.index()]
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (FamilyId, &Family<'a>)> {
        (0..).map(FamilyId::new).zip(&self.list)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &'a str> {
        self.list.iter().map(|family| family.head.name.text)
    }

    /// Reports a rule that another file has defined, since the two may have met by accident.
    fn check_file(&self, name: Word, problems: &Problems) {
        let first: Option<Span> = self.find(name).map(|id| self.get(id).head.name.span);
        if let Some(first) = first.filter(|it| it.file() != name.span.file()) {
            let error: Diagnostic =
                Diagnostic::error(format!("`{}` is defined in two files", name.text))
                    .at(name.span, "")
                    .at(first, "first here");
            let hint: String = format!(
                "write `%extend {}` to add alternatives to it, or rename one of them",
                name.text
            );
            problems.add(error.hint(hint));
        }
    }

    /// Reports an `%extend` that has no rule to add to, or that would change its rule's nature.
    fn check_extension(&self, extension: &Definition, file: &File, problems: &Problems) {
        let Word { text, span, .. } = extension.name;
        if file.excuses(text) {
            return;
        }
        let Some(family) = self.find(extension.name).map(|id| self.get(id)) else {
            let otherwise: &str = "include the file that defines it, or remove `%extend`";
            let message: String = format!("there is no rule `{text}` to extend");
            let meant: Option<&str> = problems.nearest(text, self.names());
            return problems.unknown(span, message, meant, otherwise);
        };
        let (span, change) = match extension.value_type {
            Some(written) if family.value_type.is_none() => (written.span, "give it a type"),
            _ if extension.inline && !family.inline => (span, "make it `%inline`"),
            _ => return,
        };
        let message: String = format!("`%extend` adds to `{text}`, and cannot {change}");
        let error: Diagnostic = Diagnostic::error(message)
            .at(span, "")
            .at(family.head.name.span, "it is defined here");
        problems.add(error.hint("do that where it is defined"));
    }

    /// Gives the family, if the definition is fit to be expanded.
    fn add(&mut self, definition: &'a Definition<'a>, problems: &Problems) -> Option<FamilyId> {
        let Definition {
            name, parameters, ..
        } = definition;
        if matches!(name.text, "error" | "ε") {
            let message = format!("`{}` is built in, and cannot have rules", name.text);
            problems.error(name.span, message, "give this rule another name");
            return None;
        }
        if let Some(extra) = parameters.get(MAX_PARAMETERS) {
            let message = format!(
                "`{}` has more than {MAX_PARAMETERS} parameters, the limit",
                name.text
            );
            problems.error(extra.span, message, "split it into several rules");
            return None;
        }
        for (index, parameter) in parameters.iter().enumerate() {
            if let Some(first) = parameters[..index]
                .iter()
                .find(|it| it.text == parameter.text)
            {
                let message = format!("two parameters are called `{}`", parameter.text);
                problems.repeated(parameter.span, first.span, message);
            }
        }
        let id = *self.by_name.entry(name.text).or_insert_with(|| {
            self.list.push(Family {
                head: definition,
                inline: false,
                value_type: None,
            });
            FamilyId::new(self.list.len() - 1)
        });
        let family = &mut self.list[id.index()];
        let arity = family.head.parameters.len();
        if arity != parameters.len() {
            let message = format!(
                "the definitions of `{}` differ in their parameters",
                name.text
            );
            let error = Diagnostic::error(message)
                .at(name.span, counted(parameters.len(), "parameter"))
                .at(family.head.name.span, counted(arity, "parameter"));
            problems.add(error.hint("rename one of them"));
            return None;
        }
        family.inline |= definition.inline;
        if let Some(written) = definition.value_type {
            self.give_type(id, written, parameters, problems);
        }
        Some(id)
    }

    fn give_type(
        &mut self,
        id: FamilyId,
        written: &'a Type,
        parameters: &'a [Word<'a>],
        problems: &Problems,
    ) {
        let family = &mut self.list[id.index()];
        let (first, _) = *family.value_type.get_or_insert((written, parameters));
        report_two_types(family.head.name.text, first, written, problems);
    }
}

pub(super) fn report_two_types(name: &str, one: &Type, other: &Type, problems: &Problems) {
    let differ = || {
        !one.text
            .split(' ')
            .flat_map(str::chars)
            .eq(other.text.split(' ').flat_map(str::chars))
    };
    if one.text != other.text && differ() && !one.text.is_empty() && !other.text.is_empty() {
        let (first, second) = match one.span.file() == other.span.file() {
            true => (one.span.min(other.span), one.span.max(other.span)),
            false => (one.span, other.span),
        };
        problems.repeated(
            second,
            first,
            format!("`{name}` is given two different types"),
        );
    }
}
