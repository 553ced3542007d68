//! The branch on a reduction's number, which runs its observer and then makes it on the stack.

use lrgen_core::hash::Map;

use crate::backend::branch::{Arm, branch};
use crate::code::{INLINE_IF_OPTIMISED, array};
use crate::machine::{Machine, Numbering, ObserverId, Reduction};
use crate::verbatim::Signature;

/// Up to this many reductions are inlined into the driver, each with its own length and goto.
const MAX_INLINED_REDUCTIONS: usize = 64;
/// Beyond that, those with an observer still are, if they are no more than this.
const MAX_INLINED_OBSERVED: usize = 128;

const NEVER_INLINE: &str = "#[inline(never)]";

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
            rule: None,
            ..reduction
        };
        let index: usize = *known.entry(reduction).or_insert(arms.len());
        if index == arms.len() {
            arms.push((reduction, Vec::new()));
        }
        arms[index].1.push(numbering.reading + offset);
    }
    let is_inlined: bool = arms.len() <= MAX_INLINED_REDUCTIONS;
    let mut cases: Vec<Arm> = Vec::new();
    for (reduction, numbers) in arms {
        let goto: String = goto(machine, reduction);
        match reduction.observer.map(observe) {
            Some(call) => cases.push(Arm::new(&numbers, format!("{call}?;\n{goto}\n"))),
            None if is_inlined => cases.push(Arm::new(&numbers, goto + "\n")),
            None => {}
        }
    }
    let inline: &str = match cases.len() <= MAX_INLINED_OBSERVED {
        true => INLINE_IF_OPTIMISED,
        false => NEVER_INLINE,
    };
    let dispatch = |otherwise: &str| branch("__number", cases, Some(otherwise));
    let number: &str = "let __number = __reduction.index();\n";
    if !is_inlined {
        let body: String = dispatch("__stack.reduce(__top, __reduction)\n");
        return split_by_observer(machine, signature, inline, &format!("{number}{body}"));
    }
    format!(
        "{INLINE_IF_OPTIMISED}
        fn __reduce{} {{
            {number}{}}}\n",
        head(signature),
        dispatch("__rt::absent()\n")
    )
}

/// The same for a large grammar, in which tables stand for most of the branch. `observe` gives a call
/// that observers may have in common, and the value of `__member` in it.
pub(crate) fn shared_reduce_method(
    machine: &Machine,
    signature: &Signature,
    observe: &dyn Fn(ObserverId) -> (String, usize),
) -> String {
    let numbering: &Numbering = &machine.numbering;
    let mut known: Map<String, usize> = Map::default();
    let (mut calls, mut members): (Vec<usize>, Vec<usize>) = (Vec::new(), Vec::new());
    for reduction in &numbering.reductions[..numbering.unobserved - numbering.reading] {
        let (call, member) = match reduction.observer {
            Some(observer) => observe(observer),
            None => ("__rt::Ok(())".into(), 0),
        };
        let fresh: usize = known.len();
        calls.push(*known.entry(call).or_insert(fresh));
        members.push(member);
    }
    let mut arms: String = String::new();
    for (call, number) in known.entries() {
        arms += &format!("{number} => {call},\n");
    }
    let body: String = format!(
        "use self::__lrgen::array::Array;
        {}{}let __index = __reduction.index() - {};
        let __member = __MEMBERS.get(__index);
        match __CALLS.get(__index) {{
            {arms}_ => __rt::absent(),
        }}?;
        __stack.reduce(__top, __reduction)",
        array("__CALLS", &calls),
        array("__MEMBERS", &members),
        numbering.reading
    );
    split_by_observer(machine, signature, NEVER_INLINE, &body)
}

/// What follows the name of a method that reduces.
fn head(Signature { lent, .. }: &Signature) -> String {
    format!(
        "(&mut self, {lent}__reduction: __rt::ReductionId, __stack: &mut __Stack, __top: __rt::Top) -> __rt::Outcome"
    )
}

/// A `__reduce` that leaves the observed reductions to a method with this attribute and body.
fn split_by_observer(machine: &Machine, signature: &Signature, inline: &str, body: &str) -> String {
    let (head, passed): (String, &str) = (head(signature), &signature.passed);
    format!(
        "#[inline(always)]
        fn __reduce{head} {{
            if __reduction.index() >= {} {{
                return __stack.reduce(__top, __reduction);
            }}
            self.__reduce_observed({passed}__reduction, __stack, __top)
        }}
        {inline}
        fn __reduce_observed{head} {{
            {body}
        }}\n",
        machine.numbering.unobserved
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
