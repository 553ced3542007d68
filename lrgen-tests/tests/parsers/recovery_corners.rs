//! Corners of recovery, in generated parsers and in the interpreter.

use crate::support::{Folder, Interpreter};

/// Runs `recovering::parse` of each grammar on its input, and gives the value and the messages as
/// `Debug` prints them.
fn compiled(cases: &[(String, &str)]) -> Vec<(String, String)> {
    let folder = Folder::new();
    let (mut source, mut calls) = (String::new(), String::new());
    for (index, (grammar, input)) in cases.iter().enumerate() {
        let first = cases.iter().position(|it| it.0 == *grammar).unwrap();
        if first == index {
            source += &folder.module(&format!("g{index}"), grammar);
        }
        calls += &format!(
            r#"let (value, errors) = g{first}::recovering::parse({input:?});
            println!("{{value:?}}\t{{:?}}", Vec::from_iter(errors.iter().map(|it| it.message())));"#
        );
    }
    let output = folder.run(&format!("{source} fn main() {{ {calls} }}"));
    let parts = output.lines().map(|it| it.split_once('\t').unwrap());
    let outcomes: Vec<_> = parts.map(|(a, b)| (a.into(), b.into())).collect();
    assert_eq!(outcomes.len(), cases.len());
    outcomes
}

/// A grammar, an input, and the list that it gives. The list has an entry for each `i`: the position
/// of its alternative, and its span.
type ListCase = (String, &'static str, &'static str);

/// `rules` make `s` a list of `i`, which has these alternatives.
fn list_grammar(declarations: &str, rules: &str, alternatives: &[&str]) -> String {
    let alternatives: Vec<_> = (alternatives.iter().enumerate())
        .map(|(index, symbols)| format!("{symbols} {{ ({index}, @$) }}"))
        .collect();
    format!(
        "%code {{ type I = (u8, std::ops::Range<usize>); }}\n%skip r\" +\"\n{declarations}\n\
         %type <Vec<I>> s\n%%\n{rules}\ni <I> : {} ;",
        alternatives.join(" | ")
    )
}

fn check_compiled_lists(cases: &[ListCase]) {
    let calls: Vec<_> = cases.iter().map(|it| (it.0.clone(), it.1)).collect();
    let found: Vec<_> = compiled(&calls).into_iter().map(|it| it.0).collect();
    let expected: Vec<_> = cases.iter().map(|it| format!("Some({})", it.2)).collect();
    assert_eq!(found, expected);
}

fn check_interpreted_lists(cases: &[ListCase]) {
    for (text, input, expected) in cases {
        let interpreter = Interpreter::new(text).unwrap();
        let grammar = &interpreter.specification.grammar;
        let parse = interpreter.parser(0).recover(input);
        assert!(parse.is_finished(), "{text}\n{input}");
        let nodes = parse.tree.preorder(parse.tree.roots()[0]).map(|it| it.0);
        let items = nodes
            .filter(|it| grammar.name(it.symbol) == "i")
            .map(|node| {
                let rules = grammar.rules_of(node.symbol.nonterminal().unwrap());
                let position = rules.iter().position(|&it| Some(it) == node.rule);
                (position.unwrap(), node.span.clone())
            });
        assert_eq!(
            format!("{:?}", Vec::from_iter(items)),
            *expected,
            "{text}\n{input}"
        );
    }
}

/// Reductions that need no lookahead must not swallow the state that shifts `error`.
mod a_mistake_after_a_finished_item {
    use super::*;

    const LIST: &str = "s : sep1(i, ',') ;";
    const LAST_IS_LOST: &str = "[(0, 0..1), (0, 2..3), (1, 4..6)]";

    /// Each case comes twice. In the second, a longer alternative makes the item wait for a token.
    fn cases() -> Vec<ListCase> {
        let wrapped = "s : sep1(v, ',') ; v <I> : w ; w <I> : i { $1.clone() } ;";
        let bracketed = "s : '[' sep_trailing(i, ',') ']' { $2 } ;";
        let cases = [
            ("", LIST, "'a'", "a,a,aa", LAST_IS_LOST),
            ("", LIST, "'a'", "a,a,a?", LAST_IS_LOST),
            (
                "",
                LIST,
                "'a'",
                "a,aa,a",
                "[(0, 0..1), (1, 2..4), (0, 5..6)]",
            ),
            ("%method lr1", LIST, "'a'", "a,a,aa", LAST_IS_LOST),
            ("", wrapped, "'a'", "a,a,aa", LAST_IS_LOST),
            (
                "",
                "s : sep1(i, ',') ; e : ;",
                "'a' e",
                "a,a,aa",
                LAST_IS_LOST,
            ),
            (
                "",
                LIST,
                "'(' 'a' ')'",
                "(a),(a)(",
                "[(0, 0..3), (1, 4..8)]",
            ),
            (
                "",
                bracketed,
                "'a'",
                "[a,a,aa]",
                "[(0, 1..2), (0, 3..4), (1, 5..7)]",
            ),
            // Here `error` can follow the item, which is therefore kept.
            (
                "",
                "s : (i ';')* ;",
                "'a'",
                "a;a;?;",
                "[(0, 0..1), (0, 2..3), (1, 4..5)]",
            ),
        ];
        let twins = cases
            .into_iter()
            .flat_map(|(declarations, rules, item, input, list)| {
                let longer = format!("{item} '!'");
                [&[item, "error"][..], &[item, "error", &longer]]
                    .map(|items| (list_grammar(declarations, rules, items), input, list))
            });
        twins.collect()
    }

    #[test]
    fn costs_only_that_item() {
        check_compiled_lists(&cases());
    }

    #[test]
    fn costs_only_that_item_in_the_interpreter() {
        check_interpreted_lists(&cases());
    }

    const NOTING: &str = r#"
        %external <char>
        %push
        %token 'a' match { 'a' }
        %token ',' match { ',' }
        %token ';' match { ';' }
        %start list lines pair
        %%
        list : item { print!("one "); } | list ',' item { print!("more "); } ;
        item : 'a' { print!("item "); } | error ;
        lines : { print!("none "); } | lines line { print!("lines "); } ;
        line : item ';' { print!("line "); } ;
        pair : 'a' 'a' { print!("pair "); } ;
    "#;

    const PULLING: &str = r#"
        fn lex(text: &str) -> impl Iterator<Item = (Result<char, ()>, std::ops::Range<usize>)> {
            let mut characters = text.char_indices();
            std::iter::from_fn(move || {
                let next = characters.next();
                print!("<{}> ", next.map_or('$', |it| it.1));
                next.map(|(at, character)| (Ok(character), at..at + 1))
            })
        }

        macro_rules! run {
            ($parse:ident, $new:ident, $text:expr) => {
                g::$parse(lex($text)).unwrap();
                println!();
                let mut parser = g::push::Parser::$new();
                lex($text).for_each(|(token, span)| parser.push(token.unwrap(), span).unwrap());
                parser.finish().unwrap();
                println!();
                g::recovering::$parse(lex($text)).0.unwrap();
                println!();
            };
        }

        fn main() {
            run!(parse_list, new_list, "a,a,a");
            run!(parse_lines, new_lines, "a;a;");
            run!(parse_pair, new_pair, "aa");
        }
    "#;

    #[test]
    fn delays_no_other_reduction_and_none_outside_recovery() {
        let folder = Folder::new();
        let output = folder.run(&(folder.module("g", NOTING) + PULLING));
        let list = "<a> item one <,> <a> item more <,> <a> item more <$>";
        // Only `list ',' item` pops a state that shifts `error` and leaves none that could.
        let waiting = "<a> item one <,> <a> item <,> more <a> item <$> more";
        let lines = "none <a> item <;> line lines <a> item <;> line lines <$>";
        // The push parser does nothing before it is given a token.
        let pushed = lines.replacen("none <a>", "<a> none", 1);
        let pair = "<a> <a> pair <$>";
        assert_eq!(
            Vec::from_iter(output.lines().map(str::trim_end)),
            [list, list, waiting, lines, &pushed, lines, pair, pair, pair]
        );
    }
}

mod a_token_with_several_patterns {
    use super::*;

    /// `NAME` has no placeholder, and `FLAG` has a conversion for each pattern too.
    const GRAMMAR: &str = r#"
        %token <u8> NUM r"[0-9]+"
        %token NUM r"0x[0-9a-f]+" { u8::from_str_radix(&$1[2..], 16)? }
        %token NUM r"0b[01]+" { u8::from_str_radix(&$1[2..], 2)? }
        %token <u8> NAME r"n[0-9]+" { $1[1..].parse()? }
        %token NAME r"m[0-9]+" { $1[1..].parse::<u8>()? / 2 }
        %token <u8> FLAG r"-[0-9]+" { $1[1..].parse()? }
        %token FLAG r"--[0-9]+" { $1[2..].parse()? }
        %skip r" +"
        %skip r"\[" -> push(octal)
        %repair
        %placeholder NUM { 0 }
        %placeholder FLAG { 7 }
        %mode octal
        %token NUM r"[0-7]+" { u8::from_str_radix($1, 8)? }
        %skip r"\]" -> pop
        %%
        s <Vec<u8>> : (NUM | NAME | FLAG)+ | '=' NUM { vec![$2] } ;
    "#;

    #[test]
    fn has_its_placeholder_whichever_pattern_fails_to_convert() {
        let cases = [
            ("1 999 2", "Some([1, 0, 2])"),
            ("1 0xfff 2", "Some([1, 0, 2])"),
            ("1 0b111111111 0x2", "Some([1, 0, 2])"),
            ("1 [777] [10]", "Some([1, 0, 8])"),
            ("1 -999 2", "Some([1, 7, 2])"),
            ("1 --999 2", "Some([1, 7, 2])"),
            ("1 n999 2", "None"),
            ("1 m999 2", "None"),
        ];
        let outcomes = compiled(&cases.map(|it| (GRAMMAR.to_owned(), it.0)));
        let message = r#"["number too large to fit in target type"]"#;
        assert_eq!(outcomes, cases.map(|it| (it.1.into(), message.into())));
    }

    /// The interpreter runs no conversion, so it meets a placeholder only where a token is missing.
    #[test]
    fn is_inserted_as_one_token() {
        let message = "expected NUM before end of input";
        let outcomes = compiled(&[(GRAMMAR.into(), "=")]);
        assert_eq!(outcomes, [("Some([0])".into(), format!("[{message:?}]"))]);

        let interpreter = Interpreter::new(GRAMMAR).unwrap();
        let parse = interpreter.parser(0).recover("=");
        assert!(parse.is_finished());
        assert_eq!(
            Vec::from_iter(parse.errors().map(|it| &*it.message)),
            [message]
        );
    }
}

/// Also where deleted input lies between it and its neighbour.
mod an_inserted_token_does_not_widen_its_rule {
    use super::*;

    fn cases() -> Vec<ListCase> {
        let declarations = "%token NUM r\"[0-9]+\"\n%repair\n%placeholder NUM { \"0\" }";
        let cases = [
            ("", "NUM '+' NUM", "1 +    § ;", "[(0, 0..3)]"),
            ("", "NUM '+' NUM", "1 + ;", "[(0, 0..3)]"),
            ("", "NUM '+' NUM", "1 § ;", "[(0, 0..1)]"),
            ("", "NUM '+' NUM", "§ + 1 ;", "[(0, 3..6)]"),
            ("", "NUM '+' NUM", "1 § 2 ;", "[(0, 0..6)]"),
            ("n : NUM ;", "NUM '+' n", "1 +    § ;", "[(0, 0..3)]"),
            ("n : '+' NUM ;", "NUM n", "1 +    § ;", "[(0, 0..3)]"),
            ("n : '+' NUM ;", "NUM n", "1 § ;", "[(0, 0..1)]"),
            ("e : ;", "NUM '+' NUM e", "1 +    § ;", "[(0, 0..3)]"),
        ];
        let case = |(rules, item, input, list)| {
            let rules = format!("s : i ';' {{ vec![$1] }} ; {rules}");
            (list_grammar(declarations, &rules, &[item]), input, list)
        };
        cases.map(case).into()
    }

    #[test]
    fn in_generated_parsers() {
        check_compiled_lists(&cases());
    }

    #[test]
    fn in_the_interpreter() {
        check_interpreted_lists(&cases());
    }
}

/// Even if that holds words that messages have too.
mod a_repair_keeps_all_that_the_lexer_said {
    use super::*;

    const GRAMMAR: &str = r##"
        %token NUM r"[0-9]+"
        %token STRING r#""[^"]*""#
        %token CLOSE r"<[^>]*>" -> pop
        %token OPEN r"\(" -> push(initial)
        %skip r" +"
        %repair
        %%
        s : (NUM | STRING | OPEN | CLOSE)+ ;
    "##;

    const CASES: [(&str, &str); 4] = [
        (r#"1 "got a"#, r#"invalid token '"got a', skipped"#),
        (
            r#"1 "got a, expected b"#,
            r#"invalid token '"got a, expected b', skipped"#,
        ),
        (
            r#"1 ", expected , expected "#,
            r#"invalid token '", expected , expected ', skipped"#,
        ),
        (
            "1 <a, expected b>",
            "unexpected '<a, expected b>', which closes nothing, skipped",
        ),
    ];

    #[test]
    fn in_generated_parsers() {
        let outcomes = compiled(&CASES.map(|it| (GRAMMAR.to_owned(), it.0)));
        assert_eq!(
            outcomes,
            CASES.map(|it| ("Some(())".into(), format!("{:?}", [it.1])))
        );
    }

    #[test]
    fn in_the_interpreter() {
        let interpreter = Interpreter::new(GRAMMAR).unwrap();
        for (input, message) in CASES {
            let parse = interpreter.parser(0).recover(input);
            assert_eq!(
                Vec::from_iter(parse.errors().map(|it| &*it.message)),
                [message]
            );
        }
    }

    #[test]
    fn from_an_external_lexer() {
        let folder = Folder::new();
        let grammar = "%external <u8>\n%repair\n%token A match { 0 }\n%%\ns : A+ ;";
        let main = r#"fn main() {
            let tokens = [(Ok(0), 0..1), (Err("got a, expected b"), 1..2)];
            print!("{}", g::recovering::parse(tokens).1[0].message());
        }"#;
        let message = folder.run(&(folder.module("g", grammar) + main));
        assert_eq!(message, r#"invalid token ("got a, expected b"), skipped"#);
    }
}
