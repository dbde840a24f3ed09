//! Code actions: quick fixes, and every command that a client without lenses or links could not reach otherwise.

use resolvent_syntax::{Code, Finding, Fix, Span};

use super::homework::Homework;
use super::hover::{literal_at, typed};
use super::print::Printer;
use super::report::convert::Target;
use super::{Command, Report, Snapshot, State, diagnostics, lens};
use crate::problem::Literal;

/// How many findings at one place get their fixes worked out.
const FIXED: usize = 8;

/// The fixes for the findings that touch `span`.
pub fn fixes(snapshot: &Snapshot, span: &Span) -> Vec<(Finding, Fix)> {
    let document = &snapshot.document;
    let findings = diagnostics::findings(document, snapshot.review.as_deref().unwrap_or_default());
    let here = findings
        .into_iter()
        .filter(|finding| finding.span.start <= span.end && span.start <= finding.span.end)
        .take(FIXED);
    let fixes_of = |finding: Finding| {
        let fixes = if finding.code == Code::WrongStep {
            Homework::new(document).fix(&finding.span).into_iter().collect()
        } else {
            document.fixes(&finding)
        };
        fixes.into_iter().map(move |fix| (finding.clone(), fix))
    };
    here.flat_map(fixes_of).collect()
}

/// The commands that belong to the place. `everything` adds those that lenses, hovers and a palette otherwise offer.
pub fn commands(snapshot: &Snapshot, offset: usize, everything: bool) -> Vec<(String, Command)> {
    let document = &*snapshot.document;
    let state = snapshot.status().0;
    if matches!(state, State::Other | State::Errors) {
        return Vec::new();
    }
    let mut commands = Vec::new();
    let constraint = document.constraint_at(offset);
    let on_anchor = document.line_at(offset).start == document.line_at(document.anchor().start).start;
    let in_core = snapshot.held.as_ref().is_some_and(|held| {
        constraint.as_ref().is_some_and(|here| !here.clauses.is_empty() && held.in_core(here.clauses.start))
    });
    if state == State::Unsat && (in_core || on_anchor || everything) {
        commands.push(("Repair: comment out a minimal set of clauses".into(), Command::Repair));
    }
    let is_proved = |held: &Option<super::Held>| held.as_ref().is_some_and(|held| held.verdict().proof().is_some());
    let is_at_work = everything
        || on_anchor
        || constraint.is_none() && document.line_at(offset).is_empty()
        || document.steps().any(|step| step.span.start <= offset && offset <= step.span.end);
    if !document.is_dimacs()
        && is_at_work
        && (is_proved(&snapshot.held) || snapshot.goals.iter().any(|(_, answer)| is_proved(answer)))
    {
        commands.push(("Hint: the next useful step".into(), Command::Hint));
        commands.push(("Insert the whole derivation".into(), Command::InsertDerivation));
    }
    if !everything {
        return commands;
    }

    if let Some((lit, _)) = literal_at(document, offset).filter(|(lit, _)| document.is_variable(lit.unsigned_abs())) {
        let assume = |lit| {
            (
                format!("Assume {}", Printer::new(document).literal(Literal::user(lit))),
                Command::Assume(typed(document, lit)),
            )
        };
        commands.extend([assume(lit.abs()), assume(-lit.abs())]);
    }
    commands.extend(
        constraint.map(|constraint| {
            ("Show all about this clause".into(), Command::Show(Report::Clause(constraint.span.start)))
        }),
    );
    let anchor = document.anchor();
    for lens in
        lens::lenses(snapshot, false).into_iter().filter(|lens| lens.span == anchor || lens.span.contains(&offset))
    {
        let title = match lens.command {
            Command::Show(Report::Verdict) => {
                format!("Show the {}", if state == State::Sat { "model" } else { "derivation" })
            }
            Command::Solve => "Solve".into(),
            _ => lens.title,
        };
        if commands.iter().all(|(_, command)| *command != lens.command) {
            commands.push((title, lens.command));
        }
    }
    let show = |title: &str, report| (title.to_owned(), Command::Show(report));
    match state {
        State::Sat => commands.push(show("Show the forced values", Report::Forced)),
        State::Unsat => commands.extend([
            ("Save the proof as LRAT".into(), Command::SaveProof(None)),
            show("Show the proof as LaTeX", Report::ProofLatex),
            show("Show the proof for Graphviz", Report::ProofDot),
        ]),
        _ => {}
    }
    commands.extend([
        show("Show every step of the run", Report::Run),
        show("Convert to DIMACS", Report::Converted(Target::Dimacs)),
        show("Convert to infix", Report::Converted(Target::Infix)),
        show("Convert to sets", Report::Converted(Target::Sets)),
        show("Convert to LaTeX", Report::Converted(Target::Latex)),
        show("Convert to 3-CNF", Report::ThreeCnf),
    ]);
    commands
}
