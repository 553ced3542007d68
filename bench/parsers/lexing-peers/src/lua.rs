//! Lua's tokens in Logos, with the patterns of `lua_tokens.g`.

use contestant::long_bracket;
use logos::{FilterResult, Lexer, Logos};

/// Declares the tokens. `$keep` says whether skipped text is one of them.
macro_rules! tokens {
    ($name:ident, $keep:expr) => {
        #[derive(Logos, Clone, Copy, PartialEq)]
        pub enum $name {
            #[regex(r"[ \t-\r]+", |_| skipped($keep, true))]
            #[regex(r"--(\[=*([^=\[\r\n][^\r\n]*)?|[^\[\r\n][^\r\n]*)?", |_| skipped($keep, true), allow_greedy = true)]
            #[regex(r"--\[=*\[", |lexer| skipped($keep, long(lexer, 2)))]
            Skipped,
            #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
            Name,
            #[regex(r"(\.?[0-9]([0-9a-fA-F.]|[eE][+-])*|0[xX]([0-9a-fA-F.]|[pP][+-]?)*)[A-Za-z_]?")]
            Numeral,
            #[regex(r#""([^"\\\r\n]|\\(?s:.))*"|'([^'\\\r\n]|\\(?s:.))*'"#)]
            String,
            #[regex(r"\[=*\[", |lexer| long(lexer, 0))]
            LongString,
            #[token("and")]
            And,
            #[token("break")]
            Break,
            #[token("do")]
            Do,
            #[token("else")]
            Else,
            #[token("elseif")]
            Elseif,
            #[token("end")]
            End,
            #[token("false")]
            False,
            #[token("for")]
            For,
            #[token("function")]
            Function,
            #[token("goto")]
            Goto,
            #[token("if")]
            If,
            #[token("in")]
            In,
            #[token("local")]
            Local,
            #[token("nil")]
            Nil,
            #[token("not")]
            Not,
            #[token("or")]
            Or,
            #[token("repeat")]
            Repeat,
            #[token("return")]
            Return,
            #[token("then")]
            Then,
            #[token("true")]
            True,
            #[token("until")]
            Until,
            #[token("while")]
            While,
            #[token("+")]
            Plus,
            #[token("-")]
            Minus,
            #[token("*")]
            Star,
            #[token("/")]
            Slash,
            #[token("//")]
            Floor,
            #[token("%")]
            Percent,
            #[token("^")]
            Caret,
            #[token("#")]
            Hash,
            #[token("&")]
            Ampersand,
            #[token("~")]
            Tilde,
            #[token("|")]
            Bar,
            #[token("<<")]
            Left,
            #[token(">>")]
            Right,
            #[token("==")]
            Equal,
            #[token("~=")]
            Unequal,
            #[token("<=")]
            AtMost,
            #[token(">=")]
            AtLeast,
            #[token("<")]
            Less,
            #[token(">")]
            Greater,
            #[token("=")]
            Assign,
            #[token("(")]
            Open,
            #[token(")")]
            Close,
            #[token("{")]
            OpenBrace,
            #[token("}")]
            CloseBrace,
            #[token("[")]
            OpenBracket,
            #[token("]")]
            CloseBracket,
            #[token("::")]
            Label,
            #[token(";")]
            Semicolon,
            #[token(":")]
            Colon,
            #[token(",")]
            Comma,
            #[token(".")]
            Dot,
            #[token("..")]
            Concat,
            #[token("...")]
            Dots,
        }
    };
}

tokens!(Every, true);
tokens!(Skipping, false);

#[inline(always)]
fn skipped(keeps: bool, is_valid: bool) -> FilterResult<(), ()> {
    match (is_valid, keeps) {
        (false, _) => FilterResult::Error(()),
        (true, true) => FilterResult::Emit(()),
        (true, false) => FilterResult::Skip,
    }
}

fn long<'a, T: Logos<'a, Source = str>>(lexer: &mut Lexer<'a, T>, start: usize) -> bool {
    let length: Option<usize> = long_bracket(&lexer.slice()[start..], lexer.remainder());
    length.map(|it| lexer.bump(it)).is_some()
}
