use super::*;
use crate::diagnostic::{Source, Span};
use crate::grammar::TerminalId;

fn place() -> Span {
    Source::new("test", "").start()
}

fn lexer(patterns: &[&str]) -> Result<Lexer, limits::Exceeded> {
    let lexemes = patterns.iter().enumerate().map(|(index, text)| Lexeme {
        pattern: Pattern::regex(text, place(), super::Encoding::Utf8).unwrap(),
        terminal: Some(TerminalId::new(index + 1)),
        mode: ModeId::INITIAL,
        change: None,
        soft: false,
        has_more: false,
        has_guard: false,
        has_skip_action: false,
        is_join: false,
        span: place(),
    });
    let definition = LexerDefinition {
        encoding: super::Encoding::Utf8,
        modes: vec!["initial".to_owned()],
        lexemes: lexemes.collect(),
    };
    subset::determinise(&nfa::Nfa::new(&definition)?, &definition)
}

/// The terminal and the end of the longest match, straight from the automaton.
fn first_token(lexer: &Lexer, text: &str) -> Option<(usize, usize)> {
    let (mut state, mut found) = (lexer.start(ModeId::INITIAL), None);
    for (offset, character) in text.char_indices() {
        state = lexer.row(state)[lexer.alphabet().class_of(character).index()];
        if let Some(winner) = lexer.winner(state) {
            let terminal = lexer.lexeme(winner).terminal.unwrap();
            found = Some((terminal.index() - 1, offset + character.len_utf8()));
        }
    }
    found
}

fn random_pattern(random: &mut fastrand::Rng, depth: usize) -> String {
    let atoms = ["a", "b", "é", "[ab]", "[^a]", ".", r"\w", "(?i:A)", "𝄞"];
    let repeats = ["*", "+", "?", "{2}", "{1,3}", "{2,}", "*?", "+?", "??"];
    if depth == 0 {
        return random.choice(atoms).unwrap().to_owned();
    }
    let left = random_pattern(random, depth - 1);
    match random.usize(..4) {
        0 => format!("(?:{left}|{})", random_pattern(random, depth - 1)),
        1 => format!("(?:{left}){}", random.choice(repeats).unwrap()),
        2 => left + &random_pattern(random, depth - 1),
        _ => left,
    }
}

#[test]
fn the_first_token_is_what_the_regex_crate_finds() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut matched = 0;
    for _ in 0..120 {
        let patterns: Vec<String> = std::iter::repeat_with(|| random_pattern(&mut random, 3))
            .filter(|pattern| Pattern::regex(pattern, place(), super::Encoding::Utf8).is_ok())
            .take(2)
            .collect();
        let lexer = lexer(&[&patterns[0], &patterns[1]]).unwrap();
        let oracles: Vec<_> = patterns
            .iter()
            .map(|pattern| {
                let lazy = Pattern::regex(pattern, place(), super::Encoding::Utf8)
                    .unwrap()
                    .is_lazy();
                let anchor = if lazy { "" } else { r"\z" };
                // The same on the test's characters, and far quicker to compile.
                let pattern = pattern.replace(r"\w", "[abAé]");
                let regex = regex::Regex::new(&format!("^(?:{pattern}){anchor}"));
                (lazy, regex.unwrap())
            })
            .collect();
        for _ in 0..40 {
            let text: String = (0..random.usize(..7))
                .map(|_| random.choice(['a', 'b', 'A', 'é', '𝄞', '\n']).unwrap())
                .collect();
            let ends = oracles.iter().map(|(lazy, regex)| match lazy {
                true => regex.find(&text).map(|found| found.end()),
                false => (1..=text.len())
                    .rfind(|&end| text.get(..end).is_some_and(|it| regex.is_match(it))),
            });
            let expected = ends
                .enumerate()
                .filter_map(|(index, end)| Some((index, end?)))
                .min_by_key(|&(_, end)| std::cmp::Reverse(end));
            matched += usize::from(expected.is_some());
            assert_eq!(
                first_token(&lexer, &text),
                expected,
                "{patterns:?} {text:?}"
            );
        }
    }
    assert!(matched > 1000, "{matched}");
}

#[test]
fn samples_are_read_as_their_lexeme() {
    let lexer = lexer(&["if", r"\p{Greek}\w*", "[a-z]+", r#""([^"\\]|\\.)*""#, "\n"]).unwrap();
    let mut random = fastrand::Rng::with_seed(2);
    for index in 0..5 {
        let samples = lexer.samples(LexemeId::new(index), 30, &mut |n| random.usize(..n));
        assert_eq!(samples.len(), 30);
        for text in samples {
            assert_eq!(first_token(&lexer, &text), Some((index, text.len())));
            assert_eq!(text.contains('\n'), index == 4);
        }
    }
}

#[test]
fn runaway_patterns_are_refused_and_blamed() {
    for pattern in ["((a{1000}){1000}){1000}", "[ab]*a[ab]{30}"] {
        let exceeded = lexer(&["x", pattern]).unwrap_err();
        assert_eq!(exceeded.lexeme, LexemeId::new(1));
    }
}
