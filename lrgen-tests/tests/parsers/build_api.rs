//! `compile`, `Config` and what a build script prints and writes.

use std::fs::{self, File};
use std::time::SystemTime;

use lrgen_build::{Config, Method};

use crate::support::script::{outputs, script};
use crate::support::{Folder, assert_mentions, fail, succeed};

const GOOD: &str = "%%\ns : 'a' ;\n";
const FAULTY: &str = "%%\ns : 'a' missing ;\n";
const BEYOND_LALR: &str = "%%
s : '(' p ')' | '(' q ']' | '[' p ']' | '[' q ')' ;
p : 'z' | 'z' p ;
q : 'z' | 'z' q ;
";

/// A package with one grammar, `x.g`.
fn package(grammar: &str) -> Folder {
    let folder = Folder::new();
    folder.write("x.g", grammar);
    fs::create_dir(folder.path("out")).unwrap();
    folder
}

#[test]
fn the_output_is_named_after_the_stem_and_cargo_watches_the_grammar() {
    let folder = package(GOOD);
    folder.write("src/deep/my.lang.g", GOOD);
    let printed = succeed(&mut script(&folder, &["x.g", "src/deep/my.lang.g"]));
    assert_eq!(outputs(&folder), ["my.lang.rs", "x.rs"]);
    let watched: Vec<_> = printed
        .lines()
        .filter_map(|it| it.strip_prefix("cargo:rerun-if-changed="))
        .collect();
    let watched: Vec<_> = watched.into_iter().map(|it| folder.path(it)).collect();
    assert_eq!(
        watched,
        [folder.path("x.g"), folder.path("src/deep/my.lang.g")]
    );
}

#[test]
fn a_path_is_relative_to_the_package_root_wherever_the_script_has_gone() {
    let folder = package(GOOD);
    succeed(script(&folder, &["x.g"]).current_dir(folder.path("out")));
    assert_eq!(outputs(&folder), ["x.rs"]);
}

#[test]
fn a_lalrpop_file_is_sent_to_the_importer() {
    let folder = package(GOOD);
    folder.write("y.lalrpop", "grammar;\npub A: () = \"a\" => ();");
    assert!(fail(&mut script(&folder, &["y.lalrpop"])).contains("`lrgen import`"));
}

#[test]
fn options_name_the_file_and_the_folder() {
    let folder = package(GOOD);
    succeed(&mut script(&folder, &["output=other.rs", "x.g"]));
    assert_eq!(outputs(&folder), ["other.rs"]);
    succeed(script(&folder, &["out_dir=new/place", "x.g"]).env_remove("OUT_DIR"));
    assert_eq!(folder.read("new/place/x.rs"), folder.read("out/other.rs"));
}

#[test]
fn an_output_outside_cargos_folder_is_watched_too() {
    let folder = package(GOOD);
    let printed = |order: &str| succeed(&mut script(&folder, &[order, "x.g"]));
    let watch: &str = "cargo:rerun-if-changed=";
    assert_eq!(
        printed("out_dir=src"),
        format!("{watch}x.g\n{watch}src/x.rs\n")
    );
    assert_eq!(printed("output=../x.rs").lines().count(), 2);
    assert_eq!(printed("out_dir=out"), format!("{watch}x.g\n"));
}

#[test]
fn generate_needs_no_cargo_and_gives_what_compile_writes() {
    let folder = package(GOOD);
    let printed = succeed(script(&folder, &["generate=x.g"]).env_clear());
    assert!(outputs(&folder).is_empty());
    succeed(&mut script(&folder, &["x.g"]));
    assert!(printed == folder.read("out/x.rs"));
}

#[test]
fn compile_outside_cargo_says_what_is_missing() {
    assert_mentions(
        &fail(script(&package(GOOD), &["x.g"]).env_clear()),
        &["OUT_DIR"],
    );
}

#[test]
fn a_missing_grammar_is_named_and_still_watched() {
    let output = script(&package(GOOD), &["absent.g"]).output().unwrap();
    assert!(!output.status.success());
    assert_mentions(&String::from_utf8_lossy(&output.stderr), &["absent.g"]);
    assert_mentions(
        &String::from_utf8_lossy(&output.stdout),
        &["rerun-if-changed", "absent.g"],
    );
}

#[test]
fn an_output_that_cannot_be_written_is_an_error() {
    let folder = package(GOOD);
    let errors = fail(&mut script(&folder, &["out_dir=x.g/below", "x.g"]));
    assert_mentions(&errors, &["x.g/below"]);
    assert!(!errors.contains("panicked"), "{errors}");
}

#[test]
fn the_method_option_overrides_the_directive() {
    let folder = package(&format!("%method lalr {BEYOND_LALR}"));
    let generate = |config: Config| config.generate(folder.path("x.g"));
    assert_mentions(
        &generate(Config::new()).unwrap_err().to_string(),
        &["reduce/reduce"],
    );
    assert!(generate(Config::new().method(Method::Ielr)).is_ok());
    folder.write("x.g", format!("%method lr1 {BEYOND_LALR}"));
    assert!(generate(Config::new()).is_ok());
    assert!(generate(Config::new().method(Method::Lalr)).is_err());
}

#[test]
fn the_limit_on_states_suggests_ielr() {
    let folder = package(BEYOND_LALR);
    let generate = |limit| {
        Config::new()
            .method(Method::Lr1)
            .max_states(limit)
            .generate(folder.path("x.g"))
    };
    // No method can help where the LR(0) states do not fit.
    assert!(!generate(5).unwrap_err().to_string().contains("ielr"));
    let refusal = (5..100).filter_map(|it| generate(it).err()).next_back();
    assert_mentions(&refusal.unwrap().to_string(), &["limit", "ielr"]);
    assert!(generate(100).is_ok());
}

#[test]
fn debug_prints_the_rendered_diagnostics() {
    let error = Config::new()
        .generate(package(FAULTY).path("x.g"))
        .unwrap_err();
    assert_eq!(format!("{error:?}"), error.to_string());
    assert_mentions(
        &error.to_string(),
        &["x.g:2:9", "s : 'a' missing ;", "^^^^^^^"],
    );
    let _: Box<dyn std::error::Error + Send + Sync> = error.into();
}

#[test]
fn warnings_reach_cargo_and_the_build_goes_on() {
    let folder = package("%%\ns : 'a' 'b' ;\njunk : junk junk | 'a' ;\n");
    let printed = succeed(&mut script(&folder, &["x.g"]));
    assert_mentions(&printed, &["cargo:warning=", "junk", "x.g:3:1"]);
    assert!(!printed.contains("conflict"), "{printed}");
    assert!(!succeed(&mut script(&package(GOOD), &["x.g"])).contains("warning"));
}

#[test]
fn the_users_text_never_becomes_an_order_to_cargo() {
    let folder = package(
        "%%\ns : 'a' ;\njunk : 'b' { \"\ncargo::rustc-cfg=one\rcargo::rustc-cfg=two\n\"; } ;\n",
    );
    let name = "y\ncargo::rustc-cfg\n.g";
    folder.write(name, folder.read("x.g"));
    let output = script(&folder, &["x.g", name]).output().unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert_mentions(&printed, &["junk"]);
    for line in printed.lines() {
        let is_ours =
            line.starts_with("cargo:warning=") || line.starts_with("cargo:rerun-if-changed=");
        assert!(is_ours, "{line:?}");
    }
}

#[test]
fn the_file_is_written_only_when_its_bytes_differ() {
    let folder = package(BEYOND_LALR);
    let output = folder.path("out/x.rs");
    let is_rewritten_by = |orders: &[&str]| {
        let file = File::options().write(true).open(&output).unwrap();
        file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
        succeed(&mut script(&folder, orders));
        output.metadata().unwrap().modified().unwrap() != SystemTime::UNIX_EPOCH
    };
    folder.write("x.g", "%%\ns : c c ;\nc : 'c' c | 'd' ;\n");
    succeed(&mut script(&folder, &["x.g"]));
    assert!(!is_rewritten_by(&["x.g"]));
    assert!(is_rewritten_by(&["method=lr1", "x.g"]));
    folder.write("x.g", GOOD);
    assert!(is_rewritten_by(&["method=lr1", "x.g"]));
    assert_eq!(outputs(&folder), ["x.rs"]);
}

#[test]
fn a_new_parser_replaces_the_old_file_whole() {
    let folder = package(GOOD);
    succeed(&mut script(&folder, &["x.g"]));
    let old = folder.read("out/x.rs");
    fs::hard_link(folder.path("out/x.rs"), folder.path("being_read.rs")).unwrap();
    folder.write("x.g", "%% s : 'b' 'c' ;");
    succeed(&mut script(&folder, &["x.g"]));
    assert!(folder.read("being_read.rs") == old && folder.read("out/x.rs") != old);
}

#[test]
fn a_faulty_grammar_fails_every_time() {
    let folder = package(FAULTY);
    for _ in 0..2 {
        assert_mentions(&fail(&mut script(&folder, &["x.g"])), &["x.g:2:9"]);
    }
}

#[test]
fn no_stale_parser_compiles_after_a_failure_that_was_ignored() {
    let user = "pub mod x { include!(\"out/x.rs\"); } pub use x::parse;";
    let breakages: [fn(&Folder); 3] = [
        |folder| drop(folder.write("x.g", FAULTY)),
        |folder| drop(folder.write("x.g", BEYOND_LALR)),
        |folder| fs::remove_file(folder.path("x.g")).unwrap(),
    ];
    let folder = package(GOOD);
    for breakage in breakages {
        folder.write("x.g", GOOD);
        succeed(&mut script(&folder, &["x.g"]));
        assert!(folder.read("out/x.rs").contains("pub fn parse"));
        breakage(&folder);
        script(&folder, &["ignore", "x.g"]).output().unwrap();
        fail(&mut folder.check(user));
    }
    folder.write("x.g", GOOD);
    succeed(&mut script(&folder, &["x.g"]));
    succeed(&mut folder.check(user));
}

#[test]
fn two_grammars_cannot_share_an_output() {
    let folder = package(GOOD);
    folder.write("a/x.g", GOOD);
    folder.write("b/x.g", "%% s : 'b' ;");
    assert_mentions(
        &fail(&mut script(&folder, &["a/x.g", "b/x.g"])),
        &["a/x.g", "b/x.g", "x.rs"],
    );
    succeed(&mut script(&folder, &["a/x.g", "./b/../a/x.g"]));
    succeed(&mut script(&folder, &["a/x.g", "output=y.rs", "b/x.g"]));
    // A grammar that has moved is no rival of its former self.
    succeed(&mut script(&folder, &["b/x.g"]));
}

#[test]
fn the_bytes_depend_on_neither_the_folder_nor_the_run() {
    for grammar in [
        include_str!("../../grammars/ebnf.g"),
        include_str!("../../grammars/repair_lexer.g"),
    ] {
        let (here, there) = (package(grammar), package(GOOD));
        let absolute = there.write("some/where/x.g", grammar);
        succeed(&mut script(&here, &["x.g"]));
        succeed(&mut script(&there, &[absolute.to_str().unwrap()]));
        assert!(here.read("out/x.rs") == there.read("out/x.rs"));
    }
}

#[test]
fn a_grammar_saved_on_windows_gives_the_same_bytes() {
    let grammar = include_str!("../../grammars/actions.g");
    let generate = |text: &str| Config::new().generate(package(text).path("x.g")).unwrap();
    assert!(generate(&format!("\u{feff}{}", grammar.replace('\n', "\r\n"))) == generate(grammar));
}
