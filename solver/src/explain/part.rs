//! Some of a formula's clauses, solved apart from the rest.
//!
//! A refutation of the part is renumbered and then checked against the whole, so the numbers that it cites are right.

use crate::{Control, Formula, Options, Outcome, SolveError, cdcl, engines::Claim, solve::verify};

pub(super) struct Part<'a> {
    whole: &'a Formula,
    pub formula: Formula,
    /// Each clause's number in the whole, ascending.
    pub origin: Vec<usize>,
}

impl<'a> Part<'a> {
    pub fn new(whole: &'a Formula, clauses: impl IntoIterator<Item = usize>) -> Self {
        let origin: Vec<usize> = clauses.into_iter().collect();
        Self { whole, formula: whole.select(&origin), origin }
    }

    /// A model of the part, or a refutation in the whole's numbering.
    pub fn decide(&self, control: &Control) -> Result<Outcome, SolveError> {
        Ok(match cdcl::run(&self.formula, &Options::default(), control)?.claim {
            Claim::Unsat(proof) => {
                let proof = proof.renumbered(|id| self.origin[id], self.whole.len());
                verify(self.whole, Claim::Unsat(proof), control)?
            }
            claim => verify(&self.formula, claim, control)?,
        })
    }
}
