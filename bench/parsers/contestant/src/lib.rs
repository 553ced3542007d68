//! What every Rust parser in the benchmark shares: the command line and the arithmetic.
//!
//! A contestant is a program called as `PROGRAM PARSER FILE [REPEATS]`. It prints the least CPU
//! time of a parse in nanoseconds, then the result or `rejected`. `bison/main.c` is its C twin.

use std::hint::black_box;
use std::time::Duration;

use nix::time::ClockId;

/// One call of a contestant.
pub struct Job {
    /// Which of the program's parsers to run.
    pub parser: String,
    input: String,
    repeats: u32,
}

impl Job {
    /// Reads the command line and the file that it names.
    pub fn from_arguments() -> Self {
        let mut arguments = std::env::args().skip(1);
        let mut required = || arguments.next().expect("usage: PARSER FILE [REPEATS]");
        Self {
            parser: required(),
            input: std::fs::read_to_string(required()).expect("a readable UTF-8 file"),
            repeats: arguments.next().map_or(1, |n| n.parse().expect("a count")),
        }
    }

    /// Times `parse` and prints its result.
    pub fn time(&self, parse: impl Fn(&str) -> Option<u64>) {
        self.time_then(parse, |_, result| result);
    }

    /// Times `parse`, and prints what the untimed `summarise` makes of the input and its value.
    pub fn time_then<'job, T>(
        &'job self,
        parse: impl Fn(&'job str) -> Option<T>,
        summarise: impl Fn(&str, T) -> u64,
    ) {
        let mut best = Duration::MAX;
        let mut value = None;
        for _ in 0..self.repeats {
            let start = cpu_time();
            value = black_box(parse(black_box(&self.input)));
            best = best.min(cpu_time() - start);
        }
        match value {
            Some(value) => println!("{} {}", best.as_nanos(), summarise(&self.input, value)),
            None => println!("{} rejected", best.as_nanos()),
        }
    }
}

/// The CPU time that this thread has used.
pub fn cpu_time() -> Duration {
    let now = ClockId::CLOCK_THREAD_CPUTIME_ID.now();
    now.expect("a CPU clock").into()
}

/// The value of a run of decimal digits.
#[inline]
pub fn number(digits: &str) -> u64 {
    digits.bytes().fold(0, |value: u64, digit| {
        value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'))
    })
}

/// Division in which nothing fails.
#[inline]
pub fn divide(dividend: u64, divisor: u64) -> u64 {
    dividend.checked_div(divisor).unwrap_or(0)
}

/// Folds one more value into a checksum that depends on their order.
#[inline]
pub fn mix(checksum: u64, value: u64) -> u64 {
    checksum.wrapping_mul(31).wrapping_add(value)
}

/// The length of the rest of a Lua long string that starts with `opener`.
pub fn long_bracket(opener: &str, rest: &str) -> Option<usize> {
    let closer: String = opener.replace('[', "]");
    Some(rest.find(&closer)? + closer.len())
}
