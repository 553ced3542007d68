//! `lrgen import --lexer`.

use std::process::Command;

use fastrand::Rng;

use crate::support::{Folder, assert_has};

/// Any row of tokens is a sentence, so that a parse shows what the lexer reads.
const GRAMMAR: &str =
    "%token A B C D\n%%\nall : %empty | all token ;\ntoken : A | B | C | D | '+' | '.' | '\\n' ;\n";

const LEXER: &str = r#"/* A lexer with one of everything. */
%option noyywrap caseless
%{
#define GIVE(token) do { count++; return token; } while (0)
static int count;
%}
%x COMMENT STRING
%s AFTER
digit       [[:digit:]]
name-start  [a-z_\200-\377]
%%
"if"|"then"             GIVE(A);
^#.*$                   /* a directive */
{digit}+"."{digit}*     { yylval = 1;
                          return (B); }
{digit}+/".."           |
{digit}+                return C;
  /* Names may go beyond ASCII. */
{name-start}({name-start}|{digit})*  { return D; }
"/*"                    BEGIN(COMMENT);
<COMMENT>{
  [^*]*                 ;
  "*"+"/"               BEGIN AFTER;
  \"                    BEGIN STRING;
  "*"                   ;
}
<STRING>\"              { BEGIN(INITIAL); return B; }
<INITIAL,AFTER>\"       BEGIN STRING;
<STRING>([^"\\]|\\.)+   ;
<AFTER>"!"              { BEGIN 0; return '+'; }
[ \t]+                  ;
[-+.\n]                 return yytext[0];
<<EOF>>                 yyterminate();
"#;

/// Each token as its name and its span, or `None` if some text is no token of the grammar.
fn tokens(folder: &Folder, text: &str) -> Option<Vec<String>> {
    let parsed = folder.parse("out.g", text);
    let leaves = parsed["tree"]
        .as_array()?
        .iter()
        .filter(|it| it["text"].is_string());
    let describe = |it: &serde_json::Value| {
        let name = it["symbol"].as_str().unwrap();
        let names = [("PLUS", "'+'"), ("DOT", "'.'"), ("NEWLINE", "'\\n'")];
        let name = names.iter().find(|it| it.0 == name).map_or(name, |it| it.1);
        format!("{name} {} {}", it["span"][0], it["span"][1])
    };
    let mut leaves: Vec<_> = leaves.collect();
    leaves.sort_by_key(|it| it["span"][0].as_u64());
    Some(leaves.into_iter().map(describe).collect())
}

/// The folder, and what the import said.
fn import(lexer: &str) -> (Folder, String) {
    let folder = Folder::with("g.y", GRAMMAR).and("l.l", lexer);
    let run = folder.run("import g.y --lexer l.l -o out.g");
    assert_eq!(run.status, 0, "{lexer}\n{}", run.err);
    (folder, run.err)
}

#[test]
fn a_plain_lexer_is_taken_whole() {
    let (folder, said) = import(LEXER);
    assert_eq!(said, "");
    insta::assert_snapshot!(folder.read("out.g"));
    let expected = [
        "A 0 2",
        "C 3 4",
        "'.' 4 5",
        "'.' 5 6",
        "B 6 8",
        "'+' 15 16",
        "D 16 18",
    ];
    assert_eq!(tokens(&folder, "iF 1..2. /* a*/!é").unwrap(), expected);
}

#[test]
fn any_other_rule_is_a_comment_and_a_warning_at_its_line() {
    for (rule, reason) in [
        ("x { if (flag) return A; return B; }", "decides in C"),
        ("x { yyless(0); return A; }", "`yyless` changes"),
        ("x { comment(); }", "`comment` changes"),
        ("x { REJECT; }", "`REJECT` changes"),
        ("x return lookup(yytext);", "no token of the grammar"),
        ("x return E;", "no token of the grammar"),
        ("x BEGIN(saved);", "works out the start condition"),
        ("x yyerror(\"*/\");", "seems to report an error"),
        ("x yyterminate();", "ends the input early"),
        ("[a-z]+ return yytext[0];", "first byte of a longer match"),
        ("{nothing} return A;", "`nothing` is not defined"),
        ("(x{999}){999} return A;", "too large"),
        ("<<EOF>> return A;", "no rule for the end"),
    ] {
        let code = "static void comment(void) { while (input() != '$'); }";
        let (folder, said) = import(&format!("%%\n0 return A;\n{rule}\n%%\n{code}"));
        assert_has(&said, "l.l:3:1");
        assert_has(&said, reason);
        assert_has(&folder.read("out.g"), &format!("// Not translated: {rule}"));
        assert_has(&said, "they are: B C D '+' '.' '\\n'");
        assert_eq!(tokens(&folder, "0").unwrap(), ["A 0 1"]);
        assert_eq!(tokens(&folder, "B"), Some(Vec::new()));
    }
}

#[test]
fn what_differs_from_flex_is_said() {
    assert_has(
        &import("%%\na { note(); return A; }").1,
        "does not call `note`",
    );
    assert_has(&import("%%\na/b*c return A;").1, "reads only so far");
    assert_has(
        &import("%%\na/bc return A;\n[ab]+ return B;").1,
        "as in \"ab\"",
    );
}

#[test]
fn what_acts_from_outside_the_rules_is_said() {
    for (lexer, place, part) in [
        (
            "%%\n  if (first) return B;\na return A;",
            "2:3",
            "does not run",
        ),
        (
            "%{\n#define YY_USER_ACTION REJECT;\n%}\n%%\na ;",
            "2:9",
            "does not run",
        ),
        (
            "%x S\n%%\n<S>a ;\n%%\nvoid enter() { BEGIN S; }",
            "1:4",
            "C outside",
        ),
        (
            "%option lex-compat\n%%\nab{2} return A;",
            "1:9",
            "without this option",
        ),
        ("%%\n'.' return A;", "2:1", "one byte in flex"),
        ("%x S\n%%\na yy_push_state(S);", "3:1", "cannot end"),
    ] {
        let said = import(lexer).1;
        assert_has(&said, &format!("l.l:{place}"));
        assert_has(&said, part);
    }
}

#[test]
fn an_action_is_taken_if_each_way_without_an_error_does_the_same() {
    let code = "static int give(int token) { column += yyleng; return token; }\n\
                static int swap(int token) { token = B; return token; }";
    for (action, said_part) in [
        ("{ if (n) { n = 0; return A; } else return A; }", ""),
        (
            "{\n#ifdef X\n return A;\n#else\n return (A);\n#endif\n}",
            "",
        ),
        ("{ n = strlen(yytext); return give(A); }", ""),
        ("return static_cast<kind>(token::A);", ""),
        (
            "{ if (n) { yyerror(\"x\"); yyterminate(); } return A; }",
            "never calls `yyerror`",
        ),
        (
            "{ if (n) return YYerror; return A; }",
            "without its error check",
        ),
    ] {
        let rest = "[bcd] return B;\n1 return C;\n2 return D;\n[+.\\n] return *yytext;\n<<EOF>> return EOF;";
        let (folder, said) = import(&format!("%%\nx {action}\n{rest}\n%%\n{code}"));
        assert_has(&said, said_part);
        assert_eq!(said.is_empty(), said_part.is_empty(), "{said}");
        assert_eq!(tokens(&folder, "x").unwrap(), ["A 0 1"]);
    }
    for action in ["{ if (n) break; return A; }", "return swap(A);"] {
        let (folder, _) = import(&format!("%%\nx+ {action}\n%%\n{code}"));
        assert_has(&folder.read("out.g"), "// Its pattern here: r\"x+\"");
    }
}

#[test]
fn the_text_of_a_rule_that_reports_an_error_is_an_error() {
    let (folder, said) = import("%%\n[0-9]+ return A;\n[0-9]+x yyerror(\"junk\");\nx return B;");
    assert_has(&said, "l.l:3:1");
    assert_eq!(tokens(&folder, "x1").unwrap(), ["B 0 1", "A 1 2"]);
    assert_eq!(tokens(&folder, "1x"), None);
}

#[test]
fn the_result_has_no_line_that_check_warns_of() {
    let lexer = "%s NOTE\n%%\n# BEGIN NOTE;\n<NOTE>[^\\n]* ;\n<NOTE>\\n BEGIN 0;\n\
                 a+ return A;\nb+ return B;\nc return C;\n[+.\\n] return *yytext;\n\
                 [ ] ;\n. return D;";
    let (folder, _) = import(&lexer.replace('\n', "\r\n"));
    assert_eq!(folder.run("check out.g").err, "");
    assert_eq!(
        tokens(&folder, "a ?#b\nb").unwrap(),
        ["A 0 1", "D 2 3", "B 6 7"]
    );
}

#[test]
fn deep_and_long_patterns_end_soon() {
    let chain: String = (0..30)
        .map(|it| format!("d{} {{d{it}}}|c\n", it + 1))
        .collect();
    for lexer in [
        format!("d0 a|b\n{chain}%%\na/bc return B;\n{{d30}}b? return A;"),
        format!("%%\n{} return A;", "a?".repeat(300)),
        format!("%%\n{}b{} return A;", "(".repeat(35), ")*".repeat(35)),
        format!("%%\na/{}b{}c return A;", "(".repeat(12), ")*".repeat(12)),
        format!("%%\nb/{}d return A;\n[a-d]+ return B;", "a?c?".repeat(100)),
        format!("%%\na {}{}", "{".repeat(2000), "}".repeat(2000)),
    ] {
        import(&lexer);
    }
}

#[test]
fn a_faulty_file_is_refused_and_nothing_is_overwritten() {
    for (lexer, place) in [
        ("a b\n", "1:1"),
        ("%%\n<X>a ;", "2:1"),
        ("%%\na {\n", "2:3"),
        ("%{\n", "1:1"),
    ] {
        let folder = Folder::with("g.y", GRAMMAR)
            .and("l.l", lexer)
            .and("out.g", "old");
        let run = folder.run("import g.y --lexer l.l -o out.g");
        assert_eq!((run.status, folder.read("out.g").as_str()), (1, "old"));
        assert_has(&run.err, &format!("l.l:{place}"));
    }
    let folder = Folder::with("g.y", GRAMMAR).and("l.l", LEXER);
    assert_eq!(folder.run("import g.y --lexer l.l -o l.l").status, 2);
    assert_eq!(folder.run("import g.y --lexer absent.l").status, 2);
    assert_eq!(folder.read("l.l"), LEXER);
    for (end, _) in LEXER.char_indices().step_by(7) {
        let folder = Folder::with("g.y", GRAMMAR).and("l.l", &LEXER[..end]);
        let run = folder.run("import g.y --lexer l.l");
        assert!(
            run.status < 2 && !run.err.contains("would not"),
            "{}",
            run.err
        );
    }
}

const DRIVER: &str = r#"
%%
int main(int argc, char **argv) {
    for (int i = 1, token; i < argc; i++, puts("")) {
        yy_scan_string(argv[i]);
        yy_set_bol(1);
        BEGIN 0;
        for (at = 0; (token = yylex());)
            printf("%d %d %d,", token, at - (int) yyleng, at);
    }
}
"#;

fn assert_agrees_with_flex(folder: &Folder, lexer: &str, texts: &[String]) {
    let head = "%option noyywrap\n%{\nenum { A = 256, B, C, D };\nstatic int at, yylval;\n#define ECHO\n\
                #define YY_USER_ACTION at += yyleng;\n%}\n";
    std::fs::write(folder.path().join("own.l"), [head, lexer, DRIVER].concat()).unwrap();
    let mut shell = Command::new("sh");
    shell.args([
        "-c",
        "flex -w own.l && gcc -w lex.yy.c && ./a.out \"$@\"",
        "sh",
    ]);
    let output = shell
        .args(texts)
        .current_dir(folder.path())
        .output()
        .unwrap();
    assert!(output.status.success(), "{lexer}{output:?}");
    let lines = String::from_utf8(output.stdout).unwrap();
    assert_eq!(lines.lines().count(), texts.len());
    for (text, line) in texts.iter().zip(lines.lines()) {
        let describe = |token: &str| {
            let (code, span) = token.split_once(' ').unwrap();
            let codes = ["256", "257", "258", "259", "43", "46", "10"];
            let name = ["A", "B", "C", "D", "'+'", "'.'", "'\\n'"]
                [codes.iter().position(|it| *it == code)?];
            Some(format!("{name} {span}"))
        };
        let expected: Option<Vec<_>> = line.split_terminator(',').map(describe).collect();
        assert_eq!(
            tokens(folder, text),
            expected,
            "{text:?}\n{lexer}\n{}",
            folder.read("out.g")
        );
    }
}

fn texts(rng: &mut Rng, pieces: &str, count: usize) -> Vec<String> {
    let pieces: Vec<_> = pieces.split('|').collect();
    let mut text = || {
        (0..rng.u8(1..14))
            .map(|_| *rng.choice(&pieces).unwrap())
            .collect()
    };
    (0..count).map(|_| text()).collect()
}

fn pattern(rng: &mut Rng, depth: usize) -> String {
    let atoms = [
        "a",
        "b",
        "\"ab\"",
        "\\+",
        "\".\"",
        "[ab]",
        "[^a\\n]",
        ".",
        "\\n",
        "{n}",
        "(?i:B)",
        "[a-c]{-}[b]",
    ];
    match rng.u8(..if depth == 0 { 1 } else { 6 }) {
        0 | 1 => rng.choice(atoms).unwrap().to_owned(),
        2 | 3 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        4 => format!("({}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        _ => format!(
            "({}){}",
            pattern(rng, depth - 1),
            rng.choice(["*", "+", "?", "{2}", "{1,2}"]).unwrap()
        ),
    }
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn the_tokens_are_those_of_flex() {
    let rng = &mut Rng::with_seed(0);
    let pieces = "if|Then|1|.|..|/*|*/|*|\"|\\|!|#|\n| |+|é|?|-";
    assert_agrees_with_flex(&import(LEXER).0, LEXER, &texts(rng, pieces, 60));
    let mut exact = 0;
    for _ in 0..std::env::var("LEXERS").map_or(16, |it| it.parse().unwrap()) {
        let mut lexer = format!("%x X\n%s Y\nn {}\n", pattern(rng, 2).replace("{n}", "c"));
        lexer += rng
            .choice(["%%\n", "%%\n", "%option caseless\n%%\n"])
            .unwrap();
        for _ in 0..rng.u8(3..9) {
            let (head, context) = match rng.u8(..6) {
                0 => (
                    pattern(rng, 0).replace("{n}", "b"),
                    rng.choice(["$", "/a", "/\"..\""]).unwrap(),
                ),
                _ => (pattern(rng, 2), ""),
            };
            let mut pick = |choices: &[&'static str]| *rng.choice(choices).unwrap();
            let start = pick(&["", "", "", "^", "<X>", "<Y>", "<*>", "<X,INITIAL>"]);
            let change = pick(&["", "", "", "BEGIN X;", "BEGIN(Y);", "BEGIN INITIAL;"]);
            let end = pick(&["", "return A;", "return B;", "return C;", "return '+';"]);
            lexer += &format!("{start}{head}{context} {{ {change} {end} }}\n");
        }
        lexer += rng
            .choice([
                "",
                "[+.\\n] return *yytext;\n",
                "<*>.|\\n return yytext[0];\n",
            ])
            .unwrap();
        let (folder, said) = import(&lexer);
        if !said.contains("can lose") {
            assert_agrees_with_flex(&folder, &lexer, &texts(rng, "a|a|b|b|B|c|+|.|\n", 12));
            exact += 1;
        }
    }
    assert!(exact > 8);
}
