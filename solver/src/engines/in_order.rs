//! ResolutionInOrder and ExtractAssignment, from Harvard's CS 120 lectures on resolution.
//!
//! Round i resolves Ci with each later clause that existed when the round began. The list is the same, clause for
//! clause, as the literal procedure's.

use super::{Answer, Budget, Claim, saturation::Saturation};
use crate::{
    Assigned, Cause, Control, Engine, Formula, Model, Options, Proof, Reason, Run, Stage, Story, clause::resolve_into,
};

pub(crate) fn run(formula: &Formula, options: &Options, budget: Budget, control: &Control) -> Answer {
    let mut saturation = Saturation::new(formula, budget, control);
    let mut true_wanted = options.number_true && saturation.list.steps.iter().all(|step| step.clause.is_some());
    let mut ended = Ok(());
    let mut round = 0;
    while ended.is_ok() && saturation.list.empty.is_none() && round + 1 < saturation.list.len() {
        ended = run_round(&mut saturation, round, &mut true_wanted).map_err(|cause| (cause, round));
        round += 1;
    }
    let list = saturation.list;
    let mut assignment = Vec::new();
    let claim = list.refutation().unwrap_or_else(|| match ended {
        Err((cause, round)) => list.unknown(cause, Stage::Round(round)),
        Ok(()) => Claim::Sat(extract_assignment(formula, &list.steps, &mut assignment)),
    });
    let short = list.len() <= Budget::SHORT_RUN + 1_000 && !matches!(claim, Claim::Unknown(_));
    let run = (options.keep_run || short).then_some(Run { steps: list.steps, story: Story::InOrder { assignment } });
    Answer::new(Engine::InOrder, claim, run)
}

fn run_round(saturation: &mut Saturation<'_>, round: usize, true_wanted: &mut bool) -> Result<(), Cause> {
    let mut partners = round + 1..saturation.list.len();
    let (steps, mut resolvent) = (&saturation.list.steps, Vec::new());
    let gives_true =
        |&right: &usize| resolve_into(steps.literals(round), steps.literals(right), &mut resolvent).is_none();
    if *true_wanted && let Some(right) = partners.clone().find(gives_true) {
        saturation.resolve(round, partners.start..right, true)?;
        if saturation.list.empty.is_some() {
            return Ok(());
        }
        saturation.list.derive(None, round, right);
        *true_wanted = false;
        partners.start = right + 1;
    }
    saturation.resolve(round, partners, true)
}

/// Restriction by the earlier variables leaves a unit on v only of a clause whose last variable is v, so each clause
/// is looked at once.
pub(super) fn extract_assignment(formula: &Formula, steps: &Proof, assignment: &mut Vec<Assigned>) -> Model {
    let mut by_last: Vec<_> = steps.iter().filter_map(|step| Some((*step.clause?.last()?, step.id))).collect();
    // Positive literals sort first, as the procedure asks about the positive unit first.
    by_last.sort_unstable();
    let mut rest = &by_last[..];
    let mut model = Model::all_false(formula.variables());
    for var in formula.occurring() {
        let own;
        (own, rest) = rest.split_at(rest.partition_point(|(last, _)| last.var() <= var));
        let unit = own.iter().find(|&&(last, id)| steps.literals(id).iter().all(|&l| l == last || !model.satisfies(l)));
        if let Some(&(lit, _)) = unit {
            model.set(lit);
        }
        let reason = unit.map_or(Reason::Free, |&(_, id)| Reason::Forced(id));
        assignment.push(Assigned { var, value: model.value(var), reason });
    }
    model
}
