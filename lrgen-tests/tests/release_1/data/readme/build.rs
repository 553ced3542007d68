// build.rs
fn main() -> Result<(), lrgen_build::Error> {
    lrgen_build::compile("expr.g")
}
