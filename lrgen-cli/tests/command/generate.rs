//! `lrgen generate` and `lrgen check`, against what a build script gets.

use lrgen_build::{Config, Method};

use crate::support::{EXPRESSION, Folder, assert_has};

const SUMS: &str = r#"%token <u32> NUM r"[0-9]+"
%skip r"\s+"
%%
sum <u32> : sum '+' term { $1 + $3 } | term ;
term <u32> : '(' sum ')' { $2 } | NUM ;
"#;

/// What `compile` writes for a grammar in the folder, or its error.
fn compile(folder: &Folder, config: Config, name: &str) -> Result<String, String> {
    let config = config.out_dir(folder.path()).output("compiled.rs");
    let outcome = config.compile(folder.path().join(name));
    outcome.map_err(|error| error.to_string())?;
    Ok(folder.read("compiled.rs"))
}

#[test]
fn generate_writes_the_bytes_that_compile_writes() {
    let external = "%external <u8>\n%push\n%repair\n%token A match { 1 }\n%%\ns : A+ ;";
    for (name, grammar) in [
        ("sums.g", SUMS),
        (
            "saved.g",
            &format!("\u{feff}{}", SUMS.replace('\n', "\r\n")),
        ),
        ("external.g", external),
        ("bison.y", "%token N\n%%\ns : s N { f(); } | N"),
        ("expression.bnf", EXPRESSION),
    ] {
        let folder = Folder::with(name, grammar);
        let compiled = compile(&folder, Config::new(), name).unwrap();
        assert!(
            folder.out(&format!("generate {name}")) == compiled,
            "{name}"
        );
        assert_eq!(folder.out(&format!("generate {name} -o out.rs")), "");
        assert!(folder.read("out.rs") == compiled, "{name}");
    }
}

#[test]
fn generate_follows_the_method() {
    let folder = Folder::with("g.g", SUMS);
    let canonical = folder.out("generate g.g --method lr1");
    assert!(Ok(&canonical) == compile(&folder, Config::new().method(Method::Lr1), "g.g").as_ref());
    assert!(canonical != folder.out("generate g.g"));
}

#[test]
fn check_and_generate_report_what_a_build_does() {
    for (grammar, said) in [
        ("%%\ns <u8> : 'a' { 1 + } ;", "g.g:2:"),
        ("%code { struct ParseError; }\n%%\ns : 'a' ;", "ParseError"),
        ("%%\ns : t { let = 1; } ;", "`t`"),
        ("%token A r\"a*\"\n%%\ns : A ;", "empty"),
        ("%token B r\"b\"\n%%\ns : s '+' s | 'a' ;", "shift/reduce"),
    ] {
        let folder = Folder::with("g.g", grammar).and("out.rs", "kept");
        let built = compile(&folder, Config::new(), "g.g").unwrap_err();
        let prefix = folder.path().join("").display().to_string();
        let built = built.split_once("\n\n").unwrap().1.replace(&prefix, "");
        assert_has(&built, said);
        for line in ["check g.g", "generate g.g -o out.rs"] {
            let run = folder.run(line);
            assert_eq!((run.status, run.err.trim_end()), (1, &*built), "{line}");
        }
        assert_eq!(folder.read("out.rs"), "kept");
    }
}

#[test]
fn warnings_go_beside_the_parser() {
    let run = Folder::with("g.g", "%%\ns : 'a' ; lost : 'b' ;").run("generate g.g");
    assert_eq!(run.status, 0);
    assert_has(&run.err, "warning: ");
    assert_has(&run.out, "pub fn parse");
}

#[test]
fn with_check_it_only_tells_whether_the_parser_is_up_to_date() {
    let check = |folder: &Folder, status: i32, said: &str| {
        let run = folder.run("generate g.g -o out.rs --check");
        assert_eq!((run.status, &*run.out), (status, ""));
        assert_has(&run.err, said);
    };
    let folder = Folder::with("g.g", SUMS);
    check(&folder, 1, "`out.rs` does not exist");
    folder.out("generate g.g -o out.rs");
    check(&folder, 0, "");
    let saved: String = folder.read("out.rs").replace('\n', "\r\n");
    let folder = folder.and("out.rs", &saved);
    check(&folder, 0, "");
    let folder = folder.and("g.g", SUMS.replace("| NUM", "| NUMBER"));
    check(&folder, 1, "`NUMBER`");
    let folder = folder.and("g.g", SUMS.replace("'+'", "'-'"));
    check(&folder, 1, "`out.rs` is out of date");
    assert!(folder.read("out.rs") == saved);
    for call in ["", "-o -", "-o ."] {
        let run = folder.run(&format!("generate g.g --check {call}"));
        assert_eq!((run.status, &*run.out), (2, ""), "{call}");
    }
}
