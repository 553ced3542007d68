//! A file's tokens and comments, cut into the stretches that may each start a line.

use std::collections::HashSet;

use lrgen_core::diagnostic::{FileId, Source, SourceFile, Span};
use lrgen_core::read::written::{Kind, Written};

/// A token or a comment.
#[derive(Clone, Copy)]
pub struct Atom<'a> {
    /// `None` for a comment.
    pub kind: Option<&'a Kind>,
    pub file: &'a SourceFile,
    pub span: Span,
    /// How many line breaks there are between it and the atom before.
    pub breaks: usize,
    /// Whether it touches the atom before.
    pub touches: bool,
    /// Whether the parser warns of the blanks around it.
    pub is_doubtful: bool,
}

impl<'a> Atom<'a> {
    pub fn text(&self) -> &'a str {
        &self.file.text()[self.span.range()]
    }

    pub fn is_comment(&self) -> bool {
        self.kind.is_none()
    }

    pub fn is_mark(&self, marks: &str) -> bool {
        matches!(self.kind, Some(&Kind::Mark(mark)) if marks.contains(mark))
    }

    pub fn is_block(&self) -> bool {
        matches!(self.kind, Some(Kind::Block(_)))
    }

    /// Whether it is Rust in braces on several lines.
    pub fn is_tall_block(&self) -> bool {
        self.is_block() && self.text().contains('\n')
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Also `%%` and Rust items.
    Declaration,
    /// A rule up to its `:`.
    Head,
    /// With the `:` or `|` before it.
    Alternative,
    /// A rule's `;`.
    Closer,
    /// The end of the file, which may have comments above it.
    End,
}

pub struct Row<'a> {
    pub role: Role,
    /// The comments on the lines above.
    pub above: Vec<Atom<'a>>,
    /// It starts and ends with a token.
    pub atoms: Vec<Atom<'a>>,
    /// The comments that follow on the last token's line.
    pub beside: Vec<Atom<'a>>,
}

impl Row<'_> {
    /// Whether a blank line comes between the row before and its first token.
    pub fn is_set_off(&self) -> bool {
        (self.above.iter().chain(&self.atoms[..1])).any(|it| it.breaks > 1)
    }
}

/// Every token and comment in order, the end of the file last.
pub fn atoms<'a>(source: &'a Source, written: &Written<'a>) -> Vec<Atom<'a>> {
    let tokens = written.tokens(FileId::ROOT).iter();
    let comments = written.comments(FileId::ROOT).into_iter();
    let mut all: Vec<(Span, Option<&Kind>)> = (tokens.map(|it| (it.span, Some(&it.kind))))
        .chain(comments.map(|span| (span, None)))
        .collect();
    all.sort_by_key(|it| it.0.start());
    let doubted: HashSet<Span> = (written.diagnostics.iter().filter_map(|it| it.span())).collect();
    let (file, mut end) = (source.root(), 0);
    let atom = |(span, kind): (Span, Option<&'a Kind>)| {
        let gap: &str = &file.text()[std::mem::replace(&mut end, span.end())..span.start()];
        Atom {
            kind,
            file,
            span,
            breaks: gap.matches('\n').count(),
            touches: gap.is_empty(),
            is_doubtful: matches!(kind, Some(Kind::Mark(_))) && doubted.contains(&span),
        }
    };
    all.into_iter().map(atom).collect()
}

/// The file must have no syntax error.
pub fn cut<'a>(source: &'a Source, written: &Written<'a>) -> Vec<Row<'a>> {
    let names: HashSet<Span> = (written.tree.definitions.iter().map(|it| it.name.span)).collect();
    let mut rows: Vec<Row<'a>> = Vec::new();
    let mut comments: Vec<Atom<'a>> = Vec::new();
    let mut depth: usize = 0;
    for atom in atoms(source, written) {
        if atom.is_comment() {
            comments.push(atom);
            continue;
        }
        let starts_rule: bool =
            names.contains(&atom.span) || matches!(atom.text(), "%inline" | "%extend");
        let role: Option<Role> = match (rows.last().map(|it| it.role), atom.kind) {
            (_, Some(Kind::End)) => Some(Role::End),
            (_, Some(Kind::Separator | Kind::Items(_))) => Some(Role::Declaration),
            (Some(Role::Head), _) => atom.is_mark(":→").then_some(Role::Alternative),
            _ if starts_rule => Some(Role::Head),
            (Some(Role::Alternative | Role::Closer), _) if atom.is_mark(";") => Some(Role::Closer),
            (Some(Role::Alternative | Role::Closer), _) => {
                (depth == 0 && atom.is_mark("|")).then_some(Role::Alternative)
            }
            (Some(_), Some(Kind::Directive)) => (atom.text() != "%if").then_some(Role::Declaration),
            (Some(_), _) => None,
            (None, _) => Some(Role::Declaration),
        };
        depth = depth + usize::from(atom.is_mark("(")) - usize::from(atom.is_mark(")"));
        if let Some(last) = rows.last_mut() {
            if role.is_none() {
                last.atoms.extend(comments.drain(..).chain([atom]));
                continue;
            }
            let count: usize = comments.iter().take_while(|it| it.breaks == 0).count();
            last.beside.extend(comments.drain(..count));
        }
        rows.push(Row {
            role: role.unwrap_or(Role::Declaration),
            above: std::mem::take(&mut comments),
            atoms: vec![atom],
            beside: Vec::new(),
        });
    }
    rows
}
