use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    for name in ["calculator", "json", "runs", "comments"] {
        lrgen_build::compile(format!("src/{name}.g"))?;
    }

    // The same calculator, with each way to recover, and with `%glr`.
    let calculator: &str = include_str!("src/calculator.g");
    let with_repair = format!("%repair\n%placeholder NUM {{ 0 }}\n{calculator}");
    let with_rule = format!("{calculator}\nprogram : program error ';' {{ $1 }} ;\n");
    compile_text("with_repair", &with_repair)?;
    compile_text("with_rule", &with_rule)?;
    compile_text("with_glr", &format!("%glr\n{calculator}"))?;

    // The same JSON tokens, under other rules.
    let json: &str = include_str!("src/json.g");
    let (tokens, _): (&str, &str) = json.split_once("%%").ok_or("json.g has no %%")?;
    for (name, rules) in [
        ("json_check", include_str!("src/json_check.rules.g")),
        ("json_value", include_str!("src/json_value.rules.g")),
        ("json_tree", include_str!("src/json_tree.rules.g")),
    ] {
        compile_text(name, &format!("{tokens}{rules}"))?;
    }

    for (name, grammar) in [("calculator_size", calculator), ("json_size", json)] {
        compile_text(name, &format!("%optimize size\n{grammar}"))?;
    }
    Ok(())
}

fn compile_text(name: &str, grammar: &str) -> Result<(), Box<dyn Error>> {
    let path: PathBuf = Path::new(&env::var("OUT_DIR")?).join(format!("{name}.g"));
    // Rewriting an unchanged file would make Cargo rebuild.
    if !fs::read_to_string(&path).is_ok_and(|old| old == grammar) {
        fs::write(&path, grammar)?;
    }
    Ok(lrgen_build::compile(path)?)
}
