//! `%soft` under `%external`.

use std::cell::Cell;
use std::ops::Range;

use crate::support::script::script;
use crate::support::{Folder, assert_mentions, scramble, succeed};

thread_local! {
    static ALIVE: Cell<isize> = const { Cell::new(0) };
    static GUARDS: Cell<usize> = const { Cell::new(0) };
}

/// A value that cannot be copied, and is counted.
pub struct Word {
    text: String,
    _alive: Alive,
}

struct Alive;

impl Drop for Alive {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
    }
}

impl Word {
    fn new(text: &str) -> Self {
        ALIVE.set(ALIVE.get() + 1);
        Self {
            text: text.into(),
            _alive: Alive,
        }
    }

    fn is(&self, text: &str) -> bool {
        GUARDS.set(GUARDS.get() + 1);
        self.text == text
    }
}

pub enum Tok {
    Word(Word),
    Pair(Word, Word),
    Mark(char),
}

/// Each word is a token, whose span is its number. `#` is the lexer's error.
fn lex(input: &str) -> impl Iterator<Item = (Result<Tok, ()>, Range<usize>)> {
    let token = |word: &str| match (word.split_once('/'), word.parse::<char>()) {
        (Some((one, other)), _) => Ok(Tok::Pair(Word::new(one), Word::new(other))),
        (_, Ok('#')) => Err(()),
        (_, Ok(mark)) if mark.is_ascii_punctuation() => Ok(Tok::Mark(mark)),
        _ => Ok(Tok::Word(Word::new(word))),
    };
    let words = input.split_whitespace().enumerate();
    words.map(move |(at, word)| (token(word), at..at + 1))
}

fn types() -> Vec<String> {
    vec!["int".into()]
}

under_methods!(soft_external: lalr lr1 => {
    use super::*;
    use soft_external::{ParseError, push::Parser, recovering};

    fn parse(input: &str) -> Result<Vec<String>, ParseError> {
        soft_external::parse(lex(input), &mut types())
    }

    fn push(input: &str) -> Result<Vec<String>, ParseError> {
        let (mut parser, mut types) = (Parser::new(), types());
        for (token, span) in lex(input) {
            parser.push(token.unwrap(), span, &mut types)?;
        }
        parser.finish(&mut types)
    }

    #[test]
    fn a_soft_token_gives_way_to_the_next_pattern_that_fits() {
        for (input, expected) in [
            ("let let = let ; var as = as as int ;", "let(let let) let(as cast(as int))"),
            ("int as int ;", "cast(int int)"),
            ("! as ; as as as ;", "type cast(as as)"),
            ("a as int/b as c/int ;", "cast(cast(a int) int)"),
            ("? b/int ; int ;", "int int"),
        ] {
            assert_eq!(parse(input).unwrap().join(" "), expected);
            assert_eq!(push(input).unwrap().join(" "), expected);
            let (value, errors) = recovering::parse(lex(input), &mut types());
            assert_eq!((value.unwrap().join(" ").as_str(), errors.len()), (expected, 0));
        }
    }

    #[test]
    fn an_error_names_the_last_pattern_that_fits() {
        for (input, expected) in [
            ("let ;", "1..2: unexpected ';', expected NAME"),
            ("a let", "1..2: unexpected NAME, expected "),
            ("a b/int", "1..2: unexpected TYPE, expected "),
            ("a b/c", "1..2: unexpected token, expected "),
            ("a #", "1..2: invalid token, expected "),
        ] {
            assert_mentions(&parse(input).unwrap_err().to_string(), &[expected]);
        }
    }

    #[test]
    fn a_refused_token_leaves_the_push_parser_as_it_was() {
        let (mut parser, mut types) = (Parser::new(), types());
        let fits = lex("a let b/c as let int ;")
            .map(|(token, span)| parser.push(token.unwrap(), span, &mut types).is_ok());
        assert_eq!(fits.collect::<Vec<_>>(), [true, false, false, true, false, true, true]);
        assert_eq!(parser.finish(&mut types).unwrap(), ["cast(a int)"]);
    }

    #[test]
    fn repair_chooses_anew_for_each_stack_and_runs_no_guard_again() {
        // The second `let` is a name at the error, and a keyword after the repair.
        let (value, errors) = recovering::parse(lex("let a = b let c = int as int ;"), &mut types());
        assert_eq!(value.unwrap(), ["let(a b)", "let(c cast(int int))"]);
        assert_eq!(errors[0].to_string(), "4..5: expected ';' before 'let'");
        let guards = GUARDS.replace(0);
        parse("let a = b ; let c = int as int ;").unwrap();
        assert_eq!(GUARDS.get(), guards);
    }

    #[test]
    fn all_ways_to_parse_agree_and_drop_each_value_once() {
        let sentence = "let as = let as b/int ; ! let ; int as let ; ? int ;";
        for input in scramble(sentence, "let as int a a/int a/b = ; ! ? ~ #", 1000) {
            let recovered = recovering::parse(lex(&input), &mut types());
            assert_recovery_laws!(input, parse(&input), recovered);
            if !input.contains('#') {
                let show = |it: ParseError| it.to_string();
                assert_eq!(push(&input).map_err(show), parse(&input).map_err(show));
            }
            assert_eq!(ALIVE.get(), 0, "{input}");
        }
    }
});

#[test]
fn error_rules_resume_at_a_soft_token_among_many_patterns_in_several_files() {
    let folder = Folder::new();
    let numbers = (0..40).map(|it| format!("%token <u8> N{it} match {{ (\"\", $$ @ {it}) }}\n"));
    folder.write(
        "words.g",
        "%token 'if' match { | (\"if\", _) }\n".to_owned() + &numbers.collect::<String>(),
    );
    let names: Vec<_> = (0..40).map(|it| format!("N{it}")).collect();
    let grammar = format!(
        "%external <(&'input str, u8)>\n%soft 'if' N39\n%include \"words.g\"
        %token <&'input str> NAME match {{ ($$, _) }}
        %%
        all <Vec<String>> : one* ;
        one <String> : 'if' NAME number {{ format!(\"{{}}{{}}\", $2, $3) }} | error {{ \"?\".into() }} ;
        number <u8> : {} ;",
        names.join(" | ")
    );
    folder.write("x.g", grammar);
    succeed(&mut script(&folder, &["x.g"]));
    let main = r#"mod x { include!("out/x.rs"); }
    fn main() {
        let tokens = [("if", 0), ("if", 0), ("a", 0), ("if", 0), ("", 39), ("", 39)];
        let (value, errors) = x::recovering::parse(tokens.map(|it| (Ok::<_, ()>(it), 0..0)));
        print!("{:?} {}", value.unwrap(), errors.len());
    }"#;
    assert_eq!(folder.run(main), r#"["?", "39"] 1"#);
}

#[test]
fn rustc_warns_of_a_pattern_only_if_one_that_is_not_soft_hides_it() {
    let folder = Folder::new();
    let grammar = "%external <u8>\n%soft A C\n%token A match { _ }\n%token B match { 0..=9 }
        %token C match { 1 }\n%%\ns : A B C ;";
    let module = format!("pub {}", folder.module("x", grammar));
    let output = folder.check(&module).arg("--error-format=short").output();
    let printed = String::from_utf8(output.unwrap().stderr).unwrap();
    assert_mentions(
        &printed,
        &["x.rs:5:", "unreachable pattern", "1 warning emitted"],
    );
}

#[test]
fn a_grammar_without_soft_tokens_holds_nothing_for_them() {
    let folder = Folder::new();
    folder.module("x", include_str!("../../quiet/external.g"));
    assert!(!folder.read("x.rs").to_lowercase().contains("sieve"));
}
