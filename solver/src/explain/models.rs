//! Listing models.
//!
//! Each model is checked, and is then excluded by a clause over the shown variables. The list is complete only when the
//! formula with those clauses has a checked refutation.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::{
    CheckError, Control, Formula, Model, Outcome, SolveError, Var, Verified,
    cdcl::{self, Cadical, INCREMENTAL, Status},
    check_model,
    trace::Source,
};

/// How [`models`] ended. If it is neither complete nor stopped, it reached its limit or the caller had enough.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Enumeration {
    /// How many models were passed to the caller.
    pub count: usize,
    /// Whether there is provably no other.
    pub complete: bool,
    /// Whether the control cut it short.
    pub stopped: bool,
}

/// Passes `each` up to `limit` models that differ on `shown` from one another and from those in `skip`, for as long as
/// it returns true.
///
/// The models cover `shown` even where it goes beyond the formula's variables.
pub fn models(
    formula: &Formula,
    shown: &[Var],
    skip: &[Model],
    limit: usize,
    control: &Control,
    mut each: impl FnMut(Verified<Model>) -> bool,
) -> Result<Enumeration, SolveError> {
    let variables = shown.iter().map(|var| var.index() + 1).fold(formula.variables(), usize::max);
    let mut solver = Cadical::traced(INCREMENTAL, control);
    solver.load(formula);
    shown.iter().for_each(|&var| solver.freeze(var));
    let (mut extended, mut seen) = (formula.clone(), FxHashSet::default());
    let mut exclude = |model: &Model, solver: &mut Cadical| {
        let clause = shown.iter().map(|&var| !model.literal(var));
        solver.add_as(clause.clone(), Source::given(extended.len()));
        extended.push(clause);
        seen.insert(Model::from_values(shown.iter().map(|&var| model.value(var))))
    };
    for model in skip {
        exclude(model, &mut solver);
    }
    let mut count = 0;
    loop {
        match solver.solve([]) {
            Status::Unknown => return Ok(Enumeration { count, complete: false, stopped: true }),
            Status::Unsat => break,
            Status::Sat if count == limit => return Ok(Enumeration { count, complete: false, stopped: false }),
            Status::Sat => {}
        }
        let model = check_model(formula, solver.model(variables))?;
        if !exclude(&model, &mut solver) {
            return Err(CheckError::Unsupported.into());
        }
        count += 1;
        if !each(model) {
            return Ok(Enumeration { count, complete: false, stopped: false });
        }
    }
    let complete = matches!(cdcl::confirm(&extended, &solver, control)?, Outcome::Unsat(_));
    Ok(Enumeration { count, complete, stopped: !complete })
}
