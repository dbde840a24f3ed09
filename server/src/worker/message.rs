//! What crosses the pipes: a job and its formula one way, and messages the other.

use std::io::{self, Read, Write};
use std::ops::Range;
use std::path::PathBuf;
use std::time::Duration;

use resolvent_solver::{
    CoreAnswer, Engine, Enumeration, ForcedAnswer, Groups, Growth, Lit, Model, Options, Proof, RepairAnswer, Run,
    SolveError, Stopped, Var, Verified,
};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// Sent first, so that a worker of another version refuses the job before it misreads it.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The worker's exit status when it is over its memory limit.
pub const OUT_OF_MEMORY: i32 = 3;

#[derive(Debug, Serialize, Deserialize)]
pub struct Job {
    pub task: Task,
    pub time_limit: Option<Duration>,
    /// In MiB.
    pub memory_limit: u64,
    /// Give way to the editor when cores are short.
    pub humble: bool,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Task {
    Solve {
        options: Options,
        keep_proof: bool,
    },
    External(External),
    /// A known refutation saves the first solve.
    Core {
        groups: Groups,
        refutation: Option<Proof>,
    },
    Repair(Groups),
    Models {
        shown: Vec<Var>,
        skip: Vec<Model>,
        limit: usize,
    },
    Forced(Vec<Var>),
    /// Whether the clauses outside `excluding` imply each of `clauses`.
    Inspect {
        clauses: Vec<Vec<Lit>>,
        excluding: Range<usize>,
    },
    NextStep,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct External {
    /// The program and its arguments, with their placeholders.
    pub command: Vec<String>,
    /// An empty folder, which is removed afterwards.
    pub scratch: PathBuf,
    pub keep_proof: bool,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Message {
    Progress(u64),
    Model(Verified<Model>),
    /// An external solver runs as this process, which leads its own group.
    Started(u32),
    Done(Box<Result<Answer, Failure>>),
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Answer {
    Solved(Result<Solution, Stopped>, Option<Run>),
    Core(CoreAnswer),
    Repair(RepairAnswer),
    Models(Enumeration),
    Forced(ForcedAnswer),
    Inspected(Inspection),
    NextStep(Option<(usize, usize, Vec<Lit>)>),
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Solution {
    pub engine: Engine,
    pub evidence: Evidence,
    pub growth: Option<Growth>,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Evidence {
    Model(Verified<Model>),
    Refutation(Verified<Proof>),
    /// A refutation of this many steps was checked, but was not wanted or could not be kept.
    Checked(usize),
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Inspection {
    /// A checked derivation for each clause that is not always true, with the derived clauses numbered on through them.
    Implied(Vec<Proof>),
    /// A checked model of the others that falsifies one of the clauses.
    Independent(Model),
    Unknown,
}

/// Why a job has no answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Failure {
    /// It was stopped from outside.
    Interrupted,
    /// The time limit passed. The text says how far it got, if that is known.
    OutOfTime(Duration, String),
    /// A textbook engine outgrew its cap or the memory, or does not take this formula. `auto` may well do.
    Unsuited { reason: String, is_error: bool },
    /// The verdict is UNKNOWN, for this reason.
    Unknown(String),
    /// The job failed.
    Error(String),
}

impl Failure {
    pub fn is_error(&self) -> bool {
        matches!(self, Failure::Error(_) | Failure::Unsuited { is_error: true, .. })
    }
}

impl std::fmt::Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Failure::Interrupted => f.write_str("interrupted"),
            Failure::OutOfTime(limit, progress) => {
                let after = if progress.is_empty() { "" } else { " after " };
                write!(f, "time limit of {} s reached{after}{progress}", limit.as_secs_f64())
            }
            Failure::Unsuited { reason, .. } | Failure::Unknown(reason) | Failure::Error(reason) => f.write_str(reason),
        }
    }
}

impl From<SolveError> for Failure {
    fn from(error: SolveError) -> Failure {
        match error {
            SolveError::OutsideClass { .. } => Failure::Unsuited { reason: error.to_string(), is_error: true },
            _ => Failure::Error(error.to_string()),
        }
    }
}

pub fn send(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    let bytes = postcard::to_stdvec(value).map_err(io::Error::other)?;
    out.write_all(&(bytes.len() as u64).to_le_bytes())?;
    out.write_all(&bytes)?;
    out.flush()
}

pub fn receive<T: DeserializeOwned>(input: &mut impl Read) -> io::Result<T> {
    let mut len = [0; 8];
    input.read_exact(&mut len)?;
    let mut bytes = Vec::new();
    input.take(u64::from_le_bytes(len)).read_to_end(&mut bytes)?;
    postcard::from_bytes(&bytes).map_err(io::Error::other)
}
