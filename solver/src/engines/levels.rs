//! Res⁰, Res¹, … Res*: saturation level by level.
//!
//! After level n the list is exactly Resⁿ without its true clauses. A pair within the level before last has been
//! tried already, so one clause of each pair comes from the newest level.

use super::{Answer, Budget, Claim, in_order::extract_assignment, list::Distinct, saturation::Saturation};
use crate::{Control, Engine, Formula, Run, Stage, Story};

pub(crate) fn run(formula: &Formula, keep_run: bool, budget: Budget, control: &Control) -> Answer {
    let mut saturation = Saturation::new(formula, budget, control);
    let mut levels = Vec::new();
    if keep_run {
        levels.push(Distinct::of(&saturation.list, control).1);
    }
    let (mut newest, mut level, mut ended) = (0..formula.len(), 0, Ok(()));
    while ended.is_ok() && saturation.list.empty.is_none() && !newest.is_empty() {
        level += 1;
        // A run that is shown finishes the level in which the empty clause appears, as it would on paper.
        for left in 0..newest.end {
            ended = saturation.resolve(left, newest.start.max(left + 1)..newest.end, !keep_run);
            if ended.is_err() || (!keep_run && saturation.list.empty.is_some()) {
                break;
            }
        }
        newest = newest.end..saturation.list.len();
        if keep_run && !newest.is_empty() {
            levels.push(newest.clone().collect());
        }
    }
    let list = saturation.list;
    let claim = list.refutation().unwrap_or_else(|| match ended {
        Err(cause) => list.unknown(cause, Stage::Level(level)),
        Ok(()) => Claim::Sat(extract_assignment(formula, &list.steps, &mut Vec::new())),
    });
    Answer::new(Engine::Levels, claim, keep_run.then_some(Run { steps: list.steps, story: Story::Levels { levels } }))
}
