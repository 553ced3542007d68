//! The user's items, and a function around each block.
//!
//! Actions are methods of `__Values`, so they have every generic parameter whether they mention it or not.

use lrgen_core::diagnostic::Span;
use lrgen_core::hash::Map;
use lrgen_core::lexer::LexemeId;
use lrgen_core::order::Order;
use lrgen_core::specification::{
    ActionBody, ActionInstance, Block, LexemeCode, Specification, Target, ValueType,
};

use super::conversion::Conversion;
use super::hooks::Hooks;
use super::needs::Needs;
use crate::lints::WARN;
use crate::machine::Kinds;
use crate::rust::words;
use crate::verbatim::{Passing, Pieces, Placed, Signature, Types};

/// Words after which code may be unreachable.
const JUMPS: [&str; 7] = [
    "return",
    "break",
    "continue",
    "panic",
    "todo",
    "unreachable",
    "fail",
];

pub(super) struct UserCode<'a, 'p> {
    specification: &'a Specification,
    signature: &'a Signature,
    pieces: &'p mut Pieces<'a>,
    types: &'p mut Types<'a>,
    /// A block with several instances is written once.
    placed: Map<Span, Placed>,
    /// Each function or list of items, with whether it is a method.
    parts: Vec<(Span, bool, String)>,
}

/// A function around a block.
struct Function<'f> {
    name: String,
    /// Its own parameters, each with a comma after it.
    parameters: String,
    /// The statements that bind the block's names to them, unless they have those names.
    prelude: String,
    result: String,
    needs: &'f Needs,
}

impl<'a, 'p> UserCode<'a, 'p> {
    pub(super) fn new(
        specification: &'a Specification,
        signature: &'a Signature,
        pieces: &'p mut Pieces<'a>,
        types: &'p mut Types<'a>,
    ) -> Self {
        Self {
            specification,
            signature,
            pieces,
            types,
            placed: Map::default(),
            parts: Vec::new(),
        }
    }

    /// Adds a function for each block that makes a value.
    pub(super) fn add_functions(
        &mut self,
        needs: &[Needs],
        kinds: &Kinds,
        conversions: &[Conversion],
    ) {
        let semantics = &self.specification.semantics;
        for (index, action) in semantics.actions.iter().enumerate() {
            self.rule_action(index, action, &needs[index]);
        }
        for (index, conversion) in conversions.iter().enumerate() {
            let value_type: &ValueType =
                &semantics.terminals[kinds.terminals[index].index()].value_type;
            self.token_action(index, conversion, value_type);
        }
        for (index, terminal) in semantics.terminals.iter().enumerate() {
            if let Some(block) = &terminal.placeholder {
                let placed: Placed = self.place(block);
                let function: Function<'_> = Function {
                    name: format!("__placeholder{index}"),
                    parameters: "__span: __rt::Span, ".into(),
                    prelude: bind(&placed, Target::ResultSpan, "__span"),
                    result: self.types.name(&terminal.value_type),
                    needs: &Needs::of(self.pieces.source, block),
                };
                self.add_method(block.span, &function, &placed);
            }
        }
    }

    /// Adds a function for each block that runs in the lexer.
    pub(super) fn add_lexer_functions(&mut self, hooks: &Hooks) {
        let lexemes: &[LexemeCode] = &self.specification.semantics.lexemes;
        let shared: String = self.signature.declared_for_guards(&hooks.read);
        for (index, lexeme) in lexemes.iter().enumerate() {
            if let Some(block) = &lexeme.more {
                self.on_match(
                    &format!("__more{index}"),
                    None,
                    block,
                    "__rt::Option<__rt::usize>",
                );
            }
            if let Some(block) = &lexeme.guard {
                let is_hooked: bool = hooks.guards.binary_search(&LexemeId::new(index)).is_ok();
                self.on_match(
                    &format!("__guard{index}"),
                    is_hooked.then_some(&shared),
                    block,
                    "__rt::bool",
                );
            }
        }
        for index in hooks.skips.iter().map(|it| it.index()) {
            if let Some(block) = &lexemes[index].action {
                self.skip_action(index, block);
            }
        }
    }

    /// Adds a method whose body is ready.
    pub(super) fn add_ready(&mut self, span: Span, method: String) {
        self.parts.push((span, true, method));
    }

    pub(super) fn pieces(&mut self) -> &mut Pieces<'a> {
        self.pieces
    }

    /// The functions in the grammar's order, each with whether it is a method.
    pub(super) fn finish(self) -> Vec<(Span, bool, String)> {
        self.parts
    }

    fn place(&mut self, block: &Block) -> Placed {
        let pieces: &mut Pieces<'_> = self.pieces;
        let placed = self.placed.entry(block.span).or_insert_with(|| {
            let mut placed: Placed = pieces.add_block(block);
            let code: &str = pieces.source.slice(block.span);
            // Our own code after a block may be unreachable, so that lint is on only inside it. The
            // outer braces also give a block's inner attributes a place where Rust takes them.
            if code.contains("#!") || words(code).any(|it| JUMPS.contains(&it)) {
                placed.expression =
                    format!("{{ #[warn(unreachable_code)] {} }}", placed.expression);
            }
            placed
        });
        placed.clone()
    }

    fn place_implied(&mut self, place: Span, code: &str) -> Placed {
        let placed = self.placed.entry(place.before());
        placed
            .or_insert_with(|| self.pieces.add_implied(place, code))
            .clone()
    }

    fn rule_action(&mut self, index: usize, action: &ActionInstance, needs: &Needs) {
        let (span, placed) = match &action.body {
            ActionBody::Written(block) => (block.span, self.place(block)),
            ActionBody::Implied(span) => (span.before(), self.place_implied(*span, "_1")),
            _ => return,
        };
        let lend: &str = if action.mid_rule { "&" } else { "" };
        let binding = |target: Target| placed.binding(target).unwrap_or("_");
        let mut parameters: String = String::new();
        for &position in &needs.values {
            let value_type: String = self.types.name(&action.parameters[position]);
            parameters.extend([
                binding(Target::Value(position)),
                ": ",
                lend,
                &value_type,
                ", ",
            ]);
        }
        let spans = needs.spans.iter().map(|&it| Target::Span(it));
        for target in spans.chain(needs.own_span.then_some(Target::ResultSpan)) {
            parameters.extend([binding(target), ": __rt::Span, "]);
        }
        let function: Function<'_> = Function {
            name: format!("__action{index}"),
            parameters,
            prelude: String::new(),
            result: self.types.name(&action.result),
            needs,
        };
        self.add_method(span, &function, &placed);
    }

    fn token_action(&mut self, index: usize, conversion: &Conversion, value_type: &ValueType) {
        let (span, mut placed) = match conversion {
            Conversion::None => return,
            Conversion::ToString(span) | Conversion::ToBytes(span) => {
                (span.before(), self.place_implied(*span, "_1.into()"))
            }
            Conversion::FromStr(span) => (span.before(), self.place_implied(*span, "_1.parse()?")),
            Conversion::Action(block) => (block.span, self.place(block)),
        };
        let input: &str = if conversion.is_from_str() {
            "str"
        } else {
            "Input"
        };
        let result: String = self.types.name(value_type);
        if *value_type == ValueType::Text && placed.binding(Target::Result).is_none() {
            placed.expression = format!("__rt::OrText::or_text({}, __text)", placed.expression);
        }
        let function: Function<'_> = Function {
            name: format!("__token{index}"),
            parameters: format!("__text: &'input __rt::{input}, __span: __rt::Span, "),
            prelude: bind(&placed, Target::Value(0), "__text")
                + &bind(&placed, Target::Span(0), "__span")
                + &bind(&placed, Target::ResultSpan, "__span"),
            result,
            needs: &conversion.needs(self.pieces.source),
        };
        self.add_method(span, &function, &placed);
    }

    fn skip_action(&mut self, index: usize, block: &Block) {
        let placed: Placed = self.place(block);
        let function: Function<'_> = Function {
            name: format!("__skip{index}"),
            parameters: "__text: &'input __rt::Input, __span: __rt::Span, ".into(),
            prelude: bind(&placed, Target::Value(0), "__text")
                + &bind(&placed, Target::Span(0), "__span"),
            result: "()".into(),
            needs: &Needs::default(),
        };
        self.add_method(block.span, &function, &placed);
    }

    /// Adds a function of `$1` and `$rest`. With `shared`, it is a method and takes those parameters first.
    fn on_match(&mut self, name: &str, shared: Option<&str>, block: &Block, result: &str) {
        let placed: Placed = self.place(block);
        let prelude: String =
            bind(&placed, Target::Value(0), "__text") + &bind(&placed, Target::Rest, "__rest");
        let (text, body) = ("&'input __rt::Input", body(&placed, result));
        let head: String = match shared {
            Some(shared) => format!("#[inline]\nfn {name}({shared}"),
            None => format!("{WARN}\n#[inline]\nfn {name}<'input>("),
        };
        let function: String =
            format!("{head}__text: {text}, __rest: {text}) -> {result} {{ {prelude}{body} }}\n");
        self.parts.push((block.span, shared.is_some(), function));
    }

    fn add_method(&mut self, span: Span, function: &Function<'_>, placed: &Placed) {
        let Function {
            name,
            parameters,
            result,
            needs,
            ..
        } = function;
        let (mut prelude, mut postlude) = (function.prelude.clone(), String::new());
        let code: &str = self.pieces.source.slice(span);
        let mut shared: String = String::new();
        for (index, parameter) in self.signature.parameters.iter().enumerate() {
            let (name, inner_type) = (&parameter.name, &parameter.inner_type);
            let is_lent: bool = matches!(parameter.passing, Passing::Reborrowed | Passing::Lent);
            let declared: String = format!("{}{inner_type}, ", if is_lent { "&mut " } else { "" });
            let word: &str = parameter.word.trim_start_matches("r#");
            if parameter.passing != Passing::Lent {
                let binding: &str = if parameter.is_mut { "mut " } else { "" };
                shared +=
                    &format!("#[allow(unused_variables, unused_mut)] {binding}{name}: {declared}");
            } else if words(code).any(|it| it == word) {
                shared += &format!("__lent{index}: {declared}");
                prelude += &format!(
                    "#[allow(unused_mut)] let mut {name} = *__lent{index}; {}",
                    parameter.check()
                );
                postlude += &format!("*__lent{index} = {name}; ");
            } else {
                shared += &format!("_: {declared}");
            }
        }
        let faults: &str = if needs.reports {
            "__faults: &mut __rt::Faults"
        } else {
            ""
        };
        prelude += &fault_macros(placed);
        let mut body: String = body(placed, result);
        if !postlude.is_empty() {
            body = format!("let __value = {{ {body} }}; {postlude}__value");
        }
        let method: String = match needs.may_fail {
            true => format!(
                "#[inline] fn {name}({shared}{parameters}{faults}) -> __rt::Result<{result}, __Error> {{ {prelude}__rt::Ok({{ {body} }}) }}\n"
            ),
            false => format!(
                "#[inline] fn {name}({shared}{parameters}) -> {result} {{ {prelude}{body} }}\n"
            ),
        };
        self.parts.push((span, true, method));
    }
}

/// The user's items and the functions, in the grammar's order, which decides the macros that each sees.
pub(super) fn assemble(
    mut parts: Vec<(Span, bool, String)>,
    items: &[Span],
    signature: &Signature,
    pieces: &mut Pieces<'_>,
) -> String {
    for &span in items {
        parts.push((span, false, pieces.add_items(span) + "\n"));
    }
    parts.order_by_key(|it| it.0);
    // An included file's code stands at its `%include`, so the innermost files are put together first.
    for file in pieces.source.files().iter().rev() {
        if let Some(at) = file.included_at() {
            let first: usize = parts.partition_point(|it| it.0.file() < file.id());
            let code: String = pieces.enclose(file, join(&parts.split_off(first), signature));
            parts.insert(parts.partition_point(|it| it.0 < at), (at, false, code));
        }
    }
    join(&parts, signature)
}

/// The parts of one file, with an `impl` around each run of methods.
fn join(parts: &[(Span, bool, String)], signature: &Signature) -> String {
    let Signature {
        generics,
        arguments,
        bounds,
        ..
    } = signature;
    let mut code: String = String::new();
    for run in parts.chunk_by(|one, next| one.1 == next.1) {
        if run[0].1 {
            code += &format!("{WARN}\nimpl<{generics}> __Values<{arguments}> {bounds} {{\n");
        }
        code.extend(run.iter().map(|it| it.2.as_str()));
        code += if run[0].1 { "}\n" } else { "" };
    }
    code
}

fn bind(placed: &Placed, target: Target, value: &str) -> String {
    let binding: Option<&str> = placed.binding(target);
    binding.map_or(String::new(), |it| format!("let {it} = {value}; "))
}

/// The code that gives a block's value. It has these forms because, with a plain `let` or a plain
/// result, rustc would quote our line to say why it expects the type.
fn body(placed: &Placed, result: &str) -> String {
    let block: &str = &placed.expression;
    match placed
        .binding(Target::Result)
        .zip(placed.name(Target::Result))
    {
        Some((binding, name)) => format!("let ({binding},): ({result},); {block}; {name}"),
        None => format!("let __is = {}; __is.it", typed(block, result)),
    }
}

/// A struct whose field `it` is an expression that must have a type.
pub(super) fn typed(expression: &str, value_type: &str) -> String {
    format!("__Is::<{value_type}> {{ it: {expression} }}")
}

/// The macros that `$fail` and `$report` become.
fn fault_macros(placed: &Placed) -> String {
    let fault: &str = "__rt::fault($span, $error)";
    let bodies: [(Target, String); 2] = [
        (
            Target::Fail,
            format!("return __rt::Err(__rt::fail({fault}, __faults))"),
        ),
        (
            Target::Report,
            format!(
                "if let __rt::Some(__error) = __rt::report({fault}, __faults) {{ return __rt::Err(__error); }}"
            ),
        ),
    ];
    let mut code: String = String::new();
    for (target, body) in bodies {
        if let Some(name) = placed.name(target) {
            code += &format!(
                "macro_rules! {name} {{ ($span:expr, $error:expr) => {{ {body} }}; ($span:expr, $error:expr,) => {{ {body} }}; }} "
            );
        }
    }
    code
}
