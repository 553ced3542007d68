//! The public items of `lrgen-build` and `lrgen-core`.

use std::fmt::{Debug, Display};
use std::fs;
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::PathBuf;

use lrgen_build::{Config, Error, Method};

use crate::workspace::data;

#[test]
fn signatures_and_traits() {
    fn is_plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn is_error<T: std::error::Error>() {}
    fn is_key<T: Copy + Default + Display + Eq + Hash>() {}
    is_plain::<(Config, Error, Method)>();
    is_error::<Error>();
    is_key::<Method>();

    let _: fn(&'static str) -> Result<(), Error> = lrgen_build::compile;
    let _: [fn() -> Config; 2] = [Config::new, Config::default];
    let _: fn(Config, lrgen_core::Method) -> Config = Config::method;
    let _: fn(Config, String) -> Config = Config::output;
    let _: fn(Config, PathBuf) -> Config = Config::out_dir;
    let _: fn(Config, usize) -> Config = Config::max_states;
    let _: fn(&Config, PathBuf) -> Result<(), Error> = Config::compile;
    let _: fn(&Config, PathBuf) -> Result<String, Error> = Config::generate;
}

#[test]
fn methods() {
    let methods = [
        (Method::Lr0, "lr0", "LR(0)"),
        (Method::Slr, "slr", "SLR(1)"),
        (Method::Nqlalr, "nqlalr", "NQLALR(1)"),
        (Method::Lalr, "lalr", "LALR(1)"),
        (Method::Ielr, "ielr", "IELR(1)"),
        (Method::Lr1, "lr1", "canonical LR(1)"),
    ];
    let all: &'static [Method] = Method::ALL;
    let mut rest = all.iter();
    for (method, name, title) in methods {
        assert!(rest.any(|&it| it == method), "{name} is out of order");
        assert_eq!((method.name(), &*method.to_string()), (name, title));
        assert_eq!(Method::from_name(name), Some(method));
    }
    assert_eq!(Method::default(), Method::Lalr);
    assert_eq!(Method::from_name("no such method"), None);
}

#[test]
fn the_options_take_effect() {
    let (folder, grammar) = (tempfile::tempdir().unwrap(), data("readme/expr.g"));
    let config = Config::new().out_dir(&folder);
    config.compile(&grammar).unwrap();
    config.clone().output("other.rs").compile(&grammar).unwrap();
    let source = config.generate(&grammar).unwrap();
    for name in ["expr.rs", "other.rs"] {
        assert!(fs::read_to_string(folder.path().join(name)).unwrap() == source);
    }
    assert!(config.clone().max_states(3).generate(&grammar).is_err());

    let needs_lr1 = folder.path().join("lr1.g");
    let rules = "%%\ns : 'a' x 'a' | 'b' x 'b' | 'a' y 'b' | 'b' y 'a' ;\nx : 'e' ;\ny : 'e' ;\n";
    fs::write(&needs_lr1, rules).unwrap();
    assert!(config.generate(&needs_lr1).is_err());
    assert!(config.method(Method::Ielr).generate(&needs_lr1).is_ok());
}

#[test]
fn a_faulty_grammar_gives_its_diagnostics_and_spoils_the_output() {
    let folder = tempfile::tempdir().unwrap();
    for (name, place) in [("branch", "branch.g:3:8"), ("tiny", "tiny.g:8:7")] {
        let config = Config::new().out_dir(&folder);
        let error = config
            .compile(data(&format!("faulty/{name}.g")))
            .unwrap_err();
        let text = error.to_string();
        assert!(
            text.contains("shift/reduce conflict") && text.contains(place),
            "{text}"
        );
        assert_eq!(format!("{error:?}"), text);
        let output = fs::read_to_string(folder.path().join(format!("{name}.rs")));
        assert!(output.unwrap().contains("compile_error!"));
    }
    assert!(Config::new().generate(data("absent.g")).is_err());
}

#[test]
fn the_tutorials_cure_works() {
    let folder = tempfile::tempdir().unwrap();
    let faulty = fs::read_to_string(data("faulty/tiny.g")).unwrap();
    let path = folder.path().join("tiny.g");
    fs::write(&path, faulty.replace("%%", "%left '+'\n%left '*'\n%%")).unwrap();
    Config::new().generate(path).unwrap();
}
