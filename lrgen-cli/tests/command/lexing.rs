//! What the command says of a grammar's lexer, and of the text that it refuses.

use crate::support::{Folder, assert_has};

fn warnings(grammar: &str) -> String {
    let run = Folder::with("g.g", grammar).run("check g.g");
    assert_eq!(run.status, 0, "{}", run.err);
    run.err
}

fn lines(declarations: &str) -> String {
    warnings(&format!("{declarations}\n%% s : ('a' | '/' | T)* ;"))
}

#[test]
fn a_skip_that_can_swallow_a_token_is_shown_with_a_sample() {
    for (declarations, sample) in [
        (r#"%token T r"\r?\n" %skip r"\s+""#, r#"" \n""#),
        (r#"%token T "\n" %skip r"[ \t]+\n?""#, r#"" \n""#),
        (r#"%token T "\n" %skip r"\n *""#, r#""\n ""#),
        (r#"%skip r"[ \n]" %token T r"\r?\n""#, r#""\n""#),
        (r#"%token T "\n" %skip r"%[^\n]*\n""#, r#""%\n""#),
        (r#"%token T r"///.*" %skip r"( |//.*)+""#, r#"" ///""#),
        (r#"%token T "," %skip r"[ ,]+""#, r#""#),
    ] {
        let said: String = lines(declarations);
        assert_has(&said, "this `%skip` can swallow `T`");
        assert_has(&said, &format!("it skips all of {sample}"));
        assert_eq!(said.matches("warning").count(), 1, "{said}");
    }
}

#[test]
fn comments_and_joined_lines_are_meant_to_be_skipped() {
    for declarations in [
        r#"%token T r"\r?\n" %skip r"[ \t]+" %skip r"//.*" %skip r"\\\n""#,
        r#"%token T "\n" %skip r"(?s)/\*.*?\*/" %skip r"(?s)__END__.*""#,
        r#"%token T r"///.*" %skip r"\s+|//.*""#,
        r#"%skip r"rem" %token T r"[b-z]+" %skip r"(\s|//.*)+""#,
    ] {
        assert_eq!(lines(declarations), "", "{declarations}");
    }
}

fn sums(outside: &str, inside: &str) -> String {
    format!(
        r#"%token NUM r"[0-9]+" %token NL "\n" %token '(' -> push(paren) {outside}
        %mode paren %token NUM r"[0-9]+" %token '(' -> push(paren) %token ')' -> pop {inside}
        %% sum : sum '+' term | term NL? ; term : NUM | '(' sum ')' ;"#
    )
}

#[test]
fn a_token_that_is_wanted_outside_its_mode_is_reported_by_a_build() {
    let folder: Folder = Folder::with("g.g", sums("", r#"%token '+' %skip r"\n""#));
    for call in ["check g.g", "generate g.g"] {
        let said: String = folder.run(call).err;
        assert_has(&said, "`'+'` is not a token in the mode `initial`");
        assert_has(&said, "it belongs to the mode `paren`");
    }
    assert_has(
        &folder.run("parse g.g --text 1+2").err,
        "; this is a token in the mode `paren`, but the lexer is in the mode `initial`\n",
    );
    let said: String = warnings(&sums("", r#"%skip r"\n""#));
    assert_has(&said, "`'+'` is not a token in the mode `paren`");
    assert_eq!(
        warnings(&sums("%token '+'", r#"%token '+' %skip r"\n""#)),
        ""
    );
}

#[test]
fn a_mode_that_a_skip_enters_counts_too() {
    let grammar: &str = r#"%skip "<" -> push(code) %mode code %token 'x' %skip ">" -> pop
        %% s : ('x' | 't')* ;"#;
    assert_eq!(warnings(grammar), "");
}

#[test]
fn white_space_that_nothing_skips_gets_a_hint() {
    let message = |skip: &str, text: &str| {
        let folder: Folder = Folder::with("g.g", format!("{skip} %% s : 'a' 'b' ;"));
        folder.parse("g.g", text)["error"]["message"].to_string()
    };
    let hint: &str = "the grammar skips no white space, as it has no `%skip` for it";
    assert_has(&message("", "a b"), hint);
    assert_has(&message(r#"%skip r"//.*""#, "a\nb"), hint);
    assert!(!message("", "a?").contains(hint));
    assert!(!message(r#"%skip r" +""#, "a\tb").contains(hint));
}

#[test]
fn a_pattern_that_matches_the_empty_string_is_refused_whatever_else_it_holds() {
    for (pattern, is_refused) in [
        (r"[^\s\S]|a*", true),
        (r"([^\s\S]b)?", true),
        (r"(a?|[a&&b]c)+b*", true),
        (r"[^\s\S]|a", false),
    ] {
        let grammar: String = format!("%token T r\"{pattern}\" %% s : T ;");
        let said: String = Folder::with("g.g", grammar).run("check g.g").err;
        assert_eq!(
            said.contains("matches the empty string"),
            is_refused,
            "{pattern}"
        );
    }
}

#[test]
fn words_are_shown_as_typed_with_the_caret_under_them() {
    let folder: Folder = Folder::with("g.g", r#"%token W r"\S+" %skip " " %% s : W ;"#);
    assert_has(&folder.out("parse g.g --text नमस्ते"), "W \"नमस्ते\"");
    let said: String = folder.run("parse g.g --text '✅ नमस्ते'").err;
    assert_has(&said, "unexpected 'नमस्ते'");
    assert_has(&said, "1 | ✅ नमस्ते\n  |    ^^^^\n");
}

const GUARDED: &str = r#"%token BYTE r"[0-9]+" %if { $1.len() < 3 }
    %token WORD r"[a-z]+\b" %skip " " { println!("a space") }
    %% s : (WORD | BYTE)+ ;"#;

#[test]
fn parse_stops_where_a_guard_would_run() {
    let folder: Folder = Folder::with("g.g", GUARDED);
    assert!(folder.accepts("g.g", "a b"));
    assert_eq!(folder.parse("g.g", "a 12")["error"]["kind"], "needs_rust");
    let said: String = folder.run("parse g.g --text 'a 12'").err;
    assert_has(&said, "'12' matches a pattern with a guard");
}

#[test]
fn samples_leave_out_what_a_guard_decides_and_say_so() {
    let run = Folder::with("g.g", GUARDED).run("sample g.g --seed 1");
    assert!(run.out.contains(char::is_alphabetic) && !run.out.contains(char::is_numeric));
    assert_has(&run.err, "only a compiled parser can run a guard");
}

#[test]
fn an_example_of_a_message_cannot_need_a_guard() {
    let folder: Folder = Folder::with("g.g", format!(r#"%message "no" "a 1" {GUARDED}"#));
    assert_has(&folder.run("check g.g").err, "text that a guard decides on");
}
