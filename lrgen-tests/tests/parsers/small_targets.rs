//! Generated parsers on a target whose `usize` has 16 bits.
//!
//! No such target ships with a compiled `core`, so rustc is asked in another way. Each integer
//! literal that needs more than 16 bits is raised by 2^64. That wraps back to the same value, and
//! makes the lint `overflowing_literals` name the type that was inferred. One that is a `usize` or an
//! `isize` would not compile there. A constant that only overflows by arithmetic is not found.

use std::fs;

use proc_macro2::{Group, TokenStream, TokenTree};

use crate::support::{Folder, repository};

/// The literal raised by 2^64, if it is an integer that needs more than 16 bits.
fn raised(literal: &str) -> Option<String> {
    let literal = literal.replace('_', "");
    let (number, suffix) = literal.split_at(literal.find(['u', 'i']).unwrap_or(literal.len()));
    let value = match number.split_at_checked(2)? {
        ("0x", digits) => u128::from_str_radix(digits, 16),
        ("0o", digits) => u128::from_str_radix(digits, 8),
        ("0b", digits) => u128::from_str_radix(digits, 2),
        _ => number.parse(),
    };
    let value = value.ok().filter(|it| (1 << 16..1 << 64).contains(it))?;
    Some(format!("{}{suffix}", value + (1 << 64)))
}

fn raise_literals(tokens: TokenStream) -> TokenStream {
    let raise = |tree| match tree {
        TokenTree::Group(it) => Group::new(it.delimiter(), raise_literals(it.stream())).into(),
        TokenTree::Literal(it) => {
            TokenTree::Literal(raised(&it.to_string()).map_or(it, |text| text.parse().unwrap()))
        }
        other => other,
    };
    tokens.into_iter().map(raise).collect()
}

/// The literals in a grammar's parser that a 16-bit target would refuse.
fn too_wide(grammar: &str) -> Vec<u128> {
    let folder = Folder::new();
    let module = folder.module("parser", grammar);
    let raised = raise_literals(folder.read("parser.rs").parse().unwrap());
    folder.write("parser.rs", raised.to_string().replace("; ", ";\n"));
    let mut command = folder.check(&format!("extern crate alloc; pub {module}"));
    let output = command.arg("--force-warn=overflowing_literals").output();
    let output = output.unwrap();
    let report = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{report}");
    let value = |line: &str| {
        let (literal, rest) = line.split_once("the literal `")?.1.split_once('`')?;
        let is_pointer_sized = rest.contains("type `usize`") || rest.contains("type `isize`");
        let value = literal
            .trim_end_matches(char::is_alphabetic)
            .parse::<u128>();
        is_pointer_sized.then(|| value.unwrap() - (1 << 64))
    };
    report.lines().filter_map(value).collect()
}

#[test]
fn the_check_finds_just_the_literals_that_are_too_wide() {
    let action = "[0_u8; 65_535].len().max(0x1_0000).max(70_000usize) + (80_000_u32 >> 8) as usize";
    let grammar = format!("%%\ns <usize> : 'a' {{ {action} }} ;");
    assert_eq!(too_wide(&grammar), [65_536, 70_000]);
}

#[test]
fn no_feature_needs_a_wider_usize() {
    for name in ["error_rules", "external", "lexing", "recogniser"] {
        let path = repository().join(format!("lrgen-tests/quiet/{name}.g"));
        assert_eq!(
            too_wide(&fs::read_to_string(path).unwrap()),
            [0; 0],
            "{name}"
        );
    }
}

#[test]
fn nor_does_a_high_depth_limit() {
    for limit in [65_536, 100_000, u32::MAX] {
        let grammar = format!("%max-depth {limit}\n%%\ns : 'a' s | ;");
        assert_eq!(too_wide(&grammar), [0; 0]);
    }
}
