//! Short derivations: of a clause from the others, and of the next step towards a refutation.
//!
//! F implies C exactly when F, restricted by the negation of C, has a refutation. Putting the lost literals back lifts
//! that refutation to a derivation of C, or of a subset, from F itself.

use std::ops::Range;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::{
    CheckError, Control, Formula, Lit, Model, Options, Proof, SolveError, Stage, Step, Stopped, Verified, cdcl,
    check_model,
    checker::check_derivation_until,
    engines::{Budget, Claim, in_order, levels},
    resolve, simplify,
    trace::Trace,
};

/// The result of [`implied`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Implication {
    /// A derivation of the clause or of a subset, which may be a single given clause.
    Implied(Verified<Proof>),
    /// The clause holds a literal and its negation.
    Tautology,
    /// An assignment, checked to satisfy the other clauses and to falsify this one.
    Independent(Model),
    /// Stopped first.
    Unknown(Stopped),
}

/// Whether the clauses of `formula` outside the range `excluding` imply `clause`.
pub fn implied(
    formula: &Formula,
    clause: &[Lit],
    excluding: Range<usize>,
    control: &Control,
) -> Result<Implication, SolveError> {
    let Some(target) = simplify(clause) else { return Ok(Implication::Tautology) };
    let assumed: Vec<Lit> = target.iter().map(|&lit| !lit).collect();
    let variables = formula.variables().max(target.last().map_or(0, |lit| lit.var().index() + 1));
    let mut is_false = vec![false; 2 * variables];
    target.iter().for_each(|lit| is_false[lit.index()] = true);
    let others = (0..formula.len()).filter(|index| !excluding.contains(index));
    let origin: Vec<usize> =
        others.clone().filter(|&index| !formula.clause(index).iter().any(|&lit| is_false[(!lit).index()])).collect();
    let mut restricted = Formula::new(variables);
    for &index in &origin {
        restricted.push(formula.clause(index).iter().copied().filter(|lit| !is_false[lit.index()]));
    }
    match shortest(&restricted, control)? {
        Claim::Unknown(stopped) => Ok(Implication::Unknown(stopped)),
        Claim::Sat(mut model) => {
            let mut demands = formula.select(&others.collect::<Vec<_>>());
            for &lit in &assumed {
                model.set(lit);
                demands.push([lit]);
            }
            Ok(Implication::Independent(check_model(&demands, model)?.into_inner()))
        }
        Claim::Unsat(proof) => {
            let (trace, root) = Trace::of_proof(&proof, |id| origin[id]);
            let known = &assumed[..assumed.partition_point(|lit| lit.var().index() < formula.variables())];
            let lifted = trace.proof(formula, root, known, control);
            match lifted.and_then(|proof| check_derivation_until(formula, proof, &target, control)) {
                Err(CheckError::Interrupted) => Ok(Implication::Unknown(Stopped::interrupted(control, Stage::Check))),
                Ok(proof) if proof.given().any(|id| excluding.contains(&id)) => Err(CheckError::Unsupported.into()),
                checked => Ok(Implication::Implied(checked?)),
            }
        }
    }
}

/// A hint: two of `clauses`, the earlier first, and their resolvent. It is the first step of a short refutation that
/// gives a clause not yet among them.
///
/// `None` if the clauses are satisfiable or include the empty one, or when stopped.
pub fn next_step(clauses: &Formula, control: &Control) -> Option<(usize, usize, Vec<Lit>)> {
    let Ok(Claim::Unsat(proof)) = shortest(clauses, control) else { return None };
    let proof = check_derivation_until(clauses, proof, &[], control).ok()?;
    let simplified = clauses.iter().enumerate().rev().filter_map(|(index, clause)| Some((simplify(clause)?, index)));
    let numbers: FxHashMap<Vec<Lit>, usize> = simplified.collect();
    // Every resolvent before the first new one is among the clauses, so both of that one's parents are.
    for (node, step) in proof.iter().enumerate().skip(proof.given().len()) {
        let mut left = *numbers.get(proof.literals(step.parents[0] as usize))?;
        for link in proof.open(node) {
            let right = *numbers.get(proof.literals(link.parent))?;
            match numbers.get(&link.resolvent) {
                Some(&known) => left = known,
                None => {
                    let resolvent = resolve(clauses.clause(left), clauses.clause(right))?;
                    return Some((left.min(right), left.max(right), resolvent));
                }
            }
        }
    }
    None
}

/// The verdict of `cdcl`. Of a small formula, the shortest of its refutation and those of two textbook engines.
fn shortest(formula: &Formula, control: &Control) -> Result<Claim, CheckError> {
    let options = Options::default();
    if let Some(empty) = formula.iter().position(<[Lit]>::is_empty) {
        let mut proof = Proof::default();
        proof.push(Step { id: empty, clause: Some(&[]), parents: &[] });
        return Ok(Claim::Unsat(proof));
    }
    let mut best = match cdcl::run(formula, &options, control)?.claim {
        Claim::Unsat(proof) => proof,
        other => return Ok(other),
    };
    if let Some(budget) = Budget::classroom(formula).filter(|_| best.resolutions() > 1) {
        for answer in [levels::run(formula, false, budget, control), in_order::run(formula, &options, budget, control)]
        {
            if let Claim::Unsat(proof) = answer.claim
                && proof.resolutions() <= best.resolutions()
            {
                best = proof;
            }
        }
    }
    Ok(Claim::Unsat(best))
}
