//! The optional parts of a generated parser.

use lrgen_core::lexer::Encoding;
use lrgen_core::specification::{Derives, Specification};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Features {
    pub(crate) external: bool,
    /// `%soft` under `%external`.
    pub(crate) soft_external: bool,
    pub(crate) bytes: bool,
    /// `%indent` or `%implicit`.
    pub(crate) layout: bool,
    pub(crate) indent: bool,
    pub(crate) glr: bool,
    pub(crate) tree: bool,
    pub(crate) prefix: bool,
    pub(crate) lexer: bool,
    pub(crate) push: bool,
    /// `error` rules or `%repair`.
    pub(crate) recovery: bool,
    pub(crate) repair: bool,
    pub(crate) derives: Derives,
}

impl Features {
    pub(crate) fn of(specification: &Specification) -> Self {
        let external = specification.semantics.external.as_ref();
        let repair = specification.settings.repair;
        Self {
            external: external.is_some(),
            soft_external: (specification.semantics.terminals.iter())
                .any(|it| it.soft && it.matcher.is_some()),
            bytes: specification.encoding() == Encoding::Bytes,
            layout: specification.settings.layout.is_declared(),
            indent: specification.settings.layout.indent.is_some(),
            lexer: specification.settings.lexer,
            tree: specification.semantics.tree.is_some(),
            glr: specification.grammar.glr().is_some(),
            prefix: specification.settings.prefix,
            push: external.is_some_and(|it| it.push),
            recovery: repair || specification.grammar.error_terminal().is_some(),
            repair,
            derives: specification.semantics.derives,
        }
    }

    /// What the built-in lexer reads, as public functions spell it.
    pub(crate) fn input_type(self) -> &'static str {
        if self.bytes {
            "[__rt::u8]"
        } else {
            "__rt::str"
        }
    }
}

/// The `NAME` of each `parse_NAME`, in the order of the start symbols.
pub(crate) fn entry_names(specification: &Specification) -> Vec<String> {
    let grammar = &specification.grammar;
    let mut names: Vec<String> = Vec::new();
    for start in grammar
        .starts()
        .iter()
        .filter(|_| specification.semantics.named_starts)
    {
        // Other notations allow names such as `a.b` and `E'`.
        let fits = |it: char| syn::parse_str::<syn::Ident>(&format!("a{it}a")).is_ok();
        let written = grammar.nonterminal(start.symbol).name.chars();
        let mut name: String = written.map(|it| if fits(it) { it } else { '_' }).collect();
        while names.contains(&name) {
            name.push('_');
        }
        names.push(name);
    }
    names
}
