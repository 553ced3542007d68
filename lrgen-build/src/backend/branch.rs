//! Branches on a small number.
//!
//! rustc makes a jump table of a `match` with four arms or more. Where the input decides the arm, a few
//! comparisons are predicted better than that jump. So a short `match` is split in halves.

use std::ops::RangeInclusive;

use lrgen_core::order::Order;

use crate::code::any_of;

/// A `match` with this many arms is split.
const SPLIT: RangeInclusive<usize> = 4..=16;

pub(super) struct Arm {
    pub(super) pattern: String,
    /// From the least number in the pattern to the greatest.
    pub(super) range: RangeInclusive<usize>,
    pub(super) code: String,
}

impl Arm {
    /// `numbers` must not be empty.
    pub(super) fn new(numbers: &[usize], code: String) -> Self {
        let (mut least, mut greatest): (usize, usize) = (usize::MAX, 0);
        for &number in numbers {
            (least, greatest) = (least.min(number), greatest.max(number));
        }
        Self {
            pattern: any_of(numbers),
            range: least..=greatest,
            code,
        }
    }
}

/// Runs the arm that has `number`, which is a variable or a field. `otherwise` is for any other number,
/// and is copied. It is `None` if there can be no other.
pub(super) fn branch(number: &str, mut arms: Vec<Arm>, otherwise: Option<&str>) -> String {
    arms.order_by_key(|it| *it.range.start());
    if let Some(middle) = middle(&arms) {
        let upper: Vec<Arm> = arms.split_off(middle);
        let pivot: usize = *upper[0].range.start();
        let (lower, upper) = (
            branch(number, arms, otherwise),
            branch(number, upper, otherwise),
        );
        return format!("if {number} < {pivot} {{\n{lower}}} else {{\n{upper}}}\n");
    }
    let longest: Option<usize> = (0..arms.len()).max_by_key(|&it| arms[it].pattern.len());
    let otherwise: String = match (otherwise, longest) {
        (Some(code), _) => code.into(),
        (None, Some(longest)) => arms.remove(longest).code,
        (None, None) => "__rt::absent();\n".into(),
    };
    if arms.is_empty() {
        return otherwise;
    }
    let mut text: String = format!("match {number} {{\n");
    for Arm { pattern, code, .. } in arms {
        text += &format!("{pattern} => {{\n{code}}}\n");
    }
    text + &format!("_ => {{\n{otherwise}}}\n}}\n")
}

/// The place nearest the middle at which all the numbers before are less than all those after.
fn middle(arms: &[Arm]) -> Option<usize> {
    let separates = |&at: &usize| {
        arms[..at]
            .iter()
            .all(|it| it.range.end() < arms[at].range.start())
    };
    let places = (1..arms.len()).filter(|_| SPLIT.contains(&arms.len()));
    places
        .filter(separates)
        .min_by_key(|at| (2 * at).abs_diff(arms.len()))
}
