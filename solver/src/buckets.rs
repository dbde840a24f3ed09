//! Lists indexed by a dense key, in one array.
//!
//! Each list keeps the order in which its entries were given.

use crate::Formula;

#[derive(Clone, Debug)]
pub(crate) struct Buckets<T> {
    bounds: Vec<u32>,
    entries: Vec<T>,
}

impl<T: Copy + Default> Buckets<T> {
    /// Groups `entries` by key with a counting sort, which reads them twice.
    pub fn new(keys: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        // Counting two places ahead leaves each list's start in its own place once the entries are dealt out.
        let mut bounds = vec![0u32; keys + 2];
        entries.clone().for_each(|(key, _)| bounds[key + 2] += 1);
        for key in 2..bounds.len() {
            bounds[key] += bounds[key - 1];
        }
        let mut sorted = vec![T::default(); bounds[keys + 1] as usize];
        entries.for_each(|(key, entry)| {
            sorted[bounds[key + 1] as usize] = entry;
            bounds[key + 1] += 1;
        });
        Self { bounds, entries: sorted }
    }

    #[inline]
    pub fn get(&self, key: usize) -> &[T] {
        &self.entries[self.bounds[key] as usize..self.bounds[key + 1] as usize]
    }
}

impl Buckets<u32> {
    /// For each literal index, the clauses that hold it, once per repeat.
    pub fn occurrences(formula: &Formula) -> Self {
        let clauses = formula.iter().enumerate();
        let entries = clauses.flat_map(|(index, clause)| clause.iter().map(move |lit| (lit.index(), index as u32)));
        Self::new(2 * formula.variables(), entries)
    }
}
