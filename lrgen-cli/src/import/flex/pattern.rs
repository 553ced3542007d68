//! Reads a pattern in flex's syntax.

use std::collections::HashMap;
use std::rc::Rc;

use super::regex::{Class, Regex};

const MAX_NESTING: usize = 40;
/// How many classes a pattern may have once its definitions and counted repeats are written out.
const MAX_SIZE: usize = 50_000;
/// The same for one that can match the empty string, before and after that is taken out, which can square it.
const MAX_SIZES_WITH_EMPTY: (usize, usize) = (1000, 2000);

/// The pattern of a rule.
#[derive(Clone)]
pub struct Pattern {
    /// `^`.
    pub starts_line: bool,
    pub head: Regex,
    /// What `/` or `$` asks to follow.
    pub context: Option<Regex>,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Flags {
    ignores_case: bool,
    dot_takes_all: bool,
    ignores_blanks: bool,
}

/// What is wrong with a pattern.
pub type Fault = String;

struct Reader<'a> {
    rest: &'a [u8],
    definitions: &'a HashMap<&'a str, &'a str>,
    /// Those of the file. A definition that is used under others is written out.
    usual: Flags,
    depth: usize,
    size: usize,
}

/// The pattern that `text` starts with, and its length.
pub fn read(
    text: &str,
    definitions: &HashMap<&str, &str>,
    ignores_case: bool,
) -> Result<(Pattern, usize), Fault> {
    let usual: Flags = Flags {
        ignores_case,
        ..Flags::default()
    };
    let reader: &mut Reader<'_> = &mut Reader {
        rest: text.as_bytes(),
        definitions,
        usual,
        depth: 0,
        size: 0,
    };
    let starts_line: bool = reader.eat("^");
    let mut head: Regex = reader.choice(usual)?;
    if head.least_length() == 0 {
        head = ((head.size() <= MAX_SIZES_WITH_EMPTY.0).then(|| head.without_empty()))
            .filter(|it| it.size() <= MAX_SIZES_WITH_EMPTY.1)
            .ok_or("it is too large for one that can match the empty string")?;
    }
    let mut context: Option<Regex> = reader.eat("/").then(|| reader.choice(usual)).transpose()?;
    if reader.eat("$") {
        context = Some(Regex::sequence(
            context.into_iter().chain([Regex::byte(b'\n')]),
        ));
    }
    match reader.rest.first().filter(|it| !it.is_ascii_whitespace()) {
        Some(&byte) => Err(format!("the `{}` is out of place", char::from(byte))),
        None => Ok((
            Pattern {
                starts_line,
                head,
                context,
            },
            text.len() - reader.rest.len(),
        )),
    }
}

impl Reader<'_> {
    fn eat(&mut self, text: &str) -> bool {
        let rest: Option<&[u8]> = self.rest.strip_prefix(text.as_bytes());
        rest.map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, holds: impl Fn(usize, u8) -> bool) -> String {
        let bytes = self.rest.iter().enumerate();
        let length: usize = bytes.take_while(|&(index, &it)| holds(index, it)).count();
        let taken: &[u8];
        (taken, self.rest) = self.rest.split_at(length);
        String::from_utf8_lossy(taken).into_owned()
    }

    fn expect(&mut self, closer: &str) -> Result<(), Fault> {
        self.eat(closer)
            .then_some(())
            .ok_or_else(|| format!("a `{closer}` is missing"))
    }

    fn choice(&mut self, flags: Flags) -> Result<Regex, Fault> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(format!(
                "it is nested deeper than {MAX_NESTING}, or a definition uses itself"
            ));
        }
        let mut parts: Vec<Regex> = vec![self.sequence(flags)?];
        while self.eat("|") {
            parts.push(self.sequence(flags)?);
        }
        self.depth -= 1;
        Ok(Regex::choice(parts))
    }

    fn sequence(&mut self, flags: Flags) -> Result<Regex, Fault> {
        let mut parts: Vec<Regex> = Vec::new();
        loop {
            self.skip_comments(flags);
            match *self.rest {
                [] | [b'|' | b')' | b'/' | b' ' | b'\t' | b'\r' | b'\n', ..] => break,
                [b'$'] | [b'$', b' ' | b'\t' | b'\r' | b'\n', ..] => break,
                _ => parts.push(self.repeat(flags)?),
            }
        }
        Ok(Regex::sequence(parts))
    }

    fn skip_comments(&mut self, flags: Flags) {
        loop {
            self.take_while(|_, it| flags.ignores_blanks && it.is_ascii_whitespace());
            let closer: &str = match *self.rest {
                [b'(', b'?', b'#', ..] => ")",
                [b'/', b'*', ..] if flags.ignores_blanks => "*/",
                _ => return,
            };
            while !self.eat(closer) && !self.rest.is_empty() {
                self.rest = &self.rest[1..];
            }
        }
    }

    fn repeat(&mut self, flags: Flags) -> Result<Regex, Fault> {
        let before: usize = self.size;
        let mut regex: Regex = self.atom(flags)?;
        for _ in 0..MAX_NESTING {
            if self.size > MAX_SIZE {
                break;
            }
            self.skip_comments(flags);
            let next: &[u8] = self.rest;
            let (least, most): (usize, Option<usize>) = match *next {
                _ if self.eat("*") => (0, None),
                _ if self.eat("+") => (1, None),
                _ if self.eat("?") => (0, Some(1)),
                [b'{', b'0'..=b'9', ..] => self.counts()?,
                _ => return Ok(regex),
            };
            let copies: usize = most.unwrap_or(least + 1).max(1);
            self.size = before + (self.size - before).max(1) * copies;
            regex = Regex::Repeat(Box::new(regex), least, most);
        }
        Err("it is too large".into())
    }

    fn counts(&mut self) -> Result<(usize, Option<usize>), Fault> {
        self.expect("{")?;
        let number = |reader: &mut Self| {
            let digits: String = reader.take_while(|_, it| it.is_ascii_digit());
            (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX).min(MAX_SIZE + 1))
        };
        let least: usize = number(self).unwrap_or(0);
        let most: Option<usize> = if self.eat(",") {
            number(self)
        } else {
            Some(least)
        };
        self.expect("}")?;
        match most.is_some_and(|it| it < least) {
            true => Err("the counts of a repeat are the wrong way round".into()),
            false => Ok((least, most)),
        }
    }

    fn atom(&mut self, mut flags: Flags) -> Result<Regex, Fault> {
        self.size += 1;
        let one = |byte: u8| Regex::Class(folded(Class::of(|it| it == byte), flags));
        if self.eat("\"") {
            let mut parts: Vec<Regex> = Vec::new();
            while !self.eat("\"") {
                parts.push(one(self.byte("\"")?));
            }
            self.size += parts.len();
            Ok(Regex::sequence(parts))
        } else if self.eat("(") {
            if self.eat("?") {
                let letters: String = self.take_while(|_, it| b"isx-".contains(&it));
                let (on, off): (&str, &str) = letters.split_once('-').unwrap_or((&letters, ""));
                let set = |flag: &mut bool, it: char| {
                    *flag = (*flag || on.contains(it)) && !off.contains(it)
                };
                set(&mut flags.ignores_case, 'i');
                set(&mut flags.dot_takes_all, 's');
                set(&mut flags.ignores_blanks, 'x');
                self.expect(":")?;
            }
            let inner: Regex = self.choice(flags)?;
            self.expect(")").map(|()| inner)
        } else if self.eat("{") {
            self.definition(flags)
        } else if self.eat(".") {
            Ok(Regex::Class(Class::of(|it| {
                it != b'\n' || flags.dot_takes_all
            })))
        } else if self.rest.starts_with(b"[") {
            let mut class: Class = self.class(flags)?;
            while let Some(adds) = [false, true]
                .into_iter()
                .find(|&it| self.eat(if it { "{+}" } else { "{-}" }))
            {
                let other: Class = self.class(flags)?;
                class = Class::of(|it| if other.has(it) { adds } else { class.has(it) });
            }
            Ok(Regex::Class(class))
        } else if let [byte @ (b'*' | b'+' | b'?'), ..] = *self.rest {
            Err(format!("the `{}` has nothing to repeat", char::from(byte)))
        } else {
            self.byte(")").map(one)
        }
    }

    fn definition(&mut self, flags: Flags) -> Result<Regex, Fault> {
        let name: String = self.take_while(|_, it| is_in_name(it));
        self.expect("}")?;
        let text: &str = (self.definitions.get(name.as_str()))
            .ok_or_else(|| format!("`{name}` is not defined"))?;
        let rest: &[u8] = std::mem::replace(&mut self.rest, text.as_bytes());
        let inner: Regex = self.choice(flags)?;
        let left: &[u8] = std::mem::replace(&mut self.rest, rest).trim_ascii();
        if text.starts_with('^') || !(left.is_empty() || left.starts_with(b"/*")) {
            return Err(format!(
                "the definition `{name}` has an anchor, a context or a blank"
            ));
        }
        Ok(match flags == self.usual {
            true => Regex::Named(name, Rc::new(inner)),
            false => inner,
        })
    }

    fn class(&mut self, flags: Flags) -> Result<Class, Fault> {
        self.expect("[")?;
        let is_negated: bool = self.eat("^");
        let mut class: Option<Class> = None;
        while class.is_none() || !self.eat("]") {
            let more: Class = match self.named_class() {
                Some(named) => named,
                None => {
                    let first: u8 = self.byte("]")?;
                    let is_range: bool = !self.rest.starts_with(b"-]") && self.eat("-");
                    let last: u8 = if is_range { self.byte("]")? } else { first };
                    Class::of(|it| (first..=last).contains(&it))
                }
            };
            class = Some(Class::of(|it| {
                more.has(it) || class.is_some_and(|class| class.has(it))
            }));
        }
        let class: Class = folded(class.unwrap_or_default(), flags);
        Ok(Class::of(|it| class.has(it) != is_negated))
    }

    fn named_class(&mut self) -> Option<Class> {
        type Test = fn(&u8) -> bool;
        const CLASSES: [(&str, Test); 12] = [
            ("alnum", u8::is_ascii_alphanumeric),
            ("alpha", u8::is_ascii_alphabetic),
            ("blank", |it| b" \t".contains(it)),
            ("cntrl", u8::is_ascii_control),
            ("digit", u8::is_ascii_digit),
            ("graph", u8::is_ascii_graphic),
            ("lower", u8::is_ascii_lowercase),
            ("print", |it| (b' '..=b'~').contains(it)),
            ("punct", u8::is_ascii_punctuation),
            ("space", |it| b" \t\n\x0b\x0c\r".contains(it)),
            ("upper", u8::is_ascii_uppercase),
            ("xdigit", u8::is_ascii_hexdigit),
        ];
        self.rest.starts_with(b"[:").then_some(())?;
        CLASSES.iter().find_map(|(name, test)| {
            let sign: &str = ["", "^"]
                .into_iter()
                .find(|sign| self.eat(&format!("[:{sign}{name}:]")))?;
            Some(Class::of(|it| test(&it) == sign.is_empty()))
        })
    }

    /// One byte, which may be escaped, before the `closer`.
    fn byte(&mut self, closer: &str) -> Result<u8, Fault> {
        let is_escaped: bool = self.eat("\\");
        let next: &[u8] = self.rest;
        let (radix, most): (u32, usize) = match *next {
            [] | [b'\n', ..] => return Err(format!("a `{closer}` is missing")),
            [b'0'..=b'7', ..] if is_escaped => (8, 3),
            [b'x', digit, ..] if is_escaped && digit.is_ascii_hexdigit() && self.eat("x") => {
                (16, 2)
            }
            [byte, ..] => {
                self.rest = &self.rest[1..];
                let named: Option<usize> =
                    b"abtnvfr".iter().position(|&it| is_escaped && it == byte);
                return Ok(named.map_or(byte, |it| 7 + it as u8));
            }
        };
        let digits: String =
            self.take_while(|index, it| index < most && char::from(it).is_digit(radix));
        u8::from_str_radix(&digits, radix).map_err(|_| format!("`\\{digits}` is no byte"))
    }
}

pub fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"_-".contains(&byte)
}

fn folded(class: Class, flags: Flags) -> Class {
    let other_case =
        |byte: u8| class.has(byte.to_ascii_lowercase()) || class.has(byte.to_ascii_uppercase());
    Class::of(|it| class.has(it) || flags.ignores_case && other_case(it))
}
