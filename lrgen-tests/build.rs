//! Builds every grammar in `grammars/`. One whose first line is `// methods: a b` is built once
//! under each, as `NAME_a.rs` and `NAME_b.rs`.

#[path = "src/back_end.rs"]
mod back_end;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use lrgen_build::{Config, Method};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammars");
    println!("cargo::rustc-env=RUSTC={}", env::var("RUSTC")?);
    for entry in fs::read_dir("grammars")? {
        let path = entry?.path();
        if path.extension().is_some_and(|it| it == "g") {
            build(&path)?;
        }
    }
    Ok(())
}

fn build(path: &Path) -> Result<(), Box<dyn Error>> {
    let text = back_end::with_back_end(&fs::read_to_string(path)?);
    let copy = Path::new(&env::var("OUT_DIR")?).join(path.file_name().unwrap_or_default());
    let path = match cfg!(feature = "states-as-code") {
        true if fs::read_to_string(&copy).is_ok_and(|it| it == text) => &copy,
        true => fs::write(&copy, &text).map(|()| &copy)?,
        false => path,
    };
    let first_line = text.lines().next().unwrap_or_default();
    let Some(names) = first_line.strip_prefix("// methods:") else {
        return Ok(lrgen_build::compile(path)?);
    };
    let stem = path.file_stem().unwrap_or_default().display();
    for name in names.split_whitespace() {
        Config::new()
            .method(Method::from_name(name).ok_or("unknown method")?)
            .output(format!("{stem}_{name}.rs"))
            .compile(path)?;
    }
    Ok(())
}
