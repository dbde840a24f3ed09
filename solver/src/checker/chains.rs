//! Replays every step of a proof.
//!
//! A step is accepted only if it is a clause of the formula, or exactly what its parents resolve to. By induction the
//! formula implies every step. Between steps, no literal is marked.

use super::CheckError;
use crate::{Control, Formula, Lit, Proof, Step};

pub(super) fn check(formula: &Formula, proof: &Proof, control: &Control) -> Result<(), CheckError> {
    let mut current = Marks { marked: vec![false; 2 * formula.variables()], count: 0 };
    let mut previous = None;
    for (node, step) in proof.iter().enumerate() {
        if control.stopped_at(node) {
            return Err(CheckError::Interrupted);
        }
        let id = step.id;
        if previous >= Some(id) || step.parents.is_empty() != (id < formula.len()) {
            return Err(CheckError::Misnumbered { id });
        }
        previous = Some(id);
        let clause = step.clause.filter(|clause| is_simplified(clause, formula)).ok_or(CheckError::Malformed { id })?;
        if step.parents.is_empty() {
            current.add(formula.clause(id));
            if !current.take(clause) {
                return Err(CheckError::NotGiven { id });
            }
        } else {
            replay(proof, node, step, &mut current)?;
            if !current.take(clause) {
                return Err(CheckError::WrongResolvent { id });
            }
        }
    }
    Ok(())
}

fn is_simplified(clause: &[Lit], formula: &Formula) -> bool {
    clause.is_sorted_by(|a, b| a.var() < b.var()) && clause.last().is_none_or(|l| l.var().index() < formula.variables())
}

/// Leaves the chain's resolvent marked. The parents have passed already, so each is simplified.
fn replay(proof: &Proof, node: usize, step: Step<'_>, current: &mut Marks) -> Result<(), CheckError> {
    if step.parents.len() < 2 || step.parents.iter().any(|&parent| parent as usize >= node) {
        return Err(CheckError::BadParents { id: step.id });
    }
    current.add(proof.literals(step.parents[0] as usize));
    for &parent in &step.parents[1..] {
        let clashes = current.resolve(proof.literals(parent as usize));
        if clashes != 1 {
            return Err(CheckError::NoPivot { id: step.id, parent: proof.step(parent as usize).id, clashes });
        }
    }
    Ok(())
}

/// A set of literals.
struct Marks {
    marked: Vec<bool>,
    count: usize,
}

impl Marks {
    /// Puts `lit` in or out of the set, and returns whether it was in.
    #[inline]
    fn set(&mut self, lit: Lit, member: bool) -> bool {
        let was = std::mem::replace(&mut self.marked[lit.index()], member);
        self.count = self.count + usize::from(member) - usize::from(was);
        was
    }

    fn add(&mut self, clause: &[Lit]) {
        for &lit in clause {
            self.set(lit, true);
        }
    }

    /// Cancels the literals that clash with `clause`, adds its others, and counts the clashes.
    fn resolve(&mut self, clause: &[Lit]) -> usize {
        let mut clashes = 0;
        for &lit in clause {
            let clash = self.set(!lit, false);
            self.set(lit, !clash);
            clashes += usize::from(clash);
        }
        clashes
    }

    /// Whether the set is exactly `clause`, in which case it is left empty.
    fn take(&mut self, clause: &[Lit]) -> bool {
        clause.iter().all(|&lit| self.set(lit, false)) && self.count == 0
    }
}
