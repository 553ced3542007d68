//! Grammars in several files.

use crate::support::Folder;

const BASE: &str = "%token <u8> NUM r\"[0-9]\"\n%token SPARE r\"s\"\n%left '+'\n%left '*'\n%%\nsum <u8> : sum '+' sum { $1 + $3 } | NUM ;\nspare : 'x' ;\n";

fn folder(base: &str) -> Folder {
    Folder::with("x.g", "%include \"base.g\"\n%%\ntop : sum ';' ;\n").and("base.g", base)
}

#[test]
fn every_command_reads_included_files_and_none_warns_of_their_spare_parts() {
    let folder = folder(BASE);
    for line in [
        "check",
        "classify",
        "sets",
        "states",
        "table",
        "sample",
        "generate",
        "report",
        "parse --text 1+2;",
    ] {
        let run = folder.run(&format!("{line} x.g"));
        assert_eq!((run.status, run.err.as_str()), (0, ""), "{line}");
    }
}

#[test]
fn a_diagnostic_names_the_included_file_in_each_format() {
    let folder = folder("%%\n\nsum : sum '+' sum | 'n' ;\n");
    assert!(folder.run("check x.g").err.contains("--> base.g:3:7"));
    let diagnostic = &folder.json("check x.g")["diagnostics"][0];
    assert_eq!(
        (&diagnostic["file"], &diagnostic["line"]),
        (&"base.g".into(), &3.into())
    );
    let page = folder.out("report x.g");
    assert!(page.contains("base.g:3:7") && page.contains("line 3 of base.g"));
}

#[test]
fn generate_checks_included_files_and_does_not_overwrite_them() {
    let folder = folder(BASE);
    folder.out("generate x.g -o x.rs");
    let elsewhere = folder.path().join("x.g");
    folder.out(&format!("generate {elsewhere:?} -o x.rs --check"));
    assert_eq!(folder.run("generate x.g -o base.g").status, 2);
    assert_eq!(folder.read("base.g"), BASE);
    let folder = folder.and("base.g", BASE.replace("$1 + $3", "$3 + $1"));
    assert_eq!(folder.run("generate x.g -o x.rs --check").status, 1);
}

#[cfg(unix)]
#[test]
fn a_piped_grammar_includes_from_the_working_directory() {
    let folder = folder(BASE);
    let run = folder.pipe("check /dev/stdin --notation lrgen", folder.read("x.g"));
    assert_eq!(run.status, 0, "{}", run.err);
}
