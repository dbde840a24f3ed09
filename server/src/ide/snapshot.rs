//! All that a feature may know of a document at one moment. Later edits do not change it.

use std::sync::Arc;
use std::time::Duration;

use resolvent_solver::Engine;
use resolvent_syntax::{Document, Finding, Notation, Question, counted};

use super::Held;
use super::print::visible;
use crate::settings::{Settings, SolveOn};
use crate::worker::Failure;

#[derive(Clone, Debug)]
pub struct Snapshot {
    pub document: Arc<Document>,
    pub errors: usize,
    /// The findings that need a pass over the whole text, once they are known for this version.
    pub review: Option<Arc<[Finding]>>,
    pub held: Option<Held>,
    /// Each question, with its answer for this text if there is one. UNSAT means that the goal follows.
    pub goals: Vec<(Question, Option<Held>)>,
    /// Why the questions at these offsets have no answer.
    pub undecided: Vec<(usize, Failure)>,
    pub activity: Activity,
    pub assumptions: Vec<resolvent_syntax::Lit>,
    pub engine: Engine,
    pub settings: Arc<Settings>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Activity {
    /// Nothing has been tried on this document.
    Untried,
    /// Nothing has been tried on this version.
    Rest,
    Solving(Duration),
    /// The last try on this version gave no verdict.
    Failed(Failure),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum State {
    Sat,
    Unsat,
    Unknown,
    Solving,
    Edited,
    Errors,
    Failed,
    Idle,
    Other,
}

impl Snapshot {
    pub fn is_configuration(&self) -> bool {
        matches!(self.document.notation(), Notation::Configuration(_))
    }

    /// The state, and the verdict lens's title. That starts with SAT, UNSAT or UNKNOWN only while it is true of the text.
    pub fn status(&self) -> (State, String) {
        match (&self.held, &self.activity) {
            _ if self.is_configuration() => (State::Other, String::new()),
            _ if self.errors > 0 => (State::Errors, format!("Fix {} to solve", counted(self.errors, "error"))),
            (Some(held), _) => (if held.verdict().model().is_some() { State::Sat } else { State::Unsat }, held.title()),
            (None, Activity::Solving(elapsed)) => {
                (State::Solving, format!("Solving… {} s · Cancel", elapsed.as_secs()))
            }
            (None, Activity::Failed(Failure::Interrupted)) => (State::Idle, "Cancelled · Solve".into()),
            (None, Activity::Failed(failure)) if failure.is_error() => {
                (State::Failed, format!("Not solved: {}", visible(&failure.to_string())))
            }
            (None, Activity::Failed(failure)) => {
                (State::Unknown, format!("UNKNOWN · {}", visible(&failure.to_string())))
            }
            (None, Activity::Untried) if self.settings.solve_on == SolveOn::Request => (State::Idle, "Solve".into()),
            (None, _) => {
                let next = match self.settings.solve_on {
                    SolveOn::Save => "save to solve",
                    SolveOn::Type => "pause to solve",
                    SolveOn::Request => "Solve",
                };
                (State::Edited, format!("Edited · {next}"))
            }
        }
    }
}
