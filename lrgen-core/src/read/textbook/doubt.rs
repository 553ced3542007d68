//! Any word with no rule is a terminal, so a slip of the pen would otherwise go unnoticed.

use super::cut::{Kind, Part};
use super::line::{ARROWS, no_arrow, numbered};
use super::piece::Piece;
use super::{Alternative, Names};
use crate::diagnostic::Diagnostic;
use crate::gather::Gather;
use crate::read::problems::Problems;
use crate::read::typography::{curly_quote_error, straight_quote};

/// What to say of an unquoted terminal that was probably meant as something else.
pub(super) fn about(word: Piece, has_rules: &dyn Fn(&str) -> bool) -> Option<Diagnostic> {
    let text = word.text;
    if let Some(straight) = misquoted(text, has_rules) {
        return Some(curly_quote_error(word.span, straight));
    }
    if text.contains(char::is_control) {
        let message = format!("`{}` holds a control character", text.escape_debug());
        return Some(
            word.error(message)
                .hint("delete it, and check that this is a text file"),
        );
    }
    let (message, advice) = match text {
        "$" => (
            "`$` is an ordinary terminal here".to_owned(),
            "lrgen adds the end marker itself, so leave it out",
        ),
        "∣" | "│" | "｜" | "¦" => (
            format!("`{text}` is read as a terminal, not as the bar between alternatives"),
            "type `|` in its place",
        ),
        _ if text.starts_with('(') && numbered(word).is_some_and(|it| it.1.text.is_empty()) => (
            format!("`{text}` is read as a terminal, not as the rule's number"),
            "put the number before the rule",
        ),
        _ if runs_together(text, has_rules) => (
            format!("`{text}` is read as one terminal"),
            "put spaces between symbols",
        ),
        _ => return None,
    };
    let hint = format!("{advice}, or write `'{text}'` if the terminal is meant");
    Some(Diagnostic::warning(message).at(word.span, "").hint(hint))
}

/// The quote that belongs in `‘|’`, or in an `E’` whose rules are those of `E'`, or the reverse.
fn misquoted(text: &str, has_rules: &dyn Fn(&str) -> bool) -> Option<char> {
    let mut characters = text.chars();
    let (first, last) = (characters.next()?, characters.next_back()?);
    let quoted = straight_quote(first).filter(|&it| it == straight_quote(last).unwrap_or(last));
    let is_primed = || has_rules(&text.replace('’', "'")) || has_rules(&text.replace('\'', "’"));
    quoted.or_else(|| (matches!(last, '’' | '\'') && is_primed()).then_some('\''))
}

/// Whether it reads like `a|b`, `E+T` or `aSb`.
pub(super) fn runs_together(text: &str, has_rules: &dyn Fn(&str) -> bool) -> bool {
    if text.contains('|') && text.contains(char::is_alphanumeric) {
        return true;
    }
    if text.starts_with('<') && text.ends_with('>') {
        return false;
    }
    let mut names = text.split(|it: char| !it.is_alphanumeric() && !"_'-".contains(it));
    let mut capitals = text.matches(char::is_uppercase).peekable();
    names.any(has_rules) || (capitals.peek().is_some() && capitals.all(has_rules))
}

/// Names both readings of a word that could be one terminal or these `symbols`.
pub(super) fn about_spaces(word: Piece<'_>, symbols: &[Piece<'_>], is_parted: bool) -> Diagnostic {
    let texts: Vec<&str> = symbols.iter().gather_map(|it| it.text);
    let (text, spaced): (&str, String) = (word.text, texts.join(" "));
    let message: String = match is_parted {
        true => format!("`{text}` is read as `{spaced}`, not as one terminal"),
        false => format!("`{text}` is read as one terminal, not as `{spaced}`"),
    };
    let hint: String = format!("write `{spaced}` or `'{text}'` to say which is meant");
    Diagnostic::warning(message).at(word.span, "").hint(hint)
}

/// Warns of the `*` in `item*`, but not of that in `SS*`, which is a postfix operator.
pub(super) fn about_repeat(parts: &[Part<'_>]) -> Option<Diagnostic> {
    let [operands @ .., last] = parts else {
        return None;
    };
    let is_postfix: bool =
        operands.len() > 1 && operands.iter().all(|it| it.kind == Kind::Nonterminal);
    let is_repeat: bool = !operands.is_empty() && ["*", "+", "?"].contains(&last.piece.text);
    (is_repeat && !is_postfix).then(|| not_ebnf(last.piece))
}

fn not_ebnf(mark: Piece<'_>) -> Diagnostic {
    let (meaning, rule): (&str, &str) = match mark.text {
        "[" | "?" => ("an option", "X -> a | ε"),
        "(" => ("a group", "X -> a | b"),
        "+" => ("a repeat", "X -> X a | a"),
        _ => ("a repeat", "X -> X a | ε"),
    };
    let text: &str = mark.text;
    Diagnostic::warning(format!("`{text}` is read as a terminal, not as {meaning} of EBNF"))
        .at(mark.span, "")
        .hint(format!(
            "give {meaning} a rule of its own, like `{rule}`, or write `'{text}'` if the terminal is meant"
        ))
}

/// Warns, once for each, of terminals that other notations use to give rules their shape.
pub(super) fn about_layout(
    all: &[Alternative<'_>],
    is_tight: bool,
    is_lettered: bool,
    problems: &Problems,
) {
    // `a [ i ]` is common in plain grammars, so brackets need some other sign of EBNF.
    let is_formal: bool = all.iter().any(|it| {
        it.head.text.starts_with('<') || it.words.iter().any(|it| it.unquoted().is_some())
    });
    let has_bars: bool = all.windows(2).any(|it| it[0].head.span == it[1].head.span);
    let mut warned: Vec<&str> = Vec::new();
    for (index, alternative) in all.iter().enumerate() {
        let words: &[Piece<'_>] = &alternative.words;
        let has = |text: &str| words.iter().any(|it| it.text == text);
        let is_open: bool = !has(")")
            && (all[index + 1..].iter().take(8))
                .take_while(|it| it.head.span == alternative.head.span)
                .any(|it| it.words.len() > 1 && closes_first(&it.words));
        for (position, &word) in words.iter().enumerate() {
            let text: &str = word.text;
            let follows_rule = || {
                let is_listed: bool =
                    position > 1 && words[position - 2].text.ends_with([',', ';']);
                is_tight || is_listed || alternative.number.is_some()
            };
            let warning = |meaning: &str, advice: &str| {
                Diagnostic::warning(format!("`{text}` is read as a terminal, not as {meaning}"))
                    .at(word.span, "")
                    .hint(format!(
                        "{advice}, or write `'{text}'` if the terminal is meant"
                    ))
            };
            problems.add(match text {
                _ if warned.contains(&text) => continue,
                "{" if words.len() > 1 => not_ebnf(word),
                "[" if words.len() > 1 && is_formal => not_ebnf(word),
                "(" if words.len() > 1 && is_open => not_ebnf(word),
                "/" if is_lettered && !has_bars => {
                    warning("the bar between alternatives", "type `|` in its place")
                }
                _ if ARROWS.contains(&text) && follows_rule() => warning(
                    "the arrow of another rule",
                    "give each rule a line of its own",
                ),
                _ => continue,
            });
            warned.push(text);
        }
    }
}

/// Whether a `)` comes before any `(`.
fn closes_first(words: &[Piece<'_>]) -> bool {
    let first: Option<&Piece<'_>> = words.iter().find(|it| matches!(it.text, "(" | ")"));
    first.is_some_and(|it| it.text == ")")
}

/// Refuses a title that is a rule with a faulty arrow, and warns of one that might be.
pub(super) fn about_title(title: Piece<'_>, nonterminals: &Names<'_>) -> Option<Diagnostic> {
    let has_rules = |name: &str| nonterminals.contains(name);
    let first: &str = title
        .text
        .split(|it: char| it.is_whitespace() || ":=".contains(it))
        .next()?;
    let rest: Piece<'_> = title.after(first.len());
    let has_sign: bool = rest
        .text
        .starts_with(|it: char| !it.is_alphanumeric() && it != '(');
    if nonterminals.is_empty() || title.text.contains('|') || (has_sign && has_rules(first)) {
        return Some(no_arrow(title));
    }
    // Prose has words, where a rule has symbols. In prose, `A` is an article and `G:` a name.
    let is_article: bool = first == "A" && rest.words().all(|it| it.text.len() > 2);
    let is_symbol: bool = first.chars().count() == 1 || first.starts_with('<') || has_rules(first);
    let is_doubtful: bool = (is_symbol && !is_article)
        || (has_sign && !rest.text.starts_with(':'))
        || rest.words().any(|it| has_rules(it.text));
    (is_doubtful && rest.text != ":").then(|| {
        Diagnostic::warning("this line is read as a title, not as a rule, since it has no arrow")
            .at(title.span, "")
            .hint("start a title with `#`, or write the rule like `E -> E + T | T`")
    })
}
