//! Filling vectors in ways that are quick to compile.
//!
//! Each use of `collect` or `extend` compiles a dozen functions anew, which choose a strategy and
//! size the vector, and each adapter such as `map` adds several. Every user's first build pays for
//! that. Each method here is one function, so the standard ones are kept for inner loops.

#![allow(
    clippy::while_let_on_iterator,
    reason = "`for` would compile an `into_iter` for each use"
)]

/// Makes a vector of an iterator's items.
pub trait Gather: Iterator + Sized {
    /// As `collect`.
    fn gather(mut self) -> Vec<Self::Item> {
        let mut items: Vec<Self::Item> = Vec::new();
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }

    /// As `map` and then `collect`.
    fn gather_map<T>(mut self, mut convert: impl FnMut(Self::Item) -> T) -> Vec<T> {
        let mut items: Vec<T> = Vec::new();
        while let Some(item) = self.next() {
            items.push(convert(item));
        }
        items
    }

    /// As `filter` and then `collect`.
    fn gather_if(mut self, mut is_kept: impl FnMut(&Self::Item) -> bool) -> Vec<Self::Item> {
        let mut items: Vec<Self::Item> = Vec::new();
        while let Some(item) = self.next() {
            if is_kept(&item) {
                items.push(item);
            }
        }
        items
    }

    /// As `filter_map` and then `collect`.
    fn gather_some<T>(mut self, mut convert: impl FnMut(Self::Item) -> Option<T>) -> Vec<T> {
        let mut items: Vec<T> = Vec::new();
        while let Some(item) = self.next() {
            if let Some(converted) = convert(item) {
                items.push(converted);
            }
        }
        items
    }

    /// As `collect` into a `Result`, which stops at the first error.
    fn gather_ok<T, E>(mut self) -> Result<Vec<T>, E>
    where
        Self: Iterator<Item = Result<T, E>>,
    {
        let mut items: Vec<T> = Vec::new();
        while let Some(item) = self.next() {
            items.push(item?);
        }
        Ok(items)
    }
}

impl<I: Iterator> Gather for I {}

/// Adds to the end of a vector.
pub trait Push<T> {
    /// As `extend`.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);

    /// Pushes the item, if there is one.
    fn push_some(&mut self, item: Option<T>);
}

impl<T> Push<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }

    fn push_some(&mut self, item: Option<T>) {
        if let Some(item) = item {
            self.push(item);
        }
    }
}
