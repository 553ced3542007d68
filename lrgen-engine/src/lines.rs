//! The open levels of indentation and the open brackets, and the token that they call for.
//!
//! This is the algorithm of the Python Language Reference, section 2.1.8. It departs in comparing
//! indentation as text, so that no tab width is needed, and in going on after errors.

use core::cmp::Ordering::{Equal, Greater, Less};

use super::gap::{Gap, Indentation};
use super::id::TerminalId;
use super::layout::IndentTokens;
use super::linked::Linked;

/// Stands for any byte beyond ASCII in states that are code. None of them has an arm for it.
pub const OTHER_BYTE: u8 = 0x80;

/// What comes next in a gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// The token after the gap.
    Token,
    /// `NEWLINE`.
    Newline,
    /// `INDENT`.
    Indent,
    /// `DEDENT`.
    Dedent,
    /// An invalid token, since the indentation is that of no open level.
    Misfit,
}

impl Step {
    /// Those that stand for the tokens of `%indent`.
    pub const TOKENS: [Self; 3] = [Self::Newline, Self::Indent, Self::Dedent];

    /// What states that are code take for its first byte.
    #[inline(always)]
    pub fn byte(self) -> u8 {
        OTHER_BYTE + self as u8
    }

    /// The terminal of one of the three tokens.
    #[inline(always)]
    pub fn terminal(self, tokens: IndentTokens) -> Option<TerminalId> {
        match self {
            Self::Newline => Some(tokens.newline),
            Self::Indent => Some(tokens.indent),
            Self::Dedent => Some(tokens.dedent),
            Self::Token | Self::Misfit => None,
        }
    }
}

/// What opened a level. Only recovery makes more than the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    /// An `INDENT`.
    #[default]
    Indent,
    /// An `INDENT` that was passed over. No `DEDENT` closes the level.
    Skipped,
    /// Bad indentation. Nor does one close this level, and it gives way to those beneath it.
    Misfit,
    /// An `INDENT` that repair supplied in the gap from this offset. The level lasts for one line.
    Inserted(usize),
}

/// An open level of indentation. The default is the outermost.
#[derive(Clone, Copy, Debug, Default)]
pub struct Level {
    /// That of its lines.
    pub indentation: Indentation,
    /// What opened it.
    pub origin: Origin,
}

/// The next token in a gap, as states that are code see it. The default is for no gap, since they never
/// read the first.
#[derive(Clone, Copy, Debug, Default)]
pub struct Foreseen {
    /// The start of the gap.
    pub after: usize,
    /// The token's first byte, or that of its [`Step`], and its start.
    pub next: (u8, usize),
    /// The same for the token after a `NEWLINE`.
    pub after_newline: (u8, usize),
}

/// The state of layout.
#[derive(Default)]
pub struct Lines {
    /// The last gap that was measured.
    pub gap: Option<Gap>,
    /// The start of the gap in which the last line ended. A line has no token if it is still there.
    pub ended_at: usize,
    /// The levels, less the outermost.
    pub levels: Linked<Level>,
    /// The offset of each open bracket.
    pub brackets: Linked<usize>,
    /// It holds only while states that are code run.
    pub foreseen: Foreseen,
}

impl Lines {
    /// The gap from `start`, if it has been measured.
    #[inline(always)]
    pub fn gap_at(&self, start: usize) -> Option<Gap> {
        self.gap.filter(|gap| gap.start == start)
    }

    /// What comes next in the last gap. Asking again gives the same, until the step is taken.
    #[inline(always)]
    pub fn due(&mut self, bytes: &[u8]) -> Step {
        match self.gap {
            Some(gap) if gap.line.is_none() || !self.brackets.is_empty() => Step::Token,
            Some(gap) if gap.start != self.ended_at => Step::Newline,
            _ => self.due_after_newline(bytes),
        }
    }

    /// The same once the line before has ended.
    #[inline(always)]
    pub fn due_after_newline(&mut self, bytes: &[u8]) -> Step {
        self.due_by_width()
            .unwrap_or_else(|| self.due_by_search(bytes))
    }

    /// The step, if the widths of the line and of the two innermost levels decide it.
    #[inline(always)]
    pub fn due_by_width(&self) -> Option<Step> {
        let line = self.gap.as_ref()?.line.as_ref()?;
        let (level, below) = self.levels.split(self.levels.top).unwrap_or_default();
        let width = line.spaces().filter(|_| level.origin == Origin::Indent)?;
        match width.cmp(&level.indentation.spaces()?) {
            Equal => Some(Step::Token),
            Greater => Some(Step::Indent),
            Less => {
                let outer = self.levels.split(below).unwrap_or_default().0;
                (outer.indentation.spaces() == Some(width)).then_some(Step::Dedent)
            }
        }
    }

    #[inline(never)]
    fn due_by_search(&mut self, bytes: &[u8]) -> Step {
        let Some(
            gap @ Gap {
                line: Some(line), ..
            },
        ) = self.gap
        else {
            return Step::Token;
        };
        let is_equal = |level: Level| line.compare(level.indentation, bytes) == Some(Equal);
        let is_open = is_equal(Level::default()) || self.levels.iter().any(is_equal);
        loop {
            let level = self.levels.last().unwrap_or_default();
            return match (line.compare(level.indentation, bytes), level.origin) {
                (Some(Equal), Origin::Inserted(at))
                    if at != gap.start || gap.end == bytes.len() =>
                {
                    Step::Dedent
                }
                (Some(Equal), _) => Step::Token,
                (Some(Greater), origin) if origin != Origin::Misfit || !is_open => Step::Indent,
                _ if !is_open => Step::Misfit,
                (_, Origin::Indent | Origin::Inserted(_)) => Step::Dedent,
                (_, Origin::Skipped | Origin::Misfit) => {
                    self.levels.pop();
                    continue;
                }
            };
        }
    }

    /// Takes the step that is due in the last gap.
    #[inline(always)]
    pub fn take(&mut self, step: Step) {
        match (step, &mut self.gap) {
            (Step::Newline, Some(gap)) => self.ended_at = gap.start,
            (Step::Indent, _) => self.open_level(Origin::Indent),
            (Step::Dedent, _) => drop(self.levels.pop()),
            (Step::Misfit, Some(gap)) => {
                // The invalid token lies inside the gap, so the rest must not be read by itself.
                gap.is_blank = false;
                if self
                    .levels
                    .last()
                    .is_some_and(|it| it.origin == Origin::Misfit)
                {
                    self.levels.pop();
                }
                self.open_level(Origin::Misfit);
            }
            _ => {}
        }
    }

    /// Opens a level for the line after the last gap.
    #[inline]
    pub fn open_level(&mut self, origin: Origin) {
        let indentation = self.gap.and_then(|gap| gap.line).unwrap_or_default();
        self.levels.push(Level {
            indentation,
            origin,
        });
    }
}
