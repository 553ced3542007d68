//! A flex file as it is written.

use std::collections::HashMap;
use std::ops::Range;

use super::c;
use super::pattern::{self, Fault, Pattern, is_in_name};

/// The place of a start condition in [`File::conditions`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ConditionId(pub usize);

pub struct Condition<'a> {
    pub name: &'a str,
    /// Where it is declared.
    pub start: usize,
    is_exclusive: bool,
}

pub struct Rule<'a> {
    /// From the start conditions to the end of the action.
    pub range: Range<usize>,
    /// Those that stand before it.
    pub comments: Vec<&'a str>,
    /// Ascending.
    pub conditions: Vec<ConditionId>,
    /// `None` for `<<EOF>>`.
    pub pattern: Option<Result<Pattern, Fault>>,
    pub action: &'a str,
}

#[derive(Default)]
pub struct File<'a> {
    pub conditions: Vec<Condition<'a>>,
    pub ignores_case: bool,
    /// `%option nodefault`.
    pub has_no_default: bool,
    /// Where an option asks for the patterns of AT&T's or POSIX's lex.
    pub old_dialect: Option<usize>,
    /// Where the code before the first rule starts, and that code. It runs before each token.
    pub entry: Option<(usize, String)>,
    pub rules: Vec<Rule<'a>>,
    pub code: c::Definitions,
}

/// What makes a file unreadable, and where.
pub type Error = (usize, String);

struct Reader<'a> {
    text: &'a str,
    at: usize,
    definitions: HashMap<&'a str, &'a str>,
    file: File<'a>,
    code: String,
}

pub fn read(text: &str) -> Result<File<'_>, Error> {
    let file: File<'_> = File {
        conditions: vec![Condition {
            name: "INITIAL",
            start: 0,
            is_exclusive: false,
        }],
        ..File::default()
    };
    let mut reader: Reader<'_> = Reader {
        text,
        at: 0,
        definitions: HashMap::new(),
        file,
        code: String::new(),
    };
    reader.declarations()?;
    reader.rules()?;
    reader.code += reader.rest();
    reader.file.code.add(&reader.code);
    Ok(reader.file)
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take(&mut self, length: usize) -> &'a str {
        self.at += length;
        &self.text[self.at - length..self.at]
    }

    fn line(&mut self) -> &'a str {
        self.take(
            self.rest()
                .find('\n')
                .map_or(self.rest().len(), |it| it + 1),
        )
    }

    fn skip_blanks(&mut self) {
        self.at = self.text.len() - self.rest().trim_start_matches([' ', '\t']).len();
    }

    /// What stands between the next two bytes and `closer`.
    fn enclosed(&mut self, closer: &str) -> Result<&'a str, Error> {
        let length: Option<usize> = self.rest()[2..].find(closer);
        let length: usize = length.ok_or((self.at, format!("this has no `{closer}` to end it")))?;
        Ok(&self.take(2 + length + closer.len())[2..2 + length])
    }

    fn declarations(&mut self) -> Result<(), Error> {
        while !self.rest().starts_with("%%") {
            let (start, rest): (usize, &str) = (self.at, self.rest());
            if rest.is_empty() {
                return Err((0, "there is no `%%`, so this is no flex file".into()));
            } else if rest.starts_with("%{") {
                let code: &str =
                    self.enclosed(if rest.contains("\n%}") { "\n%}" } else { "%}" })?;
                self.code.extend([code, "\n"]);
            } else if rest.starts_with("%top") {
                let code: &str = self.action()?.split_once('{').map_or("", |it| it.1);
                self.code.extend([code, "\n"]);
            } else if rest.trim_start_matches([' ', '\t']).starts_with("/*") {
                self.skip_blanks();
                self.enclosed("*/")?;
            } else if rest.starts_with(char::is_whitespace) || rest.starts_with('#') {
                let code: &str = self.line();
                self.code += code;
            } else if let Some(directive) = self.line().strip_prefix('%') {
                self.directive(start + 1, directive.split("/*").next().unwrap_or(""));
            } else {
                let line: &str = self.text[start..self.at].trim_end();
                let length: usize = line.bytes().take_while(|&it| is_in_name(it)).count();
                if length == 0 || length == line.len() {
                    return Err((start, "expected a name and its pattern".into()));
                }
                self.definitions
                    .insert(&line[..length], line[length..].trim_start());
            }
        }
        self.line();
        Ok(())
    }

    fn directive(&mut self, start: usize, line: &'a str) {
        let mut words = line.split_whitespace();
        let name: String = words.next().unwrap_or("").to_ascii_lowercase();
        for word in words {
            let start: usize = start + (word.as_ptr().addr() - line.as_ptr().addr());
            match word {
                _ if name.starts_with(['s', 'x']) => self.file.conditions.push(Condition {
                    name: word,
                    start,
                    is_exclusive: name.starts_with('x'),
                }),
                "caseless" | "case-insensitive" => self.file.ignores_case = true,
                "caseful" | "case-sensitive" | "nocaseless" => self.file.ignores_case = false,
                "lex-compat" | "posix-compat" => self.file.old_dialect = Some(start),
                "nodefault" => self.file.has_no_default = true,
                _ => {}
            }
        }
    }

    fn rules(&mut self) -> Result<(), Error> {
        let (mut scopes, mut comments): (Vec<Vec<ConditionId>>, Vec<&str>) = Default::default();
        while !self.rest().is_empty() && !self.rest().starts_with("%%") {
            let is_indented: bool = self.rest().starts_with([' ', '\t']);
            self.skip_blanks();
            let (start, rest): (usize, &str) = (self.at, self.rest());
            if rest.starts_with("/*") {
                comments.push(self.enclosed("*/")?.trim());
            } else if rest.starts_with("%{") {
                let code: &str = self.enclosed("%}")?;
                self.code_among_rules(start, code);
            } else if rest.starts_with('}') && scopes.pop().is_some() {
                self.at += 1;
            } else if rest.starts_with('\n')
                || rest.starts_with("//")
                || (is_indented && scopes.is_empty())
            {
                let line: &str = self.line();
                match line.strip_prefix("//") {
                    Some(comment) => comments.push(comment.trim()),
                    None => self.code_among_rules(start, line),
                }
            } else if !rest.is_empty() {
                let mut conditions: Vec<ConditionId> = self.conditions()?;
                let after: &str = self.rest().trim_start();
                let opens_scope: bool = after
                    .strip_prefix('{')
                    .is_some_and(|it| it.bytes().find(|&it| !is_in_name(it)) != Some(b'}'));
                if opens_scope && !conditions.is_empty() {
                    self.at = self.text.len() - after.len() + 1;
                    scopes.push(conditions);
                    continue;
                }
                conditions.extend(scopes.iter().flatten());
                self.rule(start, conditions, std::mem::take(&mut comments))?;
            }
        }
        self.line();
        // `|` stands for the action of the next rule.
        let mut next: &str = "";
        for rule in self.file.rules.iter_mut().rev() {
            next = if rule.action.starts_with('|') {
                next
            } else {
                rule.action
            };
            rule.action = next;
        }
        Ok(())
    }

    fn code_among_rules(&mut self, start: usize, code: &str) {
        self.code.extend([code, "\n"]);
        if self.file.rules.is_empty() && !code.trim().is_empty() {
            let entry: &mut (usize, String) = self.file.entry.get_or_insert((start, String::new()));
            entry.1.extend(
                c::with_plain_ifs(code)
                    .lines()
                    .filter(|it| !it.trim_start().starts_with('#'))
                    .flat_map(|it| [it, "\n"]),
            );
        }
    }

    /// Those in `<…>`, if that comes next.
    fn conditions(&mut self) -> Result<Vec<ConditionId>, Error> {
        let rest: &str = self.rest();
        if !rest.starts_with('<') || rest.starts_with("<<EOF>>") {
            return Ok(Vec::new());
        }
        let start: usize = self.at;
        let length: usize = rest
            .find('>')
            .ok_or((start, "this has no `>` to end it".to_owned()))?;
        let mut ids: Vec<ConditionId> = Vec::new();
        for name in self.take(length + 1)[1..length].split(',').map(str::trim) {
            let known = self.file.conditions.iter().enumerate();
            let found: Vec<ConditionId> = (known.filter(|it| name == "*" || name == it.1.name))
                .map(|it| ConditionId(it.0))
                .collect();
            if found.is_empty() {
                return Err((start, "this start condition is not declared".into()));
            }
            ids.extend(found);
        }
        Ok(ids)
    }

    fn rule(
        &mut self,
        start: usize,
        mut conditions: Vec<ConditionId>,
        comments: Vec<&'a str>,
    ) -> Result<(), Error> {
        if conditions.is_empty() {
            let inclusive = self
                .file
                .conditions
                .iter()
                .enumerate()
                .filter(|it| !it.1.is_exclusive);
            conditions.extend(inclusive.map(|it| ConditionId(it.0)));
        }
        conditions.sort();
        conditions.dedup();
        let rest: &str = self.rest();
        let (pattern, length): (Option<Result<Pattern, Fault>>, usize) =
            match rest.starts_with("<<EOF>>") {
                true => (None, "<<EOF>>".len()),
                false => match pattern::read(rest, &self.definitions, self.file.ignores_case) {
                    Ok((pattern, length)) => (Some(Ok(pattern)), length),
                    Err(fault) => (Some(Err(fault)), 0),
                },
            };
        self.at += length;
        self.skip_blanks();
        let action: &str = self.action()?;
        let range: Range<usize> = start..start + self.text[start..self.at].trim_end().len();
        self.file.rules.push(Rule {
            range,
            comments,
            conditions,
            pattern,
            action,
        });
        Ok(())
    }

    /// Up to the end of a line at which its braces are closed.
    fn action(&mut self) -> Result<&'a str, Error> {
        if self.rest().starts_with("%{") {
            return self.enclosed("%}");
        }
        let (start, mut depth): (usize, usize) = (self.at, 0);
        loop {
            match self.take(c::token_length(self.rest())) {
                "{" => depth += 1,
                "}" => depth = depth.saturating_sub(1),
                "\n" | "" if depth == 0 => return Ok(self.text[start..self.at].trim_end()),
                "" => return Err((start, "this action has no `}` to end it".into())),
                _ => {}
            }
        }
    }
}
