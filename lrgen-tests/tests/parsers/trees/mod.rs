//! `%tree`.

mod edits;
mod neighbours;

use std::cell::Cell;

use self::tree::tree::nodes::{Assign, Expr, File, Statement};
use crate::support::{Folder, Interpreter, assert_mentions, on_small_stack, scramble};

parser!(tree);
parser!(tree_shapes);
parser!(tree_layout);

thread_local!(static NAMES_READ: Cell<usize> = const { Cell::new(0) });

/// The guard of `tree_layout`'s names.
pub fn count_name() -> bool {
    NAMES_READ.set(NAMES_READ.get() + 1);
    true
}

/// Checks what holds of every tree, and lists its nodes and errors.
macro_rules! outline {
    ($tree:expr) => {{
        let (tree, mut lines) = (&$tree, Vec::new());
        assert_eq!(tree.root().span(), 0..tree.source().len());
        for node in tree.root().descendants() {
            let mut at = node.span().start;
            for child in node.children() {
                assert!(
                    child.parent() == Some(node) && at <= child.span().start,
                    "{tree}"
                );
                at = child.span().end;
            }
            assert!(at <= node.span().end, "{tree}");
            lines.push(format!(
                "{node:?} {:?} {}",
                node.field_name(),
                node.is_missing()
            ));
        }
        let end = tree.root().leaves().fold(0, |at, leaf| {
            assert_eq!(leaf.span().start, at, "{tree}");
            leaf.span().end
        });
        assert_eq!(end, tree.source().len());
        lines.extend(tree.errors().iter().map(|it| {
            format!(
                "{it} {} {:?} {}",
                describe!(it),
                it.repair(),
                it.is_incomplete()
            )
        }));
        lines
    }};
}
use outline;

#[test]
fn each_written_alternative_makes_a_node() {
    let parsed = tree::tree::parse(" x = 1; # one\nprint x + 2, f();");
    let expected = r#"(file (Assign "x" "=" (Number "1") ";") (Print "print" (Sum (Variable "x") "+" (Number "2")) "," (Call (Variable "f") "(" ")") ";"))"#;
    assert_eq!(
        (parsed.root().to_string().as_str(), parsed.errors().len()),
        (expected, 0)
    );
    assert_eq!(tree::parse(parsed.source()).unwrap(), 2);
    assert_eq!(tree::parse_expr("1 + 2").unwrap(), 3);
    assert_eq!(
        format!("{:#}", tree::tree::parse_expr("1").root()),
        "(expr\n  (Number\n    \"1\"))"
    );
    assert_eq!(tree::tree::parse("").to_string(), "(file)");

    let shapes = tree_shapes::tree::parse(b"(.) [a\xff] {ab} !x z ya ?++ b- $ =a");
    let expected = r#"(all (nested "(" (Option ".") ")") (Some "[" "a" "\xff" "]") "{" "a" "b" "}" "!" (Node "x") "z" (Self "y" "a") (type "?" (Twice "+" "+") (nothing) "b" "-") (type "$") "=" "a")"#;
    assert_eq!(shapes.to_string(), expected);
    assert_eq!(shapes.root().fields("self").count(), 3);
    assert_eq!(shapes.root().field("inner").unwrap().span().len(), 1);
    outline!(shapes);
}

#[test]
fn typed_views_follow_the_rules() {
    let parsed = tree::tree::parse("x = 1 + y; print 2, 3; fn f -> t { z = ; }");
    let statements: Vec<Statement> = File::cast(parsed.root()).unwrap().statement().collect();
    let [
        Statement::Assign(assign),
        Statement::Print(print),
        Statement::Function(function),
    ] = statements[..]
    else {
        panic!("{statements:?}");
    };
    assert_eq!(
        (assign.target().unwrap().text(), assign.name()),
        ("x", assign.target())
    );
    let Some(Expr::Sum(sum)) = assign.value() else {
        panic!()
    };
    assert!(matches!(
        (sum.left(), sum.right()),
        (Some(Expr::Number(_)), Some(Expr::Variable(_)))
    ));
    assert_eq!(
        Vec::from_iter(print.values().map(|it| it.node().text())),
        ["2", "3"]
    );
    assert_eq!(function.result().unwrap().text(), "t");
    let inner = function.block().unwrap().statement().next().unwrap().node();
    assert!(
        Assign::cast(inner)
            .unwrap()
            .value()
            .unwrap()
            .node()
            .children()
            .all(|it| it.is_missing())
    );
    assert!(Assign::cast(print.node()).is_none() && Statement::cast(inner).is_some());

    use tree_shapes::tree::nodes;
    let shapes = tree_shapes::tree::parse(b"(.) ?-b++ [ab]");
    let nodes: Vec<_> = shapes.root().children().collect();
    assert!(matches!(
        nodes::NestedNode::cast(nodes[0]).unwrap().node_(),
        Some(nodes::Nested::Option(_))
    ));
    assert_eq!(
        nodes::Type::cast(nodes[1])
            .unwrap()
            .r#type()
            .unwrap()
            .text(),
        b"b"
    );
    assert_eq!(
        nodes::Some::cast(nodes[2])
            .unwrap()
            .second()
            .unwrap()
            .text(),
        b"b"
    );
}

#[test]
fn skipped_text_belongs_to_the_lowest_node_around_it() {
    let parsed = tree::tree::parse("\u{feff}x = 1 # one\n + 2; é ");
    let leaves: Vec<_> = parsed.root().leaves().collect();
    let skipped = leaves.iter().filter(|it| it.is_skipped());
    let owners: Vec<_> = skipped
        .map(|it| (it.text(), it.parent().unwrap().kind().name()))
        .collect();
    let expected = [
        ("\u{feff}", "file"),
        (" ", "Assign"),
        (" ", "Assign"),
        (" ", "Sum"),
        ("# one", "Sum"),
        ("\n ", "Sum"),
        (" ", "Sum"),
        (" ", "file"),
        (" ", "file"),
    ];
    assert_eq!(owners, expected);
    for leaf in leaves {
        assert!(
            leaf.span()
                .all(|at| parsed.root().leaf_at(at) == Some(leaf)),
            "{leaf:?}"
        );
    }
    let comment = parsed.root().leaf_at(10).unwrap();
    assert_eq!(
        (
            comment.previous_sibling().unwrap().text(),
            comment.next_sibling().unwrap().text()
        ),
        ("1", "+")
    );
    assert_eq!(
        comment.next_sibling().unwrap().previous_sibling(),
        comment.previous_sibling()
    );
    assert_eq!(
        Vec::from_iter(comment.ancestors().map(|it| it.kind().name())),
        ["Sum", "Assign", "file"]
    );
    assert_eq!(parsed.root().leaf_at(parsed.source().len()), None);

    let nested = tree_shapes::tree::parse(b"<a<b>c> .");
    assert_eq!(
        Vec::from_iter(nested.root().leaves().map(|it| it.span())),
        [0..7, 7..8, 8..9]
    );
}

#[test]
fn broken_code_keeps_its_shape() {
    let shown = |input| tree::tree::parse(input).to_string();
    assert_eq!(
        shown("x = 1"),
        r#"(file (Assign "x" "=" (Number "1") (MISSING ';')))"#
    );
    assert_eq!(
        shown("? x = ? 1;"),
        r#"(file (ERROR "?") (Assign "x" "=" (ERROR "?") (Number "1") ";"))"#
    );
    let damages = [
        "x = f(1, ",
        "x = f(g(h(",
        "print",
        "x = 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1;",
        ") ) ) ) ( ( ( ( + + + + , , ,",
        "x = = = = = = = = = = = = =",
    ];
    for damage in damages {
        let input = format!("fn a {{ x = 1; }} fn b {{ {damage} }} fn c {{ x = 2; }}");
        let parsed = tree::tree::parse(&input);
        let functions: Vec<_> = parsed.root().children().map(|it| it.text()).collect();
        assert!(
            functions.len() == 3
                && functions[0] == "fn a { x = 1; }"
                && functions[2] == "fn c { x = 2; }",
            "{parsed}"
        );
        assert!(!parsed.errors().is_empty());
    }
    let unclosed = tree::tree::parse("fn a { fn b { x = f(g(h(1 + fn c { x = 2; } } }");
    let names = unclosed
        .root()
        .descendants()
        .filter_map(tree::tree::nodes::Function::cast);
    assert_eq!(names.count(), 3, "{unclosed}");
    assert_eq!(unclosed.errors().len(), 1, "{unclosed}");
    assert!(!unclosed.root().descendants().any(|it| it.is_error()));
}

#[test]
fn any_text_gives_a_tree_and_the_command_gives_the_same() {
    let interpreter = Interpreter::new(include_str!("../../../grammars/tree.g")).unwrap();
    for input in scramble(
        "fn f { x = g ( 1 + 2 , y ) ; print 1 ; }",
        "fn { } ( ) , ; = + x 1 é #",
        600,
    ) {
        let parsed = tree::tree::parse(&input);
        outline!(parsed);
        assert_eq!(parsed.errors().is_empty(), tree::parse(&input).is_ok());
        let interpreted = interpreter.parser(0).syntax_tree(input.as_bytes()).unwrap();
        assert_eq!(parsed.to_string(), interpreted.to_string());
        assert!(
            parsed
                .errors()
                .iter()
                .map(|it| it.message())
                .eq(interpreted.errors.iter().map(|it| &it.message))
        );
    }
}

#[test]
fn a_million_levels_take_no_recursion() {
    fn is_shareable(_: impl Clone + Send + Sync) {}
    on_small_stack(|| {
        let input = [vec![b'('; 1_000_000], vec![b'.'], vec![b')'; 1_000_000]].concat();
        let mut parsed = tree_shapes::tree::parse(&input);
        parsed.edit(1_000_000..1_000_000, b" ");
        assert_eq!(
            (parsed.errors().len(), parsed.root().leaves().count()),
            (0, 2_000_002)
        );
        assert!(parsed.to_string().len() > 10_000_000);
        is_shareable(parsed.clone());
    });
}

#[test]
fn nesting_past_the_limit_loses_no_text() {
    let parsed = tree::tree::parse(&format!("x = 1; y = {} 2", "f(".repeat(6000)));
    assert_error!(parsed.errors()[0], TooDeep, 10_008..10_009);
    assert_eq!(parsed.root().children().next().unwrap().text(), "x = 1;");
    outline!(parsed);
}

#[test]
#[should_panic(expected = "boundary")]
fn an_edit_inside_a_character_panics() {
    tree::tree::parse("é").edit(1..1, "x");
}

#[test]
fn declarations_are_checked_and_only_a_grammar_that_asks_gets_a_tree() {
    let folder = Folder::new();
    let refusal = |grammar| folder.try_generate("g", grammar).unwrap_err();
    assert_mentions(&refusal("%%\ns : 'a' #A ;"), &["needs `%tree`", "g.g:2:9"]);
    assert_mentions(&refusal("%tree\n%%\ns : 'a' #A #B ;"), &["two labels"]);
    assert_mentions(
        &refusal("%tree %external <u8> %token A match { 0 }\n%%\ns : A ;"),
        &["needs the built-in lexer"],
    );
    assert_mentions(
        &refusal("%tree %param { n: u8 } %token A r\"a\" %if { n > 0 }\n%%\ns : A ;"),
        &["cannot read the `%param` `n`"],
    );
    assert_mentions(
        &refusal("%tree %code { mod tree {} }\n%%\ns : 'a' ;"),
        &["`tree`"],
    );
    folder
        .try_generate("plain", "%repair\n%%\ns : 'a' ;")
        .unwrap();
    assert!(!folder.read("plain.rs").contains("struct Records"));
    folder
        .try_generate("asks", include_str!("../../../grammars/tree.g"))
        .unwrap();
    assert_mentions(
        &folder.read("asks.rs"),
        &["Records", r#"#[doc = " A whole \"program\".\n"]"#],
    );
}
