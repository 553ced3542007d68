//! Shares the user's code out among generated files, so that each piece can keep its line.
//!
//! An included file's pieces are the argument of a macro of their own, which is called in a *companion*
//! of the parser's file. The macro's body has the code around those pieces, and the includer's body has
//! an `include!` of the companion. A macro sees only its own arguments, so a piece that several need,
//! such as a `%param`, is copied to the end of each call.

use lrgen_core::diagnostic::{FileId, SourceFile, Span};
use lrgen_core::hash::Set;

use super::pieces::{Piece, Pieces, Share};

impl Pieces<'_> {
    /// Whether the code at `span` goes into a companion.
    pub(crate) fn is_apart(&self, span: Span) -> bool {
        self.stem.is_some() && !span.is_in_root()
    }

    /// Sends items to the macro that takes the piece at `span`. Gives them back if that is the root's.
    pub(crate) fn send(&mut self, span: Span, items: String) -> String {
        if !self.is_apart(span) {
            return items;
        }
        self.shares[span.file().index()].body += &items;
        String::new()
    }

    /// Takes the rest of an included file's code, once all else has been sent. Gives what stands for
    /// it in the includer's.
    pub(crate) fn enclose(&mut self, file: &SourceFile, code: String) -> String {
        let Some(stem) = self.stem else {
            return code;
        };
        let has_items: bool = self.leading_items.iter().any(|it| it.file() == file.id());
        let name: String = self.companion_name(stem, file);
        let share: &mut Share = &mut self.shares[file.id().index()];
        share.body.insert_str(0, &code);
        if share.body.is_empty() && !has_items {
            return String::new();
        }
        let call: String = format!("::core::include!({name:?});\n");
        share.companion = Some(name);
        call
    }

    /// `STEM.numbers.rs` for `numbers.g`, and `STEM.2.numbers.rs` for the second of that name.
    fn companion_name(&self, stem: &str, file: &SourceFile) -> String {
        let name: String = plain_stem(file);
        let mut count: usize = 1;
        for earlier in &self.source.files()[1..file.id().index()] {
            // Some file systems ignore case.
            count += usize::from(plain_stem(earlier).to_lowercase() == name.to_lowercase());
        }
        match count {
            1 => format!("{stem}.{name}.rs"),
            _ => format!("{stem}.{count}.{name}.rs"),
        }
    }

    /// The pieces that the macro of `file` takes, in order. `body` is the code around them.
    pub(super) fn taken_by(&self, file: FileId, body: &str) -> Vec<&Piece> {
        let is_root: bool = file == FileId::ROOT;
        let mut named: Set<usize> = Set::default();
        if self.source.files().len() > 1 {
            named.extend(metavariables(body));
        }
        let (mut own, mut foreign): (Vec<&Piece>, Vec<&Piece>) = (Vec::new(), Vec::new());
        for piece in &self.list {
            if piece.span.file() == file {
                own.push(piece);
            } else if is_root && (self.stem.is_none() || self.shared.contains(&piece.span))
                || metavariables(&piece.matcher).any(|it| named.contains(&it))
            {
                foreign.push(piece);
            }
        }
        own.append(&mut foreign);
        own
    }
}

/// A file's name without its extension, in characters that are safe in a path and in a comment.
pub(super) fn plain_stem(file: &SourceFile) -> String {
    let name: &str = file.base_name();
    let stem: &str = name.rsplit_once('.').map_or(name, |it| it.0);
    stem.replace(|it: char| !it.is_alphanumeric() && it != '-', "_")
}

/// The number of each metavariable in some code.
fn metavariables(code: &str) -> impl Iterator<Item = usize> {
    code.split("$m").skip(1).filter_map(|rest| {
        let digits: usize = rest.bytes().take_while(u8::is_ascii_digit).count();
        rest[..digits].parse().ok()
    })
}
