//! Collecting that is quick to compile.
//!
//! Each use of `collect` into a vector compiles a dozen functions anew, which choose a strategy and
//! size the vector. Every user's first build pays for that, so it is kept for inner loops.

/// Makes a vector of an iterator's items.
pub trait Gather: Iterator + Sized {
    /// As `collect`.
    fn gather(self) -> Vec<Self::Item> {
        let mut items: Vec<Self::Item> = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> Gather for I {}
