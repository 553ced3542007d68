//! Value types: from their text, compared, measured and spelled.

use crate::gather::Gather;
use crate::read::lrgen::tree::{File, Type};
use crate::specification::{Place, TypePiece, ValueType};

/// The type that is written, as the user's own even if lrgen knows it.
pub(super) fn verbatim(written: &Type) -> ValueType {
    ValueType::Written(
        vec![TypePiece::Text(written.text.clone())],
        Place(written.span),
    )
}

/// The type that is written, in which each of `parameters` stands for the type beside it.
pub(super) fn written(file: &File, written: &Type, parameters: &[(&str, &ValueType)]) -> ValueType {
    let (text, place) = (written.text.as_str(), Place(written.span));
    match text {
        "()" => return ValueType::Unit,
        "&'input str" if file.external.is_none() && file.bytes.is_none() => return ValueType::Text,
        "&'input [u8]" if file.bytes.is_some() => return ValueType::Text,
        "" => return ValueType::Written(Vec::new(), place),
        _ if parameters.is_empty() => return verbatim(written),
        _ => {}
    }
    let mut pieces = Vec::new();
    let mut pending = String::new();
    let is_edge = |character| !regex_syntax::is_word_character(character);
    let mut offset = 0;
    for chunk in text.split_inclusive(is_edge) {
        let word = chunk.strip_suffix(is_edge).unwrap_or(chunk);
        let (before, after) = (&text[..offset], &text[offset + word.len()..]);
        offset += chunk.len();
        let argument = parameters.iter().find(|(name, _)| *name == word);
        match argument.filter(|_| !before.ends_with(['\'', ':'])) {
            Some(&(_, argument)) if word == text => return argument.clone(),
            Some(&(_, argument)) => {
                // `&str::Item` is no path, but `<&str>::Item` is.
                let (open, close) = if after.starts_with("::") {
                    ("<", ">")
                } else {
                    ("", "")
                };
                pieces.push(TypePiece::Text(pending + open));
                pieces.push(TypePiece::Argument(word.to_owned(), argument.clone()));
                pending = close.to_owned() + &chunk[word.len()..];
            }
            None => pending.push_str(chunk),
        }
    }
    pieces.push(TypePiece::Text(pending));
    pieces.retain(|piece| !matches!(piece, TypePiece::Text(text) if text.is_empty()));
    ValueType::Written(pieces, place)
}

/// Whether no alias could make these the same type.
pub(super) fn plainly_differ(left: &ValueType, right: &ValueType) -> bool {
    use ValueType::{List, Option, Text, Tuple, Unit, Written};
    match (left, right) {
        (Written(..), Unit) | (Unit, Written(..)) => true,
        (written @ Written(..), Text) | (Text, written @ Written(..)) => {
            !spell(written).contains(['&', '\''])
        }
        (Written(..), _) | (_, Written(..)) => false,
        (Option(left), Option(right)) | (List(left), List(right)) => plainly_differ(left, right),
        (Tuple(left), Tuple(right)) if left.len() == right.len() => left
            .iter()
            .zip(right)
            .any(|(left, right)| plainly_differ(left, right)),
        _ => left != right,
    }
}

/// About what a copy costs, counted like the symbols of a rule.
pub(super) fn weight(value_type: &ValueType) -> usize {
    let of_piece = |piece: &TypePiece| match piece {
        TypePiece::Text(text) => text.len() / 64,
        TypePiece::Argument(_, argument) => weight(argument),
    };
    1 + match value_type {
        ValueType::Unit | ValueType::Text | ValueType::Error => 0,
        ValueType::Written(pieces, _) => pieces.iter().map(of_piece).sum(),
        ValueType::Option(inner) | ValueType::List(inner) => weight(inner),
        ValueType::Tuple(parts) => parts.iter().map(weight).sum(),
    }
}

/// The type as Rust writes it.
pub fn spell(value_type: &ValueType) -> String {
    let of_piece = |piece: &TypePiece| match piece {
        TypePiece::Text(text) => text.clone(),
        TypePiece::Argument(_, argument) => spell(argument),
    };
    match value_type {
        ValueType::Unit => "()".to_owned(),
        ValueType::Text => "&'input str".to_owned(),
        ValueType::Error => "ParseError".to_owned(),
        ValueType::Written(pieces, _) => pieces.iter().gather_map(of_piece).concat(),
        ValueType::Option(inner) => format!("Option<{}>", spell(inner)),
        ValueType::List(inner) => format!("Vec<{}>", spell(inner)),
        ValueType::Tuple(parts) => format!("({})", parts.iter().gather_map(spell).join(", ")),
    }
}
