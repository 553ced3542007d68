//! Index newtypes. Whoever implements the engine's traits chooses the numbers.

macro_rules! define_ids {
    ($($(#[$attribute:meta])* $name:ident,)*) => {$(
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The id with this number.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The number, counted from 0.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

define_ids! {
    /// A state of the LR automaton.
    StateId,
    /// A kind of token.
    TerminalId,
    /// A symbol that has rules.
    NonterminalId,
    /// One alternative of a nonterminal. Of two rules in conflict, the smaller id is the earlier.
    RuleId,
    /// What reducing by a rule comes to. Rules that nothing tells apart may share one.
    ReductionId,
    /// A cell of the ACTION table that has several actions.
    ConflictId,
    /// One literal or pattern of the lexer, or several that have the same effect.
    LexemeId,
    /// A lexer mode.
    ModeId,
    /// A state of the lexer's automaton.
    LexerStateId,
}

impl TerminalId {
    /// The end marker `$`.
    pub const END: Self = Self(0);

    /// Stands for text that only compiled Rust could read. A generated lexer never gives it.
    pub const UNKNOWN: Self = Self(u32::MAX);
}

impl ReductionId {
    /// The reduction of a rule, in tables where no rules share one.
    pub const fn of(rule: RuleId) -> Self {
        Self(rule.0)
    }

    /// The inverse of [`of`](Self::of).
    pub const fn rule(self) -> RuleId {
        RuleId(self.0)
    }
}

impl ModeId {
    /// The mode in which the input starts.
    pub const INITIAL: Self = Self(0);
}

impl LexerStateId {
    /// The state from which nothing matches.
    pub const DEAD: Self = Self(0);
}
