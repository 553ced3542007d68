//! The trees: against CPython's, of broken code, and after edits.

use example_python::tree::nodes::{self, Definition};
use example_python::tree::{self, Node, Tree};
use fastrand::Rng;

use crate::support::ask_python;

#[test]
#[ignore = "needs Python"]
fn functions_classes_and_calls_are_where_cpython_has_them() {
    let cases = ask_python(&["spans", "1"], "");
    assert!(cases.len() > 500);
    for case in cases {
        let tree = tree::parse(&case.text);
        assert!(tree.errors().is_empty());
        let wanted =
            |it: &Node| Definition::cast(*it).is_some() || nodes::Call::cast(*it).is_some();
        let found = tree.root().descendants().filter(wanted);
        let found: Vec<_> = found.map(|it| format!("{it:?}")).collect();
        let expected: Vec<_> = case.name.split_terminator(',').collect();
        let first = found.iter().zip(&expected).find(|(ours, it)| ours != it);
        assert_eq!(
            (first, found.len()),
            (None, expected.len()),
            "{}",
            case.text
        );
    }
}

const BEFORE: &str = "def before(a, b=1):\n    return [a, (b)]  # both\n\n";
const AFTER: &str = "\ndef after(c):\n    if c:\n        d = c.e(1, f=2)\n    return {c: d}\n";

#[test]
fn broken_code_leaves_its_neighbours_as_they_were() {
    let shown = |text: &str| {
        tree::parse(text)
            .root()
            .children()
            .next()
            .unwrap()
            .to_string()
    };
    let mut lost = Vec::new();
    for broken in [
        "f(",
        "f(a,",
        "f(a, g(b[",
        "x = [1, 2",
        "x = {1: (2,",
        "x = 1)",
        "x = ",
        "x.",
        "'open",
        "if x",
        "for in in in : : ) else else",
        "def f(a, b",
        "def f(a=1, b): pass",
        "def f(:\n    pass",
        "class",
        "try:\n    pass",
        "a b c d e f g h i j k l",
        "$ ? !",
        "        x",
        "lambda",
    ] {
        let indented = format!("def broken():\n    {}", broken.replace('\n', "\n    "));
        for middle in [broken, &indented] {
            let text = format!("{BEFORE}{middle}\n{AFTER}");
            let tree = tree::parse(&text);
            assert_eq!(
                tree.root().leaves().map(Node::text).collect::<String>(),
                text
            );
            let top: Vec<_> = tree.root().children().map(|it| it.to_string()).collect();
            // What is indented further belongs to the function before.
            let keeps_first = top.contains(&shown(BEFORE)) || middle.starts_with(' ');
            if !keeps_first || !top.contains(&shown(AFTER)) {
                lost.push(format!("{middle}\n{tree}"));
            }
        }
    }
    assert!(lost.is_empty(), "{}", lost.join("\n\n"));
}

#[test]
fn a_bracket_that_nothing_closes_does_not_join_the_rest_of_the_file() {
    let sound = "def f(a):\n    if a:\n        return g(a)\n    raise E\n".repeat(200);
    let table = " 'b': 3,\n".repeat(300);
    for broken in [
        // A cheap repair inserts a bracket, deletes a closing one, or goes on inside an open one.
        "x if g(a, b):\n    pass\n".to_owned(),
        "for def f(*a, b=0):\n    pass\n".to_owned(),
        "f(g('a' if ))\n".to_owned(),
        "x = a or [\nx.append(1)\nif a:\n    b()\nelse:\n    c()\n".to_owned(),
        "x = f(*a, **b\nif g(x):\n    return x\n".to_owned(),
        format!("x = {{\n 'a': 1,\n : : 2,\n{table}}}\n"),
        format!("x = {{\n 'a': 1,\n y[: : 2,\n{table}}}\n"),
        // Its closing bracket is far away.
        format!("x = \n{table}}}\n"),
    ] {
        let text = format!("{broken}{sound}");
        let tree = tree::parse(&text);
        let statements = tree.root().children();
        let kept = statements.filter(|it| it.text().trim_end().ends_with("raise E"));
        assert!(kept.count() >= 199, "{broken}");
        for errors in [tree.errors(), &example_python::errors(&text)] {
            assert!((1..=5).contains(&errors.len()), "{broken}{errors:#?}");
        }
    }
}

fn all_of(tree: &Tree) -> impl PartialEq {
    let facts = |it: Node| {
        (
            it.kind(),
            it.span(),
            it.field_name(),
            it.parent().map(Node::span),
        )
    };
    let nodes: Vec<_> = tree.root().descendants().map(facts).collect();
    (nodes, tree.errors().to_vec())
}

#[test]
#[ignore = "needs Python"]
fn an_edited_tree_equals_a_fresh_one() {
    let pieces = "\n|\n    |\t| |(|)|[|]|,|:|=|x|1|.|'|\"\"\"|#|\\\n|match |case |with |def |if |é";
    let pieces: Vec<_> = pieces.split('|').collect();
    let (rng, mut edits) = (&mut Rng::with_seed(0), 0);
    let cases = ask_python(&["spans", "7"], "");
    let fitting = cases
        .iter()
        .filter(|it| (500..3000).contains(&it.text.len()));
    for case in fitting.cycle().take(40) {
        let (mut tree, mut undo) = (tree::parse(&case.text), Vec::new());
        for _ in 0..50 {
            let text = tree.source();
            let (range, new) = undo.pop_if(|_| rng.u8(..3) > 0).unwrap_or_else(|| {
                let floor = |at: usize| (0..=at).rfind(|&it| text.is_char_boundary(it)).unwrap();
                let start = floor(rng.usize(..=text.len()));
                let range = start..floor(start + [0, 0, 1, 8][rng.usize(..4)]);
                let new = rng.choice(&pieces).unwrap().repeat(rng.usize(..2));
                undo.push((start..start + new.len(), text[range.clone()].to_owned()));
                (range, new)
            });
            tree.edit(range.clone(), &new);
            let fresh = tree::parse(tree.source());
            assert!(
                all_of(&tree) == all_of(&fresh),
                "{range:?} {:?}",
                tree.source()
            );
            edits += 1;
        }
    }
    assert_eq!(edits, 2000);
}
