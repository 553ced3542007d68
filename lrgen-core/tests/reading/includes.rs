//! `%include` and `%extend`.

use std::io::ErrorKind;
use std::path::Path;

use lrgen_core::diagnostic::Source;
use lrgen_core::lexer::Encoding;
use lrgen_core::read::{load, load_with};
use lrgen_core::specification::{Notation, Specification};

use crate::support::{attempt, cases, render};

/// Files that are not on the disk, each after a line `=== name`. The first is the root.
fn unsaved(files: &str) -> Source {
    let root = Path::new("/no/such/folder");
    let files: Vec<_> = cases(files).collect();
    let mut read = |path: &Path| {
        let file = files.iter().find(|it| root.join(it.0) == path);
        Ok(file.ok_or(ErrorKind::NotFound)?.1.into())
    };
    load_with(root, files[0].0.as_ref(), Notation::Lrgen, &mut read).unwrap()
}

fn sound(source: &Source) -> Specification {
    let (specification, diagnostics) = attempt(source, Notation::Lrgen);
    assert!(diagnostics.is_empty(), "{}", render(source, &diagnostics));
    specification.unwrap()
}

fn rules(source: &Source) -> String {
    let grammar = sound(source).grammar;
    let each = grammar
        .rules()
        .iter()
        .map(|it| grammar.spell_rule(it, None));
    each.collect::<Vec<_>>().join("; ")
}

/// Each diagnostic's place and headline.
fn problems(source: &Source) -> Vec<String> {
    let diagnostics = attempt(source, Notation::Lrgen).1;
    render(source, &diagnostics);
    let each = diagnostics.iter().map(|it| {
        let span = it.span().unwrap();
        format!(
            "{}:{} {}",
            source.file(span.file()).name(),
            source.line(span),
            it.message
        )
    });
    each.collect()
}

#[test]
fn a_diamond_is_read_once_and_the_start_is_the_roots_first_rule() {
    let source = unsaved(
        "=== g/x.g\n%include \"a/part.g\" %include \"./b/part.g\" %include \"a/part.g\" %% s : a b ;
=== g/a/part.g\n%include \"../../both.g\" %% a : c ;
=== g/b/part.g\n%include \"../../both.g\" %% b : c ;
=== both.g\nc : 'c' ; // %include \"no.g\"",
    );
    assert_eq!(rules(&source), "s' → s; c → 'c'; a → c; b → c; s → a b");
    let names: Vec<_> = source.files().iter().map(|it| it.name()).collect();
    assert_eq!(names, ["g/x.g", "g/a/part.g", "both.g", "g/b/part.g"]);
}

#[test]
fn a_root_without_rules_starts_from_the_first_file_that_has_some() {
    let files =
        "=== x.g\n%include \"a.g\"\n=== a.g\n%include \"b.g\" %% a : b ;\n=== b.g\nb : 'b' ;";
    assert_eq!(rules(&unsaved(files)), "a' → a; b → 'b'; a → b");
}

#[test]
fn an_extension_adds_to_a_rule_of_any_kind_from_any_file() {
    let source = unsaved(
        "=== x.g\n%include \"a.g\" %% s : op two('t') ; %extend op : '-' ; %extend two(Y) : Y '!' ;
=== a.g\n%extend s : 'a' ; %inline op : '+' ; two(X) <X> : X X ;",
    );
    assert_eq!(
        rules(&source),
        "s' → s; s → 'a'; two('t') → 't' 't'; s → '+' two('t'); s → '-' two('t'); two('t') → 't' '!'"
    );
}

#[test]
fn mid_rule_actions_in_two_files_of_one_name_get_different_names() {
    let source = unsaved(
        "=== x.g\n%include \"a/p.g\" %include \"b/p.g\" %% s : a b ;
=== a/p.g\na : {} 'a' ;\n=== b/p.g\nb : {} 'b' ;",
    );
    assert!(rules(&source).contains("b → {action at p.g:1:5 #2} 'b'"));
}

#[test]
fn declarations_count_at_the_include_and_modes_end_with_the_file() {
    let specification = sound(&unsaved(
        "=== x.g\n%left 'a' %token 'a' -> push(m) %include \"a.g\" %left 'c' %token 'c' -> push(n)
%mode m n %include \"b.g\" %token 'f' %% s : 'a' 'b' | 'e' 'c' 'd' 'f' ;
=== a.g\n%left 'b' %mode m %token 'b'\n=== b.g\n%token 'd' %mode initial %token 'e'",
    ));
    let (grammar, lexer) = (specification.grammar, specification.lexer.unwrap());
    let each = lexer.lexemes.iter().map(|it| {
        let terminal = grammar.terminal(it.terminal.unwrap());
        let level = terminal.precedence.map_or(0, |it| it.level);
        format!(
            "{}{level}{}",
            terminal.name,
            &lexer.modes[it.mode.index()][..1]
        )
    });
    assert_eq!(
        each.collect::<Vec<_>>().join(" "),
        "'a'1i 'b'2m 'c'3i 'd'0m 'd'0n 'e'0i 'f'0m 'f'0n"
    );
}

#[test]
fn bytes_holds_for_all_files_wherever_it_stands() {
    let files = |[before, inside, after]: [&str; 3]| {
        unsaved(&format!(
            r#"=== x.g
{before} %token '\xfd' %include "a.g" {after} %% s : a '\xfd' ;
=== a.g
%token HIGH r"\xfe" {inside} %% a : HIGH '\xff' ;"#
        ))
    };
    for place in 0..3 {
        let mut directives = [""; 3];
        directives[place] = "%bytes";
        assert_eq!(sound(&files(directives)).encoding(), Encoding::Bytes);
    }
    sound(&files(["%bytes"; 3]));
    assert_eq!(
        problems(&files([""; 3])).last().unwrap(),
        r"a.g:1 `\xff` is a byte, and no character"
    );
}

#[test]
fn each_mistake_gets_one_diagnostic_in_its_own_file() {
    let base =
        "%token SPARE r\"x\"\n%%\nfirst : a ;\na : 'a' ;\n%inline i : 'i' ;\nn <u8> : 'n' { 1 } ;";
    for (root, part, expected) in [
        ("%% s : a ;", "\na : b ;", "a.g:2 unknown symbol `b`"),
        (
            "%% s : a ;",
            "\n%include \"no.g\"",
            "a.g:2 the included file `no.g` does not exist",
        ),
        (
            "%% s : a ;",
            "%include \"x.g\"",
            "a.g:1 circular `%include`: `x.g` includes itself",
        ),
        (
            "%% s : a ;",
            "%include \"b/../a.g\"",
            "a.g:1 circular `%include`: `a.g` includes itself",
        ),
        (
            "%% s : a ;",
            "%include 'b.g'",
            "a.g:1 expected a path in double quotes, found `'b.g'`",
        ),
        (
            "%% s : a ;",
            "%inclde \"b.g\"",
            "a.g:1 unknown directive `%inclde`",
        ),
        (
            "%% s : a ;",
            "%include \"a\\ncargo:b.g\"",
            "a.g:1 this path holds a control character",
        ),
        (
            "%% s : a ;",
            "%token 'a'\na : 'a' ;",
            "a.g:2 missing `%%` before the first rule",
        ),
        (
            "%% s : a ;\n%include \"a.g\"",
            base,
            "x.g:3 `%include` stands among the rules",
        ),
        (
            "%method lr1 %% s : 'a' ;",
            "%method slr",
            "x.g:2 `%method` is given twice",
        ),
        ("", "", "x.g:1 the grammar has no rules"),
        ("%% a : 'b' ;", base, "x.g:2 `a` is defined in two files"),
        (
            "%% s : b ; %extend b : 'b' ;",
            base,
            "x.g:2 there is no rule `b` to extend",
        ),
        (
            "%% s : a ; %extend a(X) : X ;",
            base,
            "x.g:2 the definitions of `a` differ in their parameters",
        ),
        (
            "%% s : n ; %extend n <i8> : 'b' { 1 } ;",
            base,
            "x.g:2 `n` is given two different types",
        ),
        (
            "%% s : a ; %extend a <&'input str> : 'b' ;",
            base,
            "x.g:2 `%extend` adds to `a`, and cannot give it a type",
        ),
        (
            "%% s : a ; %extend %inline a : 'b' ;",
            base,
            "x.g:2 `%extend` adds to `a`, and cannot make it `%inline`",
        ),
        (
            "%% s : a\n%extend a : 'b' ;",
            base,
            "x.g:2 missing `;` after the rule `s`",
        ),
        (
            "%% %extend a : 'b' ;",
            base,
            "x.g:2 the start symbol is `a`, because this is the first rule",
        ),
        ("%% s : a ; t : 't' ;", base, "x.g:2 `t` is never used"),
        (
            "%% s : a ; %extend first : 't' ;",
            base,
            "a.g:3 `first` is never used",
        ),
    ] {
        let source = unsaved(&format!(
            "=== x.g\n%include \"a.g\"\n{root}\n=== a.g\n{part}"
        ));
        assert_eq!(problems(&source), [expected]);
    }
}

#[test]
fn text_with_no_path_cannot_include() {
    let source = Source::new("text", "%include \"a.g\" %% s : a ;");
    let expected = "text:1 this grammar was not read from a file, so it cannot include one";
    assert_eq!(problems(&source), [expected]);
}

#[test]
fn the_limits_count_all_files() {
    let twice = |part: &str| {
        let root = "%include \"a.g\"\n%include \"b.g\"\n%include \"c.g\"\n%% s : 'a' ;";
        format!("=== x.g\n{root}\n=== a.g\n{part}\n=== b.g\n{part}\n=== c.g\n;")
    };
    let chain = (0..40).map(|it| format!("=== {it}.g\n%include \"{}.g\"\n", it + 1));
    for (files, expected) in [
        (
            twice(&format!("//{}", " ".repeat(9 << 20))),
            "x.g:2 with `b.g` the grammar is larger than 16 MiB",
        ),
        (
            twice(&";".repeat(500_000)),
            "b.g:1 the grammar has more than 1000000 words",
        ),
        (
            twice(&"%include \"c.g\" ".repeat(600)),
            "b.g:1 the grammar has more than 1000 `%include`s",
        ),
        (
            chain.collect(),
            "32.g:1 `%include`s are nested deeper than 32",
        ),
    ] {
        let found = problems(&unsaved(&files));
        assert!(
            found.len() == 1 && found[0].starts_with(expected),
            "{found:?}"
        );
    }
}

#[cfg(unix)]
#[test]
fn links_and_odd_files_on_the_disk() {
    use std::os::unix::fs::symlink;

    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let write = |name: &str, bytes: &[u8]| std::fs::write(path(name), bytes).unwrap();
    let including = |names: &[&str]| {
        let lines: String = names
            .iter()
            .map(|it| format!("%include {it:?}\n"))
            .collect();
        write("x.g", (lines + "%% s : a ;").as_bytes());
        load(folder.path(), "x.g".as_ref(), Notation::Lrgen).unwrap()
    };
    std::fs::create_dir_all(path("real/deep")).unwrap();
    write(
        "real/a.g",
        "\u{feff}%include\u{a0}\"b.g\"\r\n%% a : b ;".as_bytes(),
    );
    write("real/b.g", b"b : 'b' ;");
    write("latin.g", b"\n// \xe9");
    write("other.y", b"%% a : ;");
    symlink("real/a.g", path("link.g")).unwrap();
    symlink("real/deep", path("deep")).unwrap();
    symlink("x.g", path("self.g")).unwrap();
    symlink("loop.g", path("loop.g")).unwrap();
    for names in [["link.g", "real/a.g"], ["deep/../a.g", "link.g"]] {
        assert_eq!(rules(&including(&names)), "s' → s; b → 'b'; a → b; s → a");
    }
    for (name, expected) in [
        ("self.g", "x.g:1 circular"),
        ("loop.g", "x.g:1 cannot read `loop.g`"),
        ("real", "x.g:1 cannot include `real`, which is not a file"),
        (
            "other.y",
            "x.g:1 cannot include `other.y`, which is in another notation",
        ),
        ("latin.g", "latin.g:2 the file is not UTF-8"),
    ] {
        let found = problems(&including(&[name]));
        assert!(
            found.len() == 1 && found[0].starts_with(expected),
            "{found:?}"
        );
    }
}
