//! Which of the lexer's blocks run with the `%param`s, and the closures that call them.

use lrgen_core::diagnostic::Source;
use lrgen_core::gather::Push;
use lrgen_core::lexer::LexemeId;
use lrgen_core::specification::Specification;

use crate::rust::words;
use crate::verbatim::Signature;

/// The guards and the actions of `%skip` that are methods of `__Values`. Any other guard is a free
/// function, which the lexer can run with no parse under way.
#[derive(Default)]
pub(crate) struct Hooks {
    /// The lexemes whose guards mention a `%param` or a generic parameter, ascending.
    pub(crate) guards: Vec<LexemeId>,
    /// The positions of the `%param`s that some guard reads.
    pub(crate) read: Vec<usize>,
    /// The `%skip`s that have actions.
    pub(crate) skips: Vec<LexemeId>,
}

impl Hooks {
    pub(super) fn new(
        source: &Source,
        specification: &Specification,
        signature: &Signature,
    ) -> Self {
        let mut hooks: Self = Self::default();
        let mut is_read: Vec<bool> = vec![false; signature.parameters.len()];
        let lexemes = specification
            .lexemes()
            .iter()
            .zip(&specification.semantics.lexemes);
        for (index, (lexeme, code)) in lexemes.enumerate() {
            let mut is_hooked: bool = false;
            for word in code
                .guard
                .iter()
                .flat_map(|it| words(source.slice(it.span)))
            {
                let position: Option<usize> = (signature.parameters.iter())
                    .position(|it| it.word.trim_start_matches("r#") == word);
                position.into_iter().for_each(|it| is_read[it] = true);
                is_hooked |= position.is_some() || signature.has_generic(word);
            }
            hooks
                .guards
                .push_some(is_hooked.then_some(LexemeId::new(index)));
            hooks
                .skips
                .push_some(lexeme.has_skip_action.then_some(LexemeId::new(index)));
        }
        hooks
            .read
            .push_all((0..is_read.len()).filter(|&it| is_read[it]));
        hooks
    }

    /// The same with no action of a `%skip`.
    pub(crate) fn only_guards(&self) -> Self {
        Self {
            guards: self.guards.clone(),
            read: self.read.clone(),
            skips: Vec::new(),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.guards.is_empty() && self.skips.is_empty()
    }

    /// The engine's `Hooks` for `input`, given the arguments that pass the `%param`s on.
    pub(crate) fn expression(&self, input: &str, to_guards: &str, to_actions: &str) -> String {
        let text: String = format!("__rt::text({input}, __span)");
        let (mut guards, mut actions) = (String::new(), String::new());
        for number in self.guards.iter().map(|it| it.index()) {
            guards += &format!(
                "{number} => Self::__guard{number}({to_guards}{text}, &{input}[__span.end..]),\n"
            );
        }
        for number in self.skips.iter().map(|it| it.index()) {
            actions += &format!("{number} => Self::__skip{number}({to_actions}{text}, __span),\n");
        }
        format!(
            "__lrgen::hooks::FromFns::new(
                |__number, __span| match __number {{
                    {guards}_ => true,
                }},
                |__number, __span| match __number {{
                    {actions}_ => {{}}
                }},
            )"
        )
    }
}
