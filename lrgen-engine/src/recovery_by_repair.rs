//! Recovery by repair, and with `error` rules where that finds nothing.

use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::edit;
use super::id::TerminalId;
use super::recovery::{Parser, Stop, Strategy};
use super::repair::{Repair, Repairer};
use super::rewind::Rewind;
use super::semantics::Event;
use super::stack::Span;
use super::tables::Tables;
use super::tokens::Token;
use super::vocabulary::Vocabulary;

/// The strategy of `%repair`.
#[derive(Debug, Default)]
pub struct ByRepair(Repairer);

impl Strategy for ByRepair {
    fn recover<T: Tables, R: Rewind>(
        &mut self,
        parser: &mut Parser<'_, T, R>,
        token: Token,
    ) -> Result<(), Stop> {
        let error = parser.report(token)?;
        // A repair that is not reported would change the input in silence.
        if parser.quiet > 0 {
            return parser.recover_by_rule(error);
        }
        let (from, complaint) = (parser.cursor, complaint(parser, token));
        let found = (self.0).find(&parser.stack, parser.probe(), &mut parser.tokens, from);
        match found.filter(|it| !it.is_doubtful || parser.depth_for_error().is_none()) {
            Some(found) => mend(parser, token, complaint, found.repairs)?,
            None => return parser.recover_by_rule(error),
        }
        // Actions may have changed what a guard says, so that the repair did not fit. Another at the same
        // place could go on for ever.
        match (parser.cursor == from).then(|| misfit(parser)).flatten() {
            Some(token) => {
                let error = parser.report(token)?;
                parser.recover_by_rule(error)
            }
            None => Ok(()),
        }
    }
}

/// What the lexer says of an invalid token, which is worth more than that it was skipped. It must be asked
/// before a search reads ahead.
pub fn complaint<T: Tables, R: Rewind>(
    parser: &mut Parser<'_, T, R>,
    token: Token,
) -> Option<String> {
    let is_invalid = token.terminal == parser.tokens.vocabulary().invalid();
    is_invalid.then(|| parser.tokens.syntax_error(token, &[]).message)
}

/// Makes the repairs of the error that has just been reported at `token`.
pub fn mend<T: Tables, R: Rewind>(
    parser: &mut Parser<'_, T, R>,
    token: Token,
    complaint: Option<String>,
    repairs: Vec<Repair>,
) -> Result<(), Stop> {
    if let Some(error) = parser.errors.last_mut() {
        edit::record(
            error,
            &repairs,
            (token, parser.last.end),
            complaint,
            &parser.tokens,
        );
    }
    apply_all(parser, repairs)
}

/// Makes repairs for as long as they fit.
pub fn apply_all<T: Tables, R: Rewind>(
    parser: &mut Parser<'_, T, R>,
    repairs: Vec<Repair>,
) -> Result<(), Stop> {
    for repair in repairs {
        if !apply(parser, repair)? {
            break;
        }
    }
    Ok(())
}

/// The next token, if it is an error.
fn misfit<T: Tables, R: Rewind>(parser: &mut Parser<'_, T, R>) -> Option<Token> {
    let (token, _) = parser.peek_with(R::peek);
    parser.refuses(token.terminal).then_some(token)
}

/// Says whether the step still fits. Tokens are read again, since the search's cursors do not outlive the
/// first that is passed.
fn apply<T: Tables, R: Rewind>(
    parser: &mut Parser<'_, T, R>,
    repair: Repair,
) -> Result<bool, Stop> {
    match repair {
        Repair::Insert(terminal) if parser.refuses(terminal) => return Ok(false),
        Repair::Insert(terminal) => {
            let token = Token::unmatched(terminal, Span::empty(parser.last.end));
            parser.cursor = parser.tokens.after_insertion(parser.cursor, terminal);
            parser.supply(token, Event::Insert(token))?;
        }
        Repair::Delete(_) => {
            let (token, next) = parser.peek_with(R::peek_merged);
            let next = parser.tokens.after_deletion(parser.cursor, token, next);
            parser.skip(token, next)?;
        }
        Repair::Shift(_) => {
            let (token, next) = parser.peek_with(R::peek);
            if token.terminal == TerminalId::END || parser.refuses(token.terminal) {
                return Ok(false);
            }
            parser.take(token, next)?;
        }
    }
    Ok(true)
}
