//! Keeps syn, which recurses, within its stack.

use std::thread;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// How many tokens may belong to constructs that are still open.
pub(super) const MAX_OPEN_TOKENS: usize = 4_000;
/// What an open bracket counts for, since it costs several frames.
const BRACKET_WEIGHT: usize = 4;
/// Address space only: untouched pages cost nothing.
const STACK_BYTES: usize = 256 << 20;

/// Runs `work` on a stack that suffices for [`MAX_OPEN_TOKENS`] in an unoptimised build.
pub(crate) fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    let mut result: Option<T> = None;
    run_on_large_stack(&mut || result = Some(work()));
    result.expect("the work has run")
}

/// This is not generic, since a thread is much to compile.
fn run_on_large_stack(work: &mut (dyn FnMut() + Send)) {
    // In a procedural macro, proc-macro2 would use the compiler's tokens. Those belong to the calling
    // thread, and have no offsets.
    proc_macro2::fallback::force();
    let builder: thread::Builder = thread::Builder::new().stack_size(STACK_BYTES);
    match thread::scope(|scope| builder.spawn_scoped(scope, &mut *work).map(|it| it.join())) {
        Ok(Ok(())) => {}
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        Err(_) => work(),
    }
    proc_macro2::fallback::unforce();
}

/// The tokens between one pair of brackets.
struct Level {
    tokens: proc_macro2::token_stream::IntoIter,
    /// The tokens that are open outside the brackets.
    outer: usize,
    open: usize,
    /// Whether a comma may be inside generic arguments or a closure's parameters.
    commas_nest: bool,
    previous: Option<char>,
}

impl Level {
    fn new(tokens: TokenStream, outer: usize) -> Self {
        Self {
            tokens: tokens.into_iter(),
            outer,
            open: 0,
            commas_nest: false,
            previous: None,
        }
    }

    fn count(&mut self, token: &TokenTree) {
        let mark = match token {
            TokenTree::Punct(punct) => Some(punct.as_char()),
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some('}'),
            _ => None,
        };
        let starts_afresh = match (self.previous, mark, token) {
            (_, Some(';'), _) | (Some('='), Some('>'), _) | (Some('}'), Some('#'), _) => true,
            (_, Some(','), _) => !self.commas_nest,
            (Some('}'), _, TokenTree::Ident(word)) => {
                word != "else" && word != "as" && word != "in"
            }
            _ => false,
        };
        if starts_afresh {
            (self.open, self.commas_nest) = (0, false);
        }
        // Attributes, and so the lines of a doc comment, follow each other without nesting.
        if mark != Some('#') && self.previous != Some('#') {
            self.open += 1;
        }
        self.commas_nest |= matches!(mark, Some('<' | '|'));
        self.previous = mark;
    }
}

/// The first token past the limit. It bounds the depth of the syntax tree without building it.
pub(super) fn first_too_deep(tokens: &TokenStream) -> Option<Span> {
    let mut levels = vec![Level::new(tokens.clone(), 0)];
    while let Some(level) = levels.last_mut() {
        let Some(token) = level.tokens.next() else {
            levels.pop();
            continue;
        };
        level.count(&token);
        let open = level.outer + level.open;
        match token {
            TokenTree::Group(group) if open > MAX_OPEN_TOKENS => return Some(group.span_open()),
            TokenTree::Group(group) => {
                levels.push(Level::new(group.stream(), open + BRACKET_WEIGHT))
            }
            _ if open > MAX_OPEN_TOKENS => return Some(token.span()),
            _ => {}
        }
    }
    None
}
