//! Does to a grammar's text what its reports say, and builds it again.

use lrgen_core::diagnostic::Diagnostic;
use lrgen_core::grammar::Method;

use crate::examples::Blame;
use crate::random;
use crate::subject::{Subject, cases};

fn between<'a>(text: &'a str, before: &str, after: &str) -> Option<&'a str> {
    Some(text.split_once(before)?.1.split_once(after)?.0)
}

/// Where the written rule ends that a hint spells as `spelling`.
fn rule_end(subject: &Subject, spelling: &str) -> Vec<usize> {
    let grammar = subject.grammar();
    let rules = grammar
        .rules()
        .iter()
        .filter(|it| grammar.spell_rule(it, None) == spelling);
    rules.map(|it| it.span.end()).collect()
}

/// The text as the report's first cure leaves it, unless that cure is for a person to work out.
fn follow(subject: &Subject, report: &Diagnostic) -> Option<String> {
    let is_vague = |it: &&String| {
        it.starts_with("change ")
            || it.contains(" removes ")
                && it.ends_with(" conflicts")
                && !it.ends_with("these conflicts")
    };
    let mut hints = report.hints.iter().filter(|it| !is_vague(it));
    let mut cure = hints.next()?.clone();
    hints
        .take_while(|it| it.starts_with("and "))
        .for_each(|it| cure += &format!("\n{it}"));
    if cure.contains(" more") || cure.contains("replace each use") {
        return None;
    }

    let mut text = subject.source.root().text().to_owned();
    let quoted: Vec<_> = cure.split('`').skip(1).step_by(2).collect();
    if let Some(name) = between(&cure, "`%prec ", "`") {
        let mut ends: Vec<_> = quoted.iter().flat_map(|it| rule_end(subject, it)).collect();
        ends.sort();
        ends.dedup();
        for &end in ends.iter().rev() {
            text.insert_str(end, &format!(" %prec {name} "));
        }
    }
    if let Some(names) = cure.split_once("before the definition of ") {
        let names = names.1.lines().next()?.split('`').skip(1).step_by(2);
        for name in names {
            for mark in [" :", "("] {
                text = text.replace(
                    &format!("\n{name}{mark}"),
                    &format!("\n%inline {name}{mark}"),
                );
            }
        }
    }
    if cure.starts_with("move the code") {
        text = text.replace(&format!("{{ {} }}", between(&text, " { ", " } ")?), "");
    }
    if cure.contains("settles no tie") || cure.contains("to `%right`") {
        text = text.replace("%precedence", "%right");
    }

    let lines = cure.lines().filter(|it| it.starts_with("  %"));
    let mut first: String = lines.map(|it| format!("{}\n", it.trim())).collect();
    for line in quoted {
        if cure.contains(&format!("`{line}` the first")) {
            first += &format!("{line}\n");
        } else if cure.contains(&format!("`{line}` the last")) {
            text = text.replacen("%%", &format!("{line}\n%%"), 1);
        } else if line.starts_with("%method ") || line.starts_with("%define ") {
            let others = text.lines().filter(|it| !it.starts_with("%method"));
            text = others.fold(format!("{line}\n"), |text, it| text + it + "\n");
        }
    }
    Some(first + &text).filter(|it| it != subject.source.root().text())
}

fn conflict_count(subject: &Subject) -> usize {
    subject.table.counts().shift_reduce + subject.table.counts().reduce_reduce
}

#[test]
fn the_cures_of_the_cases_leave_no_conflict() {
    let mut left = Vec::new();
    for path in cases() {
        let mut subject = Subject::load(&path);
        let name = subject.source.root().name().to_owned();
        for _ in 0..2 {
            let causes = subject.explainer().causes();
            if let Some(text) = causes.first().and_then(|it| follow(&subject, &it.report)) {
                subject = Subject::new(&name, &text);
            }
        }
        left.extend((conflict_count(&subject) > 0).then_some(name));
    }
    // These need their rules rewritten, and their reports say no more than that.
    assert_eq!(
        left,
        [
            "never_reduced.g",
            "twice.g",
            "two_names.g",
            "unbounded.g",
            "wide.g"
        ]
    );
}

#[test]
fn the_cures_of_random_grammars_remove_their_conflicts() {
    let (mut by_precedence, mut by_trial) = (0, 0);
    for has_precedence in [false, true] {
        let methods = [Method::Lalr, Method::Lalr, Method::Slr]
            .into_iter()
            .cycle();
        for ((text, _), method) in random::grammars(200, has_precedence).zip(methods) {
            let text = format!(
                "%method {}\n%start s\n{}",
                method.name(),
                text.replace(":  ", ": %empty ")
            );
            let subject = Subject::new("random.g", &text);
            if conflict_count(&subject) > 8 {
                continue;
            }
            let causes = subject.explainer().causes();
            for cause in &causes {
                let Some(cured) = follow(&subject, &cause.report) else {
                    continue;
                };
                let story = format!(
                    "{text}\n{}\n{cured}",
                    cause.report.render(&subject.source, false)
                );
                let _blame = Blame(&story);
                let after = conflict_count(&Subject::new("random.g", &cured));
                if cured.contains("%inline") || !cured.contains(&text[..12]) {
                    // The conflicts of other causes may now be in more states.
                    assert!(causes.len() > 1 || after == 0);
                    by_trial += usize::from(causes.len() == 1);
                } else {
                    assert!(after + cause.conflicts.len() <= conflict_count(&subject));
                    by_precedence += 1;
                }
            }
        }
    }
    assert!(
        by_precedence > 50 && by_trial > 5,
        "{by_precedence} {by_trial}"
    );
}
