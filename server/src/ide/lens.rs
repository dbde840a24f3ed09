//! Code lenses. The verdict's comes first, stays on its anchor, and is always there.

use resolvent_solver::Engine;
use resolvent_syntax::{Span, counted};

use super::homework::Homework;
use super::print::Printer;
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
        row.push(("Use auto".into(), Command::SetEngine(Some(Engine::Auto.name().into()))));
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
        let command =
            if answer.is_some() { Command::Show(Report::Question(question.span.start)) } else { Command::Solve };
        lenses.push(Lens { span: question.span.clone(), title: goal_title(snapshot, answer.as_ref()), command });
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

pub fn goal_title(snapshot: &Snapshot, answer: Option<&Held>) -> String {
    let Some(held) = answer else {
        return match &snapshot.activity {
            _ if snapshot.errors > 0 => "Not decided while there are errors".into(),
            Activity::Solving(_) => "Deciding…".into(),
            Activity::Failed(failure) => format!("Not decided: {}", super::print::visible(&failure.to_string())),
            _ => "Not decided yet · Solve".into(),
        };
    };
    let problem = &held.verdict().problem;
    let is_validity = held.document().clause_count() + problem.assumptions.len() == 0
        && problem.question.as_ref().is_some_and(|question| question.premises == 0);
    let assuming = if problem.assumptions.is_empty() {
        String::new()
    } else {
        format!("Assuming {}: ", held.printer().list(&problem.assumptions))
    };
    match (held.verdict().model(), held.verdict().steps().unwrap_or(0)) {
        (Some(model), _) => format!(
            "{assuming}{} · counterexample: {}",
            if is_validity { "Not valid" } else { "Does not hold" },
            held.summary(model)
        ),
        (None, steps) => {
            format!("{assuming}{} · proved in {}", if is_validity { "Valid" } else { "Holds" }, counted(steps, "step"))
        }
    }
}
