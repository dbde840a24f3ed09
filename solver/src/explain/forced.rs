//! The literals that are true in every model, also called the backbone.
//!
//! A variable is cleared once two checked models disagree on it, and most of those models are a few flips from the one
//! before. A variable is reported only with its unit clause in a checked proof.

use serde::{Deserialize, Serialize};

use super::walk::Walk;
use crate::{
    CheckError, Control, Formula, Lit, Outcome, SolveError, Stage, Stopped, Var,
    cdcl::{self, Cadical, INCREMENTAL, Status},
    check_model,
    checker::check_units,
};

/// The result of [`forced`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ForcedAnswer {
    /// There is no model.
    Unsatisfiable,
    /// Stopped before it was known whether there is a model.
    Unknown(Stopped),
    /// There is a model.
    Forced(Forced),
}

/// Literals that every model satisfies.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Forced {
    /// Ascending.
    pub literals: Vec<Lit>,
    /// Whether every other candidate was seen with both values.
    pub complete: bool,
}

/// Finds which of `candidates` have the same value in every model.
pub fn forced(formula: &Formula, candidates: &[Var], control: &Control) -> Result<ForcedAnswer, SolveError> {
    let mut solver = Cadical::traced(INCREMENTAL, control);
    solver.load(formula);
    let first = match solver.solve([]) {
        Status::Unknown => return Ok(ForcedAnswer::Unknown(Stopped::interrupted(control, Stage::Search))),
        Status::Sat => check_model(formula, solver.model(formula.variables()))?,
        Status::Unsat => {
            return Ok(match cdcl::confirm(formula, &solver, control)? {
                Outcome::Unknown(stopped) => ForcedAnswer::Unknown(stopped),
                _ => ForcedAnswer::Unsatisfiable,
            });
        }
    };
    let mut walk = Walk::new(formula, (*first).clone());
    first.literals().filter(|&lit| solver.unit(lit).is_some()).for_each(|lit| walk.lock(lit.var()));

    // A variable beyond the formula's is in no clause, and so is free.
    let mut literals: Vec<Lit> =
        candidates.iter().filter(|var| var.index() < formula.variables()).map(|&var| first.literal(var)).collect();
    literals.sort_unstable();
    literals.dedup();
    let mut varies = vec![false; formula.variables()];
    for &lit in &literals {
        if varies[lit.var().index()] || solver.unit(lit).is_some() {
            continue;
        }
        if control.stopped() {
            break;
        }
        walk.change(lit.var()).iter().for_each(|var| varies[var.index()] = true);
        if varies[lit.var().index()] {
            continue;
        }
        match solver.solve([!lit]) {
            Status::Unknown => break,
            Status::Unsat => {
                // Asking which assumptions failed is what makes CaDiCaL derive the unit.
                solver.failed(!lit);
                solver.add_as([lit], solver.unit(lit).ok_or(CheckError::Unsupported)?);
                walk.lock(lit.var());
            }
            Status::Sat => {
                let model = solver.model(formula.variables());
                walk.evaluation.move_to(&model);
                if let Some(&clause) = walk.evaluation.falsified().first() {
                    return Err(CheckError::Falsified { clause: clause as usize }.into());
                }
                varies.iter_mut().zip(first.literals()).for_each(|(varies, lit)| *varies |= !model.satisfies(lit));
            }
        }
    }

    literals.retain(|lit| !varies[lit.var().index()]);
    let roots: Vec<_> = literals.iter().filter_map(|&lit| solver.unit(lit)).collect();
    let mut proved = check_units(formula, &solver.trace().proof_of_all(formula, &roots)?)?;
    proved.sort_unstable();
    let undecided = literals.len();
    literals.retain(|lit| proved.binary_search(lit).is_ok());
    Ok(ForcedAnswer::Forced(Forced { complete: literals.len() == undecided, literals }))
}
