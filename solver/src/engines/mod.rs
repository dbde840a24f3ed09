//! The textbook engines, and what every engine returns.
//!
//! An engine only claims. It makes the textbook's steps in the textbook's order, whatever index it uses to find them.

pub(crate) mod davis_putnam;
pub(crate) mod horn;
pub(crate) mod in_order;
pub(crate) mod levels;
mod list;
mod min_fill;
mod packed;
mod saturation;
pub(crate) mod split;
pub(crate) mod two_sat;

use crate::{
    Cause, CheckError, Control, Engine, Formula, Growth, Model, Proof, Run, Stage, Stopped, Story, Var,
    trace::{Source, Trace},
};

/// The most clauses that `in-order`, `levels`, `davis-putnam` or `split` derives before it gives up.
pub const CLAUSE_CAP: usize = 500_000;
/// The most entries in any other table that can blow up: literals derived, branches, clause numbers in a story.
const ENTRY_CAP: usize = 64 * CLAUSE_CAP;

/// An unchecked verdict.
pub(crate) enum Claim {
    Sat(Model),
    Unsat(Proof),
    Unknown(Stopped),
}

impl Claim {
    /// The refutation that ends in the lemma `empty`.
    pub fn refuted(formula: &Formula, trace: &Trace, empty: Source, control: &Control) -> Result<Self, CheckError> {
        match trace.proof(formula, empty, &[], control) {
            Err(CheckError::Interrupted) => Ok(Self::Unknown(Stopped::interrupted(control, Stage::Check))),
            proof => proof.map(Self::Unsat),
        }
    }
}

pub(crate) struct Answer {
    pub engine: Engine,
    pub claim: Claim,
    pub run: Option<Run>,
    pub growth: Option<Growth>,
}

/// How a search that keeps a [`Trace`] ended.
pub(crate) enum Ending {
    Sat(Model),
    Unsat(Source),
    Stopped,
}

impl Answer {
    pub fn new(engine: Engine, claim: Claim, run: Option<Run>) -> Self {
        Self { engine, claim, run, growth: None }
    }

    /// The answer of an engine that kept a trace, with its run if there is a `story`.
    pub fn traced(
        engine: Engine,
        formula: &Formula,
        (trace, ending): (&Trace, Ending),
        story: Option<Story>,
        control: &Control,
    ) -> Result<Self, CheckError> {
        let run = story.map(|story| trace.steps(formula).map(|steps| Run { steps, story })).transpose()?;
        let claim = match (ending, &run) {
            (Ending::Sat(model), _) => Claim::Sat(model),
            (Ending::Stopped, _) => Claim::Unknown(Stopped::interrupted(control, Stage::Search)),
            (Ending::Unsat(empty), None) => Claim::refuted(formula, trace, empty, control)?,
            (Ending::Unsat(_), Some(Run { steps, .. })) => {
                let empty = steps.iter().position(|step| step.clause == Some(&[])).ok_or(CheckError::Unsupported)?;
                Claim::Unsat(steps.trimmed(empty))
            }
        };
        Ok(Self::new(engine, claim, run))
    }
}

/// How much a textbook engine may do. Both limits are counts, so they fall at the same step on every machine.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    /// Clauses derived.
    clauses: usize,
    /// Resolvents looked up, weighted by the cost of a look-up.
    work: u64,
}

impl Budget {
    pub const CAP: Self = Self { clauses: CLAUSE_CAP, work: u64::MAX };
    /// There are 3⁸ = 6,561 clauses over eight variables, so no run on those has more.
    const SHORT_RUN: usize = 6_600;

    /// What a formula is worth trying by a textbook method before a faster one; `None` if it is too large to try.
    pub fn classroom(formula: &Formula) -> Option<Self> {
        let work = match (formula.len(), formula.literals().len()) {
            (..=256, ..=2_048) => 12_000_000,
            (..=1_000, ..=8_000) => 1_000_000,
            _ => return None,
        };
        Some(Self { clauses: Self::SHORT_RUN, work })
    }
}

/// Why a textbook engine must give up now, if it must.
fn exhausted(clauses: usize, entries: usize, control: &Control) -> Option<Cause> {
    if clauses >= CLAUSE_CAP || entries >= ENTRY_CAP {
        Some(Cause::Cap)
    } else {
        control.stopped().then_some(Cause::Interrupted)
    }
}

/// The variables that occur, with those of `first` in front.
fn listed_first(formula: &Formula, first: &[Var]) -> Vec<Var> {
    let occurring = formula.occurring();
    let mut waiting = vec![false; formula.variables()];
    occurring.iter().for_each(|var| waiting[var.index()] = true);
    let take = |var: &Var| waiting.get_mut(var.index()).is_some_and(std::mem::take);
    first.iter().copied().chain(occurring).filter(take).collect()
}
