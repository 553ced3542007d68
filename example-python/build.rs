//! Generates the parser.

fn main() -> Result<(), lrgen_build::Error> {
    lrgen_build::compile("src/python.g")
}
