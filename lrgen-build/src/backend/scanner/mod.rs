//! The lexer's tables, and the code that reads most tokens without them.

mod bytes;
mod code;
mod first_bytes;
mod layout;
mod optional;
mod routes;

pub(crate) use first_bytes::{FirstBytes, Reader, Start};

use lrgen_core::gather::{Gather, Push};
use lrgen_core::lexer::{LexemeId, Lexer, ModeChange};
use lrgen_core::specification::{Layout, Specification};

use crate::code::{array, limit};
use crate::machine::{Kinds, PackedLexer, Special, Words};

/// The module that implements `Lexer` for the generated `Grammar`.
pub(crate) struct Scanner {
    /// Its items.
    items: String,
    pub(crate) first_bytes: FirstBytes,
    /// Whether it needs the engine's hash table of keywords.
    pub(crate) has_words: bool,
    /// Whether it needs the engine's `^` or look-ahead.
    pub(crate) has_assertions: bool,
}

impl Scanner {
    /// The guards of the lexemes `hooked`, which ascend, are left to the hooks.
    pub(crate) fn new(
        specification: &Specification,
        lexer: &Lexer,
        kinds: &Kinds,
        hooked: &[LexemeId],
    ) -> Self {
        let packed: PackedLexer = PackedLexer::new(lexer, kinds);
        let (routes, words) = routes::plan(&packed);
        let has_words: bool = !words.first_bytes.is_empty();
        let PackedLexer { skip, nothing, .. } = packed;
        let (has_soft, has_modes) = (packed.has_soft(), packed.starts.len() > 1);
        let (runs, modes) = (packed.runs.len(), &lexer.definition().modes);
        let mode_count: usize = modes.len();
        let max_open_modes: String = limit(specification.settings.max_depth);
        let layout: &Layout = &specification.settings.layout;
        let (scan, first_bytes) = code::functions(&packed, &routes, &specification.settings);
        let layout: String = match layout.is_declared() || specification.semantics.tree.is_some() {
            true => layout::items(layout, &packed),
            false => String::new(),
        };
        let specials: String = specials(specification, &packed);
        let assertions: String = optional::assertions(lexer, &packed);
        let blocks: String = optional::blocks(lexer, &packed, hooked);
        let scan_match: String =
            optional::scan_match(specification) + &optional::reach(specification, lexer, &packed);
        let (terminal, arrays) = (terminal_of_kind(specification, kinds), arrays(&packed));
        let words: String = if has_words {
            word_table(&words)
        } else {
            String::new()
        };
        let items: String = format!(
            "use super::array::Array;
                use super::id::{{LexemeId, LexerStateId, ModeId, TerminalId}};
                use super::lexer::{{self, Lexer, More, Unfinished}};
                use super::mode_change::ModeChange;
                use super::runs;
                use super::stack::Span;
                use super::tokens::Token;
                const END: usize = 0;
                const SKIP: usize = {skip};
                const NOTHING: usize = {nothing};
                impl Lexer for super::Grammar {{
                    const HAS_SOFT: bool = {has_soft};
                    const HAS_MODES: bool = {has_modes};
                    #[inline(always)]
                    fn encoding(self) -> super::encoding::Encoding {{ super::host::ENCODING }}
                    #[inline(always)]
                    fn scan(self, text: &[u8], at: usize, mode: ModeId, horizon: &usize) -> Result<Token, Unfinished> {{
                        let (outcome, start, end) = scan(text, at, mode.index(), horizon);
                        let span = Span {{ start, end }};
                        if outcome < SKIP {{
                            return Ok(Token {{ terminal: terminal(outcome), lexeme: LexemeId::new(outcome), span }});
                        }}
                        Err(Unfinished {{ lexeme: lexeme(outcome), span }})
                    }}
                    fn start(self, mode: ModeId) -> LexerStateId {{ LexerStateId::new(STARTS.get(mode.index())) }}
                    #[inline]
                    fn step(self, state: LexerStateId, character: char) -> LexerStateId {{
                        let column = if character.is_ascii() {{
                            COLUMNS.get(character as usize)
                        }} else {{
                            RUN_COLUMNS.get(lexer::run_of(character, {runs}, |run| RUN_STARTS.get_wide(run)))
                        }};
                        LexerStateId::new(NEXT.get(column + state.index()))
                    }}
                    fn successors(self, state: LexerStateId) -> impl Iterator<Item = LexerStateId> {{
                        let columns = (0..128).map(|it| COLUMNS.get(it)).chain((0..{runs}).map(|it| RUN_COLUMNS.get(it)));
                        columns.map(move |it| LexerStateId::new(NEXT.get(it + state.index())))
                    }}
                    #[inline]
                    fn winner(self, state: LexerStateId) -> Option<LexemeId> {{
                        lexeme(if Self::HAS_SOFT {{ HARD_WINNERS.get(state.index()) }} else {{ WINNERS.get(state.index()) }})
                    }}
                    #[inline]
                    fn soft_winners(self, state: LexerStateId) -> impl Iterator<Item = LexemeId> {{
                        soft_list(if Self::HAS_SOFT {{ SOFT_WINNERS.get(state.index()) }} else {{ 0 }})
                    }}
                    #[inline]
                    fn only_soft(self, state: LexerStateId) -> impl Iterator<Item = LexemeId> {{
                        soft_list(if Self::HAS_SOFT {{ ONLY_SOFT.get(state.index()) }} else {{ 0 }})
                    }}
                    fn is_after_loop(self, state: LexerStateId) -> bool {{ AFTER_LOOP.get(state.index()) != 0 }}
                    {specials}
                    {scan_match}{assertions}{blocks}fn mode_count(self) -> usize {{ {mode_count} }}
                    fn mode_name(&self, mode: ModeId) -> &str {{ {modes:?}[mode.index()] }}
                    fn max_open_modes(self) -> usize {{ {max_open_modes} }}
                }}
                #[inline(always)]
                fn lexeme(outcome: usize) -> Option<LexemeId> {{
                    if outcome == NOTHING {{ None }} else {{ Some(LexemeId::new(outcome)) }}
                }}
                #[inline(always)]
                fn soft_list(at: usize) -> impl Iterator<Item = LexemeId> {{
                    (at + 1..at + 1 + SOFT_LISTS.get(at)).map(|it| LexemeId::new(SOFT_LISTS.get(it)))
                }}
                {terminal}{scan}{words}{layout}{arrays}"
        );
        Self {
            items,
            first_bytes,
            has_words,
            has_assertions: !assertions.is_empty(),
        }
    }

    /// With `has_code`, it also has what the states that are code call.
    pub(crate) fn module(&self, has_code: bool) -> String {
        let readers: &str = if has_code {
            &self.first_bytes.functions
        } else {
            ""
        };
        format!("pub(crate) mod scanner {{\n{}{readers}}}\n", self.items)
    }
}

fn terminal_of_kind(specification: &Specification, kinds: &Kinds) -> String {
    let head: &str = "#[inline(always)]\npub(crate) fn terminal(kind: usize) -> TerminalId";
    if kinds.terminals.len() == specification.grammar.terminals().len() {
        return format!("{head} {{ TerminalId::new(kind) }}\n");
    }
    let terminals: Vec<usize> = kinds.terminals.iter().gather_map(|it| it.index());
    format!("{head} {{ TerminalId::new(TERMINALS.get(kind)) }}\n") + &array("TERMINALS", &terminals)
}

fn arrays(lexer: &PackedLexer) -> String {
    let starts: Vec<usize> = lexer.starts.iter().gather_map(|it| it.0);
    let (run_starts, run_columns): (Vec<usize>, Vec<usize>) = lexer.runs.iter().copied().unzip();
    let after_loop: Vec<usize> = lexer.after_loop.iter().gather_map(|&it| it.into());
    let if_soft =
        |name: &str, values: &[usize]| array(name, if lexer.has_soft() { values } else { &[] });
    let arrays: [String; 11] = [
        array("STARTS", &starts),
        array("NEXT", &lexer.next),
        array("COLUMNS", &lexer.byte_columns),
        array("RUN_STARTS", &run_starts),
        array("RUN_COLUMNS", &run_columns),
        array("WINNERS", &lexer.winners),
        array("AFTER_LOOP", &after_loop),
        if_soft("HARD_WINNERS", &lexer.hard_winners),
        if_soft("SOFT_WINNERS", &lexer.soft_winners),
        if_soft("ONLY_SOFT", &lexer.only_soft),
        array("SOFT_LISTS", &lexer.soft_lists),
    ];
    arrays.concat()
}

fn word_table(words: &Words) -> String {
    let keys: Vec<usize> = words.keys.iter().flatten().gather_map(|&it| it.into());
    let Words {
        fold, multiplier, ..
    } = words;
    let bits: u32 = words.slots.len().ilog2();
    let arrays: [String; 4] = [
        array("WORD_SLOTS", &words.slots),
        array("WORD_KEYS", &keys),
        array("WORD_STATES", &words.states),
        array("UNLISTED_WORDS", &words.unlisted),
    ];
    format!(
        "impl super::words::Words for super::Grammar {{
            const FOLD: u8 = {fold};
            const MULTIPLIER: u64 = {multiplier}_u64;
            const SLOT_BITS: u32 = {bits};
            #[inline(always)]
            fn entry(slot: usize) -> usize {{ WORD_SLOTS.get(slot) }}
            #[inline(always)]
            fn word(entry: usize) -> (u128, LexerStateId) {{
                (u128::from_le_bytes(WORD_KEYS.0.as_chunks().0[entry]), LexerStateId::new(WORD_STATES.get(entry)))
            }}
            #[inline(always)]
            fn unlisted(first: u8) -> LexerStateId {{ LexerStateId::new(UNLISTED_WORDS.get(usize::from(first))) }}
        }}\n"
    ) + &arrays.concat()
}

/// The methods that say what a special lexeme does.
fn specials(specification: &Specification, lexer: &PackedLexer) -> String {
    let (mut kinds, mut changes, mut extensions) = (String::new(), String::new(), String::new());
    let mut joins: Vec<usize> = Vec::new();
    for (index, special) in lexer.specials.iter().enumerate() {
        let Special { lexeme, kind, .. } = special;
        let outcome: usize = lexer.skip + 1 + index;
        kinds += &format!("{outcome} => LexemeId::new({kind}),\n");
        let change: Option<String> = special.change.map(|change| match change {
            ModeChange::Push(mode) => format!("Push(ModeId::new({}))", mode.index()),
            ModeChange::Begin(mode) => format!("Begin(ModeId::new({}))", mode.index()),
            ModeChange::Pop => "Pop".to_owned(),
        });
        if let Some(change) = change {
            changes += &format!("{outcome} => Some(ModeChange::{change}),\n");
        }
        let lexeme: usize = lexeme.index();
        let mut lexers = specification.lexer.iter();
        joins.push_some(
            lexers
                .any(|it| it.lexemes[lexeme].is_join)
                .then_some(outcome),
        );
        if specification.semantics.lexemes[lexeme].more.is_some() {
            extensions += &format!(
                "{outcome} => super::super::__more{lexeme}(matched, rest).map_or(More::Invalid, More::Bytes),\n"
            );
        }
    }
    let (matched, rest) = if extensions.is_empty() {
        ("_", "_")
    } else {
        ("matched", "rest")
    };
    let is_join: String = match joins.is_empty() || !specification.settings.layout.is_declared() {
        true => String::new(),
        false => format!(
            "fn is_join(self, lexeme: LexemeId) -> bool {{ {joins:?}.contains(&lexeme.index()) }}\n"
        ),
    };
    format!(
        "{is_join}#[inline]
        fn token_lexeme(self, lexeme: LexemeId) -> LexemeId {{
            match lexeme.index() {{
                {kinds}_ => lexeme,
            }}
        }}
        #[inline]
        fn effect(self, lexeme: LexemeId) -> (Option<TerminalId>, Option<ModeChange>) {{
            let kind = self.token_lexeme(lexeme).index();
            let change = match lexeme.index() {{
                {changes}_ => None,
            }};
            (if kind == SKIP {{ None }} else {{ Some(terminal(kind)) }}, change)
        }}
        #[inline]
        fn more(self, lexeme: LexemeId, {matched}: &super::host::Input, {rest}: &super::host::Input) -> More {{
            match lexeme.index() {{
                {extensions}_ => More::Bytes(0),
            }}
        }}"
    )
}
