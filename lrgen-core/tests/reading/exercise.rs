//! What must hold of a reading, whatever the bytes. The fuzz targets use this file too.

use lrgen_core::diagnostic::{Diagnostic, Source, has_errors};
use lrgen_core::read::read;
use lrgen_core::specification::{Notation, Reading, RuleValue, Specification, Value};

/// Reads `bytes`, and panics unless they give either a coherent grammar or a located error.
pub fn exercise(bytes: &[u8], notation: Notation) -> Option<(Source, Reading)> {
    let source = match Source::decode("test", bytes, notation == Notation::Bison) {
        Ok(source) => source,
        Err(error) => {
            assert!(error.render(false).starts_with("error"));
            return None;
        }
    };
    let mut diagnostics: Vec<Diagnostic> = Vec::new();
    let reading = read(&source, notation, &mut diagnostics);
    assert_eq!(reading.specification.is_none(), has_errors(&diagnostics));
    assert!(diagnostics.first().is_none_or(|it| it.span().is_some()));
    for diagnostic in &diagnostics {
        let rendered = diagnostic.render(&source, false);
        assert!(!rendered.contains('\x1b'), "{rendered:?}");
    }
    for fragment in &reading.fragments {
        let mut start = fragment.span.start();
        for reference in &fragment.references {
            assert!(start <= reference.start() && reference.end() <= fragment.span.end());
            assert!(source.slice(*reference).starts_with(['$', '@']));
            start = reference.end();
        }
        assert!(source.root().text().get(fragment.span.range()).is_some());
    }
    if let Some(specification) = &reading.specification {
        check_values(specification);
    }
    Some((source, reading))
}

/// Each rule's value takes each of its symbols at most once, from left to right.
fn check_values(specification: &Specification) {
    let Specification {
        grammar, semantics, ..
    } = specification;
    assert_eq!(semantics.terminals.len(), grammar.terminals().len());
    assert_eq!(semantics.nonterminals.len(), grammar.nonterminals().len());
    assert_eq!(semantics.rules.len(), grammar.rules().len());
    for (rule, RuleValue { context, value, .. }) in grammar.rules().iter().zip(&semantics.rules) {
        let mut taken: Vec<usize> = Vec::new();
        collect_symbols(specification, value, &mut taken);
        taken.push(rule.rhs.len() + context.len());
        assert!(taken.is_sorted_by(|left, right| left < right), "{value:?}");
    }
}

fn collect_symbols(specification: &Specification, value: &Value, taken: &mut Vec<usize>) {
    let parts: Vec<&Value> = match value {
        Value::Symbol(position) => return taken.push(*position),
        Value::Action {
            action, arguments, ..
        } => {
            let action = &specification.semantics.actions[action.index()];
            assert_eq!(action.parameters.len(), arguments.len());
            arguments.iter().map(|argument| &argument.value).collect()
        }
        Value::Group { parts, .. } => parts.iter().collect(),
        Value::Present(inner) => vec![inner],
        Value::Append(list, item) => vec![list, item],
        _ => Vec::new(),
    };
    for part in parts {
        collect_symbols(specification, part, taken);
    }
}
