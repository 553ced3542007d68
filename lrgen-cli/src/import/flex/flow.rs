//! The ways through an action, which must all do the same to the stream of tokens, or else report an error.

use lrgen_core::grammar::TerminalId;

use super::action::{Actions, Change, Obstacle, Outcome, bare, calls};
use super::c;

const MAX_NESTING: usize = 100;
/// Parts of the names of what reports an error.
const OF_ERRORS: [&str; 5] = ["abort", "error", "fail", "fatal", "panic"];
/// How the names start of what C's library has for making a token's value.
const OF_VALUES: [&str; 10] = [
    "ato", "calloc", "free", "malloc", "mem", "realloc", "snprintf", "sprintf", "sscanf", "str",
];
const END: Outcome = Outcome::Token(TerminalId::END);

#[derive(Default)]
pub struct Effect {
    pub outcome: Outcome,
    pub change: Option<Change>,
    /// Whether it has statements besides, which a `.g` cannot run.
    pub does_more: bool,
    /// What those call from outside the file, other than to make the token's value.
    pub calls: Vec<String>,
    /// With what it reports an error. It always does so if the outcome is `Unknown`.
    pub error: Option<String>,
}

#[derive(Clone, Default, PartialEq)]
struct Way {
    change: Option<Change>,
    reports_error: bool,
    /// `None` while it goes on.
    end: Option<Result<Outcome, Obstacle>>,
}

struct Walk<'a> {
    actions: &'a Actions<'a>,
    ways: Vec<Way>,
    effect: Effect,
    depth: usize,
    is_in_function: bool,
}

pub fn effect(actions: &Actions<'_>, action: &str) -> Result<Effect, Obstacle> {
    let mut walk: Walk<'_> = Walk {
        actions,
        ways: vec![Way::default()],
        effect: Effect::default(),
        depth: 0,
        is_in_function: false,
    };
    walk.block(&actions.expand(&c::tokens(&c::with_plain_ifs(action)))?)?;
    walk.end(Ok(Outcome::Skip));
    let (failing, mut usual): (Vec<Way>, Vec<Way>) =
        walk.ways.into_iter().partition(|it| it.reports_error);
    let gives_token =
        |it: &Way| matches!(it.end, Some(Ok(Outcome::Token(id))) if id != TerminalId::END);
    if usual.is_empty() && failing.iter().all(gives_token) {
        usual = failing;
    }
    walk.effect.outcome = Outcome::Unknown;
    for way in &usual {
        walk.effect.outcome = way.end.clone().unwrap_or(Ok(Outcome::Skip))?;
        walk.effect.change = way.change;
    }
    match usual.windows(2).all(|it| it[0] == it[1]) {
        true => Ok(walk.effect),
        false => Err("it decides in C what to do".into()),
    }
}

impl Walk<'_> {
    fn open_ways(&mut self) -> impl Iterator<Item = &mut Way> {
        self.ways.iter_mut().filter(|it| it.end.is_none())
    }

    fn end(&mut self, end: Result<Outcome, Obstacle>) {
        self.open_ways().for_each(|it| it.end = Some(end.clone()));
    }

    fn block(&mut self, mut tokens: &[String]) -> Result<(), Obstacle> {
        while !tokens.is_empty() {
            tokens = self.statement(tokens)?;
        }
        Ok(())
    }

    /// Follows the first statement, and gives the others.
    fn statement<'t>(&mut self, tokens: &'t [String]) -> Result<&'t [String], Obstacle> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err("its C is nested too deeply to follow".into());
        }
        let is_once = || {
            c::bracketed(&tokens[1..]).is_some_and(|(body, rest)| {
                let leaves: bool = body.iter().any(|it| it == "break" || it == "continue");
                !leaves && rest.starts_with(&c::tokens("while (0)"))
            })
        };
        let unclosed = || Obstacle::from("its brackets do not match");
        let mut rest: &[String];
        match tokens.first().map_or("", String::as_str) {
            "{" => {
                let body: &[String];
                (body, rest) = c::bracketed(tokens).ok_or_else(unclosed)?;
                self.block(body)?;
            }
            "do" if is_once() => {
                let after: &[String] = self.statement(&tokens[1..])?;
                rest = c::first_statement(after).1;
            }
            "if" => {
                let condition: &[String];
                (condition, rest) = c::bracketed(&tokens[1..]).ok_or_else(unclosed)?;
                self.leave_out(condition);
                let before: Vec<Way> = self.ways.clone();
                rest = self.statement(rest)?;
                let then: Vec<Way> = std::mem::replace(&mut self.ways, before);
                if rest.first().is_some_and(|it| it == "else") {
                    rest = self.statement(&rest[1..])?;
                }
                for way in then {
                    if !self.ways.contains(&way) {
                        self.ways.push(way);
                    }
                }
            }
            _ => {
                let statement: &[String];
                (statement, rest) = c::first_statement(tokens);
                if let Err(obstacle) = self.simple(statement) {
                    self.end(Err(obstacle));
                }
            }
        }
        self.depth -= 1;
        Ok(rest)
    }

    fn simple(&mut self, statement: &[String]) -> Result<(), Obstacle> {
        let Some((first, rest)) = statement.split_first() else {
            return Ok(());
        };
        match first.as_str() {
            "break" | "continue" => self.end(Ok(Outcome::Skip)),
            "yyterminate" => self.end(Ok(END)),
            "return" => self.give(bare(rest))?,
            "BEGIN" => self.change(Change::Begin(self.actions.condition(rest)?)),
            "yy_push_state" => {
                let name: &[String] = c::split(bare(rest), ",")[0];
                self.change(Change::Push(self.actions.condition(name)?));
            }
            "yy_pop_state" => self.change(Change::Pop),
            _ => {
                // What is within a loop or the like may not run.
                let is_sure: bool = !statement
                    .iter()
                    .any(|it| ["{", "if", "for", "while"].contains(&it.as_str()));
                if let Some(name) = error_in(statement).filter(|_| is_sure) {
                    self.report(name);
                }
                self.leave_out(statement);
            }
        }
        Ok(())
    }

    fn report(&mut self, name: &str) {
        self.effect.error.get_or_insert(name.to_owned());
        self.open_ways().for_each(|it| it.reports_error = true);
    }

    fn change(&mut self, change: Change) {
        for way in self.open_ways() {
            let before: Option<Change> = way.change.replace(change);
            if !matches!(
                (before, change),
                (None, _) | (Some(Change::Begin(_)), Change::Begin(_))
            ) {
                way.end = Some(Err("it changes the start condition twice".into()));
            }
        }
    }

    fn give(&mut self, value: &[String]) -> Result<(), Obstacle> {
        self.actions.check(value)?;
        if let Some(outcome) = self.actions.outcome(value) {
            self.end(Ok(outcome));
            return Ok(());
        }
        let is_of_errors = |it: &&String| {
            ["YYerror", "YYUNDEF", "stderr"]
                .iter()
                .any(|end| it.ends_with(end))
        };
        if let Some(name) = value.iter().find(is_of_errors) {
            self.report(name);
        } else if let Some(body) = self
            .actions
            .file
            .code
            .inline(value)
            .filter(|_| !self.is_in_function)
        {
            let (body, depth): (Vec<String>, usize) = (self.actions.expand(&body)?, self.depth);
            self.is_in_function = true;
            let followed: Result<(), Obstacle> = self.block(&body);
            (self.is_in_function, self.depth) = (false, depth);
            followed?;
        }
        Err("what it returns is no token of the grammar".into())
    }

    /// Passes over code that the `.g` will not run.
    fn leave_out(&mut self, code: &[String]) {
        if let Err(obstacle) = self.actions.check(code) {
            self.end(Err(obstacle));
        }
        self.effect.does_more = true;
        self.effect.error = self
            .effect
            .error
            .take()
            .or(error_in(code).map(str::to_owned));
        let is_of_token =
            |it: &String| it.starts_with("yylval") || it.starts_with("yylloc") || it == "loc";
        if !code.iter().any(is_of_token) {
            let is_known = |name: &str| {
                OF_VALUES
                    .iter()
                    .any(|it| name.starts_with(it) && !name.contains('_'))
                    || self.actions.file.code.functions.contains_key(name)
            };
            self.effect
                .calls
                .extend(calls(code).filter(|it| !is_known(it)).map(str::to_owned));
        }
    }
}

/// The name by which some code seems to report an error.
fn error_in(code: &[String]) -> Option<&str> {
    let is_of_errors = |name: &&str| {
        let name: String = name.to_lowercase();
        OF_ERRORS.iter().any(|it| name.contains(it))
            || name.ends_with("err")
            || name.ends_with("exit")
    };
    let mut words = code.iter().map(String::as_str);
    (words.find(|it| ["throw", "ERROR"].contains(it))).or_else(|| calls(code).find(is_of_errors))
}
