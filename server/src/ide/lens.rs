//! Code lenses. The verdict's comes first, stays on its anchor, and is always there.

use resolvent_solver::Engine;
use resolvent_syntax::{Question, Span, counted};

use super::homework::Homework;
use super::print::{Printer, visible};
use super::{Activity, Certificate, Command, Held, Report, Snapshot, State};
use crate::worker::Failure;

/// Questions past this many get no lens.
const QUESTIONS: usize = 1000;

#[derive(Debug, PartialEq, Eq)]
pub struct Lens {
    pub span: Span,
    pub title: String,
    pub command: Command,
}

/// `has_view` says that the client can draw a proof.
pub fn lenses(snapshot: &Snapshot, has_view: bool) -> Vec<Lens> {
    let (state, title) = snapshot.status();
    let command = match state {
        State::Other => return Vec::new(),
        State::Sat | State::Unsat => Command::Show(Report::Verdict),
        State::Solving => Command::Cancel,
        _ => Command::Solve,
    };
    let mut row = vec![(title, command)];
    match (&snapshot.held, &snapshot.activity) {
        _ if state == State::Errors => {}
        (Some(held), _) => row.extend(answers(held, has_view)),
        (None, Activity::Failed(Failure::OutOfTime(..))) => {
            row.push(("Go on without a limit".into(), Command::Continue))
        }
        _ => {}
    }
    let is_stuck = matches!(snapshot.activity, Activity::Failed(Failure::OutOfTime(..) | Failure::Unsuited { .. }));
    if is_stuck && snapshot.held.is_none() && snapshot.engine != Engine::Auto {
        row.push(("Use auto".into(), use_auto()));
    }
    if !snapshot.assumptions.is_empty() {
        let assumed = if snapshot.held.is_some() {
            String::new()
        } else {
            format!(" ({})", Printer::new(&snapshot.document).list(&snapshot.assumptions))
        };
        row.push((format!("Clear assumptions{assumed}"), Command::ClearAssumptions));
    }
    if state != State::Errors {
        row.push((format!("Engine: {}", snapshot.engine), Command::SetEngine(None)));
    }

    let anchor = snapshot.document.anchor();
    let mut lenses: Vec<Lens> =
        row.into_iter().map(|(title, command)| Lens { span: anchor.clone(), title, command }).collect();
    for (question, answer) in snapshot.goals.iter().take(QUESTIONS) {
        let (title, command) = goal(snapshot, question, answer.as_ref());
        lenses.push(Lens { span: question.span.clone(), title, command });
    }
    if snapshot.errors == 0 {
        lenses.extend(Homework::new(&snapshot.document).lenses());
    }
    lenses
}

fn answers(held: &Held, has_view: bool) -> Vec<(String, Command)> {
    let verdict = held.verdict();
    let mut row = Vec::new();
    let view = if has_view { Command::ShowView } else { Command::Show(Report::Verdict) };
    if let Certificate::Models { found, current, exhausted } = &verdict.certificate {
        row.push((held.summary(&found[*current]), Command::Show(Report::Verdict)));
        let is_exact = held.is_exact();
        if *current > 0 && is_exact {
            row.push(("Previous model".into(), Command::PreviousModel));
        }
        let is_last = is_exact && *exhausted && current + 1 == found.len();
        row.push((if is_last { "No other model" } else { "Next model" }.into(), Command::NextModel));
        row.extend(has_view.then(|| ("Show model".into(), view)));
    } else if let Some(core) = &verdict.core {
        row.push(("Show proof".into(), view));
        let share = held.printer().share(core.len(), || held.core().count());
        let proviso = if verdict.minimal { "" } else { ", maybe not minimal" };
        row.push((format!("Core: {share}{proviso}"), Command::ShowCore));
    }
    row
}

/// The title and the command of a question's lens.
pub fn goal(snapshot: &Snapshot, question: &Question, answer: Option<&Held>) -> (String, Command) {
    let Some(held) = answer else {
        let failure = snapshot.undecided.iter().find(|(at, _)| *at == question.span.start).map(|(_, failure)| failure);
        let undecided = |failure: &Failure, next: &str| format!("Not decided: {}{next}", visible(&failure.to_string()));
        return match (failure, &snapshot.activity) {
            _ if snapshot.errors > 0 => ("Not decided while there are errors".into(), Command::Solve),
            (Some(failure @ Failure::OutOfTime(..)), _) => {
                (undecided(failure, " · Go on without a limit"), Command::Continue)
            }
            (Some(failure @ Failure::Unsuited { .. }), _) if snapshot.engine != Engine::Auto => {
                (undecided(failure, " · Use auto"), use_auto())
            }
            (Some(failure), _) => (undecided(failure, ""), Command::Solve),
            (None, Activity::Solving(_)) => ("Deciding… · Cancel".into(), Command::Cancel),
            (None, _) => ("Not decided yet · Solve".into(), Command::Solve),
        };
    };
    let is_validity =
        held.document().clause_count() + held.verdict().problem.assumptions.len() + question.premises == 0;
    let title = match (held.verdict().model(), held.verdict().steps().unwrap_or(0)) {
        (Some(model), _) => format!(
            "{} · counterexample: {}",
            if is_validity { "Not valid" } else { "Does not hold" },
            held.summary(model)
        ),
        (None, steps) => {
            format!("{} · proved in {}", if is_validity { "Valid" } else { "Holds" }, counted(steps, "step"))
        }
    };
    (held.proviso() + &title, Command::Show(Report::Question(question.span.start)))
}

fn use_auto() -> Command {
    Command::SetEngine(Some(Engine::Auto.name().into()))
}
