//! `scan`, which inlines into the driver.
//!
//! It gives an outcome with its start and end. It remembers no earlier match, so wherever the longest
//! match is not simply where the automaton stops, it gives `NOTHING` and the slow path starts over.

use lrgen_core::grammar::TerminalId;
use lrgen_core::specification::Settings;
use lrgen_engine::layout::IndentTokens;

use super::bytes::{ByteSet, Lookups};
use super::first_bytes::FirstBytes;
use super::routes::{Edge, Node, Routes};
use crate::code::INLINE_IF_OPTIMISED;
use crate::machine::{ByteState, PackedLexer};

const BYTE_COUNT: usize = 256;
/// A run that comes after this many bytes of a token is taken to be a long one.
const LONG_TOKEN: usize = 3;
const GIVE_UP: &str = "return (NOTHING, start, start);\n";

/// The functions, and the parts of that for the initial mode.
pub(super) fn functions(
    lexer: &PackedLexer,
    modes: &[Routes],
    settings: &Settings,
) -> (String, FirstBytes) {
    let mut writer: Writer<'_> = Writer {
        lexer,
        lookups: Lookups::default(),
    };
    let mut functions: String = writer.scan("scan", modes, Writer::mode);
    if settings.lexer {
        functions += &writer.scan("scan_match", modes, Writer::one_match);
    }
    let first_bytes: FirstBytes = writer.first_bytes(&modes[0], settings.layout.indent);
    let functions: String = format!(
        "#[inline(always)]
        fn walk(bytes: &[u8], from: (LexerStateId, usize)) -> (usize, usize) {{
            let (state, end) = runs::walk(bytes, from, |state, byte| {{
                LexerStateId::new(NEXT.get(COLUMNS.get(usize::from(byte)) + state.index()))
            }});
            (WINNERS.get(state.index()), end)
        }}
        {functions}"
    );
    (functions + &writer.lookups.arrays(), first_bytes)
}

struct Writer<'a> {
    lexer: &'a PackedLexer,
    lookups: Lookups,
}

impl Writer<'_> {
    /// The function `name`, and one for each mode with the `body` for that mode.
    fn scan(
        &mut self,
        name: &str,
        modes: &[Routes],
        body: fn(&mut Self, &Routes) -> String,
    ) -> String {
        let (mut arms, mut functions) = (String::new(), String::new());
        for (mode, routes) in modes.iter().enumerate().rev() {
            let pattern: String = if mode > 0 {
                mode.to_string()
            } else {
                "_".into()
            };
            arms += &format!("{pattern} => {name}_in_mode{mode}(bytes, at, horizon),\n");
            let body: String = body(self, routes);
            let moves: bool = body.contains("at += ") || body.contains("at = ");
            let at: &str = if moves { "mut at" } else { "at" };
            let horizon: &str = if body.contains("horizon") {
                "horizon"
            } else {
                "_"
            };
            functions += &format!(
                "{INLINE_IF_OPTIMISED}
                fn {name}_in_mode{mode}(bytes: &[u8], {at}: usize, {horizon}: &usize) -> (usize, usize, usize) {{
                    {body}
                }}\n"
            );
        }
        format!(
            "#[inline(always)]
            fn {name}(bytes: &[u8], at: usize, mode: usize, horizon: &usize) -> (usize, usize, usize) {{
                match mode {{
                    {arms}
                }}
            }}
            {functions}"
        )
    }

    fn first_bytes(&mut self, routes: &Routes, indent: Option<IndentTokens>) -> FirstBytes {
        let mut blanks: ByteSet = match indent {
            Some(_) => super::layout::blanks(self.lexer, routes.start),
            None => routes.blanks.clone(),
        };
        let stops_at_line_breaks: bool = indent.is_some() && blanks.0.contains(&b'\n');
        blanks.0.retain(|&it| it != b'\n' || !stops_at_line_breaks);
        let blanks: String = self.lookups.pass_over_blanks(&blanks);
        let mut first_bytes: FirstBytes = FirstBytes::new(self.lexer, &blanks, indent);
        first_bytes.stops_at_line_breaks = stops_at_line_breaks;
        for (bytes, kind) in routes.singles.iter().filter(|it| it.1 < self.lexer.skip) {
            first_bytes.add_single(bytes, *kind);
        }
        first_bytes.add_readers(self.lexer, &self.arms(routes));
        first_bytes
    }

    /// The statements that read the tokens of more than one byte, by their first bytes.
    fn arms<'r>(&mut self, routes: &'r Routes) -> Vec<(&'r ByteSet, String)> {
        let mut arms: Vec<(&ByteSet, String)> = Vec::new();
        for (bytes, node) in &routes.coded {
            let guard: String =
                guard(self.lexer.may_overrun[node.state.0]) + &self.anchor(routes.start, bytes);
            arms.push((bytes, format!("{guard}at += 1;\n{}", self.node(node, 1))));
        }
        let start: String = format!("LexerStateId::new({})", routes.start.0);
        let after_word: String =
            format!("super::words::pass::<super::Grammar>(bytes, {start}, at)");
        for (bytes, resume) in [
            (&routes.hashed, after_word),
            (&routes.walked, format!("({start}, at)")),
        ] {
            if !bytes.0.is_empty() {
                arms.push((bytes, self.by_tables(routes.start, bytes, &resume)));
            }
        }
        arms
    }

    /// The body that reads up to the end of the next token.
    fn mode(&mut self, routes: &Routes) -> String {
        let blanks: String = self.lookups.pass_over_blanks(&routes.blanks);
        let (before, arm): (&str, &str) = match routes.blanks_may_go_on {
            true => (
                "let before = at;",
                "0x80.. if before < start => return (NOTHING, before, before),\n",
            ),
            false => ("", ""),
        };
        let read: String = self.read(routes, arm);
        let label: &str = if read.contains("'token") {
            "'token: "
        } else {
            ""
        };
        format!("{label}loop {{\n{before}\n{blanks}\n{read}}}")
    }

    /// The body that reads one match, even if that is skipped.
    fn one_match(&mut self, routes: &Routes) -> String {
        let mut arm: String = String::new();
        if !routes.blanks.0.is_empty() {
            let blanks: String = self.lookups.pass_over_blanks(&routes.blanks);
            arm = format!("{} => {{\n{blanks}", routes.blanks.pattern());
            if routes.blanks_may_go_on {
                arm += &format!("if at < bytes.len() && bytes[at] >= 0x80 {{\n{GIVE_UP}}}\n");
            }
            arm += "}\n";
        }
        let read: String = self
            .read(routes, &arm)
            .replace("continue 'token", "break 'token");
        format!("let from = at;\n'token: {{\n{read}}}\n(SKIP, from, at)")
    }

    /// The statements that read a match from `at`, with a `first_arm` for its first byte. They end
    /// normally, or continue `'token`, only after skipped text.
    fn read(&mut self, routes: &Routes, first_arm: &str) -> String {
        let single: String = self.single(&routes.singles);
        let mut arms: String = first_arm.into();
        for (bytes, code) in self.arms(routes) {
            arms += &format!("{} => {{\n{code}}}\n", bytes.pattern());
        }
        let coded: usize = routes.coded.iter().map(|it| it.0.0.len()).sum();
        if coded + routes.hashed.0.len() + routes.walked.0.len() < BYTE_COUNT {
            arms += "_ => return (NOTHING, start, start),\n";
        }
        // Where there are modes, the end of the input may be an error of the lexer's.
        let at_end: &str = if self.lexer.starts.len() == 1 {
            "END"
        } else {
            "NOTHING"
        };
        format!(
            "let start = at;
            if at >= bytes.len() {{
                return ({at_end}, start, start);
            }}
            {single}
            match bytes[at] {{
                {arms}
            }}\n"
        )
    }

    /// Returns a token of one byte. A lookup spares the branch on which one it is.
    fn single(&mut self, singles: &[(ByteSet, usize)]) -> String {
        if singles.is_empty() {
            return String::new();
        }
        let mut kinds: Vec<usize> = vec![TerminalId::END.index(); BYTE_COUNT];
        for (bytes, kind) in singles {
            for &byte in &bytes.0 {
                kinds[usize::from(byte)] = *kind;
            }
        }
        let lookup: String = self.lookups.look_up(kinds);
        format!("let kind = {lookup};\nif kind != END {{\nreturn (kind, start, at + 1);\n}}")
    }

    /// The statements for the first bytes whose tokens the tables read, from the state and offset `resume`.
    fn by_tables(&self, from: ByteState, bytes: &ByteSet, resume: &str) -> String {
        let may_overrun = |&byte: &u8| self.lexer.may_overrun[self.lexer.step(from, byte).0];
        let guard: String = guard(bytes.0.iter().any(may_overrun)) + &self.anchor(from, bytes);
        format!(
            "{guard}let (outcome, end) = walk(bytes, {resume});
            if outcome != SKIP {{
                return (outcome, start, end);
            }}
            at = end;\n"
        )
    }

    /// Leaves a token at the start of a line to the slow path, if a pattern with `^` could match it.
    fn anchor(&self, from: ByteState, bytes: &ByteSet) -> String {
        match self.lexer.is_anchored(from, &bytes.0) {
            true => format!(
                "if super::assertions::starts_line(super::host::ENCODING, &bytes[..start]) {{\n{GIVE_UP}}}\n"
            ),
            false => String::new(),
        }
    }

    /// Statements that never end normally. At least `depth` bytes of the token have been read.
    fn node(&mut self, node: &Node, depth: usize) -> String {
        let text: Option<String> = match self.lexer.last_byte {
            u8::MAX => self.lookups.pass_over_text(&node.run),
            _ => None,
        };
        let mut code: String = text.unwrap_or_else(|| match depth < LONG_TOKEN {
            true => self.lookups.pass_over(&node.run),
            false => self.lookups.pass_over_long(&node.run),
        });
        if !node.edges.is_empty() {
            code += "if at < bytes.len() {\nmatch bytes[at] {\n";
            for (bytes, edge) in &node.edges {
                let body: String = match edge {
                    Edge::On(next) => format!("at += 1;\n{}", self.node(next, depth + 1)),
                    Edge::Back(state) => format!("at += 1;\ncontinue 'state{};\n", state.0),
                    Edge::GiveUp => GIVE_UP.into(),
                };
                code += &format!("{} => {{\n{body}}}\n", bytes.pattern());
            }
            let listed: usize = node.edges.iter().map(|it| it.0.0.len()).sum();
            code += if listed < BYTE_COUNT {
                "_ => {}\n}\n}\n"
            } else {
                "}\n}\n"
            };
        }
        match self.lexer.winners[node.state.0] {
            outcome if outcome == self.lexer.skip => code += "continue 'token;\n",
            outcome if outcome == self.lexer.nothing => code += GIVE_UP,
            outcome => code += &format!("return ({outcome}, start, at);\n"),
        }
        match node.is_revisited {
            true => format!("'state{}: loop {{\n{code}}}\n", node.state.0),
            false => code,
        }
    }
}

/// Leaves a scan that could repeat a long failed one to the slow path, which remembers those.
fn guard(may_overrun: bool) -> String {
    match may_overrun {
        true => format!("if start < *horizon {{\n{GIVE_UP}}}\n"),
        false => String::new(),
    }
}
