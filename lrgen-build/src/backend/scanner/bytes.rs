//! Sets of bytes, and the quickest code to test for them.

use lrgen_core::gather::Gather;

use crate::code::array;

/// How many single bytes may end a run that is read 16 bytes at a time.
const MAX_STOPS: usize = 4;

/// Ascending.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct ByteSet(pub(super) Vec<u8>);

impl ByteSet {
    fn ranges(&self) -> impl Iterator<Item = &[u8]> {
        self.0.chunk_by(|low, high| low + 1 == *high)
    }

    pub(super) fn pattern(&self) -> String {
        let spell = |range: &[u8]| match *range {
            [first, .., last] => format!("{}..={}", literal(first), literal(last)),
            _ => literal(range[0]),
        };
        let ranges: Vec<String> = self.ranges().gather_map(spell);
        ranges.join(" | ")
    }

    /// What is missing from the set, if that is all below some byte and a few more, all ASCII.
    fn stops(&self) -> Option<(u8, Vec<u8>)> {
        let below: u8 = *self.0.first()?;
        let stops: Vec<u8> = (below..=u8::MAX).gather_if(|it| self.0.binary_search(it).is_err());
        (below.is_ascii() && stops.len() <= MAX_STOPS && stops.is_ascii()).then_some((below, stops))
    }
}

fn literal(byte: u8) -> String {
    format!("b'{}'", byte.escape_ascii())
}

/// The arrays in which a byte is looked up.
#[derive(Default)]
pub(super) struct Lookups(Vec<Vec<usize>>);

impl Lookups {
    /// A statement that moves `at` past the bytes of `set`.
    pub(super) fn pass_over(&mut self, set: &ByteSet) -> String {
        let Some(&last) = set.0.last() else {
            return String::new();
        };
        if let Some((below, stops)) = set.stops() {
            let stops: Vec<String> = stops.into_iter().gather_map(literal);
            let (below, stops) = (literal(below), stops.join(", "));
            return format!("at = runs::until(bytes, at, {below}, [{stops}]);\n");
        }
        let goes_on: String = if set.ranges().count() == 1 {
            let (first, width) = (literal(set.0[0]), last - set.0[0]);
            format!("at < bytes.len() && bytes[at].wrapping_sub({first}) <= {width}")
        } else {
            self.goes_on(set)
        };
        format!("while {goes_on} {{ at += 1; }}\n")
    }

    /// The same for a run of text among bytes, such as a header's value. A few control characters
    /// may belong to it, and the loop passes over those one by one.
    pub(super) fn pass_over_text(&mut self, set: &ByteSet) -> Option<String> {
        let printable: ByteSet = ByteSet(set.0.iter().copied().gather_if(|&it| it >= b' '));
        printable.stops().filter(|_| set.stops().is_none())?;
        let (run, goes_on) = (self.pass_over(&printable), self.goes_on(set));
        Some(format!("{run}while {goes_on} {{\nat += 1;\n{run}}}\n"))
    }

    /// The same for a run that is likely to be long, as the digits of a fraction are.
    pub(super) fn pass_over_long(&mut self, set: &ByteSet) -> String {
        match set.0[..] {
            [first, .., last] if last.is_ascii() && set.ranges().count() == 1 => {
                format!(
                    "at = runs::within(bytes, at, {}, {});\n",
                    literal(first),
                    literal(last)
                )
            }
            _ => self.pass_over(set),
        }
    }

    /// The same for text between tokens: mostly none, one space, or a line break and indentation.
    pub(super) fn pass_over_blanks(&mut self, set: &ByteSet) -> String {
        if !set.0.contains(&b' ') {
            return self.pass_over(set);
        }
        let goes_on: String = self.goes_on(set);
        format!(
            "if {goes_on} {{\nat += 1;\nwhile {goes_on} {{ at = runs::spaces(bytes, at + 1); }}\n}}\n"
        )
    }

    fn goes_on(&mut self, set: &ByteSet) -> String {
        let is_member = |byte: u8| usize::from(set.0.binary_search(&byte).is_ok());
        let lookup: String = self.look_up((0..=u8::MAX).gather_map(is_member));
        format!("at < bytes.len() && {lookup} != 0")
    }

    /// An expression for the one of 256 `values` that belongs to the byte at `at`.
    pub(super) fn look_up(&mut self, values: Vec<usize>) -> String {
        let known: Option<usize> = self.0.iter().position(|it| *it == values);
        let index: usize = known.unwrap_or_else(|| {
            self.0.push(values);
            self.0.len() - 1
        });
        format!("BY_BYTE{index}.get(usize::from(bytes[at]))")
    }

    pub(super) fn arrays(&self) -> String {
        let lookups = self.0.iter().enumerate();
        lookups
            .gather_map(|(index, values)| array(&format!("BY_BYTE{index}"), values))
            .concat()
    }
}
