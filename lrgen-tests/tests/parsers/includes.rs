//! Grammars in several files.

use lrgen_build::Config;

use crate::support::cargo::{cargo, lrgen_cargo, package, path_dependency};
use crate::support::script::{outputs, script};
use crate::support::{Folder, assert_mentions, fail, succeed};

/// Rust of every kind, with names that cross between the files. Each `HERE` is a `u8`.
const FILES: [(&str, &str); 5] = [
    (
        "x.g",
        r#"%code { macro_rules! twice { ($it:expr) => { 2 * $it }; } }
%param { log: &mut Vec<&'a T> }
%include "parts/base.g"
%include "other/base.g"
%token <u8> ONE r"one" { base!() + HERE }
%%
top <u8> : sum { log.push(mark); $1 + HERE } ;
%extend atom : ONE | '[' sum ']' { count += 1; $2 + count } ;
"#,
    ),
    (
        "parts/base.g",
        r#"%code { macro_rules! base { () => { 1 }; } }
%include "tokens.g"
%generics { 'a, T: Clone }
%param { mark: &'a T, mut count: u8 }
%error <std::num::ParseIntError>
%derive Clone PartialEq
%%
sum <u8>
    : sum[left] '+' atom { log.push(mark); count += 1; $left + $3 + HERE }
    | atom
    ;
atom <u8> : NUM | 'twice' wrapped(atom) { twice!($2) } | LATE ;
wrapped(X) <X> : '(' X ')' { $2 } ;
%%
pub fn last() -> u8 { HERE } // the end"#,
    ),
    (
        "parts/tokens.g",
        "%skip r\" \"\n\n%token <u8> NUM r\"[0-9]+\" {\n    $1.parse::<u8>()? + HERE\n}\n",
    ),
    (
        "other/base.g",
        "%include \"../parts/tokens.g\"\n%include \"plain.g\"\n%token <u8> LATE r\"late\" { last() + HERE }\n",
    ),
    ("other/plain.g", "%skip r\"_\"\n"),
];

const MODULE: &str = "pub mod x { include!(\"out/x.rs\"); }\n";

fn folder_with(here: &str) -> Folder {
    let folder = Folder::new();
    for (name, text) in FILES {
        folder.write(name, text.replace("HERE", here));
    }
    folder
}

/// The file, line and column of each `HERE`, if it is replaced by as many characters.
fn places() -> Vec<(&'static str, usize, usize)> {
    let lines = FILES
        .iter()
        .flat_map(|(name, text)| (1..).zip(text.lines()).map(move |it| (name, it)));
    let marked =
        lines.filter_map(|(name, (number, line))| Some((*name, number, line.find("HERE")? + 1)));
    marked.collect()
}

/// The `FILE:LINE` of each error that rustc finds in `out/x.rs`.
fn errors(folder: &Folder) -> Vec<String> {
    let printed = fail(
        folder
            .check(MODULE)
            .args(["--error-format=short", "-Awarnings"]),
    );
    let places = printed.lines().filter_map(|line| {
        let parts: Vec<_> = line.split_once("out/")?.1.split(':').collect();
        Some(parts[..2].join(":"))
    });
    let mut places: Vec<_> = places.collect();
    places.sort();
    places.dedup();
    places
}

fn watched(printed: &str) -> Vec<&str> {
    let lines = printed.lines();
    lines
        .filter_map(|it| it.strip_prefix("cargo:rerun-if-changed="))
        .collect()
}

#[test]
fn code_sees_the_names_of_other_files_whether_it_is_in_one_file_or_several() {
    let folder = folder_with("u8::MIN");
    let printed = succeed(&mut script(&folder, &["x.g"]));
    assert!(!printed.contains("warning"), "{printed}");
    assert_eq!(
        outputs(&folder),
        ["x.2.base.rs", "x.base.rs", "x.rs", "x.tokens.rs"]
    );
    let alone = Config::new().generate(folder.path("x.g")).unwrap();
    assert!(!alone.contains("include!"));
    folder.write("alone.rs", alone);
    let modules = format!("{MODULE} pub mod alone {{ include!(\"alone.rs\"); }}");
    succeed(folder.check(&modules).arg("-Dwarnings"));
    let main = r#"macro_rules! show { ($parser:ident) => {
        let mut log = Vec::new();
        let value = $parser::parse("twice(3) + [one]_+ late", &mut log, &'m', 10);
        let error = $parser::parse("300", &mut Vec::new(), &(), 0).unwrap_err();
        println!("{value:?} {log:?} {}", error.clone() == error);
    } }
    fn main() { show!(x); show!(alone); }"#;
    let printed = folder.run(&(modules + main));
    // The `%param`s are in the order of reading.
    assert_eq!(printed, "Ok(18) ['m', 'm', 'm'] true\n".repeat(2));
}

#[test]
fn a_compiler_error_names_the_included_file_and_its_line() {
    let folder = folder_with("nope");
    succeed(&mut script(&folder, &["x.g"]));
    let expected = [
        "x.2.base.rs:3",
        "x.base.rs:15",
        "x.base.rs:9",
        "x.rs:5",
        "x.rs:7",
        "x.tokens.rs:4",
    ];
    assert_eq!(errors(&folder), expected);
    assert_mentions(
        &fail(&mut folder.check(MODULE)),
        &["count += 1; _left + _3 + nope }"],
    );

    folder.write(
        "out/x.rs",
        Config::new().generate(folder.path("x.g")).unwrap(),
    );
    assert_mentions(&(errors(&folder).join(" ") + " "), &["x.rs:5 ", "x.rs:7 "]);
    assert_mentions(&fail(&mut folder.check(MODULE)), &["/* base.g:9 */"]);
}

#[test]
fn a_slip_in_an_included_declaration_is_on_its_line() {
    let external =
        "%external <Option<u8>>\n%token A match { Some(0) }\n%include \"part.g\"\n%%\ns : A B ;";
    let plain = "%include \"part.g\"\n%%\ns : 'a' ;";
    for (root, part) in [
        (plain, "%param { it: Nope }"),
        (plain, "%generics { T: Nope }"),
        (plain, "%error <Nope>"),
        (
            plain,
            "%type <Nope> t %% t : 'b' { todo!() } ; %extend s : t ;",
        ),
        (plain, "%code { use nope::Nope; }"),
        (plain, "%error <std::io::Error> %derive Clone"),
        (external, "%token B match { Nope::B }"),
    ] {
        let folder = Folder::new();
        folder.write("x.g", root);
        folder.write("part.g", format!("\n\n{part}"));
        succeed(&mut script(&folder, &["x.g"]));
        assert!(errors(&folder).contains(&"x.part.rs:3".into()), "{part}");
    }
}

#[test]
fn external_patterns_are_tried_in_the_order_of_reading_and_a_panic_names_its_file() {
    let folder = Folder::new();
    folder.write("x.g", "%external <u8>\n%param { limit: u8 }\n%token A match { 0 }\n%include \"part.g\"\n%token C match { _ }\n%%\ns <u8> : A { 100 } | b | C { 200 } ;");
    folder.write("part.g", "%token <u8> B match { $$ if $$ < limit }\n%%\n\nb <u8> : B { $1.checked_sub(2).unwrap() } ;");
    succeed(&mut script(&folder, &["x.g"]));
    let main = "fn main() { for it in [0, 5, 9, 1] { eprint!(\"{} \", x::parse([(Ok::<u8, ()>(it), 0..1)], 7).unwrap()); } }";
    succeed(&mut folder.compile(&format!("{MODULE}{main}")));
    assert_mentions(
        &fail(&mut folder.program()),
        &["100 3 200 ", "x.part.rs:4:"],
    );
}

#[test]
fn cargo_watches_each_file_even_if_it_is_missing_or_faulty() {
    let folder = folder_with("0");
    let all = [
        "x.g",
        "parts/base.g",
        "parts/tokens.g",
        "other/base.g",
        "other/plain.g",
    ];
    assert_eq!(watched(&succeed(&mut script(&folder, &["x.g"]))), all);
    folder.write("parts/tokens.g", "%tokn");
    std::fs::remove_file(folder.path("other/plain.g")).unwrap();
    assert_eq!(
        watched(&succeed(&mut script(&folder, &["ignore", "x.g"]))),
        all
    );
    assert_mentions(
        &folder.read("out/x.rs"),
        &["compile_error!", "parts/tokens.g:1:1", "other/base.g:2:10"],
    );
}

#[test]
fn companions_follow_the_options_and_overwrite_nothing() {
    let folder = folder_with("0");
    let printed = succeed(&mut script(
        &folder,
        &["out_dir=src", "output=a \"b\".rs", "x.g"],
    ));
    assert!(
        watched(&printed).contains(&"src/a \"b\".tokens.rs"),
        "{printed}"
    );
    succeed(&mut folder.check("#[path = \"src/a \\\"b\\\".rs\"] pub mod x;"));

    folder.write("x.tokens.g", "%% s : 'a' ;");
    assert_mentions(
        &fail(&mut script(&folder, &["x.tokens.g", "x.g"])),
        &["would both be written"],
    );
    let refusal = fail(&mut script(
        &folder,
        &["out_dir=parts", "output=base.g", "x.g"],
    ));
    assert_mentions(&refusal, &["it is the grammar itself"]);
}

#[test]
fn files_nested_to_the_limit_compile() {
    let folder = Folder::new();
    folder.write("x.g", "%include \"1.g\"\n%%\ns : t ;");
    for level in 1..32 {
        folder.write(
            &format!("{level}.g"),
            format!("%include \"{}.g\"", level + 1),
        );
    }
    folder.write(
        "32.g",
        "t <usize> : 'a' { format!(\"{:?}\", vec![$1]).len() } ;",
    );
    succeed(&mut script(&folder, &["x.g"]));
    succeed(folder.check(MODULE).arg("-Dwarnings"));
}

#[test]
#[ignore = "runs Cargo"]
fn an_edit_to_an_included_file_rebuilds_and_lrgen_cargo_shows_its_slips() {
    let folder = folder_with("u8::MIN");
    package(
        &folder,
        "includes",
        &format!("[build-dependencies]\n{}", path_dependency()),
    );
    folder.write(
        "build.rs",
        "fn main() { lrgen_build::compile(\"x.g\").unwrap() }",
    );
    folder.write(
        "src/lib.rs",
        "pub mod x { include!(concat!(env!(\"OUT_DIR\"), \"/x.rs\")); }",
    );
    succeed(&mut cargo(&folder.path(""), "check"));
    for (name, text) in &FILES[1..] {
        folder.write(name, text.replace("HERE", "nope"));
    }
    let check = || {
        fail(&mut lrgen_cargo(
            &folder,
            &["check", "--message-format=short"],
        ))
    };
    let assert_placed = |printed: String| {
        for (name, line, column) in places().into_iter().filter(|it| it.0 != "x.g") {
            assert_mentions(&printed, &[&format!("\n{name}:{line}:{column}: error")]);
        }
    };
    assert_placed(check());

    std::fs::remove_file(folder.path("build.rs")).unwrap();
    folder.write("src/lib.rs", "pub mod x;");
    folder.write(
        "src/x.rs",
        Config::new().generate(folder.path("x.g")).unwrap(),
    );
    assert_placed(check());
}
