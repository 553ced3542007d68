//! The branch on a reduction's number, which runs its observer and then makes it on the stack.

use lrgen_core::hash::Map;

use crate::code::{INLINE_IF_OPTIMISED, any_of};
use crate::machine::{Machine, ObserverId, Reduction};
use crate::verbatim::Signature;

/// Up to this many reductions are inlined into the driver, each with its own length and goto.
const MAX_INLINED_REDUCTIONS: usize = 64;

/// The method `__reduce`. `observe` gives the call that runs an observer, which may fail.
pub(crate) fn reduce_method(
    machine: &Machine,
    signature: &Signature,
    observe: &dyn Fn(ObserverId) -> String,
) -> String {
    let numbering = &machine.numbering;
    let mut arms: Vec<(Reduction, Vec<usize>)> = Vec::new();
    let mut known: Map<Reduction, usize> = Map::default();
    for (offset, &reduction) in numbering.reductions.iter().enumerate() {
        let reduction: Reduction = Reduction {
            last: None,
            is_open_ended: false,
            ..reduction
        };
        let index: usize = *known.entry(reduction).or_insert(arms.len());
        if index == arms.len() {
            arms.push((reduction, Vec::new()));
        }
        arms[index].1.push(numbering.reading + offset);
    }
    let is_inlined: bool = arms.len() <= MAX_INLINED_REDUCTIONS;
    let mut code: String = String::new();
    for (reduction, numbers) in arms {
        let (numbers, goto) = (any_of(&numbers), goto(machine, reduction));
        match reduction.observer.map(observe) {
            Some(call) => code += &format!("{numbers} => {{ {call}?; {goto} }}\n"),
            None if is_inlined => code += &format!("{numbers} => {goto},\n"),
            None => {}
        }
    }
    let (parameters, arguments) = (&signature.lent, &signature.passed);
    let rest: String = format!(
        "(&mut self, {parameters}__reduction: __rt::ReductionId, __stack: &mut __Stack, __top: __rt::Top) -> __rt::Outcome"
    );
    if is_inlined {
        return format!(
            "{INLINE_IF_OPTIMISED}
            fn __reduce{rest} {{
                match __reduction.index() {{
                    {code}_ => __rt::absent(),
                }}
            }}\n"
        );
    }
    format!(
        "#[inline(always)]
        fn __reduce{rest} {{
            if __reduction.index() >= {} {{
                return __stack.reduce(__top, __reduction);
            }}
            self.__reduce_observed({arguments}__reduction, __stack, __top)
        }}
        #[inline(never)]
        fn __reduce_observed{rest} {{
            match __reduction.index() {{
                {code}_ => __stack.reduce(__top, __reduction),
            }}
        }}\n",
        numbering.unobserved
    )
}

fn goto(machine: &Machine, Reduction { lhs, length, .. }: Reduction) -> String {
    match machine.gotos.constants[lhs.index()] {
        Some(state) => format!("__stack.reduce_to(__top, {length}, __rt::StateId::new({state}))"),
        None => {
            let column: usize = machine.gotos.columns[lhs.index()];
            format!("__stack.reduce_by(__top, {length}, __rt::NonterminalId::new({column}))")
        }
    }
}
