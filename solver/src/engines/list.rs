//! The numbered list of clauses that a textbook engine extends.
//!
//! It starts with every given clause, simplified, so a clause's number is its node.

use std::hash::BuildHasher;

use hashbrown::{HashTable, hash_table::Entry};
use rustc_hash::FxBuildHasher;

use super::{Claim, exhausted};
use crate::{Cause, Control, Formula, Lit, Proof, Stage, Step, Stopped, clause::simplify_into};

pub(super) struct List {
    pub steps: Proof,
    /// The first empty clause.
    pub empty: Option<usize>,
    given_literals: usize,
    reported: usize,
}

impl List {
    pub fn new(formula: &Formula) -> Self {
        let (mut steps, mut buffer) = (Proof::default(), Vec::new());
        for (id, clause) in formula.iter().enumerate() {
            steps.push(Step { id, clause: simplify_into(clause, &mut buffer), parents: &[] });
        }
        let empty = formula.iter().position(<[Lit]>::is_empty);
        Self { given_literals: steps.total_literals(), steps, empty, reported: 0 }
    }

    pub fn len(&self) -> usize {
        self.steps.len()
    }

    /// Lists the resolvent of `left` and `right`, and returns its number.
    pub fn derive(&mut self, clause: Option<&[Lit]>, left: usize, right: usize) -> usize {
        let id = self.len();
        if clause.is_some_and(<[Lit]>::is_empty) {
            self.empty.get_or_insert(id);
        }
        self.steps.push(Step { id, clause, parents: &[left as u32, right as u32] })
    }

    /// Reports progress, and says why the engine must give up, if it must. `entries` is the size of its own tables.
    pub fn poll(&mut self, entries: usize, control: &Control) -> Result<(), Cause> {
        let derived = self.steps.derived();
        control.advance((derived - std::mem::replace(&mut self.reported, derived)) as u64);
        let entries = entries.max(self.steps.total_literals() - self.given_literals);
        exhausted(derived, entries, control).map_or(Ok(()), Err)
    }

    /// The refutation, once the empty clause is listed.
    pub fn refutation(&self) -> Option<Claim> {
        self.empty.map(|empty| Claim::Unsat(self.steps.trimmed(empty)))
    }

    pub fn unknown(&self, cause: Cause, stage: Stage) -> Claim {
        Claim::Unknown(Stopped { cause, clauses: self.steps.derived() as u64, stage })
    }
}

/// A set of listed clauses, looked up by their literals.
#[derive(Default)]
pub(super) struct Distinct {
    /// Hashes are kept so that growing the table, and most misses, need not touch the clauses.
    table: HashTable<(u32, u32)>,
}

impl Distinct {
    /// The set of the clauses listed so far, and the numbers of those that are neither true nor repeats.
    ///
    /// Both are cut short if `control` stops, so the caller polls it before relying on them.
    pub fn of(list: &List, control: &Control) -> (Self, Vec<usize>) {
        let mut distinct = Self::default();
        let first = |step: &Step<'_>| step.clause.is_some_and(|clause| distinct.insert(list, clause, step.id));
        let ids = list
            .steps
            .iter()
            .take_while(|step| !control.stopped_at(step.id))
            .filter(first)
            .map(|step| step.id)
            .collect();
        (distinct, ids)
    }

    /// Whether `clause` is new, in which case it must be listed as `id` before the next call.
    pub fn insert(&mut self, list: &List, clause: &[Lit], id: usize) -> bool {
        let hash = FxBuildHasher.hash_one(bytemuck::cast_slice::<Lit, u8>(clause)) as u32;
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let same = |&(other, id): &(u32, u32)| other == hash && list.steps.literals(id as usize) == clause;
        match self.table.entry(spread(hash), same, |&(hash, _)| spread(hash)) {
            Entry::Occupied(_) => false,
            Entry::Vacant(vacancy) => {
                vacancy.insert((hash, id as u32));
                true
            }
        }
    }
}
