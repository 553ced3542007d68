//! From the syntax tree to a [`Specification`]: names resolved and rules made plain.
//!
//! Each step goes on after an error with a stand-in, so that one run reports every mistake.

mod derives;
mod expand;
mod families;
mod groups;
mod layout;
mod lexemes;
mod lexer_budget;
mod missing_bar;
mod missing_type;
mod modes;
mod patterns;
mod raw_bytes;
mod references;
mod resolve;
mod runaway;
mod scope;
mod terminals;
mod terms;
mod tokens;
mod types;
#[cfg(feature = "study")]
mod undeclared;
mod unused;
mod variant;

#[cfg(feature = "study")]
pub use {
    references::{Naming, names_of},
    types::spell as spell_type,
};

use expand::{Expansion, Fate};
use families::FamilyId;
use scope::Scope;
use terms::Terms;

use super::tree::{Declaration, File, Word};
use crate::diagnostic::{FileId, Source, Span};
use crate::gather::Gather;
use crate::grammar::{Grammar, GrammarBuilder};
use crate::hash::Set;
use crate::read::problems::Problems;
use crate::specification::{
    External, Notation, RuleValue, Semantics, Settings, Specification, TreeNames, Value,
};

/// `extensions` are the places of the names that follow an `%extend`. The result means nothing if
/// `problems` has an error.
pub(super) fn lower<'a>(
    source: &'a Source,
    file: &'a File<'a>,
    extensions: &Set<Span>,
    problems: &'a Problems,
) -> Option<Specification> {
    let mut scope = Scope::new(source, file, extensions, problems);
    let mut terms = Terms::default();
    let alternatives = resolve::resolve(&mut scope, &mut terms);
    check_type_lines(&mut scope);
    let starts = starts(&mut scope);
    let terminals = terminals::lower(&mut scope);
    let layout = layout::lower(&mut scope);
    let (lexer, lexemes) = file
        .external
        .is_none()
        .then(|| lexemes::lower(&mut scope))
        .unzip();
    unused::tokens(&scope);
    unused::dynamic_precedence(&scope);
    let derives = derives::lower(file, problems);
    runaway::check(&scope, &mut terms, &alternatives)?;
    let Expansion {
        builder,
        mut types,
        actions,
        names,
        mut values,
        families,
    } = expand::expand(&scope, terms, &alternatives, &starts)?;
    check_tree(&scope, &names);
    let groups = groups::gather(&mut scope, &families);
    if !starts.is_empty() {
        unused::rules(&scope, &families);
    }
    let grammar = finish(&scope, builder, &starts, &families).filter(|_| !problems.has_errors())?;

    for start in grammar.starts() {
        types.push(types[start.symbol.index()].clone());
    }
    let rules = grammar.rules().iter().map(|rule| {
        values[rule.number.index()].take().unwrap_or(RuleValue {
            context: Vec::new(),
            value: Value::Symbol(0),
            marks: Vec::new(),
            written: Vec::new(),
        })
    });
    let semantics = Semantics {
        items: file.items.clone(),
        parameters: file.parameters.clone(),
        generics: file.generics.clone(),
        error_type: file.error_type.map(types::verbatim),
        derives,
        external: file.external.map(|it| External {
            token_type: types::written(file, it, &[]),
            push: file.push.is_some(),
        }),
        tree: file.tree.map(|_| names),
        named_starts: !file.starts.is_empty(),
        terminals,
        nonterminals: types,
        lexemes: lexemes.unwrap_or_default(),
        actions,
        rules: rules.gather(),
    };
    Some(Specification {
        notation: Notation::Lrgen,
        settings: Settings {
            groups: groups::resolve(&scope, &groups, &grammar),
            layout,
            lexer: file.lexer.is_some(),
            ..file.settings.clone()
        },
        grammar,
        lexer,
        semantics,
    })
}

fn check_tree(scope: &Scope, names: &TreeNames) {
    const MAX_NAMES: usize = 60_000;
    let count: usize = (scope.tokens.count() + names.kinds.len()).max(names.fields.len());
    match (scope.file.tree, scope.file.first_label) {
        (None, Some(span)) => {
            let hint: &str = "add `%tree`; or, for a comment, start with `//`";
            scope.problems.error(span, "a `#Label` needs `%tree`", hint);
        }
        (Some(span), _) if count > MAX_NAMES => {
            let message: String =
                format!("a tree may have at most {MAX_NAMES} kinds, and as many fields");
            scope
                .problems
                .error(span, message, "use fewer tokens and labels");
        }
        _ => {}
    }
}

fn check_type_lines(scope: &mut Scope) {
    for declaration in &scope.file.declarations {
        if let Declaration::Type(_, names) = declaration {
            for &name in names {
                scope.family(
                    name,
                    "%type",
                    "give a token its type as in `%token <Type> NAME`",
                );
            }
        }
    }
}

/// The start symbols, or none after an error.
fn starts(scope: &mut Scope) -> Vec<FamilyId> {
    let (file, problems) = (scope.file, scope.problems);
    let wrap = "add a plain rule that uses it, and start from that";
    if file.starts.is_empty() {
        let first = default_start(scope);
        if let (None, Some(family), true) =
            (first, scope.families.list.first(), file.excused.is_empty())
        {
            let message = "no rule can be the start symbol: each is `%inline` or has parameters";
            problems.error(family.head.name.span, message, wrap);
        }
        return first.into_iter().gather();
    }
    let mut starts = Vec::new();
    let mut places = vec![None; scope.families.list.len()];
    for &word in &file.starts {
        let Some(id) = scope.family(word, "%start", wrap) else {
            continue;
        };
        if !scope.families.get(id).is_plain() {
            let message = format!(
                "`{}` is `%inline` or has parameters, so it cannot be a start symbol",
                word.text
            );
            problems.error(word.span, message, wrap);
        } else if let Some(first) = places[id.index()].replace(word.span) {
            problems.repeated(
                word.span,
                first,
                format!("`{}` is a start symbol twice", word.text),
            );
        } else {
            starts.push(id);
        }
    }
    starts
}

/// The first plain rule of the first file that has one.
fn default_start(scope: &Scope) -> Option<FamilyId> {
    let first_in = |file: Option<FileId>| {
        let mut first: Option<(FamilyId, Span)> = None;
        for &(id, definition) in &scope.families.definitions {
            let span: Span = definition.name.span;
            if scope.families.get(id).is_plain()
                && file.is_none_or(|it| it == span.file())
                && first.is_none_or(|it| span < it.1)
            {
                first = Some((id, span));
            }
        }
        first
    };
    let (id, span) = first_in(None)?;
    // Unused rules of included files get no warning, so this would lose most of a grammar in silence.
    let name: Word = scope.families.get(id).head.name;
    if !scope.problems.has_errors() && first_in(Some(name.span.file())).is_some_and(|it| it.0 != id)
    {
        let message: String = format!(
            "the start symbol is `{}`, because this is the first rule",
            name.text
        );
        (scope.problems).warning(span, message, "name the start symbol with `%start`");
    }
    Some(id)
}

fn finish(
    scope: &Scope,
    mut builder: GrammarBuilder,
    starts: &[FamilyId],
    fates: &[Fate],
) -> Option<Grammar> {
    if starts.is_empty() || scope.file.cut_short {
        return None;
    }
    builder.terminals.extend(
        scope
            .tokens
            .iter()
            .map(|(_, token)| scope.tokens.to_terminal(token)),
    );
    (builder.error, builder.glr) = (scope.tokens.error(), scope.file.glr);
    // As start symbols, the spared rules and all that they use are not reported as unused.
    let mut is_start = vec![false; fates.len()];
    let spared = if scope.problems.has_errors() {
        &scope.spared[..]
    } else {
        &[]
    };
    for family in starts.iter().chain(spared) {
        match fates[family.index()] {
            Fate::Nonterminal(id) if !std::mem::replace(&mut is_start[family.index()], true) => {
                builder.starts.push(id)
            }
            Fate::Unused => return None,
            _ => {}
        }
    }
    let mut diagnostics = Vec::new();
    let grammar = builder.finish(&mut diagnostics);
    scope.problems.extend(diagnostics);
    grammar
}
