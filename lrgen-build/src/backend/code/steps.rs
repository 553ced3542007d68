//! The code of one state: reading a token, shifting it, and reducing.

use lrgen_core::gather::{Gather, Push};
use lrgen_core::grammar::TerminalId;
use lrgen_core::specification::Layout;
use lrgen_engine::lines::Step;

use super::graph::{Action, State};
use super::region::{Entry, Label, Place, Writer};
use crate::backend::branch::{Arm, branch};
use crate::backend::scanner::{Reader, Start};
use crate::code::any_of;
use crate::features::Features;
use crate::inline::{Inline, Variables};
use crate::machine::{KindId, Reduction};

/// Beyond these limits the tables choose, or some grammars' code would be quadratic in their size.
const MAX_SHIFTS: usize = 48;
const MAX_GOTOS: usize = 12;
/// How many unit rules in a row are written out where they start. Each start has its own copy.
const MAX_UNIT_RULES: usize = 4;

/// The arm for a line break under `%indent`, which finds the token that does come next.
const ACROSS_LINES: &str = "(__byte, __start) = __lrgen::code_layout::first_byte(__lrgen::Grammar, &mut __stack.lines, __bytes, __r.span.end);
    continue;\n";

type Joins<S> = Vec<Label<<S as Inline>::Locals>>;

impl<S: Inline> Writer<'_, S> {
    /// What a place does until it arrives at others.
    pub(super) fn steps(&mut self, place: &Place<S::Locals>, joins: &mut Joins<S>) -> String {
        if let Some(reduction) = self.graph.default_reduction(place.state()) {
            return self.reduce_by_default(place.clone(), reduction, joins);
        } else if !place.has_token {
            return self.read(place, joins);
        }
        let kinds: Vec<usize> = (0..self.parts.kinds.terminals.len()).gather();
        self.act(place, &kinds, joins)
    }

    fn terminal(&self, kind: usize) -> TerminalId {
        self.parts.kinds.terminals[kind]
    }

    fn layout(&self) -> &Layout {
        &self.parts.specification.settings.layout
    }

    fn action(&self, place: &Place<S::Locals>, kind: usize) -> Action {
        self.graph.action(place.state(), self.terminal(kind))
    }

    /// The statements that hand the parse to the tables, before the next token is read.
    fn stop(place: &Place<S::Locals>) -> String {
        format!(
            "{}return __r.stop({});\n",
            place.locals.flush(),
            place.state().0
        )
    }

    /// Whether a state shifts too many tokens to have an arm for each. It leaves those to the tables.
    fn is_wide(&self, place: &Place<S::Locals>) -> bool {
        self.graph.shift_count(place.state()) > MAX_SHIFTS
    }

    /// Looks at the first byte of the next token. A shift follows at once. The tokens that call for
    /// reductions meet after the `match`, and any other is left to the tables.
    fn read(&mut self, place: &Place<S::Locals>, joins: &mut Joins<S>) -> String {
        let (mut arms, mut reducing): (Vec<Arm>, Vec<usize>) = (Vec::new(), Vec::new());
        for start in &self.parts.first_bytes.starts {
            let mut shifts: Vec<(usize, String)> = Vec::new();
            let mut others: Vec<usize> = Vec::new();
            for &kind in &start.kinds {
                match self.action(place, kind) {
                    _ if !self.graph.expects(place.state(), self.terminal(kind)) => {}
                    Action::Shift(state) if self.is_wide(place) => {
                        self.region_of(Entry {
                            state,
                            has_token: false,
                        });
                    }
                    Action::Shift(next) => {
                        let code: String = self.shift(place.clone(), kind, next, joins);
                        shifts.push((kind, format!("__r.read(__start, __end);\n{code}")));
                    }
                    Action::Split => {}
                    _ => others.push(kind),
                }
            }
            arms.push_some(arm(start, &shifts, &others));
            reducing.append(&mut others);
        }
        let stop: String = Self::stop(place);
        let (mut variables, mut read) = ("__byte, __start", String::new());
        let branch: String = match self.parts.first_bytes.stops_at_line_breaks {
            true => {
                variables = "mut __byte, mut __start";
                arms.push(Arm::new(&[b'\n'.into()], ACROSS_LINES.into()));
                format!("loop {{\n{}{stop}}}\n", branch("__byte", arms, Some("")))
            }
            false => branch("__byte", arms, Some("")) + &stop,
        };
        if self.parts.specification.settings.prefix
            && self.graph.expects(place.state(), TerminalId::END)
        {
            read += &format!("if __stack.handover.is_prefix {{\n{stop}}}\n");
        }
        read += &format!("let ({variables}) = __scanner::first_byte(__bytes, __r.span.end);\n");
        if reducing.is_empty() {
            return read + &branch;
        }
        let (state, check) = (place.state().0, self.check(place, &reducing));
        let with_token: Place<S::Locals> = Place {
            has_token: true,
            ..place.clone()
        };
        format!(
            "{read}let (__kind, __end) = 'read: {{
                {branch}
            }};
            {check}__r.read(__start, __end);
            __r.look_ahead(__stack, {state}, __kind);\n"
        ) + &self.act(&with_token, &reducing, joins)
    }

    /// Tries a token first wherever no reduction may be made on one that does not fit: under recovery, and
    /// where `%implicit` could put another before it. The same goes for one that may meet a conflict.
    fn check(&self, place: &Place<S::Locals>, kinds: &[usize]) -> String {
        let (recovers, implies): (bool, bool) = (
            Features::of(self.parts.specification).recovery,
            self.layout().implicit.is_some(),
        );
        let (mut always, mut under_recovery): (Vec<usize>, Vec<usize>) = (Vec::new(), Vec::new());
        for &kind in kinds {
            let (known, terminal) = (&place.known, self.terminal(kind));
            let is_doubtful: bool =
                (recovers || implies) && !self.graph.always_takes(known, terminal);
            if (is_doubtful && implies) || self.graph.may_split(known, terminal) {
                always.push(kind);
            } else if is_doubtful {
                under_recovery.push(kind);
            }
        }
        let mut code: String = String::new();
        for (condition, kinds) in [("", always), ("__r.recovers && ", under_recovery)] {
            if !kinds.is_empty() {
                code += &format!(
                    "if {condition}match __kind {{ {} => __r.refuses(__stack, {}, __scanner::terminal(__kind)), _ => false }} {{\n{}}}\n",
                    any_of(&kinds),
                    place.state().0,
                    Self::stop(place)
                );
            }
        }
        code
    }

    /// Acts on a token that has been read, and is of one of these kinds.
    fn act(&mut self, place: &Place<S::Locals>, kinds: &[usize], joins: &mut Joins<S>) -> String {
        let mut groups: Vec<(Action, Vec<usize>)> = Vec::new();
        let is_wide: bool = self.is_wide(place);
        for &kind in kinds {
            let action: Action = match self.action(place, kind) {
                Action::Shift(_) if is_wide => Action::Shift(place.state()),
                action => action,
            };
            // Each kind that is shifted has its own value.
            match groups
                .iter_mut()
                .find(|it| it.0 == action && (is_wide || !matches!(action, Action::Shift(_))))
            {
                Some(group) if !group.1.contains(&kind) => group.1.push(kind),
                Some(_) => {}
                None => groups.push((action, vec![kind])),
            }
        }
        let mut arms: Vec<Arm> = Vec::new();
        for (action, kinds) in groups {
            let code: String = match action {
                Action::Shift(_) if is_wide => format!("__r.unread();\n{}", Self::stop(place)),
                Action::Shift(next) => self.shift(place.clone(), kinds[0], next, joins),
                Action::Reduce(reduction) => self.reduce(place.clone(), reduction, joins),
                Action::Accept => place.locals.flush() + "return __r.accept();\n",
                Action::Error | Action::Split => "return __r.refuse();\n".into(),
            };
            arms.push(Arm::new(&kinds, code));
        }
        branch("__r.kind", arms, None)
    }

    fn shift(
        &mut self,
        mut place: Place<S::Locals>,
        kind: usize,
        next: State,
        joins: &mut Joins<S>,
    ) -> String {
        let mut code: String = format!("__r.shift(__stack, {})?;\n", place.state().0);
        code += &layout_effect(self.layout(), self.terminal(kind));
        let value: String = self.parts.semantics.shift(KindId(kind), &mut place.locals);
        if !value.is_empty() {
            code += &format!("let __token = *__r;\n{value}");
        }
        place.known.push(next);
        place.has_token = false;
        code + &self.go_on(place, joins)
    }

    /// Goes on from a state that has just been entered.
    fn go_on(&mut self, place: Place<S::Locals>, joins: &mut Joins<S>) -> String {
        match self.graph.default_reduction(place.state()) {
            Some(reduction)
                if reduction.length == 1
                    && place.known.len() > 1
                    && self.unit_rules < MAX_UNIT_RULES =>
            {
                self.unit_rules += 1;
                let code: String = self.reduce_by_default(place, reduction, joins);
                self.unit_rules -= 1;
                code
            }
            _ => self.arrive(&place, joins),
        }
    }

    fn reduce_by_default(
        &mut self,
        place: Place<S::Locals>,
        reduction: Reduction,
        joins: &mut Joins<S>,
    ) -> String {
        let wait: String = match !place.has_token && self.graph.may_wait(&place.known, reduction) {
            true => format!("if __r.recovers {{\n{}}}\n", Self::stop(&place)),
            false => String::new(),
        };
        wait + &self.reduce(place, reduction, joins)
    }

    fn reduce(
        &mut self,
        mut place: Place<S::Locals>,
        reduction: Reduction,
        joins: &mut Joins<S>,
    ) -> String {
        let (lhs, length, state) = (reduction.lhs, reduction.length, place.state().0);
        let mut code: String = reduction.observer.map_or(String::new(), |it| {
            self.parts.semantics.reduce(it, &mut place.locals)
        });
        if code.contains("__top") {
            code.insert_str(0, &format!("let __top = __r.top({state});\n"));
        }
        if length != 1 {
            code += &format!("__r.reduce(__stack, {state}, {length})?;\n");
        }
        // Each goto, with the states that it is made from.
        let mut gotos: Vec<(State, Vec<usize>)> = Vec::new();
        for exposed in self.graph.beneath(&place.known, length) {
            let Some(next) = self.graph.goto(exposed, lhs) else {
                continue;
            };
            match gotos.iter_mut().find(|it| it.0 == next) {
                Some(goto) => goto.1.push(exposed.0),
                None => gotos.push((next, vec![exposed.0])),
            }
        }
        if gotos.len() > MAX_GOTOS {
            let (has_token, column) = (
                place.has_token,
                self.parts.machine.gotos.columns[lhs.index()],
            );
            for (state, _) in gotos {
                self.region_of(Entry { state, has_token });
            }
            let state: String = format!("__r.goto(__stack, __rt::NonterminalId::new({column}))");
            return format!(
                "{code}{}return __rt::Ok(Self::__region_at({state}, {has_token}));\n",
                place.locals.flush()
            );
        }
        place
            .known
            .truncate(place.known.len().saturating_sub(length));
        let is_certain: bool = gotos.len() == 1;
        let mut arms: Vec<Arm> = Vec::new();
        for (next, exposed) in gotos {
            let mut place: Place<S::Locals> = place.clone();
            if place.known.is_empty() && exposed.len() == 1 {
                place.known.push(State(exposed[0]));
            }
            place.known.push(next);
            self.deduce(&mut place);
            // The code after a branch on the stack is seldom worth a copy for each way to get there.
            let rest: String = match is_certain {
                true => self.go_on(place, joins),
                false => self.leave(&place),
            };
            arms.push(Arm::new(&exposed, rest));
        }
        if arms.len() > 1 {
            code += "let __exposed = __r.exposed(__stack);\n";
        }
        code + &branch("__exposed", arms, None)
    }
}

/// What shifting a terminal does to the open levels and brackets.
fn layout_effect(layout: &Layout, terminal: TerminalId) -> String {
    let is_due = |step: &Step| layout.indent.and_then(|it| step.terminal(it)) == Some(terminal);
    match Step::TOKENS.into_iter().find(is_due) {
        Some(step) => {
            let name: String = format!("{step:?}").to_lowercase();
            format!("__lrgen::code_layout::take_{name}(&mut __stack.lines, __bytes);\n")
        }
        None if layout.declarations().opens(terminal) => {
            "__stack.lines.brackets.push(__r.span.start);\n".into()
        }
        None if layout.declarations().closes(terminal) => "__stack.lines.brackets.pop();\n".into(),
        None => String::new(),
    }
}

/// The arm for some first bytes, given the code for each kind that is shifted.
fn arm(start: &Start, shifts: &[(usize, String)], reducing: &[usize]) -> Option<Arm> {
    let code: String = match (&start.reader, shifts) {
        (_, []) if reducing.is_empty() => return None,
        (Reader::Length(length), []) => {
            format!("break 'read ({}, __start + {length});\n", reducing[0])
        }
        (Reader::Length(length), [(_, code), ..]) => {
            format!("let __end = __start + {length};\n{code}")
        }
        (Reader::Function(name), _) => {
            let mut arms: String = String::new();
            for (kind, code) in shifts {
                arms += &format!("{kind} => {{\n{code}}}\n");
            }
            if !reducing.is_empty() {
                arms += &format!("{} => break 'read (__kind, __end),\n", any_of(reducing));
            }
            format!(
                "let (__kind, __end) = __scanner::{name}(__bytes, __byte, __start, __r.horizon);
                match __kind {{
                    {arms}_ => {{}}
                }}\n"
            )
        }
    };
    Some(Arm {
        pattern: start.pattern.clone(),
        range: start.range.clone(),
        code,
    })
}
