//! `parse`, `parse_NAME` and their counterparts in `recovering`.

use super::interface::{Entry, Interface};
use crate::code::ALLOW;
use crate::rust::Signature;

/// The input of the entry points.
struct Input {
    name: String,
    /// Its name and type.
    declared: String,
    /// The same as the engine's `Tokens`.
    tokens: String,
}

impl Input {
    fn new(interface: &Interface<'_>) -> Self {
        let name: String = interface.free_name("input");
        if !interface.features.external {
            return Self {
                declared: format!("{name}: &'input __rt::str"),
                tokens: format!("__lrgen::text::Text::new(__lrgen::Grammar, {name})"),
                name,
            };
        }
        let token: &str = &interface.token_type;
        let error: &str = "impl __rt::Debug + __rt::Send + __rt::Sync + 'static";
        let item: String = format!("(__rt::Result<{token}, {error}>, __rt::Range<__rt::usize>)");
        Self {
            declared: format!("{name}: impl __rt::IntoIterator<Item = {item}>"),
            tokens: format!(
                "__lrgen::external::tokens(__lrgen::Grammar, {name}, Self::__classify)"
            ),
            name,
        }
    }
}

pub(super) fn items(interface: &Interface<'_>) -> String {
    let Signature {
        generics,
        arguments,
        declared,
        lent,
        passed,
        ..
    } = interface.signature;
    let input: Input = Input::new(interface);
    let (name, parameter, tokens) = (&input.name, &input.declared, &input.tokens);
    let mut code: String = format!(
        "{ALLOW}
        pub use self::__lrgen::{{parse_error::ParseError, parse_error_kind::ParseErrorKind}};\n"
    );
    for entry in &interface.entries {
        let Entry {
            suffix,
            state,
            value_type,
            value,
        } = entry;
        code += &format!(
            "/// Parses the whole input as {}.
            ///
            /// # Errors
            ///
            /// At the first mistake in the input, or the first action that fails.
            {ALLOW}
            pub fn parse{suffix}<{generics}>({parameter}, {declared}) -> __rt::Result<{value_type}, ParseError> {{
                let mut __values = <__Values<{arguments}>>::__parse({state}, {name}, {passed})?;
                __rt::Ok({value})
            }}\n",
            entry.symbol()
        );
    }
    if interface.features.recovery {
        code += &recovering(interface, &input);
    }
    let publisher: &str = match interface.features.repair {
        true => "parse_error_repair",
        false => "parse_error",
    };
    let semantics: String = interface.semantics("__values");
    code + &format!(
        "use self::__lrgen::values as __rt;
        type __Stack = __lrgen::stack::Stack<__lrgen::Grammar>;
        {ALLOW}
        fn __publish(__error: __rt::Error) -> ParseError {{
            __lrgen::{publisher}::publish(__error, &__lrgen::Grammar)
        }}
        {ALLOW}
        impl<{generics}> __Values<{arguments}> {{
            #[inline(never)]
            fn __parse(__start: __rt::StateId, {parameter}, {lent}) -> __rt::Result<Self, ParseError> {{
                let mut __values = Self::__new();
                match __lrgen::driver::parse(__lrgen::Grammar, __start, {tokens}, {semantics}) {{
                    __rt::Ok(()) => __rt::Ok(__values),
                    __rt::Err(__error) => __rt::Err(__publish(*__error)),
                }}
            }}
        }}\n"
    )
}

/// The functions stand outside their module, where the user's types mean what they say.
fn recovering(interface: &Interface<'_>, input: &Input) -> String {
    let Signature {
        generics,
        arguments,
        declared,
        lent,
        passed,
        ..
    } = interface.signature;
    let (name, parameter) = (&input.name, &input.declared);
    let (mut functions, mut exports) = (String::new(), String::new());
    let mut strategy: &str = "recovery::ByRule";
    if interface.features.repair {
        exports += "pub use super::__lrgen::parse_error_repair::Edit;\n";
        strategy = "recovery_by_repair::ByRepair";
    }
    for entry in &interface.entries {
        let Entry {
            suffix,
            state,
            value_type,
            value,
        } = entry;
        exports +=
            &format!("#[doc(inline)]\npub use super::__recovering{suffix} as parse{suffix};\n");
        functions += &format!(
            "/// Parses the whole input as {}.
            ///
            /// Gives the value unless recovery failed, and the errors in order.
            #[doc(hidden)]
            {ALLOW}
            pub fn __recovering{suffix}<{generics}>({parameter}, {declared}) -> (__rt::Option<{value_type}>, __rt::Vec<ParseError>) {{
                let mut __values = <__Values<{arguments}>>::__new();
                let (__is_accepted, __errors) = __values.__parse_recovering({state}, {name}, {passed});
                (__is_accepted.then(|| {value}), __rt::map(__errors, __publish))
            }}\n",
            entry.symbol()
        );
    }
    let tokens: String = match interface.features.external {
        true => format!("__lrgen::rewind_external::Buffered::new({})", input.tokens),
        false => input.tokens.clone(),
    };
    let semantics: String = interface.semantics("self");
    format!(
        "/// Parsing that goes on after an error.
        {ALLOW}
        pub mod recovering {{
            {exports}
        }}
        {functions}
        {ALLOW}
        impl<{generics}> __Values<{arguments}> {{
            fn __parse_recovering(&mut self, __start: __rt::StateId, {parameter}, {lent}) -> (__rt::bool, __rt::Vec<__rt::Error>) {{
                let __strategy: __lrgen::{strategy} = __rt::Default::default();
                __lrgen::recovery::parse(__lrgen::Grammar, __start, {tokens}, __strategy, {semantics})
            }}
        }}\n"
    )
}
