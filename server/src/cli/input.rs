//! A file that was read without errors, and how a command on it ends when there is no verdict.

use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use resolvent_solver::Engine;
use resolvent_syntax::{Document, Finding, Notation, Severity, counted};

use super::args::Job;
use super::json::Object;
use super::{Exit, Fault, snippet, terminal};
use crate::ide::diagnostics;
use crate::ide::print::visible;
use crate::problem::{Problem, parse_literal};
use crate::settings::Settings;
use crate::worker::Failure;

pub struct Input {
    pub document: Arc<Document>,
    findings: Vec<Finding>,
    is_json: bool,
}

pub fn display(path: &Path) -> String {
    if crate::input::is_stdin(path) { "<stdin>".into() } else { visible(&path.display().to_string()).into_owned() }
}

/// Why a configuration file gets no reading.
pub fn not_a_formula(path: &Path, document: &Document) -> Option<String> {
    let Notation::Configuration(program) = document.notation() else { return None };
    Some(format!("{} looks like {program} configuration, not a formula", display(path)))
}

impl Input {
    /// Reports errors and warnings, and fails unless the file can be solved.
    pub fn load(path: &Path, is_json: bool, out: &mut dyn Write) -> Result<Input, Fault> {
        let document = crate::input::document(path).or_else(|reason| {
            if is_json {
                writeln!(out, "{}", serde_json::json!({"verdict": null, "error": reason}))?;
            }
            Err(Fault::Failed(reason))
        })?;
        // In DIMACS the review has only hints, which are not printed as text.
        let review = if is_json || !document.is_dimacs() { document.review() } else { Vec::new() };
        let findings = diagnostics::findings(&document, &review);
        for finding in findings.iter().filter(|finding| !is_json && finding.severity() <= Severity::Warning) {
            terminal::say(&format!("{}\n", snippet::render(&display(path), &document, finding)));
        }
        let errors = document.error_count();
        let refusal = not_a_formula(path, &document).or_else(|| {
            (errors > 0).then(|| format!("no verdict, as {} has {}", display(path), counted(errors, "error")))
        });
        let input = Input { document: Arc::new(document), findings, is_json };
        match refusal {
            Some(reason) => input.refuse(Fault::Failed(reason), out),
            None => Ok(input),
        }
    }

    pub fn for_job(job: &Job, is_json: bool, out: &mut dyn Write) -> Result<(Input, Arc<Problem>, Settings), Fault> {
        let settings = job.settings().map_err(Fault::Usage)?;
        let input = Input::load(&job.file, is_json, out)?;
        let problem = input.problem(&job.assume, out)?;
        Ok((input, Arc::new(problem), settings))
    }

    pub fn problem(&self, assume: &[String], out: &mut dyn Write) -> Result<Problem, Fault> {
        match assume.iter().map(|literal| parse_literal(&self.document, literal)).collect() {
            Ok(assumptions) => Ok(Problem::new(self.document.clone(), assumptions, None)),
            Err(reason) => self.refuse(Fault::Usage(format!("cannot assume it: {reason}")), out),
        }
    }

    /// Begins the JSON object, up to and with the verdict.
    pub fn object<'a>(&self, problem: &Problem, verdict: &str, out: &'a mut dyn Write) -> std::io::Result<Object<'a>> {
        let mut object = Object::about(&self.document, &self.findings, problem.given(), out)?;
        if !problem.assumptions.is_empty() {
            let lits = problem.assumptions.iter().filter_map(|&lit| problem.lit(crate::problem::Literal::user(lit)));
            object.list("assumptions", lits.map(|lit| problem.number(lit)))?;
        }
        object.field("verdict", verdict)?;
        Ok(object)
    }

    /// Fails with `fault`, after the JSON object that says so.
    pub fn refuse<T>(&self, fault: Fault, out: &mut dyn Write) -> Result<T, Fault> {
        if let (true, Fault::Failed(reason) | Fault::Usage(reason)) = (self.is_json, &fault) {
            let mut object = Object::about(&self.document, &self.findings, self.document.clause_count(), out)?;
            object.field("verdict", ())?;
            object.field("error", reason)?;
            object.end()?;
        }
        Err(fault)
    }

    /// Ends a command whose job has no answer. `line` writes the text form of UNKNOWN and its reason.
    pub fn unanswered(
        &self,
        problem: &Problem,
        settings: &Settings,
        failure: &Failure,
        line: fn(&str) -> String,
        out: &mut dyn Write,
    ) -> Exit {
        let may_do_better = matches!(failure, Failure::Unsuited { .. } | Failure::OutOfTime(..))
            && !matches!(settings.chosen_engine(), Engine::Auto | Engine::Cdcl | Engine::External);
        let reason = format!("{failure}{}", if may_do_better { "; try --engine auto" } else { "" });
        if failure.is_error() {
            return self.refuse(Fault::Failed(reason), out);
        }
        if self.is_json {
            let mut object = self.object(problem, "unknown", out)?;
            object.field("reason", reason)?;
            object.end()?;
        } else {
            writeln!(out, "{}", line(&visible(&reason)))?;
        }
        Ok(0)
    }
}

pub fn unknown(reason: &str) -> String {
    format!("UNKNOWN · {reason}")
}
