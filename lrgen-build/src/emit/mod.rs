//! Puts the parser's file together.
//!
//! First comes the user's code, as the argument of a macro. Its body has the entry points
//! and the semantics, which stand among the user's names and so use only names that start with `__`.
//! Last is the module `__lrgen`, with the tables and the engine.

mod engine;
mod entries;
mod glr;
mod interface;
mod lexer;
mod prefix;
mod push;
mod tree;
mod vocabulary;

use lrgen_core::diagnostic::Source;
use lrgen_core::gather::Gather;
use lrgen_core::language::Messages;
use lrgen_core::lexer::Lexer;
use lrgen_core::specification::Specification;
use lrgen_core::table::Table;

use crate::backend::code::{Code, Parts};
use crate::backend::scanner::Scanner;
use crate::backend::tables;
use crate::code::indented;
use crate::features::Features;
use crate::lints::ALLOW;
use crate::machine::Machine;
use crate::semantics::actions::Plan;
use crate::semantics::tree::shapes;
use crate::verbatim::{Call, Pieces, Signature, SourceMap};
use interface::Interface;

/// A file beside the parser's, which holds the Rust of an included file at its own lines.
#[derive(Debug)]
pub(crate) struct Companion {
    pub(crate) name: String,
    pub(crate) text: String,
}

/// The start of each generated file, which needs no table. `stem` is as for [`parser`].
pub(crate) fn source_maps(
    source: &Source,
    specification: &Specification,
    stem: Option<&str>,
) -> Vec<SourceMap> {
    let mut pieces: Pieces<'_> = Pieces::new(source, stem);
    let signature: Signature = Signature::new(&specification.semantics, &mut pieces);
    let plan: Plan<'_> = Plan::new(specification, &signature, &mut pieces);
    pieces
        .lay_out(&plan.user_code)
        .into_iter()
        .map(|it| it.map)
        .gather()
}

/// The whole file, and its companions, whose names start with `stem`. With no `stem` it stands alone.
/// `lexer` is `None` under `%external`.
pub(crate) fn parser(
    source: &Source,
    specification: &Specification,
    table: &Table,
    lexer: Option<&Lexer>,
    messages: &Messages,
    stem: Option<&str>,
) -> (String, Vec<Companion>) {
    let features: Features = Features::of(specification);
    let mut pieces: Pieces<'_> = Pieces::new(source, stem);
    let signature: Signature = Signature::new(&specification.semantics, &mut pieces);
    let plan: Plan<'_> = Plan::new(specification, &signature, &mut pieces);
    let machine: Machine = Machine::new(&specification.grammar, table, &plan.observers, &|it| {
        !specification.semantics.rules[it.index()].marks.is_empty()
    });
    let interface: Interface<'_> =
        Interface::new(source, specification, &signature, &plan, table, &machine);

    let scanner: Option<Scanner> =
        lexer.map(|it| Scanner::new(specification, it, &plan.kinds, &plan.hooks.guards));
    let code: Option<Code> = scanner.as_ref().and_then(|scanner| {
        Code::new(&Parts {
            specification,
            table,
            machine: &machine,
            kinds: &plan.kinds,
            first_bytes: &scanner.first_bytes,
            signature: &signature,
            semantics: &plan,
        })
    });

    let mut methods: String = match plan.shares_methods() {
        true => {
            tables::shared_reduce_method(&machine, &signature, &|it| plan.observe_as_member(it))
        }
        false => tables::reduce_method(&machine, &signature, &|it| plan.observe(it)),
    };
    if features.recovery {
        methods += &plan.recovery_method(table, &machine);
    }
    let mut body: String = plan.user_code.clone() + &entries::items(&interface);
    if features.prefix {
        body += &prefix::items(&interface);
    }
    if features.lexer {
        body += &lexer::items(&interface);
    }
    if features.glr {
        body += &glr::items(&interface);
    }
    if let Some(names) = &specification.semantics.tree {
        body += &tree::items(&interface, specification, names);
    }
    if features.push {
        body += &push::items(&interface);
    }
    methods += code.as_ref().map_or("", |it| &it.methods);
    body += &plan.values(&methods, code.as_ref().map_or("", |it| &it.arm));
    let (mut file, companions) = with_macros(pieces.lay_out(&plan.user_code), &body);

    file += &format!("{ALLOW}\nmod __lrgen {{\n");
    file += &indented(&engine::host(features));
    file += &indented(&vocabulary::module(
        specification,
        messages,
        &machine.numbering,
    ));
    file += &indented(&tables::module(
        specification,
        table,
        &machine,
        plan.needs_spans,
        &code.as_ref().map_or(String::new(), Code::constants),
    ));
    file.extend(
        scanner
            .iter()
            .map(|it| indented(&it.module(code.is_some()))),
    );
    if let Some(names) = &specification.semantics.tree {
        file += &indented(&shapes(specification, names, &machine.numbering));
    }
    file += &engine::modules(
        features,
        scanner.as_ref(),
        !plan.hooks.is_empty(),
        code.is_some(),
    );
    (file + "}\n", companions)
}

/// The root's call and the macros of all calls, and the other calls as files. `body` is the root's.
fn with_macros(calls: Vec<Call>, body: &str) -> (String, Vec<Companion>) {
    let (mut file, mut companions) = (String::new(), Vec::new());
    for call in calls {
        let (name, matcher) = (&call.name, &call.matcher);
        let text: String =
            call.map.text + "\n// Generated by lrgen. Edit the grammar, not this file.\n";
        let body: &str = match call.companion {
            Some(name) => {
                companions.push(Companion { name, text });
                &call.body
            }
            None => {
                file = text + "\n";
                body
            }
        };
        file += &format!("macro_rules! {name} {{ ({matcher}) => {{\n");
        file += &indented(body);
        file += &format!("}} }}\nuse {name};\n\n");
    }
    (file, companions)
}
