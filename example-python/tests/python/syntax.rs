//! Forms at the edge of the language. The last test checks these lists against Python.

use example_python::{ParseErrorKind, errors, parse};

use crate::support::ask_python;

#[rustfmt::skip]
const ACCEPTED: &[&str] = &[
    // Layout
    "", "\n\n  # only a comment", "\u{feff}x", "if x:\r\n\ty\r\n", "x = 1 + \\\n  2", "\x0cx",
    "x = [\n1,\n    2]", "if x: y; z;\nelse: pass", "if x:\n  y\n # comment\n  z",
    "if x:\n\\\n  y", "x = \\\n\\\n1",
    // Soft keywords
    "match = case = _ = 1", "match(x)", "match[x]: int", "match -x", "match * x, y", "f(match=1)",
    "match not in x", "match.case._", "import match as case", "case(x)", "match: match = match",
    "match (x):\n case case: case = 1", "match [x]:\n case match: pass", "match -x:\n case _: 0",
    "match *x, y:\n case *_, z if z: 0", "match match:\n case 1: 0\ncase = 1",
    // Patterns
    "match x:\n case -1 + 2j | 'a' 'b' | None | a.b as c: 0", "match x:\n case (), [], (a), (a,): 0",
    "match x:\n case {1: a, _.b: c, **d,}: 0", "match x:\n case a.B(c, d=1,) | E(_=1): 0",
    // With and try
    "with (a, b): 0", "with (a): 0", "with (a as b, c as d,): 0", "with (a, b) as c, (d): 0",
    "with (a).b: 0", "with (): 0", "with (yield): 0", "with (a := 1): 0", "with a as *b, c: 0",
    "async with (a as (b, c)): 0", "with ((a, b), (c)): 0", "with (a for a in b): 0",
    "try: 0\nexcept* A as b: 0\nelse: 0\nfinally: 0", "try: 0\nexcept: 0\nexcept A: 0",
    // Targets
    "a, (b, [c, *d]), e.f, g()[0] = h = i, j", "() = [] = x", "*a = b", "(a) += 1", "((a.b)): c",
    "a: b = *c, d", "del (a), [b, c], (), d.e,", "for a.b, *c, in *d, e: 0", "for (a, b).c in d: 0",
    "a = yield", "[0 for a[b in c] in d if e if f async for g in h]",
    // Arguments and parameters
    "f(a, *b, c=1, *d, **e, f=2,)", "f(a for a in b)", "f(a := 1, *b or c)", "class A(*b, c=1): 0",
    "def f(a, b=1, /, c=2, *d: *e, f, g=3, h, **i,) -> j: 0", "def f(*, a): 0", "def f(a, /): 0",
    "lambda a, /, b=1, *c, d, **e,: 0", "lambda: lambda *, a=lambda: 0: 0", "@a := b\nclass C(): 0",
    // Expressions and imports
    "a[b:c:d, ::, *e, f := 1]", "a[*b]", "a[lambda: b:c]", "-a ** -await b", "a is not not_b",
    "{**a, b: c}", "{a := 1, *b}", "not a < b not in c", "from .... import (a as b,)",
    "from .a.b import *",
    // Tokens
    "0_0, 00, 09.5, 09j, 1_0e-1_0, 1.e5, .5j, 0x_f, 0B1, 0o7", "1if 1else 1or 0x1for 1.in x",
    "1..real, 0x1.real", "Rb'\\x' bR\"\" B'''\n'''", "u'a' f'{b}' Rf'\\N'", "b'\\u \\N'",
    "''''a''b''' \"\"\"\"\"\"", "'\\N{DIGIT ONE}\\U0010ffff\\q\\\n'", "r'\\''", "größe·, ℘, 変数",
];

#[rustfmt::skip]
const REFUSED: &[&str] = &[
    // Layout
    " x", "if x:\ny", "if x:\n  y\n z", "if x:\n\ty\n        z", "x \\", "x \\\n", "x \\ y", ";",
    "x;;", "(x", "x)", "x\x0b", "# \0", "'\0'", "if x: if y: z", "\\\n x",
    // Patterns
    "match x: pass", "match *x:\n case _: 0", "match x:\n y", "match x:\n case a as _: 0",
    "match x:\n case {**_}: 0", "match x:\n case {**a, 1: b}: 0", "match x:\n case {a: b}: 0",
    "match x:\n case 1 + 2: 0", "match x:\n case 1j + 2j: 0", "match x:\n case +1: 0",
    "match x:\n case A(b=1, c): 0", "match x:\n case *a: 0", "match x:\n case (*a): 0",
    "match x:\n case _.a: 0", "match x:\n case _(): 0", "match x:\n case a as b as c: 0",
    // With and try
    "with a, : 0", "with (a as b), c: 0", "with (a as b) as c: 0", "with a as f(): 0", "try: 0",
    "try: 0\nexcept*: 0", "try: 0\nexcept A: 0\nexcept* B: 0", "try: 0\nelse: 0\nfinally: 0",
    "try: 0\nexcept A, B: 0",
    // Targets
    "f() = 1", "a + b = 1", "None = 1", "a, 1 = b", "a, b += 1", "[a]: b", "a, b: c", "(*a) = b",
    "* *a = b", "del *a", "del f()", "del", "for f() in x: 0", "a = b += 1", "a := 1", "(a.b := 1)",
    "((a) := 1)", "a = yield = b",
    // Arguments and parameters
    "f(a=1, b)", "f(**a, *b)", "f(**a, b)", "f(a.b=1)", "f(,)", "f(a for a in b, c)",
    "f(a for a in b,)", "class A(b for b in c): 0", "def f(a=1, b): 0", "def f(a=1, /, b): 0",
    "def f(/): 0", "def f(a, /, /): 0", "def f(*): 0", "def f(*, **a): 0", "def f(*a, *b): 0",
    "def f(**a, b): 0", "def f(*a=1): 0", "def f(a: *b): 0", "def f(*a, /): 0", "lambda (a): 0",
    // Expressions and imports
    "(*a)", "[*a for a in b]", "{**a for a in b}", "[*a or b]", "[a for a in b, c]", "a[]",
    "a[b := 1:c]", "{a := 1: b}", "a + not b", "await -a", "await await a", "a if b", "a <> b",
    "print 'a'", "async = 1", "from a import b,", "from a import (*)", "import a as b.c",
    "from import a",
    // Tokens
    "01", "0_7", "1_", "1__0", "1_.0", "1e", "0x", "0b2", "0o8", "1L", "1.real", "0or 1", "1a",
    "with 1as x: 0", "raise 1from x", "1.assert_", "0.from_",
    "'a' b'b'", "b'a' f'b'", "b'é'", "rb'''é'''", "ur'a'", "bf''",
    "'a", "'a\nb'", "'''a'", "\"\"\"a\"", "r'\\'", "'\\x1'", "b'\\xg0'", "'\\u123'", "'\\U00110000'",
    "'\\N'", "a€", "·a", "a\u{200d}", "a\u{a0}= 1", "\u{1e4d0}", "$", "a?", "`a`",
];

/// What the README lists: Python refuses these.
#[rustfmt::skip]
const ONLY_WE_ACCEPT: &[&str] = &[
    "f'{'", "f'{a b}'", "'\\N{NO SUCH NAME}'", "(a).b: c", "match x:\n case A(b, _=1): 0",
];

/// What the README lists: Python accepts these.
const ONLY_WE_REFUSE: &[&str] = &["a\rb", "if a:\n \tif b:\n\t  c", "0 if 01else 0"];

#[test]
fn accepted() {
    for text in [ACCEPTED, ONLY_WE_ACCEPT].concat() {
        parse(text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
    }
}

#[test]
fn refused() {
    for text in [REFUSED, ONLY_WE_REFUSE].concat() {
        let error = parse(text).expect_err(text);
        assert_ne!(error.kind(), &ParseErrorKind::Ambiguous, "{text:?}");
        assert!(!errors(text).is_empty(), "{text:?}");
    }
}

#[test]
fn a_faulty_literal_is_one_error() {
    for literal in ["0777", "b'é'", r"'C:\Users'", "'''\n\\x\n'''"] {
        let text = format!("x = {literal}\ny = 1\n");
        assert_eq!(parse(&text).unwrap_err().span(), 4..4 + literal.len());
        assert_eq!(errors(&text).len(), 1, "{literal}");
    }
}

#[test]
fn deep_nesting_is_an_error() {
    let text = format!("f{}{}", "(".repeat(100_000), ")".repeat(100_000));
    assert_eq!(parse(&text).unwrap_err().kind(), &ParseErrorKind::TooDeep);
}

#[test]
#[ignore = "needs Python"]
fn python_agrees_with_the_lists() {
    let accepted = [ACCEPTED, ONLY_WE_REFUSE].concat();
    let texts = [&accepted, REFUSED, ONLY_WE_ACCEPT].concat();
    let cases = ask_python(&["given"], &texts.join("\x01"));
    assert_eq!(cases.len(), texts.len());
    let wrong: Vec<_> = cases
        .iter()
        .filter(|case| case.error.is_none() != accepted.contains(&case.text.as_str()))
        .map(|case| (&case.text, &case.error))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}
