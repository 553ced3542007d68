//! `%indent`, `%brackets`, `-> join` and `%implicit`.

use std::process::Command;

use fastrand::Rng;

use crate::support::{Interpreter, assert_mentions, damage, on_small_stack, succeed};

parser!(python_tokens);
parser!(blocks);
parser!(blocks_by_rule);
parser!(semicolons);

#[test]
fn lines_and_levels_become_tokens() {
    let cases = [
        ("", ""),
        ("\n  \n# a\n", ""),
        ("a", ".N"),
        ("\n\na\n\n", ".N"),
        ("a\n  b", ".NI.ND"),
        ("a\n  b\n    c\nd\n", ".NI.NI.NDD.N"),
        ("a\n  b\n # c", ".NI.ND"),
        ("a\n  b\n# c\n\n      # d\n \n  e", ".NI.N.ND"),
        ("a\r\n  b\r\n\r\n  c\r\n", ".NI.N.ND"),
        ("a\n  b\n\x0c\n   \x0c  c\n\x0cd", ".NI.N.ND.N"),
        ("a '''\n  b\n''' c\nd", "...N.N"),
        ("a(\n  b\n[\nc]\n    )\n  d", ".......NI.ND"),
        ("a \\\n  b\n  \\\n c", "..NI.ND"),
        ("a \\\n\n  b", ".NI.ND"),
        ("a\n\tb\n\t c\n\td", ".NI.NI.ND.ND"),
        ("  a\nb", "I.ND.N"),
        ("\u{feff}a\nb", ".N.N"),
        ("\u{feff} a", "I.ND"),
        (")\na", ".N.N"),
    ];
    for (input, expected) in cases {
        assert_eq!(python_tokens::parse(input).unwrap(), expected, "{input:?}");
    }
}

const TOKENIZE: &str = r#"
import pathlib, sysconfig, tokenize as t
letters = {t.NEWLINE: "N", t.INDENT: "I", t.DEDENT: "D", t.NL: "", t.COMMENT: "", t.ENCODING: "", t.ENDMARKER: ""}
for path in sorted(pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py")):
    if not {"test", "tests", "idle_test", "site-packages"} & set(path.parts):
        with open(path, "rb") as file:
            print(path, "".join(letters.get(it.type, ".") for it in t.tokenize(file.readline)), sep="\t")
"#;

#[test]
#[ignore = "needs Python"]
fn layout_agrees_with_cpython_on_its_standard_library() {
    // The two split operators and numbers differently.
    let merged = |letters: &str| {
        let mut letters: Vec<char> = letters.chars().collect();
        letters.dedup_by(|one, other| one == other && *one == '.');
        String::from_iter(letters)
    };
    let listing = succeed(Command::new("python3").args(["-c", TOKENIZE]));
    assert!(listing.lines().count() > 400);
    for line in listing.lines() {
        let (path, expected) = line.split_once('\t').unwrap();
        let text = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
        let letters = python_tokens::parse(&text).unwrap_or_else(|it| panic!("{path}: {it}"));
        assert!(merged(&letters) == merged(expected), "{path}");
    }
}

#[test]
fn bad_layout_is_an_error_that_names_its_cause() {
    let cases = [
        (
            "if a:\n    b\n  c",
            "3:1: inconsistent indentation: it matches no outer level",
        ),
        (
            "if a:\n\tb\n        c",
            "3:1: inconsistent indentation: it mixes tabs and spaces",
        ),
        ("a\n  b", "2:3: unexpected INDENT, expected"),
        ("a\n  b", "this line has more indentation"),
        ("if a:\nb", "2:1: unexpected 'b', expected INDENT"),
        (
            "if a:\n  if b:\nc",
            "3:1: unexpected DEDENT, expected INDENT",
        ),
        ("a +  # b\nc", "1:4: unexpected NEWLINE"),
        ("a + (b\nc\n", "2:1: unexpected 'c'"),
        ("a + (b\nc\n", "the '(' at 1:5 is never closed"),
        ("([a] + (b)\n", "the '(' at 1:1 is never closed"),
        ("([a)", "the '[' at 1:2 is never closed"),
        ("if a\n  b", "1:5: a condition ends in ':'"),
    ];
    for (input, expected) in cases {
        assert_mentions(&blocks::parse(input).unwrap_err().to_string(), &[expected]);
    }
    let error = blocks::parse("(a\nb)").unwrap_err();
    assert!(!error.message().contains("never closed"), "{error}");
    let error = blocks_by_rule::parse("a + /* b\n").unwrap_err();
    assert_mentions(error.message(), &["inside comment"]);
}

#[test]
fn input_is_incomplete_where_more_could_mend_it() {
    let program = "if a + (b,\n c):\n  if d: # e\n\n    f + \\\n g\n  h\ni\n";
    for end in 0..program.len() {
        let input = &program[..end];
        assert!(
            blocks::parse(input)
                .err()
                .is_none_or(|it| it.is_incomplete()),
            "{input:?}"
        );
    }
    for input in ["a +\n", "a\n  b", "if a:\nb", "if a:\n  b\n c"] {
        assert!(
            !blocks::parse(input).unwrap_err().is_incomplete(),
            "{input:?}"
        );
    }
    assert_error!(blocks::parse("a + ").unwrap_err(), UnexpectedEnd, 4..4);
}

#[test]
fn layout_follows_what_repair_does() {
    let cases = [
        ("a + (b\nif c:\n  d\ne", "a+(b) if c {d} e"),
        ("if [a:\n  b\nc", "if [a] {b} c"),
        ("a [\nif b:\n  c", "a if b {c}"),
        ("if a:\nb\nc", "if a {b} c"),
        ("a\n  b\n  c\nd", "a b c d"),
        ("if a:\n    b\n  c\n  d\n    e\nf", "if a {b c d e} f"),
        (
            "if a:\n    b\n  if c:\n      d\n  e\nf",
            "if a {b if c {d} e} f",
        ),
    ];
    for (input, expected) in cases {
        let (value, errors) = blocks::recovering::parse(input);
        assert_eq!(
            (value.as_deref(), errors.len()),
            (Some(expected), 1),
            "{input:?}: {errors:#?}"
        );
    }
}

#[test]
fn an_error_rule_finds_the_end_of_its_line() {
    let cases = [
        ("a + (b\nc\nif d:\n  e", "? c if d {e}"),
        ("a a (b\nc\nd", "? c d"),
        ("a a (b,\nc)\nd", "? d"),
        ("if a a:\n  b\n  c\nd", "? ? c d"),
    ];
    for (input, expected) in cases {
        let (value, errors) = blocks_by_rule::recovering::parse(input);
        assert_eq!(
            (value.as_deref(), errors.len()),
            (Some(expected), 1),
            "{input:?}: {errors:#?}"
        );
    }
}

#[test]
fn the_first_token_of_a_line_is_read_after_the_layout_before_it() {
    let input = "a # b\nprint c\nif print: /* d\n /* e */ */\n  /* f */ print print";
    let expected = "a print c if print {print print}";
    assert_eq!(blocks_by_rule::parse(input).unwrap(), expected);
    assert_eq!(blocks_by_rule::parse("a /*\n*/ b").unwrap(), "a b");
    assert_eq!(
        semicolons::parse("a\nlet b // c\nlet let").unwrap(),
        "a; let b; let let;"
    );
}

#[test]
fn a_prefix_ends_with_a_line() {
    let parsed = blocks_by_rule::prefix::parse("if a:\n  b\n: c").unwrap();
    assert_eq!(parsed, ("if a {b}".into(), 9));
}

#[test]
fn an_implicit_token_is_taken_only_where_the_next_does_not_fit() {
    let cases = [
        ("a", "a;"),
        ("a\nb;c", "a; b; c;"),
        ("a\n+ b\n(c)", "a+b(c);"),
        ("a\n[b]", "a; [b];"),
        ("{ a } { b\n} c", "{a;} {b;} c;"),
        ("for (a;\nb;\n)\nc", "for c;"),
    ];
    for (input, expected) in cases {
        assert_eq!(semicolons::parse(input).unwrap(), expected, "{input:?}");
    }
    let failures = [
        ("a b", 2..3),
        ("a \\\n b", 5..6),
        ("for (a\nb;) c", 7..8),
        ("[a\nb]", 3..4),
        ("a\n]", 2..3),
    ];
    for (input, span) in failures {
        assert_error!(semicolons::parse(input).unwrap_err(), UnexpectedToken, span);
    }
    assert_mentions(
        semicolons::parse("a b").unwrap_err().message(),
        &["a line break"],
    );
}

/// The interpreter takes none of the generated parser's shortcuts across a gap.
macro_rules! agrees_with_the_interpreter {
    ($name:ident, $pieces:expr) => {{
        let grammar = include_str!(concat!("../../grammars/", stringify!($name), ".g"));
        let interpreter = Interpreter::new(grammar).unwrap();
        let alphabet: Vec<&str> = $pieces.split('|').collect();
        let rng = &mut Rng::with_seed(1);
        let sentences = interpreter.sentences(0, rng, 150);
        assert_eq!(sentences.len(), 150);
        for sentence in &sentences {
            assert!($name::parse(sentence).is_ok(), "{sentence:?}");
            let words: Vec<&str> = sentence.split_inclusive([' ', '\n']).collect();
            for edits in [1, 1, 2, 3] {
                let input = damage(rng, &words, &alphabet, edits).concat();
                let expected = interpreter.parser(0).parse(&input).error;
                let strict = $name::parse(&input);
                // A `%message` is worded only where the interpreter is given the messages.
                let head = |text: String| text.split("] \"").next().unwrap().to_owned();
                let found = strict.as_ref().err().map(|it| head(describe!(it)));
                assert_eq!(
                    found,
                    expected.map(|it| head(interpreter.describe(&it))),
                    "{input:?}"
                );
                let recovered = $name::recovering::parse(&input);
                let expected = interpreter.parser(0).recover(&input);
                let spans: Vec<_> = recovered.1.iter().map(|it| it.span()).collect();
                assert!(expected.errors().map(|it| &it.span).eq(&spans), "{input:?}");
                assert_eq!(recovered.0.is_some(), expected.is_finished(), "{input:?}");
                assert_recovery_laws!(input, strict, recovered);
            }
        }
        sentences
    }};
}

#[test]
fn damaged_samples_are_read_as_the_interpreter_reads_them() {
    let pieces = "\n|\n  |\n\t|\r\n |  |(|)|[|]|if |:|a |print |+|# c\n|\\\n|?|/*|*/";
    let samples = agrees_with_the_interpreter!(blocks, pieces);
    assert!(samples.iter().any(|it| it.contains("\n        ")));
    agrees_with_the_interpreter!(blocks_by_rule, pieces);
    let samples =
        agrees_with_the_interpreter!(semicolons, "\n|;|{|}|(|)|[|]|let |a |+|// c\n|\\\n|?");
    assert!(samples.iter().any(|it| it.contains('\n')));
}

#[test]
fn parsing_the_lexers_tokens_is_parsing_the_text() {
    macro_rules! check {
        ($name:ident, $program:expr, $pieces:expr) => {
            let words: Vec<&str> = $program.split_inclusive([' ', '\n']).collect();
            let (alphabet, rng): (Vec<&str>, _) =
                ($pieces.split('|').collect(), &mut Rng::with_seed(2));
            for edits in (0..3000).map(|it| it % 3) {
                let input = damage(rng, &words, &alphabet, edits).concat();
                let tokens: Vec<_> = $name::lexer::tokens(&input).collect();
                let pieces: String = tokens.iter().map(|it| &input[it.span.clone()]).collect();
                assert_eq!(pieces, input);
                let kept = tokens
                    .into_iter()
                    .filter(|it| edits == 1 || !it.kind.is_skipped());
                let found = $name::lexer::parse(&input, kept).map_err(|it| describe!(it));
                assert_eq!(
                    found,
                    $name::parse(&input).map_err(|it| describe!(it)),
                    "{input:?}"
                );
            }
        };
    }
    let program = "if a :\n  print ( b ,\n c ) # d\n  if e :\n   f /* g\n */\nh + \\\n i\n";
    check!(blocks_by_rule, program, "\n|\n |\t|(|)|print |+|?|/*|*/");
    check!(
        semicolons,
        "a\n+ b\nlet c\n{ d } e \\\n+ f",
        "\n|;|{|}|let |a |// c\n|\\\n|?"
    );
}

#[test]
fn long_and_deep_input_takes_no_recursion() {
    on_small_stack(|| {
        let deep: String = (0..1500)
            .map(|it| format!("{}if a:\n", " ".repeat(it)))
            .collect();
        assert!(blocks::parse(&(deep + &" ".repeat(1500) + "b")).is_ok());
        let (value, errors) = blocks_by_rule::recovering::parse(&"a + (b\nc\nd\n".repeat(20_000));
        assert_eq!((value.is_some(), errors.len()), (true, 20_000));
    });
}
