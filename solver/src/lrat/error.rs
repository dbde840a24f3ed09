//! The ways in which an LRAT proof can fail.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{CheckError, outcome::Grouped};

/// Why an LRAT proof was not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
pub enum LratError {
    /// One record is wrong.
    #[error("{place}: {fault}")]
    Invalid {
        /// Which record.
        place: Place,
        /// What is wrong with it.
        fault: Fault,
    },
    /// Every step holds, but none gives the empty clause.
    #[error("the proof ends after {} steps without deriving the empty clause", Grouped(*.steps))]
    Incomplete {
        /// How many clauses it added.
        steps: u64,
    },
    /// The input could not be read.
    #[error("cannot read the proof: {0}")]
    Io(String),
    /// The control was stopped.
    #[error("the check was stopped after {} steps", Grouped(*.steps))]
    Stopped {
        /// How many steps had been checked.
        steps: u64,
    },
    /// The proof holds, but its resolution chains do not, which is a bug here.
    #[error("the proof's resolution chains failed their check: {0}")]
    Check(CheckError),
}

/// Where a record is, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Place {
    /// In a text proof.
    Line(u64),
    /// In a binary proof.
    Record(u64),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Record(record) => write!(f, "step {record}"),
        }
    }
}

/// What is wrong with a record. Clauses are named by their LRAT ids.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[expect(missing_docs, reason = "each message describes its variant")]
pub enum Fault {
    #[error("this looks like DRAT, which has no ids or hints; convert it to LRAT with `drat-trim -L`")]
    Drat,
    #[error("unexpected `{}`", .0.escape_ascii())]
    Unexpected(u8),
    #[error("the step is cut off before its closing 0")]
    Truncated,
    #[error("a number is out of range")]
    OutOfRange,
    #[error("the id {0} already belongs to another clause")]
    IdInUse(u64),
    #[error("the hint {0} names a clause that was deleted or never added")]
    UnknownHint(u64),
    #[error("the hint {0} is neither unit nor false at that point")]
    NotUnit(u64),
    #[error("the hints of clause {0} do not lead to a conflict")]
    NoConflict(u64),
    #[error("the hints of clause {id} lead to no conflict, and do not cover its resolvent with clause {candidate}")]
    NotRat { id: u64, candidate: u64 },
}
