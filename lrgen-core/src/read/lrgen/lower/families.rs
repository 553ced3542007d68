//! The rules of a file, gathered by name.

use crate::diagnostic::Diagnostic;
use crate::hash::Map;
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
    /// The first definition.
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
    pub(super) fn gather(file: &'a File<'a>, problems: &Problems) -> Self {
        let mut families = Self::default();
        for definition in &file.definitions {
            families.add(definition, problems);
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

    fn add(&mut self, definition: &'a Definition<'a>, problems: &Problems) {
        let Definition {
            name, parameters, ..
        } = definition;
        if matches!(name.text, "error" | "ε") {
            let message = format!("`{}` is built in, and cannot have rules", name.text);
            return problems.error(name.span, message, "give this rule another name");
        }
        if let Some(extra) = parameters.get(MAX_PARAMETERS) {
            let message = format!(
                "`{}` has more than {MAX_PARAMETERS} parameters, the limit",
                name.text
            );
            return problems.error(extra.span, message, "split it into several rules");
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
            return problems.add(error.hint("rename one of them"));
        }
        family.inline |= definition.inline;
        self.definitions.push((id, definition));
        if let Some(written) = definition.value_type {
            self.give_type(id, written, parameters, problems);
        }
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
        let (first, second) = (one.span.min(other.span), one.span.max(other.span));
        problems.repeated(
            second,
            first,
            format!("`{name}` is given two different types"),
        );
    }
}
