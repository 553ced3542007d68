//! Rust that a grammar may hold, as the same Rust could stand elsewhere.

use std::process::Command;

use crate::support::{Folder, succeed};

/// Compiles the grammars, with no warning, as the modules `g0`, `g1` and so on, and runs `main`.
#[track_caller]
fn run(grammars: &[&str], main: &str) {
    let folder = Folder::new();
    let modules = (grammars.iter().enumerate())
        .map(|(index, it)| format!("pub {}", folder.module(&format!("g{index}"), it)));
    let source = folder.write(
        "program.rs",
        format!("{}\nfn main() {{ {main} }}", modules.collect::<String>()),
    );
    let output = folder
        .command(env!("RUSTC"))
        .arg("--edition=2021")
        .arg(source)
        .output()
        .unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    succeed(&mut folder.program());
}

#[test]
fn a_reference_is_never_captured() {
    let numbers = "%token <u32> N r\"[0-9]\" %% s <u32> : N N[rest] {
        let (_1, _2, _rest, _result, _span) = (100, 100, 100, 100, 100);
        $$ = $1 + $rest + @$.end as u32 + (_1 + _2 + _rest + _result + _span) / 500;
    } ;";
    let more = "%token T r\"t\" more { let _rest = \"\"; Some($rest.len() + _rest.len()) } %% s <&'input str> : T ;";
    run(
        &[numbers, more],
        r#"assert_eq!((g0::parse("34").unwrap(), g1::parse("tail").unwrap()), (10, "tail"));"#,
    );
}

#[test]
fn any_type_attribute_and_macro_is_taken() {
    let grammar = r#"%code {
        pub struct F<const B: bool>;
        macro_rules! Token { (=>) => { u8 }; (<, $text:literal) => { u16 }; }
        macro_rules! m { (@add $n:expr) => { $n + 1 }; ($a:expr, @to $b:expr) => { $a + $b }; }
        mod names { #![allow(dead_code, non_upper_case_globals)] pub const input: u8 = 1; pub struct span; }
        #[allow(unused_imports)] use self::names::*;
        pub fn two() -> u8 { m!(@add 1) }
    }
    %%
    s <([u8; (1 << 2) + 1], u8, u16)> : a b c d { ($a, $c, $d) } ;
    a <[u8; (1 << 2) + 1]> : 'a' { #![allow(unused)] let unused = 0; [m!(@add 1); 5] } ;
    b <F<{ (1 < 2) && true }>> : 'b' { F } ;
    c <Token![=>]> : 'c' { m!(3, @to 4) } ;
    d <Token![<, ">"]> : 'd' { 8 } ;"#.replace("pub struct span;", "#[allow(non_camel_case_types)] pub struct span;");
    run(
        &[&grammar],
        r#"assert_eq!(g0::parse("abcd").unwrap(), ([g0::two(); 5], 7, 8));"#,
    );
}

#[test]
fn a_mut_parameter_keeps_its_changes_from_action_to_action() {
    let rules = "%% s <u32> : a* { n } ; a : 'a' { n += 1; } | error ;";
    let external = "%external <char> %push %token 'a' match { 'a' if *n < 100 }";
    run(
        &[
            &format!("%param {{ mut n: u32 }} {rules}"),
            &format!("%param {{ mut n: u32 }} {external} {rules}"),
        ],
        r#"assert_eq!(g0::parse("aaa", 10).unwrap(), 13);
        assert_eq!(g0::recovering::parse("aa", 0).0, Some(2));
        assert_eq!(g1::parse([(Ok::<_, ()>('a'), 0..1)], 10).unwrap(), 11);"#,
    );
}

#[test]
fn bounds_may_be_written_in_a_where_clause_or_left_implied() {
    let tokens = "%code { pub struct Tok<'input>(pub &'input str); }
        %generics { 't } %external <&'t Tok<'input>> %push %repair
        %token <&'input str> T match { &Tok($$) } %% s <usize> : T { $1.len() } ;";
    let nodes = "%code { pub enum Node<'a, 'input> { Leaf(&'input str), Up(&'a Node<'a, 'input>) } }
        %generics { 'a } %start node name %repair
        %% node <Node<'a, 'input>> : name { Node::Leaf($1) } | '^' node { Node::Up(Box::leak(Box::new($2))) } ;
        name <&'input str> : 'x' ;";
    let sums = "%code { use std::ops::Add; }
        %generics { 'a, T, U: From<T> where &'a T: Add<Output = T>, for<'b> &'b U: Sized, T: 'a, }
        %param { one: &'a T } %start s t
        %% s <Option<U>> : t { Some($1.into()) } ; t <T> : 'a' { one + one } ;";
    let items = "%generics { I: Iterator<Item = T>, T } %param { items: &mut I }
        %% s <Vec<I::Item>> : first* ; first <I::Item> : 'a' { items.next().ok_or(\"none\")? } ;";
    run(
        &[tokens, nodes, sums, items],
        r#"let token = g0::Tok("four");
        assert_eq!(g0::parse([(Ok::<_, ()>(&token), 0..1)]).unwrap(), 4);
        assert!(matches!(g1::parse("^x").unwrap(), g1::Node::Up(g1::Node::Leaf("x"))));
        assert_eq!(g1::parse_name("x").unwrap(), "x");
        assert_eq!(g2::parse::<u8, u64>("a", &4).unwrap(), Some(8));
        assert_eq!(g3::parse("aa", &mut (5..)).unwrap(), [5, 6]);"#,
    );
}

#[test]
fn a_named_value_can_stand_for_its_field() {
    let grammar = "%code {
        #[derive(Debug, PartialEq)] pub struct Pair { pub key: u8, pub r#type: u8 }
        #[derive(Debug, PartialEq)] pub struct One<T> { pub key: T }
        const YES: bool = true;
    }
    %token <u8> N r\"[0-9]\"
    %%
    s <Vec<Pair>> : N[key] N[type] {
        let One { key: first } = One::<u8> { $key };
        let second = if first > 0 && true == YES { $key } else { $type };
        let third = match (One { $key }) { One { key } if key > 9 => { $key } _ => One { $key }.key };
        let fourth = if let One { key: 0..=9 } = (One { $key }) { $type } else { 0 };
        let fifth = (|| -> u8 { $key })();
        vec![Pair { $key, $type }, Pair { key: second + third + fourth + fifth, $type, }]
    } ;";
    run(
        &[grammar],
        r#"assert_eq!(g0::parse("12").unwrap(), [g0::Pair { key: 1, r#type: 2 }, g0::Pair { key: 5, r#type: 2 }]);"#,
    );
}

#[test]
fn a_pattern_may_bind_several_fields_and_its_guard_sees_the_parameters() {
    let grammar = "%code { pub enum Tok { Num(u8, char), Old { a: u8, b: char }, Id(u8), Also(u8) } }
        %external <Tok> %push %repair
        %param { types: &mut Vec<u8> } %param { limit: u8 }
        %token <(u8, char)> NUM match { Tok::Num($$, $$) | Tok::Old { a: $$, b: $$ } if $$.0 < limit }
        %token <u8> TYPE match { Tok::Id($$) if types.contains(&$$) }
        %token <u8> ID match { Tok::Id($$) | Tok::Also($$) }
        %%
        s <String> : i+ { $1.concat() } ;
        i <String> : NUM { format!(\"{:?}\", $1) } | ID { types.push($1); \"i\".into() } | TYPE { \"t\".into() } ;";
    run(
        &[grammar],
        r#"use g0::Tok::*;
        let tokens = || [Num(1, 'a'), Old { a: 2, b: 'b' }, Also(7), Id(7), Id(8)];
        let items = || tokens().map(|it| (Ok::<_, ()>(it), 0..1));
        let expected = "(1, 'a')(2, 'b')iti";
        assert_eq!(g0::parse(items(), &mut vec![], 3).unwrap(), expected);
        assert_eq!(g0::recovering::parse(items(), &mut vec![], 3).0.unwrap(), expected);
        assert!(g0::parse(items(), &mut vec![], 2).is_err());
        let (mut parser, mut types) = (g0::push::Parser::new(), vec![]);
        tokens().into_iter().for_each(|it| parser.push(it, 0..1, &mut types, 3).unwrap());
        assert_eq!(parser.finish(&mut types, 3).unwrap(), expected);"#,
    );
}

#[test]
fn an_action_can_fail_or_report_at_a_place_of_its_own() {
    let grammar = r#"%error <String> %skip " "
        %token <u8> N r"[0-9]" { if $1 == "9" { $report(@1, "nine"); } $1.as_bytes()[0] - b'0' }
        %%
        s <Vec<u8>> : i* ;
        i <u8> : N '/' N ';' { if $3 == 0 { $report(@3, format!("{} by zero", $1)); 0 } else { $1 / $3 } }
               | N '!' ';' { $fail(@2, "loud",) }
               | N '?' ';' { $fail(2..999, "far") }
               | N[fail] '.' N[report] ';' { $fail + $report }
               | error ';' { 7 } ;"#;
    run(
        &[grammar],
        r#"let said = |error: &g0::ParseError| (error.span(), error.to_string());
        assert_eq!(said(&g0::parse("4/0; x").unwrap_err()), (2..3, "1:3: 4 by zero".into()));
        assert_eq!(said(&g0::parse("1!;").unwrap_err()), (1..2, "1:2: loud".into()));
        assert_eq!(said(&g0::parse("1?;").unwrap_err()), (2..999, "1:3: far".into()));
        assert_eq!(g0::parse("1.2;").unwrap(), [3]);
        let (value, errors) = g0::recovering::parse("4/0; ; 9/3; 6/0;");
        assert_eq!(value.unwrap(), [0, 7, 3, 0]);
        assert_eq!(Vec::from_iter(errors.iter().map(|it| it.span().start)), [2, 5, 7, 14]);
        assert!(matches!(errors[2].kind(), g0::ParseErrorKind::Action(it) if it == "nine"));
        let (value, errors) = g0::recovering::parse("4/0; 1!; 4/0;");
        assert_eq!((value, errors.len(), errors[1].span()), (None, 2, 6..7));"#,
    );
}

#[test]
fn a_parser_may_stand_inside_another_s_module() {
    let folder = Folder::new();
    folder.module("outer", "%% s <u8> : 'a' { 1 } ;");
    folder.module("inner", "%code { use super::*; } %% s <u8> : 'b' { TWO } ;");
    folder.run(
        r#"const TWO: u8 = 2; include!("outer.rs"); mod inner { include!("inner.rs"); }
        fn main() { assert_eq!((parse("a").unwrap(), inner::parse("b").unwrap()), (1, 2)); }"#,
    );
}

#[test]
fn large_values_need_no_large_stack_however_it_is_compiled() {
    let list =
        |count: usize, each: &dyn Fn(usize) -> String| (0..count).map(each).collect::<String>();
    let rules = |count| {
        list(count, &|it| {
            format!("| 'k{it}' s s s {{ [$2[0] + $3[0] + $4[0] + {it}; 64] }}\n")
        })
    };
    let alternatives = |count| {
        format!(
            "%skip ' ' %% s <[u64; 64]> : 'z' {{ [1; 64] }} {} ;",
            rules(count)
        )
    };
    let any = format!(
        "%% s <[u64; 64]> : {} ;",
        &list(500, &|it| format!("| T{it} "))[1..]
    );
    let tokens = list(500, &|it| {
        format!("%token <[u64; 64]> T{it} r\"t{it}\" {{ [{it}; 64] }}\n")
    });
    let patterns = list(500, &|it| {
        format!("%token <[u64; 64]> T{it} match {{ ({it}, $$) }}\n")
    });
    let folder = Folder::new();
    let modules = [
        folder.module("many", &alternatives(500)),
        folder.module("few", &alternatives(60)),
        folder.module("own", &(tokens + &any)),
        folder.module(
            "external",
            &format!("%external <(u32, [u64; 64])> {patterns}{any}"),
        ),
    ];
    let main = r#"fn main() {
        let work = || {
            assert_eq!([many::parse("k499 z z z").unwrap()[0], few::parse("k7 z z z").unwrap()[0]], [502, 10]);
            assert_eq!(own::parse("t499").unwrap()[0], 499);
            assert_eq!(external::parse([(Ok::<_, ()>((499, [5; 64])), 0..1)]).unwrap()[0], 5);
        };
        std::thread::Builder::new().stack_size(256 * 1024).spawn(work).unwrap().join().unwrap();
    }"#;
    succeed(
        folder
            .compile(&(modules.concat() + main))
            .arg("-Cdebug-assertions=off"),
    );
    succeed(&mut folder.program());
}

/// A check of a library with each kind of parser, in a crate that forbids `lints`.
fn forbidding(folder: &Folder, compiler: &str, lints: &str) -> Command {
    let grammars = [
        "%% s : 'a' ;",
        include_str!("../../quiet/lexing.g"),
        include_str!("../../quiet/error_rules.g"),
    ];
    let modules = (grammars.iter().enumerate())
        .map(|(index, it)| format!("pub {}", folder.module(&format!("g{index}"), it)));
    let source = format!(
        "#![no_std]\n#![forbid({lints})]\nextern crate alloc;\n{}",
        modules.collect::<String>()
    );
    let mut command = folder.check_with(compiler, "2024", &source);
    command.arg("-Dwarnings");
    command
}

#[test]
fn a_crate_may_forbid_lints() {
    let lints = "unused_must_use, missing_debug_implementations, unreachable_pub, unused_qualifications, trivial_casts, rust_2018_idioms";
    succeed(&mut forbidding(&Folder::new(), env!("RUSTC"), lints));
}

#[test]
#[ignore = "needs Clippy"]
fn a_crate_may_forbid_unwrap_and_panic() {
    succeed(&mut forbidding(
        &Folder::new(),
        "clippy-driver",
        "clippy::unwrap_used, clippy::expect_used, clippy::panic",
    ));
}
