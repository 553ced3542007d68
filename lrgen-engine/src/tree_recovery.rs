//! Recovery for trees, which never gives up before the end of the input.
//!
//! It takes the cheapest repair, unless that is unconvincing or leaves something open, and a completion does
//! better. With neither, it is panic mode (Aho, Lam, Sethi and Ullman, "Compilers", section
//! 4.8.3) with no fixed tokens to look for: of all ways to pop symbols and skip tokens after which parsing
//! goes on, it takes the one that drops the least text.

use super::alloc::vec::Vec;
use super::completion::{CONVINCING_SHIFTS, Completer, Trial};
use super::id::TerminalId;
use super::recovery::{Parser, Stop, Strategy};
use super::recovery_by_repair;
use super::repair::{Repair, Repairer};
use super::rewind::Rewind;
use super::tables::Tables;
use super::tokens::Token;

/// How many tokens must follow without error.
const SHIFTS: usize = 3;
/// How far a repair that leaves something open is followed, to see whether the text closes it.
const FAR_SHIFTS: usize = 1000;
/// How many edits a repair may have if another error follows soon. With more, the text is hardly code.
const MAX_DOUBTFUL_EDITS: usize = 2;
/// How many tokens are looked at in one go.
const WINDOW: usize = 48;
/// How many symbols and bytes may be popped, except at a token that cannot be skipped.
const MAX_POPS: usize = 24;
const MAX_POPPED_BYTES: usize = 512;
/// What a token of layout counts for. If it were free, an unfinished line would take in those after it.
const LAYOUT_BYTES: usize = 64;

/// The strategy of `%tree`.
#[derive(Debug)]
pub struct ForTrees {
    /// Finds the cheapest repair.
    pub repairer: Repairer,
    /// Closes what is open.
    pub completer: Completer,
}

impl Strategy for ForTrees {
    fn recover<T: Tables, R: Rewind>(
        &mut self,
        parser: &mut Parser<'_, T, R>,
        token: Token,
    ) -> Result<(), Stop> {
        parser.report(token)?;
        let complaint = recovery_by_repair::complaint(parser, token);
        if let Some(repairs) = self.repairs(parser) {
            return recovery_by_repair::mend(parser, token, complaint, repairs);
        }
        parser.start_discarding()?;
        loop {
            let (skips, pops) = cheapest(parser, self.completer.layout.map(|it| it.indent));
            parser.pop_to(parser.top.depth - pops.unwrap_or(0))?;
            (0..skips).try_for_each(|_| skip(parser))?;
            if pops.is_some() {
                return Ok(());
            } else if skips == WINDOW {
                continue;
            } else if let Some((pops, repairs)) = self.completion(parser, MAX_POPS / 4) {
                parser.pop_to(parser.top.depth - pops)?;
                return recovery_by_repair::apply_all(parser, repairs);
            }
            let (depth, cursor) = (parser.top.depth, parser.cursor);
            match (0..=depth).find(|&pops| goes_on(parser, pops, cursor, 1)) {
                Some(pops) => return parser.pop_to(depth - pops),
                None => skip(parser)?,
            }
        }
    }
}

impl ForTrees {
    fn repairs<T: Tables, R: Rewind>(
        &mut self,
        parser: &mut Parser<'_, T, R>,
    ) -> Option<Vec<Repair>> {
        let (probe, cursor) = (parser.probe(), parser.cursor);
        let found = self
            .repairer
            .find(&parser.stack, probe, &mut parser.tokens, cursor);
        let Some(cheapest) = found.filter(|it| !it.is_doubtful).map(|it| it.repairs) else {
            return Some(self.completion(parser, 0)?.1);
        };
        let edits = (cheapest.iter()).filter(|it| !core::matches!(it, Repair::Shift(_)));
        // Such a repair tends to join what is unfinished to the sound code after it.
        let is_drastic = edits.clone().count() > 1
            && edits
                .clone()
                .any(|it| core::matches!(it, Repair::Delete(_)));
        let is_short = edits.count() <= MAX_DOUBTFUL_EDITS;
        let is_convincing = reach(parser, &cheapest, CONVINCING_SHIFTS) == usize::MAX;
        if is_drastic || !is_convincing {
            let completion = self.completion(parser, 0).map(|it| it.1);
            return completion.or((is_convincing || is_short).then_some(cheapest));
        }
        let rival = self.rival(parser, &cheapest);
        self.completer.rest();
        Some(rival.unwrap_or(cheapest))
    }

    /// A completion that goes as far as a repair which may harm sound code, by taking its closing
    /// bracket or its block, or by joining it to the line before.
    fn rival<T: Tables, R: Rewind>(
        &mut self,
        parser: &mut Parser<'_, T, R>,
        repairs: &[Repair],
    ) -> Option<Vec<Repair>> {
        let tokens = &parser.tokens;
        let deletes_boundary = |it: &Repair| match *it {
            Repair::Delete(token) => {
                tokens.nesting(token.terminal) < 0 || tokens.is_leading_word(token)
            }
            _ => false,
        };
        if !self.completer.leaves_open(repairs, tokens) && !repairs.iter().any(deletes_boundary) {
            return None;
        }
        let insertable = self
            .repairer
            .insertable(parser.stack.tables, tokens.vocabulary());
        let rival = self.completer.rival(parser, &insertable)?;
        // The two start at different tokens, so an error near the limit could be seen by one alone.
        let further = FAR_SHIFTS + repairs.len() + rival.len();
        (reach(parser, &rival, FAR_SHIFTS) >= reach(parser, repairs, further)).then_some(rival)
    }

    fn completion<T: Tables, R: Rewind>(
        &mut self,
        parser: &mut Parser<'_, T, R>,
        most_pops: usize,
    ) -> Option<(usize, Vec<Repair>)> {
        let insertable = self
            .repairer
            .insertable(parser.stack.tables, parser.tokens.vocabulary());
        self.completer.find(parser, &insertable, most_pops)
    }
}

/// The offset of the first error within `shifts` tokens of some repairs, or else `usize::MAX`.
fn reach<T: Tables, R: Rewind>(
    parser: &mut Parser<'_, T, R>,
    repairs: &[Repair],
    shifts: usize,
) -> usize {
    let mut trial = Trial::of(parser, 0);
    match repairs.iter().all(|&it| trial.make(parser, it)) {
        true => trial.first_error(parser, shifts).unwrap_or(usize::MAX),
        false => 0,
    }
}

/// The cursor after the token from `at` to `next` is skipped.
fn beyond<R: Rewind>(tokens: &mut R, at: R::Cursor, token: Token, next: R::Cursor) -> R::Cursor {
    let next = tokens.after_deletion(at, token, next);
    tokens.after_discarding(None, next)
}

fn skip<T: Tables, R: Rewind>(parser: &mut Parser<'_, T, R>) -> Result<(), Stop> {
    let (token, next) = parser.tokens.peek(parser.cursor, &mut |_| false);
    if [TerminalId::END, TerminalId::UNKNOWN].contains(&token.terminal) {
        return Err(Stop::Stuck);
    }
    let next = beyond(&mut parser.tokens, parser.cursor, token, next);
    parser.skip(token, next)
}

/// How many tokens to skip, and how many symbols to pop if parsing can then go on. It stops short of a
/// token that should not be skipped, and of the `indent` whose `DEDENT` is still to come.
fn cheapest<T: Tables, R: Rewind>(
    parser: &mut Parser<'_, T, R>,
    indent: Option<TerminalId>,
) -> (usize, Option<usize>) {
    let poppable = |&pops: &usize| !indent.is_some_and(|it| is_on_stack(parser, pops, it));
    let most_pops = (0..parser.top.depth.min(MAX_POPS))
        .take_while(poppable)
        .count();
    let (top, mut cursor, mut skipped) = (parser.top, parser.cursor, 0);
    let (mut least, mut best) = (usize::MAX, (WINDOW, None));
    for skips in 0..WINDOW {
        let (token, next) = parser.tokens.peek(cursor, &mut |_| false);
        let is_barrier = [TerminalId::END, TerminalId::UNKNOWN].contains(&token.terminal)
            || !parser.tokens.may_delete(token.terminal);
        for pops in 0..=most_pops {
            let popped = parser.stack.span(top, pops, 0).range().len();
            if skipped + popped >= least || popped > MAX_POPPED_BYTES {
                break;
            } else if goes_on(parser, pops, cursor, if is_barrier { 1 } else { SHIFTS }) {
                (least, best) = (skipped + popped, (skips, Some(pops)));
            }
        }
        skipped += match token.span.range().len() {
            0 => LAYOUT_BYTES,
            length => length,
        };
        if is_barrier || skipped >= least {
            return best.1.map_or((skips, None), |_| best);
        }
        cursor = beyond(&mut parser.tokens, cursor, token, next);
    }
    best
}

/// Whether the symbol beneath the topmost `pops` is this terminal.
fn is_on_stack<T: Tables, R: Rewind>(
    parser: &Parser<'_, T, R>,
    pops: usize,
    terminal: TerminalId,
) -> bool {
    let depth = parser.top.depth - pops;
    let after = match pops {
        0 => parser.top.state,
        _ => parser.stack.state_at(depth),
    };
    parser.shift_at(depth - 1, terminal) == Some(after)
}

/// Whether `shifts` tokens from `cursor` fit once `pops` symbols are gone.
fn goes_on<T: Tables, R: Rewind>(
    parser: &mut Parser<'_, T, R>,
    pops: usize,
    cursor: R::Cursor,
    shifts: usize,
) -> bool {
    let mut trial = Trial::of(parser, pops);
    trial.cursor = cursor;
    trial.goes_on(parser, shifts)
}
