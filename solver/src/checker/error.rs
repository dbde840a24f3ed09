//! The ways in which a certificate can be wrong.

use serde::{Deserialize, Serialize};

/// Why a model or a proof was rejected. `id`, `parent` and `clause` are clause numbers.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[expect(missing_docs, reason = "each message describes its variant")]
pub enum CheckError {
    #[error("the model has {values} values, but the formula has {variables} variables")]
    PartialModel { values: usize, variables: usize },
    #[error("the model falsifies C{clause}")]
    Falsified { clause: usize },
    #[error("the proof has no steps")]
    NoSteps,
    #[error("C{id} is out of order: given clauses come first, derived ones continue their count, and numbers ascend")]
    Misnumbered { id: usize },
    #[error("C{id} is not a sorted clause over distinct variables of the formula")]
    Malformed { id: usize },
    #[error("C{id} is not the formula's clause of that number")]
    NotGiven { id: usize },
    #[error("C{id} does not follow from two or more earlier steps")]
    BadParents { id: usize },
    #[error("in the chain of C{id}, C{parent} clashes on {clashes} variables, and resolution needs exactly one")]
    NoPivot { id: usize, parent: usize, clashes: usize },
    #[error("the parents of C{id} resolve to a different clause")]
    WrongResolvent { id: usize },
    #[error("the proof ends with C{id}, which is not the clause it had to derive")]
    WrongConclusion { id: usize },
    #[error("the search claimed a result that its record does not support")]
    Unsupported,
    #[error("the check was stopped before it finished")]
    Interrupted,
}
