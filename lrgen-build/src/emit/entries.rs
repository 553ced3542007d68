//! `parse`, `parse_NAME` and their counterparts in `recovering`.

use super::interface::{Entry, Interface};
use crate::lints::ALLOW;
use crate::semantics::actions::Hooks;
use crate::verbatim::Signature;

/// The input of the entry points.
pub(super) struct Input {
    pub(super) name: String,
    /// Its name and type.
    pub(super) declared: String,
    /// The same as the engine's `Tokens`.
    pub(super) tokens: String,
}

impl Input {
    pub(super) fn new(interface: &Interface<'_>) -> Self {
        let name: String = interface.free_name("input");
        if !interface.features.external {
            let text: String = text(interface, interface.hooks, &name);
            return Self {
                declared: format!("{name}: &'input {}", interface.features.input_type()),
                tokens: match interface.features.layout {
                    true => format!("__lrgen::laid_out::LaidOut::new({text})"),
                    false => text,
                },
                name,
            };
        }
        let (token, to_guards) = (&interface.token_type, interface.sharing().to_guards);
        let (module, arguments): (&str, &str) = match interface.features.soft_external {
            true => ("soft", "__token, __sieve"),
            false => ("external", "__token"),
        };
        let error: &str = "impl __rt::Debug + __rt::Send + __rt::Sync + 'static";
        let item: String = format!("(__rt::Result<{token}, {error}>, __rt::Range<__rt::usize>)");
        Self {
            declared: format!("{name}: impl __rt::IntoIterator<Item = {item}>"),
            tokens: format!(
                "__lrgen::{module}::tokens(__lrgen::Grammar, {name}, |{arguments}| Self::__classify({arguments}, {to_guards}))"
            ),
            name,
        }
    }
}

/// The engine's `Text` of `input`, in a method of `__Values` that starts with the sharing's prelude.
pub(super) fn text(interface: &Interface<'_>, hooks: &Hooks, input: &str) -> String {
    if hooks.is_empty() {
        return format!("__lrgen::text::Text::new(__lrgen::Grammar, {input})");
    }
    let sharing = interface.sharing();
    let hooks: String = hooks.expression(input, &sharing.to_guards, &sharing.to_actions);
    format!("__lrgen::text::Text::with_hooks(__lrgen::Grammar, {input}, {hooks})")
}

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
    let (name, parameter, tokens) = (&input.name, &input.declared, &input.tokens);
    let mut code: String = format!(
        "{ALLOW}
        pub use self::__lrgen::{{parse_error::ParseError, parse_error_kind::ParseErrorKind}};\n"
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
            "/// Parses the whole input as {}.
            ///
            /// # Errors
            ///
            /// At the first mistake in the input, or the first action that fails.
            {ALLOW}
            pub fn parse{suffix}<{generics}>({parameter}, {declared}) -> __rt::Result<{result_type}, ParseError> {bounds} {{
                let mut __values = <__Values<{arguments}>>::__parse({state}, {name}, {passed_in})?;
                __rt::Ok({value})
            }}\n",
            entry.symbol()
        );
    }
    if interface.features.recovery {
        code += &recovering(interface, &input);
    }
    code += &pair(interface);
    let publisher: &str = match interface.features.repair || interface.features.tree {
        true => "parse_error_repair",
        false => "parse_error",
    };
    code += &format!(
        "use self::__lrgen::values as __rt;
        #[allow(unused_imports)]
        use self::__rt::Is as __Is;
        type __Stack = __lrgen::stack::Stack<__lrgen::Grammar>;
        {ALLOW}
        fn __publish(__error: __rt::Error) -> ParseError {{
            __lrgen::{publisher}::publish(__error, &__lrgen::Grammar)
        }}\n"
    );
    code + &driver_method(interface, "__parse", parameter, tokens)
}

/// The method of `__Values` that runs the driver on `tokens`, which are made from `parameters`.
pub(super) fn driver_method(
    interface: &Interface<'_>,
    name: &str,
    parameters: &str,
    tokens: &str,
) -> String {
    let Signature {
        generics,
        arguments,
        lent,
        bounds,
        ..
    } = interface.signature;
    let sharing = interface.sharing();
    let (prelude, semantics) = (&sharing.prelude, sharing.semantics("__values"));
    format!(
        "{ALLOW}
        impl<{generics}> __Values<{arguments}> {bounds} {{
            #[inline(never)]
            fn {name}(__start: __rt::StateId, {parameters}, {lent}) -> __rt::Result<Self, ParseError> {{
                {prelude}let mut __values = Self::__new();
                let __outcome = __lrgen::driver::parse(__lrgen::Grammar, __start, {tokens}, {semantics});
                match __outcome {{
                    __rt::Ok(()) => __rt::Ok(__values),
                    __rt::Err(__error) => __rt::Err(__publish(*__error)),
                }}
            }}
        }}\n"
    )
}

/// `__Pair`, which lets a type mention another without meaning it, and `__Bounds`, which is well formed
/// only under the bounds that the grammar's types imply. Public functions may mention both.
fn pair(interface: &Interface<'_>) -> String {
    let Signature {
        generics,
        arguments,
        bounds,
        ..
    } = interface.signature;
    let needs_bounds: bool = interface
        .entries
        .iter()
        .any(|it| it.result_type != it.value_type);
    let mut code: String = String::new();
    if needs_bounds || interface.signature.has_types() {
        code += &format!(
            "#[doc(hidden)]
            {ALLOW}
            pub trait __Pair {{
                type First;
            }}
            {ALLOW}
            impl<__First, __Second> __Pair for (__First, __Second) {{
                type First = __First;
            }}\n"
        );
    }
    if needs_bounds {
        code += &format!(
            "#[doc(hidden)]
            {ALLOW}
            pub struct __Bounds<{generics}>(__rt::PhantomData<__Values<{arguments}>>) {bounds};
            {ALLOW}
            impl<{generics}> __rt::Debug for __Bounds<{arguments}> {bounds} {{
                fn fmt(&self, __formatter: &mut __rt::fmt::Formatter<'_>) -> __rt::fmt::Result {{
                    __formatter.write_str(\"_\")
                }}
            }}\n"
        );
    }
    code
}

/// What a module imports of its functions. They stand outside it, where the user's types mean what
/// they say.
pub(super) fn exports(interface: &Interface<'_>, module: &str) -> String {
    let mut exports: String = String::new();
    for Entry { suffix, .. } in &interface.entries {
        exports +=
            &format!("#[doc(inline)]\npub use super::__{module}{suffix} as parse{suffix};\n");
    }
    exports
}

fn recovering(interface: &Interface<'_>, input: &Input) -> String {
    let Signature {
        generics,
        arguments,
        declared,
        lent,
        passed_in,
        bounds,
        ..
    } = interface.signature;
    let (name, parameter) = (&input.name, &input.declared);
    let (mut functions, mut exports) = (String::new(), exports(interface, "recovering"));
    let mut strategy: &str = "recovery_by_rule::ByRule";
    if interface.features.repair {
        exports += "pub use super::__lrgen::parse_error_repair::Edit;\n";
        strategy = "recovery_by_repair::ByRepair";
    }
    for entry in &interface.entries {
        let Entry {
            suffix,
            state,
            result_type,
            value,
            ..
        } = entry;
        functions += &format!(
            "/// Parses the whole input as {}.
            ///
            /// Gives the value unless recovery failed, and the errors in order.
            #[doc(hidden)]
            {ALLOW}
            pub fn __recovering{suffix}<{generics}>({parameter}, {declared}) -> (__rt::Option<{result_type}>, __rt::Vec<ParseError>) {bounds} {{
                let mut __values = <__Values<{arguments}>>::__new();
                let (__is_accepted, __errors) = __values.__parse_recovering({state}, {name}, {passed_in});
                (__is_accepted.then(|| {value}), __rt::map(__errors, __publish))
            }}\n",
            entry.symbol()
        );
    }
    let tokens: String = match interface.features.external {
        true if interface.features.soft_external => {
            format!("__lrgen::rewind_soft::buffered({})", input.tokens)
        }
        true => format!("__lrgen::rewind_external::Buffered::new({})", input.tokens),
        false => input.tokens.clone(),
    };
    let sharing = interface.sharing();
    let (prelude, semantics) = (&sharing.prelude, sharing.semantics("self"));
    format!(
        "/// Parsing that goes on after an error.
        {ALLOW}
        pub mod recovering {{
            {exports}
        }}
        {functions}
        {ALLOW}
        impl<{generics}> __Values<{arguments}> {bounds} {{
            fn __parse_recovering(&mut self, __start: __rt::StateId, {parameter}, {lent}) -> (__rt::bool, __rt::Vec<__rt::Error>) {{
                {prelude}let __strategy: __lrgen::{strategy} = __rt::Default::default();
                let __outcome = __lrgen::recovery::parse(__lrgen::Grammar, __start, {tokens}, __strategy, {semantics});
                __outcome
            }}
        }}\n"
    )
}
