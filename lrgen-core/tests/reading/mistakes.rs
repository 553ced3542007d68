//! Every diagnostic, as users see it. The faulty grammars are in `mistakes/*.cases`.

use lrgen_core::diagnostic::Source;
use lrgen_core::specification::Notation;

use crate::support::{attempt, cases, render};

fn report(text: &str) -> String {
    let mut report = String::new();
    for (name, text) in cases(text) {
        let source = Source::new(name, text);
        let (_, diagnostics) = attempt(&source, Notation::of(name.as_ref()).unwrap());
        assert!(!diagnostics.is_empty(), "nothing is said of {name}");
        report += &format!("=== {name}\n{}\n", render(&source, &diagnostics));
    }
    report
}

macro_rules! topics {
    ($($topic:ident),*) => {
        pub const ALL: &[&str] =
            &[$(include_str!(concat!("mistakes/", stringify!($topic), ".cases"))),*];

        $(#[test]
        fn $topic() {
            let text = include_str!(concat!("mistakes/", stringify!($topic), ".cases"));
            insta::assert_snapshot!(report(text));
        })*
    };
}

topics!(
    layout,
    declarations,
    tokens,
    patterns,
    line_breaks,
    rules,
    actions,
    expansion,
    bison,
    textbook
);
