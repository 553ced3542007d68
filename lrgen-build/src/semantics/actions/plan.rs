//! What the parser does with values: which it stores, and what each shift and reduction runs.

use lrgen_core::diagnostic::{Source, Span};
use lrgen_core::gather::Gather;
use lrgen_core::grammar::RuleId;
use lrgen_core::hash::Map;
use lrgen_core::specification::{ActionBody, Specification};

use super::conversion::Conversion;
use super::derives;
use super::external::Classifier;
use super::hooks::Hooks;
use super::needs::Needs;
use super::operation::Operation;
use super::shapes::Shapes;
use super::storage::Storage;
use super::user_code::{self, UserCode};
use crate::machine::{Kinds, ObserverId};
use crate::verbatim::{Pieces, Signature, Types};

pub(crate) struct Plan<'a> {
    pub(super) source: &'a Source,
    pub(super) specification: &'a Specification,
    pub(super) signature: &'a Signature,
    /// By action id.
    pub(super) actions: Vec<Needs>,
    pub(super) storage: Storage,
    /// By kind.
    pub(super) conversions: Vec<Conversion>,
    /// By observer id.
    pub(super) operations: Vec<Operation>,
    pub(super) shapes: Shapes,
    /// By rule id. A rule has none if its values are right as they lie.
    pub(crate) observers: Vec<Option<ObserverId>>,
    pub(crate) kinds: Kinds,
    pub(crate) needs_spans: bool,
    pub(crate) hooks: Hooks,
    /// Under `%external`.
    pub(crate) classifier: Option<Classifier>,
    /// The types that may imply bounds between the generic parameters.
    pub(crate) implying: Vec<String>,
    pub(super) error_type: Option<String>,
    /// The user's items, the functions around their blocks, and the aliases of their types.
    pub(crate) user_code: String,
}

impl<'a> Plan<'a> {
    pub(crate) fn new(
        specification: &'a Specification,
        signature: &'a Signature,
        pieces: &mut Pieces<'a>,
    ) -> Self {
        let source: &Source = pieces.source;
        let Specification {
            grammar, semantics, ..
        } = specification;
        let needs = |body: &ActionBody| match body {
            ActionBody::Written(block) => Needs::of(source, block),
            _ => Needs {
                values: vec![0],
                ..Needs::default()
            },
        };
        let actions: Vec<Needs> = semantics.actions.iter().gather_map(|it| needs(&it.body));
        let mut types: Types<'_> = Types::new(signature);
        let storage: Storage = Storage::new(specification, &actions, &mut types);

        let mut operations: Vec<Operation> = Vec::new();
        let mut known: Map<Operation, ObserverId> = Map::default();
        let mut observers: Vec<Option<ObserverId>> = Vec::new();
        for (index, (rule, value)) in grammar.rules().iter().zip(&semantics.rules).enumerate() {
            let operation: Option<Operation> = match grammar.is_start_rule(RuleId::new(index)) {
                true => None,
                false => Operation::of(rule, value, &storage, &actions),
            };
            observers.push(operation.map(|operation| {
                *known.entry(operation).or_insert_with_key(|operation| {
                    operations.push(operation.clone());
                    ObserverId(operations.len() - 1)
                })
            }));
        }
        let lexemes = semantics.lexemes.iter();
        let token_actions: Vec<Option<Span>> =
            lexemes.gather_map(|it| Some(it.action.as_ref()?.span));
        let kinds: Kinds = Kinds::new(specification, &token_actions);
        let conversion = |&lexeme: &_| Conversion::of(specification, lexeme);
        let conversions: Vec<Conversion> = kinds.lexemes.iter().gather_map(conversion);

        let external = semantics
            .external
            .as_ref()
            .map(|it| (it, types.name(&it.token_type)));
        let mut code: UserCode<'_, '_> =
            UserCode::new(specification, signature, pieces, &mut types);
        code.add_functions(&actions, &kinds, &conversions);
        let hooks: Hooks = Hooks::new(source, specification, signature);
        code.add_lexer_functions(&hooks);
        let classifier: Option<Classifier> = external.map(|(external, token_type)| {
            Classifier::new(
                specification,
                external,
                token_type,
                &storage,
                signature,
                &mut code,
            )
        });
        let functions = code.finish();
        let error_type: Option<String> = semantics
            .error_type
            .as_ref()
            .map(|it| pieces.add_plain_type(it));
        let (mut aliases, implying) = types.finish(pieces);
        aliases += &derives::items(semantics, pieces);
        Self {
            user_code: user_code::assemble(functions, &semantics.items, signature, pieces)
                + &aliases,
            shapes: Shapes::new(&operations, &semantics.actions, &actions),
            hooks,
            classifier,
            implying,
            error_type,
            source,
            specification,
            signature,
            needs_spans: actions.iter().any(Needs::needs_spans),
            conversions,
            kinds,
            actions,
            storage,
            operations,
            observers,
        }
    }
}
