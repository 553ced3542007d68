use lrgen_build::{Config, Method};

fn main() -> Result<(), lrgen_build::Error> {
    Config::new().method(Method::Ielr).output("text_parser.rs").compile("src/text.g")?;
    lrgen_build::compile("src/external.g")
}
