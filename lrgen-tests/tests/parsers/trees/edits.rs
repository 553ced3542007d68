//! An edited tree against a fresh one.

use std::ops::Range;

use fastrand::Rng;

use super::{NAMES_READ, outline, tree_layout};
use crate::support::Interpreter;

/// Replaces a few bytes by a few `pieces`, or undoes an earlier edit, so that the text stays mostly right.
fn next_edit(
    rng: &mut Rng,
    text: &str,
    pieces: &[&str],
    undo: &mut Vec<(Range<usize>, String)>,
) -> (Range<usize>, String) {
    if let Some(edit) = undo.pop_if(|_| rng.u8(..5) < 3) {
        return edit;
    }
    let floor = |at: usize| {
        (0..=at.min(text.len()))
            .rfind(|&it| text.is_char_boundary(it))
            .unwrap()
    };
    let start = floor(rng.usize(..=text.len() + 3));
    let range = start..floor(start + [0, 0, 1, 3, 20][rng.usize(..5)]);
    let new: String = (0..rng.u8(..3))
        .map(|_| *rng.choice(pieces).unwrap())
        .collect();
    undo.push((start..start + new.len(), text[range.clone()].into()));
    (range, new)
}

const PROGRAM: &str = "def f:\n  (a, (b,\nc)) = 1..2. # d\n  def g:\n  \tprint \"e\" / @f\n@\n\n  \t(print) /* g\n*/\n  h = \\\n 3\n(i, j)\n";

#[test]
fn a_generated_tree_equals_a_fresh_one_after_each_edit() {
    let pieces: Vec<_> = "\n|\n  |\t| |(|)|,|=|a|1|.|\"|@|/*|*/|/|#|\\|print |def g:\n|é|\u{feff}"
        .split('|')
        .collect();
    let (rng, mut undo) = (&mut Rng::with_seed(0), Vec::new());
    let (mut tree, mut sound) = (tree_layout::tree::parse(&PROGRAM.repeat(5)), 0);
    assert!(tree.errors().is_empty(), "{tree}");
    for _ in 0..1000 {
        let (range, new) = next_edit(rng, tree.source(), &pieces, &mut undo);
        tree.edit(range.clone(), &new);
        assert_eq!(
            outline!(tree),
            outline!(tree_layout::tree::parse(tree.source())),
            "{range:?} {:?}",
            tree.source()
        );
        sound += usize::from(tree.errors().is_empty());
    }
    assert!((100..900).contains(&sound), "{sound}");
}

#[test]
fn an_edit_reads_only_the_tokens_around_it() {
    let block = "  def g:\n    (a, b) = c / d\n    print \"e\"\n".repeat(2000);
    let text = format!("def f:\n{block}x = (\n{})\n", "  y,\n".repeat(5000) + "z");
    let (rng, mut tree) = (&mut Rng::with_seed(0), tree_layout::tree::parse(&text));
    let all = NAMES_READ.take();
    assert!(all > 10_000 && tree.errors().is_empty());
    for round in 0..300 {
        // A mistake in the long list would have the whole text read, to see whether its bracket is closed.
        let end = if round % 10 == 0 {
            block.len() - 50
        } else {
            text.len() - 9
        };
        let at = rng.usize(..end);
        let at = at + tree.source()[at..].find(['a', 'c', 'y']).unwrap();
        // Every tenth is a mistake, which the next edit takes back.
        let new = if round % 10 == 0 { "? =" } else { "a" };
        tree.edit(at..at, new);
        assert_eq!(tree.errors().is_empty(), round % 10 != 0);
        let first = NAMES_READ.take();
        tree.edit(at..at + new.len(), "");
        let second = NAMES_READ.take();
        assert!(
            first + second < all / 5,
            "{at}: {first} and {second} of {all}"
        );
    }
    assert_eq!(outline!(tree), outline!(tree_layout::tree::parse(&text)));
}

fn grammar(rng: &mut Rng) -> String {
    let mut text =
        "%tree %glr\n%token N r\"[a-c]+\"\n%skip r\"\\s+\" r\"(?s)/\\*.*?\\*/\"\n".to_owned();
    let mut tokens = vec!["N", "'a'", "'b'", "'+'", "'++'", "'(' _n1 ')'"];
    let mut item = "n0 ';'";
    for (declaration, token) in [
        ("%soft 'a' '++'", "'a'"),
        ("%implicit END", "END"),
        ("%indent NL IN DE %brackets '(' ')'", "NL"),
    ] {
        if rng.bool() {
            text += &format!("{declaration}\n");
            tokens.push(token);
            item = if token == "NL" {
                "n0 NL (IN item+ DE)?"
            } else {
                item
            };
        }
    }
    text += "%token '<' -> push(inner)\n%mode inner\n%token T r\"[^<>]+\"\n%token '>' -> pop\n%%\n";
    text += &format!("all : item* ;\nitem : {item} | '<' T? '>' '(' 'a' '++' ')' ;\n");
    for name in ["n0", "_n1", "n2"].into_iter().cycle().take(9) {
        text += &format!("{name} :");
        for position in 0..rng.u8(..4) {
            let symbol = if rng.bool() {
                rng.choice(&tokens)
            } else {
                rng.choice(&["n0", "_n1", "n2", "i"])
            };
            text += &format!(
                " {}{}",
                symbol.unwrap(),
                if rng.u8(..3) == 0 {
                    format!("[f{position}]")
                } else {
                    String::new()
                }
            );
        }
        text += ["", "", " #A", " #B"][rng.usize(..4)];
        text += " ;\n";
    }
    text + "%inline i : 'b' n2[g] #I | '+' ;\n"
}

#[test]
fn so_does_a_tree_of_a_random_grammar() {
    let pieces: Vec<_> = "\n|\n    | |a|b|c|+|;|(|)|<|>|/*|*/|?".split('|').collect();
    let mut tried = 0;
    for seed in 0.. {
        let rng = &mut Rng::with_seed(seed);
        let grammar = grammar(rng);
        let Some(interpreter) = Interpreter::new(&grammar) else {
            continue;
        };
        let mut text = interpreter.sentences(0, rng, 8).join("\n");
        text.truncate(text.char_indices().nth(200).map_or(text.len(), |it| it.0));
        let parse = |text: &str| interpreter.parser(0).syntax_tree(text.as_bytes()).unwrap();
        let (mut tree, mut undo) = (parse(&text), Vec::new());
        for _ in 0..60 {
            let (range, new) = next_edit(rng, &text, &pieces, &mut undo);
            text.replace_range(range.clone(), &new);
            tree.edit(range.clone(), new.as_bytes());
            let fresh = parse(&text);
            assert!(
                tree.nodes().eq(fresh.nodes()) && tree.errors == fresh.errors,
                "{grammar}{range:?} {text:?}\n{tree}\n{fresh}"
            );
        }
        tried += 1;
        if tried == 20 {
            break;
        }
    }
}
