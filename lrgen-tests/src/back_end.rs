//! The back end that the tests' grammars get. The build script and the tests share this file.

/// Under the feature `states-as-code`, a grammar asks for speed unless it has made its own choice.
/// No line moves.
pub fn with_back_end(grammar: &str) -> String {
    let is_open: bool = cfg!(feature = "states-as-code") && !grammar.contains("%optimize");
    match grammar.contains("\n%%") {
        true if is_open => grammar.replacen("\n%%", "\n%optimize speed %%", 1),
        false if is_open => grammar.replacen("%%", "%optimize speed %%", 1),
        _ => grammar.into(),
    }
}
