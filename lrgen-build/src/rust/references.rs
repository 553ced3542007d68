//! The references whose meaning depends on the Rust around them.

use lrgen_core::diagnostic::{Source, Span};
use lrgen_core::gather::{Gather, Push};
use lrgen_core::specification::{Block, Reference, Target};
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use super::stand_ins::PlainRust;

/// The words that a brace may follow without being a struct's.
const BLOCK_KEYWORDS: [&str; 12] = [
    "async", "break", "const", "else", "if", "in", "loop", "match", "move", "return", "unsafe",
    "while",
];

fn places(block: &Block) -> Vec<Span> {
    block.references.iter().gather_map(|it| it.span)
}

fn tokens(source: &Source, block: Span, references: &[Span]) -> (PlainRust, Vec<TokenTree>) {
    let plain: PlainRust = PlainRust::new(source, block, references.to_vec());
    let stream: TokenStream = plain.text.parse().unwrap_or_default();
    (plain, stream.into_iter().gather())
}

fn is_mark(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(it)) if it.as_char() == mark)
}

/// The `$name`s that stand for a whole field of a struct expression, as in `Pair { $key, $value }`.
pub(crate) fn field_shorthands(source: &Source, block: &Block) -> Vec<Span> {
    let is_named = |it: &Reference| {
        let name: &str = &source.slice(it.span)[1..];
        matches!(it.target, Target::Value(_)) && !name.starts_with(|it: char| it.is_ascii_digit())
    };
    let mut found: Vec<Span> = Vec::new();
    if source.slice(block.span)[1..].contains('{') && block.references.iter().any(is_named) {
        whole_fields(source, block.span, &places(block), &mut |index| {
            let reference: &Reference = &block.references[index];
            found.push_some(is_named(reference).then_some(reference.span));
        });
    }
    found
}

/// Visits the index of each of a block's `references` that is a whole field of a struct expression.
///
/// It goes by tokens, since such an expression may stand in a macro's arguments.
pub fn whole_fields(
    source: &Source,
    block: Span,
    references: &[Span],
    visit: &mut dyn FnMut(usize),
) {
    let (plain, tokens) = tokens(source, block, references);
    find_fields(&tokens, false, &mut |token| {
        if let Some(index) = plain.reference_at(token) {
            visit(index);
        }
    });
}

/// Visits each field of a struct expression that is one token.
fn find_fields(tokens: &[TokenTree], in_macro: bool, visit: &mut dyn FnMut(&TokenTree)) {
    // How many constructs such as `if` wait for their block. Until it comes, a struct needs brackets.
    let mut waiting: usize = 0;
    let mut in_pattern: bool = false;
    for (index, token) in tokens.iter().enumerate() {
        let previous: Option<&TokenTree> = tokens[..index].last();
        let is_joined = |mark: char| matches!(previous, Some(TokenTree::Punct(it)) if it.as_char() == mark && it.spacing() == Spacing::Joint);
        match token {
            TokenTree::Ident(word) => match word.to_string().as_str() {
                "if" | "match" | "while" => waiting += 1,
                "for" if !is_mark(tokens.get(index + 1), '<') => {
                    (waiting, in_pattern) = (waiting + 1, true)
                }
                "let" => in_pattern = true,
                "in" => in_pattern = false,
                _ => {}
            },
            TokenTree::Punct(mark) => match mark.as_char() {
                '>' if is_joined('-') && !in_pattern => waiting += 1,
                '>' if is_joined('=') => waiting = 0,
                ';' => (waiting, in_pattern) = (0, false),
                '=' if !is_joined('.') => in_pattern = false,
                _ => {}
            },
            TokenTree::Group(group) => {
                let inner: Vec<TokenTree> = group.stream().into_iter().gather();
                let follows_path: bool = match previous {
                    Some(TokenTree::Ident(word)) => {
                        let word: String = word.to_string();
                        // A macro may have a syntax of its own, in which `div { $x }` is no struct.
                        !BLOCK_KEYWORDS.contains(&word.as_str())
                            && (!in_macro || word.starts_with(char::is_uppercase))
                    }
                    _ => is_mark(previous, '>') && !is_mark(tokens[..index - 1].last(), '='),
                };
                let is_own_block: bool = !follows_path
                    && match previous {
                        Some(TokenTree::Ident(_)) => !in_macro,
                        _ => {
                            !matches!(previous, Some(TokenTree::Group(_) | TokenTree::Literal(_)))
                                && !is_mark(previous, '?')
                                && !is_mark(previous, '.')
                        }
                    };
                if group.delimiter() == Delimiter::Brace && !in_pattern && !is_own_block {
                    if waiting > 0 {
                        waiting -= 1;
                    } else if follows_path {
                        let fields = inner.split(|it| is_mark(Some(it), ','));
                        fields
                            .filter(|it| it.len() == 1)
                            .for_each(|it| visit(&it[0]));
                    }
                }
                find_fields(&inner, in_macro || is_mark(previous, '!'), visit);
            }
            TokenTree::Literal(_) => {}
        }
    }
}

/// What a `$$` in a token's `match` stands for.
#[derive(Clone, Copy)]
pub(crate) enum PatternUse {
    /// It binds the part of the value that has this index.
    Binding(usize),
    /// In the guard, with what follows it as in `$$.1`, it reads one of several parts.
    Field(usize, Span),
    /// In the guard, it reads the whole value.
    Whole,
}

/// The use of each `$$` in a token's `match`, and how many parts the value has.
pub(crate) fn pattern_uses(source: &Source, block: &Block) -> (Vec<PatternUse>, usize) {
    let (plain, outer) = tokens(source, block.span, &places(block));
    let mut uses: Vec<PatternUse> = vec![PatternUse::Whole; block.references.len()];
    let tokens: Vec<TokenTree> = match outer.first() {
        Some(TokenTree::Group(braces)) => braces.stream().into_iter().gather(),
        _ => Vec::new(),
    };
    let is_guard = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "if");
    let pattern: &[TokenTree] = tokens.split(is_guard).next().unwrap_or_default();
    let count: usize = number_bindings(pattern, 0, &plain, &mut uses);
    for (reference, it) in block.references.iter().zip(&mut uses) {
        let rest: &str = source.slice(reference.span.gap_to(block.span.after()));
        let Some(rest) = rest.strip_prefix('.').filter(|_| count > 1) else {
            continue;
        };
        let digits: usize = rest.bytes().take_while(u8::is_ascii_digit).count();
        if let (PatternUse::Whole, Ok(index)) = (*it, rest[..digits].parse::<usize>())
            && index < count
        {
            let span: Span = reference.span;
            *it = PatternUse::Field(
                index,
                span.with_range(span.start()..span.end() + 1 + digits),
            );
        }
    }
    (uses, count)
}

/// Numbers the bindings of a pattern from `next` on, and gives the number after them. The alternatives
/// of an or-pattern bind the same parts.
fn number_bindings(
    tokens: &[TokenTree],
    mut next: usize,
    plain: &PlainRust,
    uses: &mut [PatternUse],
) -> usize {
    for element in tokens.split(|it| is_mark(Some(it), ',')) {
        let first: usize = next;
        for alternative in element.split(|it| is_mark(Some(it), '|')) {
            let mut own: usize = first;
            for token in alternative {
                if let TokenTree::Group(group) = token {
                    let inner: Vec<TokenTree> = group.stream().into_iter().gather();
                    own = number_bindings(&inner, own, plain, uses);
                } else if let Some(reference) = plain.reference_at(token) {
                    uses[reference] = PatternUse::Binding(own);
                    own += 1;
                }
            }
            next = next.max(own);
        }
    }
    next
}
