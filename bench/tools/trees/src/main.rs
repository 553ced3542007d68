//! Measures trees of Python. Called as `trees lrgen|tree-sitter FILE WHAT`, it prints figures on one line.
//! The file holds sources, each with a null byte after it.

mod parsers;

use std::collections::HashSet;
use std::ops::Range;

use fastrand::Rng;
use parsers::{Lrgen, Parser, Statement, TreeSitter};

/// The least length of a file that is edited.
const LARGE: usize = 100_000;
const EDITS_PER_FILE: usize = 50;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [parser, path, rest @ ..] = &arguments[..] else {
        panic!("usage: trees lrgen|tree-sitter FILE [memory|edit|damage|REPEATS]");
    };
    let what: &str = rest.first().map_or("", String::as_str);
    let input: String = std::fs::read_to_string(path).expect("a readable UTF-8 file");
    let files: Vec<&str> = input.split_terminator('\0').collect();
    match parser.as_str() {
        "lrgen" => measure::<Lrgen>(what, &files),
        _ => measure::<TreeSitter>(what, &files),
    }
}

fn measure<P: Parser>(what: &str, files: &[&str]) {
    let parser: &mut P = &mut P::default();
    match what {
        "memory" => memory(parser, files),
        "edit" => edit(parser, files),
        "damage" => damage(parser, files),
        // As a contestant, which builds and frees each tree.
        _ => contestant::Job::from_arguments().time(|input| {
            let mut parser: P = P::default();
            let trees = input.split_terminator('\0').map(|it| parser.parse(it));
            Some(trees.map(std::hint::black_box).count() as u64)
        }),
    }
}

/// By how many bytes the process grows while it holds all the trees.
fn memory<P: Parser>(parser: &mut P, files: &[&str]) {
    let resident = || -> u64 {
        let status: String = std::fs::read_to_string("/proc/self/status").expect("Linux");
        let line: Option<&str> = status.lines().find_map(|it| it.strip_prefix("VmRSS:"));
        let kibibytes: Option<&str> = line.and_then(|it| it.split_whitespace().next());
        1024 * contestant::number(kibibytes.expect("a resident size"))
    };
    let before: u64 = resident();
    let trees: Vec<P::Tree> = files.iter().map(|it| parser.parse(it)).collect();
    println!("{}", resident() - before);
    std::hint::black_box(trees);
}

/// The median and the 95th percentile of the seconds to insert or delete one character anywhere.
/// Each edit is made on the sound file, and is undone with the clock stopped.
fn edit<P: Parser>(parser: &mut P, files: &[&str]) {
    let (mut rng, mut seconds): (Rng, Vec<f64>) = (Rng::with_seed(0), Vec::new());
    let longest: usize = files.iter().map(|it| it.len()).max().unwrap_or(0);
    for file in files.iter().filter(|it| it.len() >= LARGE.min(longest)) {
        let mut tree: P::Tree = parser.parse(file);
        let characters: Vec<(usize, char)> = file.char_indices().collect();
        for _ in 0..EDITS_PER_FILE {
            let (start, old): (usize, char) = characters[rng.usize(..characters.len())];
            let (end, new): (usize, String) = match rng.bool() {
                true => (start + old.len_utf8(), String::new()),
                false => (start, characters[rng.usize(..characters.len())].1.into()),
            };
            seconds.push(parser.edit(&mut tree, start..end, &new));
            parser.edit(&mut tree, start..start + new.len(), &file[start..end]);
        }
    }
    seconds.sort_by(f64::total_cmp);
    let percentile = |percent: usize| seconds[seconds.len() * percent / 100];
    println!("{} {}", percentile(50), percentile(95));
}

/// With one token of each file dropped, inserted or replaced: how many statements do not touch the
/// damaged lines, and how many of those come out unchanged.
fn damage<P: Parser>(parser: &mut P, files: &[&str]) {
    let mut rng: Rng = Rng::with_seed(0);
    let (mut away, mut unchanged): (usize, usize) = (0, 0);
    for file in files {
        let Some((range, new)) = wrong_token(&mut rng, file) else {
            continue;
        };
        let mut damaged: String = (*file).to_owned();
        damaged.replace_range(range.clone(), &new);
        let first: usize = file[..range.start].rfind('\n').map_or(0, |it| it + 1);
        let last: usize = range.end + file[range.end..].find('\n').unwrap_or(0);
        let after: HashSet<Statement> =
            P::statements(&parser.parse(&damaged)).into_iter().collect();
        for mut statement in P::statements(&parser.parse(file)) {
            let moved = |offset: usize| offset - range.len() + new.len();
            match statement.span {
                Range { start, end } if start > last => statement.span = moved(start)..moved(end),
                Range { end, .. } if end < first => {}
                _ => continue,
            }
            away += 1;
            unchanged += usize::from(after.contains(&statement));
        }
    }
    println!("{away} {unchanged}");
}

/// The bytes to replace and their new text, such that the file is no longer Python.
fn wrong_token(rng: &mut Rng, file: &str) -> Option<(Range<usize>, String)> {
    let tree: example_python::tree::Tree = example_python::tree::parse(file);
    let nodes = tree.root().descendants();
    let tokens = nodes.filter(|it| it.is_token() && !it.text().is_empty());
    let spans: Vec<Range<usize>> = tokens.map(|it| it.span()).collect();
    (0..10).find_map(|_| {
        let Range { start, end } = *rng.choice(&spans)?;
        let other: String = format!("{} ", &file[rng.choice(&spans)?.clone()]);
        let (end, new): (usize, String) = match rng.u8(..3) {
            0 => (end, String::new()),
            1 => (start, other),
            _ => (end, other),
        };
        let damaged: String = [&file[..start], &new, &file[end..]].concat();
        example_python::parse(&damaged).err()?;
        Some((start..end, new))
    })
}
