//! Local search on the checker's evaluation.
//!
//! A walk only proposes flips. Whether they lead to a model is read from the evaluation afterwards.

use crate::{Control, Formula, Lit, Model, Var, checker::Evaluation};

pub(super) struct Walk<'a> {
    formula: &'a Formula,
    pub evaluation: Evaluation,
    /// Variables that may not be flipped: for good, or for the rest of one attempt.
    locked: Vec<bool>,
    flipped: Vec<Var>,
}

impl<'a> Walk<'a> {
    pub fn new(formula: &'a Formula, model: Model) -> Self {
        let evaluation = Evaluation::new(formula, model);
        Self { formula, evaluation, locked: vec![false; formula.variables()], flipped: Vec::new() }
    }

    /// Notes that the variable has the same value in every model.
    pub fn lock(&mut self, var: Var) {
        self.locked[var.index()] = true;
    }

    /// Goes from a model to one in which `var` differs, by mending each clause that breaks and flipping no variable
    /// twice. Returns the variables that changed; at a dead end, goes back and returns none.
    pub fn change(&mut self, var: Var) -> &[Var] {
        self.flipped.clear();
        let mut next = Some(var);
        while let Some(var) = next {
            self.evaluation.flip(var);
            self.locked[var.index()] = true;
            self.flipped.push(var);
            // The clause with the least choice goes first, which makes this unit propagation where it can be.
            let recent = self.evaluation.falsified().iter().rev().take(16);
            let tightest = recent.min_by_key(|&&clause| self.choices(clause).take(4).count());
            next = tightest.and_then(|&clause| self.gentlest(self.choices(clause)));
        }
        self.flipped.iter().for_each(|var| self.locked[var.index()] = false);
        if !self.evaluation.falsified().is_empty() {
            self.flipped.drain(..).rev().for_each(|var| self.evaluation.flip(var));
        }
        &self.flipped
    }

    fn choices(&self, clause: u32) -> impl Iterator<Item = Lit> {
        self.formula.clause(clause as usize).iter().copied().filter(|lit| !self.locked[lit.var().index()])
    }

    /// The variable of the false literal that breaks the fewest clauses by becoming true.
    fn gentlest(&self, choices: impl Iterator<Item = Lit>) -> Option<Var> {
        let mut best = (usize::MAX, None);
        for lit in choices {
            let broken = self.evaluation.relying_on(!lit).take(best.0).count();
            if broken < best.0 {
                best = (broken, Some(lit.var()));
            }
            if broken == 0 {
                break;
            }
        }
        best.1
    }

    /// WalkSAT from an assignment that satisfies the clauses from `hard_from` on. Returns the best one seen that does.
    pub fn descend(&mut self, hard_from: usize, flips: usize, control: &Control) -> Model {
        let mut random = fastrand::Rng::with_seed(0);
        let mut best = (self.evaluation.falsified().len(), self.evaluation.model().clone());
        // Copying the assignment at every gain would be quadratic, so the flips since the best one are replayed on it.
        self.flipped.clear();
        for _ in (0..flips).take_while(|&turn| !control.stopped_at(turn)) {
            let Some(&clause) = random.choice(self.evaluation.falsified()) else { break };
            let noisy = random.choice(self.formula.clause(clause as usize)).filter(|_| random.u8(..100) < 30);
            let Some(var) = noisy.map(|lit| lit.var()).or_else(|| self.gentlest(self.choices(clause))) else {
                continue;
            };
            self.evaluation.flip(var);
            self.flipped.push(var);
            let falsified = self.evaluation.falsified();
            if falsified.len() < best.0 && falsified.iter().all(|&clause| (clause as usize) < hard_from) {
                best.0 = falsified.len();
                self.flipped.drain(..).for_each(|var| best.1.set(self.evaluation.model().literal(var)));
            }
        }
        best.1
    }
}
