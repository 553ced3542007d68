//! What the first release (commit 08b84ed) promised to programs and grammars. The command's
//! promises are in the target of the same name in `lrgen-cli`.
//!
//! **Later work may add to this folder, but never edits what is here.** If one of these tests
//! fails, a user's program has broken: mend lrgen. So they use no hidden item and no helper from
//! outside the folder.
//!
//! In `data`, the examples and the README's and tutorial's crates are byte-for-byte copies, and
//! `manual` holds the other pages' examples. No module declares those files, so rustfmt passes them by.

mod build_api;
mod programs;
mod workspace;
