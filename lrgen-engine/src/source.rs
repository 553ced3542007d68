//! The engine's own source, for generated files to hold.

/// What a parser can need of the engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The driver and the errors, which every parser has.
    Core,
    /// The built-in lexer.
    Text,
    /// The built-in lexer's hash table of keywords.
    Words,
    /// `^` and look-ahead.
    Assertions,
    /// Guards that read the `%param`s, and the actions of `%skip`.
    Hooks,
    /// `%indent` or `%implicit`.
    Layout,
    /// `%prefix`.
    Prefix,
    /// `%lexer`.
    Lexer,
    /// `%glr`.
    Glr,
    /// `%tree`, which also needs layout and repair.
    Tree,
    /// States as code.
    Code,
    /// Tokens from the user's lexer.
    External,
    /// Soft tokens from the user's lexer.
    Soft,
    /// The push parser.
    Push,
    /// Parsing on after an error.
    Recovery,
    /// Recovery by inserting and deleting tokens.
    Repair,
    /// `%derive Clone`.
    Clone,
    /// `%derive PartialEq`.
    PartialEq,
    /// `%derive Eq`.
    Eq,
    /// `%derive Hash`.
    Hash,
}

/// One module of the engine.
#[derive(Clone, Copy, Debug)]
pub struct Module {
    /// The name by which the others refer to it.
    pub name: &'static str,
    /// The text of its file.
    pub text: &'static str,
    /// A parser holds the module if it needs all of these.
    pub parts: &'static [Part],
}

impl Module {
    /// The lines of its text for a parser with or without `%glr`.
    pub fn lines(&self, has_glr: bool) -> impl Iterator<Item = &'static str> {
        // While an item is being left out, the number of its brackets that are open.
        let mut open: Option<usize> = None;
        self.text.lines().filter_map(move |whole| {
            let line: &str = whole.trim_ascii();
            let Some(depth) = &mut open else {
                return match line.strip_prefix(r#"#[cfg(feature = "glr")]"#) {
                    None => Some(whole),
                    Some("") => {
                        open = (!has_glr).then_some(0);
                        None
                    }
                    Some(parameter) => has_glr.then_some(parameter),
                };
            };
            if !line.starts_with("//") {
                *depth += line.matches(['(', '[', '{']).count();
                *depth -= line.matches([')', ']', '}']).count();
                open.take_if(|depth| *depth == 0 && line.ends_with([',', ';', '}']));
            }
            None
        })
    }
}

macro_rules! modules {
    ($($name:ident: $($part:ident)+,)*) => {
        &[$(Module {
            name: stringify!($name),
            text: include_str!(concat!(stringify!($name), ".rs")),
            parts: &[$(Part::$part),+],
        }),*]
    };
}

/// Every module that can be copied. Each imports only from those before it, and from `host`.
pub const MODULES: &[Module] = modules![
    id: Core,
    array: Core,
    tables: Core,
    reportable: Core,
    stack: Core,
    forest: Glr,
    graph: Glr,
    probe: Core,
    vocabulary: Core,
    encoding: Core,
    position: Core,
    width: Core,
    excerpt: Core,
    parse_error_kind: Core,
    error: Core,
    message: Core,
    tokens: Core,
    semantics: Core,
    ambiguity: Glr,
    split: Glr,
    memo: Glr,
    split_driver: Glr,
    readings: Glr,
    driver: Core,
    values: Core,
    parse_error: Core,
    parse_error_clone: Clone,
    parse_error_partial_eq: PartialEq,
    parse_error_eq: Eq,
    parse_error_hash: Hash,
    runs: Text,
    words: Words,
    mode_change: Text,
    lexer: Text,
    assertions: Assertions Text,
    hooks: Hooks Text,
    longest_match: Text,
    linked: Text,
    modes: Text,
    text: Text,
    quote: Text,
    hint: Text,
    open_token: Text,
    text_errors: Text,
    parse_error_text: Text,
    layout: Layout Text,
    gap: Layout Text,
    lines: Layout Text,
    laid_out: Layout Text,
    layout_errors: Layout Text,
    lexer_token: Lexer Text,
    matches: Lexer Text,
    supplied: Lexer Text,
    lexer_layout: Lexer Layout Text,
    prefix: Prefix,
    code: Code,
    code_layout: Code Layout Text,
    external: External,
    parse_error_external: External,
    sieve: Soft,
    soft: Soft External,
    push: Push,
    push_split: Push Glr,
    rewind: Recovery,
    rewind_text: Recovery Text,
    rewind_layout: Recovery Layout Text,
    rewind_external: Recovery External,
    rewind_soft: Recovery Soft External,
    recovery: Recovery,
    recovery_by_rule: Recovery,
    repair: Repair,
    edit: Repair,
    recovery_by_repair: Repair,
    parse_error_repair: Repair,
    shape: Tree,
    records: Tree,
    builder: Tree,
    checkpoint: Tree,
    completion: Tree,
    tree_recovery: Tree,
    segment: Tree,
    syntax: Tree,
    tree: Tree,
    tree_node: Tree,
];
