//! The module `glr`.

use super::entries::Input;
use super::interface::{Entry, Interface};
use crate::lints::ALLOW;
use crate::verbatim::Signature;

pub(super) fn items(interface: &Interface<'_>) -> String {
    let Signature {
        generics,
        arguments,
        declared,
        lent,
        passed_in,
        bounds,
        ..
    } = interface.signature;
    let (input, limit) = (Input::new(interface), interface.free_name("limit"));
    let (name, tokens) = (&input.name, &input.tokens);
    // An action takes a token's value, so each reading needs the user's tokens anew.
    let (bound, copy, payload): (&str, String, String) = match interface.features.external {
        true => (
            " + __rt::Clone",
            format!("let {name} = __rt::Clone::clone(&{name});"),
            format!("__lrgen::readings::again({tokens})"),
        ),
        false => ("", String::new(), format!("|_| __rt::Some({name})")),
    };
    let parameters: String = format!("{}{bound}, {limit}: __rt::usize", input.declared);
    let (mut functions, mut exports) = (String::new(), String::new());
    for entry in &interface.entries {
        let Entry {
            suffix,
            state,
            result_type,
            value,
            ..
        } = entry;
        exports += &format!("#[doc(inline)]\npub use super::__glr{suffix} as parse_all{suffix};\n");
        functions += &format!(
            "/// Gives the value of each reading of the whole input as {}, up to a limit.
            ///
            /// # Errors
            ///
            /// At the first mistake in the input, or the first action that fails.
            #[doc(hidden)]
            {ALLOW}
            pub fn __glr{suffix}<{generics}>({parameters}, {declared}) -> __rt::Result<__rt::Vec<{result_type}>, ParseError> {bounds} {{
                let mut __all = __rt::Vec::new();
                <__Values<{arguments}>>::__parse_all({state}, {name}, {limit}, &mut |mut __values| __all.push({value}), {passed_in})
                    .map_err(|__error| __publish(*__error))?;
                __rt::Ok(__all)
            }}\n",
            entry.symbol()
        );
    }
    let sharing = interface.sharing();
    let (prelude, semantics) = (&sharing.prelude, sharing.semantics("__values"));
    format!(
        "/// Parsing that gives every reading of an ambiguous input.
        {ALLOW}
        pub mod glr {{
            {exports}
        }}
        {functions}
        {ALLOW}
        impl<{generics}> __Values<{arguments}> {bounds} {{
            fn __parse_all(__start: __rt::StateId, {parameters}, __take: &mut dyn __rt::FnMut(Self), {lent}) -> __rt::Result<(), __rt::Box<__rt::Error>> {{
                {prelude}let mut __readings = {{
                    {copy}
                    __lrgen::readings::Readings::new(__lrgen::Grammar, __start, {tokens})?
                }};
                for _ in 0..{limit} {{
                    {copy}
                    let mut __values = Self::__new();
                    if !__readings.replay_next({payload}, {semantics})? {{
                        break;
                    }}
                    __take(__values);
                }}
                __rt::Ok(())
            }}
        }}\n"
    )
}
