//! Unrolls the automaton into regions, and gives each its structure.
//!
//! The code of a state is a `match`, whose arms run on to other states. Arms that arrive at the same
//! place break out of a labelled block, after which that place's code stands once. An arm that arrives
//! where its path has been before continues a loop. So the structure is that of Ramsey ("Beyond
//! Relooper", 2022), for a graph that is made reducible by copying states.

use lrgen_core::gather::Gather;

use super::Parts;
use super::graph::{Graph, State};
use crate::inline::{Inline, Variables};

/// Unoptimised, each state in a region has its own room on the stack. So there are at most this many.
const MAX_PLACES: usize = 40;
/// How many states beneath a region's first are taken as known, where only one can lie there.
const MAX_KNOWN_BENEATH: usize = 4;

/// Where a region starts.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) state: State,
    /// Whether the next token has been read.
    pub(super) has_token: bool,
}

/// What is known at one place in the code.
#[derive(Clone)]
pub(super) struct Place<V> {
    /// The states on top of the stack, the current one last.
    pub(super) known: Vec<State>,
    pub(super) has_token: bool,
    pub(super) locals: V,
}

impl<V: Variables> Place<V> {
    pub(super) fn state(&self) -> State {
        self.known[self.known.len() - 1]
    }

    fn entry(&self) -> Entry {
        Entry {
            state: self.state(),
            has_token: self.has_token,
        }
    }

    fn is_like(&self, other: &Self) -> bool {
        self.known == other.known
            && self.has_token == other.has_token
            && self.locals.is_like(&other.locals)
    }
}

/// A place with the number of its labels.
pub(super) struct Label<V> {
    number: usize,
    place: Place<V>,
    /// The `let`s of its variables.
    declarations: String,
    is_loop: bool,
}

pub(super) struct Regions {
    pub(super) entries: Vec<Entry>,
    pub(super) bodies: Vec<String>,
}

impl Regions {
    /// `None` if there would be no code, or more than `budget` bytes of it.
    pub(super) fn new<S: Inline>(
        parts: &Parts<'_, S>,
        graph: &Graph<'_>,
        path_length: usize,
        budget: usize,
    ) -> Option<Self> {
        let mut writer: Writer<'_, S> = Writer {
            parts,
            graph,
            path_length,
            entries: Vec::new(),
            regions: vec![[None; 2]; graph.nests.len()],
            path: Vec::new(),
            places: 0,
            unit_rules: 0,
        };
        for state in graph.first_states() {
            writer.region_of(Entry {
                state,
                has_token: false,
            });
        }
        let (mut bodies, mut size): (Vec<String>, usize) = (Vec::new(), 0);
        while let Some(&entry) = writer.entries.get(bodies.len()) {
            let body: String = writer.region(entry);
            size += body.len();
            (size <= budget).then_some(())?;
            bodies.push(body);
        }
        let entries: Vec<Entry> = writer.entries;
        (!entries.is_empty()).then_some(Self { entries, bodies })
    }
}

pub(super) struct Writer<'a, S: Inline> {
    pub(super) parts: &'a Parts<'a, S>,
    pub(super) graph: &'a Graph<'a>,
    path_length: usize,
    entries: Vec<Entry>,
    /// By state, the index in `entries` of the region without a token, and of that with one.
    regions: Vec<[Option<usize>; 2]>,
    /// The places around the one that is being written, the outermost first.
    path: Vec<Label<S::Locals>>,
    /// How many places the region has so far.
    places: usize,
    /// How many unit rules in a row are being written.
    pub(super) unit_rules: usize,
}

impl<S: Inline> Writer<'_, S> {
    pub(super) fn region_of(&mut self, entry: Entry) -> usize {
        *self.regions[entry.state.0][usize::from(entry.has_token)].get_or_insert_with(|| {
            self.entries.push(entry);
            self.entries.len() - 1
        })
    }

    /// A region starts with what a loop through its state would know, so that it can be that loop.
    fn region(&mut self, Entry { state, has_token }: Entry) -> String {
        let mut locals: S::Locals = Variables::none();
        let symbol = self.graph.symbol(state);
        let load: String = symbol.map_or(String::new(), |it| {
            self.parts.semantics.load(it, &mut locals)
        });
        let mut place: Place<S::Locals> = Place {
            known: vec![state],
            has_token,
            locals,
        };
        self.deduce(&mut place);
        self.places = 0;
        let label: Label<S::Locals> = self.label(&place);
        let start: String = load + &label.declarations + &place.locals.move_to(&label.place.locals);
        start + &self.place(label)
    }

    /// Adds the states that must lie beneath those that are known.
    pub(super) fn deduce(&self, place: &mut Place<S::Locals>) {
        while place.known.len() <= MAX_KNOWN_BENEATH
            && let Some(beneath) = self.graph.only_predecessor(place.known[0])
        {
            place.known.insert(0, beneath);
        }
    }

    fn label(&mut self, place: &Place<S::Locals>) -> Label<S::Locals> {
        self.places += 1;
        let (locals, declarations) = place.locals.renamed(self.places);
        Label {
            number: self.places,
            place: Place {
                locals,
                ..place.clone()
            },
            declarations,
            is_loop: false,
        }
    }

    /// The code from a place on. It never ends normally.
    fn place(&mut self, label: Label<S::Locals>) -> String {
        let (number, place) = (label.number, label.place.clone());
        self.path.push(label);
        let mut joins: Vec<Label<S::Locals>> = Vec::new();
        let mut code: String = self.steps(&place, &mut joins);
        let declarations: String = joins
            .iter()
            .gather_map(|it| it.declarations.as_str())
            .concat();
        for join in joins {
            code = format!("'to{}: {{\n{code}}}\n", join.number);
            code += &self.place(join);
        }
        if self.path.pop().is_none_or(|it| !it.is_loop) {
            return declarations + &code;
        }
        // The tables must be able to come back into a loop that they have been handed for a moment.
        if !place.has_token {
            self.region_of(place.entry());
        }
        format!("'back{number}: loop {{\n{declarations}{code}}}\n")
    }

    /// The statements that go on to `place`. If its code is to follow, it is added to `joins`.
    pub(super) fn arrive(
        &mut self,
        place: &Place<S::Locals>,
        joins: &mut Vec<Label<S::Locals>>,
    ) -> String {
        let is_there = |label: &Label<S::Locals>| label.place.is_like(place);
        if !self.path.iter().chain(joins.iter()).any(is_there) {
            let is_full: bool = self.path.len() >= self.path_length || self.places >= MAX_PLACES;
            if is_full || self.graph.nests[place.state().0] {
                return self.leave(place);
            }
            joins.push(self.label(place));
        }
        match joins.iter().find(|it| is_there(it)) {
            Some(join) => format!(
                "{}break 'to{};\n",
                place.locals.move_to(&join.place.locals),
                join.number
            ),
            None => self.leave(place),
        }
    }

    /// The statements that go on to `place` without writing its code again.
    pub(super) fn leave(&mut self, place: &Place<S::Locals>) -> String {
        if let Some(label) = self.path.iter_mut().find(|it| it.place.is_like(place)) {
            label.is_loop = true;
            return format!(
                "{}continue 'back{};\n",
                place.locals.move_to(&label.place.locals),
                label.number
            );
        }
        format!(
            "{}return __rt::Ok({});\n",
            place.locals.flush(),
            self.region_of(place.entry())
        )
    }
}
