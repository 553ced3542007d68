//! Reads attributes, and decides each `#[cfg]`.

use lrgen_core::diagnostic::Span;

use super::cursor::Cursor;
use super::syntax::{Outcome, Side, fault};

const KNOWN: &str = "LALRPOP has `inline`, `cfg(…)`, `precedence(level=\"1\")`, and `assoc(side=\"left\")` \
    with `left`, `right`, `none` or `all`";

/// What the attributes of one item or alternative say.
#[derive(Default)]
pub struct Attributes {
    pub is_inline: bool,
    pub level: Option<u32>,
    pub side: Option<Side>,
    /// Each `#[cfg]`, and whether it holds.
    pub conditions: Vec<(Span, bool)>,
}

struct Attribute {
    name: String,
    value: Option<String>,
    arguments: Vec<Attribute>,
}

impl Cursor<'_> {
    pub fn attributes(&mut self, features: &[String]) -> Outcome<Attributes> {
        let mut attributes: Attributes = Attributes::default();
        while self.at("#") {
            let start: usize = self.advance().start;
            self.expect("[")?;
            let attribute: Attribute = self.attribute()?;
            self.expect("]")?;
            let span: Span = self.since(start);
            if attributes.add(&attribute, span, features).is_none() {
                return fault(span, "this attribute is not known", KNOWN);
            }
        }
        Ok(attributes)
    }

    fn attribute(&mut self) -> Outcome<Attribute> {
        let name: String = self.name()?;
        let value: Option<String> = self.eat("=").then(|| self.string()).transpose()?;
        let arguments = self.eat("(").then(|| self.list(")", Self::attribute));
        Ok(Attribute {
            name,
            value,
            arguments: arguments.transpose()?.unwrap_or_default(),
        })
    }
}

impl Attributes {
    fn add(&mut self, attribute: &Attribute, span: Span, features: &[String]) -> Option<()> {
        let first: Option<&Attribute> = attribute.arguments.first();
        let value = |key: &str| first.filter(|it| it.name == key)?.value.as_deref();
        match attribute.name.as_str() {
            "inline" => self.is_inline = true,
            "cfg" => self.conditions.push((span, first?.holds(features))),
            "precedence" => self.level = Some(value("level")?.parse().ok()?),
            "assoc" => {
                self.side = Some(match value("side")? {
                    "left" => Side::Left,
                    "right" => Side::Right,
                    "none" => Side::None,
                    "all" => Side::All,
                    _ => return None,
                });
            }
            // These choose how LALRPOP builds the parser, and not what it accepts.
            "LALR" | "table_driven" | "recursive_ascent" | "test_all" => {}
            _ => return None,
        }
        Some(())
    }
}

impl Attribute {
    fn holds(&self, features: &[String]) -> bool {
        // Cargo tells a build script of a feature in capitals, and with `_` for `-`.
        let plain = |feature: &str| feature.to_lowercase().replace('_', "-");
        let mut arguments = self.arguments.iter().map(|it| it.holds(features));
        match (self.name.as_str(), &self.value) {
            ("feature", Some(feature)) => features.iter().any(|it| plain(it) == plain(feature)),
            ("not", None) => arguments.next() == Some(false),
            ("all", None) => arguments.all(|it| it),
            ("any", None) => arguments.any(|it| it),
            _ => false,
        }
    }
}
