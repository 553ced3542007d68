//! A slip in a grammar's Rust is one error, on its line, and the excerpt has none of our code.

use serde_json::Value;

use crate::support::cargo::{lrgen_cargo, package, path_dependency};
use crate::support::{Folder, assert_mentions, fail, succeed};

const TREE: &str = r#"// A tree.
%code {
    pub enum Expr<'input> { Number(i64), Name(&'input str), Sum(Box<Expr<'input>>, Box<Expr<'input>>) }
    pub struct Assignment<'input> { pub name: &'input str, pub value: Expr<'input> }
}
%token <i64> NUM r"[0-9]+"
%token NAME r"[a-z]+"
%left '+'
%%
program <Vec<Assignment<'input>>> : assignment* ;
assignment <Assignment<'input>>
    : NAME '=' expr ';'  { Assignment { name: $NAME, value: $expr } }
    ;
expr <Expr<'input>>
    : expr[left] '+' expr[right]  { Expr::Sum(Box::new($left), Box::new($right)) }
    | parens(expr)                { $$ = $1; }
    | NAME                        { Expr::Name($1) }
    | NUM                         { Expr::Number($1) }
    ;
parens(X) <Option<X>> : '(' X ')' { Some($2) } ;
"#;

const EXTERNAL: &str = r#"// Tokens from elsewhere.
%code {
    pub enum Tok { Num(u32), Plus }
    pub trait Sink { fn put(&mut self, number: u32); }
    #[derive(Debug)]
    pub struct Mute;
}
%external <Tok>
%push
%repair
%generics { S: Sink }
%param { sink: &mut S }
%param { step: u32 }
%error <String>
%token <u32> NUM match { Tok::Num($$) }
%token '+' match { Tok::Plus }
%%
sum <u32> : sum '+' NUM { sink.put($3); $1 + $3 + step } | NUM ;
"#;

/// A sound grammar, a part of it and what the slip makes of that. `^` marks the place to blame.
const SLIPS: [(&str, &str, &str); 22] = [
    (TREE, "expr <Expr<'input>>", "expr <^Exp<'input>>"),
    (TREE, "expr <Expr<'input>>", "expr <^Expr>"),
    (TREE, "expr <Expr<'input>>", "expr <Expr<^'a>>"),
    (TREE, "<Vec<Assignment<'input>>>", "<^Vec>"),
    (TREE, "<Option<X>>", "<^Optin<X>>"),
    (TREE, "%token <i64>", "%token <^i46>"),
    (TREE, "%token NAME r", "%token <^&str> NAME r"),
    (TREE, "Box::new($left)", "^$left"),
    (TREE, "Box::new($right)", "Box::new(^$left)"),
    (TREE, "{ Expr::Name($1) }", "{ ^$1 }"),
    (TREE, "Expr::Number($1)", "Expr::^Numbr($1)"),
    (TREE, "$$ = $1.unwrap();", "$$ = ^$1;"),
    (
        TREE,
        "{ $$ = $1.unwrap(); }",
        "{ if let Some(it) = $1 { ^$$ = it; } }",
    ),
    (TREE, "name: $NAME,", "name: $NAME.^lenght(),"),
    (
        TREE,
        "| NUM                         { Expr::Number($1) }",
        "| ^NUM",
    ),
    (EXTERNAL, "<Tok>", "<^Token>"),
    (EXTERNAL, "S: Sink }", "S: ^Snik }"),
    (EXTERNAL, "sink: &mut S", "sink: &mut ^Sinks"),
    (
        EXTERNAL,
        "{ step: u32 }",
        "{ step: u32, ^names: Vec<String> }",
    ),
    (EXTERNAL, "<String>", "<^Mute>"),
    (EXTERNAL, "Tok::Plus }", "Tok::^Minus }"),
    (EXTERNAL, "match { Tok::Plus }", "match { ^Some(_) }"),
];

/// Each faulty grammar, with the line and the column to blame.
fn slips() -> impl Iterator<Item = (String, usize, usize)> {
    SLIPS.iter().map(|&(sound, part, slip)| {
        let sound = sound.replace("{ $$ = $1; }", "{ $$ = $1.unwrap(); }");
        assert!(sound.contains(part), "{part}");
        let marked = sound.replacen(part, slip, 1);
        let before = marked.split_once('^').unwrap().0;
        let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
        (marked.replace('^', ""), before.lines().count(), column)
    })
}

/// The diagnostics of a level that have a place.
fn located(lines: &str, level: &str) -> Vec<Value> {
    let messages = lines
        .lines()
        .map(|it| serde_json::from_str::<Value>(it).unwrap());
    let messages = messages.map(|it| {
        it.get("reason")
            .map_or(it.clone(), |_| it["message"].clone())
    });
    messages
        .filter(|it| it["level"] == level && it["spans"][0].is_object())
        .collect()
}

fn main_span(diagnostic: &Value) -> &Value {
    let mut spans = diagnostic["spans"].as_array().unwrap().iter();
    spans.find(|it| it["is_primary"] == true).unwrap()
}

#[test]
fn each_slip_is_one_error_on_its_line() {
    let (folder, mut wrong) = (Folder::new(), String::new());
    for (grammar, line, _) in slips() {
        let printed = fail(
            folder
                .check(&folder.module("x", &grammar))
                .arg("--error-format=json"),
        );
        let errors = located(&printed, "error");
        let rendered: String = errors
            .iter()
            .map(|it| it["rendered"].as_str().unwrap())
            .collect();
        let lines: Vec<_> = errors
            .iter()
            .map(|it| &main_span(it)["line_start"])
            .collect();
        let spans = errors[0]["spans"].as_array().unwrap();
        if lines != [line] || spans.iter().any(|it| it["text"].to_string().contains("__")) {
            wrong += &format!("not one error on line {line} alone:\n{rendered}");
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

/// The line of each warning, in a build that denies warnings.
fn warnings(grammar: &str) -> Vec<u64> {
    let folder = Folder::new();
    let mut command = folder.check(&format!("pub {}", folder.module("x", grammar)));
    let output = command
        .args(["--error-format=json", "-Dwarnings", "-Dunused"])
        .output()
        .unwrap();
    let printed = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{printed}");
    let mut lines: Vec<_> = (located(&printed, "warning").iter())
        .map(|it| main_span(it)["line_start"].as_u64().unwrap())
        .collect();
    lines.sort_unstable();
    lines.dedup();
    lines
}

#[test]
fn warnings_about_the_user_s_code_come_through_and_fail_no_build() {
    let head = "%code { pub enum Tok { Id(&'static str), Semi } }\n%external <Tok>\n";
    let catch_all = "%token A match { Tok::Id(_) }\n%token ';' match { Semicolon }\n%% s : A ';' ;";
    assert_eq!(warnings(&format!("{head}{catch_all}")), [4]);
    let hidden = "%token <&'static str> A match { Tok::Id($$) }\n%token B match { Tok::Id(\"let\") }\n%% s : A B ;";
    assert_eq!(warnings(&format!("{head}{hidden}")), [4]);
    let actions = "%%\ns <u8> : 'a' { let unused = 1; 2 }\n| 'b' { todo!() }\n| 'c' { return Ok(1); 2 }\n| 'd' { let mut it = 1; it } ;";
    assert_eq!(warnings(actions), [2, 4, 5]);
    assert_eq!(warnings(EXTERNAL), [0; 0]);
}

#[test]
fn a_type_that_no_parser_can_use_is_refused_with_its_cure() {
    for (grammar, place, cure) in [
        (
            "%%\ns <str> : 'a' { todo!() } ;",
            "x.g:2:3",
            "`&'input str`",
        ),
        ("%%\ns <[u8]> : 'a' { todo!() } ;", "x.g:2:3", "`Vec<u8>`"),
        (
            "%%\ns <dyn Fn()> : 'a' { todo!() } ;",
            "x.g:2:3",
            "`Box<dyn Fn()>`",
        ),
        (
            "\n%error <&'input str> %% s : 'a' ;",
            "x.g:2:8",
            "owns its data",
        ),
        (
            "%generics { H: Host }\n%error <H::Error> %% s : 'a' ;",
            "x.g:2:8",
            "owns its data",
        ),
    ] {
        assert_mentions(
            &Folder::new().try_generate("x", grammar).unwrap_err(),
            &[place, cure],
        );
    }
}

#[test]
#[ignore = "runs Cargo"]
fn lrgen_cargo_gives_each_slip_its_place_in_the_grammar() {
    let folder = Folder::new();
    package(&folder, "slips", "");
    folder.write("src/lib.rs", "pub mod parser;");
    for (grammar, line, column) in slips() {
        folder
            .try_generate("grammars/x", &grammar.replace('\n', "\r\n"))
            .unwrap();
        folder.write("src/parser.rs", folder.read("grammars/x.rs"));
        let output = lrgen_cargo(&folder, &["check", "--message-format=json"])
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(101));
        let errors = located(&String::from_utf8(output.stdout).unwrap(), "error");
        let [error] = errors.as_slice() else {
            panic!("{} errors in {grammar}", errors.len())
        };
        let (span, rendered) = (main_span(error), error["rendered"].as_str().unwrap());
        let place = format!(
            "{}:{}:{}",
            span["file_name"].as_str().unwrap(),
            span["line_start"],
            span["column_start"]
        );
        assert_eq!(place, format!("grammars/x.g:{line}:{column}"), "{rendered}");
        assert_mentions(
            rendered,
            &[&place, grammar.lines().nth(line - 1).unwrap().trim()],
        );
        let from_byte =
            &folder.read("grammars/x.g")[span["byte_start"].as_u64().unwrap() as usize..];
        assert!(
            grammar
                .lines()
                .nth(line - 1)
                .unwrap()
                .ends_with(from_byte.lines().next().unwrap())
        );
    }
}

#[test]
#[ignore = "runs Cargo"]
fn lrgen_cargo_shows_the_grammar_and_passes_all_else_through() {
    let folder = Folder::new();
    package(
        &folder,
        "through",
        &format!("[build-dependencies]\n{}", path_dependency()),
    );
    folder.write(
        "build.rs",
        r#"fn main() { lrgen_build::Config::new().output("p.rs").compile("expr.txt.g").unwrap() }"#,
    );
    let module = r#"mod expr { include!(concat!(env!("OUT_DIR"), "/p.rs")); }"#;
    let main = r#"fn main() {
        let unused = 0;
        print!("{{\"reason\":\"mine\"}}\n{:?} {:?}", expr::parse("a+a").unwrap(), Vec::from_iter(std::env::args().skip(1)));
        std::process::exit(7)
    }"#;
    folder.write(
        "src/main.rs",
        format!("#![deny(unreachable_pub, unused_qualifications)]\n{module}\n{main}"),
    );
    let grammar = "%%\ns <String> : t[left] '+' t { $left + &$3 } ;\nt <String> : 'a' { std::string::String::from($1) } ;";
    folder.write("expr.txt.g", grammar);
    let output = lrgen_cargo(&folder, &["run", "--", "--message-format", "x"])
        .output()
        .unwrap();
    let expected = "{\"reason\":\"mine\"}\n\"aa\" [\"--message-format\", \"x\"]";
    assert_eq!(
        (
            output.status.code(),
            &*String::from_utf8_lossy(&output.stdout)
        ),
        (Some(7), expected)
    );
    assert_mentions(
        &String::from_utf8_lossy(&output.stderr),
        &["src/main.rs:4:13", "Finished"],
    );

    folder.write(
        "expr.txt.g",
        grammar.replace("$left + &$3", "drop($left); $left"),
    );
    let printed = fail(&mut lrgen_cargo(&folder, &["check"]));
    assert_mentions(
        &printed,
        &[
            "moved value: `$left`",
            "--> expr.txt.g:2:43",
            "{ drop($left); $left }",
        ],
    );
    assert!(
        !printed.contains("_left") && !printed.contains("p.rs"),
        "{printed}"
    );
    let short = fail(&mut lrgen_cargo(
        &folder,
        &["check", "--message-format", "short"],
    ));
    assert_mentions(&short, &["expr.txt.g:2:43: error[E0382]"]);
    assert!(succeed(&mut lrgen_cargo(&folder, &["locate-project"])).contains("Cargo.toml"));
}
