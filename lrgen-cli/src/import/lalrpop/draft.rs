//! The text of a `.g` in the making, which knows where each piece of it comes from.

use std::collections::HashSet;

use lrgen_core::diagnostic::Span;

use super::syntax::Noted;
use crate::import::spelling::{RESERVED, identifier};

#[derive(Clone, Default)]
pub struct Draft {
    pub text: String,
    /// From each offset on, the text comes from that place in the original.
    pub links: Vec<(usize, Span)>,
}

impl Draft {
    pub fn push(&mut self, text: &str) {
        self.text += text;
    }

    pub fn put(&mut self, text: &str, origin: Span) {
        self.links.push((self.text.len(), origin));
        self.push(text);
    }

    pub fn append(&mut self, other: &Self) {
        let offset: usize = self.text.len();
        (self.links).extend(other.links.iter().map(|it| (offset + it.0, it.1)));
        self.push(&other.text);
    }

    pub fn line(&mut self, text: &str, origin: Span) {
        self.put(text, origin);
        self.push("\n");
    }

    /// One blank line, unless there is one already.
    pub fn gap(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.push("\n");
        }
    }

    pub fn comments(&mut self, indent: &str, comments: &[String]) {
        for comment in comments {
            self.text.extend([indent, comment, "\n"]);
        }
    }

    /// Ends a line with the first comment, unless that is empty, and puts the others beneath.
    pub fn end_line(&mut self, indent: &str, comments: &[String]) {
        if let Some(first) = comments.first().filter(|it| !it.is_empty()) {
            self.text.extend(["  ", first]);
        }
        self.push("\n");
        self.comments(indent, comments.get(1..).unwrap_or_default());
    }

    /// A declaration with the comments of its original.
    pub fn noted<T>(&mut self, text: &str, original: &Noted<T>) {
        self.comments("", &original.above);
        self.put(text, original.span);
        self.end_line("", &original.beside);
    }
}

/// The names that the symbols of the `.g` have so far.
#[derive(Clone)]
pub struct Names(HashSet<String>);

impl Names {
    pub fn new<'a>(taken: impl Iterator<Item = &'a str>) -> Self {
        Self(taken.chain(RESERVED).map(str::to_owned).collect())
    }

    /// The name for a symbol of the user's, which is among those taken.
    pub fn keep(&mut self, name: &str) -> String {
        match identifier(name) == name && !RESERVED.contains(&name) {
            true => name.to_owned(),
            false => self.fresh(name),
        }
    }

    pub fn fresh(&mut self, wish: &str) -> String {
        let stem: String = identifier(wish);
        let (mut name, mut number) = (stem.clone(), 1);
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{stem}_{number}");
        }
        name
    }
}
