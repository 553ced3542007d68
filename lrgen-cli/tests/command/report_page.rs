//! The report in a browser, against the textbook and against what the other commands print.

use serde_json::{Value, json};

use crate::browser::Browser;
use crate::cycles::{LIST, TRAP};
use crate::glr::{LATE, STATEMENT_TEXTS, STATEMENTS, SUMS, sum};
use crate::support::{EXPRESSION, Folder, assert_has, corpus};

const DANGLING_ELSE: &str = "S -> if S | if S else S | x\n";

const TABS: [&str; 6] = ["grammar", "sets", "methods", "states", "table", "stepper"];

fn open(browser: &mut Browser, folder: &Folder, arguments: &str) {
    let page = format!("{}.html", arguments.replace(' ', ""));
    folder.out(&format!("report {arguments} -o {page}"));
    browser.open(&folder.path().join(page));
}

pub fn browse(name: &str, text: &str) -> (Browser, Folder) {
    let (mut browser, folder) = (Browser::start(), Folder::with(name, text));
    open(&mut browser, &folder, name);
    (browser, folder)
}

/// Runs the stepper to its end on each text, and compares with `lrgen parse`.
fn assert_steps_as_parse_does(browser: &mut Browser, folder: &Folder, name: &str, texts: &[&str]) {
    browser.show("stepper");
    for text in texts {
        let seen = browser.run(&format!(
            "await settle();
             one('#input').value = {};
             one('#input').dispatchEvent(new Event('input'));
             one('#last').click();
             return [texts('#action .badge')[0] === 'accept', texts('#reductions span').map(Number)];",
            json!(text)
        ));
        let parse = folder.parse(name, text);
        let reductions = parse["reductions"].as_array().unwrap();
        let latest = &reductions[reductions.len().saturating_sub(200)..];
        assert_eq!(seen, json!([parse["accepted"], latest]), "{text:?}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_goes_forward_and_back_through_the_textbook_parse() {
    let (mut browser, _folder) = browse("e.bnf", EXPRESSION);
    browser.show("stepper");
    browser.fill("#input", "id * id + id");
    let mut cells = vec![browser.text(".in-use")];
    for _ in 0..13 {
        browser.click("#forward");
        cells.push(browser.text(".in-use"));
    }
    assert_eq!(
        cells.join(" "),
        "s5 r6 r4 s7 s5 r6 r3 r2 s6 s5 r6 r4 r1 acc"
    );
    assert_eq!(browser.text("#reductions"), "6 4 6 3 2 6 4 1");
    assert_eq!(browser.count("#tree .node"), 13);

    for _ in 0..7 {
        browser.click("#back");
    }
    assert_eq!(browser.text("#stack"), "0 T 2 * 7 F 10");
    assert_eq!(browser.text("#remaining"), "+ id $");
    assert_eq!(browser.text("#reductions"), "6 4 6");
    assert_eq!(browser.text(".next-in-use"), "2");
    assert_eq!(
        browser.value("texts('#tree .node.lit')"),
        json!(["T", "*", "F"])
    );

    browser.fill("#input", "( id id");
    browser.click("#last");
    assert_has(&browser.text("#action"), "Expected: + * )");
    browser.finish();
}

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_reads_text_as_parse_does() {
    let grammar = r#"
        %token WORD r"\p{L}+"
        %token FACE r"[😀-😏]"
        %skip r"\s+"
        %skip r"/\*" -> push(comment)
        %soft 'let' '>>'
        %max-depth 12
        %mode comment
        %skip r"/\*" -> push(comment)
        %skip r"\*/" -> pop
        %skip r"(?s)."
        %%
        all : item* ;
        item : 'let' WORD ':' type ';' | '!' WORD '>>' FACE | '-' | '-->' ;
        type : WORD | WORD '<' type '>' ;"#;
    let (mut browser, folder) = browse("l.g", grammar);
    let texts = [
        "",
        "let let: a<é<c>>; !x>>😁",
        "\u{feff}-- -->-",
        "- /* a /* b */ c */ -",
        "- /* a /* b */",
        "let x: a<b>> ;",
        "- § -",
        "let x: a<a<a<a<a<a<a>>>>>>;",
    ];
    assert_steps_as_parse_does(&mut browser, &folder, "l.g", &texts);
    browser.click("#by-name");
    browser.fill("#input", "! WORD >> FACE");
    browser.click("#last");
    assert_eq!(browser.text("#action .badge"), "accept");
    browser.finish();
}

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_looks_ahead_and_stops_at_a_guard() {
    let grammar = r#"
        %token FLOAT r"[0-9]+\.(?!\.)"
        %token INT r"[0-9]+"
        %token LABEL r"^é+:"
        %token WORD r"é+\b"
        %token UPTO r"<.*?(?=>|$)"
        %token ODD r"\?" %if { true }
        %skip r"\s+"
        %%
        all : (FLOAT | INT '..' INT | LABEL | WORD ':' | UPTO | '>' | ODD)* ;"#;
    let (mut browser, folder) = browse("l.g", grammar);
    let texts = ["1..2 1.", "é: é:", "\u{feff}é:", "é1", "<😀>> <a"];
    assert_steps_as_parse_does(&mut browser, &folder, "l.g", &texts);
    browser.fill("#input", "?");
    assert_has(&browser.text("#action"), "needs a guard");
    browser.finish();
}

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_reads_layout_as_parse_does() {
    let blocks = include_str!("../../../lrgen-tests/grammars/blocks_by_rule.g");
    let (mut browser, folder) = browse("b.g", blocks);
    let texts = [
        "if a:\n  print (b,\nc) # d\n\n  if e: /* f\n*/\n   g + \\\nh\nprint i",
        "if a:\n    b\n  c",
        "a\n  b",
        " a",
        "a +",
        "(a",
    ];
    assert_steps_as_parse_does(&mut browser, &folder, "b.g", &texts);
    browser.fill("#input", "a +");
    browser.click("#last");
    assert_has(&browser.text("#action"), "no action on NEWLINE");
    browser.finish();

    let semicolons = include_str!("../../../lrgen-tests/grammars/semicolons.g");
    let (mut browser, folder) = browse("s.g", semicolons);
    let texts = ["a\n+ b\nlet c\n{ d }", "a b", "a \\\nb", "a\n]"];
    assert_steps_as_parse_does(&mut browser, &folder, "s.g", &texts);
    browser.finish();
}

#[test]
#[ignore = "needs Chromium"]
fn endless_reductions_and_deep_inputs_end() {
    let (mut browser, _folder) =
        browse("e.bnf", "S -> L\nE -> ε\nL -> E L x | M\nM -> ε | ( M )\n");
    browser.show("stepper");
    browser.fill("#input", "x");
    assert_has(&browser.text("#action"), "never end");
    let folder = Folder::with("trap.y", TRAP).and("list.y", LIST);
    open(&mut browser, &folder, "trap.y");
    assert_steps_as_parse_does(&mut browser, &folder, "trap.y", &["y", "( x )"]);
    assert_has(&browser.text("#action"), "never end");
    open(&mut browser, &folder, "list.y");
    assert_steps_as_parse_does(&mut browser, &folder, "list.y", &["", "x , , x x ,"]);
    let folder = Folder::with("deep.bnf", EXPRESSION);
    open(&mut browser, &folder, "deep.bnf");
    let nested = format!("{}id{}", "(".repeat(5000), ")".repeat(5000));
    assert_steps_as_parse_does(
        &mut browser,
        &folder,
        "deep.bnf",
        &[&nested, &"(".repeat(10_001)],
    );
    browser.finish();
}

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_shows_what_becomes_of_each_side_of_a_split() {
    let (mut browser, folder) = browse("l.bnf", LATE);
    let conflicts: String = browser.text("#conflicts-view");
    assert_has(&conflicts, "the parser tries both");
    assert!(!conflicts.contains("parser's choice") && !conflicts.contains("does not build"));
    let texts = ["a l l x", "a l y", "a l l a", "a l ?", "a l", "a x"];
    assert_steps_as_parse_does(&mut browser, &folder, "l.bnf", &texts);
    browser.fill("#input", "a l l y");
    browser.click("#forward");
    assert_eq!(
        browser.value("texts('.split-side')"),
        json!([
            "reduce by (3) A → a: dies at y, token 4",
            "reduce by (4) B → a: survives"
        ])
    );
    browser.fill("#input", "a l a");
    browser.click("#last");
    assert_has(
        &browser.text("#action"),
        "no side has an action on a. Expected: x y l",
    );
    assert_eq!(browser.text("#remaining"), "l a");

    let folder = Folder::with("c.y", STATEMENTS).and("s.bnf", SUMS);
    open(&mut browser, &folder, "c.y");
    assert_steps_as_parse_does(&mut browser, &folder, "c.y", &STATEMENT_TEXTS);
    browser.fill("#input", "t ( x ) ;");
    for _ in 0..4 {
        browser.click("#forward");
    }
    assert_has(&browser.text("#split"), "which %dprec rules out");

    open(&mut browser, &folder, "s.bnf");
    assert_steps_as_parse_does(
        &mut browser,
        &folder,
        "s.bnf",
        &["n + n", "n + n + n +", &sum(40)],
    );
    assert_has(&browser.text("#action"), "The input is ambiguous");
    browser.fill("#input", &sum(2000));
    browser.click("#last");
    assert_has(
        &browser.text("#action"),
        "more possible readings than this page follows",
    );
    browser.finish();
}

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_splits_as_parse_does() {
    let hidden = "%glr\nS -> E S x E | y\nE -> ε\n";
    let (mut browser, folder) = browse("h.bnf", hidden);
    assert_steps_as_parse_does(
        &mut browser,
        &folder,
        "h.bnf",
        &["y", "y x x x", "y x y", "x", ""],
    );

    let folder = Folder::with("c.g", include_str!("../../../lrgen-tests/grammars/glr_c.g"));
    open(&mut browser, &folder, "c.g");
    let texts = [
        "a * b; show c! a(b) = c;",
        "show (show);",
        "{ a (b) * c; } a * *",
    ];
    assert_steps_as_parse_does(&mut browser, &folder, "c.g", &texts);

    let mut random = fastrand::Rng::with_seed(1);
    let mut compared: usize = 0;
    while compared < 20 {
        let mut text: String = "%glr\n%skip ' '\n%%\n".to_owned();
        for name in ["s", "t", "s", "t", "u", "u", "s"] {
            let symbols =
                (0..random.usize(..4)).map(|_| ["s", "t", "u", "'a'", "'b'"][random.usize(..5)]);
            let symbols: String = symbols.collect::<Vec<&str>>().join(" ");
            let rank: &str = ["", "%dprec 1", "%dprec 2", "%dprec 3"][random.usize(..4)];
            text += &format!("{name} : {symbols} {rank} ;\n");
        }
        let name: String = format!("r{compared}.g");
        let folder = Folder::with(&name, &text);
        let check = folder.run(&format!("check {name} --no-examples"));
        if check.status != 0 || !check.out.contains("%glr") {
            continue;
        }
        compared += 1;
        println!("{text}");
        open(&mut browser, &folder, &name);
        let texts: Vec<String> = (0..8)
            .map(|it| (0..it * 3 / 4).map(|_| random.char('a'..='b')).collect())
            .collect();
        let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
        assert_steps_as_parse_does(&mut browser, &folder, &name, &texts);
    }
    browser.finish();
}

#[test]
#[ignore = "needs Chromium"]
fn the_table_and_the_sets_are_those_that_the_command_prints() {
    let text = "%nonassoc <\nS -> E | A A b\nE -> E < E | E + E | n | A n\nA -> ε | n\n";
    let (mut browser, folder) = (Browser::start(), Folder::with("g.bnf", text));
    for method in ["lr0", "slr", "lalr", "lr1"] {
        let arguments = format!("g.bnf -m {method}");
        open(&mut browser, &folder, &arguments);
        browser.show("table");
        let seen = browser.value(
            "all('.grid tr').slice(1).map((row) => [...row.cells]).filter((it) => it.length > 0)
                .map((cells) => cells.toSpliced(1, 1).map((it) => it.textContent).join())",
        );
        let printed = folder.out(&format!("table {arguments} --format csv"));
        assert_eq!(seen, printed.lines().collect::<Value>(), "{method}");
    }
    browser.show("sets");
    let seen = browser.value(
        "all('#sets-view tbody tr').map((it) => it.innerText.split(/\\s+/).join(' ').trim())",
    );
    assert_eq!(seen, json!(["S no b n $", "E no n < + $", "A yes n ε b n"]));
    browser.finish();
}

#[test]
#[ignore = "needs Chromium"]
fn states_are_drawn_linked_and_found() {
    let (mut browser, _folder) = browse("e.bnf", EXPRESSION);
    assert_eq!(browser.count("#grammar-view svg"), 3);
    assert_eq!(browser.count("#grammar-view .box"), 12);
    browser.click("#grammar-view [type=checkbox]");
    assert_eq!(browser.count("#grammar-view .box"), 10);
    browser.show("methods");
    assert_eq!(
        browser.value("texts('.methods td:nth-child(3)').join(' ')"),
        "12 12 12 12 12 22"
    );

    browser.show("states");
    assert_eq!(
        [".state-box", ".edge"].map(|it| browser.count(it)),
        [12, 22]
    );
    browser.click(".state-box[data-state='6']");
    let items = json!([
        "E → E + • T",
        "T → • T * F",
        "T → • F",
        "F → • ( E )",
        "F → • id"
    ]);
    let column = |index| format!("texts('#state .columns > .listing td:nth-child({index})')");
    assert_eq!(browser.value(&column(2)), items);
    let lookaheads = json!(["+ ) $", "+ * ) $", "+ * ) $", "+ * ) $", "+ * ) $"]);
    assert_eq!(browser.value(&column(3)), lookaheads);
    assert_has(
        &browser.text("#state"),
        "Shortest stack: 0 E 1 + 6Reached from: 1 8",
    );

    browser.click("#state a[href^='#table']");
    assert_eq!(browser.text(".grid tr.lit th"), "6");
    browser.click(".grid tr.lit td a");
    assert_eq!(browser.text("#state h3"), "State 4");
    browser.fill(".finder [type=search]", "T . *");
    assert_eq!(browser.value("texts('.results b')"), json!(["2", "9"]));
    browser.finish();
}

#[test]
#[ignore = "needs Chromium"]
fn conflicts_come_first_with_both_trees() {
    let (mut browser, _folder) = browse("if.bnf", DANGLING_ELSE);
    assert_eq!(browser.text("nav [aria-current]"), "Conflicts");
    assert_eq!(
        browser.value("texts('.side p code')"),
        json!(vec!["if if x • else x"; 2])
    );
    assert_eq!(
        browser.value("texts('.side .node.lit')"),
        json!(["else", "S"])
    );
    assert_eq!(browser.count(".side .node"), 18);
    browser.click(".side a[href^='#stepper']");
    browser.click("#last");
    assert_eq!(browser.text("#reductions"), "3 3 2 1");

    // What only leads to the conflict is left out until it is asked for.
    let wrapped = format!("W -> {} S\n{DANGLING_ELSE}", "w ".repeat(30));
    let folder = Folder::with("long.bnf", wrapped);
    open(&mut browser, &folder, "long.bnf");
    assert_eq!(browser.count(".side .node"), 14);
    browser.click("#conflicts-view [type=checkbox]");
    assert_eq!(browser.count(".side .node"), 18 + 2 * 31);
    browser.finish();
}

#[test]
#[ignore = "needs Chromium"]
fn tokens_stay_text_and_every_view_fits_a_narrow_window() {
    let text = "S -> S S | </script> <!-- <i>x</i> &amp; a_name_that_is_wider_than_a_narrow_window_is_by_far\n";
    let (mut browser, _folder) = browse("markup.bnf", text);
    browser.resize(360, 700);
    for tab in ["conflicts"].into_iter().chain(TABS) {
        browser.show(tab);
        if tab != "methods" {
            assert_has(&browser.text(&format!("#{tab}-view")), "</script>");
        }
        assert_eq!(browser.count("main i"), 0);
        let excess = browser.value("one('html').scrollWidth - one('html').clientWidth");
        assert_eq!(excess, 0, "{tab}");
    }
    for address in [
        "states/99",
        "table/x/y",
        "grammar/0/0",
        "stepper/%",
        "nothing",
    ] {
        browser.run(&format!("location.hash = '{address}'"));
        let shown = browser.count("main > :not(noscript, [hidden])");
        assert_eq!(shown, 1, "{address}");
    }
    browser.finish();
}

#[test]
#[ignore = "needs Chromium"]
fn the_keyboard_and_the_dark_scheme_work() {
    let (mut browser, _folder) = browse("e.bnf", EXPRESSION);
    // The theme's button comes before the tabs.
    for _ in 0..=TABS.len() {
        browser.press("Tab");
    }
    browser.press("Enter");
    assert_eq!(browser.text("nav [aria-current]"), "Stepper");
    for (key, step) in [
        ("ArrowRight", 2),
        ("ArrowRight", 3),
        ("ArrowLeft", 2),
        ("Home", 1),
    ] {
        browser.press(key);
        assert_has(&browser.text("#counter"), &format!("Step {step} of"));
    }
    browser.press("Tab");
    browser.press("Enter");
    assert_has(&browser.text("#counter"), "Step 2 of");

    let is_dark = "getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0] < 128";
    for scheme in ["light", "dark"] {
        let features = json!({"features": [{"name": "prefers-color-scheme", "value": scheme}]});
        browser.call("Emulation.setEmulatedMedia", features);
        assert_eq!(browser.value(is_dark), scheme == "dark");
    }
    browser.click("#theme");
    assert_eq!(browser.value(is_dark), false);
    browser.finish();
}

#[test]
#[ignore = "needs Chromium"]
fn errors_and_requests_would_be_noticed() {
    let page = "<img src='missing.png'><script>missing()</script>";
    let (mut browser, folder) = (Browser::start(), Folder::with("faulty.html", page));
    browser.open(&folder.path().join("faulty.html"));
    let seen = Value::from(browser.disturbances()).to_string();
    assert_has(&seen, "Runtime.exceptionThrown");
    assert_has(&seen, "Network.requestWillBeSent");
}

#[test]
#[ignore = "needs Chromium and the corpus"]
fn postgres_from_the_corpus_is_drawn_a_part_at_a_time() {
    let folder = Folder::copying(&corpus().join("grammars/postgres.y"), "p.y");
    let mut browser = Browser::start();
    open(&mut browser, &folder, "p.y");
    assert!(folder.read("p.y.html").len() < 3 << 20);
    for tab in TABS {
        browser.show(tab);
        let size = browser.count(&format!("#{tab}-view *"));
        assert!((30..8000).contains(&size), "{tab} has {size} elements");
    }
    browser.run("location.hash = 'states/3000'");
    assert_eq!(browser.text(".state-box.lit .number"), "3000");
    assert!((2..20).contains(&browser.count(".state-box")));

    browser.run("location.hash = 'table/6000'");
    let at_the_cell =
        "(({x, y}) => document.elementFromPoint(x + 5, y + 5).closest('tr').cells[0].textContent)
        (one('#table-view .in-use').getBoundingClientRect())";
    assert_eq!(browser.value(at_the_cell), "6000");

    let samples = folder.out("sample p.y --count 6 --seed 1");
    let mut texts: Vec<_> = samples.lines().collect();
    texts.extend([
        "SELECT IDENT + ICONST FROM IDENT",
        "SELECT ICONST < ICONST < ICONST",
    ]);
    assert_steps_as_parse_does(&mut browser, &folder, "p.y", &texts);
    browser.finish();
}
