//! What the actions of `statements.g` make: a checksum, or a tree.

use contestant::mix;

pub trait Value: Sized {
    fn leaf(number: u64) -> Self;
    fn pair(left: Self, right: Self) -> Self;
    fn append(self, statement: Self) -> Self;
    fn checksum(&self) -> u64;
}

impl Value for u64 {
    fn leaf(number: u64) -> Self {
        number
    }

    fn pair(left: Self, right: Self) -> Self {
        mix(left, right)
    }

    fn append(self, statement: Self) -> Self {
        mix(self, statement)
    }

    fn checksum(&self) -> u64 {
        *self
    }
}

pub enum Tree {
    Leaf(u64),
    Pair(Box<[Tree; 2]>),
    Block(Vec<Tree>),
}

impl Value for Tree {
    fn leaf(number: u64) -> Self {
        Self::Leaf(number)
    }

    fn pair(left: Self, right: Self) -> Self {
        Self::Pair(Box::new([left, right]))
    }

    fn append(self, statement: Self) -> Self {
        let mut statements: Vec<Self> = match self {
            Self::Block(statements) => statements,
            first => vec![first],
        };
        statements.push(statement);
        Self::Block(statements)
    }

    fn checksum(&self) -> u64 {
        let fold = |parts: &[Self]| parts.iter().map(Self::checksum).fold(0, mix);
        match self {
            Self::Leaf(number) => *number,
            Self::Pair(parts) => fold(&parts[..]),
            Self::Block(parts) => fold(parts),
        }
    }
}
