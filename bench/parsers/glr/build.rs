fn main() -> Result<(), lrgen_build::Error> {
    lrgen_build::compile("src/statements.g")?;
    lrgen_build::compile("src/sums.g")
}
