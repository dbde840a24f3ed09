//! The checker: the only code that has to be right for a verdict to be right.
//!
//! It searches for nothing and calls no engine, nor the clause operations that the engines use. [`Verified`] has a
//! private field, so no other module can build one.

mod chains;
mod error;
mod evaluation;
#[cfg(test)]
mod tests;

use std::ops::Deref;

use serde::{Deserialize, Serialize};

pub use self::error::CheckError;
pub(crate) use self::evaluation::Evaluation;
use crate::{Control, Formula, Lit, Model, Proof};

/// A value that passed the checker. Deserialising trusts the sender to have checked it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Verified<T>(T);

impl<T> Verified<T> {
    /// The value without its guarantee.
    pub fn into_inner(self) -> T {
        self.0
    }
}

impl<T> Deref for Verified<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// Checks that `model` has a value for each variable and satisfies every clause.
pub fn check_model(formula: &Formula, model: Model) -> Result<Verified<Model>, CheckError> {
    if model.len() < formula.variables() {
        return Err(CheckError::PartialModel { values: model.len(), variables: formula.variables() });
    }
    // Reading every literal is faster than stopping at the first true one, which the processor cannot predict.
    match formula.iter().position(|clause| !clause.iter().fold(false, |any, &lit| any | model.satisfies(lit))) {
        Some(clause) => Err(CheckError::Falsified { clause }),
        None => Ok(Verified(model)),
    }
}

/// Checks that `proof` derives the empty clause from `formula`.
pub fn check_refutation(formula: &Formula, proof: Proof) -> Result<Verified<Proof>, CheckError> {
    check_derivation(formula, proof, &[])
}

/// Checks that `proof` derives `target`, or a subset of it, from `formula`.
pub fn check_derivation(formula: &Formula, proof: Proof, target: &[Lit]) -> Result<Verified<Proof>, CheckError> {
    check_derivation_until(formula, proof, target, &Control::default())
}

/// [`check_derivation`] that gives up with [`CheckError::Interrupted`].
pub(crate) fn check_derivation_until(
    formula: &Formula,
    proof: Proof,
    target: &[Lit],
    control: &Control,
) -> Result<Verified<Proof>, CheckError> {
    chains::check(formula, &proof, control)?;
    let last = proof.iter().next_back().ok_or(CheckError::NoSteps)?;
    let mut target = target.to_vec();
    target.sort_unstable();
    if last.clause.is_some_and(|clause| clause.iter().all(|lit| target.binary_search(lit).is_ok())) {
        Ok(Verified(proof))
    } else {
        Err(CheckError::WrongConclusion { id: last.id })
    }
}

/// Checks every step of `proof`, and returns the literals of its unit clauses, which `formula` therefore implies.
pub(crate) fn check_units(formula: &Formula, proof: &Proof) -> Result<Vec<Lit>, CheckError> {
    chains::check(formula, proof, &Control::default())?;
    Ok(proof.iter().filter_map(|step| step.clause).filter(|clause| clause.len() == 1).map(|unit| unit[0]).collect())
}
