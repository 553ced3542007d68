//! Questions about what regular expressions match. They are asked of Thompson's automata ("Regular Expression
//! Search Algorithm", 1968), by searching the product of their subset constructions.

use std::collections::{BTreeSet, HashSet, VecDeque};

use super::regex::{Class, Regex};

/// How many states of a product are visited before the search gives up.
const MAX_VISITS: usize = 2000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct StateId(usize);

const END: StateId = StateId(0);

enum State {
    Read(Class, StateId),
    Fork(Vec<StateId>),
}

/// The states that some text leads to.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Subset(BTreeSet<StateId>);

impl Subset {
    /// Whether the text is a match.
    pub fn matches(&self) -> bool {
        self.0.contains(&END)
    }

    /// Whether it is a match, or the start of one.
    fn is_alive(&self) -> bool {
        !self.0.is_empty()
    }
}

pub struct Automaton {
    states: Vec<State>,
    start: Subset,
    /// A short cut for keywords, of which there can be thousands.
    row: Option<Vec<Class>>,
}

impl Automaton {
    pub fn new(regex: &Regex) -> Self {
        let mut automaton: Self = Self {
            states: vec![State::Fork(Vec::new())],
            start: Subset::default(),
            row: regex.row(),
        };
        let start: StateId = automaton.before(regex, END);
        automaton.start = automaton.closure(vec![start]);
        automaton
    }

    fn add(&mut self, state: State) -> StateId {
        self.states.push(state);
        StateId(self.states.len() - 1)
    }

    /// A state from which a match of `regex` leads to `next`.
    fn before(&mut self, regex: &Regex, next: StateId) -> StateId {
        match regex {
            Regex::Class(class) => self.add(State::Read(*class, next)),
            Regex::Sequence(parts) => parts.iter().rfold(next, |next, it| self.before(it, next)),
            Regex::Choice(parts) => {
                let starts: Vec<StateId> = parts.iter().map(|it| self.before(it, next)).collect();
                self.add(State::Fork(starts))
            }
            Regex::Named(_, inner) => self.before(inner, next),
            Regex::Repeat(inner, least, most) => {
                if most.is_none() && *least > 0 {
                    // The last copy is the loop, so that nested repeats do not double.
                    let fork: StateId = self.add(State::Fork(Vec::new()));
                    let last: StateId = self.before(inner, fork);
                    self.states[fork.0] = State::Fork(vec![last, next]);
                    return (1..*least).fold(last, |next, _| self.before(inner, next));
                }
                let mut start: StateId = next;
                for _ in *least..most.unwrap_or(least + 1) {
                    let fork: StateId = self.add(State::Fork(Vec::new()));
                    let again: StateId = self.before(inner, most.map_or(fork, |_| start));
                    self.states[fork.0] = State::Fork(vec![again, next]);
                    start = fork;
                }
                (0..*least).fold(start, |next, _| self.before(inner, next))
            }
        }
    }

    fn closure(&self, mut due: Vec<StateId>) -> Subset {
        let mut subset: Subset = Subset::default();
        while let Some(id) = due.pop() {
            if let (true, State::Fork(targets)) = (subset.0.insert(id), &self.states[id.0]) {
                due.extend(targets);
            }
        }
        subset
    }

    fn step(&self, from: &Subset, byte: u8) -> Subset {
        let target = |id: &StateId| match self.states[id.0] {
            State::Read(class, next) if class.has(byte) => Some(next),
            _ => None,
        };
        self.closure(from.0.iter().filter_map(target).collect())
    }

    /// Whether a match can start with this byte.
    pub fn starts_with(&self, byte: u8) -> bool {
        match self.row.as_deref() {
            Some([first, ..]) => first.has(byte),
            _ => self.step(&self.start, byte).is_alive(),
        }
    }

    /// Whether this byte can be part of a match.
    pub fn reads(&self, byte: u8) -> bool {
        (self.states.iter()).any(|it| matches!(it, State::Read(class, _) if class.has(byte)))
    }

    /// A shortest match, if one is soon found.
    pub fn example(&self) -> Option<Vec<u8>> {
        match &self.row {
            Some(row) => (row.iter())
                .map(|class| plain_first().find(|&it| class.has(it)))
                .collect(),
            None => find_match(self, &[], |_| true).ok()?,
        }
    }

    /// The lengths of the matches that `text` starts with, ascending.
    pub fn match_lengths(&self, text: &[u8]) -> Vec<usize> {
        if let Some(row) = &self.row {
            let fits: bool =
                row.len() <= text.len() && (0..row.len()).rev().all(|it| row[it].has(text[it]));
            return if fits { vec![row.len()] } else { Vec::new() };
        }
        let (mut subset, mut lengths): (Subset, Vec<usize>) = (self.start.clone(), Vec::new());
        for length in 0..=text.len() {
            lengths.extend(subset.matches().then_some(length));
            match text.get(length) {
                Some(&byte) if subset.is_alive() => subset = self.step(&subset, byte),
                _ => break,
            }
        }
        lengths
    }

    pub fn matches(&self, text: &[u8]) -> bool {
        self.match_lengths(text).last() == Some(&text.len())
    }
}

/// The search was too large.
pub struct Undecided;

/// A shortest match of the first automaton that leaves the others in states of which `is_wanted` holds.
pub fn find_match(
    first: &Automaton,
    others: &[&Automaton],
    is_wanted: impl Fn(&[Subset]) -> bool,
) -> Result<Option<Vec<u8>>, Undecided> {
    let automata: Vec<&Automaton> = [&[first], others].concat();
    let start: Vec<Subset> = automata.iter().map(|it| it.start.clone()).collect();
    let mut seen: HashSet<Vec<Subset>> = HashSet::from([start.clone()]);
    let mut due: VecDeque<(Vec<Subset>, Vec<u8>)> = VecDeque::from([(start, Vec::new())]);
    let bytes: Vec<u8> = distinct_bytes(&automata);
    while let Some((subsets, text)) = due.pop_front() {
        if subsets[0].matches() && is_wanted(&subsets[1..]) {
            return Ok(Some(text));
        } else if seen.len() > MAX_VISITS {
            return Err(Undecided);
        }
        for &byte in &bytes {
            let steps = automata.iter().zip(&subsets);
            let next: Vec<Subset> = steps.map(|(it, from)| it.step(from, byte)).collect();
            if next[0].is_alive() && seen.insert(next.clone()) {
                due.push_back((next, [&text[..], &[byte]].concat()));
            }
        }
    }
    Ok(None)
}

/// One byte of each set that the automata treat alike, a printable one if there is any.
fn distinct_bytes(automata: &[&Automaton]) -> Vec<u8> {
    let mut classes: Vec<Class> = Vec::new();
    for state in automata.iter().flat_map(|it| &it.states) {
        match state {
            State::Read(class, _) if !classes.contains(class) => classes.push(*class),
            _ => {}
        }
    }
    let mut seen: HashSet<Vec<bool>> = HashSet::new();
    let is_new = |&byte: &u8| seen.insert(classes.iter().map(|it| it.has(byte)).collect());
    plain_first().filter(is_new).collect()
}

fn plain_first() -> impl Iterator<Item = u8> {
    (b'a'..=b'z').chain(b' '..=b'~').chain(0..=u8::MAX)
}
