//! Textbook notation as books and lecture notes print it.

use lrgen_core::diagnostic::{Diagnostic, Source};
use lrgen_core::grammar::Rule;
use lrgen_core::specification::Notation;

use crate::support::{EXPRESSION, Folder, assert_has};

/// The numbered rules, useful or not, and each message with its place.
fn read(text: &str) -> (String, Vec<String>) {
    let source: Source = Source::new("g.bnf", text);
    let mut diagnostics: Vec<Diagnostic> = Vec::new();
    let reading = lrgen_core::read::read(&source, Notation::Textbook, &mut diagnostics);
    let mut rules: Vec<String> = Vec::new();
    if let Some(grammar) = reading.specification.map(|it| it.grammar) {
        let spell = |it: &Rule| format!("{} {}", it.number.index(), grammar.spell_rule(it, None));
        rules.extend(
            grammar
                .rules()
                .iter()
                .chain(grammar.useless_rules())
                .map(spell),
        );
    }
    let describe = |it: &Diagnostic| {
        let place = source.locate(it.span().unwrap_or(source.start()));
        format!("{}:{} {}", place.line, place.column, it.message)
    };
    (rules.join("; "), diagnostics.iter().map(describe).collect())
}

/// Each case is a text, its clean form, and its messages, one a line.
#[track_caller]
fn assert_read_as(cases: &[(&str, &str, &str)]) {
    let mut faults: Vec<String> = Vec::new();
    for &(text, clean, messages) in cases {
        let (found, expected) = (read(text), read(clean).0);
        if found.0 != expected || found.1.join("\n") != messages {
            faults.push(format!("{text:?}\n  {found:?}\n  is not {expected:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn missing_spaces_change_nothing() {
    for clean in [
        EXPRESSION,
        "S → A A\nA → a A | b",
        "S → a S b | b S a | c",
        "S → a S b | a b",
        "S → 0 S 1 | 0 1",
        "S → S S + | S S * | a",
        "S → ( S ) S | ( ) | ε",
        "S → L = R | R\nL → * R | id\nR → L",
        "S → S ; A | A\nA → E | id := E\nE → E + id | id",
        "E → T E'\nE' → + T E' | ε\nT → ( E ) | - num",
        "S → i E t S | i E t S e S | a\nE → b",
        "S → if E then S | a\nE → E <= b | b",
        "S → A1 A₂\nA1 → a A1 | b\nA₂ → c",
        "Expr → Expr + Term | Term\nTerm → ( Expr ) | number",
        "S → S '|' a | '(' S ')' | a",
        "<s> → <n> <v>\n<n> → x\n<v> → y",
        "S → a O a\nO → + | - | ==",
    ] {
        let expected = read(clean);
        assert_eq!(expected.1, [""; 0], "{clean}");
        let tight: String = clean.replace(' ', "");
        assert_eq!(read(&tight), expected, "{tight}");
        let loose: String = tight.replace('→', " → ").replace("|", " | ");
        assert_eq!(read(&loose.replace("' | '", "'|'")), expected, "{loose}");
    }
    assert_eq!(
        read("E → E +T| T\nT → T *F |F\nF → ( E) | id"),
        read(EXPRESSION)
    );
}

#[test]
fn a_spaced_quoted_or_declared_terminal_is_never_split() {
    for (text, rules) in [
        ("S → aSb | ab S | ab", "1 S → a S b; 2 S → ab S; 3 S → ab"),
        (
            "S → aSb | 'ab' | 'aS'",
            "1 S → a S b; 2 S → 'ab'; 3 S → 'aS'",
        ),
        ("%left ab\nS → aSb | ab", "1 S → a S b; 2 S → ab"),
        (
            "S → (S) | S |> a-b | c",
            "1 S → ( S ); 2 S → S |> a-b; 3 S → c",
        ),
        (
            "S → ab | ba | a | b",
            "1 S → ab; 2 S → ba; 3 S → a; 4 S → b",
        ),
        ("s → if-s | s_1 | ()", "1 s → if-s; 2 s → s_1; 3 s → ()"),
    ] {
        let found = read(text);
        assert!(
            found.0.ends_with(rules) && found.1.is_empty(),
            "{text}: {found:?}"
        );
    }
}

#[test]
fn a_doubtful_split_names_both_readings() {
    assert_read_as(&[
        (
            "S → abS | c",
            "S → a b S | c",
            "1:5 `ab` is read as `a b`, not as one terminal",
        ),
        (
            "S → (S) | ab",
            "S → ( S ) | ab",
            "1:11 `ab` is read as one terminal, not as `a b`",
        ),
        (
            "S → iSd | id",
            "S → i S d | id",
            "1:11 `id` is read as one terminal, not as `i d`",
        ),
        (
            "T → (T) | True",
            "T → ( T ) | True",
            "1:11 `True` is read as one terminal",
        ),
        (
            "S → (S) | x Sy",
            "S → ( S ) | x Sy",
            "1:13 `Sy` is read as one terminal",
        ),
        (
            "S → aS' | (S)",
            "S → a S' | ( S )",
            "1:5 `aS'` is read as `a S'`, not as one terminal\n1:6 `S'` is read as one terminal",
        ),
        ("S → aS/b | ε", "S → a S / b | ε", ""),
        (
            "S → aS/b\nS → c",
            "S → a S / b | c",
            "1:7 `/` is read as a terminal, not as the bar between alternatives",
        ),
        (
            "<e> ::= <e>+<e> | n",
            "<e> → <e>+<e> | n",
            "1:9 `<e>+<e>` is read as one terminal, not as `<e> + <e>`",
        ),
        (
            "S → aS | b, A → c",
            "S → a S | b, A → c",
            "1:15 `→` is read as a terminal, not as the arrow of another rule",
        ),
    ]);
}

#[test]
fn numbers_titles_and_arrows_give_the_tables_of_the_clean_form() {
    let rules: [&str; 6] = [
        "E → E + T",
        "E → T",
        "T → T * F",
        "T → F",
        "F → ( E )",
        "F → id",
    ];
    let expected = read(EXPRESSION);
    for label in [
        "N. ", "N.", "(N) ", "N) ", "[N] ", "N: ", "N\t", "RN: ", "Rule N: ", "• ",
    ] {
        let line = |(index, rule)| label.replace('N', &format!("{index}")) + rule + "\n";
        let text: String = (1..).zip(rules).map(line).collect();
        assert_eq!(read(&text), expected, "{text}");
    }
    for arrow in ["-->", "–>", "—>", "=>", "⇒", ":=", "➔", "\u{f0e0}", "::="] {
        assert_eq!(read(&EXPRESSION.replace("->", arrow)), expected, "{arrow}");
        assert_eq!(
            read(&EXPRESSION.replace(" -> ", arrow)),
            expected,
            "{arrow}"
        );
    }
    for title in [
        "Example 4.1: the expression grammar\n=====\n",
        "A grammar for sums\n",
        "Grammar G:\n",
        "G:\n",
        "G: ",
        "2. Expressions\n// from the slides\n",
    ] {
        assert_eq!(read(&format!("{title}{EXPRESSION}")), expected, "{title}");
    }
    let columns: &str = "(1) E → E+T  (4) T → F\n(2) E → T  (5) F → (E)\n(3) T → T*F  (6) F → id";
    let continued: &str = "1 E → E + T\n2 | T\n3 T → T * F\n4 → F\n5. F → ( E )\n6. → id";
    let table = |text: &str| Folder::with("g.bnf", text).out("table g.bnf");
    for text in [columns, continued] {
        assert_eq!(read(text), expected, "{text}");
        assert_eq!(table(text), table(EXPRESSION));
    }
    assert_has(&read("<a b> ::= x <a b> | y").0, "1 <a b> → x <a b>; 2");
    assert_has(&read("1 -> a 2.x\n2.x -> b").0, "1 1 → a 2.x; 2 2.x → b");
}

#[test]
fn a_rule_with_a_faulty_arrow_never_passes_for_a_title() {
    let title: &str = "1:1 this line is read as a title, not as a rule, since it has no arrow";
    assert_read_as(&[
        ("S A A\nA → a", "A → a", title),
        ("start = A\nA → a", "A → a", title),
        ("S: a | A\nA → a", "", "1:1 this line has no arrow"),
        ("A = b\nA → a", "", "1:1 this line has no arrow"),
        ("A → a\nid := A", "", "2:1 this line has no arrow"),
        ("Only words", "", "1:1 this line has no arrow"),
    ]);
}

#[test]
fn a_spelling_of_the_empty_string_is_a_terminal_where_the_file_shows_it_to_be() {
    for word in ["λ", "epsilon", "eps", "EPS", "𝜀"] {
        let empty: String = format!("`{word}` is read as the empty string, not as a terminal");
        let terminal: String = format!("`{word}` is read as a terminal, not as the empty string");
        for (text, rules, message) in [
            ("S → a S | W", "2 S → ε", &empty),
            ("S→aS|W", "2 S → ε", &empty),
            ("S → W S | W", "2 S → W", &terminal),
            ("S → ε | W", "2 S → W", &terminal),
        ] {
            let found = read(&text.replace('W', word));
            assert_has(&found.0, &rules.replace('W', word));
            assert_has(&found.1.concat(), message);
        }
        assert!(read(&format!("S → '{word}' | {word} S")).1.is_empty());
    }
}

#[test]
fn a_written_start_rule_is_the_start_rule() {
    let clean: &str = "S → a S | b";
    let hash: &str = "1:8 `#` is read as the end of the input, not as a terminal";
    assert_read_as(&[
        ("S' → S $\nS → a S | b", clean, ""),
        ("S' → S #\nS → a S | b", clean, hash),
        ("S' → S\nS → a S | b", clean, ""),
        ("0. S'→S$\n1. S→aS\n2. S→b", clean, ""),
    ]);
    for (text, rules) in [
        ("Z → S $\nA → a\nS → A", "0 Z → S; 1 A → a; 2 S → A"),
        ("0 Goal → S\n1 S → a", "0 Goal → S; 1 S → a"),
        ("Z → S\nS → a", "0 Z' → Z; 1 Z → S; 2 S → a"),
        ("Z → S #\nS → a", "0 Z' → Z; 1 Z → S #; 2 S → a"),
        ("S' → S #\nS → #", "0 S'' → S'; 1 S' → S #; 2 S → #"),
        (
            "S' → S\nS → a S' | b",
            "0 S'' → S'; 1 S' → S; 2 S → a S'; 3 S → b",
        ),
    ] {
        assert_eq!(read(text), (rules.to_owned(), Vec::new()));
    }
}

#[test]
fn rules_keep_their_numbers_in_every_command() {
    for (text, reductions) in [
        ("1. S' → S $\n2. S → a S\n3. S → b", [3, 2]),
        ("0. S → a S\n1. S → b", [1, 0]),
        ("10. S → a S\n20. S → b", [20, 10]),
    ] {
        let folder = Folder::with("g.bnf", text);
        assert_eq!(
            folder.parse("g.bnf", "ab")["reductions"],
            serde_json::json!(reductions)
        );
        assert_has(&folder.out("table g.bnf"), &format!("r{}", reductions[1]));
        for command in ["import", "generate", "report", "states"] {
            folder.out(&format!("{command} g.bnf"));
        }
    }
    let message: &str = "2:1 this is rule 3 in the tables, not rule 2";
    assert_read_as(&[("1. S → A | b\n2. A → a", "S → A | b\nA → a", message)]);
}

#[test]
fn the_marks_of_ebnf_are_never_terminals_in_silence() {
    for (body, message) in [
        (
            "<f> { \"*\" <f> }",
            "`{` is read as a terminal, not as a repeat",
        ),
        (
            "<f>{\"*\"<f>}",
            "`{` is read as a terminal, not as a repeat",
        ),
        ("<f> [ x ]", "`[` is read as a terminal, not as an option"),
        ("<f> ( x | y )", "`(` is read as a terminal, not as a group"),
        (
            "<f> | x|y <f>+",
            "`+` is read as a terminal, not as a repeat",
        ),
    ] {
        let found = read(&format!("<t> ::= {body}\n<f> ::= n"));
        assert_has(&found.1.concat(), message);
    }
    assert!(read("S → '{' S '}' | '[' x ']'").1.is_empty());
}

#[test]
fn any_mixture_of_these_forms_is_read_or_refused() {
    let pieces: Vec<&str> = "S,A,S',a,id,→,-->,=>,|,||,\n,\n, , ,1.,(2),0 ,',\",<,>,<a b>,λ,ε,$,#,’,%left,%prec,é,{,*,\u{200b}"
        .split(',')
        .collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let rest = (0..random.usize(..24)).map(|_| pieces[random.usize(..pieces.len())]);
        let text: String = ["S→"].into_iter().chain(rest).collect();
        let (rules, messages) = read(&text);
        assert!(!rules.is_empty() || !messages.is_empty(), "{text}");
    }
}
