//! What a student lays beside a textbook, and the forms for other programs.

use serde_json::json;

use crate::support::{EXPRESSION, Folder, assert_has, each};

#[test]
fn the_expression_grammar_is_shown_as_in_the_textbooks() {
    let folder = Folder::with("g.bnf", EXPRESSION);
    let calls = [
        "classify g.bnf",
        "sets g.bnf",
        "states g.bnf --state 0,9",
        "table g.bnf --method slr",
        "table g.bnf --method operator",
        "parse g.bnf --text id*id+id --trace",
        "parse g.bnf --text id*id+id --trace --method operator",
    ];
    let session = calls.map(|line| format!("$ lrgen {line}\n{}", folder.out(line)));
    insta::assert_snapshot!(session.join("\n"));
}

#[test]
fn sets_see_through_empty_rules() {
    let folder = Folder::with("g.bnf", "S -> A B c\nA -> a | ε\nB -> b | ε");
    let expected = json!({
        "S": {"nullable": false, "first": ["c", "a", "b"], "follow": ["$"]},
        "A": {"nullable": true, "first": ["a"], "follow": ["c", "b"]},
        "B": {"nullable": true, "first": ["b"], "follow": ["c"]},
    });
    assert_eq!(folder.json("sets g.bnf"), expected);
}

#[test]
fn lalr_states_name_the_lr1_states_that_they_merge() {
    let folder = Folder::with("g.bnf", "S -> C C\nC -> c C | d");
    let merged = each(&folder.json("states g.bnf --merged"), "merged");
    assert_eq!(merged, json!([[0], [1], [2], [3, 6], [4, 7], [5], [8, 9]]));
    let text = folder.out("states g.bnf --merged");
    assert_has(
        &text,
        "State 4 (merges LR(1) states 4, 7)\n  C → d •, c d $\n",
    );
}

#[test]
fn a_conflict_shows_in_every_form() {
    let folder = Folder::with("g.bnf", "E -> E + E | a");
    for format in ["text", "json", "markdown", "csv"] {
        assert_has(&folder.out(&format!("table g.bnf -f {format}")), "s3/r1");
    }
    assert_has(&folder.out("states g.bnf"), "conflict on +: s3/r1");
    assert_has(&folder.out("states g.bnf -f dot"), "color=red");
}

#[test]
fn symbols_stay_text_in_every_form() {
    let folder = Folder::with("g.bnf", "S -> '|' , \"\\ =SUM(A1) <b> &lt;");
    let first_line = |format| {
        let table = folder.out(&format!("table g.bnf --format {format}"));
        table.lines().next().unwrap().to_owned()
    };
    let csv = r#"State,'|',",","""\",'=SUM(A1),<b>,&lt;,$,S"#;
    assert_eq!(first_line("csv"), csv);
    let markdown = r#"| State | '\|' | , | "\\ | =SUM(A1) | \<b\> | \&lt; | $ | S |"#;
    assert_eq!(first_line("markdown"), markdown);
    let dot = folder.out("states g.bnf --format dot");
    assert_has(&dot, r#"[label="\"\\"]"#);
    assert_has(&dot, r#"[label="&amp;lt;"]"#);
}

#[test]
fn no_csv_view_has_a_cell_that_a_spreadsheet_would_change() {
    let folder = Folder::with("g.bnf", "-- -> == => ++ -= @@ 007 1/2 true + = 7 e1");
    let names: &str = "'==,'=>,'++,'-=,'@@,'007,'1/2,'true,+,=,7,e1,$";
    let table: String = folder.out("table g.bnf -f csv");
    assert_has(&table, &format!("State,{names},'--\n"));
    assert_has(&table, "\n0,s2,");
    let relations: String = folder.out("table g.bnf -m operator -f csv");
    assert_has(&relations, &format!(",{names}\n'==,"));
    assert_has(&folder.out("sets g.bnf -f csv"), "\n'--,no,{ == },");
}

#[test]
fn columns_line_up_under_wide_characters() {
    let folder = Folder::with("g.bnf", "式 -> 数字 + 式 | 数字");
    let table = folder.out("table g.bnf");
    let before_goto = table.lines().filter_map(|line| line.rsplit_once('│'));
    let widths: Vec<_> = before_goto
        .map(|it| unicode_width::UnicodeWidthStr::width(it.0))
        .collect();
    assert_eq!(widths, [widths[0]; 7]);
}

#[test]
fn a_table_too_wide_for_a_grid_is_listed() {
    let alternatives: Vec<_> = (0..100).map(|number| format!("k{number}")).collect();
    let folder = Folder::with("g.bnf", format!("S -> {}", alternatives.join(" | ")));
    let table = folder.out("table g.bnf");
    assert!(!table.contains('│'));
    assert_has(&table, "s101");
}
