//! Reads the items of a LALRPOP file.

use lrgen_core::diagnostic::{SourceFile, Span};

use super::attributes::Attributes;
use super::caveats::{Caveat, Caveats};
use super::cursor::Cursor;
use super::symbols::Within;
use super::syntax::{
    Action, Alternative, Condition, Conversion, Entry, File, Noted, Outcome, Rule, Terminal, Type,
    fault,
};

struct Parser<'a> {
    cursor: Cursor<'a>,
    /// `None` if the call names none.
    features: Option<&'a [String]>,
    caveats: &'a Caveats,
    file: File,
}

pub fn parse(source: &SourceFile, features: Option<&[String]>, caveats: &Caveats) -> Outcome<File> {
    let mut parser: Parser<'_> = Parser {
        cursor: Cursor::new(source)?,
        features,
        caveats,
        file: File::default(),
    };
    parser.header()?;
    while !parser.cursor.at_end() {
        parser.item()?;
    }
    parser.file.ending = parser.cursor.comments();
    parser.file.chosen_arguments = parser.cursor.chosen_arguments;
    parser.file.chosen_arguments.sort();
    Ok(parser.file)
}

impl Parser<'_> {
    fn header(&mut self) -> Outcome<()> {
        self.file.heading = self.cursor.comments();
        while self.cursor.at("#!") {
            let (above, start) = (self.cursor.comments(), self.cursor.peek().start);
            while !self.cursor.at("]") || self.cursor.ahead(1) == ")" {
                if self.cursor.advance().text.is_empty() {
                    return self.cursor.expected("`]`");
                }
            }
            self.cursor.advance();
            self.cursor.leave_out(self.cursor.since(start), above);
        }
        while self.cursor.at("use") {
            self.item()?;
        }
        self.attributes()?;
        self.file.remarks = self.cursor.comments();
        let (cursor, top) = (&mut self.cursor, Within::default());
        cursor.expect("grammar")?;
        if cursor.eat("<") && !cursor.eat(">") {
            self.file.generics = Some(cursor.rust_type(&[">"], top)?);
            cursor.advance();
        }
        if cursor.eat("(") {
            self.file.parameters = cursor.list(")", |cursor| {
                let start: usize = cursor.peek().start;
                let name: Span = cursor.name().map(|_| cursor.since(start))?;
                cursor.expect(":")?;
                Ok((name, cursor.rust_type(&[")", ","], top)?))
            })?;
        }
        if cursor.eat("where") && !cursor.at(";") {
            self.file.bounds = Some(cursor.rust_type(&[";"], top)?);
        }
        cursor.expect(";")?;
        self.file.remarks.extend(cursor.comments_beside());
        Ok(())
    }

    fn item(&mut self) -> Outcome<()> {
        let above: Vec<String> = self.cursor.comments();
        let start: usize = self.cursor.peek().start;
        if self.cursor.at("use") {
            let code: Span = self.cursor.code()?;
            self.cursor.expect(";")?;
            self.file.uses.push(self.cursor.noted(code, code, above));
            return Ok(());
        } else if !self.cursor.at("match") && !self.cursor.at("extern") {
            return self.rule(above);
        }
        self.file.remarks.extend(above);
        let is_match: bool = self.cursor.advance().text == "match";
        let keyword: Span = self.cursor.since(start);
        if is_match && !self.file.tiers.is_empty() {
            return fault(
                keyword,
                "a second `match` block",
                "join the two with `else`",
            );
        }
        if is_match {
            self.tiers()
        } else {
            self.external()
        }?;
        if !self.file.tiers.is_empty() && self.file.token_type.is_some() {
            let message: &str = "a grammar cannot have both `match` and an `extern` `enum`";
            return fault(keyword, message, "remove one of the two");
        }
        self.remark_on_passed();
        Ok(())
    }

    fn remark_on_passed(&mut self) {
        self.file.remarks.extend(self.cursor.comments_beside());
    }

    fn attributes(&mut self) -> Outcome<Attributes> {
        let attributes: Attributes = self.cursor.attributes(self.features.unwrap_or_default())?;
        if self.features.is_none() {
            for &(span, _) in &attributes.conditions {
                self.caveats.add(Caveat::Feature, span);
            }
        }
        Ok(attributes)
    }

    /// One member of a list that ends in `closer`, unless a `#[cfg]` turns it off.
    fn member<T>(
        &mut self,
        closer: &str,
        read: impl FnOnce(&mut Cursor<'_>, &Attributes) -> Outcome<T>,
    ) -> Outcome<Option<Noted<T>>> {
        let (above, whole) = (self.cursor.comments(), self.cursor.peek().start);
        let attributes: Attributes = self.attributes()?;
        let start: usize = self.cursor.peek().start;
        let it: T = read(&mut self.cursor, &attributes)?;
        let span: Span = self.cursor.since(start);
        match closer {
            ";" => self.cursor.expect(closer)?,
            _ => self.cursor.separator(closer)?,
        }
        if attributes.conditions.iter().all(|it| it.1) {
            return Ok(Some(self.cursor.noted(it, span, above)));
        }
        self.cursor.leave_out(self.cursor.since(whole), above);
        Ok(None)
    }

    /// The members between braces. Comments after the last one go beside it.
    fn block<T>(
        &mut self,
        read: impl Fn(&mut Cursor<'_>, &Attributes) -> Outcome<T>,
    ) -> Outcome<Vec<Noted<T>>> {
        let mut members: Vec<Noted<T>> = Vec::new();
        self.cursor.expect("{")?;
        while !self.cursor.at("}") {
            members.extend(self.member("}", &read)?);
        }
        if let Some(last) = members.last_mut() {
            let below: Vec<String> = self.cursor.comments();
            if last.beside.is_empty() && !below.is_empty() {
                last.beside.push(String::new());
            }
            last.beside.extend(below);
        }
        self.cursor.advance();
        Ok(members)
    }

    fn tiers(&mut self) -> Outcome<()> {
        while self.file.tiers.is_empty() || self.cursor.eat("else") {
            let tier: Vec<Noted<Entry>> = self.block(|cursor, _| entry(cursor))?;
            self.file.tiers.push(tier);
        }
        Ok(())
    }

    fn external(&mut self) -> Outcome<()> {
        self.cursor.expect("{")?;
        while !self.cursor.eat("}") {
            self.file.remarks.extend(self.cursor.comments());
            if self.file.token_type.is_none() && self.cursor.eat("enum") {
                self.file.token_type = Some(self.cursor.rust_type(&["{"], Within::default())?);
                self.file.conversions = self.block(|cursor, _| conversion(cursor))?;
                continue;
            }
            let slot: &mut Option<Type> = match (self.cursor.ahead(0), self.cursor.ahead(1)) {
                ("type", "Location") => &mut self.file.location_type,
                ("type", "Error") => &mut self.file.error_type,
                _ => {
                    return self
                        .cursor
                        .expected("`type Location`, `type Error` or one `enum`");
                }
            };
            self.cursor.advance();
            self.cursor.advance();
            self.cursor.expect("=")?;
            *slot = Some(self.cursor.rust_type(&[";"], Within::default())?);
            self.cursor.advance();
        }
        Ok(())
    }

    fn rule(&mut self, above: Vec<String>) -> Outcome<()> {
        let whole: usize = self.cursor.peek().start;
        let attributes: Attributes = self.attributes()?;
        let cursor: &mut Cursor<'_> = &mut self.cursor;
        let is_public: bool = cursor.eat("pub");
        if is_public && cursor.eat("(") {
            cursor.code()?;
            cursor.expect(")")?;
        }
        let start: usize = cursor.peek().start;
        let name: String = cursor.name().or_else(|_| cursor.expected("a rule"))?;
        let span: Span = cursor.since(start);
        let parameters = cursor.eat("<").then(|| cursor.list(">", Cursor::name));
        let parameters: Vec<String> = parameters.transpose()?.unwrap_or_default();
        let within: Within<'_> = Within {
            parameters: &parameters,
            depth: 0,
        };
        let value_type = cursor.eat(":").then(|| cursor.rust_type(&["="], within));
        let value_type: Option<Type> = value_type.transpose()?;
        cursor.expect("=")?;
        let mut comments: Vec<String> = [above.clone(), cursor.comments()].concat();
        let read = |cursor: &mut Cursor<'_>, it: &Attributes| alternative(cursor, it, within);
        let alternatives: Vec<Noted<Alternative>> = if self.cursor.at("{") {
            let alternatives: Vec<Noted<Alternative>> = self.block(read)?;
            self.cursor.eat(";");
            alternatives
        } else {
            Vec::from_iter(self.member(";", read)?)
        };
        let whole: Span = self.cursor.since(whole);
        if attributes.conditions.iter().any(|it| !it.1) {
            self.cursor.leave_out(whole, above);
            return Ok(());
        }
        comments.extend(self.cursor.comments_beside());
        self.file.rules.push(Rule {
            name,
            span,
            whole,
            comments,
            is_public,
            is_inline: attributes.is_inline,
            parameters,
            value_type,
            alternatives,
        });
        Ok(())
    }
}

fn entry(cursor: &mut Cursor<'_>) -> Outcome<Entry> {
    if cursor.eat("_") {
        return Ok(Entry::Others);
    } else if !cursor.peek().is_string() {
        return cursor.expected("a string, a regex or `_`");
    }
    let lexeme: Terminal = cursor.terminal()?;
    let terminal: Option<Terminal> = if !cursor.eat("=>") {
        Some(lexeme.clone())
    } else if cursor.eat("{") {
        cursor.expect("}").map(|()| None)?
    } else {
        Some(cursor.terminal()?)
    };
    Ok(Entry::Lexeme(lexeme, terminal))
}

fn conversion(cursor: &mut Cursor<'_>) -> Outcome<Conversion> {
    let terminal: Terminal = cursor.terminal()?;
    cursor.expect("=>")?;
    let (mut around, mut values) = (Vec::new(), Vec::new());
    let (mut text, mut depth) = (String::new(), 0);
    while !cursor.at_end() && (depth > 0 || !matches!(cursor.peek().text, "," | "}")) {
        if !cursor.is_joined() && (!text.is_empty() || !around.is_empty()) {
            text.push(' ');
        }
        if cursor.eat("<") {
            around.push(std::mem::take(&mut text));
            values.push(cursor.rust_type(&[">"], Within::default())?);
        } else if cursor.at("=>") {
            return cursor.expected("a `,` before this line");
        } else {
            depth += cursor.peek().nesting();
            text += cursor.peek().text;
        }
        cursor.advance();
    }
    around.push(text);
    Ok(Conversion {
        terminal,
        around,
        values,
    })
}

fn alternative(
    cursor: &mut Cursor<'_>,
    attributes: &Attributes,
    within: Within<'_>,
) -> Outcome<Alternative> {
    let alternative: Alternative = Alternative {
        parts: cursor.parts(within)?,
        condition: cursor.eat("if").then(|| condition(cursor)).transpose()?,
        action: cursor.eat("=>").then(|| action(cursor)).transpose()?,
        level: attributes.level,
        side: attributes.side,
    };
    match alternative.parts.is_empty() && alternative.action.is_none() {
        true => cursor.expected("a symbol or `=>`"),
        false => Ok(alternative),
    }
}

fn condition(cursor: &mut Cursor<'_>) -> Outcome<Condition> {
    let start: usize = cursor.peek().start;
    let parameter: String = cursor.name()?;
    let Some(operator) = ["==", "!=", "~~", "!~"]
        .into_iter()
        .find(|it| cursor.eat(it))
    else {
        return cursor.expected("`==`, `!=`, `~~` or `!~`");
    };
    Ok(Condition {
        parameter,
        is_negated: operator.starts_with('!'),
        is_regex: operator.ends_with('~'),
        text: cursor.string()?,
        span: cursor.since(start),
    })
}

fn action(cursor: &mut Cursor<'_>) -> Outcome<Action> {
    if let Some(edge) = cursor.edge() {
        return Ok(Action::Location(edge));
    }
    Ok(Action::Code {
        is_fallible: cursor.eat("?"),
        span: cursor.code()?,
    })
}
