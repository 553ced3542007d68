//! What the topics share.

#[path = "../../../src/back_end.rs"]
mod back_end;
pub mod cargo;
mod folder;
mod inputs;
mod interpreter;
#[macro_use]
mod macros;
pub mod script;

pub use folder::{Folder, fail, repository, succeed};
pub use inputs::{damage, scramble};
pub use interpreter::Interpreter;

#[track_caller]
pub fn assert_mentions(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is missing from:\n{text}");
    }
}

/// Runs `work` on a stack that any recursion over a long input would overflow.
pub fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(256 * 1024);
    thread.spawn(work).unwrap().join().unwrap();
}
