//! The progress bar for tables that take long to build.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use lrgen_core::automaton::TooManyStates;
use lrgen_core::grammar::{Grammar, Method};
use lrgen_core::table::Table;

/// A construction that ends sooner shows no progress bar.
const PROGRESS_DELAY: Duration = Duration::from_millis(300);

/// Builds a table, with a progress bar on a terminal if it takes long.
pub fn build_table(
    grammar: &Grammar,
    method: Method,
    max_states: usize,
) -> Result<Table, TooManyStates> {
    let started = Instant::now();
    let new_bar = || {
        let template = "{msg} [{bar:30}] {human_pos} states of at most {human_len}, {elapsed}";
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        ProgressBar::new(max_states as u64)
            .with_style(style.progress_chars("=> "))
            .with_message(method.to_string())
            .with_finish(ProgressFinish::AndClear)
    };
    let mut bar = None;
    Table::build(grammar, method, max_states, &mut |states| {
        if started.elapsed() >= PROGRESS_DELAY {
            bar.get_or_insert_with(new_bar).set_position(states as u64);
        }
    })
}
