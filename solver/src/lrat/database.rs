//! The clauses that are live while an LRAT proof is read, by id.
//!
//! Memory follows the live clauses, not the length of the proof: a deleted clause is freed, and the index by literal,
//! which only RAT steps need, is dropped once most of it is stale.

use rustc_hash::FxHashMap;

use crate::{Formula, Lit, trace::Source};

pub(super) struct Database<'a> {
    formula: &'a Formula,
    deleted: Vec<bool>,
    added: FxHashMap<u64, (Box<[Lit]>, Source)>,
    /// Every live clause is listed under each of its literals, among ids that are stale.
    holders: Option<FxHashMap<Lit, Vec<u64>>>,
    stale: usize,
}

impl<'a> Database<'a> {
    pub fn new(formula: &'a Formula) -> Self {
        Self { formula, deleted: vec![false; formula.len()], added: FxHashMap::default(), holders: None, stale: 0 }
    }

    /// The number of the given clause that is live under this id.
    #[inline]
    fn given(&self, id: u64) -> Option<usize> {
        usize::try_from(id.wrapping_sub(1)).ok().filter(|&index| self.deleted.get(index) == Some(&false))
    }

    #[inline]
    pub fn get(&self, id: u64) -> Option<(&[Lit], Source)> {
        match self.given(id) {
            Some(index) => Some((self.formula.clause(index), Source::given(index))),
            None => self.added.get(&id).map(|(clause, source)| (&clause[..], *source)),
        }
    }

    /// The id must not be live.
    pub fn insert(&mut self, id: u64, clause: &[Lit], source: Source) {
        if let Some(holders) = &mut self.holders {
            clause.iter().for_each(|&lit| holders.entry(lit).or_default().push(id));
        }
        self.added.insert(id, (clause.into(), source));
    }

    /// Deleting a clause that is not there does no harm, and is allowed.
    pub fn delete(&mut self, id: u64) {
        match self.given(id) {
            Some(index) => self.deleted[index] = true,
            None => drop(self.added.remove(&id)),
        }
        self.stale += 1;
        if self.stale > self.formula.len() + self.added.len() {
            self.holders = None;
        }
    }

    /// The ids of the live clauses that hold `lit`, ascending.
    pub fn holding(&mut self, lit: Lit) -> Vec<u64> {
        let mut holders = self.holders.take().unwrap_or_else(|| {
            self.stale = 0;
            let mut holders: FxHashMap<Lit, Vec<u64>> = FxHashMap::default();
            for id in (1..=self.formula.len() as u64).chain(self.added.keys().copied()) {
                let clause = self.get(id).map_or(&[][..], |(clause, _)| clause);
                clause.iter().for_each(|&lit| holders.entry(lit).or_default().push(id));
            }
            holders
        });
        let ids = holders.entry(lit).or_default();
        ids.retain(|&id| self.get(id).is_some_and(|(clause, _)| clause.contains(&lit)));
        ids.sort_unstable();
        ids.dedup();
        let ids = ids.clone();
        self.holders = Some(holders);
        ids
    }
}
