//! Which clauses stand or fall together.
//!
//! A group is a contiguous range of clauses, and is named by its first.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A partition of the clauses into statements. The default makes each clause its own group, and none hard.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Groups {
    /// Ascending, disjoint and below `hard_from`.
    ranges: Vec<Range<usize>>,
    hard_from: usize,
}

impl Default for Groups {
    fn default() -> Self {
        Self::new(Vec::new(), usize::MAX)
    }
}

impl Groups {
    /// Each range is one group, and a clause in no range is a group of one. Ranges that overlap are joined.
    ///
    /// The clauses from `hard_from` on are always kept and never reported.
    pub fn new(mut multi_clause_ranges: Vec<Range<usize>>, hard_from: usize) -> Self {
        multi_clause_ranges.iter_mut().for_each(|range| range.end = range.end.min(hard_from));
        multi_clause_ranges.retain(|range| range.len() > 1);
        multi_clause_ranges.sort_unstable_by_key(|range| range.start);
        multi_clause_ranges.dedup_by(|next, kept| {
            let overlap = next.start < kept.end;
            if overlap {
                kept.end = kept.end.max(next.end);
            }
            overlap
        });
        Self { ranges: multi_clause_ranges, hard_from }
    }

    /// The group of a clause; `None` if it is hard.
    pub fn of(&self, clause: usize) -> Option<Range<usize>> {
        let range = self.ranges.get(self.ranges.partition_point(|range| range.end <= clause));
        (clause < self.hard_from).then(|| range.filter(|r| r.start <= clause).cloned().unwrap_or(clause..clause + 1))
    }

    /// The hard clauses of a formula of `len` clauses.
    pub(super) fn hard(&self, len: usize) -> Range<usize> {
        self.hard_from.min(len)..len
    }

    /// The groups that hold any of `clauses`, ascending, in a formula of `len` clauses.
    pub(super) fn covering(&self, clauses: impl IntoIterator<Item = usize>, len: usize) -> Vec<Range<usize>> {
        let groups = clauses.into_iter().filter(|&clause| clause < len).filter_map(|clause| self.of(clause));
        let mut groups: Vec<_> = groups.map(|group| group.start..group.end.min(len)).collect();
        groups.sort_unstable_by_key(|group| group.start);
        groups.dedup();
        groups
    }
}

/// The clauses of these groups, in order.
pub(super) fn clauses_of(groups: &[Range<usize>]) -> impl Iterator<Item = usize> {
    groups.iter().cloned().flatten()
}
