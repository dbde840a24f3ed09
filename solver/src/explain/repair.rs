//! A minimal set of groups to remove, also called a minimal correction set.
//!
//! The groups to remove are always those that the current model falsifies. They are minimal once a checked refutation
//! shows that the kept clauses rule out every one of them (the clause D of Marques-Silva and others, 2013). A minimal
//! set can still be large, so the first model is chosen with some care.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Groups, groups::clauses_of, part::Part, walk::Walk};
use crate::{
    CheckError, Control, Formula, Lit, Model, Outcome, SolveError, Stopped, Verified,
    cdcl::{self, Cadical, Status},
    check_model,
    trace::Source,
};

/// The result of [`repair`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum RepairAnswer {
    /// A repair, minimal or not yet.
    Repair(Repair),
    /// The hard clauses conflict by themselves, so no removal helps.
    HardConflict,
    /// Stopped before any repair was found.
    Unknown(Stopped),
}

/// Groups whose removal leaves a satisfiable formula.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Repair {
    /// The clauses of those groups, ascending. Empty if the formula is satisfiable as it is.
    pub remove: Vec<usize>,
    /// Whether it is proved that no group can be put back.
    pub minimal: bool,
    /// A model of all the other clauses.
    pub model: Verified<Model>,
}

/// Finds groups to remove so that the rest is satisfiable, none of them needlessly.
pub fn repair(formula: &Formula, groups: &Groups, control: &Control) -> Result<RepairAnswer, SolveError> {
    let hard = groups.hard(formula.len());
    let mut model = match Part::new(formula, hard.clone()).decide(control)? {
        Outcome::Sat(model) => model.into_inner(),
        Outcome::Unsat(_) => return Ok(RepairAnswer::HardConflict),
        Outcome::Unknown(stopped) => return Ok(RepairAnswer::Unknown(stopped)),
    };
    let cost = |model: &Model| falsified(formula, groups, model).len();
    let quick = break_cores(formula, groups, 10_000, control)?;
    let cores_are_hard = quick.is_none();
    model = quick.unwrap_or(model);
    if cost(&model) > 1 {
        let flips = formula.len() + 100_000.min(200 * formula.len());
        model = Walk::new(formula, model).descend(hard.start, flips, control);
    }
    // Local search does well on random formulas and badly on circuits, whose cores are then worth more effort.
    if cores_are_hard && cost(&model) > 1 {
        model =
            break_cores(formula, groups, 100_000, control)?.filter(|other| cost(other) < cost(&model)).unwrap_or(model);
    }
    let minimal = grow(formula, groups, &mut model, control)?;
    let remove: Vec<usize> = clauses_of(&falsified(formula, groups, &model)).collect();
    let model = check_model(&all_but(formula, &remove).formula, model)?;
    Ok(RepairAnswer::Repair(Repair { remove, minimal, model }))
}

fn falsified(formula: &Formula, groups: &Groups, model: &Model) -> Vec<Range<usize>> {
    let is_false = |&index: &usize| !formula.clause(index).iter().any(|&lit| model.satisfies(lit));
    groups.covering((0..formula.len()).filter(is_false), formula.len())
}

fn all_but<'a>(formula: &'a Formula, ascending: &[usize]) -> Part<'a> {
    Part::new(formula, (0..formula.len()).filter(|index| ascending.binary_search(index).is_err()))
}

/// Drops the last groups of one core after another, as a later statement is the likelier mistake, and ever more of
/// them at a time. `None` if that does not reach a model within a few rounds of at most `conflicts` each.
fn break_cores(
    formula: &Formula,
    groups: &Groups,
    conflicts: i32,
    control: &Control,
) -> Result<Option<Model>, CheckError> {
    let mut dropped: Vec<usize> = Vec::new();
    let rounds = (4_000_000 / (formula.len() + 1)).clamp(3, 48);
    for round in (0..rounds).take_while(|_| !control.stopped()) {
        let part = all_but(formula, &dropped);
        let mut solver = Cadical::traced(&[], control);
        solver.load(&part.formula);
        match solver.solve_within([], Some(conflicts)) {
            Status::Sat => return Ok(Some(solver.model(formula.variables()))),
            Status::Unknown => break,
            Status::Unsat => {}
        }
        let used = solver.trace().given_under(&part.formula, solver.empty().ok_or(CheckError::Unsupported)?);
        let core = groups.covering(used.map(|index| part.origin[index]), formula.len());
        dropped.extend(clauses_of(&core[core.len().saturating_sub(1 << (round / 4))..]));
        dropped.sort_unstable();
    }
    Ok(None)
}

/// Improves `model` until no falsified group can join the satisfied ones. False if it is stopped first.
fn grow(formula: &Formula, groups: &Groups, model: &mut Model, control: &Control) -> Result<bool, CheckError> {
    let mut open = falsified(formula, groups, model);
    if open.is_empty() {
        return Ok(true);
    }
    let mut demands = all_but(formula, &clauses_of(&open).collect::<Vec<_>>()).formula;
    // Each open group has a selector that implies it.
    let mut selectors: Vec<Lit> = open.iter().map(|_| Lit::new(demands.fresh(), true)).collect();
    for (group, &selector) in open.iter().zip(&selectors) {
        group.clone().for_each(|index| demands.push(formula.clause(index).iter().copied().chain([!selector])));
    }
    let mut solver = Cadical::traced(&[], control);
    solver.load(&demands);
    for &selector in &selectors {
        solver.freeze(selector.var());
        solver.prefer(selector);
    }
    while !open.is_empty() {
        demand(&mut demands, &mut solver, &selectors);
        match solver.solve([]) {
            Status::Unknown => return Ok(false),
            Status::Sat => *model = check_model(&demands, solver.model(demands.variables()))?.into_inner(),
            Status::Unsat => {
                return Ok(matches!(cdcl::confirm(&demands, &solver, control)?, Outcome::Unsat(_)));
            }
        }
        *model = std::mem::take(model).resized(formula.variables());
        let holds = |index: usize| formula.clause(index).iter().any(|&lit| model.satisfies(lit));
        let (met, unmet): (Vec<_>, Vec<_>) = open.into_iter().zip(selectors).partition(|(g, _)| g.clone().all(holds));
        met.into_iter().for_each(|(_, selector)| demand(&mut demands, &mut solver, &[selector]));
        (open, selectors) = unmet.into_iter().unzip();
    }
    Ok(true)
}

fn demand(demands: &mut Formula, solver: &mut Cadical, clause: &[Lit]) {
    solver.add_as(clause.iter().copied(), Source::given(demands.len()));
    demands.push(clause.iter().copied());
}
