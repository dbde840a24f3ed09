//! Minimal unsatisfiable cores.
//!
//! The core that is returned is always the set of groups that its checked refutation uses. Deletion keeps no proof, so
//! the shrinking core is refuted afresh from time to time, and a job that is stopped returns the last of those.

use std::{
    ops::Range,
    time::{Duration, Instant},
};

use serde::{Deserialize, Serialize};

use super::{Groups, deletion::Deletion, groups::clauses_of, part::Part};
use crate::{CheckError, Control, Formula, Outcome, Proof, SolveError, Stopped, Verified, cdcl, check_refutation};

/// The result of [`minimal_core`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum CoreAnswer {
    /// The formula has a model, and so no core.
    Satisfiable,
    /// Stopped before any refutation was found.
    Unknown(Stopped),
    /// A core, minimal or not yet.
    Core(Core),
}

/// Groups that conflict with each other and the hard clauses.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Core {
    /// The clauses of those groups, ascending. Empty if the hard clauses conflict by themselves.
    pub clauses: Vec<usize>,
    /// Whether, for each group, a model of the rest was checked.
    pub minimal: bool,
    /// A refutation from these and the hard clauses, in the formula's numbering.
    pub proof: Verified<Proof>,
}

/// Finds a set of groups that is unsatisfiable, and that no group can leave.
pub fn minimal_core(formula: &Formula, groups: &Groups, control: &Control) -> Result<CoreAnswer, SolveError> {
    let began = Instant::now();
    match cdcl::decide(formula, control)? {
        Outcome::Sat(_) => Ok(CoreAnswer::Satisfiable),
        Outcome::Unknown(stopped) => Ok(CoreAnswer::Unknown(stopped)),
        Outcome::Unsat(proof) => Job { formula, groups, control }.shrink(proof, began).map(CoreAnswer::Core),
    }
}

/// [`minimal_core`] from a refutation of this formula that is already at hand, which saves finding one.
pub fn minimal_core_from(
    formula: &Formula,
    groups: &Groups,
    refutation: Proof,
    control: &Control,
) -> Result<Core, SolveError> {
    Job { formula, groups, control }.shrink(check_refutation(formula, refutation)?, Instant::now())
}

struct Job<'a> {
    formula: &'a Formula,
    groups: &'a Groups,
    control: &'a Control,
}

impl Job<'_> {
    fn decide(&self, core: &[Range<usize>]) -> Result<Outcome, SolveError> {
        Part::new(self.formula, clauses_of(core).chain(self.groups.hard(self.formula.len()))).decide(self.control)
    }

    /// `None` when stopped.
    fn refute(&self, core: &[Range<usize>]) -> Result<Option<Verified<Proof>>, SolveError> {
        match self.decide(core)? {
            Outcome::Sat(_) => Err(CheckError::Unsupported.into()),
            Outcome::Unsat(proof) => Ok(Some(proof)),
            Outcome::Unknown(_) => Ok(None),
        }
    }

    fn used_by(&self, proof: &Proof) -> Vec<Range<usize>> {
        self.groups.covering(proof.given(), self.formula.len())
    }

    fn shrink(&self, mut proof: Verified<Proof>, began: Instant) -> Result<Core, SolveError> {
        let first = self.used_by(&proof);
        let mut deletion = Deletion::new(self.formula, first, self.groups.hard(self.formula.len()), self.control);
        // The clock decides only which partial result is at hand. The final refutation does not depend on it.
        let pause =
            |cost: Duration| Instant::now() + (4 * cost).max(began.elapsed() / 2).max(Duration::from_millis(200));
        let (mut due, mut partial) = (pause(began.elapsed()), None);
        while deletion.step()? {
            let at_hand = partial.as_ref().unwrap_or(&proof);
            if Instant::now() >= due {
                let (start, core) = (Instant::now(), deletion.core());
                if core.len() < self.used_by(at_hand).len() {
                    partial = self.refute(&core)?.or(partial);
                }
                due = pause(start.elapsed());
            }
        }
        let core = deletion.core();
        let mut minimal = deletion.is_minimal();
        if !minimal || self.used_by(&proof) != core {
            let last = if minimal { self.refute(&core)? } else { None };
            minimal = last.is_some();
            proof = last.or(partial).unwrap_or(proof);
        }
        let used = self.used_by(&proof);
        if minimal && used != core {
            return Err(CheckError::Unsupported.into());
        }
        Ok(Core { clauses: clauses_of(&used).collect(), minimal, proof })
    }
}
