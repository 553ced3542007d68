//! The list of modules that generated files are made from.

use std::fs;

use lrgen_engine::source::{MODULES, Part};

#[test]
fn every_module_is_listed() {
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let is_listed = MODULES.iter().any(|it| it.name == name);
        assert_eq!(is_listed, !["lib", "source"].contains(&name), "{name}");
    }
}

#[test]
fn a_module_imports_only_from_earlier_ones_that_come_with_it() {
    let brings = |part: Part, other: Part| match (part, other) {
        (_, Part::Core) | (Part::Words, Part::Text) => true,
        (Part::Push, Part::External) | (Part::Repair, Part::Recovery) => true,
        (Part::Tree, Part::Text | Part::Layout | Part::Recovery | Part::Repair) => true,
        _ => part == other,
    };
    for (index, module) in MODULES.iter().enumerate() {
        // With `%glr`, a module may also import what only that brings.
        let without_glr = String::from_iter(module.lines(false));
        for rest in module.text.split("super::").skip(1) {
            let name = rest.split([':', ';']).next().unwrap();
            if name == "alloc" || name == "host" {
                continue;
            }
            let used = MODULES[..index].iter().find(|it| it.name == name);
            let used = used.unwrap_or_else(|| panic!("{} imports {name}", module.name));
            let is_for_glr = !without_glr.contains(&format!("super::{name}"));
            let is_there = |&part: &Part| {
                (is_for_glr && part == Part::Glr) || module.parts.iter().any(|&it| brings(it, part))
            };
            assert!(
                used.parts.iter().all(is_there),
                "{} needs {name}",
                module.name
            );
        }
    }
}
