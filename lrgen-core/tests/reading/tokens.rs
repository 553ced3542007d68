//! Token declarations, judged by how the lexer then cuts a text.

use lrgen_core::grammar::TerminalId;
use lrgen_core::interpret::{Language, Tokenizer};
use lrgen_core::specification::Block;
use lrgen_engine::tokens::Tokens;

use crate::support::{read, rules, spell_type};

/// The tokens of `input`, when the parser could accept any token but `refused`.
fn cut(text: &str, input: &str, refused: &str) -> String {
    let specification = read(text);
    let grammar = &specification.grammar;
    let tokenizer = Tokenizer::new(&specification, &mut Vec::new()).unwrap();
    let mut tokens = Language::new(&specification, &tokenizer).tokens(input);
    let (mut names, mut end) = (Vec::new(), 0);
    loop {
        let token = tokens.next(end, |id| grammar.terminal(id).name != refused);
        end = token.span.end;
        match grammar.terminals().get(token.terminal.index()) {
            _ if token.terminal == TerminalId::END => return names.join(" "),
            Some(terminal) => names.push(terminal.name.clone()),
            None => {
                return format!(
                    "{} {}",
                    names.join(" "),
                    tokens.syntax_error(token, &[]).message
                );
            }
        }
    }
}

#[test]
fn the_longest_match_wins_then_a_literal_then_the_earlier() {
    let text = r#"%token HEX r"[a-f]+" %token WORD r"[a-z]+" %skip ' '
        %% s : (HEX | WORD | 'face' | '-' | '-->')* ;"#;
    assert_eq!(
        cut(text, "face faced faces --a", ""),
        "'face' HEX WORD '-' '-' HEX"
    );
    assert_eq!(cut(text, "a\tb", ""), r"HEX invalid token '\t'");
}

#[test]
fn a_token_may_have_several_patterns() {
    let text = r##"%token N r"[0-9]+" %token N r#""\d""# r"½" %% s : N* ;"##;
    assert_eq!(cut(text, "12\"3\"½", ""), "N N N");
}

#[test]
fn a_lazy_pattern_ends_early() {
    let text = r#"%skip r"(?s)/\*.*?\*/" %% s : 'a'* ;"#;
    assert_eq!(cut(text, "/* 1\n*/a/* 2 */a", ""), "'a' 'a'");
}

#[test]
fn literals_have_rusts_escapes() {
    let grammar = read(r#"%% s : '\n\r\t\0\\\'\"' "\x41\u{1_F600}'" ;"#).grammar;
    let texts = grammar
        .terminals()
        .iter()
        .filter_map(|it| it.text.as_deref());
    assert!(texts.eq(["\n\r\t\0\\'\"", "A😀'"]));
}

#[test]
fn double_quotes_prefer_an_alias_and_single_quotes_mean_the_text() {
    let text = r#"%token NUM "number" r"[0-9]+" %token LE "<=" %token BARE r"_"
        %% s : "number" 'number' "<=" '<=' "if" 'if' BARE ;"#;
    assert_eq!(rules(text), ["s → NUM 'number' LE LE 'if' 'if' BARE = ()"]);
    let grammar = read(text).grammar;
    let displays: Vec<_> = grammar.terminals().iter().map(|it| &it.display).collect();
    assert_eq!(
        displays,
        ["end of input", "number", "'<='", "BARE", "'number'", "'if'"]
    );
}

#[test]
fn several_names_share_a_line_and_its_type() {
    let text = r#"%token <u8> A B %token A r"a" %token B r"b" %token C r"c" %% s : A B C error ;"#;
    let terminals = read(text).semantics.terminals;
    let types: Vec<_> = terminals[1..]
        .iter()
        .map(|it| spell_type(&it.value_type))
        .collect();
    assert_eq!(types, ["u8", "u8", "&str", "Error"]);
}

#[test]
fn each_pattern_has_its_own_code_or_the_tokens() {
    let text = r#"%token <u8> N {all($1)} %token N r"x" {hex($1)} %token N r"d" more {end($rest)}
        %% s : N ;"#;
    let code = |block: &Option<Block>| block.as_ref().map(|it| &text[it.span.range()]);
    let lexemes = read(text).semantics.lexemes;
    assert_eq!(
        lexemes
            .iter()
            .map(|it| (code(&it.action), code(&it.more)))
            .collect::<Vec<_>>(),
        [
            (Some("{hex($1)}"), None),
            (Some("{all($1)}"), Some("{end($rest)}"))
        ]
    );
}

#[test]
fn case_insensitivity_is_for_literals_alone() {
    let text = r#"%case-insensitive %token X r"x" %skip ' ' %% s : ('Été' | 'if' 'IF' | X)* ;"#;
    assert_eq!(
        cut(text, "éTÉ iF x X", ""),
        "'Été' 'if' X invalid token 'X'"
    );
}

#[test]
fn a_soft_token_gives_way_where_it_does_not_fit() {
    let text = r#"%token ID r"[a-z]+" %soft 'match' '>>' %% s : (ID | 'match' | '>' | '>>')* ;"#;
    assert_eq!(cut(text, "match>>", ""), "'match' '>>'");
    assert_eq!(cut(text, "match>>", "'match'"), "ID '>>'");
    assert_eq!(cut(text, "match>>", "'>>'"), "'match' '>' '>'");
    assert_eq!(cut(text, "match>", "'>'"), "'match' '>'");
}

#[test]
fn each_mode_has_its_own_tokens() {
    let text = r#"
        %token '"' -> push(string)
        %mode string
        %token TEXT r"[a-z ]+"
        %token '{' -> push(initial)
        %token '"' -> pop
        %mode initial
        %skip ' '
        %token '}' -> pop
        %% s : ('"' | TEXT | '{' | '}' | 'a')* ;"#;
    assert_eq!(
        cut(text, r#"a "a {a "a"} " a"#, ""),
        r#"'a' '"' TEXT '{' 'a' '"' TEXT '"' '}' TEXT '"' 'a'"#
    );
}

#[test]
fn an_underscore_excuses_an_unused_token() {
    // `read` fails on any warning.
    read("%token _SPARE r\"b+\"\n%% s : 'a' ;");
}
