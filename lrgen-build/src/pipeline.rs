//! The one path from a grammar's text to its parser's, which a build script and the command share.
//! It does no input or output.

use lrgen_core::automaton::TooManyStates;
use lrgen_core::diagnostic::{Diagnostic, Source, has_errors};
use lrgen_core::explain::{Explainer, Options};
use lrgen_core::gather::Push;
use lrgen_core::grammar::{Grammar, Method};
use lrgen_core::language::{Messages, Tokenizer};
use lrgen_core::lexer::Lexer;
use lrgen_core::order::Order;
use lrgen_core::read::read;
use lrgen_core::specification::{Notation, Reading, Specification};
use lrgen_core::table::Table;

use crate::emit::Companion;
use crate::verbatim::SourceMap;
use crate::{emit, rust};

/// What the caller wants of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Only to know what is wrong with the grammar.
    Diagnostics,
    /// The parser as well.
    Parser,
}

/// Builds a table by a method, within a number of states.
pub type BuildTable = fn(&Grammar, Method, usize) -> Result<Table, TooManyStates>;

/// Looks further into a table than a build does, and adds what it finds to the diagnostics.
pub type Inspect<'a> = &'a mut dyn FnMut(&mut Explainer<'_>, &mut Vec<Diagnostic>);

/// How to run the stages.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Pipeline {
    /// The notation of the grammar.
    pub notation: Notation,
    /// The method to use, whatever the grammar's `%method` says.
    pub method: Option<Method>,
    /// How conflicts are explained. Its limit on states holds for the parser's own table too.
    pub options: Options,
    /// The command replaces this by one that shows a progress bar.
    pub build_table: BuildTable,
}

/// What came of each stage, as far as the grammar allowed them to run.
#[derive(Debug)]
#[non_exhaustive]
pub struct Findings {
    /// Errors come first, and each kind is in the order of the source.
    pub diagnostics: Vec<Diagnostic>,
    /// The grammar, if it could be read. Its method is the one that was used.
    pub specification: Option<Specification>,
    /// The built-in lexer, if the grammar has one and it could be built.
    pub lexer: Option<Lexer>,
    /// The table, if it fits the limit. It may have conflicts.
    pub table: Option<Table>,
    /// The parser's source, if that was the goal and there is no error.
    pub parser: Option<String>,
    /// The files that the parser includes.
    pub(crate) companions: Vec<Companion>,
}

impl Findings {
    /// The findings for a grammar that could not be read.
    pub fn unread(diagnostics: Vec<Diagnostic>) -> Self {
        Self {
            diagnostics,
            specification: None,
            lexer: None,
            table: None,
            parser: None,
            companions: Vec::new(),
        }
    }

    /// Adds diagnostics, and puts all in order.
    pub fn add(&mut self, diagnostics: Vec<Diagnostic>) {
        self.diagnostics.push_all(diagnostics);
        (self.diagnostics).order_by_key(|it| (!it.is_error(), it.span()));
    }
}

impl Pipeline {
    /// The pipeline as a build runs it by default.
    pub fn new(notation: Notation) -> Self {
        Self {
            notation,
            method: None,
            options: Options::default(),
            build_table: |grammar, method, limit| Table::build(grammar, method, limit, &mut |_| {}),
        }
    }

    /// Runs only the first stage, which reads the grammar and chooses its method.
    pub fn read(&self, source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Reading {
        let mut reading: Reading = read(source, self.notation, diagnostics);
        if let (Some(specification), Some(method)) = (&mut reading.specification, self.method) {
            specification.settings.method = method;
        }
        reading
    }

    /// Where the user's code stands in each file that can be generated: the parser that stands alone,
    /// and then those of a build script, if they differ. There are none if the grammar cannot be read.
    pub fn source_maps(&self, source: &Source) -> Vec<SourceMap> {
        let mut diagnostics: Vec<Diagnostic> = Vec::new();
        let reading: Reading = self.read(source, &mut diagnostics);
        rust::check(source, &reading, &mut diagnostics);
        let Some(specification) = reading.specification.filter(|_| !has_errors(&diagnostics))
        else {
            return Vec::new();
        };
        rust::on_large_stack(|| {
            let mut maps: Vec<SourceMap> = emit::source_maps(source, &specification, None);
            if source.files().len() > 1 {
                maps.append(&mut emit::source_maps(source, &specification, Some("")));
            }
            maps
        })
    }

    /// Runs each stage that can run, so that one call reports all that is wrong. `inspect` is
    /// called once the conflicts have been checked, if there is a table.
    pub fn run(&self, source: &Source, goal: Goal, inspect: Option<Inspect<'_>>) -> Findings {
        self.run_with_companions(source, goal, inspect, None)
    }

    /// With a `stem`, the Rust of included files goes into files whose names start with it.
    pub(crate) fn run_with_companions(
        &self,
        source: &Source,
        goal: Goal,
        inspect: Option<Inspect<'_>>,
        stem: Option<&str>,
    ) -> Findings {
        let mut diagnostics: Vec<Diagnostic> = Vec::new();
        let reading: Reading = self.read(source, &mut diagnostics);
        rust::check(source, &reading, &mut diagnostics);
        let mut lexer: Option<Lexer> = None;
        let mut table: Option<Table> = None;
        let mut emitted: Option<(String, Vec<Companion>)> = None;
        if let Some(specification) = &reading.specification {
            lexer = build_lexer(specification, goal, &mut diagnostics);
            table = self.table(specification, &mut diagnostics);
            if let Some(table) = &table {
                self.explain(source, specification, table, inspect, &mut diagnostics);
                let messages: Messages =
                    messages(specification, table, lexer.as_ref(), &mut diagnostics);
                if goal == Goal::Parser && !has_errors(&diagnostics) {
                    let emit = || {
                        emit::parser(
                            source,
                            specification,
                            table,
                            lexer.as_ref(),
                            &messages,
                            stem,
                        )
                    };
                    emitted = Some(rust::on_large_stack(emit));
                }
            }
        }
        let (parser, companions) = emitted.unzip();
        let mut findings: Findings = Findings {
            diagnostics: Vec::new(),
            specification: reading.specification,
            lexer,
            table,
            parser,
            companions: companions.unwrap_or_default(),
        };
        findings.add(diagnostics);
        findings
    }

    fn table(
        &self,
        specification: &Specification,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Table> {
        let method: Method = specification.settings.method;
        (self.build_table)(&specification.grammar, method, self.options.max_states)
            .map_err(|error| diagnostics.push(error.diagnostic()))
            .ok()
    }

    /// The explainer is dropped here, so its searches hold no memory while the parser is written.
    fn explain(
        &self,
        source: &Source,
        specification: &Specification,
        table: &Table,
        inspect: Option<Inspect<'_>>,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let mut explainer: Explainer<'_> =
            Explainer::new(specification, source, table, self.options);
        explainer.check_conflicts(diagnostics);
        if let Some(inspect) = inspect {
            inspect(&mut explainer, diagnostics);
        }
    }
}

fn build_lexer(
    specification: &Specification,
    goal: Goal,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Lexer> {
    // A Bison file defines no lexer. One is made up for its parser, so the faults of that lexer
    // matter only if the parser is wanted.
    if specification.notation == Notation::Bison && goal == Goal::Diagnostics {
        return None;
    }
    Lexer::build(
        specification.lexer.as_ref()?,
        &specification.grammar,
        diagnostics,
    )
}

fn messages(
    specification: &Specification,
    table: &Table,
    lexer: Option<&Lexer>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Messages {
    let tokenizer: Tokenizer = match lexer {
        _ if specification.settings.messages.is_empty() => return Messages::default(),
        Some(lexer) => Tokenizer::with_lexer(lexer.clone()),
        None if specification.lexer.is_none() => Tokenizer::names(&specification.grammar),
        None => return Messages::default(),
    };
    Messages::new(specification, table, &tokenizer, diagnostics)
}
