//! Recovery for trees, which never gives up before the end of the input.
//!
//! It repairs where it can. Otherwise it is panic mode (Aho, Lam, Sethi and Ullman, "Compilers", section
//! 4.8.3) with no fixed tokens to look for: of all ways to pop symbols and skip tokens after which parsing
//! goes on, it takes the one that drops the least text.

use super::id::TerminalId;
use super::probe::{Probe, Verdict};
use super::recovery::{Parser, Stop, Strategy};
use super::recovery_by_repair;
use super::repair::Repairer;
use super::rewind::Rewind;
use super::stack::Top;
use super::tables::Tables;
use super::tokens::Token;

/// How many tokens must follow without error.
const SHIFTS: usize = 3;
/// How many tokens are looked at in one go.
const WINDOW: usize = 48;
/// How many symbols and bytes may be popped, except at a token that cannot be skipped.
const MAX_POPS: usize = 24;
const MAX_POPPED_BYTES: usize = 512;

/// The strategy of `%tree`.
#[derive(Debug)]
pub struct ForTrees(pub Repairer);

impl Strategy for ForTrees {
    fn recover<T: Tables, R: Rewind>(
        &mut self,
        parser: &mut Parser<'_, T, R>,
        token: Token,
    ) -> Result<(), Stop> {
        parser.report(token)?;
        if recovery_by_repair::repair(&mut self.0, parser, token, |_| false)? {
            return Ok(());
        }
        parser.start_discarding()?;
        loop {
            let (skips, pops) = cheapest(parser);
            parser.pop_to(parser.top.depth - pops.unwrap_or(0))?;
            for _ in 0..skips {
                let (token, next) = parser.tokens.peek(parser.cursor, &mut |_| false);
                if [TerminalId::END, TerminalId::UNKNOWN].contains(&token.terminal) {
                    return Err(Stop::Stuck);
                }
                let next = parser.tokens.after_discarding(Some(token), next);
                parser.skip(token, next)?;
            }
            if pops.is_some() {
                return Ok(());
            }
        }
    }
}

/// How many tokens to skip, and how many symbols to pop if parsing can then go on.
fn cheapest<T: Tables, R: Rewind>(parser: &mut Parser<'_, T, R>) -> (usize, Option<usize>) {
    let (top, mut cursor, mut skipped) = (parser.top, parser.cursor, 0);
    let (mut least, mut best) = (usize::MAX, None);
    for skips in 0..WINDOW {
        let (token, next) = parser.tokens.peek(cursor, &mut |_| false);
        let is_barrier = [TerminalId::END, TerminalId::UNKNOWN].contains(&token.terminal)
            || !parser.tokens.may_delete(token.terminal);
        for pops in 0..=top.depth {
            let popped = parser.stack.span(top, pops, 0).range().len();
            let is_much = pops > MAX_POPS || popped > MAX_POPPED_BYTES;
            if skipped + popped >= least || (is_much && !is_barrier) {
                break;
            } else if goes_on(parser, pops, cursor, if is_barrier { 1 } else { SHIFTS }) {
                (least, best) = (skipped + popped, Some((skips, pops)));
            }
        }
        skipped += token.span.range().len();
        if is_barrier || skipped >= least {
            return best.map_or((skips + 1, None), |it| (it.0, Some(it.1)));
        }
        cursor = parser.tokens.after_discarding(Some(token), next);
    }
    best.map_or((WINDOW, None), |it| (it.0, Some(it.1)))
}

/// Whether `shifts` tokens from `cursor` fit once `pops` symbols are gone.
fn goes_on<T: Tables, R: Rewind>(
    parser: &mut Parser<'_, T, R>,
    pops: usize,
    mut cursor: R::Cursor,
    shifts: usize,
) -> bool {
    let (stack, depth) = (&parser.stack, parser.top.depth - pops);
    let state = if pops == 0 {
        parser.top.state
    } else {
        stack.state_at(depth)
    };
    let mut probe = Probe::new(Top { state, depth });
    for _ in 0..shifts {
        let (token, next) = parser
            .tokens
            .peek(cursor, &mut |it| probe.accepts(stack, it));
        match probe.feed(stack, token.terminal) {
            Verdict::Shift(_) => cursor = next,
            verdict => return verdict == Verdict::Accept,
        }
    }
    true
}
