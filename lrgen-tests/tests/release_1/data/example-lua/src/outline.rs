//! Prints a tree, one node a line. It does not recurse, since `a + b + …` is as deep as it is long.

use std::fmt::{self, Debug, Display, Formatter};
use std::ops::Range;

use crate::tree::{Block, Entry, Expr, Expression, Field, Function, Local, Name, Stat};

/// Deeper lines give their depth as a number, so that the output stays linear in the input.
const DEEPEST_INDENT: usize = 40;

/// The tree as indented text, with each node's span.
pub fn outline(block: Block<'_>) -> impl Display {
    Line::block("chunk", block)
}

#[derive(Clone)]
struct Line<'a> {
    /// What the node is to its parent.
    role: &'static str,
    part: Part<'a>,
    span: Option<&'a Range<usize>>,
}

#[derive(Clone, Copy)]
enum Part<'a> {
    Block(Block<'a>),
    Stat(&'a Stat<'a>),
    Expr(&'a Expr<'a>),
    Function(Function<'a>),
    Field(Field<'a>),
    Local(&'a Local<'a>),
    Name(Name<'a>),
}

impl<'a> Line<'a> {
    fn new(role: &'static str, part: Part<'a>, span: &'a Range<usize>) -> Self {
        let span = Some(span);
        Self { role, part, span }
    }

    fn block(role: &'static str, block: Block<'a>) -> Self {
        Self::new(role, Part::Block(block), &block.span)
    }
}

impl Display for Line<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let mut pending = vec![(0, self.clone())];
        while let Some((depth, line)) = pending.pop() {
            write!(out, "{:1$}", "", 2 * depth.min(DEEPEST_INDENT))?;
            if depth > DEEPEST_INDENT {
                write!(out, "[{depth}] ")?;
            }
            if !line.role.is_empty() {
                write!(out, "{}: ", line.role)?;
            }
            let mut children = Children(Vec::new());
            out.write_str(&children.of(line.part))?;
            match line.span {
                Some(span) => writeln!(out, " {span:?}")?,
                None => writeln!(out)?,
            }
            pending.extend(children.0.into_iter().rev().map(|child| (depth + 1, child)));
        }
        Ok(())
    }
}

// Every cycle of the tree's types passes through these two, so the others can derive `Debug`.

impl Debug for Stat<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write_root(Part::Stat(self), out)
    }
}

impl Debug for Expr<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write_root(Part::Expr(self), out)
    }
}

fn write_root(part: Part, out: &mut Formatter) -> fmt::Result {
    let (role, span) = ("", None);
    Line { role, part, span }.fmt(out)
}

/// Collects a node's children in the order of the source.
struct Children<'a>(Vec<Line<'a>>);

impl<'a> Children<'a> {
    /// Adds the children of `part`, and returns its label.
    fn of(&mut self, part: Part<'a>) -> String {
        match part {
            Part::Stat(stat) => self.of_stat(stat),
            Part::Expr(expr) => self.of_expr(expr),
            Part::Name(name) => format!("Name {}", name.value),
            Part::Local(Local { name, attribute }) => match attribute {
                Some(attribute) => format!("Name {} {attribute:?}", name.value),
                None => self.of(Part::Name(name)),
            },
            Part::Block(block) => {
                let lines = block.value.iter();
                self.0
                    .extend(lines.map(|s| Line::new("", Part::Stat(&s.value), &s.span)));
                "Block".into()
            }
            Part::Function(function) => {
                let body = &function.value;
                self.names("parameter", body.parameters)
                    .block("", body.block);
                if body.variadic { "Body ..." } else { "Body" }.into()
            }
            Part::Field(field) => match &field.value {
                Entry::Positional(value) => self.exprs("value", [value]),
                Entry::Named(name, value) => self.names("key", [name]).exprs("value", [value]),
                Entry::Keyed(key, value) => self.exprs("key", [key]).exprs("value", [value]),
            }
            .label("Field"),
        }
    }

    fn of_stat(&mut self, stat: &'a Stat<'a>) -> String {
        match stat {
            Stat::Empty => self.label("Empty"),
            Stat::Break => self.label("Break"),
            Stat::Call(call) => self.exprs("", [call]).label("CallStatement"),
            Stat::Label(name) => self.names("", [name]).label("Label"),
            Stat::Goto(name) => self.names("", [name]).label("Goto"),
            Stat::Do(block) => self.block("", block).label("Do"),
            Stat::Return(values) => self.exprs("", *values).label("Return"),
            Stat::Assign { targets, values } => self
                .exprs("target", *targets)
                .exprs("value", *values)
                .label("Assign"),
            Stat::Local { names, values } => {
                let line = |local| Line::new("", Part::Local(local), &local.name.span);
                self.0.extend(names.iter().map(line));
                self.exprs("value", *values).label("Local")
            }
            Stat::If {
                branches,
                otherwise,
            } => {
                for branch in *branches {
                    self.exprs("if", [&branch.condition])
                        .block("then", branch.body);
                }
                self.0
                    .extend(otherwise.map(|block| Line::block("else", block)));
                self.label("If")
            }
            Stat::While { condition, body } => self
                .exprs("while", [condition])
                .block("", body)
                .label("While"),
            Stat::Repeat { body, condition } => self
                .block("", body)
                .exprs("until", [condition])
                .label("Repeat"),
            Stat::NumericFor {
                name,
                start,
                limit,
                step,
                body,
            } => {
                self.names("", [name])
                    .exprs("start", [start])
                    .exprs("limit", [limit]);
                self.exprs("step", step).block("", body).label("NumericFor")
            }
            Stat::GenericFor {
                names,
                values,
                body,
            } => {
                self.names("", *names).exprs("in", *values);
                self.block("", body).label("GenericFor")
            }
            Stat::Function {
                path,
                method,
                function,
            } => {
                self.names("", *path).names("method", method);
                self.function(function).label("FunctionStatement")
            }
            Stat::LocalFunction { name, function } => self
                .names("", [name])
                .function(function)
                .label("LocalFunction"),
        }
    }

    fn of_expr(&mut self, expr: &'a Expr<'a>) -> String {
        match expr {
            Expr::Nil => self.label("Nil"),
            Expr::Varargs => self.label("Varargs"),
            Expr::Boolean(value) => format!("Boolean {value}"),
            Expr::Number(number) => format!("{number:?}"),
            Expr::Variable(name) => format!("Variable {name}"),
            Expr::String(bytes) => match str::from_utf8(bytes) {
                Ok(text) => format!("String {text:?}"),
                Err(_) => format!("String \"{}\"", bytes.escape_ascii()),
            },
            Expr::Function(function) => self.function(function).label("Function"),
            Expr::Table(fields) => {
                let line = |field: &Field<'a>| Line::new("", Part::Field(field), &field.span);
                self.0.extend(fields.iter().map(line));
                self.label("Table")
            }
            Expr::Binary(operator, left, right) => self
                .exprs("", [left, right])
                .label(&format!("{operator:?}")),
            Expr::Unary(operator, operand) => {
                self.exprs("", [operand]).label(&format!("{operator:?}"))
            }
            Expr::Parenthesised(inner) => self.exprs("", [inner]).label("Parenthesised"),
            Expr::Index(table, key) => self.exprs("", [table]).exprs("key", [key]).label("Index"),
            Expr::Member(table, name) => self.exprs("", [table]).names("", [name]).label("Member"),
            Expr::Call {
                callee,
                method,
                arguments,
            } => {
                self.exprs("", [callee]).names("method", method);
                self.exprs("argument", *arguments).label("Call")
            }
        }
    }

    fn exprs(
        &mut self,
        role: &'static str,
        all: impl IntoIterator<Item = &'a Expression<'a>>,
    ) -> &mut Self {
        let line = |expr: &Expression<'a>| Line::new(role, Part::Expr(&expr.value), &expr.span);
        self.0.extend(all.into_iter().map(line));
        self
    }

    fn names(
        &mut self,
        role: &'static str,
        all: impl IntoIterator<Item = &'a Name<'a>>,
    ) -> &mut Self {
        let line = |name: &Name<'a>| Line::new(role, Part::Name(name), &name.span);
        self.0.extend(all.into_iter().map(line));
        self
    }

    fn block(&mut self, role: &'static str, block: Block<'a>) -> &mut Self {
        self.0.push(Line::block(role, block));
        self
    }

    fn function(&mut self, function: Function<'a>) -> &mut Self {
        self.0
            .push(Line::new("", Part::Function(function), &function.span));
        self
    }

    /// Ends a chain of the calls above.
    fn label(&self, label: &str) -> String {
        label.into()
    }
}
