//! What an action's Rust does with its names, and the ways in which it gives its result.

use std::collections::HashSet;
use std::ops::Range;

use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, ExprStruct, Ident, Macro, Stmt};

use super::scan::{self, Class};

/// Longer code is not parsed, since the parser recurses.
const MAX_TOKENS: usize = 8_000;

/// Macros whose arguments are plain expressions.
const PLAIN_MACROS: [&str; 12] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "debug_assert",
    "eprintln",
    "format",
    "panic",
    "print",
    "println",
    "unreachable",
    "vec",
    "write",
];
const DIVERGING_MACROS: [&str; 4] = ["panic", "todo", "unimplemented", "unreachable"];

pub type Edit = (Range<usize>, String);

/// A variable in an expression.
pub struct Mention {
    pub name: String,
    pub range: Range<usize>,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Value,
    /// As in `Pair { key }`, where a `.g` can have `$key`.
    Shorthand,
    /// The same where lrgen might take the braces for a block's.
    DoubtfulShorthand,
}

#[derive(Default)]
pub struct Survey {
    pub mentions: Vec<Mention>,
    /// Names that have to stay variables: they are bound anew, or a macro gets them.
    pub fixed: HashSet<String>,
    /// Those of them that a pattern binds.
    pub bound: HashSet<String>,
    /// Whether a `return` or `?` can leave the action.
    pub leaves_early: bool,
    /// What makes code that gives LALRPOP's `Result` give the value, or return the user's error.
    pub unwrapping: Vec<Edit>,
    closures: usize,
    macros: usize,
    /// The next expression is not an error that the action gives.
    is_kept: bool,
}

impl Survey {
    pub fn of(code: &str) -> Self {
        let mut survey: Self = Self::default();
        let is_short: bool = scan::tokens(code).count() <= MAX_TOKENS;
        let Some(Ok(statements)) = is_short.then(|| Block::parse_within.parse_str(code)) else {
            survey.fix_all(code);
            survey.leaves_early = true;
            survey.unwrapping = returned(code, 0..code.len());
            return survey;
        };
        statements.iter().for_each(|it| survey.visit_stmt(it));
        survey.unwrap_block(&statements, code);
        survey
    }

    pub fn uses(&self, name: &str) -> bool {
        self.fixed.contains(name) || self.mentions.iter().any(|it| it.name == name)
    }

    fn fix_all(&mut self, code: &str) {
        (self.fixed).extend(scan::names(code).map(|it| it.text.to_owned()));
        self.fix_formatted(code);
    }

    /// Notes the names in `"{name}"` and `"{:name$}"`.
    fn fix_formatted(&mut self, code: &str) {
        for string in scan::tokens(code).filter(|it| it.is_string()) {
            for field in string.text.split('{').skip(1) {
                let words = scan::tokens(field.split('}').next().unwrap_or(field));
                let words = words.filter(|it| it.class == Class::Word);
                self.fixed.extend(words.map(|it| it.text.to_owned()));
            }
        }
    }

    fn mention(&mut self, ident: &Ident, role: Role) {
        self.mentions.push(Mention {
            name: ident.to_string(),
            range: ident.span().byte_range(),
            role,
        });
    }

    fn unwrap_block(&mut self, statements: &[Stmt], code: &str) {
        let (Some(first), Some(last)) = (statements.first(), statements.last()) else {
            return;
        };
        match last {
            // Under `#[cfg]`, an earlier statement may be the last.
            _ if code[range(last)].starts_with('#') => {
                (self.unwrapping).extend(returned(code, range(first).start..range(last).end));
            }
            Stmt::Expr(tail, None) => self.unwrap(tail, code),
            Stmt::Macro(tail) if tail.semi_token.is_none() && !diverges(&tail.mac) => {
                self.unwrapping.push(before(range(tail), "return "));
            }
            _ => {}
        }
    }

    fn unwrap(&mut self, tail: &Expr, code: &str) {
        match tail {
            Expr::Block(it) if it.label.is_none() => self.unwrap_block(&it.block.stmts, code),
            Expr::Match(it) => it.arms.iter().for_each(|arm| self.unwrap(&arm.body, code)),
            Expr::If(it) => {
                self.unwrap_block(&it.then_branch.stmts, code);
                it.else_branch
                    .iter()
                    .for_each(|it| self.unwrap(&it.1, code));
            }
            Expr::Return(_) => {}
            Expr::Macro(it) if diverges(&it.mac) => {}
            Expr::Call(call) if &code[range(&call.func)] == "Ok" && call.args.len() == 1 => {
                let (outer, inner) = (range(tail), range(&call.args[0]));
                let first: Option<&str> =
                    scan::tokens(&code[inner.clone()]).next().map(|it| it.text);
                let has_comment: bool = [outer.start..inner.start, inner.end..outer.end]
                    .into_iter()
                    .any(|it| code[it].contains('/'));
                // At the start of a statement, these would end with their block.
                if has_comment || matches!(first, Some("{" | "if" | "match" | "unsafe" | "loop")) {
                    self.unwrapping.push(before(outer, "return "));
                } else {
                    self.unwrapping
                        .push((outer.start..inner.start, String::new()));
                    self.unwrapping.push((inner.end..outer.end, String::new()));
                }
            }
            // With `?` in its place, rustc could no longer infer the type of a `collect()`.
            _ => self.unwrapping.push(before(range(tail), "return ")),
        }
    }
}

impl Visit<'_> for Survey {
    fn visit_expr(&mut self, expression: &Expr) {
        let is_kept: bool = std::mem::take(&mut self.is_kept);
        match expression {
            Expr::Path(path) if path.qself.is_none() => {
                (path.path.get_ident().into_iter()).for_each(|it| self.mention(it, Role::Value));
            }
            Expr::Return(_) | Expr::Try(_) => self.leaves_early |= self.closures == 0,
            Expr::Closure(_) | Expr::Async(_) => {
                self.closures += 1;
                visit::visit_expr(self, expression);
                self.closures -= 1;
                return;
            }
            Expr::MethodCall(call) if call.method == "push" && call.args.len() == 1 => {
                self.visit_expr(&call.receiver);
                self.is_kept = true;
                return self.visit_expr(&call.args[0]);
            }
            Expr::Struct(it) if !is_kept && is_user_error(it) => {
                let (outer, inner) = (range(it), range(&it.fields[0].expr));
                self.unwrapping
                    .push((outer.start..inner.start, String::new()));
                self.unwrapping.push((inner.end..outer.end, String::new()));
                self.is_kept = true;
                return self.visit_expr(&it.fields[0].expr);
            }
            _ => {}
        }
        visit::visit_expr(self, expression);
    }

    fn visit_expr_struct(&mut self, it: &ExprStruct) {
        let last = it.path.segments.last();
        let is_plain: bool = self.macros == 0
            && last.is_some_and(|it| {
                it.arguments.is_none() && it.ident.to_string().starts_with(char::is_uppercase)
            });
        for field in &it.fields {
            match &field.member {
                syn::Member::Named(name) if field.colon_token.is_none() => {
                    self.mention(
                        name,
                        if is_plain {
                            Role::Shorthand
                        } else {
                            Role::DoubtfulShorthand
                        },
                    );
                }
                _ => self.visit_expr(&field.expr),
            }
        }
        it.rest.iter().for_each(|it| self.visit_expr(it));
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        self.fixed.insert(pattern.ident.to_string());
        self.bound.insert(pattern.ident.to_string());
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_item_fn(&mut self, function: &syn::ItemFn) {
        self.closures += 1;
        visit::visit_item_fn(self, function);
        self.closures -= 1;
    }

    fn visit_macro(&mut self, call: &Macro) {
        let text: String = call.tokens.to_string();
        let is_plain: bool = PLAIN_MACROS.iter().any(|it| call.path.is_ident(it));
        let arguments = call.parse_body_with(Punctuated::<Expr, syn::Token![,]>::parse_terminated);
        match arguments {
            Ok(arguments) if is_plain => {
                self.fix_formatted(&text);
                self.macros += 1;
                arguments.iter().for_each(|it| self.visit_expr(it));
                self.macros -= 1;
            }
            _ => self.fix_all(&text),
        }
    }
}

/// Whether it is LALRPOP's `ParseError::User { error }`, under whatever name.
fn is_user_error(it: &ExprStruct) -> bool {
    it.path.segments.last().is_some_and(|it| it.ident == "User")
        && it.fields.len() == 1
        && matches!(&it.fields[0].member, syn::Member::Named(name) if name == "error")
}

fn diverges(call: &Macro) -> bool {
    DIVERGING_MACROS.iter().any(|it| call.path.is_ident(it))
}

fn range(node: &impl Spanned) -> Range<usize> {
    node.span().byte_range()
}

fn before(range: Range<usize>, text: &str) -> Edit {
    (range.start..range.start, text.to_owned())
}

/// Returns the value of some statements.
fn returned(code: &str, range: Range<usize>) -> Vec<Edit> {
    let closer: &str = if code[range.clone()].contains("//") {
        "\n}"
    } else {
        " }"
    };
    vec![
        before(range.clone(), "return { "),
        (range.end..range.end, closer.to_owned()),
    ]
}
