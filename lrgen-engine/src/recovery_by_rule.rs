//! Recovery by Yacc's `error` rules (Johnson, 1975).

use super::alloc::boxed::Box;
use super::error::Error;
use super::id::TerminalId;
use super::probe::Probe;
use super::recovery::{Parser, Stop, Strategy};
use super::rewind::Rewind;
use super::semantics::Event;
use super::stack::{Failure, Top};
use super::tables::Tables;
use super::tokens::Token;

/// How many tokens must be shifted after `error` before another error is reported.
const QUIET_TOKENS: usize = 3;
/// Over how many tokens two places for `error` are compared.
const COMPARED_TOKENS: usize = 16;

/// Recovery with `error` rules alone.
#[derive(Clone, Copy, Debug, Default)]
pub struct ByRule;

impl Strategy for ByRule {
    fn recover<T: Tables, R: Rewind>(
        &mut self,
        parser: &mut Parser<'_, T, R>,
        token: Token,
    ) -> Result<(), Stop> {
        let error = parser.report(token)?;
        parser.recover_by_rule(error)
    }
}

impl<T: Tables, R: Rewind> Parser<'_, T, R> {
    /// The next token, as the lexer reads it for the stack `probe`.
    fn peek(&mut self, probe: &Probe) -> (Token, R::Cursor) {
        let mut accepts = |terminal: TerminalId| probe.accepts(&self.stack, terminal);
        self.tokens.peek(self.cursor, &mut accepts)
    }

    /// The depth of the nearest state beneath `depth` that shifts `error`.
    fn nearest_error_shift(&self, depth: usize) -> Option<usize> {
        (0..depth).rfind(|&it| self.error_shift(it).is_some())
    }

    /// The depth at which `error` can come: the present one, or else that of the nearest state that
    /// shifts it.
    pub(super) fn depth_for_error(&self) -> Option<usize> {
        let error = self.stack.tables.error_terminal()?;
        match Probe::new(self.top).accepts(&self.stack, error) {
            true => Some(self.top.depth),
            false => self.nearest_error_shift(self.top.depth),
        }
    }

    /// Whether the reductions that were waiting should be made after all, so that recovery starts
    /// further out than at `depth`. They should if the parser then finds its way again sooner, or
    /// keeps it longer. So a mistake after the call `f( … )` is not taken for one inside it.
    fn recovers_better_outside(&mut self, depth: usize) -> Option<bool> {
        let mut settled = Probe::new(self.top);
        if depth == self.top.depth || !settled.settle(&self.stack) || settled.shared() > depth {
            return None;
        }
        let after_error = |depth: usize| {
            let state = self.stack.state_at(depth);
            let mut probe = Probe::new(Top { state, depth });
            probe.push(&self.stack, self.error_shift(depth)?);
            Some(probe)
        };
        let outer = self.nearest_error_shift(settled.shared())?;
        let mut probes = [after_error(depth)?, after_error(outer)?];
        let (mut cursor, mut shifted) = (self.cursor, 0);
        while shifted < COMPARED_TOKENS {
            let fits = |it: TerminalId| {
                probes
                    .each_ref()
                    .map(|probe| probe.accepts(&self.stack, it))
            };
            let (token, next) = self.tokens.peek(cursor, &mut |it| fits(it).contains(&true));
            let is_last = [TerminalId::END, TerminalId::UNKNOWN].contains(&token.terminal);
            match fits(token.terminal) {
                [false, false] if shifted == 0 && !is_last => {}
                [true, true] if !is_last => {
                    for probe in &mut probes {
                        probe.feed(&self.stack, token.terminal);
                    }
                    shifted += 1;
                }
                [inside, outside] => return Some(outside && !inside),
            }
            cursor = next;
        }
        None
    }

    /// Pops until `error` can come, discards input until a token can follow it, and shifts it.
    pub(super) fn recover_by_rule(&mut self, error: Box<Error>) -> Result<(), Stop> {
        let terminal = self.stack.tables.error_terminal().ok_or(Stop::Stuck)?;
        self.start_discarding()?;
        let mut depth = self.depth_for_error();
        if depth.and_then(|it| self.recovers_better_outside(it)) == Some(true) {
            self.settle_while(|_, _| true)?;
            depth = self.depth_for_error();
        }
        let depth = depth.ok_or(Stop::Stuck)?;
        let mut dropped = self.stack.span(self.top, self.top.depth - depth, 0);
        self.pop_to(depth)?;
        let state = self.make_way(terminal)?.ok_or(Stop::Stuck)?;
        let mut after_error = Probe::new(self.top);
        if !after_error.push(&self.stack, state) {
            return Err(Box::new(Failure::TooDeep(self.top.depth)).into());
        }
        // If nothing was shifted after the last `error`, its action has changed what a guard says. That
        // could go on for ever, so the token is dropped.
        let mut must_skip: bool = self.quiet == QUIET_TOKENS;
        loop {
            let (token, next) = self.peek(&after_error);
            match token.terminal {
                next if !core::mem::take(&mut must_skip)
                    && after_error.accepts(&self.stack, next) =>
                {
                    break;
                }
                TerminalId::END => return Err(Stop::Stuck),
                TerminalId::UNKNOWN => return self.report(token).map(drop),
                _ if dropped.is_empty() => dropped = token.span,
                _ => dropped.end = dropped.end.max(token.span.end),
            }
            let next = self.tokens.after_discarding(Some(token), next);
            self.skip(token, next)?;
        }
        self.quiet = QUIET_TOKENS;
        let token = Token::unmatched(terminal, dropped);
        self.supply(token, Event::Error(token, error))
    }
}
