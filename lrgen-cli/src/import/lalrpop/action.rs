//! Turns the code of an alternative into the inside of a `.g`'s block.

use lrgen_core::diagnostic::{Source, Span};

use super::caveats::{Caveat, Caveats};
use super::scan::{self, Class, Token, edited};
use super::survey::{Edit, Mention, Role, Survey};
use super::syntax::{Binding, Outcome, Part, fault, selected};

/// The user's code, with names in place of `<>`.
pub struct Code {
    text: String,
    pub survey: Survey,
    /// The variables that the code uses, each with the position of its part.
    pub variables: Vec<(usize, Binding)>,
}

/// How a `.g` gets at the value of a part.
#[derive(Clone)]
pub enum Value {
    /// By its position, counted from 1, unless it is given a label.
    Symbol(usize),
    Expression(String),
    /// An expression that needs to be told its type.
    Typed(String, String),
}

/// An action of a `.g`.
#[derive(Default)]
pub struct Block {
    /// The `let`s that come before the code.
    pub prelude: Vec<String>,
    pub code: String,
    /// The labels that it needs, each with the position of its part.
    pub labels: Vec<(usize, String)>,
}

impl Code {
    pub fn read(source: &Source, span: Span, parts: &[Part], caveats: &Caveats) -> Outcome<Self> {
        let written: &str = without_braces(source.slice(span));
        let mut variables: Vec<(usize, Binding)> = Vec::new();
        for (index, position) in selected(parts).into_iter().enumerate() {
            variables.push(match &parts[position].binding {
                Binding::None | Binding::Chosen => {
                    let (name, is_mut) = (format!("__{index}"), false);
                    (position, Binding::Name { name, is_mut })
                }
                named => (position, named.clone()),
            });
        }
        let names: Vec<String> = variables.iter().map(|it| it.1.as_value()).collect();
        let holes: Vec<usize> = written.match_indices("<>").map(|it| it.0).collect();
        let is_anonymous: bool = parts
            .iter()
            .all(|it| matches!(it.binding, Binding::None | Binding::Chosen));
        let is_one_each: bool = is_anonymous && holes.len() > 1 && holes.len() == names.len();
        if is_anonymous && holes.len() > 1 && !is_one_each && names.len() != 1 {
            let message: String = format!(
                "this action has {} `<>` for {} values",
                holes.len(),
                names.len()
            );
            return fault(span, message, "name the values, as in `<left:Expr>`");
        }
        let mut edits: Vec<Edit> = Vec::new();
        let mut tokens = scan::tokens(written).peekable();
        for (index, &at) in holes.iter().enumerate() {
            while tokens.next_if(|it| it.end() <= at).is_some() {}
            match tokens.peek() {
                Some(token) if token.class == Class::Comment => continue,
                Some(token) if token.is_string() && !written[..at].ends_with('{') => {
                    caveats.add(Caveat::InString, span);
                }
                _ => {}
            }
            let all = || names.join(", ");
            edits.push((
                at..at + 2,
                if is_one_each {
                    names[index].clone()
                } else {
                    all()
                },
            ));
        }
        let text: String = edited(written, edits);
        let survey: Survey = Survey::of(&text);
        variables.retain(|it| scan::names(&it.1.as_value()).any(|it| survey.uses(it.text)));
        Ok(Self {
            text,
            survey,
            variables,
        })
    }

    /// Whether it uses a variable of this name that neither it nor its alternative binds.
    pub fn is_free(&self, name: &str) -> bool {
        let is_own =
            |it: &(usize, Binding)| scan::names(&it.1.as_value()).any(|it| it.text == name);
        self.survey.uses(name)
            && !self.survey.bound.contains(name)
            && !self.variables.iter().any(is_own)
    }

    /// `values` has one for each part.
    pub fn translate(&self, values: &[Value], is_fallible: bool) -> Block {
        let mut block: Block = Block::default();
        let mut edits: Vec<Edit> = Vec::new();
        for (position, binding) in &self.variables {
            self.bind(
                *position,
                binding,
                &values[*position],
                &mut block,
                &mut edits,
            );
        }
        if is_fallible {
            edits.extend(self.survey.unwrapping.iter().cloned());
        }
        block.code = edited(&self.text, edits);
        block
    }

    fn bind(
        &self,
        position: usize,
        binding: &Binding,
        value: &Value,
        block: &mut Block,
        edits: &mut Vec<Edit>,
    ) {
        let unlabelled: String = value.spell();
        let Binding::Name { name, is_mut } = binding else {
            if let Binding::Tuple(pattern) = binding {
                block.prelude.push(format!("let {pattern} = {unlabelled};"));
            }
            return;
        };
        let is_labelled: bool =
            matches!(value, Value::Symbol(_)) && !name.starts_with("r#") && !name.starts_with("__");
        let reference: String = if is_labelled {
            format!("${name}")
        } else {
            unlabelled
        };
        block
            .labels
            .extend(is_labelled.then(|| (position, name.clone())));
        let mentions: Vec<&Mention> = self
            .survey
            .mentions
            .iter()
            .filter(|it| it.name == *name)
            .collect();
        let declared: String = match value {
            Value::Typed(_, of) => format!(": {of}"),
            _ => String::new(),
        };
        let is_unwieldy: bool = !declared.is_empty()
            || matches!(value, Value::Expression(it) if *is_mut || mentions.len() > 1 || it.contains(' '));
        let is_in_string = |it: Token<'_>| it.is_string() && it.text.contains(name.as_str());
        if name.starts_with("__")
            && !is_mut
            && !is_unwieldy
            && !self.survey.bound.contains(name)
            && !scan::tokens(&self.text).any(is_in_string)
        {
            // The name was made up for a `<>`, so no macro can care for it.
            let tokens = scan::tokens(&self.text).filter(|it| it.text == name);
            edits.extend(tokens.map(|it| (it.range(), reference.clone())));
        } else if is_unwieldy || self.survey.fixed.contains(name) {
            let keyword: &str = if *is_mut { "let mut" } else { "let" };
            block
                .prelude
                .push(format!("{keyword} {name}{declared} = {reference};"));
        } else {
            edits.extend(mentions.iter().map(|it| {
                let is_whole: bool =
                    it.role == Role::Value || (it.role == Role::Shorthand && is_labelled);
                let text: String = if is_whole {
                    reference.clone()
                } else {
                    format!("{name}: {reference}")
                };
                (it.range.clone(), text)
            }));
        }
    }
}

impl Binding {
    /// What `<>` stands for.
    fn as_value(&self) -> String {
        match self {
            Self::Name { name, .. } => name.clone(),
            Self::Tuple(pattern) => pattern.replace("(mut ", "(").replace(" mut ", " "),
            Self::None | Self::Chosen => String::new(),
        }
    }
}

impl Value {
    pub fn spell(&self) -> String {
        match self {
            Self::Symbol(position) => format!("${position}"),
            Self::Expression(text) | Self::Typed(text, _) => text.clone(),
        }
    }
}

impl Block {
    /// Puts the code in a closure, since in a `.g` its `return` or `?` would end the parse. `result` is
    /// the rule's type, if the block can name that.
    pub fn enclose(&mut self, result: Option<&str>) {
        let arrow: String = result.map_or(String::new(), |it| format!("-> {it} "));
        let body: Self = Self {
            code: std::mem::take(&mut self.code),
            ..Self::default()
        };
        self.code = format!("(|| {arrow}{})()", body.spell(""));
    }

    /// The block with its braces, for a line that starts with `indent`.
    pub fn spell(&self, indent: &str) -> String {
        let mut lines: Vec<String> = self.prelude.clone();
        let code: &str = self.code.trim();
        let is_comment = |it: Token<'_>| it.class == Class::Comment;
        let width: usize = lines.iter().map(String::len).sum::<usize>() + code.len();
        if !code.contains('\n')
            && !scan::tokens(code).any(is_comment)
            && (lines.is_empty() || width < 60)
        {
            lines.extend((!code.is_empty()).then(|| code.to_owned()));
            return format!("{{ {} }}", lines.join(" "));
        }
        if scan::tokens(code).any(|it| it.is_string() && it.text.contains('\n')) {
            lines.push(code.to_owned());
        } else {
            let margin: &str = margin(&self.code);
            let unindented = code
                .lines()
                .map(|it| it.strip_prefix(margin).unwrap_or(it.trim_start()));
            // The first line has lost its margin, and the calls of a chain belong to the right of it.
            let is_chain: bool =
                !self.code.starts_with('\n') && unindented.clone().any(|it| it.starts_with('.'));
            let hanging = |index: usize| if is_chain && index > 0 { "    " } else { "" };
            lines.extend(
                unindented
                    .enumerate()
                    .map(|(index, it)| format!("{}{it}", hanging(index)).trim_end().to_owned()),
            );
        }
        let indented = lines.iter().map(|it| match it.is_empty() {
            true => "\n".to_owned(),
            false => format!("{indent}    {it}\n"),
        });
        format!("{{\n{}{indent}}}", indented.collect::<String>())
    }
}

/// The least indentation of the lines after the first.
fn margin(code: &str) -> &str {
    let lines = code.lines().skip(1).filter(|it| !it.trim().is_empty());
    let margins = lines.map(|it| &it[..it.len() - it.trim_start().len()]);
    margins.min_by_key(|it| it.len()).unwrap_or_default()
}

/// The inside of code that is one block, and else the code.
fn without_braces(code: &str) -> &str {
    let mut depth: isize = 0;
    let first_end: Option<Token<'_>> = scan::tokens(code).find(|it| {
        depth += it.nesting();
        depth == 0
    });
    match first_end {
        Some(end) if code.starts_with('{') && end.end() == code.len() => {
            code[1..end.start].trim_end()
        }
        _ => code,
    }
}
