//! Every reading of an input under `%glr`.

use lrgen_engine::forest::{CellId, EdgeId, Forest};

use super::error::ParseError;
use super::parse::Parse;
use super::parser::{Parser, accept};
use crate::hash::Map;
use crate::table::Unpacked;

/// The readings of an input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Readings {
    /// How many there are. `u128::MAX` stands for that many or more.
    pub count: u128,
    /// The first of them.
    pub parses: Vec<Parse>,
}

impl Parser<'_> {
    /// Counts the readings of `text` that no `%dprec` rules out, and gives up to `limit` of them.
    pub fn parse_all(&self, text: &[u8], limit: usize) -> Result<Readings, Box<ParseError>> {
        let publish =
            |error: Box<_>| Box::new(ParseError::new(*error, text, self.language.specification));
        let (start, tokens) = (self.start_state(), self.language.tokens(text));
        let mut readings =
            lrgen_engine::readings::Readings::new(self.tables, start, tokens).map_err(publish)?;
        let mut parses: Vec<Parse> = Vec::new();
        while parses.len() < limit {
            let mut parse: Parse = Parse::default();
            if !readings
                .replay_next(|_| Some(text), &mut parse)
                .map_err(publish)?
            {
                break;
            }
            accept(&mut parse, text);
            parses.push(parse);
        }
        let forest: &Forest = &readings.split.graph.get_mut().forest;
        let count: u128 = count(forest, self.tables, forest[readings.root].first);
        Ok(Readings { count, parses })
    }
}

/// What has readings: an edge, or a list of children with those that may stand in its place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Edge(u32),
    List(u32),
}

/// A depth-first search, in which a part is counted when it is met with all its own parts counted.
fn count(forest: &Forest, tables: Unpacked<'_>, root: EdgeId) -> u128 {
    let mut counts: Map<Part, u128> = Map::from_iter([(Part::List(CellId::NONE.0), 1)]);
    let mut pending: Vec<Part> = vec![Part::Edge(root.0)];
    while let Some(&part) = pending.last() {
        let waiting: usize = pending.len();
        if !counts.contains_key(&part) {
            let mut of = |part: Part| {
                let known: Option<u128> = counts.get(&part).copied();
                pending.extend(known.is_none().then_some(part));
                known.unwrap_or(0)
            };
            let sum: Option<u128> = match part {
                Part::Edge(edge) => (forest.winners(tables, EdgeId(edge)))
                    .map(|it| of(Part::List(it.children.0)))
                    .reduce(u128::saturating_add),
                Part::List(list) => (forest.lists(CellId(list)).map(|it| forest[it]))
                    .map(|it| of(Part::Edge(it.edge.0)).saturating_mul(of(Part::List(it.rest.0))))
                    .reduce(u128::saturating_add),
            };
            if pending.len() > waiting {
                continue;
            }
            // A token has no derivation.
            counts.insert(part, sum.unwrap_or(1));
        }
        pending.pop();
    }
    counts[&Part::Edge(root.0)]
}
