//! Files as people save them.

use std::path::Path;

use lrgen_core::diagnostic::Source;
use lrgen_core::read::load;
use lrgen_core::specification::Notation;

use crate::support::{attempt, render};

/// Each has one warning, on a line that has characters of several bytes before it.
const SAMPLES: [(&str, &str); 3] = [
    (
        "größe.g",
        "%token <u8> ZÄHLER r\"[0-9]\" // é\n%%\n数 <Vec< u8 >>\n  : ZÄHLER { vec![ $1 ] }\n  ; übrig : ε ;\n",
    ),
    (
        "größe.y",
        "%token NUM /* é */\n%%\ns\n  : NUM { f( $1 ); }\n  ; /* 数 */ spare : ;\n",
    ),
    ("größe.bnf", "# é\nS → Ä b\n  | ε\nÄ → 数 | acSb\n"),
];

/// The rules and the diagnostics of a file that is saved with these bytes.
fn outcome(name: &str, bytes: &[u8]) -> Result<String, String> {
    let folder = tempfile::Builder::new()
        .prefix("my déjà vu ")
        .tempdir()
        .unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    let notation = Notation::of(name.as_ref()).unwrap();
    let source = load(folder.path(), name.as_ref(), notation).map_err(|it| it.render(false))?;
    let (specification, diagnostics) = attempt(&source, notation);
    let grammar = specification.ok_or(render(&source, &diagnostics))?.grammar;
    let rules = grammar
        .rules()
        .iter()
        .map(|it| grammar.spell_rule(it, None));
    let places = diagnostics.iter().map(|it| {
        let span = it.span().unwrap();
        format!(
            "{:?} {} {}",
            source.locate(span),
            source.slice(span),
            it.message
        )
    });
    Ok(rules.chain(places).collect::<Vec<_>>().join("\n"))
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn encodings_line_ends_and_spaces_change_nothing() {
    for (name, text) in SAMPLES {
        let clean = outcome(name, text.as_bytes()).unwrap();
        assert!(clean.contains("Location"), "{clean}");
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        for bytes in [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            text.replace('\n', "\r").into_bytes(),
            text.replace(' ', "\t").into_bytes(),
            text.replace(' ', "\u{a0}").into_bytes(),
            text.replace(' ', "\u{3000}").into_bytes(),
            text.trim_end().into(),
        ] {
            assert_eq!(outcome(name, &bytes).as_ref(), Ok(&clean), "{bytes:?}");
        }
    }
}

#[test]
fn odd_spaces_become_plain_in_rust_but_not_in_its_strings() {
    let folder = tempfile::tempdir().unwrap();
    let text = "%% s <(u8,\u{a0}u8)> : { f(\u{a0}\"\u{a0}\") } ;";
    std::fs::write(folder.path().join("a.g"), text).unwrap();
    let source = load(folder.path(), "a.g".as_ref(), Notation::Lrgen).unwrap();
    assert_eq!(
        source.root().text(),
        "%% s <(u8, u8)> : { f( \"\u{a0}\") } ;"
    );
}

#[test]
fn a_bison_file_may_be_in_latin1() {
    let rules = outcome("a.y", b"/* Fran\xe7ois */ %% s : '\xe9' ;").unwrap();
    assert_eq!(rules, "s' → s\ns → 'é'");
}

#[test]
fn a_name_may_have_combining_marks() {
    let name = "re\u{300}gle";
    for (file, text) in [
        ("a.g", format!("%% {name} : 'x' ;")),
        ("a.y", format!("%% {name} : 'x' ;")),
        ("a.bnf", format!("{name} -> x")),
    ] {
        let rules = outcome(file, text.as_bytes()).unwrap();
        assert!(rules.contains(&format!("\n{name} → ")), "{rules}");
    }
}

#[test]
fn carets_stand_under_their_text() {
    let source = Source::new("a.g", "%%\r\n\t数 :\t'é' '\u{a0}' unknown ;\r\n");
    insta::assert_snapshot!(render(&source, &attempt(&source, Notation::Lrgen).1));
}

#[test]
fn bytes_that_are_not_text_are_named() {
    let mut half = utf16("\u{feff}%% s : '😀' ;", u16::to_le_bytes);
    half.drain(20..22);
    let files: [&[u8]; 7] = [
        b"%%\r\ns : 'caf\xe9' ;",
        b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
        b"\xff\xfe\0\0%\0\0\0",
        b"\xff\xfe%\0%",
        &half,
        b"%% s : 'a' ;\0\0",
        b"%% s : 'a' \x1b[0m ;\n\x1a",
    ];
    let reports = files.map(|bytes| outcome("a.g", bytes).unwrap_err());
    let others = ["a.y", "a.bnf"].map(|name| outcome(name, b"%%\ns -> a\0").unwrap_err());
    insta::assert_snapshot!([reports.join("\n"), others.concat()].concat());
}

#[test]
fn a_wrong_path_gets_the_likely_one() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("src")).unwrap();
    std::fs::write(folder.path().join("src/x.g"), "").unwrap();
    let reports = ["x.g", "grammars/x.g", "src/x", "y.g", "src"].map(|path| {
        let error = load(folder.path(), Path::new(path), Notation::Lrgen).unwrap_err();
        error
            .render(false)
            .replace(folder.path().to_str().unwrap(), "ROOT")
    });
    insta::assert_snapshot!(reports.join("\n").replace('\\', "/"));
}

#[test]
fn control_codes_in_a_name_do_not_reach_the_terminal() {
    let source = Source::new("a.bnf", "S\x1b -> a\nT -> b");
    let report = render(&source, &attempt(&source, Notation::Textbook).1);
    assert!(report.contains("start symbol `S\u{fffd}`"), "{report}");
}
