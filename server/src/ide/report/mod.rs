//! Whole answers as text, the same in a terminal and in a read-only document. They are written as they are made, so a
//! long proof takes no memory of its own.

pub mod convert;
mod core;
mod dot;
mod latex;
mod run;
mod steps;

use std::io::{self, Write};

use resolvent_solver::{Forced, Model};
use resolvent_syntax::{Question, counted};

pub use core::{core, repair};
pub use dot::dot;
pub use latex::latex;
pub use run::run;

use super::Held;
use crate::problem::Symbol;

/// The verdict, with its model or refutation.
pub fn verdict(held: &Held, out: &mut dyn Write) -> io::Result<()> {
    headline(held, out)?;
    match (held.verdict().model(), held.verdict().proof()) {
        (Some(found), _) => model(held, found, out),
        (_, Some(proof)) => steps::derivation(held, proof, out),
        _ => writeln!(
            out,
            "\nThe refutation was checked, but is too large to keep or has steps that are not resolution."
        ),
    }
}

fn headline(held: &Held, out: &mut dyn Write) -> io::Result<()> {
    let verdict = held.verdict();
    let rest = if verdict.model().is_some() { super::print::visible(verdict.engine_name()) } else { "checked".into() };
    writeln!(out, "{} · {rest}", held.title())?;
    verdict.growth.map_or(Ok(()), |growth| {
        writeln!(
            out,
            "The widest clause had {}, and the largest set {}.",
            counted(growth.widest, "literal"),
            counted(growth.largest, "clause")
        )
    })
}

fn model(held: &Held, model: &Model, out: &mut dyn Write) -> io::Result<()> {
    let printer = held.printer();
    let width =
        held.values(model).take(10_000).map(|(var, _)| printer.name(var).chars().count()).max().unwrap_or(0).min(32);
    writeln!(out, "\nModel{}", if width == 0 { ": there are no variables" } else { "" })?;
    for (var, value) in held.values(model) {
        let forced = if held.is_forced(var) == Some(true) { "    forced" } else { "" };
        writeln!(out, "  {:width$} = {}{forced}", printer.name(var), u8::from(value))?;
    }
    Ok(())
}

/// The answer to a `⊨` line, with its proof or counterexample.
pub fn question(held: &Held, question: &Question, out: &mut dyn Write) -> io::Result<()> {
    let printer = held.printer();
    let asked = format!(
        "{}Line {}: {}",
        held.proviso(),
        printer.line(question.span.start),
        printer.source(question.span.clone())
    );
    if let Some(counterexample) = held.verdict().model() {
        let values: Vec<String> = held.values(counterexample).map(|(var, value)| printer.value(var, value)).collect();
        return writeln!(
            out,
            "{asked}\nIt does not hold. Counterexample: {}",
            if values.is_empty() { "any assignment".into() } else { values.join(" ") }
        );
    }
    writeln!(
        out,
        "{asked}\nIt holds: the negated goal is refuted in {}.",
        counted(held.verdict().steps().unwrap_or(0), "step")
    )?;
    held.verdict().proof().map_or(Ok(()), |proof| steps::derivation(held, proof, out))
}

pub fn forced(problem: &crate::problem::Problem, forced: &Forced, out: &mut dyn Write) -> io::Result<()> {
    let printer = super::print::Printer::new(&problem.document);
    let total = counted(problem.document.declared_variables() as usize, "variable");
    let assuming = if problem.assumptions.is_empty() {
        String::new()
    } else {
        format!(", assuming {}", printer.list(&problem.assumptions))
    };
    let partial = if forced.complete { "" } else { " This is partial: the search was stopped, and there may be more." };
    writeln!(out, "Forced{assuming}: {} of {total}.{partial}", resolvent_syntax::grouped(forced.literals.len()))?;
    for (value, heading) in [(true, "True in every model"), (false, "False in every model")] {
        let mut lits = forced.literals.iter().filter(|lit| lit.is_positive() == value).peekable();
        if lits.peek().is_some() {
            writeln!(out, "\n{heading}")?;
        }
        for lit in lits {
            if let Symbol::User(var) = problem.symbol(lit.var()) {
                writeln!(out, "  {} = {}", printer.name(var), u8::from(value))?;
            }
        }
    }
    Ok(())
}
