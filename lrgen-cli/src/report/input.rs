//! What the stepper needs to read an input.

use lrgen_core::grammar::Grammar;
use lrgen_core::interpret::{LineBreaks, Parser, Sampler, Tokenizer};
use lrgen_core::lexer::{Lexeme, LexemeId, Lexer, LexerStateId, ModeChange, ModeId, Role};
use lrgen_core::specification::{Layout, Specification};
use lrgen_core::table::Table;
use serde_json::{Value, json};

use super::lists::Lists;

/// The stepper starts with the one of these samples whose length is nearest to the ideal.
const SAMPLE_COUNT: usize = 40;
const IDEAL_SAMPLE_WORDS: usize = 5;

pub fn describe(
    specification: &Specification,
    table: &Table,
    tokenizer: &Tokenizer,
    lists: &mut Lists,
) -> Value {
    let grammar: &Grammar = &specification.grammar;
    let names = Tokenizer::names(grammar);
    let line_breaks: LineBreaks = match specification.settings.layout.indent {
        Some(_) => LineBreaks::Allowed,
        None => LineBreaks::Forbidden,
    };
    let spellings = names.spellings().into_iter();
    json!({
        "spellings": spellings.map(|(word, id)| json!([word, id.index()])).collect::<Value>(),
        "lexer": tokenizer.lexer().map(|lexer| describe_lexer(lexer, lists)),
        "layout": describe_layout(&specification.settings.layout),
        "maxDepth": specification.settings.max_depth,
        "sample": sample(Parser::new(specification, table, tokenizer), line_breaks),
    })
}

fn sample(parser: Parser<'_>, line_breaks: LineBreaks) -> String {
    let mut generator = fastrand::Rng::with_seed(0);
    let random = &mut |bound: usize| generator.u64(..bound as u64) as usize;
    let sampler = Sampler::new(parser, line_breaks, random);
    let samples = std::iter::from_fn(|| sampler.sentence(random)).take(SAMPLE_COUNT);
    let best = samples.min_by_key(|sample| {
        let words = sample.split_whitespace().count();
        (words.abs_diff(IDEAL_SAMPLE_WORDS), !sample.is_ascii())
    });
    best.unwrap_or_default()
}

fn describe_layout(layout: &Layout) -> Value {
    let brackets = layout.brackets.iter();
    json!({
        "indent": layout.indent.map(|it| [it.newline, it.indent, it.dedent].map(|id| id.index())),
        "opening": brackets.clone().map(|pair| pair.0.index()).collect::<Value>(),
        "closing": brackets.map(|pair| pair.1.index()).collect::<Value>(),
        "implicit": layout.implicit.map(|id| id.index()),
        "impliedBefore": layout.implied_before.iter().map(|id| id.index()).collect::<Value>(),
    })
}

fn describe_lexer(lexer: &Lexer, lists: &mut Lists) -> Value {
    let definition = lexer.definition();
    let states = (0..lexer.state_count()).map(LexerStateId::new);
    let states = states.map(|state| {
        let mut add = |ids: &[LexemeId]| lists.add(ids.iter().map(|id| id.index())).index();
        let mut described: Value = json!({
            "candidates": add(lexer.candidates(state)),
            "onlySoft": add(lexer.only_soft(state)),
            "row": lists.add(lexer.row(state).iter().map(|target| target.index())).index(),
        });
        match lexer.role(state) {
            Role::Plain => {}
            Role::Fork(first) => described["fork"] = first.index().into(),
            Role::Ahead(at_end) => described["atEnd"] = at_end.index().into(),
        }
        described
    });
    let modes = (definition.modes.iter().enumerate()).map(|(index, name)| {
        json!({
            "name": name,
            "start": lexer.start(ModeId::new(index)).index(),
            "lineStart": lexer.line_start(ModeId::new(index)).index(),
        })
    });
    let runs = lexer.alphabet().runs();
    json!({
        "states": states.collect::<Value>(),
        "modes": modes.collect::<Value>(),
        "lexemes": definition.lexemes.iter().map(describe_lexeme).collect::<Value>(),
        "runStarts": runs.iter().map(|run| u32::from(run.0)).collect::<Value>(),
        "runClasses": runs.iter().map(|run| run.1.index()).collect::<Value>(),
    })
}

fn describe_lexeme(lexeme: &Lexeme) -> Value {
    json!({
        "terminal": lexeme.terminal.map(|id| id.index()),
        "soft": lexeme.soft,
        "join": lexeme.is_join,
        "more": lexeme.has_more,
        "guard": lexeme.has_guard,
        "pop": lexeme.change == Some(ModeChange::Pop),
        "begin": match lexeme.change {
            Some(ModeChange::Begin(mode)) => Some(mode.index()),
            _ => None,
        },
        "push": match lexeme.change {
            Some(ModeChange::Push(mode)) => Some(mode.index()),
            _ => None,
        },
    })
}
