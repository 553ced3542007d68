//! Regular expressions over bytes, as flex has them.

use std::rc::Rc;

/// A set of bytes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Class([u128; 2]);

impl Class {
    pub fn of(holds: impl Fn(u8) -> bool) -> Self {
        let mut class: Self = Self::default();
        for byte in (0..=u8::MAX).filter(|&it| holds(it)) {
            class.0[usize::from(byte / 128)] |= 1 << (byte % 128);
        }
        class
    }

    pub fn has(self, byte: u8) -> bool {
        self.0[usize::from(byte / 128)] >> (byte % 128) & 1 == 1
    }

    pub fn bytes(self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(move |&it| self.has(it))
    }

    pub fn len(self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }

    /// Its byte, if it has just one.
    pub fn only(self) -> Option<u8> {
        (self.len() == 1).then(|| self.bytes().next())?
    }

    /// The small letter, if it is one letter in both cases.
    pub fn letter(self) -> Option<u8> {
        (b'a'..=b'z')
            .find(|&it| self.has(it) && self.has(it.to_ascii_uppercase()) && self.len() == 2)
    }
}

#[derive(Clone, PartialEq)]
pub enum Regex {
    Class(Class),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    /// At least and at most so many times.
    Repeat(Box<Regex>, usize, Option<usize>),
    /// The use of a definition.
    Named(String, Rc<Regex>),
}

impl Regex {
    pub const EMPTY: Self = Self::Sequence(Vec::new());

    pub fn byte(byte: u8) -> Self {
        Self::Class(Class::of(|it| it == byte))
    }

    pub fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        let flat = parts.into_iter().flat_map(|part| match part {
            Self::Sequence(inner) => inner,
            other => vec![other],
        });
        <[Self; 1]>::try_from(Vec::from_iter(flat)).map_or_else(Self::Sequence, |[only]| only)
    }

    pub fn choice(parts: impl IntoIterator<Item = Self>) -> Self {
        let flat = parts.into_iter().flat_map(|part| match part {
            Self::Choice(inner) => inner,
            other => vec![other],
        });
        <[Self; 1]>::try_from(Vec::from_iter(flat)).map_or_else(Self::Choice, |[only]| only)
    }

    /// How many classes it has with its definitions written out.
    pub fn size(&self) -> usize {
        match self {
            Self::Class(_) => 1,
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().map(Self::size).sum(),
            Self::Repeat(inner, ..) => inner.size(),
            Self::Named(_, inner) => inner.size(),
        }
    }

    /// The length of its shortest match.
    pub fn least_length(&self) -> usize {
        match self {
            Self::Class(_) => 1,
            Self::Sequence(parts) => parts.iter().map(Self::least_length).sum(),
            Self::Choice(parts) => parts.iter().map(Self::least_length).min().unwrap_or(1),
            Self::Repeat(inner, least, _) => inner.least_length() * least,
            Self::Named(_, inner) => inner.least_length(),
        }
    }

    /// The length of its longest match, if there is a longest.
    pub fn most_length(&self) -> Option<usize> {
        match self {
            Self::Class(_) => Some(1),
            Self::Sequence(parts) => {
                (parts.iter()).try_fold(0, |sum, it| it.most_length()?.checked_add(sum))
            }
            Self::Choice(parts) => {
                (parts.iter()).try_fold(0, |most, it| Some(most.max(it.most_length()?)))
            }
            Self::Repeat(inner, _, most) => inner.most_length()?.checked_mul((*most)?),
            Self::Named(_, inner) => inner.most_length(),
        }
    }

    /// The class at each place, if it is just a row of classes.
    pub fn row(&self) -> Option<Vec<Class>> {
        match self {
            Self::Class(class) => Some(vec![*class]),
            Self::Sequence(parts) => Some(
                parts
                    .iter()
                    .map(Self::row)
                    .collect::<Option<Vec<_>>>()?
                    .concat(),
            ),
            Self::Named(_, inner) => inner.row(),
            Self::Choice(_) | Self::Repeat(..) => None,
        }
    }

    /// The same but for the empty string, which no rule of flex ever matches.
    pub fn without_empty(&self) -> Self {
        match self {
            _ if self.least_length() > 0 => self.clone(),
            Self::Class(_) => self.clone(),
            Self::Sequence(parts) => Self::choice((0..parts.len()).map(|first| {
                let rest = parts[first + 1..].iter().cloned();
                Self::sequence([parts[first].without_empty()].into_iter().chain(rest))
            })),
            Self::Choice(parts) => Self::choice(parts.iter().map(Self::without_empty)),
            Self::Repeat(_, _, Some(0)) => Self::Choice(Vec::new()),
            Self::Repeat(inner, _, Some(1)) => inner.without_empty(),
            Self::Repeat(inner, _, most) => Self::Repeat(Box::new(inner.without_empty()), 1, *most),
            Self::Named(_, inner) => inner.without_empty(),
        }
    }

    /// Its alternatives that are not empty, with one for each optional part at its end that may be the last: `ab?c*` gives `ab?c+`,
    /// `ab` and `a`.
    pub fn endings(&self) -> Vec<Self> {
        match self {
            Self::Choice(parts) => parts.iter().flat_map(Self::endings).collect(),
            Self::Named(_, inner) => match inner.endings() {
                endings if endings.len() == 1 => vec![self.without_empty()],
                endings => endings,
            },
            Self::Repeat(inner, 0, Some(1)) => inner.endings(),
            Self::Sequence(parts) => {
                let needed: usize = parts
                    .iter()
                    .rposition(|it| it.least_length() > 0)
                    .unwrap_or(0);
                let ending_at = |last: usize| {
                    let endings = parts[last].endings().into_iter();
                    endings.map(move |it| Self::sequence(parts[..last].iter().cloned().chain([it])))
                };
                (needed..parts.len()).rev().flat_map(ending_at).collect()
            }
            _ => vec![self.without_empty()],
        }
    }

    /// The same with each endless repeat stopped after `extra` more times than it needs.
    pub fn bounded(&self, extra: usize) -> Self {
        let all = |parts: &[Self]| parts.iter().map(|it| it.bounded(extra)).collect();
        match self {
            Self::Sequence(parts) => Self::Sequence(all(parts)),
            Self::Choice(parts) => Self::Choice(all(parts)),
            Self::Repeat(inner, least, most) => Self::Repeat(
                Box::new(inner.bounded(extra)),
                *least,
                most.or(Some(least + extra)),
            ),
            Self::Named(_, inner) if inner.most_length().is_none() => inner.bounded(extra),
            _ => self.clone(),
        }
    }

    /// The least that must follow for a text to start with a match: `a+b*` gives `a+`, and that `a`.
    pub fn as_prefix(&self) -> Self {
        match self {
            _ if self.least_length() == 0 => Self::EMPTY,
            Self::Sequence(parts) => {
                let last: usize = parts
                    .iter()
                    .rposition(|it| it.least_length() > 0)
                    .unwrap_or(0);
                Self::sequence(
                    parts[..last]
                        .iter()
                        .cloned()
                        .chain([parts[last].as_prefix()]),
                )
            }
            Self::Choice(parts) => Self::choice(parts.iter().map(Self::as_prefix)),
            Self::Repeat(inner, 1, _) => inner.as_prefix(),
            Self::Repeat(inner, least, _) => Self::Repeat(inner.clone(), *least, Some(*least)),
            Self::Named(_, inner) if inner.most_length().is_none() => inner.as_prefix(),
            _ => self.clone(),
        }
    }
}
