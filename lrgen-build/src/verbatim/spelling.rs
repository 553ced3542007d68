//! Types as Rust, in names that the user's cannot hide.

use lrgen_core::diagnostic::Span;
use lrgen_core::gather::Gather;
use lrgen_core::specification::{TypePiece, ValueType};

/// A type with the user's own text in it, on one line.
pub(crate) fn spell_type(value_type: &ValueType) -> String {
    spell(value_type, &mut |pieces, _| {
        let spell = |piece: &TypePiece| match piece {
            TypePiece::Argument(_, argument) => spell_type(argument),
            TypePiece::Text(text) => text.clone(),
        };
        pieces.iter().map(spell).collect::<String>().trim().into()
    })
}

/// A type in which `written` spells each part that the user wrote.
pub(super) fn spell(
    value_type: &ValueType,
    written: &mut dyn FnMut(&[TypePiece], Span) -> String,
) -> String {
    match value_type {
        ValueType::Text => "&'input __rt::Input".into(),
        ValueType::Error => "ParseError".into(),
        ValueType::Written(pieces, place) => written(pieces, place.0),
        ValueType::Option(inner) => format!("__rt::Option<{}>", spell(inner, written)),
        ValueType::List(item) => format!("__rt::Vec<{}>", spell(item, written)),
        ValueType::Tuple(parts) => {
            let parts: Vec<String> = parts.iter().gather_map(|it| spell(it, written));
            format!("({})", parts.join(", "))
        }
        _ => "()".into(),
    }
}
