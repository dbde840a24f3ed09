//! Mends a model that a small edit has broken, without loading the formula into a solver.
//!
//! A few variables are free and the rest keep their values. One scan finds the clauses that no fixed variable
//! satisfies, and only those are solved. If they conflict, every variable in them is freed too.

use rustc_hash::FxHashMap;

use super::{Cadical, INCREMENTAL, Status};
use crate::{
    Control, Engine, Formula, Lit, Model, Options, Var,
    engines::{Answer, Claim},
};

const ROUNDS: usize = 16;
const CONFLICTS_PER_ROUND: i32 = 2_000;

/// A model near the hint, if there is a hint and one is found cheaply.
pub(crate) fn mend(formula: &Formula, options: &Options, control: &Control) -> Option<Answer> {
    let mut model = options.hint.clone().filter(|_| !options.keep_run)?.resized(formula.variables());
    // Per literal: whether it is true and its variable is fixed.
    let mut holds: Vec<bool> = model.values().iter().flat_map(|&value| [value, !value]).collect();
    let mut free = Free::default();
    let mut open = open_clauses(formula, &holds);
    for _ in 0..ROUNDS {
        let before = free.variables.len();
        for lit in open.iter().flat_map(|&index| formula.clause(index)) {
            free.insert(lit.var());
            holds[model.literal(lit.var()).index()] = false;
        }
        if free.variables.len() > before {
            open = open_clauses(formula, &holds);
        } else if !open.is_empty() {
            return None;
        }
        // Past this size the part is no cheaper than the whole, which can also yield a refutation.
        if open.len() > 1_000 + formula.len() / 4 || control.stopped() {
            return None;
        }
        match free.solve(formula, &open, &mut model, control) {
            Status::Sat => return Some(Answer::new(Engine::Cdcl, Claim::Sat(model), None)),
            Status::Unsat => {}
            Status::Unknown => return None,
        }
    }
    None
}

fn open_clauses(formula: &Formula, holds: &[bool]) -> Vec<usize> {
    // Reading every literal is faster than stopping at the first true one, which the processor cannot predict.
    let is_open = |clause: &[Lit]| !clause.iter().fold(false, |any, lit| any | holds[lit.index()]);
    formula.iter().enumerate().filter(|(_, clause)| is_open(clause)).map(|(index, _)| index).collect()
}

/// The free variables, numbered densely for the small solver.
#[derive(Default)]
struct Free {
    variables: Vec<Var>,
    local: FxHashMap<Var, Var>,
}

impl Free {
    fn insert(&mut self, var: Var) {
        self.local.entry(var).or_insert_with(|| {
            self.variables.push(var);
            Var::new(self.variables.len() as u32 - 1)
        });
    }

    /// Gives the free variables values that satisfy the open clauses, if it can.
    fn solve(&self, formula: &Formula, open: &[usize], model: &mut Model, control: &Control) -> Status {
        let mut solver = Cadical::untraced(INCREMENTAL, control);
        solver.declare(self.variables.len());
        let localise = |lit: &Lit| self.local.get(&lit.var()).map(|&var| Lit::new(var, lit.is_positive()));
        open.iter().for_each(|&index| solver.add(formula.clause(index).iter().filter_map(localise)));
        self.variables.iter().filter_map(|&var| localise(&model.literal(var))).for_each(|lit| solver.prefer(lit));
        let status = solver.solve_within([], Some(CONFLICTS_PER_ROUND));
        if status == Status::Sat {
            let values = solver.model(self.variables.len());
            self.variables.iter().zip(values.values()).for_each(|(&var, &value)| model.set(Lit::new(var, value)));
        }
        status
    }
}
