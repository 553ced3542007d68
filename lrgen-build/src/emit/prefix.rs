//! The module `prefix`.

use super::entries::{Input, driver_method, exports};
use super::interface::{Entry, Interface};
use crate::lints::ALLOW;
use crate::verbatim::Signature;

pub(super) fn items(interface: &Interface<'_>) -> String {
    let Signature {
        generics,
        arguments,
        declared,
        passed_in,
        bounds,
        ..
    } = interface.signature;
    let Input {
        name,
        declared: parameter,
        tokens,
    } = Input::new(interface);
    let mut code: String = format!(
        "/// Parsing that stops where a sentence ends, although the input may go on.
        {ALLOW}
        pub mod prefix {{
            {}
        }}\n",
        exports(interface, "prefix")
    );
    for entry in &interface.entries {
        let Entry {
            suffix,
            state,
            result_type,
            value,
            ..
        } = entry;
        code += &format!(
            "/// Parses the start of the input as {}.
            ///
            /// It stops where the next token does not fit and the end of the input would. With the
            /// value it gives the end of the last token taken.
            ///
            /// # Errors
            ///
            /// At a mistake before that, or the first action that fails.
            #[doc(hidden)]
            {ALLOW}
            pub fn __prefix{suffix}<{generics}>({parameter}, {declared}) -> __rt::Result<({result_type}, __rt::usize), ParseError> {bounds} {{
                let mut __end = 0;
                let mut __values = <__Values<{arguments}>>::__parse_prefix({state}, {name}, &mut __end, {passed_in})?;
                __rt::Ok(({value}, __end))
            }}\n",
            entry.symbol()
        );
    }
    code + &driver_method(
        interface,
        "__parse_prefix",
        &format!("{parameter}, __end: &mut __rt::usize"),
        &format!("__lrgen::prefix::Prefix::new({tokens}, __end)"),
    )
}
