//! What the tables tell the engine under `%glr`.

use lrgen_core::specification::Specification;

use crate::code::array;
use crate::machine::{Machine, Numbering};

/// The further items of `Tables`. `decode` is the expression for the action of an `entry`.
pub(super) fn items(specification: &Specification, machine: &Machine, decode: &str) -> String {
    let Numbering {
        reading,
        reductions,
        ..
    } = &machine.numbering;
    let mut ranks: Vec<usize> = Vec::new();
    for reduction in reductions {
        let rule = reduction.rule.map(|it| specification.grammar.rule(it));
        ranks.push(
            rule.and_then(|it| it.dynamic_precedence)
                .map_or(0, |it| it.get() as usize),
        );
    }
    format!(
        "const HAS_CONFLICTS: bool = {};
        #[inline(always)]
        fn side(self, conflict: super::id::ConflictId, index: usize) -> Action {{
            {}let entry = SIDES.get(conflict.index() + index);
            {decode}
        }}
        fn dynamic_precedence(self, reduction: ReductionId) -> u32 {{
            {}RANKS.get_wide(reduction.index() - {reading})
        }}
        fn actions_steer_lexer(self) -> bool {{ {} }}\n",
        !machine.sides.entries.is_empty(),
        array("SIDES", &machine.sides.entries),
        array("RANKS", &ranks),
        specification.actions_steer_lexer()
    )
}
