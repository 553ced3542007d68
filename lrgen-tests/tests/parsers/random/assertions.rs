//! Lexers with `^`, look-ahead and guards, against `fancy-regex`.

use fancy_regex::Regex;
use fastrand::Rng;

use crate::support::{Folder, Interpreter};

const ALPHABET: [&str; 7] = ["a", "a", "b", "é", " ", "\n", "\r\n"];

/// A token's number and its end.
type Found = (usize, usize);

fn atom(rng: &mut Rng) -> &'static str {
    let atoms = [
        "a", "a", "b", "é", "[ab]", "[^a]", ".", r"\n", r"\s", "(?:a|bb)", "(?:ab)",
    ];
    rng.choice(atoms).unwrap()
}

fn sequence(rng: &mut Rng, repeats: &[&str]) -> String {
    let part = |_| format!("{}{}", atom(rng), rng.choice(repeats).unwrap());
    let parts: Vec<String> = (0..3).map(part).collect();
    parts[..rng.usize(1..=3)].concat()
}

fn look_ahead(rng: &mut Rng, depth: usize) -> String {
    let inside = |rng: &mut Rng| match rng.u8(..4) {
        0 if depth < 2 => look_ahead(rng, depth + 1) + atom(rng),
        1 if depth < 2 => atom(rng).to_owned() + &look_ahead(rng, depth + 1),
        _ => sequence(rng, &["", "", "?", "{2}"]),
    };
    match rng.u8(..7) {
        0 => "$".into(),
        1 => r"\b".into(),
        2 => format!("(?={})", inside(rng)),
        3 => format!("(?!{})", inside(rng)),
        4 => format!("(?={}|{})", inside(rng), inside(rng)),
        5 => format!("(?!{}|{})", inside(rng), inside(rng)),
        _ => look_ahead(rng, depth) + &look_ahead(rng, depth),
    }
}

fn regex(pattern: &str) -> Regex {
    let pattern = pattern.replace('$', r"(?=\n|\r\n|\z)");
    Regex::new(&format!("(?m){pattern}")).unwrap()
}

/// The end of the match that starts at `at`.
fn match_at(regex: &Regex, text: &str, at: usize) -> Option<usize> {
    let found = regex.find_from_pos(text, at).unwrap()?;
    (found.start() == at).then_some(found.end())
}

struct Pattern {
    text: String,
    /// The whole pattern, if it is lazy.
    lazy: Option<Regex>,
    /// For each alternative: what stands before its text, that text as a whole, and what stands after.
    alternatives: Vec<[Regex; 3]>,
    /// Its guard lets through the lengths that are multiples of this.
    divisor: usize,
}

impl Pattern {
    fn new(rng: &mut Rng, has_guards: bool) -> Self {
        let is_lazy = rng.u8(..5) == 0;
        let (mut texts, mut alternatives) = (Vec::new(), Vec::new());
        for _ in 0..rng.usize(1..=2) {
            let anchor = if rng.u8(..4) == 0 { "^" } else { "" };
            let body = match is_lazy {
                true => format!("{}{}*?", atom(rng), atom(rng)),
                false => atom(rng).to_owned() + &sequence(rng, &["?", "*", "*", "+"]),
            };
            let tail = if rng.u8(..4) == 0 {
                String::new()
            } else {
                look_ahead(rng, 0)
            };
            texts.push(format!("{anchor}{body}{tail}"));
            alternatives.push([anchor, &format!(r"\A{body}\z"), &tail].map(regex));
        }
        let text = texts.join("|");
        Self {
            lazy: is_lazy.then(|| regex(&text)),
            text,
            alternatives,
            divisor: if has_guards {
                rng.choice([1, 2, 3, 7]).unwrap()
            } else {
                1
            },
        }
    }

    fn end(&self, text: &str, at: usize) -> Option<usize> {
        let ends_at = |&end: &usize| {
            self.alternatives.iter().any(|[anchor, body, tail]| {
                body.is_match(&text[at..end]).unwrap()
                    && match_at(anchor, text, at).is_some()
                    && match_at(tail, text, end).is_some()
            })
        };
        let mut ends = (at + 1..=text.len()).filter(|&it| text.is_char_boundary(it));
        let end = match &self.lazy {
            Some(regex) => match_at(regex, text, at),
            None => ends.rfind(ends_at),
        };
        end.filter(|end| (end - at).is_multiple_of(self.divisor))
    }
}

struct Case {
    patterns: Vec<Pattern>,
    inputs: Vec<String>,
}

impl Case {
    fn new(seed: u64, has_guards: bool) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let patterns = (0..3).map(|_| Pattern::new(rng, has_guards)).collect();
        // Long runs reach the memory of failed scans.
        let mut run = |_| {
            let word: String = (0..rng.usize(1..=2))
                .map(|_| rng.choice(ALPHABET).unwrap())
                .collect();
            word.repeat(rng.choice([1, 1, 1, 1, 1, 2, 20]).unwrap())
        };
        let inputs = (0..12).map(|it| (0..=it / 2).map(&mut run).collect());
        Self {
            patterns,
            inputs: inputs.collect(),
        }
    }

    /// The last token takes any character that the others leave.
    fn grammar(&self) -> String {
        let mut grammar = String::new();
        for (number, Pattern { text, divisor, .. }) in self.patterns.iter().enumerate() {
            grammar += &format!("%token T{number} r\"{text}\"\n");
            if *divisor > 1 {
                grammar += &format!("%if {{ $1.len() % {divisor} == 0 }}\n");
            }
        }
        grammar
            + r#"%token T3 r"(?s)." %% all <Vec<(usize, usize)>> : found* ;
            found <(usize, usize)> : one { ($1, @1.end) } ;
            one <usize> : T0 { 0 } | T1 { 1 } | T2 { 2 } | T3 { 3 } ;"#
    }

    fn expected(&self, text: &str) -> Vec<Found> {
        let (mut tokens, mut at): (Vec<Found>, usize) = (Vec::new(), 0);
        while let Some(first) = text[at..].chars().next() {
            let ends = self.patterns.iter().map(|it| it.end(text, at));
            let ends = (0..4).zip(ends.chain([Some(at + first.len_utf8())]));
            let (number, end) = ends.max_by_key(|&(number, end)| (end, 3 - number)).unwrap();
            at = end.unwrap();
            tokens.push((number, at));
        }
        tokens
    }
}

fn check_interpreter(seeds: std::ops::Range<u64>) {
    for case in seeds.map(|it| Case::new(it, false)) {
        let grammar = case.grammar();
        let interpreter = Interpreter::new(&grammar).expect(&grammar);
        for input in &case.inputs {
            let mut tokens = interpreter.parser(0).parse(input).tokens;
            tokens.pop();
            let found = tokens
                .iter()
                .map(|it| (it.terminal.index() - 1, it.span.end));
            assert_eq!(
                Vec::from_iter(found),
                case.expected(input),
                "{input:?}\n{grammar}"
            );
        }
    }
}

fn check_generated(seeds: std::ops::Range<u64>) {
    let cases: Vec<Case> = seeds.map(|it| Case::new(it, it % 3 > 0)).collect();
    let (folder, mut modules, mut calls) = (Folder::new(), String::new(), String::new());
    for (index, case) in cases.iter().enumerate() {
        modules += &folder.module(&format!("g{index}"), &case.grammar());
        calls += &format!(
            "for it in {:?} {{ println!(\"{{:?}}\", g{index}::parse(it).unwrap()); }}\n",
            case.inputs
        );
    }
    let output = folder.run(&format!("{modules}fn main() {{ {calls} }}"));
    let mut lines = output.lines();
    for case in &cases {
        for input in &case.inputs {
            let expected = format!("{:?}", case.expected(input));
            assert_eq!(
                lines.next().unwrap(),
                expected,
                "{input:?}\n{}",
                case.grammar()
            );
        }
    }
}

#[test]
fn the_interpreter_agrees() {
    check_interpreter(0..60);
}

#[test]
fn generated_lexers_agree() {
    check_generated(1000..1012);
}

#[test]
#[ignore = "slow"]
fn many_more_agree() {
    check_interpreter(2000..2400);
    check_generated(3000..3060);
}
