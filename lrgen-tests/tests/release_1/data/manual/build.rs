fn main() -> Result<(), Box<dyn std::error::Error>> {
    for entry in std::fs::read_dir("src")? {
        let path = entry?.path();
        if path.extension().is_some_and(|it| it == "g") {
            lrgen_build::compile(path)?;
        }
    }
    Ok(())
}
