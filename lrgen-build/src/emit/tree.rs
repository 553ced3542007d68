//! The module `tree`.

use lrgen_core::specification::{KindId, Specification, TreeNames};

use super::interface::Interface;
use crate::lints::ALLOW;
use crate::semantics::tree::views;

pub(super) fn items(
    interface: &Interface<'_>,
    specification: &Specification,
    names: &TreeNames,
) -> String {
    let mut functions: String = String::new();
    for entry in &interface.entries {
        let root: KindId = KindId::node(specification.grammar.terminals().len(), entry.start);
        functions += &format!(
            "/// The tree of any input, read as {}. Its mistakes are in [`Tree::errors`].
            pub fn parse{}(input: &{}) -> Tree {{
                __lrgen::tree::grow(GROWER, __lrgen::syntax::Syntax::new({}, __lrgen::shape::KindId({})), input)
            }}\n",
            entry.symbol(),
            entry.suffix,
            interface.features.input_type(),
            entry.state,
            root.0
        );
    }
    format!(
        "/// Syntax trees that hold every byte of their text, and that can be edited.
        {ALLOW}
        pub mod tree {{
            use super::{{__lrgen, __rt}};
            pub use super::__lrgen::{{parse_error_repair::Edit, tree::Tree, tree_node::{{Kind, Node}}}};
            const GROWER: __lrgen::tree::Grower = __lrgen::tree::Grower {{
                parse: |syntax, text, edit| __rt::map(syntax.parse((__lrgen::Grammar, __lrgen::Grammar, __lrgen::Grammar), text, edit), super::__publish),
                skipped_piece: |text, start| __lrgen::text::Text::new(__lrgen::Grammar, text).skipped_piece(start),
            }};
            {functions}
            /// A typed view of each kind of node, and of each rule that makes several kinds.
            pub mod nodes {{
                {}
            }}
        }}\n",
        views(specification, names)
    )
}
