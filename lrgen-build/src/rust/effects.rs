//! What an action may do, as far as its text tells.

/// Words that may stand before `!(` without hiding a `return`.
const HARMLESS: &[&str] = &[
    "assert",
    "assert_eq",
    "assert_ne",
    "concat",
    "dbg",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "eprint",
    "eprintln",
    "format",
    "format_args",
    "if",
    "line",
    "matches",
    "panic",
    "print",
    "println",
    "stringify",
    "todo",
    "unimplemented",
    "unreachable",
    "vec",
    "while",
    "write",
    "writeln",
];

/// False only if `code` surely cannot leave early. A parser whose actions cannot fail has no need
/// to track spans for their errors.
pub(crate) fn may_fail(code: &str) -> bool {
    code.contains('?') || code.contains("return") || calls_unknown_macro(code)
}

/// False only if `code` surely changes none of its values, so that their names need no `mut`.
pub(crate) fn may_mutate(code: &str) -> bool {
    let code: &str = code[1..].trim_start();
    let code: &str = code.strip_prefix("$$ =").unwrap_or(code);
    // Calling a value, as in `$1(…)` or `($1)(…)`, may change it.
    let calls_value = |(offset, _): (usize, &str)| {
        let callee: &str = code[..offset].trim_end();
        callee.ends_with([')', ']', '}']) || callee.trim_end_matches(is_in_word).ends_with('$')
    };
    code.contains(['.', '='])
        || code.contains("mut")
        || code.contains("write")
        || code.match_indices('(').any(calls_value)
        || calls_unknown_macro(code)
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn calls_unknown_macro(code: &str) -> bool {
    let is_unknown_call = |(offset, _): (usize, &str)| {
        let mut words = code[..offset].trim_end().rsplit(|it: char| !is_in_word(it));
        let name = words.next().unwrap_or_default();
        let has_arguments = code[offset + 1..]
            .trim_start()
            .starts_with(['(', '[', '{', '/']);
        has_arguments && !name.is_empty() && !HARMLESS.contains(&name)
    };
    code.match_indices('!').any(is_unknown_call)
}

#[cfg(test)]
mod tests {
    use super::may_fail;

    #[test]
    fn early_exits_are_seen() {
        for code in [
            "{ f()? }",
            "{ return Err(e) }",
            "{ bail!(\"no\") }",
            "{ a::ensure ! [x] }",
        ] {
            assert!(may_fail(code), "{code}");
        }
        for code in [
            "{ a != (b) }",
            "{ vec![!(x)] }",
            "{ if !(a) { 1 } else { 2 } }",
        ] {
            assert!(!may_fail(code), "{code}");
        }
    }
}
