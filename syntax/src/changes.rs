//! Which clauses differ between two versions of a document, at a cost that follows the edits between them.

use std::ops::Range;
use std::sync::Arc;

use crate::block::Block;
use crate::clauses::constraints;
use crate::{Document, Lit};

/// Clauses of the old version that gave way to clauses of the new one. Both are whole constraints.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    pub old: Range<usize>,
    pub new: Range<usize>,
}

/// How many constraints one difference may span before the rest of its stretch counts as changed too.
const MAX_DISTANCE: usize = 256;

/// A constraint, as far as its meaning goes. Its helpers are its own, so it means the same wherever it stands.
struct Piece<'a> {
    clauses: Range<usize>,
    helpers: u32,
    lits: &'a [Lit],
    block: &'a Block,
    local: usize,
}

impl Piece<'_> {
    fn same(&self, other: &Piece) -> bool {
        self.lits == other.lits
            && (self.helpers, self.clauses.len()) == (other.helpers, other.clauses.len())
            && (1..self.clauses.len())
                .all(|at| self.block.clause(self.local + at).len() == other.block.clause(other.local + at).len())
    }
}

/// How many items `a` and `b` share at the front, and how many more at the back.
pub(crate) fn common_ends<T>(a: &[T], b: &[T], same: impl Fn(&T, &T) -> bool) -> (usize, usize) {
    let front = a.iter().zip(b).take_while(|(a, b)| same(a, b)).count();
    (front, a[front..].iter().rev().zip(b[front..].iter().rev()).take_while(|(a, b)| same(a, b)).count())
}

/// How many clauses two blocks share at the front, and how many more at the back. Every block that was ever edited is
/// compared at each keystroke, so this goes by whole runs of clauses, and may stop up to one run early.
fn same_ends(a: &Block, b: &Block) -> (usize, usize) {
    const RUN: usize = 16;
    let same = |a_from: usize, b_from: usize| {
        let (a_start, b_start) = (a.lits_start(a_from), b.lits_start(b_from));
        let ends = a.slots[a_from..][..RUN].iter().zip(&b.slots[b_from..][..RUN]);
        ends.fold(true, |all, (a, b)| all & (a.lits_end as usize - a_start == b.lits_end as usize - b_start))
            && a.lits[a_start..a.lits_start(a_from + RUN)] == b.lits[b_start..b.lits_start(b_from + RUN)]
    };
    let runs = a.slots.len().min(b.slots.len()) / RUN;
    let front = (0..runs).take_while(|run| same(run * RUN, run * RUN)).count();
    let back = (1..=runs - front).take_while(|run| same(a.slots.len() - run * RUN, b.slots.len() - run * RUN)).count();
    (front * RUN, back * RUN)
}

impl Document {
    /// The changes since `old`, in order; every other clause is the same in both. `None` if the two do not give their
    /// variables the same identities, or if more than `limit` clauses would have to be compared.
    pub fn changes_since(&self, old: &Document, limit: usize) -> Option<Vec<Change>> {
        if self.is_dimacs() != old.is_dimacs() || !self.is_dimacs() && !Arc::ptr_eq(&self.symbols, &old.symbols) {
            return None;
        }
        let newest_old = old.blocks.iter().map(|block| block.serial).max();
        let mut changes = Vec::new();
        let (mut from_old, mut from_new, mut compared) = (0, 0, 0);
        loop {
            let shared =
                (from_new..self.blocks.len()).filter(|&at| Some(self.blocks[at].serial) <= newest_old).find_map(|at| {
                    (from_old..old.blocks.len())
                        .find(|&was| Arc::ptr_eq(&old.blocks[was], &self.blocks[at]))
                        .map(|was| (was, at))
                });
            let (to_old, to_new) = shared.unwrap_or((old.blocks.len(), self.blocks.len()));
            if to_old > from_old || to_new > from_new {
                let (front, back) = match (&old.blocks[from_old..to_old], &self.blocks[from_new..to_new]) {
                    ([was], [is]) if was.compounds.is_empty() && is.compounds.is_empty() => same_ends(was, is),
                    _ => (0, 0),
                };
                let span = |document: &Document, from: usize, to: usize| {
                    document.origins[from].clause + front..document.origins[to].clause - back
                };
                let stretch = Change { old: span(old, from_old, to_old), new: span(self, from_new, to_new) };
                compared += stretch.old.len().max(stretch.new.len());
                if compared > limit {
                    return None;
                }
                narrow(
                    &old.pieces(from_old..to_old, &stretch.old),
                    &self.pieces(from_new..to_new, &stretch.new),
                    stretch,
                    &mut changes,
                );
            }
            if shared.is_none() {
                return Some(changes);
            }
            (from_old, from_new) = (to_old + 1, to_new + 1);
        }
    }

    /// The constraints of `clauses`, which lie in `blocks`.
    fn pieces(&self, blocks: Range<usize>, clauses: &Range<usize>) -> Vec<Piece<'_>> {
        let of = |index: usize| {
            let (block, origin) = (&*self.blocks[index], self.origins[index]);
            let from = block
                .slots
                .get(clauses.start.saturating_sub(origin.clause))
                .map_or(usize::MAX, |slot| slot.end as usize);
            let onward =
                constraints(block, origin, from).take_while(|constraint| constraint.clauses.end <= clauses.end);
            onward.filter(|constraint| !constraint.clauses.is_empty() && constraint.clauses.start >= clauses.start).map(
                move |constraint| {
                    let local = constraint.clauses.start - origin.clause;
                    let lits = &block.lits[block.lits_start(local)..block.lits_start(local + constraint.clauses.len())];
                    Piece { clauses: constraint.clauses, helpers: constraint.helpers, lits, block, local }
                },
            )
        };
        blocks.flat_map(of).collect()
    }
}

/// Adds the changes within `stretch`. After a difference it takes the nearest pair of constraints that are the same
/// again, which is what a few edits leave; a worse match would only make a change larger than it is.
fn narrow(old: &[Piece], new: &[Piece], stretch: Change, changes: &mut Vec<Change>) {
    let (_, back) = common_ends(old, new, Piece::same);
    let (old_end, new_end) = (old.len() - back, new.len() - back);
    let (mut was, mut is) = (0, 0);
    let nearest = std::iter::from_fn(|| {
        let distances = 0..MAX_DISTANCE.min(old_end - was + new_end - is);
        let mut pairs =
            distances.flat_map(|distance| (0..=distance).map(move |skip| (was + skip, is + distance - skip)));
        let pair = pairs.find(|&(was, is)| was < old_end && is < new_end && old[was].same(&new[is]))?;
        (was, is) = (pair.0 + 1, pair.1 + 1);
        Some(pair)
    });
    let matched = nearest.chain((old_end..old.len()).zip(new_end..));

    let (mut old_at, mut new_at) = (stretch.old.start, stretch.new.start);
    let ends = (stretch.old.end..stretch.old.end, stretch.new.end..stretch.new.end);
    for (was, is) in matched.map(|(was, is)| (old[was].clauses.clone(), new[is].clauses.clone())).chain([ends]) {
        if was.start > old_at || is.start > new_at {
            changes.push(Change { old: old_at..was.start, new: new_at..is.start });
        }
        (old_at, new_at) = (was.end, is.end);
    }
}
