//! What the engine asks about terminals.

use lrgen_core::grammar::{Grammar, Terminal, TerminalId};
use lrgen_core::hash::Map;
use lrgen_core::language::{Claim, Messages};
use lrgen_core::specification::Specification;

use crate::code::array;
use crate::machine::Numbering;

/// The module that implements `Vocabulary` for the generated `Grammar`.
pub(super) fn module(
    specification: &Specification,
    messages: &Messages,
    numbering: &Numbering,
) -> String {
    let terminals: &[Terminal] = specification.grammar.terminals();
    let count: usize = terminals.len();
    let names: Vec<&str> = terminals.iter().map(|it| it.display.as_str()).collect();
    let mut groups: String = String::new();
    for group in &specification.settings.groups {
        groups += &format!("({:?}, &[", group.name);
        for terminal in &group.terminals {
            groups += &format!("TerminalId::new({}), ", terminal.index());
        }
        groups += "]),\n";
    }
    let (methods, statics) = match repairs(specification) {
        true => for_repair(specification),
        false => ("", String::new()),
    };
    let message: String = for_messages(specification, messages, numbering)
        + &for_ambiguities(&specification.grammar, numbering);
    format!(
        "mod names {{
            use super::id::TerminalId;
            impl super::vocabulary::Vocabulary for super::Grammar {{
                #[inline(always)]
                fn invalid(self) -> TerminalId {{ TerminalId::new({count}) }}
                fn name(&self, terminal: TerminalId) -> &str {{ NAMES[terminal.index()] }}
                fn groups(&self) -> impl Iterator<Item = (&str, &[TerminalId])> {{ GROUPS.iter().map(|it| (it.0, it.1)) }}
                {methods}
                {message}
            }}
            pub(super) static NAMES: &[&str] = &{names:?};
            static GROUPS: &[(&str, &[TerminalId])] = &[
                {groups}
            ];
            {statics}
        }}\n"
    )
}

fn repairs(specification: &Specification) -> bool {
    specification.settings.repair || specification.semantics.tree.is_some()
}

/// The items that give each `%message`, if there is one.
fn for_messages(
    specification: &Specification,
    messages: &Messages,
    numbering: &Numbering,
) -> String {
    let claims: &[Claim] = messages.claims();
    if claims.is_empty() {
        return String::new();
    }
    let (mut states, mut terminals, mut numbers) = (Vec::new(), Vec::new(), Vec::new());
    for claim in claims {
        states.push(numbering.state(claim.state));
        terminals.push(claim.terminal.index());
        numbers.push(claim.message.index());
    }
    let texts: Vec<&str> = (specification.settings.messages.iter())
        .map(|it| it.text.as_str())
        .collect();
    let import: &str = if repairs(specification) {
        ""
    } else {
        "use super::array::Array;"
    };
    format!(
        "const HAS_MESSAGES: bool = true;
        fn message(&self, state: super::id::StateId, terminal: TerminalId) -> Option<&str> {{
            {import}
            {}{}{}static MESSAGES: &[&str] = &{texts:?};
            let claim = (0..{}).find(|&it| STATES.get(it) == state.index() && TERMINALS.get(it) == terminal.index())?;
            Some(MESSAGES[NUMBERS.get(claim)])
        }}",
        array("STATES", &states),
        array("TERMINALS", &terminals),
        array("NUMBERS", &numbers),
        claims.len()
    )
}

/// The method that names the symbols of each rule, if the parser splits.
fn for_ambiguities(grammar: &Grammar, numbering: &Numbering) -> String {
    let (mut starts, mut symbols): (Vec<usize>, Vec<usize>) = (Vec::new(), Vec::new());
    let (mut names, mut known) = (String::new(), Map::<&str, usize>::default());
    for reduction in &numbering.reductions {
        let Some(rule) = reduction.rule.filter(|_| grammar.glr().is_some()) else {
            return String::new();
        };
        starts.push(symbols.len());
        for position in 0..=reduction.length {
            let (name, fresh) = (grammar.symbol_in_message(rule, position), known.len());
            symbols.push(*known.entry(name).or_insert_with(|| {
                names += &format!("{name:?}, ");
                fresh
            }));
        }
    }
    format!(
        "\nfn symbol(&self, reduction: super::id::ReductionId, position: usize) -> &str {{
            use super::array::Array;
            {}{}static SYMBOL_NAMES: &[&str] = &[{names}];
            SYMBOL_NAMES[SYMBOLS.get(STARTS.get(reduction.index() - {}) + position)]
        }}",
        array("STARTS", &starts),
        array("SYMBOLS", &symbols),
        numbering.reading
    )
}

/// The methods that only repair calls, and what they read.
fn for_repair(specification: &Specification) -> (&'static str, String) {
    let terminals: &[Terminal] = specification.grammar.terminals();
    let texts: Vec<Option<&str>> = terminals.iter().map(|it| it.text.as_deref()).collect();
    let is_insertable = |index: usize| specification.is_insertable(TerminalId::new(index)).into();
    let insertable: Vec<usize> = (0..terminals.len()).map(is_insertable).collect();
    let methods: &str = "fn text(&self, terminal: TerminalId) -> Option<&str> { TEXTS[terminal.index()] }
        fn is_insertable(self, terminal: TerminalId) -> bool { INSERTABLE.get(terminal.index()) != 0 }";
    let statics: String = format!(
        "use super::array::Array;\nstatic TEXTS: &[Option<&str>] = &{texts:?};\n{}",
        array("INSERTABLE", &insertable)
    );
    (methods, statics)
}
