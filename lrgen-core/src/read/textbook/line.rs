//! What each line is: a declaration, a title, or a rule with its number, head and arrow.

use super::piece::Piece;
use super::{EMPTY, RULE_FORM};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::RuleNumber;
use crate::hash::Set;
use crate::read::problems::Problems;

/// The last two are what slides with the fonts Wingdings and Symbol paste as.
pub(super) const ARROWS: [&str; 19] = [
    "->", "→", "⟶", "::=", "-->", "--->", "–>", "—>", "−>", "⩴", "↦", "⇾", "⭢", "➔", "➜", "➝", "➞",
    "\u{f0e0}", "\u{f0ae}",
];

/// These also mean "derives" or "becomes", so they count only in a file that has no other arrow.
const LOOSE_ARROWS: [&str; 6] = ["=>", "==>", "⇒", "⟹", ":=", "≔"];

const BULLETS: [&str; 7] = ["•", "◦", "▪", "-", "–", "*", "\u{f0b7}"];
const NUMBER_OPENERS: [&str; 9] = ["Rule ", "rule ", "R", "r", "P", "p", "(", "[", ""];
const NUMBER_CLOSERS: [char; 4] = ['.', ')', ']', ':'];
const MAX_DIGITS: usize = 6;

/// The number that a rule is written with.
#[derive(Clone, Copy)]
pub(super) struct Number {
    pub(super) value: RuleNumber,
    pub(super) span: Span,
}

/// A line of alternatives.
pub(super) struct RuleLine<'a> {
    pub(super) number: Option<Number>,
    pub(super) head: Piece<'a>,
    /// The head, or what stands for it in a line that continues a rule.
    pub(super) opener: Span,
    pub(super) body: Piece<'a>,
}

/// The lines of a file by their kinds.
#[derive(Default)]
pub(super) struct Layout<'a> {
    pub(super) declarations: Vec<Piece<'a>>,
    pub(super) rules: Vec<RuleLine<'a>>,
    /// The lines with no arrow above the first rule, without their numbers.
    pub(super) titles: Vec<Piece<'a>>,
}

struct Sorter<'a> {
    layout: Layout<'a>,
    arrows: Vec<&'static str>,
    /// The words that do not start their line. A head among them is a name, however it looks.
    used: Set<&'a str>,
    head: Option<Piece<'a>>,
}

pub(super) fn layout<'a>(lines: &[Piece<'a>], problems: &Problems) -> Layout<'a> {
    let mut sorter: Sorter<'a> = Sorter {
        layout: Layout::default(),
        arrows: ARROWS.to_vec(),
        used: Set::default(),
        head: None,
    };
    let mut has_arrow: bool = false;
    for &line in lines {
        has_arrow |= sorter.starts_rule(line) || sorter.starts_rule(label(line).1);
        for word in line.words().skip(1) {
            sorter.used.insert(word.text);
        }
    }
    if !has_arrow {
        sorter.arrows.extend_from_slice(&LOOSE_ARROWS);
    }
    for &line in lines {
        if line.text.starts_with('%') {
            sorter.layout.declarations.push(line);
        } else if let Err(problem) = sorter.line(line, problems.has_errors()) {
            problems.add(problem);
        }
        if problems.is_full() {
            break;
        }
    }
    sorter.layout
}

impl<'a> Sorter<'a> {
    /// What stands before and after the arrow.
    fn sides(&self, line: Piece<'a>) -> Option<(Piece<'a>, Piece<'a>)> {
        let found = |arrow: &&str| Some((line.text.find(arrow)?, arrow.len()));
        let (start, length) = self.arrows.iter().filter_map(found).min()?;
        let is_rule: bool = !line.text.starts_with(['|', '%']);
        is_rule.then(|| (line.part(0, start), line.after(start + length)))
    }

    fn starts_rule(&self, line: Piece<'a>) -> bool {
        self.sides(line).is_some_and(|(head, _)| is_head(head))
    }

    /// The line without its label. In `1 -> a`, the `1` is a nonterminal.
    fn unlabelled(&self, line: Piece<'a>) -> (Option<Number>, Piece<'a>) {
        let (number, rest) = label(line);
        let Some((head, _)) = self.sides(line).filter(|it| is_head(it.0)) else {
            return (number, rest);
        };
        let follows_number: bool = (self.layout.rules.last()).is_some_and(|it| it.number.is_some());
        let continues: bool = follows_number && !head.text.starts_with(char::is_alphabetic);
        let is_label: bool =
            !self.used.contains(head.text) && (continues || self.starts_rule(rest));
        if is_label {
            (number, rest)
        } else {
            (None, line)
        }
    }

    fn line(&mut self, line: Piece<'a>, has_failed: bool) -> Result<(), Diagnostic> {
        if is_decoration(line) && !self.starts_rule(line) {
            return Ok(());
        }
        let (mut number, mut rest) = self.unlabelled(line);
        // Books print numbered rules in columns.
        while let Some(start) = number.and_then(|_| self.next_column(rest)) {
            self.rule(number, rest.part(0, start))?;
            (number, rest) = label(rest.after(start));
        }
        if rest.text.starts_with('|') || self.sides(rest).is_some() {
            self.rule(number, rest)
        } else if self.head.is_none() && !has_failed {
            let title: Piece<'a> = if number.is_some() { rest } else { line };
            self.layout.titles.push(title);
            Ok(())
        } else {
            Err(no_arrow(line))
        }
    }

    /// Where another numbered rule starts in this line.
    fn next_column(&self, line: Piece<'a>) -> Option<usize> {
        let offset = |span: Span| span.start() - line.span.start();
        for word in line.words().skip(1) {
            if word.text.ends_with(NUMBER_CLOSERS) && numbered(word).is_some() {
                let last: Piece<'a> = line.after(offset(word.span)).words().take(3).last()?;
                let start: usize = offset(word.span) + word.text.len();
                if self.starts_rule(line.part(start, offset(last.span) + last.text.len())) {
                    return Some(offset(word.span));
                }
            }
        }
        None
    }

    fn rule(&mut self, number: Option<Number>, line: Piece<'a>) -> Result<(), Diagnostic> {
        let (opener, body) = match self.sides(line) {
            // An arrow alone repeats the head above it.
            Some((head, body)) if head.text.is_empty() && self.head.is_some() => (line, body),
            Some((head, body)) => {
                self.head = Some(head);
                if !is_head(head) {
                    let place: Piece<'a> = if head.text.is_empty() { line } else { head };
                    let message: &str = "a rule needs one nonterminal before its arrow";
                    return Err(place.error(message).hint(RULE_FORM));
                }
                (head, body)
            }
            None if line.text.starts_with('|') => (line.part(0, 1), line.after(1)),
            None => return Err(no_arrow(line)),
        };
        let Some(head) = self.head else {
            let message: &str = "there is no rule for this `|` to continue";
            return Err(opener.error(message).hint(RULE_FORM));
        };
        self.layout.rules.push(RuleLine {
            number,
            head,
            opener: opener.span,
            body,
        });
        Ok(())
    }
}

pub(super) fn no_arrow(line: Piece<'_>) -> Diagnostic {
    let mut error: Diagnostic = line.error("this line has no arrow");
    let second: &str = line.words().nth(1).map_or("", |it| it.text);
    if LOOSE_ARROWS.contains(&second) {
        error = error.note(format!(
            "`{second}` is an arrow only in a file that has no other kind"
        ));
    }
    error.hint(RULE_FORM)
}

/// One word, or several as in `<digit sequence>`.
fn is_head(head: Piece<'_>) -> bool {
    let is_one: bool =
        head.words().count() == 1 || Piece::bracketed_name(head.text) == Some(head.text);
    is_one && head.unquoted().is_none() && !EMPTY.contains(&head.text)
}

/// A `//` comment, an underline or a Markdown fence.
fn is_decoration(line: Piece<'_>) -> bool {
    let is_stroke = |it: char| "-=_─".contains(it);
    line.text.starts_with("//")
        || line.text.starts_with("```")
        || (line.text.len() > 2 && line.text.chars().all(is_stroke))
}

/// Takes a number, a bullet or a name such as `G:` off the front of a line.
fn label(line: Piece<'_>) -> (Option<Number>, Piece<'_>) {
    if let Some((number, rest)) = numbered(line) {
        return (Some(number), rest);
    }
    let first: &str = line.words().next().map_or("", |it| it.text);
    let rest: Piece<'_> = line.after(first.len());
    // In `S: a -> b`, the colon is more likely meant as the arrow.
    let is_name: bool = first.ends_with(':') && first.starts_with(['G', 'P']);
    let is_label: bool = (BULLETS.contains(&first) || is_name) && !rest.text.is_empty();
    (None, if is_label { rest } else { line })
}

/// The number in `1.`, `(1)`, `[1]`, `R1:` or `1` with a space, and what follows it.
pub(super) fn numbered(line: Piece<'_>) -> Option<(Number, Piece<'_>)> {
    let opener: &str = NUMBER_OPENERS
        .iter()
        .find(|it| line.text.starts_with(**it))?;
    let digits: &str = &line.text[opener.len()..];
    let closers: &str = digits.trim_start_matches(|it: char| it.is_ascii_digit());
    let digits: &str = &digits[..digits.len() - closers.len()];
    let rest: &str = closers.trim_start_matches(NUMBER_CLOSERS);
    let is_closed: bool = rest.len() < closers.len();
    let is_bare: bool = opener.is_empty() && rest.starts_with(char::is_whitespace);
    if digits.len() > MAX_DIGITS || !(is_closed || is_bare) {
        return None;
    }
    let end: usize = line.text.len() - rest.len();
    let number: Number = Number {
        value: RuleNumber::new(digits.parse().ok()?),
        span: line.part(0, end).span,
    };
    Some((number, line.after(end)))
}
