//! What could be written at the cursor.

use std::collections::HashSet;

use gen_lsp_types::{
    CompletionItem, CompletionItemKind, CompletionItemTextEdit, Range, TextDocumentPositionParams,
    TextEdit,
};
use lrgen_core::diagnostic::{Source, Span};
use lrgen_core::grammar::Method;
use lrgen_core::read::written::{DECLARATIONS, IN_RULES};

use super::hover::fixed_meaning;
use super::index::{Block, Index, Item, ItemKind, LISTS, Mention, at, holds};
use super::workspace::Workspace;

/// Its text, its kind among those that every client knows, and what is shown beside it.
type Offer = (String, CompletionItemKind, Option<String>);

pub fn complete(workspace: &Workspace, at: &TextDocumentPositionParams) -> Vec<CompletionItem> {
    let Some(&(snapshot, cursor)) = workspace.places(at).first() else {
        return Vec::new();
    };
    let (source, index) = (&snapshot.source, snapshot.index());
    let (replaced, mut offers) = Context {
        source,
        index,
        cursor,
    }
    .offers()
    .unwrap_or((cursor, Vec::new()));
    let mut seen: HashSet<String> = HashSet::new();
    offers.retain(|it| seen.insert(it.0.clone()));
    let range: Range = snapshot.range(replaced);
    let item = |(label, kind, detail): Offer| CompletionItem {
        text_edit: Some(CompletionItemTextEdit::TextEdit(TextEdit::new(
            range,
            label.clone(),
        ))),
        label,
        kind: Some(kind),
        detail,
        ..CompletionItem::default()
    };
    offers.into_iter().map(item).collect()
}

fn keywords<'a>(words: impl IntoIterator<Item = &'a str>) -> Vec<Offer> {
    (words
        .into_iter()
        .map(|it| (it.into(), CompletionItemKind::Keyword, None)))
    .collect()
}

struct Context<'a> {
    source: &'a Source,
    index: &'a Index,
    cursor: Span,
}

impl Context<'_> {
    /// The text that an offer replaces, and the offers.
    fn offers(&self) -> Option<(Span, Vec<Offer>)> {
        let Self {
            source,
            index,
            cursor,
        } = *self;
        let before: &str = source.slice(cursor.with_range(0..cursor.start()));
        let from = |rest: &str| cursor.with_range(rest.len()..cursor.end());
        let stem: &str = before.trim_end_matches(|it: char| it.is_alphanumeric() || it == '_');
        let previous: Span =
            from(&before[..before.char_indices().next_back().map_or(0, |it| it.0)]);
        if at(&index.comments, previous, |&it| it)
            .is_some_and(|&it| it.end() > cursor.end() || !source.slice(it).ends_with("*/"))
        {
            return None;
        }
        if let Some(block) = index
            .block(previous)
            .filter(|it| it.span.end() > cursor.end() || !it.is_sound)
        {
            let rest: &str = stem
                .strip_suffix("$$")
                .or(stem.strip_suffix("@$"))
                .or(stem.strip_suffix(['$', '@']))?;
            return Some((from(rest), self.references(block, &stem[rest.len()..][..1])));
        }
        if stem.ends_with("(?&") {
            return Some((from(stem), self.items(&[ItemKind::Pattern])));
        }
        if let Some(&quoted) = at(&index.quotations, previous, |&it| it) {
            return self.literals(quoted);
        }
        let dashed: &str =
            before.trim_end_matches(|it: char| it.is_ascii_alphabetic() || it == '-');
        if let Some(rest) = dashed.strip_suffix('%') {
            return (!rest.ends_with('%')).then(|| (from(rest), self.directives()));
        }
        Some((from(stem), self.names(stem.trim_end())?))
    }

    fn is_in_rules(&self) -> bool {
        let mut separators = self.index.separators.iter();
        let is_above =
            |it: &Span| it.file() == self.cursor.file() && it.end() <= self.cursor.start();
        separators.any(is_above) || self.index.rule_before(self.cursor).is_some()
    }

    fn directives(&self) -> Vec<Offer> {
        match self.is_in_rules() {
            true => keywords(IN_RULES.iter().copied()),
            false => keywords(DECLARATIONS.iter().copied().chain(["%if"])),
        }
    }

    /// `before` is the text up to the end of the last word or mark.
    fn names(&self, before: &str) -> Option<Vec<Offer>> {
        let (rules, tokens) = (ItemKind::Rule, ItemKind::Token);
        let with_literals =
            |kinds: &[ItemKind]| [self.items(kinds), self.known_literals()].concat();
        if before.ends_with("%prec") {
            return Some(with_literals(&[ItemKind::Level, tokens]));
        } else if self.is_in_rules() {
            let rule: Option<&Item> = self.index.rule_before(self.cursor);
            let is_open = |it: &&Item| {
                holds(it.extent, self.cursor) || !self.source.slice(it.extent).ends_with(';')
            };
            let parameters = rule
                .filter(is_open)
                .into_iter()
                .flat_map(|it| &it.parameters);
            let parameter = |&it: &Span| {
                (
                    self.source.slice(it).into(),
                    CompletionItemKind::Variable,
                    None,
                )
            };
            let mut offers: Vec<Offer> = parameters.map(parameter).collect();
            offers.extend(with_literals(&[rules, tokens]));
            offers.extend(keywords(LISTS.into_iter().chain(["error"])));
            return (!before.ends_with(['[', '#'])).then_some(offers);
        }
        let mut declarations = self.index.declarations.iter().rev();
        let (directive, _) = declarations
            .find(|it| it.1.file() == self.cursor.file() && it.1.start() < self.cursor.start())?;
        let modes = || [self.items(&[ItemKind::Mode]), keywords(["initial"])].concat();
        Some(match directive.as_str() {
            "%method" => keywords(Method::ALL.iter().map(|it| it.name())),
            "%optimize" => keywords(["size", "speed"]),
            "%derive" => keywords(["Clone", "PartialEq", "Eq", "Hash"]),
            "%mode" => modes(),
            "%token" | "%skip" if before.ends_with('(') => modes(),
            "%token" if before.ends_with("->") => keywords(["push", "pop", "begin"]),
            "%skip" if before.ends_with("->") => keywords(["push", "pop", "begin", "join"]),
            "%start" | "%type" => self.items(&[rules]),
            "%group" => with_literals(&[rules, tokens]),
            "%left" | "%right" | "%nonassoc" | "%precedence" | "%soft" | "%placeholder"
            | "%brackets" | "%implicit" => with_literals(&[tokens]),
            _ => return None,
        })
    }

    fn items(&self, kinds: &[ItemKind]) -> Vec<Offer> {
        let offer = |item: &Item| {
            let kind: CompletionItemKind = match item.kind {
                ItemKind::Rule => CompletionItemKind::Function,
                ItemKind::Mode => CompletionItemKind::Module,
                _ => CompletionItemKind::Value,
            };
            let detail: Option<String> = Some(item.head.clone()).filter(|it| !it.is_empty());
            (self.source.slice(item.name).into(), kind, detail)
        };
        self.index
            .items
            .iter()
            .filter(|it| kinds.contains(&it.kind))
            .map(offer)
            .collect()
    }

    fn known_literals(&self) -> Vec<Offer> {
        let is_literal = |it: &&Mention| {
            self.source.slice(it.span).starts_with('\'') && !holds(it.span, self.cursor)
        };
        let literals = self.index.mentions.iter().filter(is_literal);
        (literals.map(|it| {
            (
                self.source.slice(it.span).into(),
                CompletionItemKind::Value,
                None,
            )
        }))
        .collect()
    }

    /// An offer replaces what has been typed of a literal, and a closing quote that the editor has added.
    fn literals(&self, quoted: Span) -> Option<(Span, Vec<Offer>)> {
        let typed: Span = quoted.before().to(self.cursor);
        let text: &str = self.source.slice(typed).strip_prefix('\'')?;
        let rest: &str = self.source.slice(self.cursor.to(quoted));
        let replaced: Span =
            typed.with_range(typed.start()..typed.end() + usize::from(rest.starts_with('\'')));
        (!text.ends_with('\'')).then(|| (replaced, self.known_literals()))
    }

    fn references(&self, block: &Block, sigil: &str) -> Vec<Offer> {
        let offer = |name: &str, detail: Option<&str>| {
            (
                format!("{sigil}{name}"),
                CompletionItemKind::Variable,
                detail.map(String::from),
            )
        };
        let fixed =
            |name: &&str| Some(offer(name, Some(fixed_meaning(&format!("{sigil}{name}"))?)));
        let Some((rule, alternative, before)) = self.index.action(block.span) else {
            let lead: &str = self
                .source
                .slice(block.span.with_range(0..block.span.start()))
                .trim_end();
            let names: &[&str] = match self.index.declaration(block.span).map_or("", |it| &it.0) {
                "%token" | "%skip" if lead.ends_with("more") || lead.ends_with("%if") => {
                    &["1", "rest"]
                }
                "%token" if lead.ends_with("match") => &["$"],
                "%token" | "%skip" => &["1", "$", "fail", "report"],
                "%placeholder" => &["$"],
                _ => &[],
            };
            return names.iter().filter_map(fixed).collect();
        };
        let mut offers: Vec<Offer> = Vec::new();
        for (position, operand) in alternative.operands[..before].iter().enumerate() {
            let detail: Option<&str> = Some(self.source.slice(operand.span));
            let names = operand.names.iter().map(|it| it.0.as_str());
            let own = names.filter(|it| alternative.resolve(it, before).0 == [position]);
            offers.extend(own.take(1).map(|it| offer(it, detail)));
            offers.push(offer(&(position + 1).to_string(), detail));
        }
        offers.push(offer("$", Some(&rule.head)));
        offers.extend(["fail", "report"].iter().filter_map(fixed));
        offers
    }
}
