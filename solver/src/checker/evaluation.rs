//! Checks a long series of assignments, each at the cost of its difference from the one before.
//!
//! `falsified` is always exactly the clauses, retired ones aside, that have no true literal. Explanations propose
//! flips, and believe only what they then read here.

use crate::{Formula, Lit, Model, Var, buckets::Buckets};

pub(crate) struct Evaluation {
    model: Model,
    occurrences: Buckets<u32>,
    /// Per clause, its true literals with their repeats, and one more once it is retired.
    support: Vec<u32>,
    falsified: Vec<u32>,
    /// Where each falsified clause is in `falsified`.
    place: Vec<u32>,
}

impl Evaluation {
    pub fn new(formula: &Formula, model: Model) -> Self {
        let mut evaluation = Self {
            model: model.resized(formula.variables()),
            occurrences: Buckets::occurrences(formula),
            support: Vec::with_capacity(formula.len()),
            falsified: Vec::new(),
            place: vec![0; formula.len()],
        };
        for (index, clause) in formula.iter().enumerate() {
            let support = clause.iter().filter(|&&lit| evaluation.model.satisfies(lit)).count();
            evaluation.support.push(support as u32);
            if support == 0 {
                enlist(&mut evaluation.falsified, &mut evaluation.place, index as u32);
            }
        }
        evaluation
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The clauses that are false, in no particular order.
    pub fn falsified(&self) -> &[u32] {
        &self.falsified
    }

    /// The clauses that rely on the true literal `lit` alone. One that repeats it is missed, so this is only a guide.
    pub fn relying_on(&self, lit: Lit) -> impl Iterator<Item = u32> {
        self.occurrences.get(lit.index()).iter().copied().filter(|&clause| self.support[clause as usize] == 1)
    }

    pub fn flip(&mut self, var: Var) {
        let was_true = self.model.literal(var);
        self.model.set(!was_true);
        for &clause in self.occurrences.get((!was_true).index()) {
            strengthen(&mut self.support, &mut self.falsified, &mut self.place, clause);
        }
        for &clause in self.occurrences.get(was_true.index()) {
            self.support[clause as usize] -= 1;
            if self.support[clause as usize] == 0 {
                enlist(&mut self.falsified, &mut self.place, clause);
            }
        }
    }

    pub fn move_to(&mut self, model: &Model) {
        for var in Var::first(self.model.len()) {
            if self.model.value(var) != model.value(var) {
                self.flip(var);
            }
        }
    }

    /// Takes a clause out of the formula for good.
    pub fn retire(&mut self, clause: usize) {
        strengthen(&mut self.support, &mut self.falsified, &mut self.place, clause as u32);
    }
}

#[inline]
fn enlist(falsified: &mut Vec<u32>, place: &mut [u32], clause: u32) {
    place[clause as usize] = falsified.len() as u32;
    falsified.push(clause);
}

#[inline]
fn strengthen(support: &mut [u32], falsified: &mut Vec<u32>, place: &mut [u32], clause: u32) {
    if support[clause as usize] == 0 {
        let hole = place[clause as usize];
        falsified.swap_remove(hole as usize);
        if let Some(&moved) = falsified.get(hole as usize) {
            place[moved as usize] = hole;
        }
    }
    support[clause as usize] += 1;
}
