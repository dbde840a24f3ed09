//! Runs an engine and checks what it claims.
//!
//! Engines return a [`Claim`]. This is the one place where a claim becomes a verdict.

use crate::{
    CheckError, Control, Engine, Formula, Options, Outcome, SolveError, Solved, Stage, Stopped, cdcl, check_model,
    checker::check_derivation_until,
    engines::{Answer, Budget, Claim, davis_putnam, horn, in_order, levels, split, two_sat},
};

/// Decides whether `formula` is satisfiable, and checks the answer.
pub fn solve(formula: &Formula, options: &Options, control: &Control) -> Result<Solved, SolveError> {
    let answer = match options.engine {
        Engine::Auto => auto(formula, options, control)?,
        Engine::InOrder => in_order::run(formula, options, Budget::CAP, control),
        Engine::DavisPutnam => davis_putnam::run(formula, options, control),
        Engine::Levels => levels::run(formula, options.keep_run, Budget::CAP, control),
        Engine::Split => split::run(formula, options, control),
        Engine::TwoSat => two_sat::run(formula, options.keep_run, control)?,
        Engine::Horn => horn::run(formula, options.keep_run, control)?,
        Engine::Cdcl => match cdcl::mend(formula, options, control) {
            Some(answer) => answer,
            None => cdcl::run(formula, options, control)?,
        },
        Engine::External => return Err(SolveError::External),
    };
    let Answer { engine, claim, run, growth } = answer;
    Ok(Solved { engine, outcome: verify(formula, claim, control)?, run, growth })
}

fn auto(formula: &Formula, options: &Options, control: &Control) -> Result<Answer, SolveError> {
    if let Some(budget) = Budget::classroom(formula) {
        let answer = in_order::run(formula, options, budget, control);
        if !matches!(answer.claim, Claim::Unknown(_)) || control.stopped() {
            return Ok(answer);
        }
    }
    if let Some(answer) = cdcl::mend(formula, options, control) {
        return Ok(answer);
    }
    for linear in [two_sat::run, horn::run] {
        match linear(formula, options.keep_run, control) {
            Err(SolveError::OutsideClass { .. }) => {}
            answer => return answer,
        }
    }
    Ok(cdcl::run(formula, options, control)?)
}

pub(crate) fn verify(formula: &Formula, claim: Claim, control: &Control) -> Result<Outcome, CheckError> {
    match claim {
        Claim::Sat(model) => check_model(formula, model).map(Outcome::Sat),
        Claim::Unsat(proof) => match check_derivation_until(formula, proof, &[], control) {
            Err(CheckError::Interrupted) => Ok(Outcome::Unknown(Stopped::interrupted(control, Stage::Check))),
            checked => checked.map(Outcome::Unsat),
        },
        Claim::Unknown(stopped) => Ok(Outcome::Unknown(stopped)),
    }
}
