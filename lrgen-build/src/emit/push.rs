//! The module `push`.

use super::interface::{Entry, Interface};
use crate::lints::ALLOW;
use crate::verbatim::Signature;

/// The parser stands outside its module, where the user's types mean what they say.
pub(super) fn items(interface: &Interface<'_>) -> String {
    let Signature {
        generics,
        arguments,
        bounds,
        declared_per_call,
        passed_in,
        lent,
        ..
    } = interface.signature;
    let (token, span) = (interface.free_name("token"), interface.free_name("span"));
    let (token_type, sharing) = (&interface.token_type, interface.sharing());
    let (prelude, to_guards) = (&sharing.prelude, &sharing.to_guards);
    let semantics: String = sharing.semantics("self.__values");
    let classify: String = format!("<__Values<{arguments}>>::__classify");
    let item: String = match interface.features.soft_external {
        true => format!(
            "|__item| __lrgen::soft::item(__lrgen::Grammar, __item, \
             |__token, __sieve| {classify}(__token, __sieve, {to_guards}), |__terminal| self.__parser.accepts(__terminal))"
        ),
        false => format!(
            "|(__token, __span)| __lrgen::external::item({classify}(__token, {to_guards}), __span)"
        ),
    };
    let (default_type, alias) = default_type(interface);
    let (parser, payload): (&str, String) = match interface.features.glr {
        true => (
            "push_split::SplitPushParser",
            format!(", __Payload<{arguments}>"),
        ),
        false => ("push::PushParser", String::new()),
    };
    let mut constructors: String = String::new();
    for entry in &interface.entries {
        let Entry {
            suffix,
            state,
            value_type,
            value,
            ..
        } = entry;
        constructors += &format!(
            "{ALLOW}
            impl<{generics}> __Parser<{arguments}, {value_type}> {bounds} {{
                /// A parser for {}.
                pub fn new{suffix}() -> Self {{
                    Self {{
                        __parser: __lrgen::{parser}::new(__lrgen::Grammar, {state}),
                        __values: __Values::__new(),
                        __result: |__values| {value},
                    }}
                }}
            }}\n",
            entry.symbol()
        );
    }
    format!(
        "/// Parsing tokens that arrive over time.
        {ALLOW}
        pub mod push {{
            #[doc(inline)]
            pub use super::__Parser as Parser;
        }}
        /// A parser that takes one token at a time. Its last type parameter is that of its value.
        #[doc(hidden)]
        #[allow(missing_debug_implementations)]
        {ALLOW}
        pub struct __Parser<{generics}, __Value = {default_type}> {bounds} {{
            __parser: __lrgen::{parser}<__lrgen::Grammar{payload}>,
            __values: __Values<{arguments}>,
            __result: fn(&mut __Values<{arguments}>) -> __Value,
        }}
        {alias}{constructors}
        {ALLOW}
        impl<{generics}> __rt::Default for __Parser<{arguments}> {bounds} {{
            fn default() -> Self {{
                Self::new()
            }}
        }}
        {ALLOW}
        impl<{generics}, __Value> __Parser<{arguments}, __Value> {bounds} {{
            /// Takes the next token, and runs the actions that it completes.
            ///
            /// # Errors
            ///
            /// A token that cannot come here is refused, and leaves the parser as it was.
            /// After any other error the parser refuses everything.
            pub fn push(&mut self, {token}: {token_type}, {span}: __rt::Range<__rt::usize>, {declared_per_call}) -> __rt::Result<(), ParseError> {{
                self.__feed(__rt::Some(({token}, {span})), {passed_in})
            }}
            fn __feed(&mut self, __token: __rt::Option<({token_type}, __rt::Range<__rt::usize>)>, {lent}) -> __rt::Result<(), ParseError> {{
                {prelude}let __item = __token.map({item});
                let __outcome = self.__parser.feed(__item, {semantics});
                __outcome.map_err(|__error| __publish(*__error))
            }}
            /// Exactly the tokens that could come next, named as in [`ParseError::expected`].
            pub fn expected(&self) -> __rt::Vec<&'static __rt::str> {{
                self.__parser.expected_names(&__lrgen::Grammar)
            }}
            /// Whether the input could end here.
            pub fn is_complete(&self) -> __rt::bool {{
                self.__parser.is_complete()
            }}
            /// Ends the input, and gives the value.
            ///
            /// # Errors
            ///
            /// If the input is incomplete, or an action fails.
            pub fn finish(mut self, {declared_per_call}) -> __rt::Result<__Value, ParseError> {{
                self.__feed(__rt::None, {passed_in})?;
                __rt::Ok((self.__result)(&mut self.__values))
            }}
        }}\n"
    )
}

/// The type of the first start symbol as a default, with the alias that this may need: Rust resolves
/// `B::Node` in an alias but not in a default, and an alias must mention all its parameters.
fn default_type(interface: &Interface<'_>) -> (String, String) {
    let Signature {
        generics,
        arguments,
        marker,
        bounds,
        ..
    } = interface.signature;
    let first: &str = &interface.entries[0].value_type;
    if !interface.signature.has_types() {
        return (first.into(), String::new());
    }
    let alias: String = format!(
        "{ALLOW}\ntype __First<{generics}> {bounds} = <({first}, {marker}) as __Pair>::First;\n"
    );
    (format!("__First<{arguments}>"), alias)
}
