//! The parts of a graph-structured stack, and the readings that its edges hold.
//!
//! An edge stands for one symbol, and is also that symbol's node in a shared packed parse forest (Rekers,
//! "Parser Generation for Interactive Environments", 1992). The children of a derivation are a list of
//! cells whose tails are shared, which is the binarised forest of Scott, Johnstone and Economopoulos
//! ("BRNGLR: a cubic Tomita-style GLR parsing algorithm", 2007). Everything lies in vectors, and nothing
//! recurses.

use core::iter::successors;
use core::ops::{Index, IndexMut};

use super::alloc::vec::Vec;
use super::id::{ReductionId, StateId};
use super::tables::Tables;

macro_rules! define_parts {
    ($($(#[$attribute:meta])* $id:ident: $part:ident in $vector:ident,)*) => {$(
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $id(pub u32);

        impl $id {
            /// Ends a list.
            pub const NONE: Self = Self(u32::MAX);

            /// The id, unless it ends a list.
            #[inline(always)]
            pub fn get(self) -> Option<Self> {
                (self != Self::NONE).then_some(self)
            }
        }

        impl $part {
            /// Adds it to a forest.
            #[inline(always)]
            pub fn add_to(self, forest: &mut Forest) -> $id {
                forest.$vector.push(self);
                $id(forest.$vector.len() as u32 - 1)
            }
        }

        impl Index<$id> for Forest {
            type Output = $part;

            #[inline(always)]
            fn index(&self, id: $id) -> &$part {
                &self.$vector[id.0 as usize]
            }
        }

        impl IndexMut<$id> for Forest {
            #[inline(always)]
            fn index_mut(&mut self, id: $id) -> &mut $part {
                &mut self.$vector[id.0 as usize]
            }
        }
    )*};
}

define_parts! {
    /// A [`Node`], or a state of the real stack.
    NodeId: Node in nodes,
    /// An [`Edge`].
    EdgeId: Edge in edges,
    /// A [`Derivation`].
    DerivationId: Derivation in derivations,
    /// A [`Cell`].
    CellId: Cell in cells,
}

impl NodeId {
    const REAL: u32 = 1 << 31;

    /// The state that lies this many places beneath the topmost real one that the graph stands on.
    #[inline(always)]
    pub fn real(offset: usize) -> Self {
        Self(Self::REAL | offset as u32)
    }

    /// The inverse of [`real`](Self::real).
    #[inline(always)]
    pub fn real_offset(self) -> Option<usize> {
        self.0.checked_sub(Self::REAL).map(|it| it as usize)
    }
}

impl DerivationId {
    /// What the edge of a token has.
    pub const TOKEN: Self = Self(u32::MAX - 1);
}

/// A state that some stacks have in common.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// The state.
    pub state: StateId,
    /// How many tokens lie between the start of the graph and here.
    pub level: u32,
    /// The oldest of its edges, which leads to an older node. The bottom of the stack has none.
    pub first: EdgeId,
    /// Its latest visit, if it has one on this token.
    pub visit: u32,
    /// Whether just one stack ends here, once that is known.
    pub is_linear: Option<bool>,
}

/// A symbol between two states.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// The state after it.
    pub above: NodeId,
    /// The state before it.
    pub below: NodeId,
    /// Another edge of the node above.
    pub next: EdgeId,
    /// The first of its derivations. A symbol that was on the stack before has none.
    pub derivation: DerivationId,
}

/// One way in which a symbol was reduced.
#[derive(Clone, Copy, Debug)]
pub struct Derivation {
    /// By what.
    pub reduction: ReductionId,
    /// The children, less those that lie on the real stack beneath the graph.
    pub children: CellId,
    /// Another derivation of the same edge.
    pub other: DerivationId,
}

/// A child, with those to its right.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    /// The child.
    pub edge: EdgeId,
    /// The next.
    pub rest: CellId,
    /// Another list that may stand in the place of this one.
    pub other: CellId,
}

/// One step of an LR parser.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    /// Takes the next token, and goes to this state.
    Shift(StateId),
    /// Makes this reduction.
    Reduce(ReductionId),
}

/// The nodes and edges, and their derivations.
#[derive(Debug, Default)]
pub struct Forest {
    /// By id.
    pub nodes: Vec<Node>,
    /// By id.
    pub edges: Vec<Edge>,
    derivations: Vec<Derivation>,
    cells: Vec<Cell>,
    /// The edges that a reading has still to visit.
    pending: Vec<EdgeId>,
}

impl Forest {
    /// The length of each vector.
    #[inline(always)]
    pub fn lengths(&self) -> [usize; 4] {
        let (derivations, cells) = (self.derivations.len(), self.cells.len());
        [self.nodes.len(), self.edges.len(), derivations, cells]
    }

    /// Drops what was added since it had these lengths.
    #[inline(always)]
    pub fn truncate(&mut self, [nodes, edges, derivations, cells]: [usize; 4]) {
        self.nodes.truncate(nodes);
        self.edges.truncate(edges);
        self.derivations.truncate(derivations);
        self.cells.truncate(cells);
    }

    /// The edges of a node, the oldest first.
    #[inline]
    pub fn edges_of(&self, node: NodeId) -> impl Iterator<Item = EdgeId> + '_ {
        let first = self
            .nodes
            .get(node.0 as usize)
            .and_then(|it| it.first.get());
        successors(first, |&it| self[it].next.get())
    }

    /// The oldest edges from a node down to the real stack.
    #[inline]
    pub fn path(&self, top: NodeId) -> impl Iterator<Item = EdgeId> + '_ {
        successors(self.edges_of(top).next(), |&it| {
            self.edges_of(self[it].below).next()
        })
    }

    /// The derivations of an edge that no `%dprec` beats. As in Bison, a rule without one neither beats
    /// nor is beaten.
    pub fn winners<T: Tables>(&self, tables: T, edge: EdgeId) -> impl Iterator<Item = Derivation> {
        let first = self.derivations.get(self[edge].derivation.0 as usize);
        let all = successors(first, |it| self.derivations.get(it.other.0 as usize));
        let rank = |it: &Derivation| tables.dynamic_precedence(it.reduction);
        let best = all.clone().map(rank).max().unwrap_or(0);
        let winners: Vec<Derivation> = all
            .filter(|it| [0, best].contains(&rank(it)))
            .copied()
            .collect();
        winners.into_iter()
    }

    /// A list of children, and those that may stand in its place.
    pub fn lists(&self, first: CellId) -> impl Iterator<Item = CellId> + '_ {
        successors(first.get(), |&it| self[it].other.get())
    }

    /// Gives the moves of one reading of the oldest stack that ends in `top`, the last move first. Where
    /// an edge can be read in several ways, `choose` is given it and their number.
    pub fn read<T: Tables>(
        &mut self,
        tables: T,
        top: NodeId,
        moves: &mut Vec<Move>,
        choose: &mut dyn FnMut(EdgeId, usize) -> usize,
    ) {
        let mut pending = core::mem::take(&mut self.pending);
        moves.clear();
        for root in self.path(top) {
            pending.push(root);
            while let Some(edge) = pending.pop() {
                let Some(&first) = self.derivations.get(self[edge].derivation.0 as usize) else {
                    if self[edge].derivation == DerivationId::TOKEN {
                        moves.push(Move::Shift(self[self[edge].above].state));
                    }
                    continue;
                };
                let mut derivation = first;
                if first.other != DerivationId::NONE {
                    derivation = chosen(self.winners(tables, edge), edge, choose).unwrap_or(first);
                }
                moves.push(Move::Reduce(derivation.reduction));
                let mut list = derivation.children;
                while list != CellId::NONE {
                    if self[list].other != CellId::NONE {
                        list = chosen(self.lists(list), edge, choose).unwrap_or(list);
                    }
                    pending.push(self[list].edge);
                    list = self[list].rest;
                }
            }
        }
        self.pending = pending;
    }
}

fn chosen<T: Copy>(
    ways: impl Iterator<Item = T>,
    edge: EdgeId,
    choose: &mut dyn FnMut(EdgeId, usize) -> usize,
) -> Option<T> {
    let ways: Vec<T> = ways.collect();
    let index = if ways.len() > 1 {
        choose(edge, ways.len())
    } else {
        0
    };
    ways.get(index).copied()
}
