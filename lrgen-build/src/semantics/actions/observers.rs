//! The methods that carry out the operations. Having many keeps the borrow checker's work linear.

use super::locals::Locals;
use super::plan::Plan;
use crate::machine::ObserverId;

impl Plan<'_> {
    /// Whether the grammar is so large that observers share their methods.
    pub(crate) fn shares_methods(&self) -> bool {
        self.shapes.are_shared
    }

    /// The call that runs an observer.
    pub(crate) fn observe(&self, observer: ObserverId) -> String {
        let (method, member) = self.shapes.place(observer);
        self.method_call(method, member.map(|it| it.to_string()).as_deref())
    }

    /// The same as a call that several observers may have in common, and the value that the variable
    /// `__member` must have in it.
    pub(crate) fn observe_as_member(&self, observer: ObserverId) -> (String, usize) {
        let (method, member) = self.shapes.place(observer);
        (
            self.method_call(method, member.map(|_| "__member")),
            member.unwrap_or(0),
        )
    }

    fn method_call(&self, ObserverId(index): ObserverId, member: Option<&str>) -> String {
        let passed: &str = &self.signature.passed;
        match member {
            Some(member) => format!("self.__observe{index}({passed}__stack, __top, {member})"),
            None => format!("self.__observe{index}({passed}__stack, __top)"),
        }
    }

    pub(super) fn observer_methods(&self) -> String {
        let lent: &str = &self.signature.lent;
        // Inlined, a large grammar's methods would make one function that is slow to optimise.
        let inline: &str = if self.shares_methods() {
            "#[inline(never)]"
        } else {
            "#[inline]"
        };
        let mut code: String = String::new();
        for members in &self.shapes.methods {
            let ObserverId(index) = members[0];
            let mut statements: String = self.statements(members[0], &mut Locals::default());
            let mut parameter: &str = "";
            if members.len() > 1 {
                parameter = ", __member: __rt::usize";
                let first: String = self.action_of(members[0]);
                statements =
                    self.table(members) + &statements.replacen(&first, "__actions[__member]", 1);
            }
            code += &format!(
                "{inline}
                fn __observe{index}(&mut self, {lent}__stack: &mut __Stack, __top: __rt::Top{parameter}) -> __rt::Done {{
                    {statements}__rt::Ok(())
                }}\n"
            );
        }
        code
    }

    /// The statement that lists the members' actions. The reference makes the list a constant.
    fn table(&self, members: &[ObserverId]) -> String {
        let mut code: String = "let __actions = &[".into();
        for line in members.chunks(8) {
            code += "\n";
            for &member in line {
                code += &self.action_of(member);
                code += ", ";
            }
        }
        code + "\n];\n"
    }

    /// The path of the one action that an observer calls.
    fn action_of(&self, ObserverId(index): ObserverId) -> String {
        format!(
            "Self::__action{}",
            self.operations[index].calls[0].action.index()
        )
    }
}
