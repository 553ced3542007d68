//! Reading a grammar, and showing what came of it.

use lrgen_core::automaton::DEFAULT_MAX_STATES;
use lrgen_core::diagnostic::{Diagnostic, Source};
use lrgen_core::grammar::Method;
use lrgen_core::lexer::Lexer;
use lrgen_core::specification::{ActionBody, Notation, Specification, TypePiece, Value, ValueType};
use lrgen_core::table::Table;

/// Runs the reader and, as every caller does next, builds the lexer.
pub fn attempt(source: &Source, notation: Notation) -> (Option<Specification>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let specification = lrgen_core::read::read(source, notation, &mut diagnostics).specification;
    if let Some(specification) = &specification
        && let Some(lexer) = &specification.lexer
    {
        Lexer::build(lexer, &specification.grammar, &mut diagnostics);
    }
    (specification, diagnostics)
}

pub fn render(source: &Source, diagnostics: &[Diagnostic]) -> String {
    let each = diagnostics.iter().map(|it| it.render(source, false) + "\n");
    each.collect()
}

/// A `.g` grammar of which there is nothing to say.
pub fn read(text: &str) -> Specification {
    let source = Source::new("test.g", text);
    let (specification, diagnostics) = attempt(&source, Notation::Lrgen);
    assert!(diagnostics.is_empty(), "{}", render(&source, &diagnostics));
    specification.unwrap()
}

/// The files in a `.cases` file, each of which follows a line `=== name`.
pub fn cases(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let each = text.split("=== ").skip(1);
    each.map(|case| case.split_once('\n').unwrap())
}

/// Each plain rule with its value: `$n` is a symbol, `[…]` a list, and `{code}(…)` an action.
pub fn rules(text: &str) -> Vec<String> {
    let specification = read(text);
    let grammar = &specification.grammar;
    let each = grammar.rules().iter().zip(&specification.semantics.rules);
    let spelled = each.skip(grammar.starts().len()).map(|(rule, own)| {
        let value = spell_value(text, &specification, &own.value);
        format!("{} = {value}", grammar.spell_rule(rule, None))
    });
    spelled.collect()
}

fn spell_value(text: &str, specification: &Specification, value: &Value) -> String {
    let spell = |value| spell_value(text, specification, value);
    match value {
        Value::Symbol(position) => format!("${}", position + 1),
        Value::Absent => "None".to_owned(),
        Value::Present(inner) => format!("Some({})", spell(inner)),
        Value::EmptyList => "[]".to_owned(),
        Value::Append(list, item) => format!("{} + {}", spell(list), spell(item)),
        Value::Group { parts, kept, .. } => match kept[..] {
            [only] => spell(&parts[only]),
            _ => {
                let kept: Vec<_> = kept.iter().map(|&index| spell(&parts[index])).collect();
                format!("({})", kept.join(", "))
            }
        },
        Value::Action {
            action, arguments, ..
        } => {
            let code = match &specification.semantics.actions[action.index()].body {
                ActionBody::Written(block) => &text[block.span.range()],
                _ => "first",
            };
            let arguments: Vec<_> = arguments.iter().map(|it| spell(&it.value)).collect();
            format!("{code}({})", arguments.join(", "))
        }
        other => panic!("{other:?}"),
    }
}

pub fn spell_type(value_type: &ValueType) -> String {
    let of_piece = |piece: &TypePiece| match piece {
        TypePiece::Text(text) => text.clone(),
        TypePiece::Argument(_, argument) => spell_type(argument),
    };
    match value_type {
        ValueType::Unit => "()".to_owned(),
        ValueType::Text => "&str".to_owned(),
        ValueType::Written(pieces, _) => pieces.iter().map(of_piece).collect(),
        ValueType::Option(inner) => format!("Option<{}>", spell_type(inner)),
        ValueType::List(inner) => format!("Vec<{}>", spell_type(inner)),
        ValueType::Tuple(parts) => {
            let parts: Vec<_> = parts.iter().map(spell_type).collect();
            format!("({})", parts.join(", "))
        }
        other => format!("{other:?}"),
    }
}

pub fn table(specification: &Specification, method: Method) -> Table {
    Table::build(
        &specification.grammar,
        method,
        DEFAULT_MAX_STATES,
        &mut |_| {},
    )
    .unwrap()
}
