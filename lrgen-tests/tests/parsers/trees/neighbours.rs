//! What a mistake does to the code around it.

use crate::support::Interpreter;

const BRACES: &str = r#"%tree
%token NAME r"[a-z]+"
%skip r"\s+"
%%
file : statement* ;
block : '{' statement* '}' ;
statement : 'fn' NAME '(' sep0(NAME, ',') ')' block #Fn | 'if' '(' expr ')' block | expr ';' ;
expr : NAME | expr '(' sep0(expr, ',') ')' ;
"#;

const INDENTED: &str = r#"%tree
%indent NEWLINE INDENT DEDENT
%brackets '(' ')'
%token NAME r"[a-z]+"
%skip r"\s+"
%%
file : statement* ;
block : ':' NEWLINE INDENT statement+ DEDENT ;
statement : 'def' NAME '(' sep0(NAME, ',') ')' block #Fn | 'if' expr block | expr NEWLINE ;
expr : NAME | expr '(' sep0(expr, ',') ')' ;
"#;

/// Checks that `sound` keeps its nodes after each text, and gives the messages of each.
fn check(grammar: &str, broken: &[String], sound: &str) -> Vec<Vec<String>> {
    let interpreter = Interpreter::new(grammar).unwrap();
    let parse = |text: &str| interpreter.parser(0).syntax_tree(text.as_bytes()).unwrap();
    let nodes_from = |text: &str, start: usize| -> Vec<_> {
        let nodes = parse(text).nodes().collect::<Vec<_>>().into_iter();
        let later = nodes.filter(|it| it.depth > 0 && it.span.start >= start);
        let later = later.filter(|it| !it.span.is_empty());
        later
            .map(|it| {
                (
                    it.name.to_owned(),
                    it.depth,
                    it.span.start - start,
                    it.span.len(),
                )
            })
            .collect()
    };
    assert!(parse(sound).errors.is_empty());
    let mut messages = Vec::new();
    for broken in broken {
        let text = format!("{broken}\n{sound}");
        let tree = parse(&text);
        assert!(
            nodes_from(&text, broken.len() + 1) == nodes_from(sound, 0),
            "{broken}\n{tree}"
        );
        assert!(
            (1..=2).contains(&tree.errors.len()),
            "{broken}\n{:?}",
            tree.errors
        );
        messages.push(tree.errors.iter().map(|it| it.message.clone()).collect());
    }
    messages
}

/// A line as it is typed, a word at a time.
fn unfinished(line: &str) -> impl Iterator<Item = &str> {
    line.match_indices(' ').map(|it| &line[..it.0])
}

#[test]
fn an_unfinished_line_takes_no_brace_from_the_function_around_it() {
    let lines = [
        "fn g ( a , b ) {",
        "if ( f ( x ) ) {",
        "f ( x , g ( y ) ) ;",
    ];
    let mut broken = Vec::new();
    for line in lines.into_iter().flat_map(unfinished) {
        broken.extend([line.to_owned(), format!("fn a() {{\n  {line}\n}}")]);
    }
    broken.push("fn a() { f(} y); z; }".into());
    broken.push("this is some text , and not code at all".into());
    let counting = format!("%token '{{' -> push(initial)\n%token '}}' -> pop\n{BRACES}");
    for grammar in [BRACES, &counting] {
        // In the longer text, no trial reaches the end of the input.
        for count in [3, 200] {
            let messages = check(grammar, &broken, &"fn b() { y; }\n".repeat(count));
            assert_eq!(messages[2], ["expected '(' ')' '{' '}' before 'fn'"]);
        }
    }
}

#[test]
fn a_brace_that_the_text_closes_is_inserted_alone() {
    let broken = ["fn a()\n  x; y;\n}".to_owned()];
    let messages = check(BRACES, &broken, &"fn b() { y; }\n".repeat(200));
    assert_eq!(messages, [["expected '{' before 'x'"]]);
}

#[test]
fn an_unfinished_header_takes_no_function_for_its_block() {
    let lines = unfinished("def g ( a , b ) : ").chain(unfinished("if f ( x ) : "));
    let broken: Vec<_> = lines.map(String::from).collect();
    check(INDENTED, &broken, &"def b():\n  y\n".repeat(5));
}

#[test]
fn an_unknown_header_leaves_the_block_around_it_whole() {
    let text = "def a():\n  for x in y:\n    w\n  last\nafter\n";
    let interpreter = Interpreter::new(INDENTED).unwrap();
    let tree = interpreter.parser(0).syntax_tree(text.as_bytes()).unwrap();
    let function = tree.nodes().find(|it| it.name == "Fn").unwrap();
    assert!(text[function.span].trim_end().ends_with("last"), "{tree}");
    assert_eq!(tree.errors.len(), 1, "{tree}");
}
