//! The module `lexer`.

use super::entries::{Input, driver_method, exports, text};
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
    let input: Input = Input::new(interface);
    let (name, tokens) = (&input.name, interface.free_name("tokens"));
    let parameters: String = format!(
        "{}, {tokens}: impl __rt::IntoIterator<Item = lexer::Token>",
        input.declared
    );
    let iterator: &str = match interface.features.indent {
        true => "lexer_layout::Indented",
        false => "matches::Matches",
    };
    let mut code: String = format!(
        "/// The lexer by itself, and parsing of the tokens that it gives.
        {ALLOW}
        pub mod lexer {{
            use super::{{__lrgen, __rt}};
            pub use super::__lrgen::lexer_token::{{Kind, Token}};
            {}
            /// The tokens of the input, and the skipped and the invalid text between them.
            #[inline]
            pub fn tokens(input: &{}) -> impl Iterator<Item = Token> + '_ {{
                __lrgen::{iterator}::new(__lrgen::Grammar, input)
            }}
        }}\n",
        exports(interface, "lexer"),
        interface.features.input_type()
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
            "/// Parses these tokens of the input as {}. Skipped text among them is ignored.
            ///
            /// # Errors
            ///
            /// At the first mistake in the tokens, or the first action that fails.
            #[doc(hidden)]
            {ALLOW}
            pub fn __lexer{suffix}<{generics}>({parameters}, {declared}) -> __rt::Result<{result_type}, ParseError> {bounds} {{
                let mut __values = <__Values<{arguments}>>::__parse_tokens({state}, {name}, {tokens}, {passed_in})?;
                __rt::Ok({value})
            }}\n",
            entry.symbol()
        );
    }
    let mut explainer: String =
        format!("__lrgen::matches::without_parser(__lrgen::Grammar, {name})");
    if interface.features.layout {
        explainer = format!("__lrgen::laid_out::LaidOut::new({explainer})");
    }
    let text: String = text(interface, &interface.hooks.only_guards(), name);
    let mut source: String =
        format!("__lrgen::supplied::Supplied::new({text}, {explainer}, {tokens})");
    if interface.features.layout {
        source = format!("__lrgen::lexer_layout::Implied({source})");
    }
    code + &driver_method(interface, "__parse_tokens", &parameters, &source)
}
