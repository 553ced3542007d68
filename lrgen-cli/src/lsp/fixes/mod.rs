//! From the steps of a fix to edits of the text.

mod mid_rule;

use lrgen_core::diagnostic::{FileId, Fix, Rank, Source, Span, Step};
use lrgen_core::specification::Notation;

use super::index::{Entity, Index, Item};
use super::snapshot::{Edit, Snapshot};

/// The edits, in order, of a fix for the problem at `place`. There are none if a step cannot be made.
pub fn edits(snapshot: &Snapshot, place: Span, fix: &Fix) -> Option<Vec<Edit>> {
    if snapshot.notation != Notation::Lrgen {
        return None;
    }
    let (source, index) = (&snapshot.source, snapshot.outline());
    let editor: Editor<'_> = Editor {
        source,
        index,
        place,
        steps: &fix.steps,
    };
    let mut edits: Vec<Edit> = Vec::new();
    for step in &fix.steps {
        for edit in editor.step(step)? {
            // Two tokens of one line may each ask for another directive.
            if edit.0.range().is_empty() || edits.iter().all(|it| it.0 != edit.0) {
                edits.push(edit);
            }
        }
    }
    edits.sort_by_key(|it| it.0);
    // Clients disagree on the order of edits that touch.
    edits.dedup_by(|next, last| {
        let touches: bool = last.0.after() == next.0.before();
        if touches {
            *last = (last.0.to(next.0), format!("{}{}", last.1, next.1));
        }
        touches
    });
    let are_apart: bool = edits.is_sorted_by(|one, next| one.0.after() <= next.0.before());
    (are_apart && !edits.is_empty()).then_some(edits)
}

struct Editor<'a> {
    source: &'a Source,
    index: &'a Index,
    place: Span,
    steps: &'a [Step],
}

impl Editor<'_> {
    fn step(&self, step: &Step) -> Option<Vec<Edit>> {
        let index: &Index = self.index;
        let given =
            |directive: &str| Some(index.declarations.iter().find(|it| it.0 == directive)?.1);
        Some(vec![match step {
            Step::Replace(span, text) => (*span, text.clone()),
            Step::Set(directive, line) => match given(directive) {
                Some(old) => (old, line.clone()),
                None => self.last_in(FileId::ROOT, line)?,
            },
            Step::Unset(directive) => {
                return Some(Vec::from_iter(given(directive).map(|it| self.remove(it))));
            }
            Step::Rank(rank, directive, names) => self.rank(*rank, directive, names.trim())?,
            Step::Associate(token, directive) => {
                let (old, line) = index.declaration(*token)?;
                (
                    line.with_range(line.start()..line.start() + old.len()),
                    directive.to_string(),
                )
            }
            Step::Inline(name) => (
                index.item(&Entity::Symbol(name.clone()))?.name.before(),
                "%inline ".into(),
            ),
            Step::MoveActions(actions) => return mid_rule::move_all(self.source, index, actions),
            Step::DeclareToken(name) => self.declare_token(name)?,
            Step::DefineRule(name) => {
                let last = || index.items.iter().rfind(|it| !it.alternatives.is_empty());
                let rule: &Item = index.rule_before(self.place).or_else(last)?;
                // Only the last rule of a file may lack its `;`.
                let is_ended: bool = self.source.slice(rule.extent).ends_with(';');
                let line: String = format!("\n{name} : '{name}' ;");
                match is_ended {
                    true => self.after(rule.extent, &line),
                    false => (rule.extent.after(), format!(" ;\n{line}")),
                }
            }
        }])
    }

    /// A name is declared in the file that needs it, which other grammars may share, if that has
    /// a place for declarations.
    fn home(&self) -> FileId {
        let mut files = self.index.separators.iter().map(|it| it.file());
        files
            .find(|&it| it == self.place.file())
            .unwrap_or(FileId::ROOT)
    }

    /// Those that the fix leaves in a file.
    fn declarations(&self, file: FileId) -> impl Iterator<Item = &(String, Span)> {
        let stays = |directive: &str| {
            !(self.steps.iter()).any(|it| matches!(it, Step::Unset(gone) if *gone == directive))
        };
        (self.index.declarations.iter()).filter(move |it| it.1.file() == file && stays(&it.0))
    }

    fn rank(&self, rank: Rank, directive: &str, names: &str) -> Option<Edit> {
        let line: String = format!("{directive} {names}");
        let line_of = |token: &Span| Some(self.index.declaration(*token)?.1);
        let levels: &[Span] = &self.index.levels;
        Some(match rank {
            _ if levels.is_empty() => self.last_in(self.home(), &line)?,
            Rank::Lowest => self.before(line_of(levels.first()?)?, &line),
            Rank::Highest => self.after(line_of(levels.last()?)?, &line),
            Rank::Above(token) => self.after(line_of(&token)?, &line),
            Rank::Beside(token) => (token.after(), format!(" {names}")),
        })
    }

    /// Its text is its name, until the user gives it a pattern.
    fn declare_token(&self, name: &str) -> Option<Edit> {
        let external = self
            .index
            .declarations
            .iter()
            .find(|it| it.0 == "%external");
        let line: String = match external {
            None => format!("%token {name} \"{name}\""),
            Some(&(_, span)) => {
                let path: &str = self.source.slice(span).split(['<', '>']).nth(1)?;
                let path: &str = path.rsplit([' ', '&']).find(|it| !it.is_empty())?;
                format!("%token {name} match {{ {path}::{} }}", camel_case(name))
            }
        };
        let file: FileId = self.home();
        let initial = self.declarations(file).take_while(|it| it.0 != "%mode");
        let last_token = initial.filter(|it| it.0 == "%token").last();
        match (
            last_token,
            self.declarations(file).find(|it| it.0 == "%mode"),
        ) {
            (Some(token), _) => Some(self.after(token.1, &line)),
            (_, Some(mode)) => Some(self.before(mode.1, &line)),
            _ => self.last_in(file, &line),
        }
    }

    /// Makes `line` the last declaration of a file.
    fn last_in(&self, file: FileId, line: &str) -> Option<Edit> {
        let separator = || self.index.separators.iter().find(|it| it.file() == file);
        Some(match self.declarations(file).last() {
            Some(last) => self.after(last.1, line),
            None => (separator()?.before(), format!("{line}\n")),
        })
    }

    /// The text before a span, and the text after it.
    fn around(&self, span: Span) -> (&str, &str) {
        let text: &str = self.source.file(span.file()).text();
        (&text[..span.start()], &text[span.end()..])
    }

    /// Adds a line after a span, and after a comment that ends its line.
    fn after(&self, span: Span, line: &str) -> Edit {
        let rest: &str = self.around(span).1.split('\n').next().unwrap_or_default();
        let is_last: bool = rest.trim().is_empty() || rest.trim().starts_with("//");
        let end: usize = span.end() + if is_last { rest.len() } else { 0 };
        (span.with_range(end..end), format!("\n{line}"))
    }

    /// Adds a line before a span, and before the `//` comments just above it.
    fn before(&self, span: Span, line: &str) -> Edit {
        let is_comment =
            |it: &&str| it.starts_with("//") && it.ends_with('\n') && !it.contains("*/");
        let above = self.around(span).0.split_inclusive('\n').rev();
        let start: usize = span.start() - above.take_while(is_comment).map(str::len).sum::<usize>();
        (span.with_range(start..start), format!("{line}\n"))
    }

    /// Removes a span, and its line if that holds nothing else.
    fn remove(&self, span: Span) -> Edit {
        let (before, after) = self.around(span);
        let (before, rest) = (
            before.trim_end_matches([' ', '\t']),
            after.trim_start_matches([' ', '\t']),
        );
        let end: usize = span.end() + after.len() - rest.len();
        let range = match (before.is_empty() || before.ends_with('\n')) && rest.starts_with('\n') {
            true => before.len()..end + 1,
            false => span.start()..end,
        };
        (span.with_range(range), String::new())
    }
}

/// `LEFT_BRACE` as `LeftBrace`.
fn camel_case(name: &str) -> String {
    let word = |word: &str| {
        let mut characters = word.chars();
        let first: String = characters
            .next()
            .into_iter()
            .flat_map(char::to_uppercase)
            .collect();
        first + &characters.as_str().to_lowercase()
    };
    name.split('_').map(word).collect()
}
