//! The nodes that a grammar with `%tree` makes.

pub use lrgen_engine::shape::{Effect, FieldId, KindId, Mark};

/// The names that the [`Mark`]s of the rules refer to.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TreeNames {
    /// Each kind of node that rules make, and the first rule that makes it. The start symbols come first.
    pub kinds: Vec<(String, String)>,
    /// By field id. The first two have no name.
    pub fields: Vec<String>,
    /// For a symbol that has a `[name]`: the kind of its node, the symbol's own name, and the field.
    pub aliases: Vec<(KindId, String, FieldId)>,
    /// The rules that have `///` comments, with their text.
    pub comments: Vec<(String, String)>,
}
