//! `verify`: checks a model or an LRAT proof that was made elsewhere.

use std::io::{BufRead, Read, Write};
use std::path::Path;

use resolvent_solver::{Control, Lit, lrat};
use resolvent_syntax::counted;

use super::args::Format;
use super::input::{Input, display};
use super::{Exit, Fault};
use crate::certificate::{self, Claim};
use crate::ide::print::Printer;
use crate::input::{cannot_read, is_stdin, stream};
use crate::problem::{Problem, satisfies};

/// How much of a certificate tells what kind it is.
const START: u64 = 1 << 20;

pub fn verify(file: &Path, path: &Path, assume: &[String], format: Format, out: &mut dyn Write) -> Exit {
    if is_stdin(file) && is_stdin(path) {
        return Err(Fault::Usage("the formula and the certificate cannot both be standard input".into()));
    }
    let input = Input::load(file, format == Format::Json, out)?;
    let problem = input.problem(assume, out)?;
    let (verdict, sentence) = match check(&problem, path) {
        Ok(result) => result,
        Err(reason) => return input.refuse(Fault::Failed(reason), out),
    };
    match format {
        Format::Json => input.object(&problem, verdict, out)?.end()?,
        Format::Text => writeln!(out, "{} · verified: {sentence}", verdict.to_uppercase())?,
    }
    Ok(0)
}

fn check(problem: &Problem, path: &Path) -> Result<(&'static str, String), String> {
    let mut rest = stream(path)?;
    let mut start = Vec::new();
    rest.by_ref().take(START).read_to_end(&mut start).map_err(|error| cannot_read(path, &error))?;
    if !certificate::is_model(&start) {
        let whole = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&start).chain(rest);
        return check_proof(problem, whole)
            .map(|sentence| ("unsat", sentence))
            .map_err(|why| format!("{} is no refutation: {why}", display(path)));
    }
    rest.read_to_end(&mut start).map_err(|error| cannot_read(path, &error))?;
    let text = String::from_utf8_lossy(&start);
    check_model(problem, text.trim_start_matches('\u{feff}'))
        .map(|sentence| ("sat", sentence))
        .map_err(|why| format!("{} is no model: {why}", display(path)))
}

fn check_proof(problem: &Problem, proof: impl BufRead) -> Result<String, String> {
    let certified =
        lrat::check(&problem.formula(), |number| problem.lit_of_number(number), proof, 0, &Control::default());
    certified
        .map(|certified| format!("the proof derives the empty clause in {}", counted(certified.steps as usize, "step")))
        .map_err(|error| error.to_string())
}

/// A variable that the model leaves out satisfies no clause.
fn check_model(problem: &Problem, text: &str) -> Result<String, String> {
    if certificate::claim(text)?.is_some_and(|claim| claim != Claim::Sat) {
        return Err("it does not say SAT, and only an LRAT proof can show UNSAT".into());
    }
    let values = certificate::model(text, true)?.ok_or("it has no `v` lines")?;
    let (document, printer) = (&*problem.document, Printer::new(&problem.document));
    let value = |var| values.get(&problem.number(Lit::new(problem.var(var)?, true)).unsigned_abs()).copied();
    if let Some(broken) = document
        .constraints_in(0..document.text().len_bytes())
        .find(|constraint| !satisfies(document, constraint, value))
    {
        let (line, source) = (printer.line(broken.span.start), printer.source(broken.span));
        return Err(format!("it does not satisfy C{} on line {line}: {source}", broken.clauses.start));
    }
    match problem.assumptions.iter().find(|&&lit| value(lit.unsigned_abs()) != Some(lit > 0)) {
        Some(&lit) => Err(format!("it does not satisfy the assumption {}", printer.list(&[lit]))),
        None => Ok(format!("the model satisfies all {}", counted(document.clause_count(), "clause"))),
    }
}
