//! `lrgen fmt`.

use std::fs;
use std::path::{Path, PathBuf};

use lrgen_core::diagnostic::{FileId, Source, has_errors};
use lrgen_core::read::written::{Scans, Written};
use lrgen_core::specification::Notation;

use crate::import::entries;
use crate::support::{Folder, assert_has, corpus};

const UNTIDY: &str = "%token A  r\"a\"\n%%\ns:A{f(\"x\n y\")}|;\n";
const TIDY: &str = "%token A r\"a\"\n%%\ns\n    : A\n        {f(\"x\n y\")}\n    |\n    ;\n";

#[track_caller]
fn format(text: &str) -> String {
    let run = Folder::with("empty", "").pipe("fmt -", text);
    assert_eq!(run.status, 0, "{}", run.err);
    run.out
}

#[track_caller]
fn assert_formats(text: &str, expected: &str) {
    assert_eq!(format(text), expected);
    assert_eq!(format(expected), expected);
}

/// What formatting must keep. Rust is split into tokens by `proc-macro2`.
fn meaning(text: &str) -> Vec<String> {
    let (source, mut scans) = (Source::new("", text), Scans::default());
    let comments = Written::file(&source, &mut scans).comments(FileId::ROOT);
    let comments = comments.iter().map(|&it| source.slice(it).trim_end());
    let mut facts: Vec<String> = comments.map(str::to_owned).collect();
    facts.push(text.split_whitespace().collect());

    let mut diagnostics = Vec::new();
    let reading = lrgen_core::read::read(&source, Notation::Lrgen, &mut diagnostics);
    facts.push(diagnostics.len().to_string());
    for fragment in reading.fragments {
        let tokens = source
            .slice(fragment.span)
            .parse::<proc_macro2::TokenStream>();
        facts.push(tokens.unwrap().to_string());
    }
    if let Some(grammar) = reading.specification.map(|it| it.grammar) {
        for it in grammar.terminals() {
            let precedence = it.precedence.map(|it| (it.level, it.associativity));
            facts.push(format!("{} {precedence:?}", it.name));
        }
        for it in grammar.rules() {
            let precedence = (it.precedence_override, it.dynamic_precedence);
            facts.push(format!("{:?}", (it.number, it.lhs, &it.rhs, precedence)));
        }
    }
    facts
}

/// Leaves each text formatted as `N.g` in the folder.
#[track_caller]
fn assert_faithful_and_stable(texts: &[String]) -> Folder {
    let names: Vec<String> = (0..texts.len()).map(|it| format!("{it}.g")).collect();
    let files = names.iter().zip(texts);
    let folder = (files.clone()).fold(Folder::with("empty", ""), |it, (name, text)| {
        it.and(name, text)
    });
    let first = folder.run(&format!("fmt {}", names.join(" ")));
    assert_eq!(first.status, 0, "{}", first.err);
    let second = folder.run(&format!("fmt --check {}", names.join(" ")));
    assert_eq!(second.status, 0, "{}{}", second.out, second.err);
    for (name, text) in files {
        assert_eq!(meaning(text), meaning(&folder.read(name)), "{text}");
    }
    folder
}

fn has_sound_syntax(text: &str) -> bool {
    let (source, mut scans) = (Source::new("", text), Scans::default());
    !has_errors(&Written::file(&source, &mut scans).diagnostics)
}

/// Every `.g` file of the project, and every whole grammar in its manual.
fn project_grammars() -> Vec<String> {
    let mut pending: Vec<PathBuf> = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("..")];
    let mut texts: Vec<String> = Vec::new();
    while let Some(folder) = pending.pop() {
        for path in fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()) {
            let name = path.file_name().unwrap().to_string_lossy();
            if name.ends_with(".g") {
                texts.push(fs::read_to_string(&path).unwrap());
            } else if name.ends_with(".md") {
                let page = fs::read_to_string(&path).unwrap();
                let blocks = page.split("```yacc\n").skip(1);
                let blocks = blocks.map(|it| it.split("```").next().unwrap().to_owned());
                texts.extend(blocks.filter(|it| has_sound_syntax(it)));
            } else if path.is_dir()
                && !name.starts_with('.')
                && !["target", "node_modules"].contains(&&*name)
            {
                pending.push(path);
            }
        }
    }
    assert!(texts.len() > 150);
    texts.sort();
    texts.dedup();
    texts
}

#[test]
fn the_projects_grammars_keep_their_meaning() {
    let texts = project_grammars();
    let mut folder = assert_faithful_and_stable(&texts);
    for (index, text) in texts.iter().enumerate() {
        let name = format!("{index}.g");
        // The rules have been compared. The tables follow from them, so a sample will do.
        if index % 8 == 0 && text.len() < 5000 && folder.run(&format!("sets {name}")).status == 0 {
            folder = folder.and("old.g", text);
            assert_eq!(entries(&folder, "old.g"), entries(&folder, &name), "{text}");
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_imports_of_the_corpus_keep_their_meaning() {
    let folder = Folder::with("empty", "");
    let mut texts: Vec<String> = Vec::new();
    for part in ["grammars", "textbook"] {
        for path in fs::read_dir(corpus().join(part)).unwrap() {
            let path = path.unwrap().path();
            if Notation::of(&path).is_some() {
                let path = shlex::try_quote(path.to_str().unwrap()).unwrap();
                texts.push(folder.out(&format!("import {path}")));
            }
        }
    }
    assert!(texts.len() > 17);
    assert_faithful_and_stable(&texts);
}

/// `text` with one of `gaps` in place of some of the blanks between its tokens.
fn scramble(text: &str, gaps: &[&str], random: &mut fastrand::Rng) -> String {
    let (source, mut scans) = (Source::new("", text), Scans::default());
    let written = Written::file(&source, &mut scans);
    let (mut scrambled, mut end, rarity) = (String::new(), 0, random.usize(1..12));
    for token in written.tokens(FileId::ROOT) {
        let gap = &text[end..token.span.start()];
        let is_fixed =
            scrambled.ends_with('#') || (gap.is_empty() && source.slice(token.span) == "(");
        scrambled += match !is_fixed && random.usize(..rarity) == 0 {
            true => gaps[random.usize(..gaps.len())],
            false => gap,
        };
        scrambled += source.slice(token.span);
        end = token.span.end();
    }
    scrambled
}

#[test]
fn comments_and_line_breaks_may_stand_anywhere() {
    let long = format!(" /* {} */ ", "wide ".repeat(12));
    let gaps = [
        " ",
        "\n",
        "\n\n\n\t",
        " /* a */ ",
        " // b \n",
        "\n// c\n\n",
        "\n/* d\n */ ",
        " /* e */ /* f */\n",
        &long,
    ];
    let mut random = fastrand::Rng::with_seed(1);
    let mut texts = project_grammars();
    texts
        .iter_mut()
        .for_each(|it| *it = scramble(it, &gaps, &mut random));
    texts.retain(|it| has_sound_syntax(it));
    assert!(texts.len() > 150);
    assert_faithful_and_stable(&texts);
}

#[test]
fn a_rule_has_one_layout_however_it_was_written() {
    let tidy = "\
%%
list <Vec<u8>> : sep0(item, ',')[all] { $all } ;
sign : '+' | '-' | %empty ;

%inline pair(A, B) <(A, B)>
    : A ':' B              { ($1, $3) }
    | '-' A B %prec NEG    { ($2, $3) }
    |                      { Default::default() }
    | A <u8>{ 1 } (B | A)  { todo!() }
    | A
    ;

reserved_word
    : 'alpha' | 'beta' | 'gamma' | 'delta' | 'epsilon' | 'zeta' | 'eta' | 'theta' | 'not' 'in'
    ;

statement
    : NAME declarator ';' %dprec 2  #Declaration
    | expr ';'            %dprec 1  #Expression
    ;

long
    : 'for' name '=' expression[start] ',' expression[limit] (',' expression)?[step] 'do' block
      ('else' block | 'finally' block)? 'end'
        { build(@$) }
    ;
";
    assert_eq!(format(tidy), tidy);
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..10 {
        let scrambled = scramble(tidy, &["\n", "\t", "\n   "], &mut random);
        assert_eq!(format(&scrambled), tidy, "{scrambled}");
    }
}

#[test]
fn declarations_and_comments_are_tidied() {
    assert_formats(
        "\n\n// Top. \n  %token  < u8 >A   r\"a\"{ 1}\n        ->push (m) %left A // Low.\n%left '+' '-'   // High.\n\n\n\
         %code\n{\n\tfn f() {\n\t\t()\n\t}\n  }\n%%\ns: /* empty */|A // One.\n// Two.\n| A A; t: A + A;\n%%\n  fn  g(){}",
        "// Top.\n%token <u8> A r\"a\" { 1 }\n    -> push(m)\n%left A        // Low.\n%left '+' '-'  // High.\n\n\
         %code {\n    fn f() {\n        ()\n    }\n}\n%%\ns\n    : /* empty */\n    | A  // One.\n    // Two.\n    | A A\n    ;\n\n\
         t : A + A ;\n%%\n  fn  g(){}\n",
    );
    assert_formats("", "");
    assert_formats("// Nothing.", "// Nothing.\n");
    assert_formats("%include  \"missing.g\"", "%include \"missing.g\"\n");
    assert_formats("%extend a:b(c) d (e);", "%extend a : b(c) d (e) ;\n");
}

#[test]
fn moving_an_action_leaves_its_strings_and_comments_alone() {
    assert_formats(
        "s: 'a' {\n  let a = \"one  \n  two\";\n  if b {\n    r#\"\n\"\n\"#; '\"' /* c\n d */\n  }\n} 'b' { x();\n        y() };",
        "s\n    : 'a'\n        {\n            let a = \"one  \n  two\";\n            if b {\n              r#\"\n\"\n\"#; '\"' /* c\n d */\n            }\n        }\n      'b'\n        { x();\n          y() }\n    ;\n",
    );
}

#[test]
fn encodings_marks_and_line_endings_are_kept() {
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |it| it.into(),
        |it| it.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |it| it.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        for (mark, ending) in [
            ("", "\n"),
            ("", "\r\n"),
            ("\u{feff}", "\r\n"),
            ("\u{feff}", "\r"),
        ] {
            let save = |text: &str| encode(&(mark.to_owned() + &text.replace('\n', ending)));
            let folder = Folder::with("a.g", save(UNTIDY));
            folder.out("fmt a.g");
            assert_eq!(fs::read(folder.path().join("a.g")).unwrap(), save(TIDY));
            folder.out("fmt --check a.g");
        }
    }
}

#[test]
fn check_shows_the_change_and_writes_nothing() {
    let folder = Folder::with("a.g", UNTIDY).and("b.g", TIDY);
    let run = folder.run("fmt --check a.g b.g");
    assert_eq!((run.status, folder.read("a.g")), (1, UNTIDY.into()));
    assert_has(&run.out, "--- a.g\n");
    assert_has(&run.out, "-%token A  r\"a\"\n+%token A r\"a\"\n");
    assert!(!run.out.contains("b.g"));
}

#[test]
fn a_file_that_cannot_be_read_is_left_alone_and_the_rest_are_formatted() {
    for (name, contents, status, message) in [
        ("bad.g", &b"%%\ns :  'a' { ;"[..], 1, "bad.g:2:10"),
        ("bad.g", b"%%\ns :  '\xe9' ;", 1, "not UTF-8"),
        ("bad.y", b"%%\ns :  'a' ;", 2, "not a .g"),
    ] {
        let folder = Folder::with(name, contents).and("a.g", UNTIDY);
        let run = folder.run(&format!("fmt {name} a.g"));
        assert_eq!((run.status, folder.read("a.g")), (status, TIDY.into()));
        assert_has(&run.err, message);
        assert_eq!(fs::read(folder.path().join(name)).unwrap(), contents);
    }
    assert_eq!(Folder::with("a.g", TIDY).run("fmt missing.g").status, 2);
}

#[test]
#[cfg(unix)]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with("a.g", UNTIDY).and("locked.g", UNTIDY);
    let path = |name| folder.path().join(name);
    symlink("a.g", path("link.g")).unwrap();
    fs::set_permissions(path("a.g"), PermissionsExt::from_mode(0o750)).unwrap();
    fs::set_permissions(path("locked.g"), PermissionsExt::from_mode(0o444)).unwrap();
    let run = folder.run("fmt link.g locked.g");
    assert_eq!(run.status, 2);
    assert_has(&run.err, "`locked.g`: it is read-only");
    assert_eq!(
        [folder.read("a.g"), folder.read("locked.g")],
        [TIDY, UNTIDY]
    );
    assert!(path("link.g").is_symlink());
    assert_eq!(
        path("a.g").metadata().unwrap().permissions().mode() & 0o777,
        0o750
    );
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
}
