//! Builds and frees Ruff's trees. Each file ends in a null byte, and the result is their number.

fn main() {
    contestant::Job::from_arguments().time(|input| {
        let mut files: u64 = 0;
        for file in input.split_terminator('\0') {
            std::hint::black_box(ruff_python_parser::parse_module(file).ok()?);
            files += 1;
        }
        Some(files)
    });
}
