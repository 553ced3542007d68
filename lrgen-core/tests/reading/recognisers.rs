//! The Bison and textbook readers on small grammars.

use lrgen_core::diagnostic::{Diagnostic, Source};
use lrgen_core::grammar::{Method, RuleId, Symbol, TerminalId};
use lrgen_core::specification::Notation::{self, Bison, Textbook};
use lrgen_core::specification::Specification;

fn attempt(notation: Notation, text: &str) -> (Option<Specification>, Vec<String>) {
    let source = Source::new("test", text);
    let mut diagnostics = Vec::new();
    let reading = lrgen_core::read::read(&source, notation, &mut diagnostics);
    let describe = |diagnostic: &Diagnostic| {
        let place = source.locate(diagnostic.span().unwrap());
        format!("{}:{} {}", place.line, place.column, diagnostic.message)
    };
    let messages = diagnostics.iter().map(describe).collect();
    (reading.specification, messages)
}

fn read(notation: Notation, text: &str) -> Specification {
    let (specification, messages) = attempt(notation, text);
    specification.unwrap_or_else(|| panic!("{text}: {messages:?}"))
}

/// The rules in the order that settles conflicts, each with its number.
fn rules(notation: Notation, text: &str) -> String {
    let grammar = read(notation, text).grammar;
    let rules = grammar.rules()[1..].iter();
    let spelled = rules.map(|it| format!("{} {}", it.number.index(), grammar.spell_rule(it, None)));
    spelled.collect::<Vec<_>>().join("; ")
}

#[test]
fn textbook_arrows_bars_quotes_and_empty_alternatives() {
    assert_eq!(
        rules(
            Textbook,
            "# a comment\nS→ A '|' B' ->\n  |x # |\nA ::= ε | %empty a\n\nB' -> 'a' %"
        ),
        "1 S → A '|' B' ->; 2 S → x #; 3 S → ε; 4 A → ε; 5 A → a; 6 B' → a %"
    );
}

#[test]
fn textbook_mistakes_have_places() {
    let (specification, messages) = attempt(Textbook, "%lft +\n| a\nE = a\nE F -> b\nE -> Exit $");
    assert!(specification.is_none());
    assert_eq!(
        messages,
        [
            "1:1 unknown directive `%lft`",
            "2:1 there is no rule for this `|` to continue",
            "3:1 this line has no arrow",
            "4:1 a rule needs one nonterminal before its arrow",
            "5:6 `Exit` is read as one terminal",
            "5:11 `$` is an ordinary terminal here",
        ]
    );
    assert_eq!(attempt(Textbook, "").1, ["1:1 the grammar has no rules"]);
}

#[test]
fn mid_rule_actions_come_first_and_are_numbered_last() {
    assert_eq!(
        rules(
            Bison,
            "%%\ns[r] : 'a' <t>{ } [m] {} t[x] { } %prec 'a' ; | %?{ p } 'b'\nt : = { }"
        ),
        "4 $@1 → ε; 5 $@2 → ε; 1 s → 'a' $@1 $@2 t; 6 $@3 → ε; 2 s → $@3 'b'; 3 t → ε"
    );
}

#[test]
fn foreign_code_is_skipped_in_every_language() {
    for code in [
        r#" puts("}\"}"); c = '}'; d = '\''; /* } ' */ "#,
        " // } \\\n } still the comment\n",
        " n = 1'000; f('{'); ",
        r#" s = R"x( )" } )x"; "#,
        " s := `\n } \\` ",
        " s = \"\"\"\n \" } \"\"\"; ",
        " if (a) <% x = 1 <<% 2; } ",
        "\n#error don't\n if (é) { c = 'é'; } ",
    ] {
        let text =
            format!("%{{ \"%}}\" {code} %}}\n%code {{{code}}}\n%%\ns : 'a' {{{code}}} | ;\n%% {{");
        assert_eq!(rules(Bison, &text), "1 s → 'a'; 2 s → ε", "{code}");
    }
}

#[test]
fn aliases_numbers_and_declarations_among_rules() {
    let specification = read(
        Bison,
        r#"%define lr.type canonical-lr
           %left "<=" '\x2b'
           %type <std::vector<a->b>> s
           %destructor { } <*> s
           %start s
           %%
           t : 'A' | A
           %token LE 300 "<=", <t> END 0 _("end of file") A ;
           s : t LE '+' error "end of file" %dprec 1 %merge <f>"#,
    );
    let grammar = &specification.grammar;
    assert_eq!(specification.settings.method, Method::Lr1);
    let rule = grammar.rule(RuleId::new(3));
    assert_eq!(grammar.spell_rule(rule, None), r"s → t LE '\x2b' error $");
    assert_eq!(rule.rhs[4], Symbol::Terminal(TerminalId::END));
    assert_eq!(rule.rhs[3].terminal(), grammar.error_terminal());
    let texts: Vec<_> = grammar
        .terminals()
        .iter()
        .map(|it| it.text.as_deref())
        .collect();
    // `'A'` gives way to the token `A`.
    assert_eq!(texts, [None, Some("<="), Some("+"), None, None, None]);
    assert!(grammar.terminals()[1].precedence.is_some());
}

#[test]
fn without_default_precedence_only_prec_counts() {
    let text = "%no-default-prec\n%left '+'\n%%\ne : e '+' e | '+' e %prec '+' | 'n' ;";
    let grammar = read(Bison, text).grammar;
    let has_precedence = |index| {
        let terminal = grammar.precedence_terminal(RuleId::new(index)).unwrap();
        grammar.terminal(terminal).precedence.is_some()
    };
    assert_eq!([1, 2, 3].map(has_precedence), [false, true, false]);
}

#[test]
fn bison_mistakes_have_places() {
    let text = "%token T\n%left T T\n%lefty\n%%\ns : u ) v ;\nT : 'a' ;\nw : '\\q' ;";
    let (specification, mut messages) = attempt(Bison, text);
    assert!(specification.is_none());
    messages.sort();
    assert_eq!(
        messages,
        [
            "2:9 `T` is given a precedence twice",
            "3:1 unknown directive `%lefty`",
            "5:5 `u` is not declared as a token and has no rules",
            "5:7 expected a symbol, found `)`",
            "6:1 `T` is a token, so it can have no rules",
            "7:5 invalid escape in a literal",
        ]
    );
    let unclosed = attempt(Bison, "%%\ns : { /* } ;").1;
    assert_eq!(unclosed, ["2:5 this `{` is never closed"]);
}
