//! Where the values on top of the stacks are: in their vectors, or still in local variables.

use super::storage::SlotId;
use crate::inline::Variables;

/// The values that lie above those in the vectors, the lowest first.
#[derive(Clone, Default)]
pub(crate) struct Locals {
    /// Whether a new value stays in a variable. If not, there are never any.
    keeps: bool,
    values: Vec<(SlotId, String)>,
    /// How many variables there have been on the way here.
    count: usize,
    /// The `let`s of the variables that the statements being written assign.
    declarations: String,
}

impl Locals {
    /// The expression that takes the top value of a stack.
    pub(super) fn pop(&mut self, slot: SlotId) -> String {
        match self.values.iter().rposition(|it| it.0 == slot) {
            Some(index) => self.values.remove(index).1,
            None => format!("self.{slot}.pop()"),
        }
    }

    /// The statement that puts a value on a stack.
    pub(super) fn push(&mut self, slot: SlotId, value: &str) -> String {
        if !self.keeps {
            return format!("self.{slot}.push({value});\n");
        }
        self.count += 1;
        let name: String = format!("__v{}", self.count);
        self.declarations += &format!("let {name};\n");
        let statement: String = format!("{name} = {value};\n");
        self.values.push((slot, name));
        statement
    }

    /// Puts statements in a block of their own, so that what they leave unused is dropped at once.
    pub(super) fn scoped(&mut self, statements: String) -> String {
        match self.keeps {
            true => format!(
                "{}{{\n{statements}}}\n",
                std::mem::take(&mut self.declarations)
            ),
            false => statements,
        }
    }

    /// The statements that move the values of one stack into its vector, or with `None` those of all.
    pub(super) fn spill(&mut self, only: Option<SlotId>) -> String {
        let mut code: String = String::new();
        self.values.retain(|(slot, name)| {
            let stays: bool = only.is_some_and(|it| it != *slot);
            if !stays {
                code += &format!("self.{slot}.push_inline({name});\n");
            }
            stays
        });
        code
    }
}

impl Variables for Locals {
    fn none() -> Self {
        Self {
            keeps: true,
            ..Self::default()
        }
    }

    fn flush(&self) -> String {
        self.clone().spill(None)
    }

    fn is_like(&self, other: &Self) -> bool {
        self.values
            .iter()
            .map(|it| it.0)
            .eq(other.values.iter().map(|it| it.0))
    }

    fn renamed(&self, place: usize) -> (Self, String) {
        let (mut renamed, mut declarations) = (self.clone(), String::new());
        for (index, (_, name)) in renamed.values.iter_mut().enumerate() {
            *name = format!("__v{place}_{index}");
            declarations += &format!("let mut {name};\n");
        }
        (renamed, declarations)
    }

    fn move_to(&self, target: &Self) -> String {
        let (mut names, mut values) = (String::new(), String::new());
        for (from, to) in self
            .values
            .iter()
            .zip(&target.values)
            .filter(|it| it.0 != it.1)
        {
            names.extend([&to.1, ", "]);
            values.extend([&from.1, ", "]);
        }
        match names.matches(',').count() {
            0 => String::new(),
            1 => format!(
                "{} = {};\n",
                names.trim_end_matches(", "),
                values.trim_end_matches(", ")
            ),
            _ => format!("({names}) = ({values});\n"),
        }
    }
}
