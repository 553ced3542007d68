//! The two sides of a conflict.

/// Mapping over a pair. Each use of the arrays' own `map` compiles a dozen functions.
pub(super) trait Pair<T> {
    /// As `map`.
    fn map_both<U>(self, convert: impl FnMut(T) -> U) -> [U; 2];
}

impl<T> Pair<T> for [T; 2] {
    fn map_both<U>(self, mut convert: impl FnMut(T) -> U) -> [U; 2] {
        let [first, second] = self;
        [convert(first), convert(second)]
    }
}
