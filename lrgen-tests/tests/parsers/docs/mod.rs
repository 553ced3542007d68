//! The examples of `README.md` and `docs/`.
//!
//! - A `yacc` block whose first line is `// NAME.g` is a whole grammar and must build. With
//!   `// NAME.g (faulty)` it must not. A `text` block that starts with `# NAME.bnf` or
//!   `# NAME.test` is a file too, and so is a `lalrpop` block that starts with `// NAME.lalrpop`,
//!   and a `lex` block that starts with `/* NAME.l */`.
//! - With `// FOLDER/NAME.g (included)` it is a part, which some other block must include.
//! - A `rust` block is compiled and run, with its page's grammars as `mod NAME`. Without `fn main`
//!   it is the body of one. `// build.rs` or `// src/main.rs` makes it that file of a crate.
//! - A `console` block has `$ lrgen …` lines with their output, where `...` stands for any lines.

mod console;
mod page;
mod rust;

use lrgen_build::Config;

use crate::support::{Folder, repository};
use page::Page;

fn grammar_faults(page: &Page) -> Vec<String> {
    let folder = Folder::new();
    page.walk(&folder, |block| {
        let Some(file) = block.file().filter(|file| file.name.ends_with(".g")) else {
            return Ok(());
        };
        if file.is_included {
            let quoted = format!("{}\"", file.name.rsplit('/').next().unwrap());
            let names_it = |line: &str| line.starts_with("%include") && line.contains(&quoted);
            let is_used = page.blocks.iter().any(|it| it.text.lines().any(names_it));
            return is_used.then_some(()).ok_or("nothing includes this".into());
        }
        match Config::new().generate(folder.path(file.name)) {
            Ok(_) if file.is_faulty => Err("this grammar should not build".into()),
            Err(error) if !file.is_faulty => Err(error.to_string()),
            _ => Ok(()),
        }
    })
}

/// Checks the manual, after checking that `faults` sees the `planted` ones in a page of its own.
fn check(faults: fn(&Page) -> Vec<String>, planted: &[usize]) {
    let found = faults(&Page::new("planted.md", include_str!("planted.md")));
    let lines: Vec<usize> = found
        .iter()
        .map(|it| it.split(':').nth(1).unwrap().parse().unwrap())
        .collect();
    assert_eq!(lines, planted, "{}", found.join("\n"));

    let found: Vec<_> = Page::all().iter().flat_map(faults).collect();
    assert!(found.is_empty(), "{}", found.join("\n\n"));
}

#[test]
fn whole_grammars_build_unless_marked_faulty() {
    check(grammar_faults, &[8, 13, 53]);
}

#[test]
fn the_reference_has_every_directive() {
    let refusal = Folder::new()
        .try_generate("g", "%zzzzzzzz\n%%\ns : ;")
        .unwrap_err()
        .to_string();
    let (_, listed) = refusal.split_once("the declarations are").unwrap();
    let directives: Vec<_> = listed
        .split([',', ' ', '\n'])
        .filter(|it| it.starts_with('%'))
        .collect();
    assert!(directives.len() > 30, "{refusal}");
    let page = include_str!("../../../../docs/reference.md");
    for directive in directives {
        let is_listed = [' ', '`']
            .iter()
            .any(|end| page.contains(&format!("`{directive}{end}")));
        assert!(is_listed, "{directive}");
    }
}

#[test]
fn each_link_leads_to_a_page_and_a_heading() {
    let anchor = |heading: &str| {
        let words = heading
            .trim_start_matches('#')
            .trim()
            .to_lowercase()
            .replace(' ', "-");
        words.replace(|it: char| !it.is_alphanumeric() && !"-_".contains(it), "")
    };
    let mut links = 0;
    for Page { name, .. } in Page::all() {
        let own = repository().join(&name);
        let text = std::fs::read_to_string(&own).unwrap();
        let prose = text
            .split("```")
            .step_by(2)
            .flat_map(|it| it.split("](").skip(1));
        for link in prose
            .filter_map(|it| it.split(')').next())
            .filter(|it| it.contains(".md") || it.starts_with('#'))
        {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let path = if file.is_empty() {
                own.clone()
            } else {
                own.with_file_name(file)
            };
            let target = std::fs::read_to_string(path).unwrap_or_else(|_| panic!("{name}: {link}"));
            let mut headings = target.lines().filter(|it| it.starts_with('#'));
            assert!(
                heading.is_empty() || headings.any(|it| anchor(it) == heading),
                "{name}: {link}"
            );
            links += 1;
        }
    }
    assert!(links > 100);
}

#[test]
#[ignore = "runs Cargo"]
fn rust_examples_compile_and_run() {
    check(rust::faults, &[8, 18, 27, 36]);
}

#[test]
#[ignore = "runs Cargo"]
fn the_command_prints_what_is_shown() {
    check(console::faults, &[48]);
}
