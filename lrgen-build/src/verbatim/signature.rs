//! `%generics` and `%param`, as the generated functions declare them and pass them on.

use lrgen_core::diagnostic::Span;
use lrgen_core::gather::Gather;
use lrgen_core::order::Order;
use lrgen_core::specification::Semantics;

use super::pieces::Pieces;
use super::spelling::spell_type;
use crate::lints::ALLOW;
use crate::rust::{self, Generic, GenericKind, Generics, ParameterForm};

/// How a `%param` gets from an entry point to the actions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Passing {
    /// A shared reference is copied.
    Shared,
    /// A mutable one is reborrowed.
    Reborrowed,
    /// Any other type must be `Copy`.
    Copied,
    /// One that is declared `mut` is lent, so that each action sees what the last one made of it.
    Lent,
}

/// One `%param`, in the words of the macro's body.
pub(crate) struct Parameter {
    /// As the user spells it.
    pub(crate) word: String,
    pub(crate) name: String,
    pub(crate) passing: Passing,
    pub(crate) is_mut: bool,
    /// Its type, or for a reborrowed one the type behind the reference.
    pub(crate) inner_type: String,
}

/// What the entry points and the actions take beside their input. Each list of parameters or arguments
/// has a comma after each.
#[derive(Default)]
pub(crate) struct Signature {
    pub(crate) parameters: Vec<Parameter>,
    /// The `%param`s as an entry point declares them.
    pub(crate) declared: String,
    /// The same for the push parser, which borrows them anew in each call.
    pub(crate) declared_per_call: String,
    /// The arguments by which those pass them on.
    pub(crate) passed_in: String,
    /// The `%param`s as the inner functions declare them. A `&'a mut` loses its lifetime, or it could
    /// be lent only once.
    pub(crate) lent: String,
    /// The arguments by which those pass them on.
    pub(crate) passed: String,
    /// A statement that fails to compile, at the declaration, if a `%param` cannot be passed twice.
    pub(crate) check: String,
    /// The generic parameters, lifetimes first and `'input` among them.
    pub(super) list: Vec<Generic>,
    /// The same with their bounds.
    pub(crate) generics: String,
    /// The same without.
    pub(crate) arguments: String,
    /// The `where` clause, or nothing.
    pub(crate) bounds: String,
    /// A type that mentions each generic parameter.
    pub(crate) marker: String,
}

impl Signature {
    /// Leaves out what does not parse, which [`rust::check`] reports.
    pub(crate) fn new(semantics: &Semantics, pieces: &mut Pieces<'_>) -> Self {
        let mut signature: Self = Self::default();
        signature.add_generics(&semantics.generics, pieces);
        if let Some(external) = &semantics.external {
            signature.add_implied_bounds(&spell_type(&external.token_type));
        }
        for &span in &semantics.parameters {
            for parameter in rust::parameters_in(pieces.source, span) {
                signature.add_parameter(&parameter, pieces);
            }
        }
        signature.share(pieces);
        signature
    }

    /// Lets the entry points have the pieces of included files. A function that is never called uses
    /// each in its own file too, so that rustc shows a slip on its line and not only in a copy.
    fn share(&self, pieces: &mut Pieces<'_>) {
        pieces.shared = pieces.list.iter().gather_map(|it| it.span);
        let Self {
            generics,
            declared,
            bounds,
            check,
            ..
        } = self;
        for (index, file) in pieces.source.files().iter().enumerate().skip(1) {
            if pieces.shared.iter().any(|it| it.file() == file.id()) {
                let function: String = format!(
                    "{ALLOW}\nfn __signature{index}<{generics}>({declared}) {bounds} {{ {check} }}\n"
                );
                pieces.send(file.end(), function);
            }
        }
    }

    /// Whether any generic parameter is more than a lifetime.
    pub(crate) fn has_types(&self) -> bool {
        self.list.iter().any(|it| it.kind != GenericKind::Lifetime)
    }

    /// Whether a word may name one of the user's generic parameters.
    pub(crate) fn has_generic(&self, word: &str) -> bool {
        word != "input"
            && self
                .list
                .iter()
                .any(|it| it.name.trim_start_matches('\'') == word)
    }

    /// The `%param`s at these positions as a guard declares them, which cannot change them.
    pub(crate) fn declared_for_guards(&self, positions: &[usize]) -> String {
        let mut declared: String = String::new();
        for parameter in positions.iter().map(|&it| &self.parameters[it]) {
            let is_lent: bool = matches!(parameter.passing, Passing::Reborrowed | Passing::Lent);
            let (name, reference) = (&parameter.name, if is_lent { "&" } else { "" });
            declared += &format!(
                "#[allow(unused_variables)] {name}: {reference}{}, ",
                parameter.inner_type
            );
        }
        declared
    }

    fn add_bound(&mut self, predicate: &str) {
        self.bounds += if self.bounds.is_empty() {
            "where "
        } else {
            ", "
        };
        self.bounds += predicate;
    }

    /// Adds the bounds that the references in some code imply, such as `T: 'a` for `&'a T`. rustc
    /// infers those only for the types of parameters, and not within bounds.
    fn add_implied_bounds(&mut self, code: &str) {
        for (lifetime, referent) in rust::references_in(code) {
            let is_mentioned = |it: &&Generic| {
                it.kind != GenericKind::Constant
                    && it.name != lifetime
                    && rust::words(referent).any(|word| word == it.name)
            };
            if self.list.iter().any(|it| it.name == lifetime) {
                let mentioned = self.list.iter().filter(is_mentioned);
                let bounds: Vec<String> =
                    mentioned.gather_map(|it| format!("{}: {lifetime}", it.name));
                bounds.iter().for_each(|it| self.add_bound(it));
            }
        }
    }

    fn add_generics(&mut self, spans: &[Span], pieces: &mut Pieces<'_>) {
        let mut texts: Vec<&str> = Vec::new();
        let (mut lifetimes, mut others, mut marked) = (String::new(), String::new(), String::new());
        for &span in spans {
            let Generics {
                parameters,
                predicates,
            } = rust::generics_in(pieces.source, span);
            for generic in parameters {
                let declared: String = pieces.add_tokens(generic.span) + ", ";
                match generic.kind {
                    GenericKind::Lifetime => lifetimes += &declared,
                    _ => others += &declared,
                }
                self.list.push(generic);
            }
            for predicate in predicates {
                self.add_bound(&pieces.add_tokens(predicate));
                texts.push(pieces.source.slice(predicate));
            }
        }
        if !self.list.iter().any(|it| it.name == "'input") {
            let (name, kind) = ("'input".to_owned(), GenericKind::Lifetime);
            let span: Span = pieces.source.start();
            self.list.insert(0, Generic { name, kind, span });
            lifetimes.insert_str(0, "'input, ");
        }
        self.list
            .order_by_key(|it| it.kind != GenericKind::Lifetime);
        for Generic { name, kind, .. } in &self.list {
            self.arguments += &format!("{name}, ");
            match kind {
                GenericKind::Lifetime => marked += &format!("&{name} (), "),
                GenericKind::Type => marked += &format!("*const {name}, "),
                GenericKind::Constant => {}
            }
        }
        texts.into_iter().for_each(|it| self.add_implied_bounds(it));
        self.arguments.truncate(self.arguments.len() - 2);
        self.generics = (lifetimes + &others).trim_end_matches([',', ' ']).into();
        self.marker = format!("fn() -> ({marked})");
    }

    fn add_parameter(&mut self, parameter: &rust::Parameter, pieces: &mut Pieces<'_>) {
        let mut matcher: String = if parameter.is_mut {
            "mut ".into()
        } else {
            String::new()
        };
        let name: String = pieces.bind(&mut matcher, "tt");
        matcher += ": ";
        let mut lifetime: String = String::new();
        if let ParameterForm::Mutable { has_lifetime } = parameter.form {
            matcher += "&";
            if has_lifetime {
                lifetime = pieces.bind(&mut matcher, "tt") + " ";
            }
            matcher += "mut ";
        }
        let inner_type: String = pieces.bind(&mut matcher, "ty");
        pieces.add_braced(parameter.span, &matcher);
        let passing: Passing = match parameter.form {
            ParameterForm::Mutable { .. } => Passing::Reborrowed,
            _ if parameter.is_mut => Passing::Lent,
            ParameterForm::Shared => Passing::Shared,
            ParameterForm::Other => Passing::Copied,
        };
        let (by_value, by_reference) = (
            format!("{name}: {inner_type}, "),
            format!("{name}: &mut {inner_type}, "),
        );
        let (declared, per_call, lent) = match passing {
            Passing::Reborrowed => (
                format!("{name}: &{lifetime}mut {inner_type}, "),
                by_reference.clone(),
                by_reference,
            ),
            Passing::Lent => (
                format!("mut {by_value}"),
                format!("mut {by_value}"),
                by_reference,
            ),
            _ => (by_value.clone(), by_value.clone(), by_value),
        };
        self.declared += &declared;
        self.declared_per_call += &per_call;
        self.lent += &lent;
        self.passed_in += &format!(
            "{}{name}, ",
            if passing == Passing::Lent {
                "&mut "
            } else {
                ""
            }
        );
        self.passed += &format!("{name}, ");
        let parameter: Parameter = Parameter {
            word: parameter.name.clone(),
            name,
            passing,
            is_mut: parameter.is_mut,
            inner_type,
        };
        if passing == Passing::Copied {
            self.check += &parameter.check();
        }
        self.parameters.push(parameter);
    }
}

impl Parameter {
    /// A statement that does nothing, but fails to compile if the value cannot be passed twice. That
    /// spares the user an error about each move.
    pub(crate) fn check(&self) -> String {
        let name: &str = &self.name;
        format!(
            "if false {{ __rt::Reusable {{ value: {name}, way: __rt::PhantomData }}; __rt::absent() }}\n"
        )
    }
}
