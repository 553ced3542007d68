//! Checks files with `example-python`. Each ends in a null byte, and the result is their number.

fn main() {
    contestant::Job::from_arguments().time(|input| {
        let mut files: u64 = 0;
        for file in input.split_terminator('\0') {
            example_python::parse(file).ok()?;
            files += 1;
        }
        Some(files)
    });
}
