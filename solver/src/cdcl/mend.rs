//! Mends a model that a small edit has broken, without loading the formula into a solver.
//!
//! Variables keep their values until they are freed. Every clause either rests on a true literal of a kept variable, or
//! is in a small solver. When that solver fails, the kept variables that it blames are freed, and the clauses that
//! rested on them move on. Only the first pass reads the whole formula.

use rustc_hash::FxHashMap;

use super::{Cadical, INCREMENTAL, Status};
use crate::{
    Control, Engine, Formula, Lit, Model, Options, Var,
    engines::{Answer, Claim},
};

const CONFLICTS_PER_ROUND: i32 = 1_000;
const NONE: u32 = u32::MAX;

/// A model near the hint, if there is a hint and one is found cheaply.
pub(crate) fn mend(formula: &Formula, options: &Options, control: &Control) -> Option<Answer> {
    let model = options.hint.clone().filter(|_| !options.keep_run)?.resized(formula.variables());
    let mut rests = Rests::new(formula, &model);
    let mut patch = Patch::new(model, control);
    // Past this much work, the part is no cheaper than the whole, which can also yield a refutation.
    let mut budget = 20_000 + formula.len();
    loop {
        budget = budget.checked_sub(8 * rests.loose.len() + patch.kept.len() + 100)?;
        rests.loose.drain(..).for_each(|index| patch.add(formula.clause(index as usize)));
        match patch.solver.solve_within(patch.kept.iter().copied(), Some(CONFLICTS_PER_ROUND)) {
            Status::Sat => return Some(Answer::new(Engine::Cdcl, Claim::Sat(patch.into_model()), None)),
            Status::Unknown => return None,
            Status::Unsat => {}
        }
        let blamed: Vec<Lit> = patch.kept.extract_if(.., |&mut lit| patch.solver.failed(lit)).collect();
        if blamed.is_empty() {
            return None;
        }
        for lit in blamed {
            patch.solver.prefer(lit);
            rests.free(patch.model.literal(patch.variables[lit.var().index()]));
        }
    }
}

/// For each kept variable, a linked list of the clauses that rest on it.
struct Rests<'a> {
    formula: &'a Formula,
    /// Per literal: whether it is true and its variable is kept.
    holds: Vec<bool>,
    first: Vec<u32>,
    next: Vec<u32>,
    /// Clauses that have nothing to rest on, and are not yet in the solver.
    loose: Vec<u32>,
}

impl<'a> Rests<'a> {
    fn new(formula: &'a Formula, model: &Model) -> Self {
        let holds = model.values().iter().flat_map(|&value| [value, !value]).collect();
        let mut rests =
            Self { formula, holds, first: vec![NONE; model.len()], next: vec![0; formula.len()], loose: Vec::new() };
        formula.iter().zip(0..).for_each(|(clause, index)| rests.place(clause, index));
        rests
    }

    #[inline]
    fn place(&mut self, clause: &[Lit], index: u32) {
        // Reading every literal is faster than stopping at the first true one, which the processor cannot predict.
        let rest = clause.iter().fold(usize::MAX, |rest, lit| {
            std::hint::select_unpredictable(self.holds[lit.index()], lit.var().index(), rest)
        });
        match self.first.get_mut(rest) {
            Some(first) => self.next[index as usize] = std::mem::replace(first, index),
            None => self.loose.push(index),
        }
    }

    fn free(&mut self, lit: Lit) {
        self.holds[lit.index()] = false;
        let mut index = std::mem::replace(&mut self.first[lit.var().index()], NONE);
        while index != NONE {
            let next = self.next[index as usize];
            self.place(self.formula.clause(index as usize), index);
            index = next;
        }
    }
}

/// The small solver, over densely renumbered variables.
struct Patch {
    solver: Cadical,
    model: Model,
    variables: Vec<Var>,
    local: FxHashMap<Var, Var>,
    /// The values of its variables that are not yet free, as assumptions.
    kept: Vec<Lit>,
}

impl Patch {
    fn new(model: Model, control: &Control) -> Self {
        let solver = Cadical::untraced(INCREMENTAL, control);
        Self { solver, model, variables: Vec::new(), local: FxHashMap::default(), kept: Vec::new() }
    }

    fn add(&mut self, clause: &[Lit]) {
        self.solver.add(clause.iter().map(|lit| {
            let var = self.local.entry(lit.var()).or_insert_with(|| {
                let var = Var::new(self.variables.len() as u32);
                self.variables.push(lit.var());
                self.kept.push(Lit::new(var, self.model.value(lit.var())));
                var
            });
            Lit::new(*var, lit.is_positive())
        }));
    }

    fn into_model(mut self) -> Model {
        let values = self.solver.model(self.variables.len());
        self.variables.iter().zip(values.values()).for_each(|(&var, &value)| self.model.set(Lit::new(var, value)));
        self.model
    }
}
