// Also pasted into the programs that tests compile.

/// The parser that the build script made of `grammars/NAME.g`, as `mod NAME`.
macro_rules! parser {
    ($name:ident) => {
        parser!($name, stringify!($name));
    };
    ($name:ident, $($file:expr),+) => {
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", $($file,)+ ".rs"));
        }
    };
}

/// Repeats tests in a module for each method, with that method's parser in scope as `mod NAME`.
macro_rules! under_methods {
    ($name:ident: $($method:ident)+ => $tests:tt) => {
        $(under_methods!(@ $name $method $tests);)+
    };
    (@ $name:ident $method:ident { $($tests:tt)* }) => {
        mod $method {
            parser!($name, stringify!($name), "_", stringify!($method));
            $($tests)*
        }
    };
}

/// Checks the kind and the span of a `ParseError`, whose type differs with each parser.
macro_rules! assert_error {
    ($error:expr, $kind:ident, $span:expr) => {{
        let error = &$error;
        let kind = format!("{:?}", error.kind());
        let found = (kind.split('(').next().unwrap(), error.span());
        assert_eq!(found, (stringify!($kind), $span), "{error}");
    }};
}

/// Checks what `recovering::parse` promises for every input, given what `parse` made of it.
macro_rules! assert_recovery_laws {
    ($input:expr, $strict:expr, $recovered:expr) => {{
        let (input, (value, errors)) = (&$input, $recovered);
        match $strict {
            Ok(expected) => assert_eq!((value, errors.len()), (Some(expected), 0), "{input:?}"),
            Err(first) => {
                let found = errors.first().map(|it| (it.span(), it.expected()));
                assert_eq!(found, Some((first.span(), first.expected())), "{input:?}");
            }
        }
        let is_ordered = errors.is_sorted_by_key(|it| it.span().start);
        assert!(is_ordered, "{input:?}: {errors:#?}");
    }};
}

/// A `ParseError` on one line, as `Interpreter::describe` gives the interpreter's.
#[allow(unused_macros, reason = "not every compiled program uses it")]
macro_rules! describe {
    ($error:expr) => {{
        let error = &$error;
        format!(
            "{:?} {:?} {:?} {:?}",
            error.kind(),
            error.span(),
            error.expected(),
            error.message()
        )
    }};
}
