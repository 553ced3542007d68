//! Says what the conflicts of one cause are: the rules, an example and its two parses.

use super::budget::NODES_IN_REPORT;
use super::counted::{CountedConflict, reduced};
use super::drawing::{self, View};
use super::evidence::{Evidence, Likeness};
use super::example::Example;
use super::group::Group;
use super::pair::Pair;
use super::sketch::Sketch;
use super::tree::{self, Tree};
use super::yields::Yields;
use super::{Subject, inline, replay, words};
use crate::diagnostic::Diagnostic;
use crate::gather::Gather;
use crate::grammar::{Grammar, RuleId, TerminalId};
use crate::order::Order;
use crate::table::Action;

/// How many rules are marked besides the two of the example.
const MAX_OTHER_LABELS: usize = 3;
/// How many symbols of the stack are drawn where it is the stacks that differ.
const MAX_CONTEXT: usize = 8;

/// One cause, with what was found for the conflict that its report shows.
pub(super) struct Case<'a> {
    pub(super) subject: Subject<'a>,
    pub(super) grammar: &'a Grammar,
    /// Those of every cause.
    pub(super) conflicts: &'a [CountedConflict<'a>],
    pub(super) group: &'a Group,
    pub(super) evidence: Evidence,
    /// The lookahead of the conflict shown.
    pub(super) terminal: TerminalId,
    /// The sketches written out, unless they are too long.
    pub(super) examples: [Option<Example>; 2],
}

impl<'a> Case<'a> {
    pub(super) fn new(
        subject: Subject<'a>,
        conflicts: &'a [CountedConflict<'a>],
        group: &'a Group,
        evidence: Evidence,
        yields: Option<&Yields<'_>>,
    ) -> Self {
        let expand = |sketch: &Option<Sketch>| sketch.as_ref()?.expand(yields?, NODES_IN_REPORT);
        Self {
            subject,
            grammar: &subject.specification.grammar,
            conflicts,
            group,
            terminal: conflicts[group.members[0]].conflict.terminal,
            examples: evidence.sketches.each_ref().map_both(expand),
            evidence,
        }
    }

    /// The conflicts of this cause, the one shown first.
    pub(super) fn members(&self) -> impl Iterator<Item = CountedConflict<'a>> + use<'a> {
        let conflicts = self.conflicts;
        self.group.members.iter().map(move |&it| conflicts[it])
    }

    /// The lookaheads of all its conflicts.
    pub(super) fn terminals(&self) -> Vec<TerminalId> {
        let mut terminals = words::distinct(self.members().map(|it| it.conflict.terminal));
        terminals.order();
        terminals
    }

    /// The rules that any of its conflicts could reduce.
    pub(super) fn rules(&self) -> Vec<RuleId> {
        words::distinct(self.members().flat_map(CountedConflict::rules))
    }

    pub(super) fn is_on_else(&self) -> bool {
        let name = &self.grammar.terminal(self.terminal).name;
        name.to_lowercase().contains("else")
    }

    /// Whether the parser tries every side of the conflict shown.
    pub(super) fn is_split(&self) -> bool {
        let state = self.conflicts[self.group.members[0]].conflict.state;
        (self.subject.table.split(self.grammar, state, self.terminal)).is_some()
    }

    pub(super) fn is_ambiguous(&self) -> bool {
        self.evidence.likeness == Likeness::SameSentence
    }

    /// Whether precedence, at some other point, rules out a parse of the ambiguous sentence.
    pub(super) fn is_overruled(&self) -> bool {
        let is_allowed = |it| replay::is_allowed(self.grammar, self.subject.table, it);
        self.is_ambiguous() && !self.examples.iter().flatten().all(is_allowed)
    }

    /// The report without its advice.
    pub(super) fn describe(&self) -> Diagnostic {
        let conflict = format!("{} conflict", self.group.kind.name());
        let conflicts = match self.group.members.len() {
            1 => conflict,
            number => words::count(number, &conflict),
        };
        let tokens = words::tokens(self.grammar, self.terminals().into_iter());
        let verdict = match self.is_ambiguous() {
            true => ": the grammar is ambiguous",
            false => "",
        };
        let mut report = self.mark(Diagnostic::error(format!(
            "{conflicts} on {tokens}{verdict}"
        )));
        match &self.evidence.sketches {
            [Some(first), Some(second)] if self.is_ambiguous() => {
                report
                    .notes
                    .append(&mut self.show_ambiguity([first, second]));
            }
            _ if self.subject.options.examples => report.notes.append(&mut self.show_sides()),
            _ => {}
        }
        report
    }

    fn mark(&self, mut report: Diagnostic) -> Diagnostic {
        let grammar = self.grammar;
        let token = words::token(grammar, self.terminal);
        let mut marked: Vec<_> = self.evidence.actions.into_iter().gather_some(reduced);
        let ending = |rule| {
            let rule = grammar.rule(rule);
            let name = words::nonterminal(grammar, rule.lhs);
            match rule.rhs.is_empty() {
                _ if inline::is_action(grammar, rule.lhs) => {
                    format!("this action could run before {token}")
                }
                true => format!("an empty {name} could come before {token}"),
                false => format!("{name} could end here, before {token}"),
            }
        };
        report = report.at(grammar.rule(marked[0]).span, ending(marked[0]));
        if let Some(&second) = marked.get(1) {
            report = report.at(grammar.rule(second).span, format!("or {}", ending(second)));
        } else if let Some(rule) = self.shifting_rule() {
            let name = words::nonterminal(grammar, grammar.rule(rule).lhs);
            let text = format!("or {token} could be shifted as part of this {name}");
            report = report.at(grammar.rule(rule).span, text);
            marked.push(rule);
        }
        let spans = marked.into_iter().chain(self.rules());
        let mut others = words::distinct(spans.map(|it| grammar.rule(it).span));
        others.retain(|&span| report.labels.iter().all(|it| it.span != span));
        others.order();
        for (index, &span) in others.iter().take(MAX_OTHER_LABELS).enumerate() {
            let text = match others.len() - index - 1 {
                rest if rest > 0 && index + 1 == MAX_OTHER_LABELS => {
                    format!("likewise here, and in {}", words::count(rest, "more rule"))
                }
                _ => "likewise here".to_owned(),
            };
            report = report.at(span, text);
        }
        report
    }

    /// A rule that takes the lookahead on the side of the shift.
    fn shifting_rule(&self) -> Option<RuleId> {
        let Action::Shift(target) = self.evidence.actions[0] else {
            return None;
        };
        let sketch = self.evidence.sketches[0].as_ref();
        let shown = sketch.and_then(|it| it.lookahead_rule(self.grammar));
        shown.or_else(|| Some(self.subject.table.kernel(target).first()?.rule))
    }

    /// Such as `shifting 'else'`.
    pub(super) fn move_name(&self, side: usize) -> String {
        match self.evidence.actions[side] {
            Action::Reduce(rule) => format!("reducing {}", words::rule(self.grammar, rule)),
            Action::Accept => "accepting".to_owned(),
            _ => format!("shifting {}", words::token(self.grammar, self.terminal)),
        }
    }

    fn show_ambiguity(&self, sketches: [&Sketch; 2]) -> Vec<String> {
        let trees = sketches.map_both(|it| Tree::new(self.grammar, it));
        let nodes = tree::difference(trees.each_ref());
        let mut notes = vec![match &self.examples[0] {
            Some(example) => format!(
                "this input has two parses, which part at the dot:\n  {}",
                words::sentence(self.grammar, example)
            ),
            None => "an input that is too long to show has two parses".to_owned(),
        }];
        let view = |side: usize| {
            let (tree, node) = (&trees[side], nodes[side]);
            let first = tree.first(node);
            Some(View { tree, first, node })
        };
        for (side, lines) in drawing::draw([0, 1].map_both(view), self.terminal)
            .iter()
            .enumerate()
        {
            let parse = indented(lines.as_deref().unwrap_or_default());
            notes.push(format!("{} gives{parse}", self.move_name(side)));
        }
        if self.is_overruled() {
            notes.push("at another point, precedence rules out one of these parses or both".into());
        }
        notes
    }

    fn show_sides(&self) -> Vec<String> {
        let Evidence {
            sketches, likeness, ..
        } = &self.evidence;
        let trees = sketches
            .each_ref()
            .map_both(|it| Some(Tree::new(self.grammar, it.as_ref()?)));
        let nodes = trees
            .each_ref()
            .map_both(|it| it.as_ref().map(Tree::around_conflict));
        let firsts = [0, 1].map_both(|side| Some(trees[side].as_ref()?.first(nodes[side]?)));
        let view = |side: usize| {
            let (tree, node) = (trees[side].as_ref()?, nodes[side]?);
            let context = sketches[side]
                .as_ref()?
                .decision
                .saturating_sub(MAX_CONTEXT);
            let first = match likeness {
                Likeness::SameStart => firsts.into_iter().flatten().min()?,
                _ => tree.first(node).min(context),
            };
            Some(View { tree, first, node })
        };
        let drawings = drawing::draw([0, 1].map_both(view), self.terminal);
        let show = |side: usize| {
            let name = self.move_name(side);
            let input = match &self.examples[side] {
                Some(example) => format!("the input\n  {}", words::sentence(self.grammar, example)),
                None if sketches[side].is_some() => "an input that is too long to show".to_owned(),
                None => {
                    let token = words::token(self.grammar, self.terminal);
                    return format!("{name} before {token} is right in no input");
                }
            };
            let parse = drawings[side]
                .as_ref()
                .map(|it| format!("\nwhere it gives{}", indented(it)));
            format!("{name} is right for {input}{}", parse.unwrap_or_default())
        };
        vec![show(0), show(1)]
    }
}

fn indented(lines: &[String]) -> String {
    lines
        .iter()
        .flat_map(|line| ["\n  ", line])
        .gather()
        .concat()
}
