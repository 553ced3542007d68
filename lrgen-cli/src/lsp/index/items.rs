//! Finds the extent of each declaration and rule, and what each defines.

use std::collections::{BTreeSet, HashMap, HashSet};

use lrgen_core::diagnostic::{Source, Span};
use lrgen_core::read::written::{
    self, DECLARATIONS, Declaration, Definition, File, Form, Kind, Part, Spelling, Token,
    TokenLine, Word, Written, names_of,
};

use super::{Alternative, Block, Entity, Index, Item, ItemKind, Operand};

pub(super) fn add(index: &mut Index, source: &Source, written: &Written<'_>) {
    let heads: BTreeSet<Span> = written
        .tree
        .definitions
        .iter()
        .map(|it| it.name.span)
        .collect();
    let mut extents: HashMap<Span, Span> = HashMap::new();
    for file in source.files() {
        let tokens: &[Token] = written.tokens(file.id());
        add_tokens(index, tokens);
        add_extents(index, source, tokens, &heads, &mut extents);
        index.comments.extend(written.comments(file.id()));
    }
    add_rules(index, source, written, &extents);
    add_declared(index, source, &written.tree);
    index.items.sort_by_key(|it| it.name);
    index.items.dedup_by_key(|it| it.name);
}

fn add_tokens(index: &mut Index, tokens: &[Token]) {
    for &Token { ref kind, span, .. } in tokens {
        match kind {
            Kind::Block(code) => index.blocks.push(Block {
                span,
                references: code.references.clone(),
                is_sound: code.sound,
            }),
            Kind::Separator => index.separators.push(span),
            Kind::Quoted(..) | Kind::Type(_) | Kind::Items(_) | Kind::Invalid => {
                index.quotations.push(span)
            }
            _ => {}
        }
    }
}

/// Each declaration and rule runs to the next, but a rule ends at its `;`. `extents` gets those of
/// the rules, by the places of their names.
fn add_extents(
    index: &mut Index,
    source: &Source,
    tokens: &[Token],
    heads: &BTreeSet<Span>,
    extents: &mut HashMap<Span, Span>,
) {
    let text = |at: usize| tokens.get(at).map_or("", |it| source.slice(it.span));
    let is_prefix = |at: usize| matches!(text(at), "%inline" | "%extend");
    let mut at: usize = 0;
    while at < tokens.len() {
        let first: usize = at;
        while is_prefix(at) {
            at += 1;
        }
        let (opener, directive) = (&tokens[at], text(at));
        let is_rule: bool = heads.contains(&opener.span);
        at += 1;
        if !is_rule && !matches!(opener.kind, Kind::Directive) {
            continue;
        }
        let ends = |at: usize| match tokens[at].kind {
            Kind::Separator | Kind::Items(_) | Kind::End => true,
            Kind::Directive if is_rule => {
                is_prefix(at) || (tokens[at].starts_line && DECLARATIONS.contains(&text(at)))
            }
            Kind::Directive => text(at) != "%if",
            _ => heads.contains(&tokens[at].span),
        };
        while !ends(at) && (text(at - 1) != ";" || text(at) == "|") {
            at += 1;
        }
        let extent: Span = tokens[first].span.to(tokens[at - 1].span);
        if is_rule {
            extents.insert(opener.span, extent);
        } else {
            index.declarations.push((directive.into(), extent));
        }
    }
}

fn add_rules(
    index: &mut Index,
    source: &Source,
    written: &Written<'_>,
    extents: &HashMap<Span, Span>,
) {
    let mut types: HashMap<&str, &str> = HashMap::new();
    for declaration in &written.tree.declarations {
        if let Declaration::Type(value_type, names) = declaration {
            types.extend(names.iter().map(|it| (it.text, value_type.text.as_str())));
        }
    }
    let definitions: &[Definition<'_>] = &written.tree.definitions;
    types.extend(
        definitions
            .iter()
            .filter_map(|it| Some((it.name.text, it.value_type?.text.as_str()))),
    );
    for definition in definitions {
        let Definition {
            name, parameters, ..
        } = definition;
        let own: Option<&str> = definition.value_type.map(|it| it.text.as_str());
        let value_type: Option<&str> = own.or(types.get(name.text).copied());
        let mut head: String =
            if definition.inline { "%inline " } else { "" }.to_owned() + name.text;
        if !parameters.is_empty() {
            let names: Vec<&str> = parameters.iter().map(|it| source.slice(it.span)).collect();
            head += &format!("({})", names.join(", "));
        }
        head.extend(value_type.map(|it| format!(" <{it}>")));
        index.items.push(Item {
            kind: match written.extensions.contains(&name.span) {
                true => ItemKind::Extension,
                false => ItemKind::Rule,
            },
            entity: Entity::Symbol(name.text.into()),
            name: name.span,
            extent: extents.get(&name.span).copied().unwrap_or(name.span),
            head,
            value_type: value_type.map(String::from),
            parameters: parameters.iter().map(|it| it.span).collect(),
            alternatives: definition.alternatives.iter().map(alternative).collect(),
        });
    }
}

fn alternative(written: &written::Alternative<'_>) -> Alternative {
    let operand = |part: &Part<'_>| Operand {
        span: part.span,
        label: part.label.map(|it| it.span),
        names: names_of(part).map(|it| (it.0.into(), it.1)).collect(),
        action: match part.form {
            Form::Action(_, code) => Some(code.span),
            _ => None,
        },
    };
    Alternative {
        span: written.span,
        operands: written.parts.iter().map(operand).collect(),
        action: written.action.map(|it| it.span),
        is_damaged: written.damaged,
    }
}

fn add_declared(index: &mut Index, source: &Source, tree: &File<'_>) {
    let mut declared: Vec<(ItemKind, Word<'_>, Option<&TokenLine<'_>>)> = Vec::new();
    for declaration in &tree.declarations {
        match declaration {
            Declaration::Token(line) => {
                declared.extend(line.subject.map(|it| (ItemKind::Token, it, Some(&**line))))
            }
            Declaration::Mode(names) => {
                declared.extend(names.iter().map(|&it| (ItemKind::Mode, it, None)))
            }
            Declaration::Pattern(name, _) => declared.push((ItemKind::Pattern, *name, None)),
            Declaration::Precedence(_, words) => {
                index.levels.extend(words.first().map(|it| it.span));
                declared.extend(words.iter().map(|&it| (ItemKind::Level, it, None)));
            }
            _ => declared.extend(
                declaration
                    .layout_tokens()
                    .iter()
                    .map(|&it| (ItemKind::Token, it, None)),
            ),
        }
    }
    let tokens = declared
        .iter()
        .filter(|it| it.0 == ItemKind::Token && it.1.spelling == Spelling::Name);
    let tokens: HashSet<&str> = tokens.map(|it| it.1.text).collect();
    for (kind, word, line) in declared {
        let (name, is_name) = (word.text.to_owned(), word.spelling == Spelling::Name);
        // After an `%include`, the parser repeats the `%mode` that held before it.
        let Some(&(_, extent)) = index.declaration(word.span).filter(|it| it.0 != "%include")
        else {
            continue;
        };
        if kind == ItemKind::Level && (!is_name || tokens.contains(word.text)) {
            continue;
        }
        index.items.push(Item {
            kind,
            entity: match kind {
                ItemKind::Mode => Entity::Mode(name),
                ItemKind::Pattern => Entity::Pattern(name),
                _ if is_name => Entity::Symbol(name),
                _ => Entity::Literal(super::mentions::literal_key(tree, word.text)),
            },
            name: word.span,
            extent,
            head: match line {
                Some(line) => token_head(source, line),
                None if kind == ItemKind::Level => String::new(),
                None => source.slice(extent).into(),
            },
            value_type: line.and_then(|it| Some(it.value_type?.text.clone())),
            parameters: Vec::new(),
            alternatives: Vec::new(),
        });
    }
}

fn token_head(source: &Source, line: &TokenLine<'_>) -> String {
    let mut head: String = "%token".into();
    head.extend(line.value_type.map(|it| format!(" <{}>", it.text)));
    let words = line.subject.iter().chain(&line.alias).chain(&line.patterns);
    head.extend(words.map(|it| format!(" {}", source.slice(it.span))));
    head.extend(
        line.matcher
            .map(|it| format!(" match {}", source.slice(it.span))),
    );
    head
}
