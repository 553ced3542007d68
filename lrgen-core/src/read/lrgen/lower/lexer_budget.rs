//! Limits on what is handed to the lexer, whose own limits apply only once the patterns are parsed.

use crate::read::lrgen::tree::{Spelling, Word};
use crate::read::problems::Problems;
use crate::specification::Block;

/// How many bytes all literals and patterns may have, with the names in them written out.
pub(super) const MAX_TEXT: usize = 1_000_000;

/// How many classes such as `\w` and `\p{L}` they may name, each of up to thousands of ranges.
const MAX_CLASSES: usize = 10_000;

/// How many classes may stand in patterns that ignore case and reach beyond ASCII. The case of a
/// class is folded one character at a time.
const MAX_FOLDED_CLASSES: usize = 100;

/// How many `$` and `@` the tokens' code may have, counted once for each pattern that shares it.
const MAX_REFERENCES: usize = 1_000_000;

#[derive(Default)]
pub(super) struct Budget {
    text: usize,
    classes: usize,
    folded_classes: usize,
    references: usize,
    exceeded: bool,
}

impl Budget {
    /// Whether there is room for one more literal or pattern.
    pub(super) fn admits(&mut self, problems: &Problems, word: Word) -> bool {
        self.text += word.text.len();
        if word.spelling == Spelling::Pattern && !self.exceeded {
            let escaped = word.text.split('\\').skip(1);
            self.classes += escaped
                .filter(|it| it.starts_with(['p', 'P', 'w', 'W', 'd', 'D']))
                .count();
            self.folded_classes += folded_classes(word.text);
        }
        let message = if self.exceeded {
            return false;
        } else if self.text > MAX_TEXT {
            format!("the literals and patterns have more than {MAX_TEXT} bytes, the limit")
        } else if self.classes > MAX_CLASSES {
            format!("the patterns name more than {MAX_CLASSES} Unicode classes, the limit")
        } else if self.folded_classes > MAX_FOLDED_CLASSES {
            format!(
                "patterns with `(?i)` have more than {MAX_FOLDED_CLASSES} wide classes, the limit"
            )
        } else {
            return true;
        };
        self.exceeded = true;
        problems.error(
            word.span,
            message,
            "match more broadly, and check the text in an action",
        );
        false
    }

    pub(super) fn is_exceeded(&self) -> bool {
        self.exceeded
    }

    /// Whether there is room for one more copy of `block`.
    pub(super) fn copies(&mut self, problems: &Problems, block: &Block) -> bool {
        self.references += block.references.len();
        if self.references > MAX_REFERENCES && !std::mem::replace(&mut self.exceeded, true) {
            let message =
                format!("the tokens' code has more than {MAX_REFERENCES} `$` and `@`, the limit");
            problems.error(
                block.span,
                message,
                "move the code to a function in `%code`",
            );
        }
        !self.exceeded
    }
}

/// At least as many as the pattern has classes whose case is costly to fold.
fn folded_classes(pattern: &str) -> usize {
    let count =
        |marks: &[&str]| -> usize { marks.iter().map(|it| pattern.matches(it).count()).sum() };
    let sets_flag = |flags: &str| {
        flags
            .split([':', ')', '<'])
            .next()
            .is_some_and(|it| it.contains('i'))
    };
    let ignores_case = pattern.split("(?").skip(1).any(sets_flag);
    let wide = [
        r"\p", r"\P", r"\w", r"\W", r"\S", r"\D", r"\x", r"\u", r"\U", "^",
    ];
    if ignores_case && (!pattern.is_ascii() || count(&wide) > 0) {
        count(&["[", r"\p", r"\P", "&&", "--", "~~"])
    } else {
        0
    }
}
