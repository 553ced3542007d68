//! The LR parsing algorithm (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 4.44).
//!
//! It departs from the book as Yacc does: a state whose one action is a reduction makes it before the
//! next token is read.

use super::alloc::boxed::Box;
use super::error::Error;
use super::id::{StateId, TerminalId};
use super::message;
use super::probe::{Probe, Verdict};
use super::semantics::{Event, Semantics};
#[cfg(feature = "glr")]
use super::split_driver::{Closed, SplitDriver};
use super::stack::{Ending, Failure, Outcome, Span, Stack, Top};
use super::tables::{Action, Tables};
use super::tokens::{Token, Tokens};

/// Parses from the state `start` up to the first error. The result is left with the semantics.
#[inline(always)]
pub fn parse<T: Tables, I: Tokens>(
    tables: T,
    start: StateId,
    mut tokens: I,
    semantics: &mut impl Semantics<T, I::Payload>,
) -> Result<(), Box<Error>> {
    let place = (&mut Stack::new(tables), Top::start(start), Span::default());
    resume(
        place,
        &mut tokens,
        semantics,
        #[cfg(feature = "glr")]
        &mut SplitDriver::default(),
        None,
    )
    .map(drop)
}

/// The same from a stack, its top and the last token. Given a `stop`, it runs no states that are code, and
/// gives the top and the last token once one with text has ended there or later.
#[inline(always)]
pub fn resume<T: Tables, I: Tokens>(
    (stack, mut top, mut span): (&mut Stack<T>, Top, Span),
    tokens: &mut I,
    semantics: &mut impl Semantics<T, I::Payload>,
    #[cfg(feature = "glr")] split: &mut SplitDriver<I::Payload>,
    stop: Option<usize>,
) -> Result<Option<(Top, Span)>, Box<Error>> {
    let failure = loop {
        let mut before = match settle(stack, top, semantics) {
            Ok(top) => top,
            Err(failure) => break failure,
        };
        if stop.is_some_and(|it| it <= span.end) && !span.is_empty() {
            return Ok(Some((before, span)));
        }
        let outcome = match T::PREFERS_CODE && stop.is_none() {
            true => run_code(stack, before, span, tokens, semantics),
            false => None,
        };
        if let Some(outcome) = outcome {
            span = stack.handover.last;
            before = match (stack.handover.ending, outcome) {
                (Ending::Accepted, _) => return Ok(None),
                (Ending::AtToken(before, terminal), outcome) => {
                    return Err(refuse(stack, before, tokens, terminal, span, outcome.err()));
                }
                (Ending::BetweenTokens, Ok(top)) => top,
                (Ending::BetweenTokens, Err(failure)) => break failure,
            };
        }
        let token = tokens.next(span.end, |it| Probe::new(before).accepts(stack, it));
        let terminal = token.terminal;
        span = token.span;
        stack.mark();
        if T::MAY_LOOP && Probe::new(before).verdict(stack, terminal) == Verdict::Endless {
            return Err(refuse(stack, before, tokens, terminal, span, None));
        }
        let outcome = match reduce_before(stack, before, terminal, semantics) {
            Ok((top, Action::Shift(state))) => stack.push(top, state, span),
            Ok((_, Action::Accept)) => return Ok(None),
            #[cfg(feature = "glr")]
            Ok((at, Action::Split(_))) if T::HAS_CONFLICTS => {
                (top, span) = match split.parse_on(stack, at, token, tokens, semantics)? {
                    Closed::Between(top, span) => (top, span),
                    Closed::Accepted => return Ok(None),
                    Closed::Refused => {
                        return Err(refuse(stack, before, tokens, terminal, span, None));
                    }
                };
                continue;
            }
            other => {
                let failure = other.err();
                return Err(refuse(stack, before, tokens, terminal, span, failure));
            }
        };
        top = match outcome {
            Ok(top) => top,
            Err(failure) => break failure,
        };
        let event = Event::Shift(token, tokens.payload());
        if let Err(failure) = semantics.handle(event, stack, top) {
            break failure;
        }
    };
    Err(tokens.failed(*failure, span))
}

/// Lets the states that are code parse on after the token `last`, if there are any and they can.
#[inline(always)]
pub fn run_code<T: Tables, I: Tokens>(
    stack: &mut Stack<T>,
    top: Top,
    last: Span,
    tokens: &mut I,
    semantics: &mut (impl Semantics<T, I::Payload> + ?Sized),
) -> Option<Outcome> {
    if !T::HAS_CODE {
        return None;
    }
    let payload;
    (payload, stack.handover.horizon) = tokens.lend(last.end)?;
    (stack.handover.last, stack.handover.is_prefix) = (last, I::IS_PREFIX);
    tokens.trade(&mut stack.lines);
    let outcome = semantics.handle(Event::Run(payload), stack, top);
    tokens.trade(&mut stack.lines);
    Some(outcome)
}

/// Makes the reductions that need no lookahead.
#[inline(always)]
pub fn settle<T: Tables, P>(
    stack: &mut Stack<T>,
    mut top: Top,
    semantics: &mut (impl Semantics<T, P> + ?Sized),
) -> Outcome {
    while let Some(reduction) = stack.tables.default_reduction(top.state) {
        top = semantics.handle(Event::Reduce(reduction), stack, top)?;
    }
    Ok(top)
}

/// Makes the reductions that come before a token on a settled stack, and gives the action that is left.
#[inline(always)]
fn reduce_before<T: Tables, P>(
    stack: &mut Stack<T>,
    mut top: Top,
    terminal: TerminalId,
    semantics: &mut (impl Semantics<T, P> + ?Sized),
) -> Result<(Top, Action), Box<Failure>> {
    loop {
        let mut reduction = match stack.tables.action(top.state, terminal) {
            Action::Reduce(reduction) => reduction,
            action => return Ok((top, action)),
        };
        // Calling `settle` here would inline all the actions once more.
        loop {
            top = semantics.handle(Event::Reduce(reduction), stack, top)?;
            match stack.tables.default_reduction(top.state) {
                Some(next) => reduction = next,
                None => break,
            }
        }
    }
}

/// Makes the reductions that come before a token that is known to fit. Gives the top then, and the
/// state that the token leads to unless it ends the parse.
pub fn make_way<T: Tables, P>(
    stack: &mut Stack<T>,
    top: Top,
    terminal: TerminalId,
    semantics: &mut (impl Semantics<T, P> + ?Sized),
) -> Result<(Top, Option<StateId>), Box<Failure>> {
    stack.mark();
    let top = settle(stack, top, semantics)?;
    Ok(match reduce_before(stack, top, terminal, semantics)? {
        (top, Action::Shift(state)) => (top, Some(state)),
        (top, _) => (top, None),
    })
}

/// The error at a token. Which reductions precede a bad token depends on the method, so the token
/// is blamed even if one of them failed.
#[cold]
#[inline(never)]
fn refuse<T: Tables>(
    stack: &mut Stack<T>,
    before: Top,
    tokens: &mut impl Tokens,
    terminal: TerminalId,
    span: Span,
    failure: Option<Box<Failure>>,
) -> Box<Error> {
    // The token comes in parts, or the driver would keep each one in memory for the sake of this call.
    let token = Token::unmatched(terminal, span);
    stack.restore();
    let probe = Probe::new(before);
    match failure {
        Some(failure) if !probe.clone().verdict(stack, token.terminal).is_error() => {
            tokens.failed(*failure, token.span)
        }
        _ => {
            let mut error = tokens.syntax_error(token, &probe.expected(stack));
            message::reword(&mut error, tokens.vocabulary(), stack, probe);
            error
        }
    }
}
