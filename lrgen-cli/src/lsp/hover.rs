//! What is shown about the name under the pointer.

use gen_lsp_types::{Contents, Hover, MarkupContent, MarkupKind, TextDocumentPositionParams};
use lrgen_core::diagnostic::{Source, Span};
use lrgen_core::explain::shortest_sentence;
use lrgen_core::grammar::{Grammar, NonterminalId, Sets, TerminalId};
use lrgen_core::lexer::Encoding;
use lrgen_core::read::read;
use lrgen_core::read::written::spell_type;
use lrgen_core::specification::{ActionBody, ActionInstance, Specification, ValueType};

use super::client::Client;
use super::diagnostics::Analyses;
use super::index::{Block, Entity, Index, Item, ItemKind, Mention, Operand, at, holds};
use super::snapshot::{Edit, Snapshot};
use super::workspace::Workspace;
use crate::wording;

/// How many tokens of a set or a sentence are shown.
const MAX_TOKENS: usize = 40;
/// How many calls of a rule with parameters are shown.
const MAX_CALLS: usize = 4;

/// The user's text stands only in code, where Markdown gives nothing a meaning.
enum Paragraph {
    Code(String),
    /// Some words of ours, and code on the same line unless that is empty.
    Line(&'static str, String),
}

use Paragraph::{Code, Line};

pub fn hover(
    workspace: &Workspace,
    analyses: &Analyses,
    at: &TextDocumentPositionParams,
    client: Client,
) -> Option<Hover> {
    let (snapshot, place) = *workspace.places(at).first()?;
    let (span, paragraphs) = match snapshot.index().reference(place) {
        Some((block, reference)) => (reference, of_reference(snapshot, block, reference)?),
        None => {
            let mention: &Mention = snapshot.index().mention(place)?;
            (
                mention.span,
                of_name(snapshot, mention, analyses.last_read(snapshot)),
            )
        }
    };
    let texts: Vec<String> = paragraphs
        .iter()
        .map(|it| it.render(client.markdown))
        .collect();
    (!texts.is_empty()).then(|| Hover {
        contents: Contents::MarkupContent(MarkupContent {
            kind: if client.markdown {
                MarkupKind::Markdown
            } else {
                MarkupKind::PlainText
            },
            value: texts.join("\n\n"),
        }),
        range: Some(snapshot.range(span)),
    })
}

impl Paragraph {
    fn render(&self, is_markdown: bool) -> String {
        let (Code(code) | Line(_, code)) = self;
        let longest: usize = code.split(|it| it != '`').map(str::len).max().unwrap_or(0);
        let ticks = |least: usize| "`".repeat(least.max(longest + 1));
        match self {
            Code(_) if is_markdown => format!("{0}lrgen\n{code}\n{0}", ticks(3)),
            Code(_) => code.clone(),
            Line(words, _) if code.is_empty() => words.to_string(),
            Line(words, _) if !is_markdown => format!("{words} {code}"),
            Line(words, _) => {
                let space: &str = if longest > 0 { " " } else { "" };
                format!(
                    "{words} {0}{space}{1}{space}{0}",
                    ticks(1),
                    wording::visible(code)
                )
            }
        }
    }
}

fn remark(words: &'static str) -> Paragraph {
    Line(words, String::new())
}

fn of_name(snapshot: &Snapshot, mention: &Mention, last_read: Option<&Snapshot>) -> Vec<Paragraph> {
    let (source, index, entity) = (&snapshot.source, snapshot.index(), &mention.entity);
    let mut lines: Vec<String> = Vec::new();
    let item: Option<&Item> = index.item(entity);
    for it in index
        .items_of(entity)
        .filter(|it| it.kind != ItemKind::Extension && !it.head.is_empty())
    {
        lines.extend(comments(source, index, it));
        lines.extend((!lines.contains(&it.head)).then(|| it.head.clone()));
    }
    let ranked = index
        .mentions_of(entity)
        .filter_map(|it| index.declaration(it.span));
    let mut ranked = ranked.filter(|it| index.levels.iter().any(|&level| holds(it.1, level)));
    lines.extend(ranked.next().map(|it| source.slice(it.1).to_owned()));
    let mut paragraphs: Vec<Paragraph> =
        Vec::from_iter((!lines.is_empty()).then(|| Code(lines.join("\n"))));
    match (entity, item) {
        (Entity::Symbol(name), Some(rule)) if !rule.alternatives.is_empty() => {
            if rule.value_type.is_none() {
                paragraphs.push(Line("Type:", "()".into()));
            }
            if snapshot.specification().is_some() {
                paragraphs.extend(of_rule(snapshot, name));
            } else if let Some(facts) = last_read
                .map(|it| of_rule(it, name))
                .filter(|it| !it.is_empty())
            {
                paragraphs.push(remark("When the grammar last had no mistakes:"));
                paragraphs.extend(facts);
            }
        }
        (&Entity::Local(span), _) => paragraphs.extend(of_local(snapshot, span)),
        (Entity::Symbol(name), None) => paragraphs.extend(built_in(name).map(remark)),
        _ => {}
    }
    paragraphs
}

fn built_in(name: &str) -> Option<&'static str> {
    Some(match name {
        "error" => "A place to recover from a syntax error.",
        "sep0" => "None or more of the first argument, with the second between them.",
        "sep1" => "One or more of the first argument, with the second between them.",
        "sep_trailing" => {
            "None or more of the first argument, with the second between them and perhaps after the last."
        }
        _ => return None,
    })
}

fn of_local(snapshot: &Snapshot, span: Span) -> Option<Paragraph> {
    let (rule, source) = (snapshot.index().rule_before(span)?, &snapshot.source);
    if rule.parameters.contains(&span) {
        return Some(Line("A parameter of", rule.head.clone()));
    }
    let mut operands = rule.alternatives.iter().flat_map(|it| &it.operands);
    let operand: &Operand = operands.find(|it| it.label == Some(span))?;
    Some(Line("A name for", source.slice(operand.span).into()))
}

/// The comments on the lines just above a definition, and one that follows it on its first line.
fn comments(source: &Source, index: &Index, item: &Item) -> Vec<String> {
    let count: usize = index.comments.partition_point(|it| *it < item.extent);
    let (above, below) = index.comments.split_at(count);
    let is_own = |it: &&Span| it.file() == item.extent.file();
    let (mut found, mut next): (Vec<String>, Span) = (Vec::new(), item.extent);
    for &comment in above.iter().rev().take_while(is_own) {
        let gap: &str = source.slice(comment.gap_to(next));
        let before: &str = source.slice(comment.with_range(0..comment.start()));
        let starts_line: bool = before
            .rsplit('\n')
            .next()
            .is_none_or(|it| it.trim().is_empty());
        if !gap.trim().is_empty() || gap.matches('\n').count() > 1 || !starts_line {
            break;
        }
        found.insert(0, source.slice(comment).into());
        next = comment;
    }
    let beside =
        (below.first().filter(is_own)).filter(|&&it| source.line(it) == source.line(item.name));
    found.extend(beside.map(|&it| source.slice(it).to_owned()));
    found
}

/// FIRST, FOLLOW and a shortest sentence.
fn of_rule(snapshot: &Snapshot, name: &str) -> Vec<Paragraph> {
    let outlined: Option<Specification> = without_inline(snapshot, name);
    let Some(Specification { grammar, .. }) = outlined.as_ref().or(snapshot.specification()) else {
        return Vec::new();
    };
    let is_it = |&id: &NonterminalId| {
        let rest: Option<&str> = grammar.nonterminal(id).name.strip_prefix(name);
        rest.is_some_and(|it| it.is_empty() || (it.starts_with('(') && it.ends_with(')')))
    };
    let ids: Vec<NonterminalId> = wording::nonterminals(grammar)
        .into_iter()
        .filter(is_it)
        .collect();
    if ids.is_empty()
        && snapshot
            .index()
            .item(&Entity::Symbol(name.into()))
            .is_some()
    {
        return vec![remark("No sentence uses this rule.")];
    }
    let sets: Sets = Sets::new(grammar);
    let mut paragraphs: Vec<Paragraph> = Vec::new();
    for &id in ids.iter().take(MAX_CALLS) {
        let spelled: &String = &grammar.nonterminal(id).name;
        paragraphs.extend((spelled != name).then(|| Line("As", spelled.clone())));
        let mut first: Vec<&str> = shortened(wording::names(grammar, sets.first(id).iter()));
        first.extend(sets.nullable(id).then_some("ε"));
        let follow: Vec<&str> = shortened(wording::names(grammar, sets.follow(id).iter()));
        paragraphs.push(Line("FIRST:", wording::set(&first)));
        paragraphs.push(Line("FOLLOW:", wording::set(&follow)));
        paragraphs.push(Line("A shortest sentence:", sentence(grammar, id)));
    }
    paragraphs.extend((ids.len() > MAX_CALLS).then(|| remark("It has other calls too.")));
    paragraphs
}

/// An `%inline` rule is no nonterminal. The same grammar without that mark has one.
fn without_inline(snapshot: &Snapshot, name: &str) -> Option<Specification> {
    let (source, index) = (&snapshot.source, snapshot.index());
    let entity: Entity = Entity::Symbol(name.into());
    let marked = index
        .items_of(&entity)
        .filter(|it| it.head.starts_with("%inline"));
    let unmark = |it: &Item| {
        let prefixes: Span = it.extent.before().gap_to(it.name);
        (prefixes, source.slice(prefixes).replace("%inline", ""))
    };
    let mut edits: Vec<Edit> = marked.map(unmark).collect();
    edits.first()?;
    // Otherwise it could become the start symbol.
    if index.declarations.iter().all(|it| it.0 != "%start") {
        let grammar: &Grammar = &snapshot.specification()?.grammar;
        let start: &str = &grammar.nonterminal(grammar.starts().first()?.symbol).name;
        edits.push((source.start(), format!("%start {start}\n")));
    }
    read(
        &snapshot.edited(&edits)?,
        snapshot.notation,
        &mut Vec::new(),
    )
    .specification
}

fn shortened(mut names: Vec<&str>) -> Vec<&str> {
    if names.len() > MAX_TOKENS {
        names.splice(MAX_TOKENS.., ["…"]);
    }
    names
}

fn sentence(grammar: &Grammar, id: NonterminalId) -> String {
    let tokens: Vec<TerminalId> = shortest_sentence(grammar, id, MAX_TOKENS + 1);
    let names = tokens.iter().map(|&it| grammar.terminal(it).name.as_str());
    match shortened(names.collect()).join(" ") {
        sentence if sentence.is_empty() => "ε".into(),
        sentence => sentence,
    }
}

/// What a `$…` or `@…` stands for.
fn of_reference(snapshot: &Snapshot, block: &Block, reference: Span) -> Option<Vec<Paragraph>> {
    let (source, index) = (&snapshot.source, snapshot.index());
    let text: &str = source.slice(reference);
    let position: Option<usize> = index.mention(reference).and_then(|it| it.position);
    let typed = |types: String| {
        Code(if types.is_empty() {
            text.into()
        } else {
            format!("{text}: {types}")
        })
    };
    let span_type = || typed("Range<usize>".into());
    let Some((rule, alternative, before)) = index.action(block.span) else {
        return fixed_meaning(text).map(|it| vec![remark(it)]);
    };
    let is_mid_rule: bool =
        alternative.action != Some(block.span) && before < alternative.operands.len();
    let name: String = source.slice(rule.name).into();
    Some(match (position, text) {
        (Some(position), _) => {
            let operand: &Operand = &alternative.operands[position];
            let part: String = source.slice(operand.span).into();
            if text.starts_with('@') {
                return Some(vec![span_type(), Line("The bytes of", part)]);
            }
            let symbol: Option<&Mention> = at(&index.mentions, operand.span, |it| it.span);
            let written: Option<&str> =
                symbol.and_then(|it| index.item(&it.entity)?.value_type.as_deref());
            let borrow: &str = if is_mid_rule { "&" } else { "" };
            let types: String = types(snapshot, block, borrow, written, |it| {
                it.parameters.get(position)
            });
            vec![typed(types), Line("The value of", part)]
        }
        (None, "$$") if is_mid_rule => {
            vec![
                typed(types(snapshot, block, "", None, |it| Some(&it.result))),
                remark("The value of this action."),
            ]
        }
        (None, "$$") => {
            let types: String = types(snapshot, block, "", rule.value_type.as_deref(), |it| {
                Some(&it.result)
            });
            vec![typed(types), Line("The value of this", name)]
        }
        (None, "@$") => vec![span_type(), Line("The bytes of this", name)],
        (None, "$fail" | "$report") => vec![remark(fixed_meaning(text)?)],
        _ => return None,
    })
}

/// The references that mean the same in every block of a token.
pub fn fixed_meaning(reference: &str) -> Option<&'static str> {
    Some(match reference {
        "$$" => "The token's value.",
        "$1" => "The text that was matched.",
        "@1" | "@$" => "The bytes that were matched.",
        "$rest" => "The input after the match.",
        "$fail" => "Ends the parse with an error at a span of your choice.",
        "$report" => {
            "Reports an error at a span of your choice, and goes on if the parser is recovering."
        }
        _ => return None,
    })
}

/// A type in each use of an action. While the grammar has mistakes, only what is `written` is known.
fn types(
    snapshot: &Snapshot,
    block: &Block,
    prefix: &str,
    written: Option<&str>,
    choose: impl Fn(&ActionInstance) -> Option<&ValueType>,
) -> String {
    let mut types: Vec<String> = Vec::new();
    if let Some(specification) = snapshot.specification() {
        let is_it = |it: &&ActionInstance| matches!(&it.body, ActionBody::Written(it) if it.span == block.span);
        for value_type in specification
            .semantics
            .actions
            .iter()
            .filter(is_it)
            .filter_map(choose)
        {
            let spelled: String = match specification.encoding() {
                Encoding::Bytes => spell_type(value_type).replace("&'input str", "&'input [u8]"),
                _ => spell_type(value_type),
            };
            types.extend((!types.contains(&spelled) && types.len() < MAX_CALLS).then_some(spelled));
        }
    }
    types.extend(written.filter(|_| types.is_empty()).map(String::from));
    let types: Vec<String> = types.iter().map(|it| format!("{prefix}{it}")).collect();
    types.join(" or ")
}
