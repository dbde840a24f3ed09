//! What solving returns.
//!
//! A verdict always carries its checked certificate. A failed check is an error, never a verdict.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{CheckError, Control, Engine, Growth, Model, Proof, Run, Verified};

/// The result of [`solve`](crate::solve).
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Solved {
    /// The engine that answered; never `auto`.
    pub engine: Engine,
    /// The verdict.
    pub outcome: Outcome,
    /// Everything the engine did: when asked for, and after any short run of `in-order`. The refutation then uses
    /// the run's clause numbers.
    pub run: Option<Run>,
    /// How large the clause set became. Only `davis-putnam` reports it.
    pub growth: Option<Growth>,
}

/// A checked verdict, or how far the search got without one.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Outcome {
    /// A model of every clause.
    Sat(Verified<Model>),
    /// A refutation in which every step is needed for the last.
    Unsat(Verified<Proof>),
    /// No verdict.
    Unknown(Stopped),
}

/// How far a job got. It displays as, for example, "48,211 clauses, in round 310".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stopped {
    /// Why it ended.
    pub cause: Cause,
    /// How many clauses it had derived.
    pub clauses: u64,
    /// Where it was.
    pub stage: Stage,
}

/// Why a job ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Cause {
    /// Its [`Control`] was stopped or passed its deadline.
    Interrupted,
    /// A textbook engine reached its fixed cap on size. More time would not help.
    Cap,
}

/// Where a job was, in its engine's own terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stage {
    /// Searching, in an engine that has no stages.
    Search,
    /// In this round of `in-order` (from 0, as its clause) or of `davis-putnam` (from 1).
    Round(usize),
    /// Building this level of `levels`.
    Level(usize),
    /// At this depth of `split`.
    Depth(usize),
    /// Checking an answer.
    Check,
}

impl Stopped {
    pub(crate) fn interrupted(control: &Control, stage: Stage) -> Self {
        Self { cause: Cause::Interrupted, clauses: control.progress(), stage }
    }
}

impl fmt::Display for Stopped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} clause{}", Grouped(self.clauses), if self.clauses == 1 { "" } else { "s" })?;
        match self.stage {
            Stage::Search => Ok(()),
            Stage::Round(round) => write!(f, ", in round {}", Grouped(round as u64)),
            Stage::Level(level) => write!(f, ", at level {}", Grouped(level as u64)),
            Stage::Depth(depth) => write!(f, ", at depth {}", Grouped(depth as u64)),
            Stage::Check => write!(f, ", while checking the answer"),
        }
    }
}

/// A number with commas between its thousands.
pub(crate) struct Grouped(pub u64);

impl fmt::Display for Grouped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 / 1000 {
            0 => write!(f, "{}", self.0),
            thousands => write!(f, "{},{:03}", Grouped(thousands), self.0 % 1000),
        }
    }
}

/// Why there is neither a verdict nor a report of progress.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
pub enum SolveError {
    /// `two-sat` or `horn` was given a formula of another kind.
    #[error("the {engine} engine cannot take C{clause}, which has {}", excess(*.engine))]
    OutsideClass {
        /// The engine that refused.
        engine: Engine,
        /// The first clause that does not fit.
        clause: usize,
    },
    /// An answer failed its check, which is a bug in an engine.
    #[error("the answer failed its check: {0}")]
    Check(#[from] CheckError),
    /// [`Engine::External`] is a label for a process that the caller runs.
    #[error("the external engine runs as a separate program")]
    External,
}

fn excess(engine: Engine) -> &'static str {
    if engine == Engine::Horn { "more than one positive literal" } else { "more than two literals" }
}
