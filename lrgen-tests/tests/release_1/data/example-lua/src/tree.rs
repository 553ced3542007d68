//! The syntax tree. Its nodes live in an [`Arena`](crate::Arena) and borrow from the source.

use std::ops::Range;

/// A part of the tree with its place in the source.
#[derive(Debug)]
pub struct Node<T> {
    /// What stands there.
    pub value: T,
    /// Its bytes in the source.
    pub span: Range<usize>,
}

/// Statements in a row. Only the last can be a `return`.
pub type Block<'a> = &'a Node<&'a [Statement<'a>]>;
/// A statement.
pub type Statement<'a> = &'a Node<Stat<'a>>;
/// An expression.
pub type Expression<'a> = &'a Node<Expr<'a>>;
/// A function from its `(` to its `end`.
pub type Function<'a> = &'a Node<Body<'a>>;
/// A field of a table constructor.
pub type Field<'a> = &'a Node<Entry<'a>>;
/// An identifier.
pub type Name<'a> = &'a Node<&'a str>;

/// The kinds of statement.
#[allow(missing_docs, reason = "each variant's syntax names its fields")]
pub enum Stat<'a> {
    /// `;`
    Empty,
    /// An [`Expr::Call`] whose results are dropped.
    Call(Expression<'a>),
    /// `::name::`
    Label(Name<'a>),
    /// `goto name`
    Goto(Name<'a>),
    /// `break`
    Break,
    /// `do block end`
    Do(Block<'a>),
    /// `targets = values`
    Assign {
        targets: &'a [Expression<'a>],
        values: &'a [Expression<'a>],
    },
    /// `local names = values`
    Local {
        names: &'a [Local<'a>],
        values: &'a [Expression<'a>],
    },
    /// `if branch elseif branch else otherwise end`
    If {
        branches: &'a [Branch<'a>],
        otherwise: Option<Block<'a>>,
    },
    /// `while condition do body end`
    While {
        condition: Expression<'a>,
        body: Block<'a>,
    },
    /// `repeat body until condition`
    Repeat {
        body: Block<'a>,
        condition: Expression<'a>,
    },
    /// `for name = start, limit, step do body end`
    NumericFor {
        name: Name<'a>,
        start: Expression<'a>,
        limit: Expression<'a>,
        step: Option<Expression<'a>>,
        body: Block<'a>,
    },
    /// `for names in values do body end`
    GenericFor {
        names: &'a [Name<'a>],
        values: &'a [Expression<'a>],
        body: Block<'a>,
    },
    /// `function path.path:method() end`
    Function {
        path: &'a [Name<'a>],
        method: Option<Name<'a>>,
        function: Function<'a>,
    },
    /// `local function name() end`
    LocalFunction {
        name: Name<'a>,
        function: Function<'a>,
    },
    /// `return values`
    Return(&'a [Expression<'a>]),
}

/// The kinds of expression.
pub enum Expr<'a> {
    /// `nil`
    Nil,
    /// `true` or `false`
    Boolean(bool),
    /// `...`
    Varargs,
    /// A numeral's value.
    Number(Number),
    /// A string's bytes, with its escapes decoded.
    String(&'a [u8]),
    /// `function() end`
    Function(Function<'a>),
    /// `{ fields }`
    Table(&'a [Field<'a>]),
    /// An operator and its left and right operands.
    Binary(Binary, Expression<'a>, Expression<'a>),
    /// An operator and its operand.
    Unary(Unary, Expression<'a>),
    /// `(expression)`, which keeps only the first of several values.
    Parenthesised(Expression<'a>),
    /// `name`
    Variable(&'a str),
    /// `table[key]`
    Index(Expression<'a>, Expression<'a>),
    /// `table.name`
    Member(Expression<'a>, Name<'a>),
    /// `callee(arguments)` or `callee:method(arguments)`
    Call {
        /// The function, or the object whose method is called.
        callee: Expression<'a>,
        /// The name after `:`.
        method: Option<Name<'a>>,
        /// What stands in the parentheses, or the one string or table that stands for them.
        arguments: &'a [Expression<'a>],
    },
}

/// `condition then body`
#[derive(Debug)]
pub struct Branch<'a> {
    /// What follows `if` or `elseif`.
    pub condition: Expression<'a>,
    /// What follows `then`.
    pub body: Block<'a>,
}

/// A variable that `local` declares.
#[derive(Debug)]
pub struct Local<'a> {
    /// Its name.
    pub name: Name<'a>,
    /// What stands in `<` and `>` after the name.
    pub attribute: Option<Attribute>,
}

/// The attribute of a local variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attribute {
    /// `<const>`
    Const,
    /// `<close>`
    Close,
}

/// `(parameters, ...) block end`
#[derive(Debug)]
pub struct Body<'a> {
    /// The named parameters, without a method's `self`.
    pub parameters: &'a [Name<'a>],
    /// Whether `...` ends the parameters.
    pub variadic: bool,
    /// The function's statements.
    pub block: Block<'a>,
}

/// The kinds of field.
#[derive(Debug)]
pub enum Entry<'a> {
    /// `value`
    Positional(Expression<'a>),
    /// `name = value`
    Named(Name<'a>, Expression<'a>),
    /// `[key] = value`
    Keyed(Expression<'a>, Expression<'a>),
}

/// The value of a numeral.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// No point or exponent. A hexadecimal one wraps around.
    Integer(i64),
    /// Any other, and a decimal integer that is too large.
    Float(f64),
}

/// An operator with two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Binary {
    Or,
    And,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concatenate,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

/// An operator with one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Unary {
    Not,
    Negate,
    BitNot,
    Length,
}
