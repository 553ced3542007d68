//! The conflicts of production grammars.

use std::path::PathBuf;

use lrgen_core::grammar::Method;

use crate::examples::{Blame, replay};
use crate::subject::Subject;

fn folder() -> PathBuf {
    PathBuf::from(std::env::var_os("LRGEN_CORPUS").expect("LRGEN_CORPUS is not set"))
        .join("grammars")
}

#[test]
#[ignore = "needs the corpus"]
fn every_conflict_replays() {
    let paths = folder().read_dir().unwrap().map(|it| it.unwrap().path());
    let (mut total, mut unproved) = (0, Vec::new());
    for path in paths.filter(|it| it.extension().is_some_and(|it| it == "y")) {
        let _blame = Blame(path.to_str().unwrap());
        let subject = Subject::load(&path);
        for conflict in replay(&subject) {
            total += 1;
            assert!(conflict.examples.iter().all(Option::is_some));
            if !conflict.ambiguous {
                let token = &subject.grammar().terminal(conflict.terminal).name;
                unproved.push(format!("{} {token}", subject.source.root().name()));
            }
        }
    }
    assert_eq!(total, 194);
    // Bison 3.8.2 proves no shift/reduce conflict of awk.y on either token.
    assert_eq!(unproved, ["awk.y '/'", "awk.y IN"]);
}

#[test]
#[ignore = "needs the corpus"]
fn conflicts_under_other_methods_replay() {
    for name in ["lua.y", "bc.y", "awk.y"] {
        for method in [Method::Slr, Method::Ielr, Method::Lr1] {
            let conflicts = replay(&Subject::load(&folder().join(name)).under(method));
            assert!(!conflicts.is_empty());
        }
    }
}
