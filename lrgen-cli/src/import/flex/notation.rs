//! Regular expressions in the syntax of a `.g`.

use std::rc::Rc;

use super::regex::{Class, Regex};

/// How tightly an expression must hold together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Place {
    Anywhere,
    InSequence,
    Repeated,
}

/// Where a pattern needs the bytes beyond ASCII one by one, which only `%bytes` has.
pub struct NeedsBytes;

#[derive(Default)]
pub struct Notation {
    pub is_for_bytes: bool,
    /// The definitions that have been used, each after those that it uses: flex's name, ours, and the pattern.
    pub definitions: Vec<(String, String, String)>,
}

impl Notation {
    pub fn write(&mut self, regex: &Regex, place: Place) -> Result<String, NeedsBytes> {
        let (text, holds): (String, Place) = match regex {
            Regex::Class(class) => (self.class(*class)?, Place::Repeated),
            Regex::Named(name, inner) => {
                (format!("(?&{})", self.name(name, inner)?), Place::Repeated)
            }
            Regex::Sequence(parts) => (self.sequence(parts)?, Place::InSequence),
            Regex::Choice(parts) if parts.is_empty() => (r"[^\s\S]".into(), Place::Repeated),
            Regex::Choice(parts) => {
                let parts = parts.iter().map(|it| self.write(it, Place::Anywhere));
                (
                    parts.collect::<Result<Vec<String>, _>>()?.join("|"),
                    Place::Anywhere,
                )
            }
            Regex::Repeat(inner, least, most) => {
                let mark: String = match (least, most) {
                    (0, None) => "*".into(),
                    (1, None) => "+".into(),
                    (0, Some(1)) => "?".into(),
                    (_, None) => format!("{{{least},}}"),
                    (_, Some(most)) if most == least => format!("{{{least}}}"),
                    (_, Some(most)) => format!("{{{least},{most}}}"),
                };
                (
                    self.write(inner, Place::Repeated)? + &mark,
                    Place::InSequence,
                )
            }
        };
        Ok(if holds < place {
            format!("({text})")
        } else {
            text
        })
    }

    fn name(&mut self, name: &str, regex: &Rc<Regex>) -> Result<String, NeedsBytes> {
        if let Some(known) = self.definitions.iter().find(|it| it.0 == name) {
            return Ok(known.1.clone());
        }
        let pattern: String = self.write(regex, Place::Anywhere)?;
        let mut ours: String = name.replace('-', "_");
        while self.definitions.iter().any(|it| it.1 == ours)
            || super::super::spelling::RESERVED.contains(&ours.as_str())
        {
            ours.push('_');
        }
        self.definitions
            .push((name.to_owned(), ours.clone(), pattern));
        Ok(ours)
    }

    fn sequence(&mut self, mut parts: &[Regex]) -> Result<String, NeedsBytes> {
        let mut text: String = String::new();
        while let Some(first) = parts.first() {
            let run = |of: fn(Class) -> Option<u8>| -> Vec<u8> {
                let byte = |part: &Regex| {
                    if let Regex::Class(class) = part {
                        of(*class)
                    } else {
                        None
                    }
                };
                parts.iter().map_while(byte).collect()
            };
            let (letters, beyond_ascii) = (
                run(Class::letter),
                run(|it| it.only().filter(|it| !it.is_ascii())),
            );
            let characters: Option<&str> = str::from_utf8(&beyond_ascii)
                .ok()
                .filter(|_| !self.is_for_bytes);
            let length: usize = if letters.len() > 1 {
                text += &format!("(?i-u:{})", letters.escape_ascii());
                letters.len()
            } else if let Some(characters) = characters.filter(|it| !it.is_empty()) {
                for character in characters.chars() {
                    match character.escape_debug().len() {
                        1 => text.push(character),
                        _ => text.extend(character.escape_unicode()),
                    }
                }
                characters.len()
            } else {
                text += &self.write(first, Place::InSequence)?;
                1
            };
            parts = &parts[length..];
        }
        Ok(text)
    }

    /// In text, a class that has all the bytes of UTF-8 beyond ASCII stands for all such characters.
    fn class(&self, class: Class) -> Result<String, NeedsBytes> {
        if let Some(byte) = class.only().filter(|it| self.is_for_bytes || it.is_ascii()) {
            return Ok(escaped(byte, br"\.+*?()|[]{}^$"));
        }
        let has_all: bool = (0x80..=0xbf).chain(0xc2..=0xf4).all(|it| class.has(it));
        if !self.is_for_bytes && !has_all && class.bytes().any(|it| !it.is_ascii()) {
            return Err(NeedsBytes);
        }
        let is_listed = |byte: u8| self.is_for_bytes || byte.is_ascii();
        let inside: String = ranges(Class::of(|it| is_listed(it) && class.has(it)));
        let outside: String = ranges(Class::of(|it| is_listed(it) && !class.has(it)));
        let beyond: &str = if has_all && !self.is_for_bytes {
            r"\x80-\x{10ffff}"
        } else {
            ""
        };
        Ok(match has_all {
            true if outside.is_empty() => "(?s:.)".into(),
            true if outside == r"\n" => ".".into(),
            true if (0..128).filter(|&it| class.has(it)).count() > 80 => format!("[^{outside}]"),
            _ if inside.is_empty() && beyond.is_empty() => r"[^\s\S]".into(),
            _ => format!("[{inside}{beyond}]"),
        })
    }
}

fn ranges(class: Class) -> String {
    let (bytes, mut text): (Vec<u8>, String) = (class.bytes().collect(), String::new());
    for run in bytes.chunk_by(|before, byte| *byte == before + 1) {
        let spell = |&byte: &u8| escaped(byte, br"\[]^-&~");
        match run {
            [first, _, _, .., last] => text += &format!("{}-{}", spell(first), spell(last)),
            _ => text.extend(run.iter().map(spell)),
        }
    }
    text
}

fn escaped(byte: u8, special: &[u8]) -> String {
    match byte {
        b'"' | b'\'' => char::from(byte).into(),
        _ if special.contains(&byte) => format!("\\{}", char::from(byte)),
        _ => byte.escape_ascii().to_string(),
    }
}

/// A raw string.
pub fn quoted(pattern: &str) -> String {
    let mut hashes: String = String::new();
    while pattern.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{pattern}\"{hashes}")
}
