//! LALRPOP's regexes as the patterns of a `.g`.

use regex::Regex;
use regex_syntax::hir::{Hir, HirKind, Repetition};

/// How long a pattern may grow while it loses the empty string.
const MAX_LENGTH: usize = 1_000_000;

/// `r"…"`, with as many `#` as the text needs.
pub fn raw(text: &str) -> String {
    let runs = text.split('"').skip(1);
    let longest: Option<usize> = runs
        .map(|it| it.len() - it.trim_start_matches('#').len())
        .max();
    let hashes: String = "#".repeat(longest.map_or(0, |it| it + 1));
    format!("r{hashes}\"{text}\"{hashes}")
}

/// The regex that matches just this text.
pub fn of_literal(text: &str) -> String {
    let escape = |it: char| match it.is_control() {
        true => it.escape_default().to_string(),
        false => regex_syntax::escape(&it.to_string()),
    };
    text.chars().map(escape).collect()
}

/// A test of whether the regex matches the whole of a text.
pub fn whole(regex: &str) -> Option<Regex> {
    Regex::new(&format!("^(?:{})$", regex_syntax::parse(regex).ok()?)).ok()
}

/// If the regex matches the empty string, one that matches all the rest.
pub fn without_empty(regex: &str) -> Option<String> {
    let hir: Hir = regex_syntax::parse(regex).ok().filter(is_nullable)?;
    let rest: Hir = nonempty(&hir, &mut { MAX_LENGTH })?;
    // The user's own spelling is kept if a small change to it will do.
    let stars = regex.rmatch_indices('*').take(8);
    let mut changed = stars.map(|(at, _)| format!("{}+{}", &regex[..at], &regex[at + 1..]));
    let is_rest = |it: &String| regex_syntax::parse(it).is_ok_and(|it| it == rest);
    Some(changed.find(is_rest).unwrap_or_else(|| rest.to_string()))
}

fn is_nullable(hir: &Hir) -> bool {
    hir.properties().minimum_len() == Some(0)
}

fn nonempty(hir: &Hir, budget: &mut usize) -> Option<Hir> {
    *budget = budget.checked_sub(hir.to_string().len())?;
    Some(match hir.kind() {
        _ if !is_nullable(hir) => hir.clone(),
        HirKind::Capture(group) => {
            let mut group = group.clone();
            group.sub = Box::new(nonempty(&group.sub, budget)?);
            Hir::capture(group)
        }
        HirKind::Repetition(repeat) => Hir::repetition(Repetition {
            min: 1,
            sub: Box::new(nonempty(&repeat.sub, budget)?),
            ..*repeat
        }),
        HirKind::Alternation(choices) => {
            let choices = choices.iter().map(|it| nonempty(it, budget));
            Hir::alternation(choices.collect::<Option<Vec<Hir>>>()?)
        }
        // Any one of the parts is the first that matches something.
        HirKind::Concat(parts) => {
            let mut choices: Vec<Hir> = Vec::new();
            for (index, part) in parts.iter().enumerate() {
                let choice: Hir =
                    Hir::concat([&[nonempty(part, budget)?], &parts[index + 1..]].concat());
                *budget = budget.checked_sub(choice.to_string().len())?;
                choices.push(choice);
            }
            Hir::alternation(choices)
        }
        _ => Hir::fail(),
    })
}
