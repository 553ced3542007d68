//! The statements that carry out one reduction's operation.

use std::ops::Range;

use lrgen_core::gather::{Gather, Push};
use lrgen_core::grammar::Symbol;

use super::locals::Locals;
use super::needs::Needs;
use super::operation::{Call, Operand, Operation};
use super::plan::Plan;
use crate::machine::ObserverId;

impl Plan<'_> {
    /// The statements of an observer, which takes its values from `locals` and leaves its result there.
    pub(crate) fn statements(
        &self,
        ObserverId(observer): ObserverId,
        locals: &mut Locals,
    ) -> String {
        let operation: &Operation = &self.operations[observer];
        let items_at = |position: usize| {
            operation
                .lists
                .iter()
                .find(|it| it.0 == position)
                .map(|it| it.1)
        };
        let mut code: String = String::new();
        if operation.calls.len() > 1 {
            code += &self.signature.check;
        }
        for &(position, slot) in operation.taken.iter().rev() {
            let name: String = symbol(position);
            code += &format!("let {name} = {};\n", locals.pop(slot));
            if let Some(items) = items_at(position) {
                code += &locals.spill(Some(items));
                code += &format!("let {name} = self.{items}.take({name});\n");
            }
        }
        for (index, call) in operation.calls.iter().enumerate() {
            code += &self.call_statements(operation, index, call);
        }
        for &(position, slot) in operation.taken.iter().filter(|_| operation.is_loan) {
            let name: String = symbol(position);
            if let Some(items) = items_at(position) {
                code += &locals.spill(Some(items));
                code += &format!("let {name} = self.{items}.put_back({name});\n");
            }
            code += &locals.push(slot, &name);
        }
        match (&operation.result, operation.grows) {
            (Some((slot, Operand::Append(list, item))), Some(items)) => {
                code += &locals.spill(Some(items));
                code += &format!("self.{items}.push({});\n", expression(item));
                let length: String = match **list {
                    Operand::EmptyList => "1_usize".into(),
                    _ => expression(list) + " + 1",
                };
                code += &locals.push(*slot, &length);
            }
            (Some((slot, result)), _) => code += &locals.push(*slot, &expression(result)),
            (None, _) => {}
        }
        locals.scoped(code)
    }

    /// The statements that evaluate `value`, and store it if the symbol's values are stored.
    pub(super) fn store(&self, symbol: Symbol, value: &str, locals: &mut Locals) -> String {
        let mut code: String = format!("let __value = {value};\n");
        if let Some(slot) = self.storage.slot(symbol) {
            code += &locals.push(slot, "__value");
        }
        locals.scoped(code)
    }

    fn call_statements(&self, operation: &Operation, index: usize, call: &Call) -> String {
        let action: usize = call.action.index();
        let needs = &self.actions[action];
        let borrows: bool = self.specification.semantics.actions[action].mid_rule;
        let (mut wrap, mut unwrap) = (String::new(), String::new());
        let mut arguments: Vec<String> = Vec::new();
        for operand in &call.values {
            let value: String = expression(operand);
            arguments.push(match lent_symbol(operand).filter(|_| borrows) {
                Some((name, options)) => {
                    if options > 0 {
                        wrap += &format!("let {name} = {value};\n");
                    }
                    unwrap += &format!("let {name} = __rt::present({name});\n").repeat(options);
                    format!("&{name}")
                }
                None if borrows => format!("&{value}"),
                None => value,
            });
        }
        let span = |symbols: &Range<usize>| {
            let count: usize = operation.symbol_count - symbols.start;
            let without: usize = operation.symbol_count - symbols.end;
            format!("__stack.span(__top, {count}, {without})")
        };
        let own_span: Option<&Range<usize>> = needs.own_span.then_some(&call.own_span);
        arguments.push_all(call.spans.iter().chain(own_span).map(span));
        let name: String = format!("__action{action}");
        let value: String = self.call(&name, arguments, needs, &span(&call.own_span), None);
        format!("{wrap}let __result{index} = {value};\n{unwrap}")
    }

    /// The value of one of the user's blocks. If that fails, the function is left with an error at `span`,
    /// unless the parser goes on after errors and there is a `placeholder`.
    pub(super) fn call(
        &self,
        name: &str,
        mut arguments: Vec<String>,
        needs: &Needs,
        span: &str,
        placeholder: Option<String>,
    ) -> String {
        let mut span: String = span.into();
        if needs.reports {
            arguments.push("&mut __stack.faults".into());
            span = format!("__stack.faults.blamed.take().unwrap_or({span})");
        }
        let call: String = format!(
            "Self::{name}({}{})",
            self.signature.passed,
            arguments.join(", ")
        );
        if !needs.may_fail {
            return call;
        }
        let failure: String = format!("__rt::failure(__error, {span})");
        let otherwise: String = match placeholder {
            Some(value) => {
                format!("{{\n__rt::survive({failure}, &mut __stack.faults)?;\n{value}\n}}")
            }
            None => format!("return __rt::Err({failure}),"),
        };
        format!(
            "match {call} {{
                __rt::Ok(__value) => __value,
                __rt::Err(__error) => {otherwise}
            }}"
        )
    }
}

/// The symbol inside an operand that is lent, and how many `Some`s are around it.
fn lent_symbol(operand: &Operand) -> Option<(String, usize)> {
    match operand {
        Operand::Symbol(position) => Some((symbol(*position), 0)),
        Operand::Present(inner) => lent_symbol(inner).map(|(name, options)| (name, options + 1)),
        _ => None,
    }
}

fn symbol(position: usize) -> String {
    format!("__symbol{}", position + 1)
}

fn expression(operand: &Operand) -> String {
    match operand {
        Operand::Symbol(position) => symbol(*position),
        Operand::Result(index) => format!("__result{index}"),
        Operand::Present(inner) => format!("__rt::Some({})", expression(inner)),
        Operand::Absent => "__rt::None".into(),
        Operand::EmptyList => "__rt::Vec::new()".into(),
        Operand::Append(list, item) => {
            format!("__rt::append({}, {})", expression(list), expression(item))
        }
        Operand::Tuple(parts) => {
            let parts: Vec<String> = parts.iter().gather_map(expression);
            format!("({})", parts.join(", "))
        }
    }
}
