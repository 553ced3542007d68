//! Relations, and the closure of sets over them.
//!
//! This is the Digraph algorithm of DeRemer and Pennello, "Efficient Computation of LALR(1)
//! Look-Ahead Sets" (1982). Unlike theirs it keeps its own stack, and it finds the strongly
//! connected components first, so that each set is made in one go.

use super::set_pool::{SetId, SetPool};

/// A list of numbers for each node.
pub(crate) struct Relation {
    starts: Box<[u32]>,
    targets: Box<[u32]>,
}

/// Receives the pairs of a [`Relation`]: once to count them, and once more to store them.
pub(crate) struct Pairs {
    relation: Relation,
    is_counting: bool,
}

impl Pairs {
    #[inline(always)]
    pub(crate) fn add(&mut self, from: usize, to: usize) {
        let Relation { starts, targets } = &mut self.relation;
        if self.is_counting {
            starts[from + 2] += 1;
        } else {
            targets[starts[from + 1] as usize] = to as u32;
            starts[from + 1] += 1;
        }
    }
}

impl Relation {
    /// The relation whose pairs `list` adds. It is called twice, and must add the same both times.
    pub(crate) fn new(node_count: usize, mut list: impl FnMut(&mut Pairs)) -> Self {
        Self::listed_by(node_count, &mut list)
    }

    /// The body of [`Self::new`], which this way compiles once.
    fn listed_by(node_count: usize, list: &mut dyn FnMut(&mut Pairs)) -> Self {
        let relation = Self {
            starts: vec![0; node_count + 2].into(),
            targets: Box::default(),
        };
        let mut pairs = Pairs {
            relation,
            is_counting: true,
        };
        list(&mut pairs);
        let starts = &mut pairs.relation.starts;
        let mut node = 2;
        while node < starts.len() {
            starts[node] += starts[node - 1];
            node += 1;
        }
        let pair_count = starts[node_count + 1] as usize;
        if pair_count > 0 {
            pairs.relation.targets = vec![0; pair_count].into();
            pairs.is_counting = false;
            list(&mut pairs);
        }
        pairs.relation
    }

    pub(crate) fn from_pairs(node_count: usize, list: &[(usize, usize)]) -> Self {
        Self::new(node_count, |pairs| {
            for &(from, to) in list {
                pairs.add(from, to);
            }
        })
    }

    /// What `node` is related to, in the order of adding.
    #[inline(always)]
    pub(crate) fn of(&self, node: usize) -> &[u32] {
        &self.targets[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    /// Visits each strongly connected component after all those it reaches (Tarjan, 1972),
    /// until `visit` fails.
    pub(crate) fn try_components<E>(
        &self,
        visit: &mut dyn FnMut(&[u32]) -> Result<(), E>,
    ) -> Result<(), E> {
        const DONE: u32 = u32::MAX;
        let node_count = self.starts.len() - 2;
        // For each node: 0 until it is seen, then the least height on `open` that it reaches.
        let low = &mut *vec![0; node_count];
        let open = &mut *vec![0; node_count];
        // The nodes being searched, each with its next edge and its height on `open`.
        let path = &mut *vec![(0, 0, 0); node_count];
        let (mut height, mut depth, mut root) = (0, 0, 0);
        while root < node_count {
            let unseen = if depth > 0 {
                let (node, mut edge, own_height) = path[depth - 1];
                let node = node as usize;
                let end = self.starts[node + 1];
                while edge < end {
                    let reached = low[self.targets[edge as usize] as usize];
                    if reached == 0 {
                        break;
                    }
                    if reached < low[node] {
                        low[node] = reached;
                    }
                    edge += 1;
                }
                if edge == end {
                    depth -= 1;
                    if low[node] == own_height {
                        let bottom = own_height as usize - 1;
                        visit(&open[bottom..height])?;
                        while height > bottom {
                            height -= 1;
                            low[open[height] as usize] = DONE;
                        }
                    }
                    continue;
                }
                path[depth - 1].1 = edge;
                self.targets[edge as usize] as usize
            } else if low[root] == 0 {
                root
            } else {
                root += 1;
                continue;
            };
            open[height] = unseen as u32;
            height += 1;
            low[unseen] = height as u32;
            path[depth] = (unseen as u32, self.starts[unseen], height as u32);
            depth += 1;
        }
        Ok(())
    }

    /// Visits each strongly connected component after all those it reaches.
    pub(crate) fn components(&self, mut visit: impl FnMut(&[u32])) {
        let Ok(()) = self.try_components::<std::convert::Infallible>(&mut |members| {
            visit(members);
            Ok(())
        });
    }

    /// Digraph: adds to each node's set the sets of all the nodes that it reaches.
    pub(crate) fn close(&self, sets: &mut [SetId], pool: &mut SetPool) {
        self.components(|members| self.close_component(members, sets, pool));
    }

    /// One step of [`close`](Self::close), for a caller that may give up between steps.
    pub(crate) fn close_component(&self, members: &[u32], sets: &mut [SetId], pool: &mut SetPool) {
        let mut member = 0;
        while member < members.len() {
            let node = members[member] as usize;
            pool.add(sets[node]);
            let mut edge = self.starts[node] as usize;
            while edge < self.starts[node + 1] as usize {
                pool.add(sets[self.targets[edge] as usize]);
                edge += 1;
            }
            member += 1;
        }
        let union = pool.finish();
        while member > 0 {
            member -= 1;
            sets[members[member] as usize] = union;
        }
    }
}
