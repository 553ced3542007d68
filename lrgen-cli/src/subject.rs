//! The grammar that a command works on, and the stages that are built from it.

use lrgen_core::diagnostic::{Diagnostic, Source, has_errors};
use lrgen_core::grammar::{Grammar, Method};
use lrgen_core::language::{Messages, Tokenizer};
use lrgen_core::operator::Relations;
use lrgen_core::specification::Specification;
use lrgen_core::table::Table;

use crate::arguments::Common;
use crate::failure::Failure;
use crate::job::Job;
use crate::origin::Origin;
use crate::output;
use crate::progress::build_table;

/// A grammar that was read without errors.
pub struct Subject {
    /// What the specification was read from, which may be a translation.
    pub source: Source,
    pub origin: Origin,
    /// With the method that the call asks for.
    pub specification: Specification,
    pub max_states: usize,
}

impl Subject {
    /// Reads the grammar, and writes its warnings to standard error.
    pub fn open(common: &Common) -> Result<Self, Failure> {
        let job: Job = Job::new(common)?;
        let (source, findings) = job.read();
        let (specification, diagnostics) = (findings.specification, findings.diagnostics);
        let Some(specification) = specification.filter(|_| !has_errors(&diagnostics)) else {
            return Err(Failure::Faulty(diagnostics, source));
        };
        output::tell_diagnostics(&diagnostics, &source);
        Ok(Self {
            source: job.source,
            origin: job.origin,
            specification,
            max_states: common.max_states,
        })
    }

    pub fn grammar(&self) -> &Grammar {
        &self.specification.grammar
    }

    pub fn fault(&self, diagnostic: Diagnostic) -> Failure {
        self.faults(vec![diagnostic])
    }

    fn faults(&self, diagnostics: Vec<Diagnostic>) -> Failure {
        let placed: Vec<Diagnostic> = self.origin.place_all(diagnostics, &self.source);
        Failure::Faulty(placed, self.written().clone())
    }

    /// What the user wrote.
    pub fn written(&self) -> &Source {
        self.origin.source(&self.source)
    }

    pub fn table(&self) -> Result<Table, Failure> {
        self.table_by(self.specification.settings.method)
    }

    pub fn table_by(&self, method: Method) -> Result<Table, Failure> {
        build_table(self.grammar(), method, self.max_states).map_err(|it| self.fault(it.into()))
    }

    pub fn relations(&self) -> Result<Relations, Failure> {
        Relations::build(self.grammar()).map_err(|refusal| self.fault(refusal.diagnostic))
    }

    pub fn tokenizer(&self) -> Result<Tokenizer, Failure> {
        let mut diagnostics = Vec::new();
        let Some(tokenizer) = Tokenizer::new(&self.specification, &mut diagnostics) else {
            return Err(self.faults(diagnostics));
        };
        output::tell_diagnostics(
            &self.origin.place_all(diagnostics, &self.source),
            self.written(),
        );
        Ok(tokenizer)
    }

    pub fn messages(&self, table: &Table, tokenizer: &Tokenizer) -> Result<Messages, Failure> {
        let mut diagnostics = Vec::new();
        let messages = Messages::new(&self.specification, table, tokenizer, &mut diagnostics);
        match has_errors(&diagnostics) {
            true => Err(self.faults(diagnostics)),
            false => Ok(messages),
        }
    }

    /// The position among the entry points of the one that `--start` names.
    pub fn start(&self, name: Option<&str>) -> Result<usize, Failure> {
        name.map_or(Ok(0), |it| self.find_start(it).map_err(Failure::wrong_call))
    }

    /// The same, or a message that lists the start symbols.
    pub fn find_start(&self, name: &str) -> Result<usize, String> {
        let starts = self.grammar().starts().iter();
        let names: Vec<_> = starts
            .map(|start| self.grammar().nonterminal(start.symbol).name.as_str())
            .collect();
        names.iter().position(|&it| it == name).ok_or_else(|| {
            let known = names.join(", ");
            format!("`{name}` is not among the start symbols: {known}")
        })
    }
}
