//! The graph-structured stack, which follows every side of a conflict (Tomita, "Efficient Parsing for
//! Natural Language", 1985).
//!
//! It has Nozohoor-Farshi's correction ("GLR Parsing for ε-Grammars", 1991): when a node of the current
//! level gains an edge, the reductions that have passed through it go down that edge too. So empty rules
//! and hidden left recursion need no special table. It departs from him in two ways:
//!
//! - A reduction walks down one edge at a time, and walks that meet go on as one, as in BRNGLR. That
//!   makes the time cubic, and a node knows its walks without a search.
//! - The graph stands on the real stack, of which it copies only the top, and runs no action.

use super::alloc::vec::Vec;
use super::forest::{Cell, CellId, Derivation, DerivationId, Edge, EdgeId, Forest, Node, NodeId};
use super::id::{ReductionId, StateId, TerminalId};
use super::stack::Stack;
use super::tables::{Action, Tables};

/// How many parts a graph may have.
pub const MAX_PARTS: u64 = 30_000_000;

/// What becomes of a token once all the reductions on it are made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// Some stack shifts it, the first of them to this state.
    Shift(StateId),
    /// It ends the parse, with the start symbol under this node.
    Accept(NodeId),
    /// No stack takes it.
    Reject,
    /// The graph has passed its limit.
    TooLarge,
}

/// A reduction that has still to pop some symbols.
#[derive(Clone, Copy, Debug)]
struct Walk {
    reduction: ReductionId,
    remaining: u32,
    /// Those that it has popped.
    children: CellId,
}

/// What has reached a node on this token.
#[derive(Clone, Copy, Debug)]
enum Visitor {
    Walk(Walk),
    /// An edge that is not the first of the node above.
    Edge(EdgeId),
}

#[derive(Clone, Copy, Debug)]
struct Visit {
    node: NodeId,
    visitor: Visitor,
    /// The node's visit before this.
    earlier: u32,
}

const NO_VISIT: u32 = u32::MAX;

/// The stacks that are alive.
///
/// The reductions on a token only add to the forest, so a token can be tried, and another after it. The
/// tables that are indexed by node or state are never cleared: an entry counts only if what it names
/// names it back (Briggs and Torczon, "An Efficient Representation for Sparse Sets", 1993).
#[derive(Debug, Default)]
pub struct Graph {
    /// All that has been built.
    pub forest: Forest,
    /// The tops of the stacks.
    pub frontier: Vec<NodeId>,
    /// How many states of the real stack it stands on.
    pub base: usize,
    /// How many of those it has looked at.
    pub real_depth: usize,
    level: u32,
    /// The forest's lengths before the reductions on the last token.
    kept: [usize; 4],
    /// That token, if it has not been shifted.
    tried: Option<(TerminalId, Fate)>,
    shifts: Vec<(NodeId, StateId)>,
    accepting: Option<NodeId>,
    /// The nodes and edges that wait for a token, if the reductions that need none have been made.
    reading: Vec<(NodeId, EdgeId)>,
    by_state: Vec<u32>,
    visits: Vec<Visit>,
    real_visits: Vec<u32>,
    /// The edges from this one on have not been followed yet.
    unfollowed: u32,
    walks: Vec<(EdgeId, Walk)>,
}

impl Graph {
    /// Leaves no stack, and room for some that share up to `base` states with the real one.
    #[inline]
    pub fn clear(&mut self, base: usize) {
        self.forest.truncate([0; 4]);
        self.frontier.clear();
        self.reading.clear();
        self.real_depth = 0;
        (self.base, self.level, self.kept, self.tried) = (base, 0, [0; 4], None);
    }

    /// Adds the stack that has `states` above `shared` of the real one's.
    #[inline]
    pub fn add_stack(&mut self, shared: usize, states: impl IntoIterator<Item = StateId>) {
        let mut top = (shared > 0).then(|| NodeId::real(self.base - shared));
        for state in states {
            let node = self.add_node(state);
            if let Some(below) = top.replace(node) {
                self.add_edge(node, below, DerivationId::NONE);
            }
        }
        self.frontier.extend(top);
        self.kept = self.forest.lengths();
    }

    /// The state of a node.
    #[inline(always)]
    pub fn state<T: Tables>(&self, stack: &Stack<T>, node: NodeId) -> StateId {
        match node.real_offset() {
            Some(offset) => stack.state_at(self.base - 1 - offset),
            None => self.forest[node].state,
        }
    }

    /// Makes the reductions that come before a token, in place of those for the one tried last.
    pub fn reduce<T: Tables>(&mut self, stack: &Stack<T>, terminal: TerminalId) -> Fate {
        match self.tried {
            Some((tried, fate)) if tried == terminal => return fate,
            _ if self.reading.is_empty() => self.start(stack, Some(terminal)),
            _ => {
                for index in 0..self.reading.len() {
                    let (node, edge) = self.reading[index];
                    self.act(stack, Some(terminal), node, edge);
                }
                self.reading.clear();
            }
        }
        let fate = match (self.finish(stack, Some(terminal)), self.accepting) {
            (false, _) => Fate::TooLarge,
            (true, Some(node)) => Fate::Accept(node),
            (true, None) => (self.shifts.first()).map_or(Fate::Reject, |it| Fate::Shift(it.1)),
        };
        self.tried = Some((terminal, fate));
        fate
    }

    /// Starts the reductions of the frontier. With no token, those that need one are left for later.
    fn start<T: Tables>(&mut self, stack: &Stack<T>, terminal: Option<TerminalId>) {
        self.forest.truncate(self.kept);
        self.shifts.clear();
        self.visits.clear();
        self.walks.clear();
        (self.accepting, self.unfollowed) = (None, self.kept[1] as u32);
        for index in 0..self.frontier.len() {
            let node = self.frontier[index];
            let mut edge = self.forest[node].first;
            loop {
                self.act(stack, terminal, node, edge);
                match edge.get().and_then(|it| self.forest[it].next.get()) {
                    Some(next) => edge = next,
                    None => break,
                }
            }
        }
    }

    /// Makes all the reductions that those lead to, and says whether there was room.
    fn finish<T: Tables>(&mut self, stack: &Stack<T>, terminal: Option<TerminalId>) -> bool {
        while self
            .forest
            .lengths()
            .iter()
            .map(|&it| it as u64)
            .sum::<u64>()
            <= MAX_PARTS
        {
            if let Some((edge, walk)) = self.walks.pop() {
                self.walk(stack, edge, walk);
            } else if (self.unfollowed as usize) < self.forest.edges.len() {
                self.follow(stack, terminal);
            } else {
                return true;
            }
        }
        false
    }

    /// Whether the token that was tried last ends the parse.
    pub fn is_accepted(&self) -> bool {
        core::matches!(self.tried, Some((_, Fate::Accept(_))))
    }

    /// Takes the token that was tried last.
    pub fn shift(&mut self) {
        let start = self.forest.nodes.len();
        self.level += 1;
        self.frontier.clear();
        for index in 0..self.shifts.len() {
            let (below, state) = self.shifts[index];
            let node = self.find_node(state, start).unwrap_or_else(|| {
                let node = self.add_node(state);
                self.frontier.push(node);
                node
            });
            self.add_edge(node, below, DerivationId::TOKEN);
        }
        (self.kept, self.tried) = (self.forest.lengths(), None);
    }

    /// After a shift, the top of the only stack, if just one is left or the reductions that need no
    /// lookahead leave just one.
    #[inline]
    pub fn only_stack<T: Tables>(&mut self, stack: &Stack<T>) -> Option<NodeId> {
        let first = *self.frontier.first()?;
        if self.frontier.len() == 1 && self.is_linear(first) {
            return Some(first);
        }
        for &node in &self.frontier {
            stack.tables.default_reduction(self.forest[node].state)?;
        }
        self.start(stack, None);
        match (self.finish(stack, None), &self.reading[..]) {
            (true, &[(top, _)]) => self.is_linear(top).then_some(top),
            _ => None,
        }
    }

    fn is_linear(&mut self, top: NodeId) -> bool {
        let forest = &mut self.forest;
        let mut bottom = top;
        let is_linear = loop {
            match forest.nodes.get(bottom.0 as usize) {
                Some(&Node {
                    is_linear: Some(known),
                    ..
                }) => break known,
                Some(node) if node.first != EdgeId::NONE => match forest[node.first] {
                    Edge {
                        next: EdgeId::NONE,
                        below,
                        ..
                    } => bottom = below,
                    _ => break false,
                },
                _ => break true,
            }
        };
        let mut node = top;
        while node != bottom {
            // A node of this level may still gain an edge.
            if !is_linear || (node.0 as usize) < self.kept[0] {
                forest[node].is_linear = Some(is_linear);
            }
            node = forest[forest[node].first].below;
        }
        is_linear
    }

    #[inline(always)]
    fn add_node(&mut self, state: StateId) -> NodeId {
        let node = Node {
            state,
            level: self.level,
            first: EdgeId::NONE,
            visit: NO_VISIT,
            is_linear: None,
        };
        let id = node.add_to(&mut self.forest);
        if state.index() >= self.by_state.len() {
            self.by_state.resize(state.index() + 1, 0);
        }
        self.by_state[state.index()] = id.0;
        id
    }

    /// The node of a state among those from `start` on.
    #[inline(always)]
    fn find_node(&self, state: StateId, start: usize) -> Option<NodeId> {
        let id = *self.by_state.get(state.index())?;
        let node = self.forest.nodes.get(id as usize)?;
        (id as usize >= start && node.state == state).then_some(NodeId(id))
    }

    #[inline(always)]
    fn add_edge(&mut self, above: NodeId, below: NodeId, derivation: DerivationId) -> EdgeId {
        let forest = &mut self.forest;
        let first = forest[above].first.get();
        let edge = Edge {
            above,
            below,
            next: first.map_or(EdgeId::NONE, |it| forest[it].next),
            derivation,
        };
        let id = edge.add_to(forest);
        match first {
            Some(first) => forest[first].next = id,
            None => forest[above].first = id,
        }
        id
    }

    /// The latest of a node's visits, which leads to the others.
    #[inline(always)]
    fn latest_visit(&self, node: NodeId) -> u32 {
        let index = match node.real_offset() {
            Some(offset) => self.real_visits.get(offset).copied().unwrap_or(NO_VISIT),
            None => self.forest[node].visit,
        };
        match self.visits.get(index as usize) {
            Some(visit) if visit.node == node => index,
            _ => NO_VISIT,
        }
    }

    fn find_visitor<R>(&self, node: NodeId, test: impl Fn(Visitor) -> Option<R>) -> Option<R> {
        let visit = |index: u32| self.visits.get(index as usize);
        let mut visits =
            core::iter::successors(visit(self.latest_visit(node)), |it| visit(it.earlier));
        visits.find_map(|it| test(it.visitor))
    }

    fn add_visit(&mut self, node: NodeId, visitor: Visitor) {
        let (earlier, index) = (self.latest_visit(node), self.visits.len() as u32);
        self.visits.push(Visit {
            node,
            visitor,
            earlier,
        });
        match node.real_offset() {
            Some(offset) => {
                self.real_visits
                    .resize(self.real_visits.len().max(offset + 1), NO_VISIT);
                self.real_visits[offset] = index;
            }
            None => self.forest[node].visit = index,
        }
    }

    /// Sends down the next new edge the walks that have passed its node, and those that start there.
    #[inline(always)]
    fn follow<T: Tables>(&mut self, stack: &Stack<T>, terminal: Option<TerminalId>) {
        let edge = EdgeId(self.unfollowed);
        let node = self.forest[edge].above;
        self.unfollowed += 1;
        let mut index = self.latest_visit(node);
        while let Some(visit) = self.visits.get(index as usize) {
            if let Visitor::Walk(walk) = visit.visitor {
                self.walks.push((edge, walk));
            }
            index = visit.earlier;
        }
        self.act(stack, terminal, node, edge);
    }

    /// Starts a node's reductions down one of its edges. What pops nothing is done with the first edge.
    #[inline(always)]
    fn act<T: Tables>(
        &mut self,
        stack: &Stack<T>,
        terminal: Option<TerminalId>,
        node: NodeId,
        edge: EdgeId,
    ) {
        let (tables, Node { state, first, .. }) = (stack.tables, self.forest[node]);
        let mut action = match (tables.default_reduction(state), terminal) {
            (Some(reduction), _) => Action::Reduce(reduction),
            (None, Some(terminal)) => tables.action(state, terminal),
            (None, None) => return self.reading.push((node, edge)),
        };
        let mut sides = None;
        if let Action::Split(conflict) = action {
            (sides, action) = (Some((conflict, 0)), tables.side(conflict, 0));
        }
        loop {
            match action {
                Action::Reduce(reduction) => match tables.shape(reduction).0 as u32 {
                    0 if edge == first => self.complete(stack, node, reduction, CellId::NONE),
                    0 => {}
                    remaining => {
                        let walk = Walk {
                            reduction,
                            remaining,
                            children: CellId::NONE,
                        };
                        self.walk(stack, edge, walk);
                    }
                },
                Action::Shift(next) if edge == first => self.shifts.push((node, next)),
                Action::Shift(_) => {}
                Action::Accept => self.accepting = Some(node),
                Action::Error | Action::Split(_) => return,
            }
            let Some((conflict, index)) = &mut sides else {
                return;
            };
            *index += 1;
            action = tables.side(*conflict, *index);
        }
    }

    /// Pops symbols from `edge` on, up to the end of the reduction or a node that may have several edges.
    #[inline]
    fn walk<T: Tables>(&mut self, stack: &Stack<T>, mut edge: EdgeId, mut walk: Walk) {
        let node = loop {
            let cell = Cell {
                edge,
                rest: walk.children,
                other: CellId::NONE,
            };
            (walk.children, walk.remaining) = (cell.add_to(&mut self.forest), walk.remaining - 1);
            let mut node = self.forest[edge].below;
            if let Some(offset) = node.real_offset() {
                (node, walk.remaining) = (NodeId::real(offset + walk.remaining as usize), 0);
            }
            if walk.remaining == 0 {
                return self.complete(stack, node, walk.reduction, walk.children);
            }
            edge = self.forest[node].first;
            if node.0 as usize >= self.kept[0] || self.forest[edge].next != EdgeId::NONE {
                break node;
            }
        };
        let earlier = self.find_visitor(node, |visitor| match visitor {
            Visitor::Walk(it)
                if (it.reduction, it.remaining) == (walk.reduction, walk.remaining) =>
            {
                Some(it.children)
            }
            _ => None,
        });
        if let Some(list) = earlier {
            self.forest[walk.children].other = self.forest[list].other;
            self.forest[list].other = walk.children;
            return;
        }
        self.add_visit(node, Visitor::Walk(walk));
        let followed = self
            .forest
            .edges_of(node)
            .filter(|it| it.0 < self.unfollowed);
        self.walks.extend(followed.map(|edge| (edge, walk)));
    }

    /// Puts the left-hand side of a reduction on the node that it has exposed.
    #[inline]
    fn complete<T: Tables>(
        &mut self,
        stack: &Stack<T>,
        below: NodeId,
        reduction: ReductionId,
        children: CellId,
    ) {
        let state = (stack.tables).goto(self.state(stack, below), stack.tables.shape(reduction).1);
        self.real_depth = (self.real_depth).max(below.real_offset().map_or(0, |it| it + 1));
        let derivation = Derivation {
            reduction,
            children,
            other: DerivationId::NONE,
        };
        let derivation = derivation.add_to(&mut self.forest);
        let Some(above) = self.find_node(state, self.kept[0]) else {
            let above = self.add_node(state);
            self.add_edge(above, below, derivation);
            return;
        };
        let first = Some(self.forest[above].first).filter(|&it| self.forest[it].below == below);
        let known = first.or_else(|| {
            self.find_visitor(below, |visitor| match visitor {
                Visitor::Edge(edge) if self.forest[edge].above == above => Some(edge),
                _ => None,
            })
        });
        if let Some(edge) = known {
            let oldest = self.forest[edge].derivation;
            self.forest[derivation].other = self.forest[oldest].other;
            self.forest[oldest].other = derivation;
        } else {
            let edge = self.add_edge(above, below, derivation);
            self.add_visit(below, Visitor::Edge(edge));
        }
    }
}
