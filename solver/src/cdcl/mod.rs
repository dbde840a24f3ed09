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
use crate::{CheckError, Control, Formula, Options, Outcome, solve::verify};

/// For a solver that answers many small questions, where work in proportion to the formula must not recur in each.
pub(crate) const INCREMENTAL: Settings = &[(c"lucky", 0), (c"walk", 0)];

/// A checked verdict from one repeatable search.
pub(crate) fn decide(formula: &Formula, control: &Control) -> Result<Outcome, CheckError> {
    verify(formula, run(formula, &Options::default(), control)?.claim, control)
}
