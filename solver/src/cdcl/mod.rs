//! Clause learning, by CaDiCaL and Kissat.
//!
//! The search is theirs, and is trusted no more than any other engine: a refutation is rebuilt from CaDiCaL's record of
//! antecedents, and Kissat, which keeps none, is only ever asked for models.

#[allow(unsafe_code)]
mod cadical;
#[allow(unsafe_code)]
mod kissat;
mod mend;
mod race;
#[allow(unsafe_code)]
mod tracer;

pub(crate) use self::{
    cadical::{Cadical, Settings, Status},
    mend::mend,
    race::run,
};
use crate::{CheckError, Control, Formula, Options, Outcome, engines::Claim, solve::verify};

/// For a solver that answers many small questions, where work in proportion to the formula must not recur in each.
pub(crate) const INCREMENTAL: Settings = &[(c"lucky", 0), (c"walk", 0)];

/// A checked verdict from one repeatable search.
pub(crate) fn decide(formula: &Formula, control: &Control) -> Result<Outcome, CheckError> {
    verify(formula, run(formula, &Options::default(), control)?.claim, control)
}

/// The checked refutation of `formula` that a traced solver has just found, unless the check is stopped.
pub(crate) fn confirm(formula: &Formula, solver: &Cadical, control: &Control) -> Result<Outcome, CheckError> {
    let empty = solver.empty().ok_or(CheckError::Unsupported)?;
    verify(formula, Claim::refuted(formula, solver.trace(), empty, control)?, control)
}
