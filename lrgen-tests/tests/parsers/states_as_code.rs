//! What is particular to states as code. The feature `states-as-code` runs the other tests with them.

use crate::support::{Folder, succeed};

const LISTS: &str = r#"%token N r"-?[0-9]+(\.[0-9]+)?"
    %skip " "
    %skip r"/\*[^*]*\*/"
    %%
    v <usize> : N { $1.len() }
        | '[' sep0(v, ',') ']' { assert_eq!($2.capacity(), $2.len()); $2.iter().sum::<usize>() + 1 }
        ;"#;

fn has_code(grammar: &str) -> bool {
    let folder = Folder::new();
    let path = folder.write("g.g", grammar);
    let rust = lrgen_build::Config::new().generate(path).unwrap();
    rust.contains("fn __region0")
}

fn keywords(count: usize) -> String {
    let alternatives = (0..count).map(|it| format!("'k{it}' t s 'e{it}' {{ $3 + {it} }} | "));
    let alternatives: String = alternatives.collect();
    format!("%skip \" \"\n%%\ns <usize> : {alternatives} {{ 0 }} ;\nt : '!' | ;")
}

#[test]
fn the_budget_decides_unless_the_grammar_does() {
    assert!(has_code(LISTS));
    assert!(!has_code(&format!("%optimize size {LISTS}")));
    assert!(!has_code(&keywords(40)));
    assert!(has_code(&format!("%optimize speed {}", keywords(40))));
}

#[test]
fn an_optimised_build_agrees_with_the_tables_on_every_prefix() {
    let folder = Folder::new();
    // `Folder::module` would choose the back end.
    let path = folder.write("code.g", LISTS);
    folder.write(
        "code.rs",
        lrgen_build::Config::new().generate(path).unwrap(),
    );
    let source = folder.module("tables", &format!("%optimize size {LISTS}"))
        + include_str!("support/macros.rs")
        + r#"mod code { include!("code.rs"); }
        fn main() {
            let input = "[1, [-2.5, [], /* c */ 3.141592653589793238462643], [[4.12345678]], 5.1234567, 6 ]";
            assert_eq!(code::parse(input).unwrap(), 56);
            for end in 0..=input.len() {
                for tail in ["", "]", "]]", "é", ".", ", ,", ":        ", "/        "] {
                    let text = input[..end].to_owned() + tail;
                    let expected = tables::parse(&text).map_err(|it| describe!(it));
                    assert_eq!(code::parse(&text).map_err(|it| describe!(it)), expected, "{text}");
                }
            }
        }"#;
    succeed(folder.compile(&source).arg("-Copt-level=1"));
    succeed(&mut folder.program());
}

#[test]
fn nesting_needs_no_stack_even_unoptimised() {
    let folder = Folder::new();
    let source = folder.module("g", &format!("%optimize speed {LISTS}"))
        + r#"fn main() {
            let parse = || for depth in [9_000, 1_000_000] {
                let text = "[".repeat(depth) + &"]".repeat(depth);
                println!("{:?}", g::parse(&text).map_err(|it| (matches!(it.kind(), g::ParseErrorKind::TooDeep), it.span())));
            };
            std::thread::Builder::new().stack_size(256 << 10).spawn(parse).unwrap().join().unwrap();
        }"#;
    assert_eq!(folder.run(&source), "Ok(9000)\nErr((true, 10000..10001))\n");
}

#[test]
fn a_state_with_many_shifts_leaves_them_to_the_tables() {
    let folder = Folder::new();
    let source = folder.module("g", &format!("%optimize speed {}", keywords(100)))
        + r#"fn main() {
            for text in ["k7 k99 ! k1 e1 e99 e7", "k7 k99 e7", "k7 k8 ! !"] {
                println!("{:?}", g::parse(text).map_err(|it| (it.span(), it.expected().len())));
            }
        }"#;
    assert_eq!(
        folder.run(&source),
        "Ok(107)\nErr((7..9, 102))\nErr((8..9, 101))\n"
    );
    assert!(folder.read("g.rs").len() < 1_500_000);
}

#[test]
fn a_long_chain_of_unit_rules_does_not_make_the_generator_recurse() {
    let rules = (0..5000).map(|it| format!("r{it} <u32> : r{} {{ $1 + 1 }} ;\n", it + 1));
    let grammar = format!(
        "%%\n{}r5000 <u32> : 'a' {{ 0 }} ;",
        rules.collect::<String>()
    );
    assert!(!has_code(&grammar));
}
