//! The second meaning of a reduction: the nodes that it makes under `%tree`.

mod contents;
mod views;

pub(crate) use views::views;

use lrgen_core::specification::{Effect, Specification, TreeNames};

use crate::code::array;
use crate::machine::Numbering;

/// The module that implements `Shapes` for the generated `Grammar`, and has the names.
pub(crate) fn shapes(
    specification: &Specification,
    names: &TreeNames,
    numbering: &Numbering,
) -> String {
    let (mut starts, mut marks): (Vec<usize>, Vec<usize>) = (vec![0], Vec::new());
    for reduction in &numbering.reductions {
        let rule = reduction
            .rule
            .map(|it| &specification.semantics.rules[it.index()]);
        for mark in rule.map_or(&[][..], |it| &it.marks) {
            let (tag, id): (usize, u16) = match mark.effect {
                Effect::Node(kind) => (0, kind.0),
                Effect::Field(field) => (1, field.0),
                Effect::DefaultField(field) => (2, field.0),
            };
            marks.extend([mark.from, mark.to, tag, id.into()]);
        }
        starts.push(marks.len() / 4);
    }
    let mut kinds: String = String::new();
    for (name, _) in &names.kinds {
        kinds += &format!("{name:?}, ");
    }
    format!(
        "mod shapes {{
            use super::array::Array;
            use super::shape::{{Effect, FieldId, KindId, Mark, Shapes}};
            impl Shapes for super::Grammar {{
                #[inline(always)]
                fn marks(self, reduction: super::id::ReductionId) -> impl ExactSizeIterator<Item = Mark> {{
                    let index = reduction.index() - {};
                    (STARTS.get(index)..STARTS.get(index + 1)).map(#[inline(always)] |it| {{
                        let id = MARKS.get(4 * it + 3) as u16;
                        let effect = match MARKS.get(4 * it + 2) {{
                            0 => Effect::Node(KindId(id)),
                            1 => Effect::Field(FieldId(id)),
                            _ => Effect::DefaultField(FieldId(id)),
                        }};
                        Mark {{ from: MARKS.get(4 * it), to: MARKS.get(4 * it + 1), effect }}
                    }})
                }}
            }}
            pub(super) static NODE_NAMES: &[&str] = &[{kinds}];
            pub(super) static FIELD_NAMES: &[&str] = &{:?};
            {}{}
        }}\n",
        numbering.reading,
        names.fields,
        array("STARTS", &starts),
        array("MARKS", &marks)
    )
}
